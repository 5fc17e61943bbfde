//! Reading a text character by character, with its position.

use super::GrammarError;
use super::error::Position;

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    rest: &'a str,
    position: Position,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, position: Position) -> Self {
        Cursor { rest: text.strip_prefix('\u{feff}').unwrap_or(text), position }
    }

    pub fn position(&self) -> Position {
        self.position.clone()
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.rest = &self.rest[character.len_utf8()..];
        if character == '\n' || (character == '\r' && !self.rest.starts_with('\n')) {
            (self.position.line, self.position.column) = (self.position.line.saturating_add(1), 1);
        } else {
            self.position.column = self.position.column.saturating_add(1);
        }
        Some(character)
    }

    /// Moves past `text` if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest.starts_with(text);
        if found {
            text.chars().for_each(|_| _ = self.bump());
        }
        found
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let taken = &self.rest[..self.rest.find(|character| !wanted(character)).unwrap_or(self.rest.len())];
        self.eat(taken);
        taken
    }

    /// Moves past white space and comments.
    pub fn skip_trivia(&mut self) {
        self.take_while(char::is_whitespace);
        while matches!(self.peek(), Some('#' | '!')) {
            self.take_while(|character| !ends_line(character));
            self.take_while(char::is_whitespace);
        }
    }

    /// The rest of the line, trimmed.
    pub fn line(&mut self) -> &'a str {
        self.take_while(|character| !ends_line(character)).trim()
    }

    /// The rest of the line, without a comment or a closing semicolon.
    pub fn argument(&mut self) -> &'a str {
        let line = self.line();
        let starts_comment = |&(index, _): &(usize, &str)| index == 0 || line[..index].ends_with([' ', '\t', ';']);
        let end = line.match_indices(['#', '!']).find(starts_comment).map_or(line.len(), |(index, _)| index);
        line[..end].trim_end().trim_end_matches(';').trim_end()
    }

    /// A run of characters up to where `ends` says, and whether any was escaped with `%`.
    pub fn word(&mut self, ends: impl Fn(char, &str) -> bool) -> Result<(String, bool), GrammarError> {
        let (mut word, mut escaped) = (String::new(), false);
        while let Some(character) = self.peek().filter(|&next| !next.is_whitespace() && !ends(next, self.rest)) {
            self.bump();
            if character == '%' {
                escaped = true;
                word.push(
                    self.bump()
                        .ok_or_else(|| self.position.error("`%` must be followed by the character that it escapes"))?,
                );
            } else {
                word.push(character);
            }
        }
        Ok((word, escaped))
    }

    /// The text between `open`, which comes next, and `close`, on one line.
    pub fn enclosed(&mut self, open: &str, close: char) -> Result<&'a str, GrammarError> {
        let start = self.position();
        self.eat(open);
        let text = self.take_while(|character| character != close && !ends_line(character));
        match self.bump() {
            Some(character) if character == close => Ok(text),
            _ => Err(start.error(format!("`{open}` is not closed by `{close}` on its line"))),
        }
    }

    /// A symbol in double quotes, where `\u05BC` is the character with that number.
    pub fn quoted(&mut self) -> Result<String, GrammarError> {
        let start = self.position();
        let mut pieces = self.enclosed("\"", '"')?.split("\\u");
        let mut symbol = pieces.next().unwrap_or_default().to_string();
        for piece in pieces {
            let digits = piece.get(..4).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
            let character = digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
            symbol.push(
                character.ok_or_else(|| {
                    start.error("`\\u` must be followed by the four hexadecimal digits of a character")
                })?,
            );
            symbol.push_str(&piece[4..]);
        }
        Ok(symbol)
    }
}

fn ends_line(character: char) -> bool {
    matches!(character, '\n' | '\r')
}
