//! Sequential transducers: determinization where it can be done, and a witness where it can't.
//!
//! After Barbora Micenková, *Simulation of Finite Transducers* (2008). A [`LazyTransducer`] becomes a letter
//! transducer, then an ε-free one, then a strictly deterministic one, which is a [`Sequential`].
//!
//! ```
//! use semorph_core::automaton::SymbolTable;
//! use semorph_core::ops::Budget;
//! use semorph_core::sequential::LazyTransducer;
//!
//! let mut symbols = SymbolTable::default();
//! let lazy = LazyTransducer::parse(r#"s -> "ab" {x} | "ac" {y} ;"#, &mut symbols)?;
//! let sequential = lazy.determinize(Budget::default())?;
//! let [a, c, y] = ["a", "c", "y"].map(|name| symbols.intern(name));
//! assert_eq!(sequential.apply(&[a, c]), Some(vec![y]));
//!
//! let lazy = LazyTransducer::parse(r#"s -> "a" {x} | "a" {y} ;"#, &mut symbols)?;
//! let refusal = lazy.determinize(Budget::default()).unwrap_err();
//! assert_eq!(refusal.describe(&symbols), r#"ambiguous: "a" gives both "x" and "y""#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod c_program;
mod coupled;
mod delay;
mod deterministic;
mod determinize;
mod dot;
mod epsilon_free;
mod functionality;
mod graph;
mod lazy;
mod letters;
mod machines;
mod right_linear;
mod square;
#[cfg(test)]
mod tests;
mod twins;
mod witness;

pub use coupled::CoupledAutomata;
pub use deterministic::Sequential;
pub use lazy::LazyTransducer;
pub use right_linear::SyntaxError;
pub use witness::{Ambiguity, Branch, Drift, Refusal};
