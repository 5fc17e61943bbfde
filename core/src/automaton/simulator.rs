//! The reference simulator, against which every fast path is tested.
//!
//! It first finds every configuration that the input reaches, and then spells the outputs along the
//! moves that lead on to acceptance. So a dead end costs no output, however ambiguous it is.

use super::{Arc, Contents, ContentsPool, Interner, Machine, StateId, Symbol};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::fmt;

/// How many moves each half of a search may make.
const STEP_BUDGET: usize = 2_000_000;

/// Why a search gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchError {
    /// An ε-cycle writes output, so there is no end to the results.
    EndlessOutput,
    /// The search used up its steps.
    TooManySteps,
}

impl fmt::Display for SearchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SearchError::EndlessOutput => f.write_str("an ε-cycle writes output without end"),
            SearchError::TooManySteps => write!(f, "the search takes more than {STEP_BUDGET} steps"),
        }
    }
}

impl std::error::Error for SearchError {}

impl Machine {
    /// The lower strings that the machine pairs with an upper one.
    /// [`Symbol::UNKNOWN`] in a result stands for any symbol outside the alphabet.
    pub fn apply_down(&self, input: &[Symbol]) -> Result<BTreeSet<Vec<Symbol>>, SearchError> {
        Runs::find(self, input, |arc| (arc.upper, arc.lower))?.outputs()
    }

    /// The upper strings that the machine pairs with a lower one.
    pub fn apply_up(&self, input: &[Symbol]) -> Result<BTreeSet<Vec<Symbol>>, SearchError> {
        Runs::find(self, input, |arc| (arc.lower, arc.upper))?.outputs()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    state: StateId,
    position: usize,
    contents: Contents,
}

/// The graph of the configurations that an input reaches; number 0 is the first.
#[derive(Default)]
struct Runs {
    /// For each configuration, what each move writes and where it leads.
    moves: Vec<Vec<(Symbol, u32)>>,
    accepts: Vec<bool>,
}

impl Runs {
    fn find(
        machine: &Machine,
        input: &[Symbol],
        sides: impl Fn(&Arc) -> (Symbol, Symbol),
    ) -> Result<Runs, SearchError> {
        let first = Configuration { state: machine.start(), position: 0, contents: Contents::EMPTY };
        let mut configurations = Interner::starting_with(first);
        let mut pool = ContentsPool::new();
        let guesses = OnceCell::new();
        let mut runs = Runs::default();
        let mut steps = 0;
        while let Some(&here) = configurations.get(runs.moves.len() as u32) {
            let next = input.get(here.position).copied();
            let foreign = next.filter(|symbol| !machine.alphabet().contains(symbol));
            let mut moves = Vec::new();
            for arc in machine.arcs(here.state) {
                let (read, written) = sides(arc);
                let position = here.position + usize::from(read != Symbol::EPSILON);
                let mut take = |written, star| {
                    if let Some(contents) = pool.perform(here.contents, &arc.actions, star) {
                        let there = Configuration { state: arc.target, position, contents };
                        moves.push((written, configurations.intern(there)));
                    }
                };
                match (read, foreign) {
                    (Symbol::IDENTITY, Some(symbol)) => take(symbol, symbol),
                    (Symbol::UNKNOWN, Some(symbol)) => take(written, symbol),
                    _ if read != Symbol::EPSILON && Some(read) != next => {}
                    _ if written == Symbol::UNKNOWN && arc.has_star() => {
                        let guesses = guesses.get_or_init(|| foreign_symbols(machine, input));
                        guesses.iter().for_each(|&guess| take(guess, guess));
                    }
                    _ => take(written, written),
                }
            }
            steps += moves.len();
            if steps > STEP_BUDGET {
                return Err(SearchError::TooManySteps);
            }
            runs.moves.push(moves);
            runs.accepts.push(next.is_none() && machine.is_final(here.state));
        }
        Ok(runs)
    }

    /// For each configuration, whether acceptance can be reached from it.
    fn useful(&self) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.moves.len()];
        for (source, moves) in self.moves.iter().enumerate() {
            moves.iter().for_each(|&(_, target)| sources[target as usize].push(source));
        }
        let mut useful = self.accepts.clone();
        let mut pending: Vec<usize> = (0..useful.len()).filter(|&index| useful[index]).collect();
        while let Some(index) = pending.pop() {
            pending.extend(sources[index].iter().filter(|&&source| !std::mem::replace(&mut useful[source], true)));
        }
        useful
    }

    fn outputs(&self) -> Result<BTreeSet<Vec<Symbol>>, SearchError> {
        let useful = self.useful();
        // Outputs so far, as a trie: the prefix before the last symbol, and that symbol.
        let mut prefixes = Interner::starting_with((0, Symbol::EPSILON));
        let mut seen = FxHashSet::default();
        let mut pending = vec![(0, 0, 0)];
        let mut outputs = BTreeSet::new();
        let mut steps = 0;
        while let Some((index, prefix, length)) = pending.pop() {
            if !useful[index] || !seen.insert((index, prefix)) {
                continue;
            }
            // Only a run that writes on a cycle can write more symbols than there are configurations.
            if length > self.moves.len() {
                return Err(SearchError::EndlessOutput);
            }
            if self.accepts[index] {
                steps += length;
                outputs.insert(spell(&prefixes, prefix));
            }
            steps += self.moves[index].len();
            if steps > STEP_BUDGET {
                return Err(SearchError::TooManySteps);
            }
            for &(written, target) in &self.moves[index] {
                pending.push(match written {
                    Symbol::EPSILON => (target as usize, prefix, length),
                    _ => (target as usize, prefixes.intern((prefix, written)), length + 1),
                });
            }
        }
        Ok(outputs)
    }
}

fn spell(prefixes: &Interner<(u32, Symbol)>, mut prefix: u32) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    while prefix != 0 {
        let (shorter, symbol) = prefixes[prefix];
        symbols.push(symbol);
        prefix = shorter;
    }
    symbols.reverse();
    symbols
}

/// The symbols outside the alphabet that a register can tell apart, and one for all the rest.
fn foreign_symbols(machine: &Machine, input: &[Symbol]) -> BTreeSet<Symbol> {
    let values = machine.all_actions().filter_map(|action| action.value());
    let named = values.chain(input.iter().copied()).filter(|symbol| symbol.is_named());
    named.filter(|symbol| !machine.alphabet().contains(symbol)).chain([Symbol::UNKNOWN]).collect()
}
