//! Small random machines, from fixed seeds.

use crate::oracle::{Relation, relation};
use semorph_core::automaton::{Action, Machine, Register, RegisterTable, Symbol, SymbolTable};
use semorph_core::formats::write_dot;
use semorph_core::ops::{Budget, OpError};
use std::cell::Cell;

pub const BUDGET: Budget = Budget::new(1_000_000);
/// The longest words that are compared. No path of a machine without cycles is longer.
pub const LENGTH: usize = 3;
const SEEDS: u64 = 300;

#[derive(Clone, Copy)]
pub struct Shape {
    pub transducer: bool,
    pub cycles: bool,
    pub registers: bool,
    /// `?`, and with registers `*`.
    pub wildcards: bool,
}

pub struct World {
    pub rng: fastrand::Rng,
    pub symbols: SymbolTable,
    pub registers: RegisterTable,
    /// `a` and `b` are on arcs, `c` is only a register value, and only `?` matches `x` and `y`.
    pub universe: Vec<Symbol>,
    pub shape: Shape,
    shared: [Register; 2],
    drawn: String,
    /// Whether the case compared relations that are not empty.
    is_telling: Cell<bool>,
}

/// Checks a property on each seed. It may pass up a refusal of `*` on `?`, but most cases must say something.
pub fn for_each_seed(property: impl Fn(&mut World) -> Result<(), OpError>) {
    let mut telling = 0;
    for seed in 0..SEEDS {
        let mut world = World::new(seed);
        match property(&mut world) {
            Ok(()) => telling += u64::from(world.is_telling.get()),
            Err(error) => {
                let has_star = world.drawn.contains(",*)");
                assert!(has_star && error.to_string().contains("list the symbols"), "{error}\n{}", world.drawn);
            }
        }
    }
    assert!(telling >= SEEDS / 3, "only {telling} cases had a result that is not empty");
}

impl World {
    fn new(seed: u64) -> World {
        let (mut rng, mut symbols, mut registers) =
            (fastrand::Rng::with_seed(seed), SymbolTable::default(), RegisterTable::default());
        World {
            universe: ["a", "b", "c", "x", "y"].map(|name| symbols.intern(name)).to_vec(),
            shape: Shape {
                transducer: rng.bool(),
                cycles: rng.bool(),
                registers: rng.u8(..5) > 0,
                wildcards: rng.bool(),
            },
            shared: ["1", "2"].map(|name| registers.intern(name)),
            drawn: format!("seed {seed}\n"),
            is_telling: Cell::new(false),
            rng,
            symbols,
            registers,
        }
    }

    /// Mostly one that accepts more than a single word.
    pub fn machine(&mut self) -> Machine {
        let mut machine = self.any_machine();
        while self.relation(&machine).len() < 2 && self.rng.u8(..10) > 0 {
            machine = self.any_machine();
        }
        self.drawn += &write_dot(&machine, &self.symbols, &self.registers);
        machine
    }

    pub fn relation(&self, machine: &Machine) -> Relation {
        relation(machine, &self.universe, (LENGTH, LENGTH))
    }

    #[track_caller]
    pub fn expect(&self, machine: &Machine, expected: &Relation) {
        self.compare(&self.relation(machine), expected);
    }

    #[track_caller]
    pub fn compare(&self, found: &Relation, expected: &Relation) {
        let (wrong, missing) = (found.difference(expected).next(), expected.difference(found).next());
        assert!(found == expected, "wrong: {wrong:?}, missing: {missing:?}\n{}", self.drawn);
        self.is_telling.set(self.is_telling.get() || !expected.is_empty());
    }

    pub fn series(&mut self, with_star: bool) -> Vec<Action> {
        let length = if self.shape.registers { self.pick(&[0, 0, 1, 1, 1, 2, 2, 4]) } else { 0 };
        (0..length).map(|_| self.action(with_star)).collect()
    }

    fn any_machine(&mut self) -> Machine {
        let mut machine = Machine::default();
        for _ in 0..self.rng.usize(1..=LENGTH) {
            machine.add_state();
        }
        let states: Vec<_> = machine.states().collect();
        states.iter().for_each(|&state| machine.set_final(state, self.rng.u8(..5) < 2));
        for _ in 0..self.rng.usize(2..9) {
            let (from, to) = (self.pick(&states), self.pick(&states));
            let label = self.label();
            let has_symbol = label.0 != label.1 || ![Symbol::EPSILON, Symbol::UNKNOWN].contains(&label.0);
            let series = self.series(has_symbol && self.shape.wildcards);
            if self.shape.cycles {
                machine.add_arc(from, label, &series, to).unwrap();
            } else if from != to {
                machine.add_arc(from.min(to), label, &series, from.max(to)).unwrap();
            }
        }
        machine
    }

    fn label(&mut self) -> (Symbol, Symbol) {
        let (a, b) = (self.universe[0], self.universe[1]);
        let choices = |any| [a, a, b, Symbol::EPSILON, any, any];
        let count = if self.shape.wildcards { 6 } else { 4 };
        if self.shape.transducer && self.rng.bool() {
            let choices = &choices(Symbol::UNKNOWN)[..count];
            return (self.pick(choices), self.pick(choices));
        }
        let symbol = self.pick(&choices(Symbol::IDENTITY)[..count]);
        (symbol, symbol)
    }

    fn action(&mut self, with_star: bool) -> Action {
        let register = self.pick(&[self.shared[0], self.shared[0], self.shared[1]]);
        let value = self.pick(&[self.universe[0], self.universe[2], Symbol::EMPTY]);
        match self.rng.u8(..if with_star { 9 } else { 5 }) {
            0 | 1 => Action::Write(register, value),
            2 | 3 => Action::Read(register, value),
            4 => Action::ReadNot(register, value),
            5 | 6 => Action::Copy(register),
            _ => Action::Compare(register),
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }
}
