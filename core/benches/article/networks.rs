//! The operands of the article's evaluation. The tests assert their sizes.

use semorph_core::automaton::{Action, Machine, RegisterTable, Symbol, SymbolTable};
use semorph_core::ops::{self, Budget};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Tables {
    pub symbols: SymbolTable,
    pub registers: RegisterTable,
}

impl Tables {
    pub fn spell(&mut self, word: &str) -> Vec<Symbol> {
        word.chars().map(|letter| self.symbols.intern(&letter.to_string())).collect()
    }

    /// The minimal automaton of some words.
    pub fn words(&mut self, words: &[impl AsRef<str>]) -> Machine {
        let machines: Vec<Machine> = words.iter().map(|word| Machine::string(&self.spell(word.as_ref()))).collect();
        ops::minimize(&ops::union(&machines.iter().collect::<Vec<_>>()), Budget::default()).unwrap()
    }
}

/// Different random roots over the 22 Hebrew consonants, always the same: the article does not list its own.
pub fn roots(count: usize, length: usize) -> Vec<String> {
    let consonants: Vec<char> = "'bgdhwzxTyklmns&pcqr$t".chars().collect();
    let (mut rng, mut roots) = (fastrand::Rng::with_seed(1043), BTreeSet::new());
    while roots.len() < count {
        roots.insert((0..length).map(|_| consonants[rng.usize(..consonants.len())]).collect::<String>());
    }
    roots.into_iter().collect()
}

/// Loads the bits into registers, carries from the last to the first, and writes them out.
pub fn incrementor(bits: usize, tables: &mut Tables) -> Machine {
    let ([zero, one], nothing) = (["0", "1"].map(|digit| tables.symbols.intern(digit)), Symbol::EPSILON);
    let registers: Vec<_> = (0..bits).map(|_| tables.registers.fresh("bit")).collect();
    let mut machine = Machine::default();
    for _ in 0..3 * bits {
        machine.add_state();
    }
    let states: Vec<_> = machine.states().collect();
    let mut add = |from: usize, label, actions: &[Action], to: usize| {
        machine.add_arc(states[from], label, actions, states[to]).unwrap();
    };
    let output = 2 * bits;
    for (place, &register) in registers.iter().enumerate() {
        for digit in [zero, one] {
            add(place, (digit, nothing), &[Action::Write(register, digit)], place + 1);
            add(output + place, (nothing, digit), &[Action::Read(register, digit)], output + place + 1);
        }
        let (carry, overflow) = (output - 1 - place, if place == 0 { one } else { nothing });
        add(carry, (nothing, nothing), &[Action::Read(register, zero), Action::Write(register, one)], output);
        add(carry, (nothing, overflow), &[Action::Read(register, one), Action::Write(register, zero)], carry + 1);
    }
    machine.set_final(states[3 * bits], true);
    machine
}
