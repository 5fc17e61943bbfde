use super::morphotactics::Morphotactics;
use super::network::Glyph;
use super::rule::Rule;
use crate::automaton::Symbol;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// All that a network is made from, but for the lexicon.
pub(crate) struct Blueprint {
    pub words: Morphotactics,
    pub lemma: Morphotactics,
    pub rules: Arc<[Rule]>,
    pub glyphs: FxHashMap<Symbol, Glyph>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FreezeError {
    /// The rules leave a symbol that has no glyph.
    Unspelled(Symbol),
    TooManyPaths,
}

impl Blueprint {
    pub(super) fn spell(&self, symbols: &[Symbol]) -> Result<SmallVec<[Glyph; 32]>, FreezeError> {
        let mut glyphs = SmallVec::new();
        for symbol in symbols {
            glyphs.push(*self.glyphs.get(symbol).ok_or(FreezeError::Unspelled(*symbol))?);
        }
        Ok(glyphs)
    }
}
