//! Scripts and the prompt: a grammar, a stack of machines, and commands on them.

mod commands;
mod files;
mod listing;
mod lookup;
mod sequential;
mod stack;
mod statements;

use super::cursor::Cursor;
use super::definitions::Shared;
use super::error::Position;
use super::{Grammar, GrammarError};
use crate::automaton::Machine;
use commands::Call;

/// How deep `source` may nest, and how many files one run may read.
const MAX_SOURCE_DEPTH: usize = 32;
const MAX_SOURCES: usize = 10_000;

/// The file that errors in typed lines name.
const TYPED: &str = "<stdin>";

/// A [`Session`]'s way to files and to its user. Each error is a reason, in words for that user.
pub trait Host {
    /// The text of a file.
    fn read(&mut self, file: &str) -> Result<String, String>;

    /// Creates or replaces a file.
    fn write(&mut self, file: &str, text: &str) -> Result<(), String>;

    /// Shows a command's result, which is whole lines.
    fn print(&mut self, text: &str) -> Result<(), String>;

    /// Shows a remark that is no part of the result.
    fn note(&mut self, remark: &str);
}

/// What a [`Session`] expects after a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// A new statement.
    Ready,
    /// The rest of a statement.
    Unfinished,
    /// Nothing: the line said `quit`.
    Quit,
}

/// Runs xfst-style scripts, as `semorph fst` does.
#[derive(Debug, Default)]
pub struct Session {
    grammar: Grammar,
    stack: Vec<Shared>,
    /// Whether examples are left to [`Grammar::check_examples`], and not checked where they stand.
    defers_examples: bool,
    /// The files that are being read, outermost first, and how many have been.
    open_files: Vec<String>,
    files_read: usize,
    has_quit: bool,
    lines_typed: u32,
    /// A typed statement that has not ended yet, and where it starts.
    unfinished: Option<(String, Position)>,
}

impl Session {
    /// Runs a script to its end, its `quit` or its first error.
    pub fn run_file(&mut self, file: &str, host: &mut dyn Host) -> Result<(), GrammarError> {
        (self.has_quit, self.files_read) = (false, 0);
        self.source(file, &Position::start_of(file), host)
    }

    /// Runs a typed line. After an error the session can go on with the next.
    pub fn run_line(&mut self, line: &str, host: &mut dyn Host) -> Result<Status, GrammarError> {
        (self.has_quit, self.files_read) = (false, 0);
        self.lines_typed = self.lines_typed.saturating_add(1);
        let may_end = self.unfinished.is_none() || line.contains(';');
        let here = Position { line: self.lines_typed, ..Position::start_of(TYPED) };
        let (mut text, start) = self.unfinished.take().unwrap_or((String::new(), here));
        text.extend([line, "\n"]);
        if !may_end {
            self.unfinished = Some((text, start));
            return Ok(Status::Unfinished);
        }
        let mut cursor = Cursor::new(&text, start);
        while self.has_statement(&mut cursor) {
            let statement = (cursor.rest(), cursor.position());
            match self.statement(&mut cursor, host) {
                Err(error) if cursor.rest().is_empty() && error.is_at(&cursor.position()) => {
                    self.unfinished = Some((statement.0.into(), statement.1));
                    return Ok(Status::Unfinished);
                }
                outcome => outcome?,
            }
        }
        Ok(if self.has_quit { Status::Quit } else { Status::Ready })
    }

    /// Drops the statement that typed lines have left unfinished, if any, and says so in an error.
    pub fn end_input(&mut self) -> Result<(), GrammarError> {
        self.unfinished.take().map_or(Ok(()), |(_, start)| Err(start.error("the statement does not end with `;`")))
    }

    /// The definitions so far, and the names of their symbols and registers.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The machine on top of the stack.
    pub fn top(&self) -> Option<&Machine> {
        self.stack.last().map(|machine| &**machine)
    }

    /// Runs a file for its definitions alone.
    pub(super) fn compile(file: &str, read: &dyn Fn(&str) -> Option<String>) -> Result<Grammar, GrammarError> {
        let mut session = Session { defers_examples: true, ..Session::default() };
        session.run_file(file, &mut ReadOnly(read))?;
        Ok(session.grammar)
    }

    fn source(&mut self, file: &str, position: &Position, host: &mut dyn Host) -> Result<(), GrammarError> {
        self.files_read += 1;
        if self.open_files.iter().any(|open| open == file) {
            return Err(position.error(format!("`{file}` is its own source")));
        }
        if self.open_files.len() >= MAX_SOURCE_DEPTH || self.files_read > MAX_SOURCES {
            return Err(position.error("`source` reads too many files"));
        }
        let text = files::read(file, position, host)?;
        let mut cursor = Cursor::new(&text, Position::start_of(file));
        let mut outcome = Ok(());
        self.open_files.push(file.into());
        while outcome.is_ok() && self.has_statement(&mut cursor) {
            outcome = self.statement(&mut cursor, host);
        }
        self.open_files.pop();
        outcome
    }

    fn has_statement(&self, cursor: &mut Cursor) -> bool {
        cursor.skip_trivia();
        !self.has_quit && cursor.peek().is_some()
    }

    fn statement(&mut self, cursor: &mut Cursor, host: &mut dyn Host) -> Result<(), GrammarError> {
        commands::run(&mut Call { position: cursor.position(), session: self, host, cursor })
    }
}

/// The host of a grammar that is only compiled: it shows nothing and writes nothing.
struct ReadOnly<'a>(&'a dyn Fn(&str) -> Option<String>);

impl Host for ReadOnly<'_> {
    fn read(&mut self, file: &str) -> Result<String, String> {
        self.0(file).ok_or_else(|| "there is no such text file".into())
    }

    fn write(&mut self, _: &str, _: &str) -> Result<(), String> {
        Ok(())
    }

    fn print(&mut self, _: &str) -> Result<(), String> {
        Ok(())
    }

    fn note(&mut self, _: &str) {}
}
