//! The letters of roots.

use super::alphabet::{Alphabet, Input};
use super::directives::characters;
use super::spelling::SpellingTable;
use smallvec::SmallVec;

pub(super) const MAX_RADICALS: usize = 6;

/// Positions in a [`RadicalTable`].
pub(super) type Root = SmallVec<[u8; 8]>;

#[derive(Debug)]
pub(super) struct Radical {
    pub symbol: String,
    /// How it is printed inside a root, and at its end.
    letter: char,
    last_letter: char,
    /// The letters, with their marks, that it may be typed as.
    typed: Vec<(u8, u32)>,
}

#[derive(Debug, Default)]
pub(super) struct RadicalTable(Vec<Radical>);

impl RadicalTable {
    pub fn declare(&mut self, alphabet: &Alphabet, symbol: &str, texts: &[&str]) -> Result<(), String> {
        let mut typed = Vec::new();
        for text in texts {
            let mut input = Input::default();
            if !alphabet.read(&characters(text), &mut input) || input.letters.len() != 1 {
                return Err(format!("`{text}` is not one of the letters that are declared above"));
            }
            typed.push((input.letters[0], input.marks_at(0)));
        }
        let (Some(first), Some(last), true) = (typed.first(), typed.last(), self.0.len() < usize::from(u8::MAX)) else {
            return Err("expected `radical SYMBOL TEXT [LAST]`, 255 times at most".into());
        };
        let (letter, last_letter) = (alphabet.letter(first.0), alphabet.letter(last.0));
        match self.0.iter_mut().find(|radical| radical.symbol == symbol) {
            Some(radical) => radical.typed.extend(typed),
            None => self.0.push(Radical { symbol: symbol.into(), letter, last_letter, typed }),
        }
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Radical> {
        self.0.iter()
    }

    /// The radicals that a typed letter can be: those with just its marks first, and if it has none, any.
    pub fn typed_as(&self, letter: u8, marks: u32) -> impl Iterator<Item = u8> {
        let all = move |fits: fn(u32, u32) -> bool| {
            let is_typed =
                move |radical: &Radical| radical.typed.iter().any(|typed| typed.0 == letter && fits(typed.1, marks));
            (0u8..).zip(&self.0).filter(move |(_, radical)| is_typed(radical)).map(|(id, _)| id)
        };
        let exact = || all(|own, typed| own == typed);
        let loose = marks == 0 || exact().next().is_none();
        exact().chain(all(|own, typed| own != typed && (own == 0 || typed == 0)).filter(move |_| loose))
    }

    /// The likeliest root that the letters spell.
    pub fn read(&self, input: &Input) -> Option<Root> {
        let radical = |(position, &letter)| self.typed_as(letter, input.marks_at(position)).next();
        input
            .letters
            .iter()
            .enumerate()
            .map(radical)
            .collect::<Option<Root>>()
            .filter(|root| root.len() <= MAX_RADICALS)
    }

    /// Every root that the input can spell, the likeliest first.
    pub fn read_all(&self, input: &Input, spellings: &SpellingTable) -> Vec<Root> {
        let (mut roots, mut pending) = (Vec::new(), vec![(0, Root::new())]);
        while let Some((position, root)) = pending.pop() {
            if position == input.letters.len() {
                roots.push(root);
            } else if root.len() < MAX_RADICALS {
                let choices: Vec<(u8, usize)> = if input.is_latin {
                    let length = |id| {
                        Some(self.latin(id, spellings).to_ascii_lowercase())
                            .filter(|latin| input.letters[position..].starts_with(latin.as_bytes()))
                    };
                    (0..self.0.len() as u8).filter_map(|id| Some((id, length(id)?.len()))).collect()
                } else {
                    self.typed_as(input.letters[position], input.marks_at(position)).map(|id| (id, 1)).collect()
                };
                pending.extend(
                    choices
                        .into_iter()
                        .rev()
                        .map(|(id, length)| (position + length, root.iter().copied().chain([id]).collect())),
                );
            }
        }
        roots
    }

    pub fn latin<'a>(&'a self, radical: u8, spellings: &'a SpellingTable) -> &'a str {
        let symbol = &self.0[usize::from(radical)].symbol;
        spellings.find(symbol).map(|glyph| &glyph.latin).filter(|latin| !latin.is_empty()).unwrap_or(symbol)
    }

    pub fn letters(&self, root: &[u8]) -> impl Iterator<Item = char> {
        root.iter().enumerate().map(move |(position, &id)| self.letter(id, position + 1 == root.len()))
    }

    pub fn is_typed_as(&self, radical: u8, letter: u8) -> bool {
        self.0[usize::from(radical)].typed.iter().any(|typed| typed.0 == letter)
    }

    /// The form that a letter has at a word's end.
    pub fn final_form(&self, letter: char) -> char {
        self.0.iter().find(|radical| radical.letter == letter).map_or(letter, |radical| radical.last_letter)
    }

    fn letter(&self, radical: u8, is_last: bool) -> char {
        let radical = &self.0[usize::from(radical)];
        if is_last { radical.last_letter } else { radical.letter }
    }
}
