//! Machines as text for other programs: AT&T text for foma and HFST, and Graphviz.

mod att;
mod dot;

pub use att::{AttDialect, AttError, read_att, write_att};
pub use dot::write_dot;

pub(crate) use dot::arc_label;

/// Whether foma and HFST would take the symbol for a flag diacritic.
pub(crate) fn is_flag_diacritic(symbol: &str) -> bool {
    matches!(symbol.as_bytes(), [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@'])
}
