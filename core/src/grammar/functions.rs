//! Calls of the grammar's own functions, and of the built-in ones.

use super::definitions::Shared;
use super::error::Position;
use super::evaluator::{Evaluated, Evaluator};
use super::syntax::Expression;
use crate::automaton::Machine;
use crate::ops::{self, OpError};

type Builtin = fn(&mut Evaluator, &[Shared]) -> Result<Machine, OpError>;

/// Each with the number of its arguments.
const BUILTINS: &[(&str, usize, Builtin)] = &[
    ("splice", 2, |e, x| ops::splice(&x[0], &x[1], e.symbols, e.registers, e.budget)),
    ("splicerel", 2, |e, x| ops::splice_relation(&x[0], &x[1], e.symbols, e.registers, e.budget)),
    ("circumfix", 2, |e, x| ops::circumfix(&x[0], &x[1], e.symbols, e.registers, e.budget)),
    ("local", 1, |e, x| Ok(ops::localize(&x[0], e.registers))),
    ("expand", 1, |e, x| ops::expand(&x[0], e.budget)),
];

impl Evaluator<'_> {
    pub fn call(&mut self, name: &str, arguments: &[Expression], position: &Position) -> Evaluated {
        let values = |evaluator: &mut Self, wanted: usize| {
            if wanted != arguments.len() {
                let plural = if wanted == 1 { "" } else { "s" };
                return Err(
                    position.error(format!("`{name}` takes {wanted} argument{plural}, not {}", arguments.len()))
                );
            }
            arguments.iter().map(|argument| evaluator.simplified(argument)).collect::<Evaluated<Vec<_>>>()
        };
        if let Some((parameters, body)) = self.definitions.function(name, self.moment) {
            let bound = parameters.iter().map(String::as_str).zip(values(self, parameters.len())?).collect();
            let outer = std::mem::replace(&mut self.arguments, bound);
            let result = self.evaluate(body);
            self.arguments = outer;
            return result;
        }
        let Some(&(_, arity, builtin)) = BUILTINS.iter().find(|(builtin, ..)| *builtin == name) else {
            return Err(
                position.error(format!("there is no function `{name}`; for an optional part, put a space before `(`"))
            );
        };
        let values = values(self, arity)?;
        position.blame(builtin(self, &values)).map(Shared::new)
    }
}
