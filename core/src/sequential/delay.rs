//! How far two runs on one input are apart: the thesis's residue (section 4.3).

use super::graph::{Step, Word, common_prefix_length, cost, joined};
use crate::automaton::Symbol;

/// Two outputs without their common prefix. In the free group, `first⁻¹ second`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Delay {
    first: Word,
    second: Word,
}

/// A symbol of the free group, and whether it is inverted.
type Generator = (Symbol, bool);

impl Delay {
    pub fn between(first: &[Symbol], second: &[Symbol]) -> Delay {
        let common = common_prefix_length(first, second);
        Delay { first: first[common..].into(), second: second[common..].into() }
    }

    pub fn after(&self, [first, second]: [&Step; 2]) -> Delay {
        Delay::between(&joined(&self.first, &first.output), &joined(&self.second, &second.output))
    }

    /// Whether both outputs are the same once these are written too.
    pub fn is_settled_by(&self, first: &[Symbol], second: &[Symbol]) -> bool {
        joined(&self.first, first) == joined(&self.second, second)
    }

    pub fn cost(&self) -> usize {
        cost(&self.first) + cost(&self.second) - 1
    }

    /// Whether every cycle that keeps two different delays keeps this one too (corollary 4.9).
    pub fn is_in_line_with(&self, one: &Delay, other: &Delay) -> bool {
        let from_one =
            |delay: &Delay| product(&generators(&one.second, &one.first), &generators(&delay.first, &delay.second));
        let (known, new) = (from_one(other), from_one(self));
        product(&known, &new) == product(&new, &known)
    }
}

fn generators(inverted: &[Symbol], plain: &[Symbol]) -> Vec<Generator> {
    inverted.iter().rev().map(|&symbol| (symbol, true)).chain(plain.iter().map(|&symbol| (symbol, false))).collect()
}

fn product(left: &[Generator], right: &[Generator]) -> Vec<Generator> {
    let cancelled = left.iter().rev().zip(right).take_while(|(a, b)| a.0 == b.0 && a.1 != b.1).count();
    [&left[..left.len() - cancelled], &right[cancelled..]].concat()
}
