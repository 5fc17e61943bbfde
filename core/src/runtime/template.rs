//! The stems of an inflection class, with their holes still open.

use super::blueprint::FreezeError;
use super::cascade::Symbols;
use super::morphotactics::{Label, Lexeme, Morphotactics};
use super::network::Tag;
use super::prefix_sets::{EMPTY, PrefixSets};
use super::suffix_graph::{DEAD, SuffixGraph};
use crate::automaton::Symbol;
use smallvec::{SmallVec, smallvec};

const MAX_FILLINGS: usize = 256;

/// A stem between a set of prefixes and a graph of suffixes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Between<T> {
    pub stem: T,
    pub prefixes: u32,
    pub suffixes: u32,
}

/// Its letters and holes, and its tags.
pub(super) type Template = Between<(Box<[Label]>, Box<[Tag]>)>;

/// The affixes of all stems.
pub(super) struct Surroundings {
    pub prefixes: PrefixSets,
    pub suffixes: SuffixGraph,
}

impl Surroundings {
    /// The templates of the lexemes that start with these registers.
    pub fn templates(&mut self, grammar: &Morphotactics, registers: &[Symbol]) -> Result<Vec<Template>, FreezeError> {
        let mut templates = Vec::new();
        for entry in self.prefixes.entries().to_vec() {
            for (exit, stem) in grammar.stems(entry, registers).ok_or(FreezeError::TooManyPaths)? {
                let suffixes = self.suffixes.underlying(grammar, exit, &stem.registers);
                let prefixes = self.prefixes.passing(entry, stem.conditions);
                if suffixes != DEAD && prefixes != EMPTY {
                    let is_written = |label: &Label| matches!(label, Label::Letter(_) | Label::Hole(_));
                    let written = stem.labels.iter().copied().filter(is_written).collect();
                    let tags = stem.labels.iter().filter_map(Label::tag).collect();
                    templates.push(Template { stem: (written, tags), prefixes, suffixes });
                }
            }
        }
        self.merge(&mut templates);
        Ok(templates)
    }

    /// Makes one of the equal stems that have the same prefixes, and then of those with the same suffixes.
    #[inline]
    pub fn merge<T: Ord>(&mut self, items: &mut Vec<Between<T>>) {
        if items.len() < 2 {
            return;
        }
        items.sort_unstable();
        items.dedup_by(|later, first| {
            let is_alike = later.prefixes == first.prefixes && later.stem == first.stem;
            if is_alike {
                first.suffixes = self.suffixes.unite(first.suffixes, later.suffixes);
            }
            is_alike
        });
        items.sort_unstable_by(|a, b| (a.suffixes, &a.stem).cmp(&(b.suffixes, &b.stem)));
        items.dedup_by(|later, first| {
            let is_alike = later.suffixes == first.suffixes && later.stem == first.stem;
            if is_alike {
                first.prefixes = self.prefixes.unite(first.prefixes, later.prefixes);
            }
            is_alike
        });
    }
}

/// The underlying strings of a path, for each way to fill its holes.
pub(super) fn fill(labels: &[Label], lexeme: &Lexeme) -> Result<SmallVec<[Symbols; 1]>, FreezeError> {
    let mut strings: SmallVec<[Symbols; 1]> = smallvec![Symbols::new()];
    for label in labels {
        match *label {
            Label::Letter(symbol) => strings.iter_mut().for_each(|string| string.push(symbol)),
            Label::Hole(hole) => {
                let mut fillers = lexeme.fillers.iter().filter(|(name, _)| *name == hole).map(|(_, filler)| filler);
                let (Some(first), count) = (fillers.next(), strings.len()) else { return Ok(SmallVec::new()) };
                for filler in fillers {
                    for position in 0..count {
                        strings.push(strings[position].iter().chain(filler).copied().collect());
                    }
                    if strings.len() > MAX_FILLINGS {
                        return Err(FreezeError::TooManyPaths);
                    }
                }
                strings[..count].iter_mut().for_each(|string| string.extend_from_slice(first));
            }
            Label::Nothing | Label::Tag(_) => {}
        }
    }
    Ok(strings)
}
