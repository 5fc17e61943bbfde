//! From series as they are written, with lists and sets of values, to arcs.

use super::definitions::{Definition, Shared};
use super::error::Position;
use super::evaluator::{Evaluated, Evaluator};
use super::syntax::{ActionSyntax, Attachment, Expression, Kind, Value, Verb};
use crate::automaton::{Action, Machine, Symbol};
use crate::ops::{self, OpError};

impl ActionSyntax {
    pub fn has_star(&self) -> bool {
        self.values.contains(&Value::Star)
    }
}

/// The series among which a run chooses one.
type Choice = Vec<Vec<Action>>;

impl Evaluator<'_> {
    /// A series as ε-arcs. Each list of values starts a new layer of them, so that lists add up and do not multiply.
    pub fn series(&mut self, actions: &[ActionSyntax], position: &Position) -> Evaluated {
        let mut layers: Vec<Choice> = Vec::new();
        for action in actions {
            let choice = self.choice(action);
            match layers.last_mut() {
                Some(last) if last.len() == 1 || choice.len() == 1 => extend(last, &choice),
                _ => layers.push(choice),
            }
        }
        let layers: Result<Vec<Shared>, OpError> = layers.iter().map(|layer| self.any_of(layer, ops::series)).collect();
        position.blame(layers.and_then(|layers| self.join("concatenation", ops::concat, &layers)))
    }

    /// A series with `*`, on the first arcs of what follows it.
    pub fn bind(&mut self, actions: &[ActionSyntax], operand: &Machine, position: &Position) -> Evaluated {
        let mut all: Choice = vec![Vec::new()];
        for action in actions {
            let choice = self.choice(action);
            position.blame(
                self.budget.meter("binding actions").spend((all.len() * choice.len()).saturating_mul(operand.size())),
            )?;
            extend(&mut all, &choice);
        }
        position.blame(self.any_of(&all, |series| ops::bind(series, operand, self.budget)))
    }

    pub fn attach(
        &mut self,
        series: &Expression,
        attachment: Attachment,
        operand: &Expression,
        position: &Position,
    ) -> Evaluated {
        let operand = self.evaluate(operand)?;
        if let Kind::Series(actions) = &series.kind
            && actions.iter().any(ActionSyntax::has_star)
            && !attachment.after
            && !attachment.fresh
        {
            return self.bind(actions, &operand, &series.position);
        }
        let mut series = self.evaluate(series)?;
        if attachment.fresh {
            series = ops::localize(&series, self.registers).into();
        }
        let operands = if attachment.after { [operand, series] } else { [series, operand] };
        position.blame(self.join("concatenation", ops::concat, &operands))
    }

    fn any_of(
        &self,
        choice: &Choice,
        machine: impl Fn(&[Action]) -> Result<Machine, OpError>,
    ) -> Result<Shared, OpError> {
        let machines: Result<Vec<Shared>, OpError> =
            choice.iter().map(|series| machine(series).map(Shared::new)).collect();
        self.join("union", ops::union, &machines?)
    }

    fn choice(&mut self, action: &ActionSyntax) -> Choice {
        // A function's argument can name the register.
        let register = match self.argument(&action.register).and_then(|machine| single_symbols(machine)).as_deref() {
            Some(&[symbol]) => self.registers.intern(self.symbols.name(symbol)),
            _ => self.registers.intern(&action.register),
        };
        let values = action.values.iter().flat_map(|value| self.values(value));
        let actions = values.map(|value| match (action.verb, value) {
            (Verb::Read, Some(value)) => Action::Read(register, value),
            (Verb::ReadNot, Some(value)) => Action::ReadNot(register, value),
            (Verb::Write, Some(value)) => Action::Write(register, value),
            (Verb::Write, None) => Action::Copy(register),
            (_, None) => Action::Compare(register),
        });
        if action.verb == Verb::ReadNot {
            vec![actions.collect()]
        } else {
            actions.map(|action| vec![action]).collect()
        }
    }

    /// The symbols that a value stands for; `None` is `*`.
    fn values(&mut self, value: &Value) -> Vec<Option<Symbol>> {
        let set = |name: &str| match (self.argument(name), self.definitions.value(name, self.moment)) {
            (Some(machine), _) | (_, Some(Definition::Machine(machine))) => single_symbols(machine),
            _ => None,
        };
        match value {
            Value::Star => vec![None],
            Value::Empty => vec![Some(Symbol::EMPTY)],
            Value::Symbol(name) => vec![Some(self.symbols.intern(name))],
            Value::Name(name) => {
                set(name).unwrap_or_else(|| vec![self.symbols.intern(name)]).into_iter().map(Some).collect()
            }
        }
    }
}

/// Follows each series of `all` by each series of `choice`.
fn extend(all: &mut Choice, choice: &Choice) {
    if let [only] = &choice[..] {
        all.iter_mut().for_each(|series| series.extend(only));
    } else {
        *all = all.iter().flat_map(|first| choice.iter().map(move |second| [&first[..], second].concat())).collect();
    }
}

/// The symbols of a simplified machine, if it is a set of named symbols and nothing else.
fn single_symbols(machine: &Machine) -> Option<Vec<Symbol>> {
    let arcs = machine.arcs(machine.start());
    let is_set = !machine.is_final(machine.start())
        && arcs.iter().all(|arc| {
            arc.upper == arc.lower
                && arc.upper.is_named()
                && arc.actions.is_empty()
                && machine.arcs(arc.target).is_empty()
        });
    is_set.then(|| arcs.iter().map(|arc| arc.upper).collect())
}
