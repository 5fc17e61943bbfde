use crate::automaton::{Action, Arc, Machine, RegisterTable, Symbol, SymbolTable};
use std::collections::BTreeMap;

/// The machine as a Graphviz graph, with the actions on the arcs. Parallel arcs share an edge, one a line.
pub fn write_dot(machine: &Machine, symbols: &SymbolTable, registers: &RegisterTable) -> String {
    let mut text = String::from("digraph {\n  rankdir=LR\n  node [shape=circle]\n  start [shape=point]\n");
    for state in machine.finals() {
        text += &format!("  {} [shape=doublecircle]\n", state.index());
    }
    text += &format!("  start -> {}\n", machine.start().index());
    for state in machine.states() {
        let mut edges: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for arc in machine.arcs(state) {
            edges.entry(arc.target).or_default().push(escaped(&arc_label(arc, symbols, registers)));
        }
        for (target, labels) in edges {
            text += &format!("  {} -> {} [label=\"{}\"]\n", state.index(), target.index(), labels.join("\\n"));
        }
    }
    text + "}\n"
}

/// An arc's symbols and actions, such as `a:ε <(R,1,a),(W,2,*)>`.
pub(crate) fn arc_label(arc: &Arc, symbols: &SymbolTable, registers: &RegisterTable) -> String {
    let name = |symbol: Symbol| match symbols.name(symbol) {
        _ if symbol == Symbol::EPSILON => "ε".to_string(),
        name @ ("?" | "#" | "*" | ":" | "ε" | " ") if symbol.is_named() => format!("\"{name}\""),
        name => name.to_string(),
    };
    let action = |action: &Action| {
        let verb = match action {
            Action::Read(..) | Action::Compare(_) => 'R',
            Action::ReadNot(..) => 'N',
            Action::Write(..) | Action::Copy(_) => 'W',
        };
        format!("({verb},{},{})", registers.name(action.register()), action.value().map_or("*".into(), name))
    };
    let mut label = name(arc.upper);
    if arc.upper != arc.lower || arc.upper == Symbol::UNKNOWN {
        label += &format!(":{}", name(arc.lower));
    }
    if !arc.actions.is_empty() {
        label += &format!(" <{}>", arc.actions.iter().map(action).collect::<Vec<_>>().join(","));
    }
    label
}

/// Graphviz reads entities in labels, as well as backslashes.
fn escaped(label: &str) -> String {
    label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, "\u{fffd}")
}
