//! The contents of all registers as one small id, so that configurations are cheap to copy and compare.

use super::{Action, Interner, Register, Symbol};

/// What every register holds. Equal contents from one pool have equal ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Contents(u32);

impl Contents {
    /// `#` in every register.
    pub const EMPTY: Contents = Contents(0);
}

/// A node of a binary trie over register numbers. A write makes a logarithmic number of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    value: Symbol,
    children: [Contents; 2],
}

pub(crate) struct ContentsPool {
    nodes: Interner<Node>,
}

impl ContentsPool {
    pub fn new() -> Self {
        let empty = Node { value: Symbol::EMPTY, children: [Contents::EMPTY; 2] };
        ContentsPool { nodes: Interner::starting_with(empty) }
    }

    pub fn read(&self, mut contents: Contents, register: Register) -> Symbol {
        let mut path = register.0 + 1;
        while path > 1 {
            contents = self.nodes[contents.0].children[path as usize & 1];
            path >>= 1;
        }
        self.nodes[contents.0].value
    }

    /// The contents after a series, or none if a read fails. `*` means `star`.
    pub fn perform(&mut self, mut contents: Contents, actions: &[Action], star: Symbol) -> Option<Contents> {
        for &action in actions {
            let (register, value) = (action.register(), action.value().unwrap_or(star));
            if action.is_write() {
                contents = self.write(contents, register.0 + 1, value);
            } else if (self.read(contents, register) == value) == matches!(action, Action::ReadNot(..)) {
                return None;
            }
        }
        Some(contents)
    }

    fn write(&mut self, contents: Contents, path: u32, value: Symbol) -> Contents {
        let mut node = self.nodes[contents.0];
        if path == 1 {
            node.value = value;
        } else {
            let child = &mut node.children[path as usize & 1];
            *child = self.write(*child, path >> 1, value);
        }
        Contents(self.nodes.intern(node))
    }
}
