//! The smallest machines, and arcs added by hand.

use super::{Action, Arc, Machine, StateId, Symbol};
use std::fmt;

/// Why [`Machine::add_arc`] refused an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InvalidArc {
    /// One of its states belongs to another machine.
    ForeignState,
    /// [`Symbol::IDENTITY`] is on one side only, or [`Symbol::EMPTY`] is on either.
    ReservedSymbol,
    /// It has `*`, but no symbol or two unknown ones.
    StarWithoutSymbol,
}

impl fmt::Display for InvalidArc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            InvalidArc::ForeignState => "the arc has a state of another machine",
            InvalidArc::ReservedSymbol => "the arc has the identity symbol on one side only, or the empty value",
            InvalidArc::StarWithoutSymbol => "a series with `*` must be followed by a symbol, and not by `?:?`",
        })
    }
}

impl std::error::Error for InvalidArc {}

impl Machine {
    /// The language of one string. Reserved symbols other than the boundary are left out.
    pub fn string(symbols: &[Symbol]) -> Machine {
        let mut machine = Machine::over(symbols.iter().copied().filter(|symbol| symbol.is_named()).collect());
        let mut last = machine.start();
        for &symbol in symbols.iter().filter(|&&symbol| symbol >= Symbol::BOUNDARY) {
            let next = machine.add_state();
            machine.push_arc(last, Arc::plain(symbol, symbol, next));
            last = next;
        }
        machine.set_final(last, true);
        machine.into_known_minimal()
    }

    /// `?`: any one symbol.
    pub fn any_symbol() -> Machine {
        let mut machine = Machine::default();
        let end = machine.add_state();
        machine.push_arc(machine.start(), Arc::plain(Symbol::IDENTITY, Symbol::IDENTITY, end));
        machine.set_final(end, true);
        machine.into_known_minimal()
    }

    /// `?*`: every string.
    pub fn any_string() -> Machine {
        let mut machine = Machine::string(&[]);
        let start = machine.start();
        machine.push_arc(start, Arc::plain(Symbol::IDENTITY, Symbol::IDENTITY, start));
        machine.into_known_minimal()
    }

    /// Adds an arc, and its symbols to the alphabet: `?` on other arcs no longer stands for them.
    ///
    /// `*` in the actions means the lower symbol, or the upper one if the lower is ε.
    pub fn add_arc(
        &mut self,
        from: StateId,
        (upper, lower): (Symbol, Symbol),
        actions: &[Action],
        target: StateId,
    ) -> Result<(), InvalidArc> {
        if from.max(target).index() >= self.state_count() {
            return Err(InvalidArc::ForeignState);
        }
        if (upper == Symbol::IDENTITY) != (lower == Symbol::IDENTITY) || [upper, lower].contains(&Symbol::EMPTY) {
            return Err(InvalidArc::ReservedSymbol);
        }
        let arc = Arc::plain(upper, lower, target).preceded_by(actions)?;
        self.alphabet_mut().extend([upper, lower].into_iter().filter(|symbol| symbol.is_named()));
        self.push_arc(from, arc);
        Ok(())
    }
}

impl Arc {
    /// The arc with a series before its own, in which `*` is bound to the arc's symbol.
    pub(crate) fn preceded_by(&self, series: &[Action]) -> Result<Arc, InvalidArc> {
        let symbol = if self.lower == Symbol::EPSILON { self.upper } else { self.lower };
        let unclear = self.is_epsilon() || (self.upper, self.lower) == (Symbol::UNKNOWN, Symbol::UNKNOWN);
        if unclear && series.iter().any(|action| action.is_star()) {
            return Err(InvalidArc::StarWithoutSymbol);
        }
        let bound = series.iter().map(|&action| if symbol.is_wildcard() { action } else { action.resolved(symbol) });
        Ok(Arc { actions: bound.chain(self.actions.iter().copied()).collect(), ..*self })
    }
}
