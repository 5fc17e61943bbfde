//! Checking `example` and `counterexample` statements.

use super::definitions::Moment;
use super::error::Position;
use super::evaluator::{Evaluated, Evaluator};
use super::syntax::Expression;
use crate::automaton::Symbol;
use crate::ops;
use std::collections::BTreeSet;

type Strings = BTreeSet<Vec<Symbol>>;

/// How many strings a message shows, and how many may pass from one rule to the next.
const MAX_SHOWN: usize = 8;
const MAX_STRINGS: usize = 100_000;

#[derive(Clone, Debug)]
pub(super) struct Example {
    pub position: Position,
    pub moment: Moment,
    pub is_counterexample: bool,
    pub rule: String,
    pub input: Expression,
    pub output: Expression,
}

impl Example {
    pub fn check(&self, mut evaluator: Evaluator) -> Evaluated<()> {
        evaluator.moment = self.moment;
        let (input, expected) = (strings(&mut evaluator, &self.input)?, strings(&mut evaluator, &self.output)?);
        if input.is_empty() {
            return Err(self.input.position.error("the example has no input"));
        }
        let mut found = input.clone();
        for (name, rule) in evaluator.definitions.rules(&self.rule, self.moment).unwrap_or_default() {
            let mut outputs = Strings::new();
            for string in &found {
                outputs.extend(
                    rule.apply_down(string).map_err(|error| self.position.error(format!("in `{name}`, {error}")))?,
                );
                if outputs.len() > MAX_STRINGS {
                    return Err(self.position.error(format!("`{name}` gives more than {MAX_STRINGS} strings")));
                }
            }
            found = outputs;
        }
        let show = |strings: &Strings| {
            let spell = |string: &Vec<Symbol>| {
                format!(
                    "[{}]",
                    string.iter().map(|&symbol| evaluator.symbols.name(symbol)).collect::<Vec<_>>().join(" ")
                )
            };
            let mut shown: Vec<String> = strings.iter().take(MAX_SHOWN).map(spell).collect();
            shown.extend((strings.len() > MAX_SHOWN).then(|| "…".into()));
            if shown.is_empty() { "nothing".into() } else { shown.join(" | ") }
        };
        let rule = &self.rule;
        match self.is_counterexample {
            true if !found.is_disjoint(&expected) => Err(self.position.error(format!(
                "`{rule}` turns {} into {}, which it must not",
                show(&input),
                show(&(&found & &expected))
            ))),
            false if found != expected => Err(self.position.error(format!(
                "`{rule}` turns {} into {}, not {}",
                show(&input),
                show(&found),
                show(&expected)
            ))),
            _ => Ok(()),
        }
    }
}

fn strings(evaluator: &mut Evaluator, expression: &Expression) -> Evaluated<Strings> {
    let machine = evaluator.simplified(expression)?;
    if !machine.is_automaton() || machine.all_arcs().any(|arc| arc.has_wildcard()) {
        return Err(expression.position.error("an example needs plain strings, without `:` or `?`"));
    }
    let pairs = expression.position.blame(ops::pairs(&machine, evaluator.budget))?;
    Ok(pairs.into_iter().map(|(upper, _)| upper).collect())
}
