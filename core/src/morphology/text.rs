//! Spells out a field of a reading in the wanted script.

use super::language::Language;
use super::options::Script;
use crate::runtime::Glyph;
use std::fmt;

#[derive(Clone, Copy, Debug)]
pub(super) enum Content<'a> {
    Plain([&'a [Glyph]; 3]),
    Pointed([&'a [Glyph]; 3]),
    Root(&'a [u8]),
    Fixed { native: &'a str, latin: &'a str },
}

/// A field of a reading that is spelled out on demand: print it, or append it to a buffer.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub(super) language: &'a Language,
    pub(super) script: Script,
    pub(super) content: Content<'a>,
}

impl Text<'_> {
    /// Appends the text, with no allocation of its own.
    #[inline]
    pub fn push_to(&self, out: &mut String) {
        let description = &self.language.description;
        match (self.script, self.content) {
            (Script::Native, Content::Fixed { native, .. }) => out.push_str(native),
            (Script::Native, _) => self.write_native(|character| out.push(character)),
            (Script::Buckwalter, _) => {
                self.write_native(|character| out.push(description.alphabet.transliterate(character)))
            }
            (Script::Latin, Content::Plain(parts) | Content::Pointed(parts)) => {
                description.spellings.write_latin(&parts, out)
            }
            (Script::Latin, Content::Root(root)) => {
                out.extend(root.iter().map(|&radical| description.radicals.latin(radical, &description.spellings)));
            }
            (Script::Latin, Content::Fixed { latin, .. }) => out.push_str(latin),
        }
    }

    #[inline]
    fn write_native(&self, write: impl FnMut(char)) {
        let description = &self.language.description;
        match self.content {
            Content::Plain(parts) => description.spellings.write_plain(&parts, write),
            Content::Pointed(parts) => {
                description.spellings.write_pointed(&parts, self.script == Script::Native, write)
            }
            Content::Root(root) => description.radicals.letters(root).for_each(write),
            Content::Fixed { native, .. } => native.chars().for_each(write),
        }
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.push_to(&mut text);
        f.pad(&text)
    }
}
