//! What a built language knows about its lemmas, beside their forms.

use super::features::{FeatureBits, Pos};
use super::roots::Root;
use crate::runtime::{Glyph, Index, Network};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use std::ops::Range;

/// The fields that every reading needs come first, in one cache line.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[repr(C, align(64))]
pub(super) struct Lemma {
    pub citation: SmallVec<[Glyph; 24]>,
    /// Those that all its forms have.
    pub features: FeatureBits,
    pub band: f32,
    pub pos: Pos,
    pub pattern: Option<u32>,
    pub stems: Range<u32>,
    pub root: Root,
    pub gloss: Box<str>,
    /// `None` if it is irregular.
    pub kind: Option<u32>,
    /// The line that it is on or is derived from, and that lexicon's place among the source's.
    pub file: u32,
    pub line: u32,
    /// The derivation that made it, and its place among those of the same name.
    pub derivation: Option<(u16, u16)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Pattern {
    /// As the pattern column has it.
    pub cell: String,
    pub printed: String,
    pub latin: String,
}

/// A regular way to inflect, which an unlisted root or stem may have as well.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Kind {
    pub pattern: Option<u32>,
    pub pos: Pos,
    pub class: String,
}

/// All that building a language makes of its grammar and lexicons.
#[derive(Serialize, Deserialize)]
pub(super) struct Tables {
    pub network: Network,
    /// Of the spellings without rare variants.
    pub index: Index,
    pub lemmas: Vec<Lemma>,
    pub patterns: Vec<Pattern>,
    /// Each with the number of lemmas that have it.
    pub kinds: Vec<(Kind, u32)>,
    /// Pairs of a lemma and one derived from it, in order.
    pub derived: Vec<(u32, u32)>,
    pub gaps: Vec<FeatureBits>,
    pub register_count: usize,
}
