//! `apply up` and `apply down`.

use super::commands::{Call, Outcome};
use crate::automaton::{Machine, SearchError, Symbol, SymbolTable};
use std::collections::BTreeSet;

type Direction = fn(&Machine, &[Symbol]) -> Result<BTreeSet<Vec<Symbol>>, SearchError>;

pub(super) fn apply(call: &mut Call, direction: Direction) -> Outcome {
    let (word, machine) = (call.cursor.line(), call.top()?);
    let symbols = &mut call.session.grammar.symbols;
    let outputs =
        direction(&machine, &tokenize(word, &machine, symbols)).map_err(|error| call.position.error(error))?;
    let spell = |output: &Vec<Symbol>| output.iter().map(|&symbol| symbols.name(symbol)).collect();
    let results: BTreeSet<String> = outputs.iter().map(spell).collect();
    if results.is_empty() { call.print("???\n") } else { call.print_lines(results) }
}

/// At each place the longest symbol that the machine knows, or else one character.
fn tokenize(mut word: &str, machine: &Machine, symbols: &mut SymbolTable) -> Vec<Symbol> {
    let known = known_symbols(machine);
    let mut tokens = Vec::new();
    while let Some(first) = word.chars().next() {
        let names = known.iter().map(|&symbol| symbols.name(symbol));
        let length = names.filter(|name| word.starts_with(name)).map(str::len).fold(first.len_utf8(), usize::max);
        tokens.push(symbols.intern(&word[..length]));
        word = &word[length..];
    }
    tokens
}

/// The alphabet as foma keeps it: without `?`, a symbol that is on no arc is forgotten.
pub(super) fn known_symbols(machine: &Machine) -> BTreeSet<Symbol> {
    if machine.all_arcs().any(|arc| arc.has_wildcard()) {
        return machine.alphabet().clone();
    }
    let mut known = BTreeSet::new();
    known.extend(machine.all_arcs().flat_map(|arc| [arc.upper, arc.lower]).filter(|symbol| symbol.is_named()));
    known
}
