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

impl<'r, 'a> Analysis<'r, 'a> {
    #[inline]
    pub fn of_word(worker: &'r mut Worker<'a>, word: &'r str, max_chars: usize) -> Self {
        if is_longer(word, max_chars) {
            return Analysis { word, token: None, readings: &[], truncated: true };
        }
        worker.analyze(word);
        Analysis { word, token: None, readings: worker.readings(), truncated: worker.was_cut_short() }
    }

    #[inline]
    pub fn of_token(worker: &'r mut Worker<'a>, token: Token<'r>, max_chars: usize) -> Self {
        match token.kind {
            TokenKind::Word => Analysis { token: Some(token), ..Analysis::of_word(worker, token.text, max_chars) },
            _ => Analysis { word: token.text, token: Some(token), readings: &[], truncated: false },
        }
    }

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
