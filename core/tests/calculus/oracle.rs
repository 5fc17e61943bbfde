//! A machine's relation by brute force. It shares no code with the library's simulator.

use semorph_core::automaton::{Action, Arc, Machine, Register, Symbol};
use std::collections::{BTreeMap, BTreeSet};

pub type Word = Vec<Symbol>;
pub type Relation = BTreeSet<(Word, Word)>;

type Contents = BTreeMap<Register, Symbol>;

/// All pairs of words over the universe that have at most so many symbols above and below.
pub fn relation(machine: &Machine, universe: &[Symbol], (above, below): (usize, usize)) -> Relation {
    let foreign: Vec<Symbol> = universe.iter().copied().filter(|symbol| !machine.alphabet().contains(symbol)).collect();
    let is_known = |symbol| symbol == Symbol::EPSILON || universe.contains(&symbol);
    let mut pending = vec![(machine.start(), Contents::new(), Word::new(), Word::new())];
    let (mut seen, mut found) = (BTreeSet::new(), Relation::new());
    while let Some(run) = pending.pop() {
        let (state, contents, upper, lower) = &run;
        if upper.len() > above || lower.len() > below || !seen.insert(run.clone()) {
            continue;
        }
        if machine.is_final(*state) {
            found.insert((upper.clone(), lower.clone()));
        }
        for arc in machine.arcs(*state) {
            for (a, b) in instances(arc, &foreign).into_iter().filter(|&(a, b)| is_known(a) && is_known(b)) {
                let star = if foreign.contains(&a) { a } else { b };
                if let Some(contents) = perform(contents, &arc.actions, star) {
                    pending.push((arc.target, contents, followed(upper, a), followed(lower, b)));
                }
            }
        }
    }
    found
}

/// The relation over the machine's own alphabet.
pub fn closed_relation(machine: &Machine, length: usize) -> Relation {
    relation(machine, &Vec::from_iter(machine.alphabet().iter().copied()), (length, length))
}

/// All words of at most so many symbols.
pub fn words(universe: &[Symbol], length: usize) -> Vec<Word> {
    let shorter = if length == 0 { Vec::new() } else { words(universe, length - 1) };
    let longer = shorter.iter().flat_map(|word| universe.iter().map(|&symbol| followed(word, symbol)));
    [Word::new()].into_iter().chain(longer).collect()
}

/// Each pair of the first followed by each of the second, up to a length.
pub fn concatenation(first: &Relation, second: &Relation, length: usize) -> Relation {
    let both = first.iter().flat_map(|one| second.iter().map(move |another| (one, another)));
    both.filter(|((a, b), (c, d))| a.len() + c.len() <= length && b.len() + d.len() <= length)
        .map(|((a, b), (c, d))| ([&a[..], c].concat(), [&b[..], d].concat()))
        .collect()
}

fn instances(arc: &Arc, foreign: &[Symbol]) -> Vec<(Symbol, Symbol)> {
    if arc.upper == Symbol::IDENTITY {
        return foreign.iter().map(|&symbol| (symbol, symbol)).collect();
    }
    let side = |symbol| if symbol == Symbol::UNKNOWN { foreign.to_vec() } else { vec![symbol] };
    let pairs = side(arc.upper).into_iter().flat_map(|a| side(arc.lower).into_iter().map(move |b| (a, b)));
    pairs.filter(|(a, b)| a != b || arc.upper != Symbol::UNKNOWN).collect()
}

fn perform(contents: &Contents, actions: &[Action], star: Symbol) -> Option<Contents> {
    let mut contents = contents.clone();
    for action in actions {
        let content = contents.get(&action.register()).copied().unwrap_or(Symbol::EMPTY);
        match *action {
            Action::Read(_, value) if content == value => {}
            Action::ReadNot(_, value) if content != value => {}
            Action::Compare(_) if content == star => {}
            Action::Write(register, Symbol::EMPTY) => _ = contents.remove(&register),
            Action::Write(register, value) => _ = contents.insert(register, value),
            Action::Copy(register) => _ = contents.insert(register, star),
            _ => return None,
        }
    }
    Some(contents)
}

fn followed(word: &Word, symbol: Symbol) -> Word {
    word.iter().copied().chain((symbol != Symbol::EPSILON).then_some(symbol)).collect()
}
