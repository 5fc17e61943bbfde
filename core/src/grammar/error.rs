use crate::ops::OpError;
use std::fmt;
use std::sync::Arc;

/// A place in a file. Lines and columns count from 1, columns in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub file: Arc<str>,
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub fn start_of(file: &str) -> Position {
        Position { file: file.into(), line: 1, column: 1 }
    }

    pub fn error(&self, message: impl ToString) -> GrammarError {
        GrammarError { position: self.clone(), message: message.to_string() }
    }

    /// Blames this place for an operation's failure.
    pub fn blame<T>(&self, result: Result<T, OpError>) -> Result<T, GrammarError> {
        result.map_err(|error| self.error(error))
    }
}

/// A fault in a grammar or script. It prints as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarError {
    position: Position,
    message: String,
}

impl GrammarError {
    pub(super) fn is_at(&self, position: &Position) -> bool {
        self.position == *position
    }

    /// The name of the file, as it was given.
    pub fn file(&self) -> &str {
        &self.position.file
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.position.line as usize
    }

    /// The column, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.position.column as usize
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}: {}", self.file(), self.line(), self.column(), self.message)
    }
}

impl std::error::Error for GrammarError {}
