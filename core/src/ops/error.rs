use crate::automaton::{Machine, Symbol, joint_alphabet};
use std::collections::BTreeSet;
use std::fmt;

/// How much an operation may build: about one unit for each state and arc, and for each member of a
/// set of states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(usize);

impl Budget {
    /// A budget of so many units.
    pub const fn new(units: usize) -> Budget {
        Budget(units)
    }

    pub(crate) fn at_most(self, units: usize) -> Budget {
        Budget(self.0.min(units))
    }

    /// The alphabet of all operands, if spelling out their `?` over it fits the budget.
    pub(crate) fn joint_alphabet(
        self,
        operation: &'static str,
        operands: &[&Machine],
    ) -> Result<BTreeSet<Symbol>, OpError> {
        let alphabet = joint_alphabet(operands.iter().copied());
        let mut meter = self.meter(operation);
        operands.iter().try_for_each(|operand| meter.spend(operand.widening_cost(&alphabet)))?;
        Ok(alphabet)
    }

    pub(crate) fn meter(self, operation: &'static str) -> Meter {
        Meter { operation, limit: self.0, spent: 0 }
    }
}

impl Default for Budget {
    /// Three million units, which run out within seconds.
    fn default() -> Self {
        Budget(3_000_000)
    }
}

/// What one operation has spent of its budget.
pub(crate) struct Meter {
    operation: &'static str,
    limit: usize,
    spent: usize,
}

impl Meter {
    pub fn spend(&mut self, units: usize) -> Result<(), OpError> {
        self.spent = self.spent.saturating_add(units);
        self.afford(0)
    }

    /// Fails if so many more units would be too many.
    pub fn afford(&self, units: usize) -> Result<(), OpError> {
        if self.spent.saturating_add(units) > self.limit {
            return Err(OpError { operation: self.operation, cause: Cause::OverBudget(self.limit) });
        }
        Ok(())
    }
}

/// An operation that went over its budget, or is not defined for its operands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OpError {
    operation: &'static str,
    cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause {
    OverBudget(usize),
    Refused(String),
}

impl OpError {
    pub(crate) fn refused(operation: &'static str, reason: impl ToString) -> OpError {
        OpError { operation, cause: Cause::Refused(reason.to_string()) }
    }

    /// The same failure, blamed on the operation that this one was a step of.
    pub(crate) fn within(self, operation: &'static str) -> OpError {
        OpError { operation, ..self }
    }

    /// The name of the operation that failed, such as `determinization`.
    pub fn operation(&self) -> &str {
        self.operation
    }

    /// Whether a larger budget might have helped.
    pub fn is_over_budget(&self) -> bool {
        matches!(self.cause, Cause::OverBudget(_))
    }
}

impl fmt::Display for OpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.cause {
            Cause::OverBudget(limit) => {
                write!(f, "{} needs more than its budget of {limit} states and arcs", self.operation)
            }
            Cause::Refused(reason) => write!(f, "{}: {reason}", self.operation),
        }
    }
}

impl std::error::Error for OpError {}
