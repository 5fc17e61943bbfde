//! Turns glyphs into characters.
//!
//! A glyph prints as none, one or a few, and a branch on that is mispredicted all the time. So each glyph's whole
//! cell is copied into a buffer, whose end then moves on by the true number.

use crate::runtime::Glyph;
use unicode_normalization::char::canonical_combining_class;

const CELL: usize = 6;
const BUFFER: usize = 48;

/// A character with its canonical combining class.
type Printed = (char, u8);

#[derive(Debug)]
struct Cell {
    characters: [Printed; CELL],
    count: usize,
}

/// One spelling of each glyph.
#[derive(Debug, Default)]
pub(super) struct Printer(Vec<Cell>);

impl Printer {
    /// Adds the next glyph's spelling.
    pub fn push(&mut self, text: &str) -> Result<(), String> {
        let mut cell = Cell { characters: Default::default(), count: text.chars().count() };
        if cell.count > CELL {
            return Err(format!("`{text}` has more than {CELL} characters; spell it as several symbols"));
        }
        for (place, character) in cell.characters.iter_mut().zip(text.chars()) {
            *place = (character, canonical_combining_class(character));
        }
        self.0.push(cell);
        Ok(())
    }

    /// With `canonical`, marks come in Unicode's order; without, in the grammar's.
    #[inline]
    pub fn print(&self, parts: &[&[Glyph]], canonical: bool, mut write: impl FnMut(char)) {
        let (mut buffer, mut count) = ([Printed::default(); BUFFER], 0);
        let mut flush = |characters: &mut [Printed]| {
            if canonical {
                order_marks(characters);
            }
            for &(character, _) in &*characters {
                write(character);
            }
        };
        for part in parts {
            for &glyph in *part {
                if count + CELL > BUFFER {
                    // The last letter stays, as more of its marks may come.
                    let last_letter = buffer[..count].iter().rposition(|printed| printed.1 == 0);
                    let done = last_letter.filter(|&position| position >= CELL).unwrap_or(count);
                    flush(&mut buffer[..done]);
                    buffer.copy_within(done..count, 0);
                    count -= done;
                }
                let cell = &self.0[usize::from(glyph)];
                buffer[count..count + CELL].copy_from_slice(&cell.characters);
                count += cell.count;
            }
        }
        flush(&mut buffer[..count]);
    }
}

#[inline]
fn order_marks(characters: &mut [Printed]) {
    for mut place in 1..characters.len() {
        // A letter's class is 0, which wraps around to the highest here: nothing moves past it, and it stays.
        while place > 0 && characters[place].1.wrapping_sub(1) < characters[place - 1].1.saturating_sub(1) {
            characters.swap(place - 1, place);
            place -= 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use unicode_normalization::UnicodeNormalization;

    #[test]
    fn any_glyphs_print_as_their_spellings_in_canonical_order() {
        let spellings = ["", "x", "xyzxyz", "\u{5b0}", "\u{5bc}", "y\u{5c1}", "\u{5b8}z", "\u{334}"];
        let (mut printer, mut rng) = (Printer::default(), fastrand::Rng::with_seed(1));
        spellings.iter().for_each(|text| printer.push(text).unwrap());
        for _ in 0..2000 {
            let glyphs: Vec<Glyph> = (0..rng.usize(..120)).map(|_| rng.u8(..spellings.len() as u8)).collect();
            let joined: String = glyphs.iter().map(|&glyph| spellings[usize::from(glyph)]).collect();
            let (head, tail) = glyphs.split_at(rng.usize(..=glyphs.len()));
            for (canonical, expected) in [(true, joined.nfd().collect()), (false, joined)] {
                let mut printed = String::new();
                printer.print(&[head, tail], canonical, |character| printed.push(character));
                assert_eq!(printed, expected);
            }
        }
    }
}
