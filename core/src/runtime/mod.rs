//! The network that answers requests, and its lazy construction.
//!
//! A word grammar ([`Morphotactics`]) is composed with a rule [`Cascade`] only along the paths that a
//! lexicon line licenses. The [`Freezer`] keeps the result as a [`Network`] with three kinds of arcs:
//! prefixes that write registers, stems that name their lemma, and suffixes that read the registers.
//! An [`Index`] and a [`Trie`] find the arcs that fit an input.

mod affix_table;
mod blueprint;
mod cascade;
mod composition;
mod freezer;
mod heads;
mod index;
mod morphotactics;
mod network;
mod pool;
mod prefix_sets;
#[cfg(test)]
mod reference;
mod rule;
mod stage;
mod stem_table;
mod suffix_graph;
mod template;
mod texts;
mod trie;

pub(crate) use blueprint::{Blueprint, FreezeError};
pub(crate) use cascade::Cascade;
pub(crate) use freezer::Freezer;
pub(crate) use index::{Index, Written};
pub(crate) use morphotactics::{Lexeme, Morphotactics, Vocabulary};
pub(crate) use network::{Affix, Glyph, Match, Network, Path, Stem, StemLabel, Tag};
pub(crate) use rule::Rule;
pub(crate) use trie::Trie;
