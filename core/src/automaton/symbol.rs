use rustc_hash::FxHashMap;

/// A letter, a multi-character symbol or a register value, named by a [`SymbolTable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u32);

impl Symbol {
    /// The empty string on an arc.
    pub const EPSILON: Symbol = Symbol(0);
    /// On both sides of an arc: any symbol outside the machine's alphabet, copied.
    pub const IDENTITY: Symbol = Symbol(1);
    /// Any symbol outside the machine's alphabet; on both sides, two different ones.
    pub const UNKNOWN: Symbol = Symbol(2);
    /// `#`, the value that every register starts with.
    pub const EMPTY: Symbol = Symbol(3);
    /// `.#.`, the edge of the word in a context. It is in no alphabet, and `?` never stands for it.
    pub const BOUNDARY: Symbol = Symbol(4);
    /// Three symbols that are in no table and no alphabet, to try `?` with.
    pub(crate) const STAND_INS: [Symbol; 3] = [Symbol(u32::MAX - 2), Symbol(u32::MAX - 1), Symbol(u32::MAX)];

    /// Whether a [`SymbolTable`] gave out this symbol, which is then none of the reserved ones.
    pub(crate) fn is_named(self) -> bool {
        self > Symbol::BOUNDARY
    }

    /// Whether this stands for the symbols outside a machine's alphabet.
    pub(crate) fn is_wildcard(self) -> bool {
        self == Symbol::IDENTITY || self == Symbol::UNKNOWN
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Gives each name one [`Symbol`]. Machines that are combined must share a table.
#[derive(Clone, Debug)]
pub struct SymbolTable {
    names: Vec<Box<str>>,
    symbols: FxHashMap<Box<str>, Symbol>,
}

impl Default for SymbolTable {
    fn default() -> Self {
        let names = ["", "?", "?", "#", ".#."].map(Box::from).to_vec();
        SymbolTable { names, symbols: FxHashMap::default() }
    }
}

impl SymbolTable {
    /// The symbol of this name, new if need be. Never one of the reserved symbols.
    pub fn intern(&mut self, name: &str) -> Symbol {
        self.get(name).unwrap_or_else(|| {
            let symbol = Symbol(self.names.len() as u32);
            self.names.push(name.into());
            self.symbols.insert(name.into(), symbol);
            symbol
        })
    }

    /// The symbol of this name, if there is one.
    pub fn get(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }

    /// The symbol's name; empty for a symbol of another table.
    pub fn name(&self, symbol: Symbol) -> &str {
        self.names.get(symbol.index()).map_or("", |name| name)
    }
}
