//! Registered automata and transducers: symbols, register actions, arcs and the reference simulator.

mod action;
mod alphabet;
mod build;
mod contents;
mod interner;
mod machine;
mod simulator;
mod symbol;

pub use action::{Action, Register, RegisterTable};
pub(crate) use alphabet::joint_alphabet;
pub use build::InvalidArc;
pub(crate) use contents::{Contents, ContentsPool};
pub(crate) use interner::Interner;
pub use machine::{Arc, Machine, StateId};
pub use simulator::SearchError;
pub use symbol::{Symbol, SymbolTable};
