use super::Symbol;
use rustc_hash::FxHashMap;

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

impl Action {
    /// The register that the action reads or writes.
    pub fn register(self) -> Register {
        match self {
            Action::Read(register, _)
            | Action::ReadNot(register, _)
            | Action::Write(register, _)
            | Action::Compare(register)
            | Action::Copy(register) => register,
        }
    }

    /// The value that the action names; none for `*`.
    pub fn value(self) -> Option<Symbol> {
        match self {
            Action::Read(_, value) | Action::ReadNot(_, value) | Action::Write(_, value) => Some(value),
            Action::Compare(_) | Action::Copy(_) => None,
        }
    }

    pub(crate) fn is_write(self) -> bool {
        matches!(self, Action::Write(..) | Action::Copy(_))
    }

    pub(crate) fn is_star(self) -> bool {
        self.value().is_none()
    }

    /// The action with `*` replaced by the symbol that it turned out to be.
    pub(crate) fn resolved(self, symbol: Symbol) -> Action {
        match self {
            Action::Compare(register) => Action::Read(register, symbol),
            Action::Copy(register) => Action::Write(register, symbol),
            other => other,
        }
    }

    pub(crate) fn on(self, register: Register) -> Action {
        match self {
            Action::Read(_, value) => Action::Read(register, value),
            Action::ReadNot(_, value) => Action::ReadNot(register, value),
            Action::Write(_, value) => Action::Write(register, value),
            Action::Compare(_) => Action::Compare(register),
            Action::Copy(_) => Action::Copy(register),
        }
    }
}

/// Gives each name one [`Register`]. Machines that are combined must share a table.
#[derive(Clone, Debug, Default)]
pub struct RegisterTable {
    names: Vec<String>,
    registers: FxHashMap<String, Register>,
}

impl RegisterTable {
    /// The register of this name, new if need be.
    pub fn intern(&mut self, name: &str) -> Register {
        if let Some(&register) = self.registers.get(name) {
            return register;
        }
        let register = Register(self.names.len() as u32);
        self.names.push(name.into());
        self.registers.insert(name.into(), register);
        register
    }

    /// A register that no name leads to. It is printed as `purpose`, a tilde and a number.
    pub fn fresh(&mut self, purpose: &str) -> Register {
        let number = self.names.len();
        self.names.push(format!("{purpose}~{number}"));
        Register(number as u32)
    }

    /// The register's name; empty for a register of another table.
    pub fn name(&self, register: Register) -> &str {
        self.names.get(register.0 as usize).map_or("", |name| name)
    }

    /// All names, in the order in which their registers were made.
    pub fn names(&self) -> &[String] {
        &self.names
    }
}
