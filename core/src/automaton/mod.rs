//! Registered automata and transducers: symbols, register actions, arcs and the reference simulator.

mod action;
mod machine;
mod symbol;

pub use action::{Action, Register};
pub use machine::{Arc, Machine, StateId};
pub use symbol::{Symbol, SymbolTable};
