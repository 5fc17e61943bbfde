//! Writes readings straight into a reused buffer: only the wanted fields, and no allocation a reading.

mod buffer;
pub mod conllu;
pub mod json;
mod memo;
pub mod rows;

pub use buffer::Output;

use semorph_core::morphology::{Reading, Token, TokenKind, Worker};

/// No word of a real language is longer, in characters.
pub const MAX_WORD_CHARS: usize = 128;

/// A word or token with its readings.
pub struct Analysis<'r, 'a> {
    /// As typed.
    pub word: &'r str,
    /// Set for a piece of a text.
    pub token: Option<Token<'r>>,
    pub readings: &'r [Reading<'a>],
    /// A limit ended the search, so there may be more readings.
    pub truncated: bool,
}

/// A word or token on its way to a worker.
#[derive(Clone, Copy)]
pub struct Item<'r> {
    word: &'r str,
    token: Option<Token<'r>>,
    is_word: bool,
    is_too_long: bool,
}

impl<'r> Item<'r> {
    #[inline]
    pub fn word(word: &'r str, max_chars: usize) -> Item<'r> {
        Item { word, token: None, is_word: true, is_too_long: is_longer(word, max_chars) }
    }

    #[inline]
    pub fn token(token: Token<'r>, max_chars: usize) -> Item<'r> {
        let is_word = token.kind == TokenKind::Word;
        Item { word: token.text, token: Some(token), is_word, is_too_long: is_word && is_longer(token.text, max_chars) }
    }

    #[inline]
    pub fn analyze<'a>(self, worker: &'r mut Worker<'a>) -> Analysis<'r, 'a> {
        worker.analyze(self.as_ref());
        self.analyzed_by(worker)
    }

    #[inline]
    pub fn analyzed_by<'a>(self, worker: &'r Worker<'a>) -> Analysis<'r, 'a> {
        let truncated = self.is_too_long || worker.was_cut_short();
        Analysis { word: self.word, token: self.token, readings: worker.readings(), truncated }
    }
}

/// What is to be looked up, which may be nothing.
impl AsRef<str> for Item<'_> {
    #[inline]
    fn as_ref(&self) -> &str {
        if self.is_word && !self.is_too_long { self.word } else { "" }
    }
}

impl Analysis<'_, '_> {
    /// The Universal Dependencies part of speech of a token that is no word.
    fn pos_of_kind(&self) -> Option<&'static str> {
        match self.token?.kind {
            TokenKind::Word => None,
            TokenKind::Number => Some("NUM"),
            TokenKind::Punctuation => Some("PUNCT"),
            TokenKind::Foreign => Some("X"),
            _ => Some("SYM"),
        }
    }
}

#[inline]
pub fn is_longer(word: &str, max_chars: usize) -> bool {
    word.len() > max_chars && word.chars().nth(max_chars).is_some()
}
