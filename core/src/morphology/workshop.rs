//! Runs lemmas through the grammar: the lexicon's at startup, and unlisted ones on request.

use super::compiled::Compiled;
use super::description::{Derivation, Description};
use super::entry::{Entry, Interpreter, Recipe, field_item};
use super::lemma::Lemma;
use crate::automaton::Symbol;
use crate::runtime::{Freezer, Glyph, Network};
use std::sync::Arc;

pub(super) struct Workshop {
    pub compiled: Arc<Compiled>,
    pub interpreter: Interpreter,
    pub freezer: Freezer,
}

/// One lemma that a derivation gives.
pub(super) struct Derived {
    pub derivation: usize,
    /// Its place among the lemmas of the same derivation's name.
    pub ordinal: usize,
    text: String,
    is_stem: bool,
}

impl Derived {
    pub fn recipe<'a>(&'a self, derivation: &'a Derivation, root: &'a [u8]) -> Recipe<'a> {
        let (stem, pattern) = if self.is_stem { (&*self.text, "") } else { ("", &*self.text) };
        Recipe { stem, root, pattern, pos: derivation.pos, class: &derivation.class }
    }
}

impl Workshop {
    pub fn new(compiled: Arc<Compiled>) -> Result<Workshop, String> {
        let freezer = Freezer::new(compiled.blueprint.clone()).map_err(|error| compiled.explain(error))?;
        Ok(Workshop { interpreter: Interpreter::new(compiled.clone()), freezer, compiled })
    }

    /// At least one.
    pub fn citations(&mut self, entry: &Entry) -> Result<Vec<Vec<Glyph>>, String> {
        let citations = self.freezer.citations(&entry.lexeme).map_err(|error| self.compiled.explain(error))?;
        if citations.is_empty() {
            return Err("the grammar has no citation form for this part of speech, pattern and class".into());
        }
        Ok(citations)
    }

    /// Adds the entry's stems to the network.
    pub fn freeze(&mut self, description: &Description, entry: &mut Entry, lemma: u32) -> Result<(), String> {
        let features = description.features.show(entry.features);
        entry
            .lexeme
            .tags
            .extend(features.iter().filter_map(|(name, value)| description.tags.get(&format!("{name}={value}"))));
        match self.freezer.add(&entry.lexeme, lemma) {
            Ok(0) => Err("the grammar has no forms for this part of speech, pattern and class".into()),
            Ok(_) => Ok(()),
            Err(error) => Err(self.compiled.explain(error)),
        }
    }

    /// Drops all that was remembered along the way.
    pub fn into_network(self) -> Network {
        self.freezer.into_network()
    }

    pub fn stem_count(&self) -> u32 {
        self.freezer.network().stems.len() as u32
    }

    /// Makes an unlisted lemma, whose stems are then the network's only ones.
    pub fn improvise(
        &mut self,
        description: &Description,
        recipe: Recipe,
        pattern: Option<u32>,
    ) -> Option<(Lemma, Entry)> {
        self.freezer.clear_stems();
        let mut entry = self.interpreter.entry(description, recipe).ok()?;
        let citation = self.citations(&entry).ok()?.swap_remove(0);
        self.freeze(description, &mut entry, 0).ok()?;
        Some((Lemma { stems: 0..self.stem_count(), ..Lemma::new(recipe, &citation, pattern) }, entry))
    }

    /// The lemmas that the language derives from an entry with these class items.
    pub fn derive(&self, description: &Description, entry: &Entry, class: &str) -> Vec<Derived> {
        let mut all: Vec<Derived> = Vec::new();
        for (index, (derivation, tests)) in
            description.derivations.iter().zip(&self.compiled.derivation_tests).enumerate()
        {
            if !tests.iter().all(|test| test.passes(&entry.lexeme)) {
                continue;
            }
            let texts: Vec<(&str, bool)> = match derivation.pattern.strip_prefix('@') {
                None => vec![(&derivation.pattern, false)],
                Some(name) => (class.split_whitespace().filter_map(field_item))
                    .filter(|(field, ..)| *field == name)
                    .flat_map(|(_, is_stem, values)| values.map(move |value| (value, is_stem)))
                    .collect(),
            };
            let has_root = entry.lexeme.get(self.compiled.built_ins.count) != Symbol::EMPTY;
            for (text, is_stem) in texts.into_iter().filter(|&(_, is_stem)| is_stem || has_root) {
                let ordinal = all
                    .iter()
                    .filter(|earlier| description.derivations[earlier.derivation].name == derivation.name)
                    .count();
                all.push(Derived { derivation: index, ordinal, text: text.into(), is_stem });
            }
        }
        all
    }
}

impl Lemma {
    pub(super) fn new(recipe: Recipe, citation: &[Glyph], pattern: Option<u32>) -> Lemma {
        Lemma {
            citation: citation.into(),
            pos: recipe.pos,
            band: 0.0,
            features: Default::default(),
            root: recipe.root.into(),
            pattern,
            gloss: Box::default(),
            stems: 0..0,
            kind: None,
            file: 0,
            line: 0,
            derivation: None,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::morphology::equality_tests::sampled;

    #[test]
    fn an_unlisted_lemma_leaves_no_text_behind() {
        let language = sampled("../lexicons/he");
        let name =
            language.tables.kinds.iter().position(|(kind, _)| kind.pos.name() == "PROPN" && kind.pattern.is_none());
        let bytes_after = |middle: char| {
            language.with_workshop(|workshop| {
                language.improvise(workshop, name.unwrap() as u32, &[], &format!("סל{middle}לס")).unwrap();
                workshop.freezer.clear_stems();
                workshop.freezer.network().texts.bytes()
            })
        };
        let bytes = Vec::from_iter("זטצקש".chars().map(|middle| bytes_after(middle).unwrap()));
        assert_eq!(bytes, [bytes[0]; 5]);
    }
}
