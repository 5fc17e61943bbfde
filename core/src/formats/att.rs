//! AT&T text: a line `source target upper lower` for each arc, and a line `state` for each final state.

use super::is_flag_diacritic;
use crate::automaton::{Machine, StateId, Symbol, SymbolTable};
use crate::ops::{self, Budget, OpError};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::fmt;

/// The first name of each is the one that is written.
const RESERVED: &[(&str, Symbol)] = &[
    ("@0@", Symbol::EPSILON),
    ("@_EPSILON_SYMBOL_@", Symbol::EPSILON),
    ("<eps>", Symbol::EPSILON),
    ("@_IDENTITY_SYMBOL_@", Symbol::IDENTITY),
    ("@_UNKNOWN_SYMBOL_@", Symbol::UNKNOWN),
];

const HFST_ESCAPES: &[(&str, &str)] = &[(" ", "@_SPACE_@"), ("\t", "@_TAB_@")];

/// How white space in a symbol is written. Without such symbols, the dialects are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AttDialect {
    /// A space stands for itself.
    Foma,
    /// A space is `@_SPACE_@`, and a tab `@_TAB_@`.
    Hfst,
}

/// A line of AT&T text that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AttError {
    line: usize,
    message: String,
}

impl AttError {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for AttError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for AttError {}

/// The machine as AT&T text. The format has no registers, so the machine is expanded and minimized.
pub fn write_att(
    machine: &Machine,
    symbols: &SymbolTable,
    dialect: AttDialect,
    budget: Budget,
) -> Result<String, OpError> {
    // Either way, the start becomes state 0.
    let plain =
        if machine.has_actions() { ops::plain_minimal(machine, budget)?.into_owned() } else { ops::trim(machine) };
    let mut text = String::new();
    let mut add_arc = |source: usize, target: usize, upper, lower| {
        let (upper, lower) = (written_name(upper, symbols, dialect)?, written_name(lower, symbols, dialect)?);
        text += &format!("{source}\t{target}\t{upper}\t{lower}\n");
        Ok(())
    };
    for state in plain.states() {
        plain
            .arcs(state)
            .iter()
            .try_for_each(|arc| add_arc(state.index(), arc.target.index(), arc.upper, arc.lower))?;
    }
    // A reader learns the alphabet from the arcs. Arcs that lead nowhere keep `?` from matching the rest of it.
    if plain.all_arcs().any(|arc| arc.has_wildcard()) {
        let on_arcs: BTreeSet<Symbol> = plain.all_arcs().flat_map(|arc| [arc.upper, arc.lower]).collect();
        plain
            .alphabet()
            .difference(&on_arcs)
            .try_for_each(|&symbol| add_arc(0, plain.state_count(), symbol, symbol))?;
    }
    text.extend(plain.finals().map(|state| format!("{}\n", state.index())));
    Ok(text)
}

fn written_name(symbol: Symbol, symbols: &SymbolTable, dialect: AttDialect) -> Result<String, OpError> {
    if let Some((name, _)) = RESERVED.iter().find(|(_, reserved)| *reserved == symbol) {
        return Ok(name.to_string());
    }
    let name = symbols.name(symbol);
    let written = match dialect {
        AttDialect::Foma => name.to_string(),
        AttDialect::Hfst => {
            HFST_ESCAPES.iter().fold(name.into(), |name: String, (raw, escape)| name.replace(raw, escape))
        }
    };
    let is_misread = RESERVED.iter().any(|(reserved, _)| *reserved == name)
        || HFST_ESCAPES.iter().any(|(_, escape)| name.contains(escape))
        || is_flag_diacritic(name);
    if !symbol.is_named() || is_misread || written.is_empty() || written.contains(['\t', '\n', '\r', '\0']) {
        return Err(OpError::refused("writing AT&T text", format!("the format cannot hold the symbol {name:?}")));
    }
    Ok(written)
}

/// Reads the AT&T text of foma or HFST. State 0 is the start, or else the first state that is named.
///
/// Weights other than 0 and flag diacritics are refused, since dropping them would change the meaning.
pub fn read_att(text: &str, symbols: &mut SymbolTable) -> Result<Machine, AttError> {
    let mut reader = Reader { machine: Machine::default(), states: FxHashMap::default(), symbols };
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    for (index, line) in text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')).enumerate() {
        reader.line(line).map_err(|message| AttError { line: index + 1, message })?;
    }
    if let Some(&start) = reader.states.get(&0) {
        reader.machine.set_start(start);
    }
    Ok(reader.machine)
}

