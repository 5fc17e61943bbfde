//! What is allowed in a grammar, but seldom meant.

use super::{Grammar, GrammarError};
use crate::sequential::{LazyTransducer, Refusal};

impl Grammar {
    /// A warning, with a witness, for each rule without `(->)` that gives some input two outputs.
    pub fn warnings(&self) -> Vec<GrammarError> {
        let mut warnings = Vec::new();
        for (position, rule) in &self.obligatory_rules {
            let lazy = LazyTransducer::from_machine(rule, self.budget).map_err(Refusal::from);
            let message = match lazy.and_then(|lazy| lazy.test_functionality(self.budget)) {
                Ok(()) => continue,
                Err(Refusal::Ambiguous(ambiguity)) => {
                    format!("the obligatory rule has two outputs: {}", ambiguity.describe(&self.symbols))
                }
                Err(refusal) => format!("cannot tell whether the rule has two outputs: {refusal}"),
            };
            // A rule in a function is compiled at each call.
            if !warnings.iter().any(|warning: &GrammarError| warning.is_at(position)) {
                warnings.push(position.error(format!("warning: {message}")));
            }
        }
        warnings
    }
}
