use crate::grammar::GrammarError;
use std::fmt;

/// One thing that is wrong with a file, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The file's name, as it was given.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// What is wrong, and how to mend it.
    pub message: String,
}

impl Fault {
    pub(super) fn new(file: &str, line: usize, column: usize, message: impl Into<String>) -> Fault {
        Fault { file: file.into(), line, column, message: message.into() }
    }
}

impl From<GrammarError> for Fault {
    fn from(error: GrammarError) -> Fault {
        Fault::new(error.file(), error.line(), error.column(), error.message())
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}:{}: {}", self.file, self.line, self.column, self.message)
    }
}

/// Why a language could not be built. It prints one fault a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError {
    faults: Vec<Fault>,
}

impl LoadError {
    /// Every fault that was found; never empty.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    pub(super) fn if_any(faults: Vec<Fault>) -> Result<(), LoadError> {
        if faults.is_empty() { Ok(()) } else { Err(LoadError { faults }) }
    }
}

impl From<Fault> for LoadError {
    fn from(fault: Fault) -> LoadError {
        LoadError { faults: vec![fault] }
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let lines: Vec<String> = self.faults.iter().map(Fault::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for LoadError {}

/// A request names something that no language has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RequestError {
    /// The request's field.
    pub field: &'static str,
    /// What is wrong, and what is allowed.
    pub message: String,
}

impl RequestError {
    pub(super) fn new(field: &'static str, message: impl Into<String>) -> RequestError {
        RequestError { field, message: message.into() }
    }

    pub(super) fn unknown<'a>(
        field: &'static str,
        value: &str,
        allowed: impl Iterator<Item = &'a str>,
    ) -> RequestError {
        RequestError::new(field, unknown("value", value, allowed))
    }
}

impl fmt::Display for RequestError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.field, self.message)
    }
}

impl std::error::Error for RequestError {}

/// "unknown KIND `value`; expected one of: …"
pub(super) fn unknown<'a>(kind: &str, value: &str, allowed: impl Iterator<Item = &'a str>) -> String {
    let mut listed: Vec<&str> = Vec::new();
    for name in allowed {
        if !listed.contains(&name) {
            listed.push(name);
        }
    }
    format!("unknown {kind} `{value}`; expected one of: {}", listed.join(", "))
}