struct Reader<'a> {
    machine: Machine,
    states: FxHashMap<u64, StateId>,
    symbols: &'a mut SymbolTable,
}

impl Reader<'_> {
    fn line(&mut self, line: &str) -> Result<(), String> {
        let (state, weight) = match fields(line)[..] {
            [] => return Ok(()),
            ["--"] => return Err("a second network starts here; keep one a file".into()),
            [state] => (state, None),
            [state, weight] => (state, Some(weight)),
            [source, target, symbol] => return self.arc(source, target, symbol, symbol),
            [source, target, upper, lower] => return self.arc(source, target, upper, lower),
            [source, target, upper, lower, weight] => {
                return check_weight(weight).and(self.arc(source, target, upper, lower));
            }
            _ => return Err("expected `source target upper lower` or a final state, with tabs between them".into()),
        };
        let state = self.state(state)?;
        self.machine.set_final(state, true);
        weight.map_or(Ok(()), check_weight)
    }

    fn arc(&mut self, source: &str, target: &str, upper: &str, lower: &str) -> Result<(), String> {
        let (source, target) = (self.state(source)?, self.state(target)?);
        let label = (self.symbol(upper)?, self.symbol(lower)?);
        self.machine
            .add_arc(source, label, &[], target)
            .map_err(|_| "`@_IDENTITY_SYMBOL_@` must be on both sides".into())
    }

    fn state(&mut self, field: &str) -> Result<StateId, String> {
        let number = field.trim().parse().map_err(|_| format!("expected the number of a state, found `{field}`"))?;
        let is_first = self.states.is_empty();
        let machine = &mut self.machine;
        Ok(*self.states.entry(number).or_insert_with(|| if is_first { machine.start() } else { machine.add_state() }))
    }

    fn symbol(&mut self, field: &str) -> Result<Symbol, String> {
        if let Some(&(_, symbol)) = RESERVED.iter().find(|(name, _)| *name == field) {
            return Ok(symbol);
        }
        if field.is_empty() {
            return Err("a symbol is missing; the empty string is written `@0@`".into());
        }
        // foma would keep such a space, and HFST would drop it.
        if field.trim() != field && !field.trim().is_empty() {
            return Err(format!("the symbol {field:?} starts or ends with a space; remove it, or write `@_SPACE_@`"));
        }
        if is_flag_diacritic(field) {
            return Err(format!("`{field}` is a flag diacritic; run foma's `eliminate flags` before writing the file"));
        }
        let name = HFST_ESCAPES.iter().fold(field.into(), |name: String, (raw, escape)| name.replace(escape, raw));
        Ok(self.symbols.intern(&name))
    }
}

/// With tabs, spaces belong to the symbols. Empty fields after the symbols, or after a final state, are padding.
fn fields(line: &str) -> Vec<&str> {
    let mut fields: Vec<&str> = line.split('\t').collect();
    let has_symbols =
        fields.len() > 2 && !fields[1].trim().is_empty() && fields[2..].iter().any(|field| !field.is_empty());
    if !has_symbols {
        return line.split_whitespace().collect();
    }
    while fields.len() > 4 && fields.last().is_some_and(|last| last.trim().is_empty()) {
        fields.pop();
    }
    fields
}

fn check_weight(field: &str) -> Result<(), String> {
    match field.trim().parse::<f64>() {
        Ok(0.0) => Ok(()),
        Ok(_) => Err(format!("the weight {field} is not supported; only 0 is")),
        Err(_) => Err(format!("expected a weight, found `{field}`")),
    }
}
