//! `semorph fst`

use super::print;
use crate::failure::{Failure, note};
use crate::input::read_file;
use clap::Args;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use semorph_core::grammar::{GrammarError, Host, Session, Status};
use semorph_core::morphology::Fault;
use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};

#[derive(Args)]
#[command(after_help = "The command `help` lists the commands: echo help | semorph fst")]
pub struct FstArgs {
    /// The script to run; without it, commands are read from standard input
    script: Option<PathBuf>,
}

pub fn run(args: FstArgs) -> Result<(), Failure> {
    let (mut session, mut console) = (Session::default(), Console::default());
    match args.script.filter(|script| script != Path::new("-")) {
        Some(script) => run_script(&script, &mut session, &mut console),
        None if io::stdin().is_terminal() => run_prompt(&mut session, &mut console),
        None => run_piped(&mut session, &mut console),
    }
}

fn run_script(script: &Path, session: &mut Session, console: &mut Console) -> Result<(), Failure> {
    let name = script.to_string_lossy();
    console.script = Some((name.to_string(), read_file(script)?));
    session.run_file(&name, console).map_err(|error| console.failure(error))
}

/// Answers each line as it comes, so that another program can hold a dialogue. Errors do not end it.
fn run_piped(session: &mut Session, console: &mut Console) -> Result<(), Failure> {
    let mut is_sound = true;
    for (index, line) in io::stdin().lock().lines().enumerate() {
        let subject = || format!("line {} of standard input", index + 1);
        let line = line.map_err(|error| Failure::about(subject(), error))?;
        match session.run_line(&line, console) {
            Ok(Status::Quit) => break,
            Ok(_) => {}
            Err(error) => {
                console.report(error)?;
                is_sound = false;
            }
        }
    }
    session.end_input().map_err(|error| console.failure(error))?;
    if is_sound { Ok(()) } else { Err(Failure::Faults(Vec::new())) }
}

fn run_prompt(session: &mut Session, console: &mut Console) -> Result<(), Failure> {
    let broken = |error| Failure::about("cannot use the terminal", error);
    let mut editor = DefaultEditor::new().map_err(broken)?;
    note("type `help` for the commands, and `quit` to leave");
    let mut status = Status::Ready;
    while status != Status::Quit {
        status = match editor.readline(if status == Status::Unfinished { "...> " } else { "fst> " }) {
            Ok(line) => {
                editor.add_history_entry(&line).map_err(broken)?;
                session.run_line(&line, console).or_else(|error| console.report(error).map(|()| Status::Ready))?
            }
            Err(ReadlineError::Interrupted) => {
                _ = session.end_input();
                Status::Ready
            }
            Err(ReadlineError::Eof) => Status::Quit,
            Err(error) => return Err(broken(error)),
        };
    }
    Ok(())
}

#[derive(Default)]
struct Console {
    /// The name and text of the script, which may be a pipe that can be read only once.
    script: Option<(String, String)>,
    /// Why the output took no more.
    output_failure: Option<Failure>,
}

impl Console {
    fn failure(&mut self, error: GrammarError) -> Failure {
        self.output_failure.take().unwrap_or_else(|| Fault::from(error).into())
    }

    /// Shows an error that the session can go on from.
    fn report(&mut self, error: GrammarError) -> Result<(), Failure> {
        self.output_failure.take().map_or(Ok(()), Err)?;
        self.failure(error).report();
        Ok(())
    }

    /// As in foma, paths start at the working directory. What is not there is sought beside the script.
    fn locate(&self, file: &str) -> PathBuf {
        let beside = self.script.as_ref().and_then(|(script, _)| Some(Path::new(script).parent()?.join(file)));
        beside.filter(|beside| !Path::new(file).exists() && beside.exists()).unwrap_or_else(|| file.into())
    }
}

impl Host for Console {
    fn read(&mut self, file: &str) -> Result<String, String> {
        if let Some((_, text)) = self.script.as_ref().filter(|(script, _)| script == file) {
            return Ok(text.clone());
        }
        let path = self.locate(file);
        read_file(&path).map_err(|failure| match failure {
            Failure::Failed(message) => message.trim_start_matches(&format!("{}: ", path.display())).into(),
            _ => "it is not a text file".into(),
        })
    }

    fn write(&mut self, file: &str, text: &str) -> Result<(), String> {
        std::fs::write(file, text).map_err(|error| error.to_string())
    }

    fn print(&mut self, text: &str) -> Result<(), String> {
        self.output_failure = print(text).err();
        if self.output_failure.is_none() { Ok(()) } else { Err("cannot write the output".into()) }
    }

    fn note(&mut self, remark: &str) {
        note(remark);
    }
}
