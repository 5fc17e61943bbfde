//! What a series of actions does, whichever way it is written.

use super::{Budget, OpError};
use crate::automaton::{Action, Machine, Register, Symbol};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// `*` as a value. In a machine from [`with_values_in_alphabet`] it differs from every other value.
pub(super) const STAR: Symbol = Symbol::UNKNOWN;

/// The same machine, in which no `?` matches a symbol that an action names, if it has `*`.
pub(super) fn with_values_in_alphabet<'a>(
    machine: &'a Machine,
    budget: Budget,
    operation: &'static str,
) -> Result<Cow<'a, Machine>, OpError> {
    if !machine.all_actions().any(Action::is_star) {
        return Ok(Cow::Borrowed(machine));
    }
    let mut alphabet = machine.alphabet().clone();
    alphabet.extend(machine.all_actions().filter_map(Action::value).filter(|value| value.is_named()));
    budget.meter(operation).spend(machine.widening_cost(&alphabet))?;
    Ok(machine.widened(&alphabet))
}

/// What a series needs of one register before it starts, and what it leaves there.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Effect {
    pub required: Option<Symbol>,
    /// Empty if a value is required.
    pub excluded: BTreeSet<Symbol>,
    /// Never the required value.
    pub written: Option<Symbol>,
}

pub(super) type Effects = BTreeMap<Register, Effect>;

impl Effect {
    /// Whether no content of the register lets both pass.
    pub fn contradicts(&self, other: &Effect) -> bool {
        match (self.required, other.required) {
            (Some(one), Some(another)) => one != another,
            (Some(value), None) => other.excluded.contains(&value),
            (None, Some(value)) => self.excluded.contains(&value),
            (None, None) => false,
        }
    }

    /// Adds an action at the end, and returns whether the series can still pass.
    fn append(&mut self, action: Action) -> bool {
        let value = action.value().unwrap_or(STAR);
        if action.is_write() {
            self.written = Some(value).filter(|_| self.required != Some(value));
            return true;
        }
        let negated = matches!(action, Action::ReadNot(..));
        if let Some(known) = self.written.or(self.required) {
            return (known == value) != negated;
        }
        if negated {
            self.excluded.insert(value);
            return true;
        }
        self.required = Some(value);
        !std::mem::take(&mut self.excluded).contains(&value)
    }
}

/// The effect on each register; none if no contents let the series pass.
pub(super) fn effects(series: impl IntoIterator<Item = Action>) -> Option<Effects> {
    let mut effects = Effects::new();
    series.into_iter().all(|action| effects.entry(action.register()).or_default().append(action)).then_some(effects)
}

/// The shortest series with the same effect, in the order of the registers; none if it can never pass.
pub(super) fn shortest(series: impl IntoIterator<Item = Action>) -> Option<Box<[Action]>> {
    let mut actions = Vec::new();
    for (register, effect) in effects(series)? {
        actions.extend(effect.required.map(|value| read(register, value)));
        actions.extend(effect.excluded.iter().map(|&value| Action::ReadNot(register, value)));
        actions.extend(effect.written.map(|value| write(register, value)));
    }
    Some(actions.into())
}

pub(super) fn read(register: Register, value: Symbol) -> Action {
    if value == STAR { Action::Compare(register) } else { Action::Read(register, value) }
}

pub(super) fn write(register: Register, value: Symbol) -> Action {
    if value == STAR { Action::Copy(register) } else { Action::Write(register, value) }
}
