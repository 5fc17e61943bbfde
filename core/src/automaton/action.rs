use super::Symbol;

/// A register of a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(pub(crate) u32);

/// One step of the series that an arc performs on the registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Action {
    /// `(R,i,v)`: passes if the register holds the value.
    Read(Register, Symbol),
    /// `(N,i,v)`: passes if the register holds any other value.
    ReadNot(Register, Symbol),
    /// `(W,i,v)`: stores the value.
    Write(Register, Symbol),
    /// `(R,i,*)`: passes if the register holds the arc's symbol.
    Compare(Register),
    /// `(W,i,*)`: stores the arc's symbol.
    Copy(Register),
}
