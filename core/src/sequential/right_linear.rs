//! The thesis's right-linear grammar (section 6.2): `state -> "input" next {output} | … ;`

use super::LazyTransducer;
use super::graph::Word;
use super::lazy::Rule;
use crate::automaton::SymbolTable;
use rustc_hash::FxHashMap;
use std::fmt;

/// A fault in a right-linear grammar. It prints as `line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SyntaxError {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// What is wrong.
    pub message: String,
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

impl std::error::Error for SyntaxError {}

impl LazyTransducer {
    /// Reads a right-linear grammar. Each character of an input or an output is a symbol.
    pub fn parse(text: &str, symbols: &mut SymbolTable) -> Result<LazyTransducer, SyntaxError> {
        let mut reader = Reader::new(text);
        let grammar = reader.grammar()?;
        reader.finish()?;
        Ok(transducer(&grammar, symbols, characters))
    }
}

/// An alternative of a rule, as it is written.
pub(super) struct Alternative<'a> {
    /// The text from its start on.
    pub place: &'a str,
    pub state: u32,
    pub input: String,
    pub target: Option<u32>,
    pub action: String,
}

pub(super) fn characters(text: &str, symbols: &mut SymbolTable) -> Word {
    text.chars().map(|character| symbols.intern(character.encode_utf8(&mut [0; 4]))).collect()
}

/// `output` says what an action writes.
pub(super) fn transducer(
    grammar: &[Alternative],
    symbols: &mut SymbolTable,
    output: fn(&str, &mut SymbolTable) -> Word,
) -> LazyTransducer {
    let mut rules =
        vec![Vec::new(); grammar.iter().map(|alternative| alternative.state as usize + 1).max().unwrap_or(1)];
    for Alternative { state, input, target, action, .. } in grammar {
        let rule = Rule { input: characters(input, symbols), output: output(action, symbols), target: *target };
        rules[*state as usize].push(rule);
    }
    let alphabet = rules.iter().flatten().flat_map(|rule| rule.input.iter().chain(&rule.output)).copied().collect();
    LazyTransducer { rules, alphabet }
}

/// Between calls it stands at a token.
pub(super) struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let mut reader = Reader { text, rest: text };
        reader.advance(0);
        reader
    }

    /// One or more rules. States are numbered in the order of their first rules.
    pub fn grammar(&mut self) -> Result<Vec<Alternative<'a>>, SyntaxError> {
        let mut states = FxHashMap::default();
        let (mut alternatives, mut targets) = (Vec::new(), Vec::new());
        while let Some(name) = self.name() {
            let fresh = states.len() as u32;
            let state = *states.entry(name).or_insert(fresh);
            self.expect("->", "`->`")?;
            loop {
                let place = self.rest;
                let input = self.label('"', '"')?.ok_or_else(|| self.unexpected("a string in double quotes"))?;
                targets.push((self.rest, self.name()));
                let action = self.label('{', '}')?.unwrap_or_default();
                alternatives.push(Alternative { place, state, input, target: None, action });
                if !self.eat("|") {
                    break;
                }
            }
            self.expect(";", "`|` or `;`")?;
        }
        // What follows may be a slip that hides the rules of a state.
        if alternatives.is_empty() || !(self.rest.is_empty() || self.rest.starts_with(SEPARATOR)) {
            return Err(self.unexpected("the name of a state"));
        }
        for (alternative, (place, name)) in alternatives.iter_mut().zip(targets) {
            let state =
                |name| states.get(name).copied().ok_or_else(|| self.error(place, format!("`{name}` has no rule")));
            alternative.target = name.map(state).transpose()?;
        }
        Ok(alternatives)
    }

    pub fn expect(&mut self, token: &str, wanted: &str) -> Result<(), SyntaxError> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    pub fn finish(&self) -> Result<(), SyntaxError> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.unexpected("the name of a state")) }
    }

    /// An error at the start of `place`, which is the rest of the text from there.
    pub fn error(&self, place: &str, message: String) -> SyntaxError {
        let before = self.text[..self.text.len() - place.len()].replace("\r\n", "\n");
        let lines = before.split(LINE_ENDS);
        let column = 1 + lines.clone().next_back().map_or(0, |line| line.chars().count());
        SyntaxError { line: lines.count(), column, message }
    }

    fn unexpected(&self, wanted: &str) -> SyntaxError {
        let found = self.rest.chars().next().map_or("the end of the file".into(), |next| format!("`{next}`"));
        self.error(self.rest, format!("expected {wanted}, found {found}"))
    }

    /// Moves past so many bytes, and the white space and comments after them.
    fn advance(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.trim_start_matches(|character| !LINE_ENDS.contains(&character)).trim_start();
        }
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.starts_with(token).then(|| self.advance(token.len())).is_some()
    }

    fn name(&mut self) -> Option<&'a str> {
        let after = self.rest.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '\''));
        let name = &self.rest[..self.rest.len() - after.len()];
        self.advance(name.len());
        Some(name).filter(|name| !name.is_empty())
    }

    /// The text between two marks, if it comes next. Braces nest. A backslash escapes a mark or a
    /// backslash, and is itself anywhere else.
    fn label(&mut self, open: char, close: char) -> Result<Option<String>, SyntaxError> {
        if !self.rest.starts_with(open) {
            return Ok(None);
        }
        let mut characters = self.rest.char_indices().skip(1).take_while(|(_, c)| !LINE_ENDS.contains(c)).peekable();
        let (mut label, mut depth) = (String::new(), 0usize);
        while let Some((index, mut character)) = characters.next() {
            if character == '\\' {
                character =
                    characters.next_if(|(_, next)| [open, close, '\\'].contains(next)).map_or('\\', |next| next.1);
            } else if character == close && depth == 0 {
                self.advance(index + 1);
                return Ok(Some(label));
            } else if character == close {
                depth -= 1;
            } else if character == open {
                depth += 1;
            }
            label.push(character);
        }
        Err(self.error(self.rest, format!("`{open}` is not closed by `{close}` on its line")))
    }
}

/// Stands between the two grammars of coupled automata.
pub(super) const SEPARATOR: &str = "%%";
const LINE_ENDS: [char; 2] = ['\n', '\r'];
