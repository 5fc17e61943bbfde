//! Cuts running text into words, numbers, punctuation and the rest.

use super::alphabet::{Input, is_invisible};
use super::analyzer::Analyzer;
use super::language::Language;
use super::options::{AnalyzeOptions, Script, Spelling};
use unicode_normalization::char::is_combining_mark;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};
use unicode_segmentation::UnicodeSegmentation;

/// How far ahead the closing mark of a quotation is looked for, in characters.
const QUOTE_REACH: usize = 64;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// A word of one of the analyzer's languages.
    Word,
    /// Digits, with the separators between them.
    Number,
    /// One punctuation mark.
    Punctuation,
    /// A word in other letters.
    Foreign,
    /// An address, an emoji or another symbol.
    Other,
}

impl TokenKind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            TokenKind::Word => "word",
            TokenKind::Number => "number",
            TokenKind::Punctuation => "punctuation",
            TokenKind::Foreign => "foreign",
            TokenKind::Other => "other",
        }
    }
}

/// A piece of a text. None holds white space, or depends on what lies beyond any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token<'a> {
    /// Exactly as typed.
    pub text: &'a str,
    /// In code points from the text's start.
    pub start: usize,
    /// The code point after its last.
    pub end: usize,
    /// What it is.
    pub kind: TokenKind,
}

impl Analyzer {
    /// The text's tokens. Latin letters are foreign words, unless `script` says that the text is written in them.
    pub fn tokenize<'t>(&self, text: &'t str, script: Option<Script>) -> impl Iterator<Item = Token<'t>> {
        Tokenizer {
            languages: self.languages(),
            script: script.unwrap_or(Script::Native),
            rest: text,
            position: 0,
            open_quote: None,
        }
    }
}

struct Tokenizer<'a, 't> {
    languages: &'a [Language],
    script: Script,
    rest: &'t str,
    position: usize,
    /// A quotation mark that has opened since the last white space.
    open_quote: Option<char>,
}

impl<'t> Iterator for Tokenizer<'_, 't> {
    type Item = Token<'t>;

    fn next(&mut self) -> Option<Token<'t>> {
        let first = loop {
            let character = self.rest.chars().next()?;
            if !character.is_whitespace() && !is_invisible(character) {
                break character;
            }
            self.open_quote = self.open_quote.filter(|_| !character.is_whitespace());
            self.rest = &self.rest[character.len_utf8()..];
            self.position += 1;
        };
        let (length, kind) = self.measure(first);
        let (text, rest) = self.rest.split_at(length);
        let start = self.position;
        (self.rest, self.position) = (rest, start + text.chars().count());
        Some(Token { text, start, end: self.position, kind })
    }
}

impl Tokenizer<'_, '_> {
    /// The length in bytes, and the kind, of the token that starts with `first`.
    #[inline]
    fn measure(&mut self, first: char) -> (usize, TokenKind) {
        if let Some(language) = self.language_of(first) {
            return (self.word_length(language), TokenKind::Word);
        }
        if let Some(length) = address_length(self.rest) {
            return (length, TokenKind::Other);
        }
        if self.is_romanized(first) {
            return (run_length(self.rest, |c| self.is_romanized(c), |_| false), TokenKind::Word);
        }
        if first.is_numeric() {
            return (run_length(self.rest, char::is_numeric, |c| ".,:/٫٬".contains(c)), TokenKind::Number);
        }
        let is_foreign = |c: char| c.is_alphanumeric() && self.language_of(c).is_none();
        if is_foreign(first) && !is_combining_mark(first) {
            return (run_length(self.rest, is_foreign, |c| "'’".contains(c)), TokenKind::Foreign);
        }
        let cluster = self.rest.graphemes(true).next().unwrap_or(self.rest);
        let length = cluster.find(char::is_whitespace).unwrap_or(cluster.len());
        if first.general_category_group() != GeneralCategoryGroup::Punctuation {
            return (length, TokenKind::Other);
        }
        if let Some(sign) = self.languages.iter().find_map(|language| language.description.alphabet.sign(first)) {
            self.open_quote = self.open_quote.xor(Some(sign));
        }
        (length, TokenKind::Punctuation)
    }

