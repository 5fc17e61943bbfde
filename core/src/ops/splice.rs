//! Interdigitation: the radicals of each root in the slots of each pattern.

use super::explore::explore;
use super::paths::{is_acyclic, paths};
use super::simplify::simplified;
use super::{Budget, OpError, SLOT, trim};
use crate::automaton::{Action, Arc, Machine, Register, RegisterTable, StateId, Symbol, SymbolTable};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Fills the slots of each pattern with the symbols of each root that has as many.
///
/// `□` takes the next radical and `□1` … `□9` the one with that number, so a pattern can geminate or
/// reduplicate. One fresh register remembers the pattern and one the root: the size is that of the
/// roots plus that of the patterns. Operands with cycles, and roots with series between their radicals,
/// are multiplied out instead, and can have no numbered slots.
pub fn splice(
    roots: &Machine,
    patterns: &Machine,
    symbols: &mut SymbolTable,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    interdigitate(roots, patterns, None, symbols, registers, budget)
}

/// [`splice`] as a transducer from the pattern, `+` and the root down to the word:
/// it pairs `hit□a□e□+rgz` with `hitragez`. The operands must be finite automata.
pub fn splice_relation(
    roots: &Machine,
    patterns: &Machine,
    symbols: &mut SymbolTable,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    let separator = symbols.intern("+");
    interdigitate(roots, patterns, Some(separator), symbols, registers, budget)
}

fn interdigitate(
    roots: &Machine,
    patterns: &Machine,
    separator: Option<Symbol>,
    symbols: &mut SymbolTable,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    let slots = Slots::of(symbols);
    let mut alphabet = budget.joint_alphabet("splice", &[roots, patterns])?;
    alphabet.extend(separator);
    let (roots, patterns) = (simplified(roots, budget)?, simplified(patterns, budget)?);
    let (roots, patterns) = (roots.widened(&alphabet), patterns.widened(&alphabet));
    let slot_arcs = || patterns.all_arcs().filter(|arc| slots.is_slot(arc.upper) || slots.is_slot(arc.lower));
    if slot_arcs().any(|arc| arc.upper != arc.lower) {
        return Err(refused("a pattern has □ on one side only"));
    }
    if slot_arcs().next().is_none() && patterns.finals().next().is_some() {
        return Err(refused("the patterns, which come second, have no □"));
    }
    let listable = is_acyclic(&roots) && is_acyclic(&patterns) && !roots.all_arcs().any(Arc::is_epsilon);
    let numbered = slot_arcs().any(|arc| arc.upper != slots.next);
    // Only the same arc taken again is sure to give the same symbol again.
    let repeatable = |machine: &Machine| !machine.all_arcs().any(Arc::has_wildcard) && !machine.has_actions();
    if numbered && !(listable && repeatable(&roots)) {
        return Err(refused("numbered slots need finitely many patterns and roots, and roots without `?` or actions"));
    }
    if separator.is_some()
        && !(listable && [&roots, &patterns].iter().all(|side| side.is_automaton() && repeatable(side)))
    {
        return Err(refused("the relation needs finite automata without `?` or actions"));
    }
    if !listable {
        return multiply(&roots, &patterns, slots.next, alphabet, budget);
    }
    let roots = paths(&roots, budget, "splice")?;
    let mut splicer = Splicer {
        machine: Machine::over(alphabet),
        pattern_register: registers.fresh("pattern"),
        root_register: registers.fresh("root"),
        roots: roots.into_iter().map(|root| (name(&root, symbols), root)).collect(),
        blocks: FxHashMap::default(),
        separator,
    };
    let end = splicer.machine.add_state();
    splicer.machine.set_final(end, true);
    let mut meter = budget.meter("splice");
    for pattern in paths(&patterns, budget, "splice")? {
        let blocks = splicer.blocks.len();
        splicer.add_pattern(&pattern, name(&pattern, symbols), &slots, end);
        meter.spend(pattern.len() + (splicer.blocks.len() - blocks) * splicer.roots.len())?;
    }
    Ok(trim(&splicer.machine))
}

fn refused(reason: &str) -> OpError {
    OpError::refused("splice", reason)
}

/// A register value that stands for a path: its text, where that tells it from all others.
fn name(path: &[&Arc], symbols: &mut SymbolTable) -> Symbol {
    let spelled = |arc: &&Arc| {
        let text = symbols.name(arc.upper);
        let is_plain = arc.upper == arc.lower && arc.upper.is_named() && !text.contains(['[', ']', ':']);
        match (is_plain, &*arc.actions) {
            (true, []) if text.chars().count() == 1 => text.to_string(),
            (true, []) => format!("[{text}]"),
            (_, []) => format!("[{}:{}]", arc.upper.index(), arc.lower.index()),
            (_, actions) => format!("[{}:{}{actions:?}]", arc.upper.index(), arc.lower.index()),
        }
    };
    let text: String = path.iter().map(spelled).collect();
    symbols.intern(&text)
}

struct Slots {
    next: Symbol,
    numbered: Vec<Option<Symbol>>,
}

impl Slots {
    fn of(symbols: &mut SymbolTable) -> Slots {
        let numbered = (1..=9).map(|number| symbols.get(&format!("{SLOT}{number}"))).collect();
        Slots { next: symbols.intern(SLOT), numbered }
    }

    fn is_slot(&self, symbol: Symbol) -> bool {
        symbol == self.next || self.numbered.contains(&Some(symbol))
    }

