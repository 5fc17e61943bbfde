//! `semorph determinize`

use super::print;
use crate::failure::{Failure, tell};
use crate::input::read_file;
use clap::{Args, ValueEnum};
use semorph_core::automaton::SymbolTable;
use semorph_core::ops::Budget;
use semorph_core::sequential::{LazyTransducer, Refusal};
use std::path::PathBuf;

#[derive(Args)]
#[command(after_help = "A grammar has rules such as:  s0 -> \"a\" s1 {output} | \"b\" {} ;\n\
    If it is ambiguous or not determinizable, the witness goes to standard error, \
    its own graph to standard output, and the exit status is 1.")]
pub struct DeterminizeArgs {
    /// A transducer, written as a right-linear grammar
    grammar: PathBuf,
    /// What to write
    #[arg(long, value_enum, default_value = "dot")]
    emit: Emit,
    /// How many states and arcs each step may build [default: 3000000]
    #[arg(long, value_name = "N")]
    budget: Option<usize>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Emit {
    /// A Graphviz graph
    Dot,
    /// A C program that translates each line of standard input
    C,
}

pub fn run(args: DeterminizeArgs) -> Result<(), Failure> {
    let file = args.grammar.display();
    let mut symbols = SymbolTable::default();
    let lazy = LazyTransducer::parse(&read_file(&args.grammar)?, &mut symbols).map_err(|error| {
        tell(format_args!("{file}:{error}"));
        Failure::Faults(Vec::new())
    })?;
    match (lazy.determinize(args.budget.map_or_else(Budget::default, Budget::new)), args.emit) {
        (Ok(sequential), Emit::Dot) => print(&sequential.to_dot(&symbols)),
        (Ok(sequential), Emit::C) => print(&sequential.to_c(&symbols)),
        (Err(refusal), _) => {
            // The refusal matters more than a closed pipe.
            _ = print(&lazy.to_dot(&symbols));
            let advice = if matches!(refusal, Refusal::Failed(_)) { "; raise it with --budget" } else { "" };
            Err(Failure::about(file, refusal.describe(&symbols) + advice))
        }
    }
}
