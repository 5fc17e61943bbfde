//! Keeping the registers of two machines apart.

use crate::automaton::{Action, Arc, Machine, Register, RegisterTable, Symbol};
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

/// The same machine on fresh registers, which it empties whenever it is entered.
///
/// It then denotes the same relation wherever it stands. Concatenation and closure of localized
/// operands are those of the thesis.
pub fn localize(machine: &Machine, registers: &mut RegisterTable) -> Machine {
    renamed(machine, &machine.registers(), registers).into_owned()
}

/// Makes two machines fit to run side by side. A register that both use and either writes stays
/// with its writer, the left one if both write it; the other gets a fresh one in its place.
pub(super) fn separate<'a>(
    left: &'a Machine,
    right: &'a Machine,
    registers: &mut RegisterTable,
) -> (Cow<'a, Machine>, Cow<'a, Machine>) {
    let lost_by_right = &written(left) & &right.registers();
    let lost_by_left = &(&written(right) & &left.registers()) - &lost_by_right;
    (renamed(left, &lost_by_left, registers), renamed(right, &lost_by_right, registers))
}

/// The registers that some arc writes.
pub(crate) fn written(machine: &Machine) -> BTreeSet<Register> {
    machine.all_actions().filter(|action| action.is_write()).map(Action::register).collect()
}

pub(super) fn renamed<'a>(
    machine: &'a Machine,
    chosen: &BTreeSet<Register>,
    registers: &mut RegisterTable,
) -> Cow<'a, Machine> {
    if chosen.is_empty() {
        return Cow::Borrowed(machine);
    }
    let fresh: BTreeMap<Register, Register> = chosen.iter().map(|&old| (old, registers.fresh("local"))).collect();
    let mut result = machine.clone();
    for action in result.all_arcs_mut().flat_map(|arc| &mut arc.actions) {
        if let Some(&register) = fresh.get(&action.register()) {
            *action = action.on(register);
        }
    }
    let emptying: Vec<Action> = fresh.values().map(|&register| Action::Write(register, Symbol::EMPTY)).collect();
    let start = result.add_state();
    result.push_arc(start, Arc::epsilon(&emptying, machine.start()));
    result.set_start(start);
    Cow::Owned(result)
}
