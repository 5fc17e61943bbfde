//! Replace rules and restrictions, built directly and not by algebra.
//!
//! The operands become small DFAs over classes of symbols that they all treat alike. One pass then
//! explores what a run has to remember: how far each left context has matched, and which right contexts
//! it has promised or ruled out. Only the minimal result is spelled out over the alphabet.

mod classes;
mod contexts;
mod restriction;
mod rewriter;

use super::cross_product::{aligned, inserting};
use super::expand::plain_minimal;
use super::{Budget, OpError, concat, difference, project_upper};
use crate::automaton::Machine;
use classes::Classes;
use contexts::Contexts;
use rewriter::{Rewriter, Rule};
use std::borrow::Cow;

pub(crate) use restriction::restrict;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arrow {
    /// `->`
    Obligatory,
    /// `(->)`
    Optional,
    /// `@->`
    Longest,
    /// `@>`
    Shortest,
}

/// The tape on which a context is matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Upper,
    Lower,
}

/// What becomes of a match.
#[derive(Clone, Debug)]
pub(crate) enum Change<M> {
    /// `A -> B`
    To(M),
    /// `A -> B ... C`
    Surround(M, M),
    /// `T ->`, where the target is itself a transducer.
    Transduce,
}

#[derive(Clone, Debug)]
pub(crate) struct Replacement<M> {
    pub target: M,
    /// `[. A .]`: the empty string matches, once at each position.
    pub dotted: bool,
    pub arrow: Arrow,
    pub change: Change<M>,
}

#[derive(Clone, Debug)]
pub(crate) struct Context<M> {
    pub left: M,
    pub right: M,
}

/// Replacements that share their contexts, of which there is at least one.
#[derive(Clone, Debug)]
pub(crate) struct RuleGroup<M> {
    pub replacements: Vec<Replacement<M>>,
    pub contexts: Vec<Context<M>>,
    /// Where left and right contexts are matched.
    pub sides: (Side, Side),
}

const OPERATION: &str = "replacement";

/// The minimal transducer that applies all groups in parallel.
pub(crate) fn replace<M: AsRef<Machine>>(groups: &[RuleGroup<M>], budget: Budget) -> Result<Machine, OpError> {
    let mut centres = Vec::new();
    let mut contexts = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        for replacement in &group.replacements {
            add_centres(replacement, index, &mut centres, budget)?;
        }
        contexts.push(plain_contexts(&group.contexts, OPERATION, budget)?);
    }
    let of_centres = centres.iter().flat_map(|centre| [&centre.matches, &centre.rewrites]);
    let of_contexts = contexts.iter().flatten().flat_map(|context| [&*context.left, &*context.right]);
    let operands: Vec<&Machine> = of_centres.chain(of_contexts).collect();
    let classes = Classes::of(&operands, budget.joint_alphabet(OPERATION, &operands)?);

    let mut tracked = Contexts::new();
    for (group, contexts) in groups.iter().zip(&contexts) {
        tracked.add_group(contexts, group.sides, &classes);
    }
    let rules: Vec<Rule> = centres.iter().map(|centre| Rule::new(centre, &classes)).collect();
    Rewriter::new(&rules, &classes, tracked).build(budget.meter(OPERATION))
}

/// A replacement that either inserts, or matches only strings that are not empty.
struct Centre {
    group: usize,
    arrow: Arrow,
    inserts: bool,
    matches: Machine,
    rewrites: Machine,
}

fn add_centres<M: AsRef<Machine>>(
    replacement: &Replacement<M>,
    group: usize,
    centres: &mut Vec<Centre>,
    budget: Budget,
) -> Result<(), OpError> {
    let target = replacement.target.as_ref();
    let matches = match replacement.change {
        Change::Transduce if target.is_automaton() || replacement.dotted => {
            return Err(OpError::refused(OPERATION, "nothing follows the arrow; write `0` to delete"));
        }
        Change::Transduce => plain_minimal(&project_upper(target)?, budget)?.into_owned(),
        _ => plain_automaton(target, OPERATION, budget)?.into_owned(),
    };
    let mut add = |matches: Machine, inserts| {
        let operand = |machine| plain_automaton(M::as_ref(machine), OPERATION, budget);
        let rewrites = match &replacement.change {
            Change::To(output) => aligned(&matches, &*operand(output)?, budget)?,
            Change::Surround(before, after) => {
                concat(&[&inserting(&*operand(before)?), &matches, &inserting(&*operand(after)?)])
            }
            Change::Transduce => target.clone(),
        };
        let rewrites = if rewrites.has_actions() || rewrites.all_arcs().any(|arc| arc.is_epsilon()) {
            plain_minimal(&rewrites, budget)?.into_owned()
        } else {
            rewrites
        };
        centres.push(Centre { group, arrow: replacement.arrow, inserts, matches, rewrites });
        Ok(())
    };
    if !matches.is_final(matches.start()) {
        return add(matches, false);
    }
    if !replacement.dotted {
        let reason =
            "the left side matches the empty string, so the rule would insert without end; write `[..]` or `[. A .]`";
        return Err(OpError::refused(OPERATION, reason));
    }
    let empty = Machine::string(&[]);
    if matches.arc_count() > 0 {
        add(plain_minimal(&difference(&matches, &empty, budget)?, budget)?.into_owned(), false)?;
    }
    add(empty, true)
}

fn plain_contexts<'a, M: AsRef<Machine>>(
    contexts: &'a [Context<M>],
    operation: &'static str,
    budget: Budget,
) -> Result<Vec<Context<Cow<'a, Machine>>>, OpError> {
    let plain = |machine: &'a M| plain_automaton(machine.as_ref(), operation, budget);
    contexts.iter().map(|context| Ok(Context { left: plain(&context.left)?, right: plain(&context.right)? })).collect()
}

fn plain_automaton<'a>(
    machine: &'a Machine,
    operation: &'static str,
    budget: Budget,
) -> Result<Cow<'a, Machine>, OpError> {
    if !machine.is_automaton() {
        return Err(OpError::refused(operation, "an operand is a transducer; take a side of it with `.u` or `.l`"));
    }
    plain_minimal(machine, budget)
}
