//! What a lexicon line means: the registers that it sets and the holes that it fills.

use super::alphabet::Input;
use super::compiled::{Compiled, LEMMA_FIELD};
use super::description::Description;
use super::error::unknown;
use super::features::{FeatureBits, Pos};
use super::lexicon::{Column, Complaint};
use super::roots::{MAX_RADICALS, Root};
use super::spelling::resolve_repeats;
use crate::automaton::Symbol;
use crate::runtime::{Cascade, Lexeme};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::sync::Arc;

const MAX_STEM_CHARACTERS: usize = 100;

type Symbols = SmallVec<[Symbol; 12]>;

/// A lemma as a line, a derivation or a guess gives it.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    /// The whole stem, where there is no pattern.
    pub stem: &'a str,
    pub root: &'a [u8],
    pub pattern: &'a str,
    pub pos: Pos,
    pub class: &'a str,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    NewLemma,
    Also,
    Instead,
}

#[derive(Default)]
pub(super) struct Entry {
    pub lexeme: Lexeme,
    pub role: Role,
    pub features: FeatureBits,
    pub gaps: Vec<FeatureBits>,
    /// It has something that another root could not share: a stem, a feature or a gap.
    pub is_irregular: bool,
}

/// A class item that gives a field: its name, whether the values are whole stems, and the values.
pub(super) fn field_item(item: &str) -> Option<(&str, bool, impl Iterator<Item = &str>)> {
    let position = item.find([':', '='])?;
    Some((&item[..position], item[position..].starts_with(':'), item[position + 1..].split(',')))
}

pub(super) fn read_root(description: &Description, text: &str) -> Result<Root, Complaint> {
    let mut input = Input::default();
    if text.is_empty() {
        return Ok(Root::new());
    }
    let root = description.alphabet.read(text, &mut input).then(|| description.radicals.read(&input)).flatten();
    root.ok_or_else(|| {
        (Column::Root, format!("`{text}` is no root: write up to {MAX_RADICALS} radicals without separators, or `-`"))
    })
}

pub(super) struct Interpreter {
    compiled: Arc<Compiled>,
    read: Cascade,
    patterns: FxHashMap<String, Result<Symbols, String>>,
}

impl Interpreter {
    pub fn new(compiled: Arc<Compiled>) -> Interpreter {
        Interpreter { read: Cascade::new(compiled.read.clone()), compiled, patterns: FxHashMap::default() }
    }

    pub fn entry(&mut self, description: &Description, recipe: Recipe) -> Result<Entry, Complaint> {
        let compiled = self.compiled.clone();
        let mut entry = Entry { lexeme: self.lexeme_of_root(recipe), ..Entry::default() };
        let named = description.named_pattern(recipe.pattern);
        let shared_items = named.iter().flat_map(|pattern| &pattern.items).map(String::as_str);
        let sets_lemma = |item: &str| field_item(item).is_some_and(|(field, ..)| field == LEMMA_FIELD);
        let own_lemma = recipe.class.split_whitespace().any(sets_lemma);
        for item in shared_items.filter(|item| !(own_lemma && sets_lemma(item))) {
            self.apply(description, item, recipe.root, &mut entry).map_err(|message| (Column::Pattern, message))?;
        }
        entry.is_irregular = false;
        for item in recipe.class.split_whitespace() {
            self.apply(description, item, recipe.root, &mut entry).map_err(|message| (Column::Class, message))?;
        }

        let (_, hole) = compiled.fields[LEMMA_FIELD];
        if !recipe.pattern.is_empty() {
            if named.is_none() && recipe.pattern.is_ascii() {
                let names = description.patterns.iter().map(|pattern| pattern.names[0].as_str());
                return Err((Column::Pattern, unknown("pattern name", recipe.pattern, names)));
            }
            if recipe.root.is_empty() {
                return Err((Column::Root, "a pattern needs a root; write `-` for both to give a whole stem".into()));
            }
            let name = named.and_then(|pattern| compiled.symbols.get(&pattern.names[0]));
            entry.lexeme.set(compiled.built_ins.pattern, name.unwrap_or(compiled.built_ins.spliced));
        }
        if entry.lexeme.fillers.iter().all(|(filled, _)| *filled != hole) {
            let stem = match named {
                // A verb's name stands for templates of the grammar, which may take roots of any length.
                Some(pattern) => self.splice(description, &pattern.printed, recipe.root).ok(),
                None if recipe.pattern.is_empty() => {
                    Some(self.read(description, recipe.stem).map_err(|message| (Column::Lemma, message))?)
                }
                None => Some(
                    self.splice(description, recipe.pattern, recipe.root)
                        .map_err(|message| (Column::Pattern, message))?,
                ),
            };
            entry.lexeme.fillers.extend(stem.map(|stem| (hole, stem)));
        }
        Ok(entry)
    }