    #[inline]
    fn language_of(&self, character: char) -> Option<&Language> {
        let own = self.languages.iter().find(|language| language.description.alphabet.is_own_letter(character));
        own.or_else(|| self.languages.iter().find(|language| language.description.alphabet.is_letter(character)))
    }

    fn is_romanized(&self, character: char) -> bool {
        match self.script {
            Script::Native => false,
            Script::Latin => character.is_ascii_alphabetic() || "$&'’ʾʿ".contains(character),
            Script::Buckwalter => {
                self.languages.iter().any(|language| language.description.alphabet.transliterates(character))
            }
        }
    }

    /// Signs such as the geresh are typed as quotation marks are. One belongs to the word unless it opens or closes a quotation.
    #[inline]
    fn word_length(&self, language: &Language) -> usize {
        let alphabet = &language.description.alphabet;
        let letters = |from: usize| from + run_length(&self.rest[from..], |c| alphabet.is_letter(c), |_| false);
        // Most words are bare letters up to a space.
        let bare = self.rest.find(|c| !alphabet.is_own_letter(c)).unwrap_or(self.rest.len());
        if bare > 0 && self.rest[bare..].starts_with([' ', '\n']) {
            return bare;
        }
        let mut end = letters(0);
        while let Some((sign, length)) = alphabet.sign_at(&self.rest[end..]) {
            let after = letters(end + length);
            let is_final = after == end + length;
            let belongs = if is_final {
                self.open_quote != Some(sign) && is_listed(language, &self.rest[..after])
            } else {
                !self.opens_quotation(language, sign, end, end + length, after)
            };
            if !belongs {
                break;
            }
            end = after;
        }
        end
    }

    /// Whether the sign at `start..end`, with letters on both sides up to `after`, follows a prefix and opens a quotation.
    fn opens_quotation(&self, language: &Language, sign: char, start: usize, end: usize, after: usize) -> bool {
        let (alphabet, mut input) = (&language.description.alphabet, Input::default());
        let is_prefix =
            alphabet.read(&self.rest[..start], &mut input) && language.tables.index.is_prefix(&input.letters);
        if !is_prefix || is_listed(language, &self.rest[..after]) {
            return false;
        }
        let mut ahead = self.rest[after..].chars().take(QUOTE_REACH).take_while(|c| !c.is_whitespace());
        let quoted = &self.rest[end..after];
        ahead.any(|c| alphabet.sign(c) == Some(sign)) || (quoted.chars().count() > 1 && is_listed(language, quoted))
    }
}

fn is_listed(language: &Language, word: &str) -> bool {
    let (mut input, mut readings) = (Input::default(), Vec::new());
    if language.description.alphabet.read(word, &mut input) {
        language.search(&input, Spelling::Usual, AnalyzeOptions::default().search_budget, &mut readings);
    }
    !readings.is_empty()
}

/// The length in bytes of a run of members with their marks. A joiner or an invisible character counts only between two.
#[inline]
fn run_length(text: &str, is_member: impl Fn(char) -> bool, is_joiner: impl Fn(char) -> bool) -> usize {
    let (mut end, mut joined) = (0, false);
    for (offset, character) in text.char_indices() {
        if is_member(character) || (end > 0 && !character.is_ascii() && is_combining_mark(character)) {
            (end, joined) = (offset + character.len_utf8(), false);
        } else if end > 0 && !joined && is_joiner(character) {
            joined = true;
        } else if end == 0 || !is_invisible(character) {
            break;
        }
    }
    end
}

/// The length in bytes of a web or mail address at the text's start.
fn address_length(text: &str) -> Option<usize> {
    const MAX_NAME: usize = 64;
    let is_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"._+-".contains(byte);
    let name = text.bytes().take(MAX_NAME).take_while(is_name).count();
    let (head, tail) = text.split_at(name);
    if !head.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return None;
    }
    let length = if tail.starts_with("://") || head.starts_with("www.") {
        text.find(|c: char| c.is_whitespace() || "<>\"".contains(c)).unwrap_or(text.len())
    } else {
        let host = tail.strip_prefix('@')?;
        let host = &host[..host.bytes().take(4 * MAX_NAME).take_while(is_name).count()];
        host.contains('.').then_some(name + 1 + host.len())?
    };
    Some(text[..length].trim_end_matches(['.', ',', ';', ':', '!', '?', ')', ']', '\'', '،', '؛', '؟']).len())
}
