//! Runs a few composed rules over whole strings.
//!
//! Nearly every wrong guess of a rule dies at the next symbol. So a stage remembers its moves by two symbols,
//! without those that the second would end, and a string mostly takes one look-up a symbol.

use super::composition::{Composition, Move};
use super::pool::Pool;
use crate::automaton::Symbol;
use rustc_hash::FxHashMap;

/// A run over a string that takes more steps than this is cut off, and the stage says so.
const MAX_STEPS: usize = 100_000;
/// Stands for the next symbol where a string stops and more may follow.
pub(super) const ANY: Symbol = Symbol::UNKNOWN;

#[derive(Clone, Copy)]
enum Ahead {
    /// The only move, which writes one symbol.
    One { output: Symbol, target: u32 },
    /// An id into `choices`.
    Choice(u32),
}

/// A move still to be tried, with how much had been read and written before it.
struct Branch {
    step: Move,
    read: usize,
    written: usize,
}

pub(super) struct Stage {
    pub rules: Composition,
    known: FxHashMap<(u32, Symbol, Symbol), Ahead>,
    choices: Pool<Move>,
    overflowed: bool,
    /// The buffers of `run`.
    pending: Vec<Branch>,
    written: Vec<Symbol>,
}

impl Stage {
    pub fn new(rules: Composition) -> Stage {
        let (known, choices) = Default::default();
        Stage { rules, known, choices, overflowed: false, pending: Vec::new(), written: Vec::new() }
    }

    /// Reports the output and last state of each way to read `input` from `state`.
    #[inline]
    pub fn run(&mut self, state: u32, input: &[Symbol], found: impl FnMut(&[Symbol], u32)) {
        self.run_between(&[], state, input, ANY, found);
    }

    /// The same, where `earlier` has been written already and `next` will be read afterwards.
    #[inline]
    pub fn run_between(
        &mut self,
        earlier: &[Symbol],
        mut state: u32,
        input: &[Symbol],
        next: Symbol,
        mut found: impl FnMut(&[Symbol], u32),
    ) {
        let mut read = 0;
        self.pending.clear();
        self.written.clear();
        earlier.iter().for_each(|&symbol| self.written.push(symbol));
        for _ in 0..MAX_STEPS {
            match input.get(read).map(|&symbol| self.ahead(state, symbol, *input.get(read + 1).unwrap_or(&next))) {
                None => found(&self.written, state),
                Some(Ahead::One { output, target }) => {
                    self.written.push(output);
                    (state, read) = (target, read + 1);
                    continue;
                }
                Some(Ahead::Choice(moves)) => {
                    let written = self.written.len();
                    self.choices[moves].iter().for_each(|&step| self.pending.push(Branch { step, read, written }));
                }
            }
            let Some(branch) = self.pending.pop() else { return };
            self.written.truncate(branch.written);
            self.rules.output(branch.step.output).iter().for_each(|&symbol| self.written.push(symbol));
            (state, read) = (branch.step.target, branch.read + 1);
        }
        self.overflowed = true;
    }

    /// Whether any result was cut off since this was last asked.
    pub fn take_overflow(&mut self) -> bool {
        std::mem::take(&mut self.overflowed) || self.rules.is_cut()
    }

    /// How many arcs are remembered, as a measure of memory.
    pub fn size(&self) -> usize {
        self.known.len() + self.rules.size()
    }

    #[inline]
    fn ahead(&mut self, state: u32, symbol: Symbol, next: Symbol) -> Ahead {
        match self.known.get(&(state, symbol, next)) {
            Some(&ahead) => ahead,
            None => self.learn(state, symbol, next),
        }
    }

    #[cold]
    fn learn(&mut self, state: u32, symbol: Symbol, next: Symbol) -> Ahead {
        let mut moves = self.rules.step(state, symbol);
        moves.retain(|step| next == ANY || !self.rules.step(step.target, next).is_empty());
        let ahead = match moves[..] {
            [Move { output, target }] if self.rules.output(output).len() == 1 => {
                Ahead::One { output: self.rules.output(output)[0], target }
            }
            _ => Ahead::Choice(self.choices.push(moves)),
        };
        self.known.insert((state, symbol, next), ahead);
        ahead
    }
}
