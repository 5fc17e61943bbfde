//! Spells out a field of a reading in the wanted script.

use super::description::Description;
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

/// A lemma's plain spelling, made once because nearly every output has it.
#[derive(Debug)]
#[repr(align(32))]
pub(super) struct Headword {
    bytes: [u8; 30],
    /// `None` if it does not fit.
    length: Option<u8>,
}

impl Headword {
    pub fn new(spelling: &[u8]) -> Headword {
        let mut bytes = [0; 30];
        let length = bytes.get_mut(..spelling.len()).map(|start| {
            start.copy_from_slice(spelling);
            spelling.len() as u8
        });
        Headword { bytes, length }
    }
}

/// A field of a reading that is spelled out on demand: print it, or append it to a buffer.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub(super) language: &'a Language,
    pub(super) script: Script,
    pub(super) content: Content<'a>,
    /// The content in native script, if it is a listed lemma.
    pub(super) headword: Option<&'a Headword>,
}

impl Text<'_> {
    /// Appends the text as UTF-8, with no allocation of its own.
    #[inline(always)]
    pub fn append_to(&self, out: &mut Vec<u8>) {
        if let (Script::Native, Some(Headword { bytes, length: Some(length) })) = (self.script, self.headword) {
            let end = out.len() + usize::from(*length);
            out.extend_from_slice(bytes);
            out.truncate(end);
        } else {
            self.spell(out);
        }
    }

    #[inline]
    fn spell(&self, out: &mut Vec<u8>) {
        let description = &self.language.description;
        match (self.script, &self.content) {
            (Script::Native, Content::Plain(parts)) => description.spellings.plain.print(parts, out),
            (Script::Native, Content::Pointed(parts)) => description.spellings.pointed.print(parts, out),
            (Script::Native, Content::Root(root)) => append_characters(description.radicals.letters(root), out),
            (Script::Native, Content::Fixed { native, .. }) => out.extend_from_slice(native.as_bytes()),
            (Script::Buckwalter, _) => self.append_buckwalter(out),
            (Script::Latin, _) => self.append_latin(out),
        }
    }

    fn append_buckwalter(&self, out: &mut Vec<u8>) {
        let Description { alphabet, spellings, radicals, .. } = &self.language.description;
        let native: &mut dyn Iterator<Item = char> = match &self.content {
            Content::Plain(parts) => &mut parts.iter().flat_map(|part| spellings.plain.characters(part)),
            Content::Pointed(parts) => &mut parts.iter().flat_map(|part| spellings.pointed.characters(part)),
            Content::Root(root) => &mut radicals.letters(root),
            Content::Fixed { native, .. } => &mut native.chars(),
        };
        append_characters(native.map(|character| alphabet.transliterate(character)), out);
    }

    fn append_latin(&self, out: &mut Vec<u8>) {
        let Description { spellings, radicals, .. } = &self.language.description;
        let mut append = |text: &str| out.extend_from_slice(text.as_bytes());
        match &self.content {
            Content::Plain(parts) | Content::Pointed(parts) => spellings.latin(parts).for_each(append),
            Content::Root(root) => root.iter().for_each(|&radical| append(radicals.latin(radical, spellings))),
            Content::Fixed { latin, .. } => append(latin),
        }
    }
}

#[inline]
fn append_characters(characters: impl Iterator<Item = char>, out: &mut Vec<u8>) {
    for character in characters {
        let mut bytes = [0; 4];
        let end = out.len() + character.encode_utf8(&mut bytes).len();
        out.extend_from_slice(&bytes);
        out.truncate(end);
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = Vec::with_capacity(64);
        self.append_to(&mut text);
        f.pad(&String::from_utf8_lossy(&text))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::morphology::equality_tests::sampled;

    #[test]
    fn a_headword_of_any_length_prints_as_its_glyphs_do() {
        let language = sampled("../lexicons/he");
        let print = |glyphs: &[Glyph], headword: Option<&Headword>| {
            let content = Content::Plain([glyphs, &[], &[]]);
            Text { language: &language, script: Script::Native, content, headword }.to_string()
        };
        for (lemma, headword) in language.tables.lemmas.iter().zip(&language.headwords) {
            assert_eq!(print(&lemma.citation, Some(headword)), print(&lemma.citation, None));
            for glyphs in (2..9).map(|times| lemma.citation.repeat(times)) {
                let spelled = print(&glyphs, None);
                assert_eq!(print(&glyphs, Some(&Headword::new(spelled.as_bytes()))), spelled);
            }
        }
    }
}
