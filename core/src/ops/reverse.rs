//! Reversal without expansion. Backwards, a read comes before its write: so a read leaves a demand
//! in a register, and a write must meet what has been demanded.

use super::effect::{Effect, STAR, effects, read, shortest, with_values_in_alphabet, write};
use super::{Budget, OpError};
use crate::automaton::{Action, Arc, Machine, Register, RegisterTable, StateId, Symbol, SymbolTable};
use std::collections::BTreeMap;

const OPERATION: &str = "reversal";

/// With more alternatives than this, an arc hands the rest to ε-arcs, so that they add up and do not multiply.
const MAX_PARALLEL: usize = 4;

/// The series among which a run chooses one.
type Choice = Vec<Box<[Action]>>;

/// `A.r`: every string backwards. The result has fresh registers, and grows in proportion to the operand.
pub fn reverse(
    machine: &Machine,
    symbols: &mut SymbolTable,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    let machine = with_values_in_alphabet(machine, budget, OPERATION)?;
    let demands = Demands::of(&machine, symbols, registers);
    let mut meter = budget.meter(OPERATION);
    let mut result = Machine::over(machine.alphabet().clone());
    let start = machine.states().map(|_| result.add_state()).last().unwrap_or(result.start());
    machine.finals().for_each(|state| result.link(start, state));
    result.set_start(start);
    for state in machine.states() {
        for arc in machine.arcs(state) {
            let Some(effects) = effects(arc.actions.iter().copied()) else {
                continue;
            };
            let (mut from, mut on_arc) = (arc.target, always(&[]));
            for (register, effect) in effects {
                let choice = demands[&register].undo(&effect);
                meter.spend(choice.iter().map(|series| on_arc.len() * series.len()).sum::<usize>() / 4)?;
                let has_star = [effect.required, effect.written].contains(&Some(STAR));
                if has_star || on_arc.len() * choice.len() <= MAX_PARALLEL {
                    on_arc = product(&on_arc, &choice);
                } else {
                    from = add_layer(&mut result, from, choice);
                }
            }
            result.arcs_mut(from).extend(on_arc.into_iter().map(|actions| Arc { actions, target: state, ..*arc }));
        }
    }
    // The operand started with empty registers. Meeting that also leaves ours empty for a next round.
    let emptied = demands.values().flat_map(|demands| demands.meet(Symbol::EMPTY)).flatten().collect();
    let end = if demands.is_empty() { machine.start() } else { add_layer(&mut result, machine.start(), vec![emptied]) };
    result.set_final(end, true);
    Ok(result)
}

fn add_layer(machine: &mut Machine, from: StateId, choice: Choice) -> StateId {
    let target = machine.add_state();
    machine.arcs_mut(from).extend(choice.iter().map(|series| Arc::epsilon(series, target)));
    target
}

fn always(series: &[Action]) -> Choice {
    vec![series.into()]
}

fn product(first: &Choice, second: &Choice) -> Choice {
    first.iter().flat_map(|a| second.iter().filter_map(move |b| shortest(a.iter().chain(b).copied()))).collect()
}

/// What later reads have asked of one of the operand's registers.
struct Demands {
    /// The value that it must hold, or `#` if there is none.
    value: Register,
    /// Set if it must be empty.
    empty: Option<Register>,
    /// For each value, set if it must not hold that.
    excluded: BTreeMap<Symbol, Register>,
    set: Symbol,
}

impl Demands {
    fn of(machine: &Machine, symbols: &mut SymbolTable, registers: &mut RegisterTable) -> BTreeMap<Register, Demands> {
        let mut all = BTreeMap::new();
        let mut fresh = || registers.fresh("reversed");
        for action in machine.all_actions() {
            let demands = all.entry(action.register()).or_insert_with(|| Demands {
                value: fresh(),
                empty: None,
                excluded: BTreeMap::new(),
                set: symbols.intern("yes"),
            });
            match action {
                Action::Read(_, Symbol::EMPTY) => _ = demands.empty.get_or_insert_with(&mut fresh),
                Action::ReadNot(_, value) => _ = demands.excluded.entry(value).or_insert_with(&mut fresh),
                _ => {}
            }
        }
        all
    }

    fn undo(&self, effect: &Effect) -> Choice {
        let after = effect.written.map_or_else(|| always(&[]), |value| self.meet(value));
        let raise = |flag: &Register| Action::Write(*flag, self.set);
        let before = match effect.required {
            None => vec![effect.excluded.iter().filter_map(|value| self.excluded.get(value)).map(raise).collect()],
            Some(Symbol::EMPTY) => vec![self.empty.iter().map(raise).collect()],
            Some(value) => {
                vec![
                    [read(self.value, Symbol::EMPTY), write(self.value, value)].into(),
                    [read(self.value, value)].into(),
                ]
            }
        };
        product(&after, &before)
    }

    /// Passes if a write of the value meets all demands, and withdraws them.
    fn meet(&self, value: Symbol) -> Choice {
        let objections = self.empty.iter().filter(|_| value != Symbol::EMPTY).chain(self.excluded.get(&value));
        let mut flags: Vec<Action> = objections.map(|&flag| read(flag, Symbol::EMPTY)).collect();
        flags.extend(self.empty.iter().chain(self.excluded.values()).map(|&flag| write(flag, Symbol::EMPTY)));
        let mut values = always(&[read(self.value, Symbol::EMPTY)]);
        if value != Symbol::EMPTY {
            values.push([read(self.value, value), write(self.value, Symbol::EMPTY)].into());
        }
        product(&always(&flags), &values)
    }
}
