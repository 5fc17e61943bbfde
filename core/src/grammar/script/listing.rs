//! The `print` commands.

use super::commands::{Call, Outcome};
use super::lookup::known_symbols;
use crate::automaton::{Arc, Machine, StateId, Symbol, SymbolTable};
use crate::formats::arc_label;
use crate::ops::{self, OpError};
use rustc_hash::FxHashSet;

/// How many paths are shown of a machine that has too many to list.
const SAMPLE: usize = 100;

pub(super) fn words(call: &mut Call) -> Outcome {
    list(call, &*call.top()?, word)
}

pub(super) fn side(call: &mut Call, project: fn(&Machine) -> Result<Machine, OpError>) -> Outcome {
    let automaton = call.position.blame(project(&*call.top()?))?;
    list(call, &automaton, word)
}

pub(super) fn pairs(call: &mut Call) -> Outcome {
    list(call, &*call.top()?, |path, symbols| {
        let side = |symbol: fn(&Arc) -> Symbol| path.iter().map(|arc| name(symbol(arc), symbols)).collect::<String>();
        format!("{}\t{}", side(|arc| arc.upper), side(|arc| arc.lower))
    })
}

pub(super) fn size(call: &mut Call) -> Outcome {
    let machine = call.top()?;
    let (states, arcs, registers) = (machine.state_count(), machine.arc_count(), machine.registers().len());
    call.print_lines([format!("{states} states, {arcs} arcs, {registers} registers")])
}

pub(super) fn sigma(call: &mut Call) -> Outcome {
    let (machine, symbols) = (call.top()?, &call.session.grammar.symbols);
    let mut names: Vec<&str> = known_symbols(&machine).into_iter().map(|symbol| symbols.name(symbol)).collect();
    names.sort_unstable();
    let any = machine.all_arcs().any(Arc::has_wildcard).then_some("?");
    let line = ["Sigma:"].into_iter().chain(any).chain(names).collect::<Vec<_>>().join(" ");
    call.print_lines([line])
}

/// As in foma, `S` marks the start and `f` a final state.
pub(super) fn net(call: &mut Call) -> Outcome {
    let (machine, grammar) = (call.top()?, &call.session.grammar);
    let name = |state: StateId| format!("{}s{}", if machine.is_final(state) { "f" } else { "" }, state.index());
    let line = |state| {
        let arc =
            |arc: &Arc| format!("{} -> {}", arc_label(arc, &grammar.symbols, &grammar.registers), name(arc.target));
        let arcs = machine.arcs(state).iter().map(arc).collect::<Vec<_>>().join(", ");
        let start = if state == machine.start() { "S" } else { "" };
        format!("{start}{}:\t{}.", name(state), if arcs.is_empty() { "(no arcs)" } else { &arcs })
    };
    let lines: Vec<String> = machine.states().map(line).collect();
    call.print_lines(lines)
}

fn list(call: &mut Call, machine: &Machine, spell: fn(&[&Arc], &SymbolTable) -> String) -> Outcome {
    let plain = call.position.blame(ops::plain_minimal(machine, call.budget()))?;
    let all = ops::is_acyclic(&plain).then(|| ops::paths(&plain, call.budget(), "listing").ok()).flatten();
    let is_complete = all.is_some();
    let paths = all.unwrap_or_else(|| ops::shortest_paths(&plain, SAMPLE));
    let mut lines: Vec<String> = paths.iter().map(|path| spell(path, &call.session.grammar.symbols)).collect();
    if is_complete {
        lines.sort_unstable();
    }
    let mut seen = FxHashSet::default();
    call.print_lines(lines.iter().filter(|&line| seen.insert(line)))?;
    if !is_complete {
        call.host.note(&format!("there are too many paths to list; these are the {} shortest", paths.len()));
    }
    Ok(())
}

/// A path as foma writes it: `a:bc0:d`.
fn word(path: &[&Arc], symbols: &SymbolTable) -> String {
    let side = |symbol| if symbol == Symbol::EPSILON { "0" } else { name(symbol, symbols) };
    let pair = |arc: &&Arc| match arc.upper == arc.lower {
        true => side(arc.upper).to_string(),
        false => format!("{}:{}", side(arc.upper), side(arc.lower)),
    };
    path.iter().map(pair).collect()
}

fn name(symbol: Symbol, symbols: &SymbolTable) -> &str {
    if symbol == Symbol::IDENTITY { "@" } else { symbols.name(symbol) }
}