    fn lexeme_of_root(&self, Recipe { root, pos, .. }: Recipe) -> Lexeme {
        let Compiled { built_ins, symbols, radicals, .. } = &*self.compiled;
        let mut lexeme = Lexeme::default();
        lexeme.registers.extend(symbols.get(pos.name()).map(|pos| (built_ins.pos, pos)));
        for (&(register, hole), &radical) in built_ins.radicals.iter().zip(root) {
            lexeme.registers.push((register, radicals[usize::from(radical)]));
            lexeme.fillers.push((hole, smallvec![radicals[usize::from(radical)]]));
        }
        if let Some(&last) = root.last() {
            lexeme.registers.push((built_ins.last, radicals[usize::from(last)]));
            lexeme.registers.push((built_ins.count, built_ins.counts[root.len()]));
        }
        if matches!(root, [.., a, b] if a == b) {
            lexeme.registers.push((built_ins.twin, built_ins.yes));
        }
        lexeme
    }

    fn apply(&mut self, description: &Description, item: &str, root: &[u8], entry: &mut Entry) -> Result<(), String> {
        if let Some(&(register, value)) = self.compiled.classes.get(item) {
            entry.lexeme.set(register, value);
            return Ok(());
        }
        match field_item(item) {
            None if item == "also" => entry.role = Role::Also,
            None if item == "instead" => entry.role = Role::Instead,
            None => return Err(unknown("class", item, description.classes.iter().map(|(value, _)| value.as_str()))),
            Some(("no", true, _)) => {
                entry.gaps.push(description.features.parse(&item["no:".len()..])?);
                entry.is_irregular = true;
            }
            Some((field, are_stems, values)) => match self.compiled.fields.get(field) {
                Some(&(register, hole)) => {
                    entry.lexeme.set(register, self.compiled.built_ins.yes);
                    entry.is_irregular |= are_stems;
                    for value in values {
                        let stem = if are_stems {
                            self.read(description, value)
                        } else {
                            self.splice(description, value, root)
                        };
                        entry.lexeme.fillers.push((hole, stem?));
                    }
                }
                None if field.starts_with(char::is_uppercase) => {
                    entry.features = entry.features.with(description.features.parse(item)?);
                    entry.is_irregular = true;
                }
                None => {
                    return Err(unknown(
                        "field",
                        field,
                        description.fields.iter().map(String::as_str).chain([LEMMA_FIELD]),
                    ));
                }
            },
        }
        Ok(())
    }

    /// The underlying symbols of a stem as the lexicon writes it.
    fn read(&mut self, description: &Description, text: &str) -> Result<Symbols, String> {
        let characters = (description.alphabet.in_declared_order(text)).map_err(|stray| {
            format!("`{text}` has {stray:?}, which is no letter or vowel mark of {}", description.name)
        })?;
        if !(1..=MAX_STEM_CHARACTERS).contains(&characters.len()) {
            return Err(format!("a stem or pattern has 1 to {MAX_STEM_CHARACTERS} characters"));
        }
        let symbol = |character: &char| self.compiled.symbols.get(character.encode_utf8(&mut [0; 4]));
        let input: Vec<Symbol> = characters.iter().filter_map(symbol).collect();
        match &self.read.apply(&input)[..] {
            [symbols] => Ok(Symbols::from_slice(symbols)),
            outputs => {
                Err(format!("the grammar has {} ways to read `{text}`, not one; check its vowel marks", outputs.len()))
            }
        }
    }

    fn read_pattern(&mut self, description: &Description, pattern: &str) -> Result<Symbols, String> {
        if let Some(known) = self.patterns.get(pattern) {
            return known.clone();
        }
        let symbols = self.read(description, pattern);
        self.patterns.insert(pattern.into(), symbols.clone());
        symbols
    }

    fn splice(&mut self, description: &Description, pattern: &str, root: &[u8]) -> Result<Symbols, String> {
        let mut symbols = self.read_pattern(description, pattern)?;
        let Compiled { slots, radicals, .. } = &*self.compiled;
        let slot_count = symbols.iter().filter(|symbol| slots.contains(symbol)).count();
        if slot_count == 0 || (root.len() != slots.len() && root.len() != slot_count) {
            let count = root.len();
            return Err(format!(
                "`{pattern}` has {slot_count} slots, and the root has {count} radicals; a whole stem is written FIELD:STEM"
            ));
        }
        let mut filled = 0;
        for symbol in &mut symbols {
            if let Some(slot) = slots.iter().position(|slot| slot == symbol) {
                *symbol = radicals[usize::from(root[if root.len() == slots.len() { slot } else { filled }])];
                filled += 1;
            }
        }
        Ok(symbols)
    }

    /// A pattern in Latin script, with `□` for its slots.
    pub fn latin_pattern(&mut self, description: &Description, pattern: &str) -> Option<String> {
        let symbols = self.read_pattern(description, pattern).ok()?;
        let spelling = |symbol: &Symbol| match description.spellings.find(self.compiled.symbols.name(*symbol)) {
            _ if self.compiled.slots.contains(symbol) => "□",
            glyph => glyph.map_or("", |glyph| &glyph.latin),
        };
        Some(resolve_repeats(symbols.iter().map(spelling)).collect())
    }
}
