//! Why a transducer has no deterministic equal, in strings that anyone can run through it.

use super::graph::{Graph, Step, input_of, output_of};
use crate::automaton::{Symbol, SymbolTable};
use crate::ops::OpError;
use std::fmt;

/// Why a transducer was not determinized, or did not pass a test.
///
/// Where a machine has `?`, a witness may hold symbols that no table names. Each stands for another
/// symbol outside the machine's alphabet, and the simulator takes it as such.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// An input has two outputs.
    Ambiguous(Ambiguity),
    /// No finite memory holds the output that has to wait.
    Undeterminizable(Box<Drift>),
    /// The budget ran out, or a symbol that `?` matched would have to wait.
    Failed(OpError),
}

/// An input with two outputs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ambiguity {
    /// What is read.
    pub input: Vec<Symbol>,
    /// Two different translations of it.
    pub outputs: [Vec<Symbol>; 2],
}

/// Two runs on `prefix cycleⁿ` whose outputs are the further apart, the larger `n` is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drift {
    /// The input that leads to the cycle.
    pub prefix: Vec<Symbol>,
    /// The input that takes each run back to its state.
    pub cycle: Vec<Symbol>,
    /// The two runs.
    pub branches: [Branch; 2],
}

/// A run of a [`Drift`]: `prefix cycleⁿ suffix` gives `prefix_output cycle_outputⁿ suffix_output`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// What it writes on the prefix.
    pub prefix_output: Vec<Symbol>,
    /// What it writes on each round of the cycle.
    pub cycle_output: Vec<Symbol>,
    /// An input that ends it.
    pub suffix: Vec<Symbol>,
    /// What it writes on that input and at the end mark.
    pub suffix_output: Vec<Symbol>,
}

impl Ambiguity {
    /// From two runs on one input that either stop in the same state or may both end.
    pub(super) fn of_runs(graph: &Graph, runs: [Vec<&Step>; 2]) -> Ambiguity {
        let [(input, first), (_, second)] = runs.map(|run| {
            let (input, output) = graph.completion(&run);
            ([input_of(&run), input].concat(), [output_of(&run), output].concat())
        });
        Ambiguity { input, outputs: if first < second { [first, second] } else { [second, first] } }
    }

    pub(crate) fn describe(&self, symbols: &SymbolTable) -> String {
        let [input, first, second] =
            [&self.input, &self.outputs[0], &self.outputs[1]].map(|word| quoted(word, symbols));
        format!("{input} gives both {first} and {second}")
    }
}

impl Drift {
    /// From two runs on one input that end with a cycle of so many steps.
    pub(super) fn of_runs(graph: &Graph, runs: [Vec<&Step>; 2], cycle_length: usize) -> Drift {
        let entry = runs[0].len() - cycle_length;
        let (prefix, cycle) = (input_of(&runs[0][..entry]), input_of(&runs[0][entry..]));
        let branches = runs.map(|run| {
            let (suffix, suffix_output) = graph.completion(&run);
            Branch {
                prefix_output: output_of(&run[..entry]),
                cycle_output: output_of(&run[entry..]),
                suffix,
                suffix_output,
            }
        });
        Drift { prefix, cycle, branches }
    }

    fn describe(&self, symbols: &SymbolTable) -> String {
        let pumped = |before: &[Symbol], cycle: &[Symbol], after: &[Symbol]| {
            let parts = [(before, ""), (cycle, "^n"), (after, "")].into_iter().filter(|(word, _)| !word.is_empty());
            let parts: Vec<String> = parts.map(|(word, power)| quoted(word, symbols) + power).collect();
            if parts.is_empty() { quoted(&[], symbols) } else { parts.join(" ") }
        };
        let [first, second] = self.branches.each_ref().map(|branch| {
            let output = pumped(&branch.prefix_output, &branch.cycle_output, &branch.suffix_output);
            format!("{} gives {output}", pumped(&self.prefix, &self.cycle, &branch.suffix))
        });
        let (prefix, cycle) = (quoted(&self.prefix, symbols), quoted(&self.cycle, symbols));
        format!("after the prefix {prefix}, outputs drift apart on the cycle {cycle}\n  {first}\n  {second}")
    }
}

/// `"abc"`, or `[ab c]` if a symbol is more than a character. Symbols outside the alphabet are `?1`, `?2`, `?3`.
fn quoted(word: &[Symbol], symbols: &SymbolTable) -> String {
    let name = |&symbol: &Symbol| match Symbol::STAND_INS.iter().position(|&stand_in| stand_in == symbol) {
        Some(index) => format!("?{}", index + 1),
        None => symbols.name(symbol).to_string(),
    };
    let names: Vec<String> = word.iter().map(name).collect();
    if names.iter().all(|name| name.chars().count() == 1) {
        return format!("\"{}\"", names.concat().replace('\\', "\\\\").replace('"', "\\\""));
    }
    format!("[{}]", names.join(" "))
}

impl Refusal {
    /// The verdict with its witness, for a user.
    pub fn describe(&self, symbols: &SymbolTable) -> String {
        match self {
            Refusal::Ambiguous(ambiguity) => format!("{self}: {}", ambiguity.describe(symbols)),
            Refusal::Undeterminizable(drift) => format!("{self}: {}", drift.describe(symbols)),
            Refusal::Failed(_) => self.to_string(),
        }
    }
}

/// The verdict alone: spelling the witness takes [`Refusal::describe`].
impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::Ambiguous(_) => f.write_str("ambiguous"),
            Refusal::Undeterminizable(_) => f.write_str("not determinizable"),
            Refusal::Failed(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Refusal {}

impl From<Ambiguity> for Refusal {
    fn from(ambiguity: Ambiguity) -> Refusal {
        Refusal::Ambiguous(ambiguity)
    }
}

impl From<Drift> for Refusal {
    fn from(drift: Drift) -> Refusal {
        Refusal::Undeterminizable(drift.into())
    }
}

impl From<OpError> for Refusal {
    fn from(error: OpError) -> Refusal {
        Refusal::Failed(error)
    }
}
