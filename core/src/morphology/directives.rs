//! The lines of a `.conf` file.

use super::error::Fault;

pub(super) struct Directive<'a> {
    pub file: &'a str,
    pub line: usize,
    column: usize,
    pub name: &'a str,
    pub arguments: Vec<&'a str>,
}

impl Directive<'_> {
    pub fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.file, self.line, self.column, message)
    }
}

pub(super) fn directives<'a>(file: &'a str, text: &'a str) -> impl Iterator<Item = Directive<'a>> {
    (1..).zip(text.lines()).filter_map(move |(line, text)| {
        let mut words = text.split_whitespace().take_while(|word| !word.starts_with('#'));
        let column = 1 + text.chars().take_while(|c| c.is_whitespace()).count();
        Some(Directive { file, line, column, name: words.next()?, arguments: words.collect() })
    })
}

/// The characters that a word of a directive stands for: `0` is none, and `U+05BC` is that one.
pub(super) fn characters(word: &str) -> String {
    if word == "0" {
        return String::new();
    }
    let (mut text, mut rest) = (String::new(), word);
    while let Some((before, after)) = rest.split_once("U+") {
        text.push_str(before);
        let code = after.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        match code.and_then(char::from_u32) {
            Some(character) => {
                text.push(character);
                rest = &after[4..];
            }
            None => {
                text.push_str("U+");
                rest = after;
            }
        }
    }
    text + rest
}
