//! Why a command ended early.

use semorph_core::morphology::{Fault, LoadError, RequestError};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

#[derive(Debug)]
pub enum Failure {
    /// The work could not be done.
    Failed(String),
    /// Files have faults, each with its position.
    Faults(Vec<Fault>),
    /// The arguments ask for something that does not exist.
    WrongCall(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn about(subject: impl Display, cause: impl Display) -> Failure {
        Failure::Failed(format!("{subject}: {cause}"))
    }

    pub fn of_output(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::about("cannot write the output", error),
        }
    }

    /// Tells the user, and gives the exit status.
    pub fn report(self) -> ExitCode {
        match &self {
            Failure::Failed(message) | Failure::WrongCall(message) => note(message),
            Failure::Faults(faults) => faults.iter().for_each(tell),
            Failure::ClosedPipe => {}
        }
        ExitCode::from(match self {
            Failure::ClosedPipe => 0,
            Failure::Failed(_) | Failure::Faults(_) => 1,
            Failure::WrongCall(_) => 2,
        })
    }
}

/// A remark on standard error.
pub fn note(message: impl Display) {
    tell(format_args!("semorph: {message}"));
}

/// Messages quote users' files, whose control characters must not reach the terminal.
pub fn tell(message: impl Display) {
    let line = message.to_string().replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}");
    let _ = writeln!(io::stderr(), "{line}");
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Failure {
        Failure::Faults(vec![fault])
    }
}

impl From<LoadError> for Failure {
    fn from(error: LoadError) -> Failure {
        Failure::Faults(error.faults().to_vec())
    }
}

impl From<RequestError> for Failure {
    fn from(error: RequestError) -> Failure {
        Failure::WrongCall(error.to_string())
    }
}
