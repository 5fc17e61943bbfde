//! What the names of a grammar stand for.

use super::syntax::Expression;
use crate::automaton::Machine;
use rustc_hash::FxHashMap;

pub(super) type Shared = std::sync::Arc<Machine>;

#[derive(Clone, Debug)]
pub(super) enum Definition {
    Machine(Shared),
    /// Named rules, to be applied one after another.
    Cascade(Vec<(String, Shared)>),
    Function {
        parameters: Vec<String>,
        body: Expression,
    },
}

/// Keeps every definition that a name has had, since an example is checked long after it was read.
#[derive(Clone, Debug, Default)]
pub(super) struct Definitions {
    by_name: FxHashMap<String, Vec<(Moment, Definition)>>,
    now: Moment,
}

/// How many definitions had been made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Moment(usize);

impl Definitions {
    pub fn add(&mut self, name: String, definition: Definition) {
        self.now.0 += 1;
        self.by_name.entry(name).or_default().push((self.now, definition));
    }

    pub fn now(&self) -> Moment {
        self.now
    }

    /// The machine or cascade of this name. Functions have names of their own, as in foma.
    pub fn value(&self, name: &str, moment: Moment) -> Option<&Definition> {
        self.history(name, moment).find(|definition| !matches!(definition, Definition::Function { .. }))
    }

    pub fn function(&self, name: &str, moment: Moment) -> Option<(&[String], &Expression)> {
        self.history(name, moment).find_map(|definition| match definition {
            Definition::Function { parameters, body } => Some((&parameters[..], body)),
            _ => None,
        })
    }

    /// The rules of a cascade; a single machine counts as a cascade of one.
    pub fn rules(&self, name: &str, moment: Moment) -> Option<Vec<(&str, &Shared)>> {
        let (name, _) = self.by_name.get_key_value(name)?;
        match self.value(name, moment)? {
            Definition::Machine(machine) => Some(vec![(name, machine)]),
            Definition::Cascade(rules) => Some(rules.iter().map(|(name, rule)| (name.as_str(), rule)).collect()),
            Definition::Function { .. } => None,
        }
    }

    /// Latest first.
    fn history(&self, name: &str, moment: Moment) -> impl Iterator<Item = &Definition> + use<'_> {
        let all = self.by_name.get(name).into_iter().flatten().rev();
        all.filter(move |(made, _)| *made <= moment).map(|(_, definition)| definition)
    }
}
