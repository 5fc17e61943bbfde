//! Turns glyphs into UTF-8.
//!
//! A glyph prints as no, one or a few characters, and a branch on that is mispredicted all the time. So each glyph's
//! whole cell is copied to the output, which is then cut back to the true length.

use crate::runtime::Glyph;
use unicode_normalization::char::canonical_combining_class;

const MAX_CHARACTERS: usize = 6;
/// Bytes that are added to the output at once, so that its length can stay in a register.
const ROOM: usize = 96;

#[derive(Debug)]
struct Cell {
    bytes: [u8; MAX_CHARACTERS * 4],
    length: u8,
    /// After a mark of a higher combining class, the bytes are out of order.
    highest_class_before: u8,
    last_class: u8,
    /// Its own marks are in Unicode's order.
    is_ordered: bool,
}

/// One spelling of each glyph.
#[derive(Debug, Default)]
pub(super) struct Printer {
    cells: Vec<Cell>,
    /// Each character with its canonical combining class.
    characters: Vec<Box<[(char, u8)]>>,
}

impl Printer {
    /// Adds the next glyph's spelling.
    pub fn push(&mut self, text: &str) -> Result<(), String> {
        let characters: Box<[_]> = text.chars().map(|c| (c, canonical_combining_class(c))).collect();
        if characters.len() > MAX_CHARACTERS {
            return Err(format!("`{text}` has more than {MAX_CHARACTERS} characters; spell it as several symbols"));
        }
        let first_class = characters.first().map_or(0, |first| first.1);
        self.cells.push(Cell {
            bytes: std::array::from_fn(|place| *text.as_bytes().get(place).unwrap_or(&0)),
            length: text.len() as u8,
            highest_class_before: if first_class == 0 { u8::MAX } else { first_class },
            last_class: characters.last().map_or(0, |last| last.1),
            is_ordered: characters.is_sorted_by(|a, b| b.1 == 0 || a.1 <= b.1),
        });
        self.characters.push(characters);
        Ok(())
    }

    /// With marks in the grammar's order.
    pub fn characters(&self, glyphs: &[Glyph]) -> impl Iterator<Item = char> {
        glyphs.iter().flat_map(|&glyph| &self.characters[usize::from(glyph)]).map(|&(character, _)| character)
    }

    /// With marks in Unicode's order.
    #[inline]
    pub fn print(&self, parts: &[&[Glyph]], out: &mut Vec<u8>) {
        let (start, mut class) = (out.len(), 0);
        let mut end = start;
        out.extend_from_slice(&[0; ROOM]);
        let mut room = &mut out[..];
        for part in parts {
            for &glyph in *part {
                let cell = &self.cells[usize::from(glyph)];
                match room.get_mut(end..end + cell.bytes.len()) {
                    Some(place) if (class <= cell.highest_class_before) & cell.is_ordered => {
                        place.copy_from_slice(&cell.bytes);
                        end += usize::from(cell.length);
                        class = if cell.length == 0 { class } else { cell.last_class };
                    }
                    _ => {
                        out.truncate(end);
                        class = self.insert(glyph, class, out, start);
                        end = out.len();
                        out.extend_from_slice(&[0; ROOM]);
                        room = &mut out[..];
                    }
                }
            }
        }
        out.truncate(end);
    }

    /// Puts each mark before those of a higher class in `out[start..]`. Takes and gives the last character's class.
    #[inline(never)]
    fn insert(&self, glyph: Glyph, mut last_class: u8, out: &mut Vec<u8>, start: usize) -> u8 {
        for &(character, class) in &self.characters[usize::from(glyph)] {
            let mut place = out.len();
            if class == 0 || class >= last_class {
                last_class = class;
            } else {
                while let Some(before) = last_character(&out[start..place])
                    && canonical_combining_class(before) > class
                {
                    place -= before.len_utf8();
                }
            }
            for (offset, &byte) in character.encode_utf8(&mut [0; 4]).as_bytes().iter().enumerate() {
                let displaced = out[place + offset..].iter_mut().fold(byte, |byte, next| std::mem::replace(next, byte));
                out.push(displaced);
            }
        }
        last_class
    }
}

#[inline]
fn last_character(utf8: &[u8]) -> Option<char> {
    // Hebrew and Arabic have two bytes a character.
    if let [.., high @ 0xC0..=0xDF, low] = *utf8 {
        return char::from_u32(u32::from(high & 0x1F) << 6 | u32::from(low & 0x3F));
    }
    let start = utf8.iter().rposition(|byte| byte & 0xC0 != 0x80)?;
    std::str::from_utf8(&utf8[start..]).ok()?.chars().next()
}

#[cfg(test)]
mod tests {
    use super::*;
    use unicode_normalization::UnicodeNormalization;

    #[test]
    fn any_glyphs_print_as_their_spellings_in_canonical_order() {
        let spellings =
            ["", "x", "xyzxyz", "\u{5b0}", "\u{5bc}", "y\u{5c1}", "\u{5b8}z", "\u{334}", "\u{5c1}\u{5b0}", "\u{1dc0}"];
        let (mut printer, mut rng) = (Printer::default(), fastrand::Rng::with_seed(1));
        spellings.iter().for_each(|text| printer.push(text).unwrap());
        for _ in 0..2000 {
            let glyphs: Vec<Glyph> = (0..rng.usize(..120)).map(|_| rng.u8(..spellings.len() as u8)).collect();
            let joined: String = glyphs.iter().map(|&glyph| spellings[usize::from(glyph)]).collect();
            let (head, tail) = glyphs.split_at(rng.usize(..=glyphs.len()));
            let mut printed = Vec::from("\u{5c1}");
            printer.print(&[head, tail], &mut printed);
            assert_eq!(String::from_utf8(printed).unwrap(), format!("\u{5c1}{}", joined.nfd()));
            assert_eq!(printer.characters(&glyphs).collect::<String>(), joined);
        }
    }
}
