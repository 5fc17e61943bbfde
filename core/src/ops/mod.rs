//! The calculus of registered automata and transducers, one algorithm a file.
//!
//! Operands must share a [`SymbolTable`](crate::automaton::SymbolTable) and a
//! [`RegisterTable`](crate::automaton::RegisterTable). Whatever can explode takes a [`Budget`].
//!
//! ```
//! use semorph_core::automaton::{Machine, RegisterTable, SymbolTable};
//! use semorph_core::ops::{self, Budget};
//!
//! let (mut symbols, mut registers) = (SymbolTable::default(), RegisterTable::default());
//! let [ktb, rgz, pattern, word] = ["ktb", "rgz", "hit□a□e□", "hitragez"]
//!     .map(|text| text.chars().map(|letter| symbols.intern(&letter.to_string())).collect::<Vec<_>>());
//!
//! let roots = ops::union(&[&Machine::string(&ktb), &Machine::string(&rgz)]);
//! let verbs = ops::splice(&roots, &Machine::string(&pattern), &mut symbols, &mut registers, Budget::default())?;
//! assert!(verbs.apply_up(&word)?.contains(&word));
//! assert_eq!(verbs.registers().len(), 2);
//! assert!(ops::expand(&verbs, Budget::default())?.registers().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod circumfix;
mod closure;
mod compose;
mod concat;
mod cross_product;
mod determinize;
mod difference;
mod effect;
mod equivalent;
mod error;
mod expand;
mod explore;
mod graph;
mod ignore;
mod intersect;
mod invert;
mod linearize;
mod localize;
mod minimize;
mod optimize;
mod paths;
mod project;
mod remove_epsilons;
mod replace;
mod reverse;
mod series;
mod simplify;
mod splice;
mod split_series;
mod three_states;
mod trim;
mod union;

pub use circumfix::circumfix;
pub use closure::{plus, repeat, star};
pub use compose::compose;
pub use concat::concat;
pub use cross_product::cross_product;
pub use determinize::determinize;
pub use difference::{complement, difference};
pub use equivalent::equivalent;
pub use error::{Budget, OpError};
pub use expand::expand;
pub use ignore::ignore;
pub use intersect::intersect;
pub use invert::invert;
pub use linearize::{is_linearized, linearize};
pub use localize::localize;
pub use minimize::minimize;
pub use optimize::optimize;
pub use paths::{StringPair, pairs};
pub use project::{project_lower, project_upper};
pub use remove_epsilons::remove_epsilons;
pub use reverse::reverse;
pub use series::{bind, series};
pub use simplify::simplify;
pub use splice::{splice, splice_relation};
pub use split_series::split_series;
pub use three_states::three_states;
pub use trim::trim;
pub use union::{optional, union};

pub(crate) use error::Meter;
pub(crate) use expand::plain_minimal;
pub(crate) use localize::written;
pub(crate) use paths::{is_acyclic, paths, shortest_paths};
pub(crate) use replace::{Arrow, Change, Context, Replacement, RuleGroup, Side, replace, restrict};
pub(crate) use simplify::simplified;

/// The name of the symbol that marks a slot for [`splice()`] and [`circumfix()`].
pub const SLOT: &str = "□";
