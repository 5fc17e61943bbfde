//! Finite-state registered transducers, and a morphological analyzer and generator built on them.
#![warn(missing_docs)]

pub mod automaton;
pub mod formats;
pub mod grammar;
pub mod morphology;
pub mod ops;
mod runtime;
pub mod sequential;
