//! A lexeme's forms by the reference simulator alone, which the frozen network must equal.

use super::blueprint::Blueprint;
use super::morphotactics::{Label, Lexeme};
use super::network::{Glyph, Tag};
use crate::automaton::{Action, Machine, Symbol};
use std::collections::{BTreeMap, BTreeSet};

impl Blueprint {
    /// Each tag sequence of the lexeme, with its underlying strings.
    pub fn reference_words(&self, lexeme: &Lexeme) -> BTreeMap<Vec<Tag>, Vec<Vec<Symbol>>> {
        let words = &self.words.machine;
        let mut labels = BTreeMap::new();
        let mut spliced = Machine::default();
        let states: Vec<_> = words.states().map(|_| spliced.add_state()).collect();
        let writes: Vec<_> = lexeme.registers.iter().map(|&(register, value)| Action::Write(register, value)).collect();
        let nothing = (Symbol::EPSILON, Symbol::EPSILON);
        spliced.add_arc(spliced.start(), nothing, &writes, states[words.start().index()]).unwrap();
        for state in words.states() {
            spliced.set_final(states[state.index()], words.is_final(state));
            for (arc, known) in words.arcs(state).iter().zip(self.words.arcs(state)) {
                labels.insert(arc.lower, known.label);
                let (from, to) = (states[state.index()], states[arc.target.index()]);
                if !matches!(known.label, Label::Hole(_)) {
                    spliced.add_arc(from, (Symbol::EPSILON, arc.lower), &arc.actions, to).unwrap();
                }
                for (_, filler) in lexeme.fillers.iter().filter(|(hole, _)| *hole == arc.lower) {
                    let end = filler.iter().fold(from, |last, &symbol| {
                        let next = spliced.add_state();
                        spliced.add_arc(last, (Symbol::EPSILON, symbol), &[], next).unwrap();
                        next
                    });
                    spliced.add_arc(end, nothing, &arc.actions, to).unwrap();
                }
            }
        }
        let mut by_tags: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for word in spliced.apply_down(&[]).unwrap() {
            let tag = |symbol: &Symbol| labels.get(symbol).and_then(Label::tag);
            let letters = word.iter().copied().filter(|symbol| tag(symbol).is_none()).collect();
            by_tags.entry(word.iter().filter_map(tag).collect()).or_default().push(letters);
        }
        by_tags
    }

    /// What the rules, applied one after another, make of the strings.
    pub fn reference_surface(&self, underlying: &[Vec<Symbol>]) -> BTreeSet<Vec<Glyph>> {
        let surface = self.rules.iter().fold(underlying.to_vec(), |strings, rule| {
            strings.iter().flat_map(|string| rule.machine().apply_down(string).unwrap()).collect()
        });
        surface.iter().map(|symbols| symbols.iter().map(|symbol| self.glyphs[symbol]).collect()).collect()
    }
}
