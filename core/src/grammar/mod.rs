//! The grammar language: xfst's expressions and replace rules, with register actions, splice and circumfix.
//!
//! ```
//! use semorph_core::grammar::Grammar;
//!
//! let text = "define Voicing t -> d || z _ ;  example Voicing, {hiztaken}, {hizdaken} ;";
//! let grammar = Grammar::compile("rules.xfst", &|_| Some(text.into()))?;
//! assert!(grammar.definition("Voicing").is_some());
//! assert_eq!(grammar.check_examples(), []);
//! # Ok::<(), semorph_core::grammar::GrammarError>(())
//! ```

mod actions;
mod cursor;
mod definitions;
mod error;
mod evaluator;
mod examples;
mod functions;
mod lexer;
mod parser;
mod script;
mod syntax;
mod warnings;

pub use error::GrammarError;
pub use script::{Host, Session, Status};

use crate::automaton::{Machine, RegisterTable, SymbolTable};
use crate::ops::Budget;
use definitions::{Definition, Definitions, Shared};
use evaluator::Evaluator;
use examples::Example;
use parser::Parser;

/// The compiled definitions of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    symbols: SymbolTable,
    registers: RegisterTable,
    definitions: Definitions,
    examples: Vec<Example>,
    obligatory_rules: Vec<(error::Position, Shared)>,
    budget: Budget,
}

impl Grammar {
    /// Compiles `file`. `read` gives its text, and that of each file that a `source` line names.
    ///
    /// A script is a grammar too: its commands are run, but print and write nothing.
    pub fn compile(file: &str, read: &dyn Fn(&str) -> Option<String>) -> Result<Grammar, GrammarError> {
        Session::compile(file, read)
    }

    /// The names of the symbols and register values of all its machines.
    pub fn symbols(&self) -> &SymbolTable {
        &self.symbols
    }

    /// The names of the registers of all its machines.
    pub fn registers(&self) -> &RegisterTable {
        &self.registers
    }

    /// The names of its registers, in the order in which they were made. Fresh ones have made-up names.
    pub(crate) fn register_names(&self) -> &[String] {
        self.registers.names()
    }

    /// The machine that `define` last gave this name.
    pub fn definition(&self, name: &str) -> Option<&Machine> {
        match self.definitions.value(name, self.definitions.now())? {
            Definition::Machine(machine) => Some(machine),
            _ => None,
        }
    }

    /// The named rules of a cascade, in order. A single definition counts as a cascade of one.
    pub fn cascade(&self, name: &str) -> Option<Vec<(&str, &Machine)>> {
        let rules = self.definitions.rules(name, self.definitions.now())?;
        Some(rules.into_iter().map(|(name, rule)| (name, &**rule)).collect())
    }

    /// Runs the examples and counterexamples, and returns an error for each that fails.
    pub fn check_examples(&self) -> Vec<GrammarError> {
        let (mut symbols, mut registers) = (self.symbols.clone(), self.registers.clone());
        let check = |example: &Example| {
            example.check(Evaluator::new(&mut symbols, &mut registers, &self.definitions, self.budget)).err()
        };
        self.examples.iter().filter_map(check).collect()
    }

    /// The machine of the expression that ends a statement.
    fn machine(&mut self, mut parser: Parser) -> Result<Shared, GrammarError> {
        let expression = parser.expression()?;
        parser.finish()?;
        let mut evaluator = self.evaluator();
        let (machine, rules) = (evaluator.simplified(&expression)?, evaluator.obligatory_rules);
        self.obligatory_rules.extend(rules);
        Ok(machine)
    }

    fn evaluator(&mut self) -> Evaluator<'_> {
        Evaluator::new(&mut self.symbols, &mut self.registers, &self.definitions, self.budget)
    }
}