    /// The index of the radical in each slot of a pattern, and the length of the roots that fit.
    fn radicals(&self, pattern: &[&Arc]) -> (Vec<usize>, usize) {
        let mut length = 0;
        let indices = pattern.iter().filter(|arc| self.is_slot(arc.upper)).map(|arc| {
            let index = self.numbered.iter().position(|&slot| slot == Some(arc.upper)).unwrap_or(length);
            length = length.max(index + 1);
            index
        });
        (indices.collect(), length)
    }
}

/// One radical of every root of one length, between two states that all patterns share.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Block {
    slot: usize,
    radical: usize,
    root_length: usize,
}

struct Splicer<'a> {
    machine: Machine,
    pattern_register: Register,
    root_register: Register,
    roots: Vec<(Symbol, Vec<&'a Arc>)>,
    blocks: FxHashMap<Block, (StateId, StateId)>,
    /// In the relation, what stands between the pattern and the root.
    separator: Option<Symbol>,
}

impl Splicer<'_> {
    fn add_pattern(&mut self, pattern: &[&Arc], name: Symbol, slots: &Slots, end: StateId) {
        let (radicals, root_length) = slots.radicals(pattern);
        if radicals.is_empty() {
            return;
        }
        let mut from = self.machine.start();
        let mut rest = pattern;
        for slot in 0..=radicals.len() {
            let (segment, after) =
                rest.split_at(rest.iter().position(|arc| slots.is_slot(arc.upper)).unwrap_or(rest.len()));
            let mut labels: Vec<Arc> = segment.iter().map(|&arc| arc.clone()).collect();
            if let Some(separator) = self.separator {
                // The whole pattern is written first, since the root must follow it.
                labels.iter_mut().for_each(|arc| arc.upper = Symbol::EPSILON);
                let analysis = pattern.iter().map(|arc| arc.upper).chain([separator]).filter(|_| slot == 0);
                for (index, upper) in analysis.enumerate() {
                    match labels.get_mut(index) {
                        Some(arc) => arc.upper = upper,
                        None => labels.push(Arc::plain(upper, Symbol::EPSILON, end)),
                    }
                }
            }
            labels
                .extend(after.first().filter(|arc| !arc.actions.is_empty()).map(|arc| Arc::epsilon(&arc.actions, end)));
            let (entry, exit) =
                radicals.get(slot).map_or((end, end), |&radical| self.block(Block { slot, radical, root_length }));
            let action = if slot == 0 { Action::Write } else { Action::Read };
            add_path(&mut self.machine, from, action(self.pattern_register, name), labels, entry);
            (from, rest) = (exit, after.get(1..).unwrap_or(&[]));
        }
    }

    /// The states before and after a block, which is built when first needed.
    fn block(&mut self, block: Block) -> (StateId, StateId) {
        *self.blocks.entry(block).or_insert_with(|| {
            let (entry, exit) = (self.machine.add_state(), self.machine.add_state());
            for (name, root) in self.roots.iter().filter(|(_, root)| root.len() == block.root_length) {
                let mut labels = vec![root[block.radical].clone()];
                if self.separator.is_some() {
                    // The first slot writes the whole root, since slots may skip or repeat radicals.
                    labels[0].upper = Symbol::EPSILON;
                    if block.slot == 0 {
                        labels[0].upper = root[0].upper;
                        labels.extend(root[1..].iter().map(|arc| Arc::plain(arc.upper, Symbol::EPSILON, exit)));
                    }
                }
                let action = if block.slot == 0 { Action::Write } else { Action::Read };
                add_path(&mut self.machine, entry, action(self.root_register, *name), labels, exit);
            }
            (entry, exit)
        })
    }
}

/// Adds a chain of arcs whose first performs `action`; for no labels, an ε-arc.
fn add_path(machine: &mut Machine, mut from: StateId, action: Action, mut labels: Vec<Arc>, to: StateId) {
    if labels.is_empty() {
        labels.push(Arc::epsilon(&[], to));
    }
    labels[0].actions = [&[action], &*labels[0].actions].concat().into();
    let last = labels.len() - 1;
    for (index, mut arc) in labels.into_iter().enumerate() {
        let target = if index == last { to } else { machine.add_state() };
        arc.target = target;
        machine.push_arc(from, arc);
        from = target;
    }
}

/// The splice as a product of states. The root moves only at a slot, and after the pattern's end.
fn multiply(
    roots: &Machine,
    patterns: &Machine,
    slot: Symbol,
    alphabet: BTreeSet<Symbol>,
    budget: Budget,
) -> Result<Machine, OpError> {
    let start = (Some(patterns.start()), roots.start(), false);
    let product = explore(alphabet, start, budget.meter("splice"), |(p, r, in_slot), next| {
        if in_slot || p.is_none() {
            for arc in roots.arcs(r).iter().filter(|arc| in_slot || arc.is_epsilon()) {
                next.copy(arc, (p, arc.target, in_slot && arc.is_epsilon()));
            }
        } else if let Some(p) = p {
            for arc in patterns.arcs(p) {
                if arc.upper == slot {
                    next.add(Symbol::EPSILON, Symbol::EPSILON, arc.actions.clone(), (Some(arc.target), r, true));
                } else {
                    next.copy(arc, (Some(arc.target), r, false));
                }
            }
            if patterns.is_final(p) {
                next.add(Symbol::EPSILON, Symbol::EPSILON, Box::default(), (None, r, false));
            }
        }
        Ok(p.is_none() && roots.is_final(r))
    })?;
    Ok(trim(&product))
}
