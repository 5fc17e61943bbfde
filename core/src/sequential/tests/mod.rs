//! The pipeline, held to the reference simulator.

mod as_printed;
mod coupled;
mod machines;
mod random;
mod syntax;
mod thesis;

use super::determinize::determinize;
use super::graph::common_prefix_length;
use super::{Drift, LazyTransducer, Refusal, Sequential};
use crate::automaton::{Machine, Symbol, SymbolTable};
use crate::ops::{self, Budget};
use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Sequential,
    Ambiguous,
    Drifting,
}

fn parse(text: &str) -> (LazyTransducer, SymbolTable) {
    let mut symbols = SymbolTable::default();
    (LazyTransducer::parse(text, &mut symbols).unwrap(), symbols)
}

fn word(text: &str, symbols: &mut SymbolTable) -> Vec<Symbol> {
    super::right_linear::characters(text, symbols).to_vec()
}

fn all_words(letters: &[Symbol], longest: usize) -> Vec<Vec<Symbol>> {
    let longer = |words: &Vec<Vec<Symbol>>| {
        Some(words.iter().flat_map(|word| letters.iter().map(move |&letter| [word, &[letter][..]].concat())).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(longest + 1).flatten().collect()
}

/// Asks the cycle method alone, the functionality test, the twins test and all together. Their answers must
/// agree, each witness must be real, and a result must equal the machine on the inputs.
fn verdict(lazy: &LazyTransducer, machine: &Machine, inputs: &[Vec<Symbol>]) -> Verdict {
    let budget = Budget::default();
    let judge =
        |outcome: Result<(), Refusal>| outcome.map_or_else(|refusal| real(&refusal, machine), |()| Verdict::Sequential);
    let by_cycles = judge(lazy.epsilon_free(budget).and_then(|graph| determinize(&graph, budget)).map(drop));
    let by_twins = judge(lazy.test_twins(budget));
    // An ambiguous transducer may drift too, and the cycle method names what it meets first.
    assert!(by_cycles == by_twins || (by_cycles, by_twins) == (Verdict::Drifting, Verdict::Ambiguous));
    assert_eq!(judge(lazy.test_functionality(budget)) == Verdict::Ambiguous, by_twins == Verdict::Ambiguous);
    assert_eq!(judge(lazy.determinize(budget).map(|result| assert_equal(&result, machine, inputs))), by_twins);
    if by_twins == Verdict::Drifting {
        assert!(inputs.iter().all(|input| machine.apply_down(input).unwrap().len() <= 1));
    }
    by_twins
}

fn assert_equal(sequential: &Sequential, machine: &Machine, inputs: &[Vec<Symbol>]) {
    for state in &sequential.graph.states {
        assert!(state.steps.is_sorted_by(|a, b| a.input < b.input));
        assert!(state.steps.iter().all(|step| step.input != Symbol::EPSILON));
    }
    let converted = sequential.to_machine();
    for input in inputs {
        let expected = machine.apply_down(input).unwrap();
        assert_eq!(BTreeSet::from_iter(sequential.apply(input)), expected, "{input:?}");
        assert_eq!(converted.apply_down(input).unwrap(), expected, "{input:?}");
    }
}

fn real(refusal: &Refusal, machine: &Machine) -> Verdict {
    match refusal {
        Refusal::Ambiguous(ambiguity) => {
            assert_ne!(ambiguity.outputs[0], ambiguity.outputs[1]);
            assert!(
                ambiguity.outputs.iter().all(|output| translates(machine, &ambiguity.input, output)),
                "{refusal:?}"
            );
            Verdict::Ambiguous
        }
        Refusal::Undeterminizable(drift) => {
            assert_drifts(drift, machine);
            Verdict::Drifting
        }
        Refusal::Failed(error) => panic!("{error}"),
    }
}

/// Inputs that differ only in their bounded ends have outputs that differ ever earlier.
fn assert_drifts(drift: &Drift, machine: &Machine) {
    let pumped = |rounds: usize| {
        drift.branches.each_ref().map(|branch| {
            let input = [&drift.prefix[..], &drift.cycle.repeat(rounds), &branch.suffix].concat();
            (input, [&branch.prefix_output[..], &branch.cycle_output.repeat(rounds), &branch.suffix_output].concat())
        })
    };
    assert!((0..3).flat_map(pumped).all(|(input, output)| translates(machine, &input, &output)), "{drift:?}");
    let distance = |rounds| {
        let [(_, first), (_, second)] = pumped(rounds);
        first.len() + second.len() - 2 * common_prefix_length(&first, &second)
    };
    assert!(distance(200) >= distance(100) + 100, "{drift:?}");
}

/// By composition, since the simulator can't list the outputs of an ε-cycle that writes.
fn translates(machine: &Machine, input: &[Symbol], output: &[Symbol]) -> bool {
    let compose = |above: &Machine, below: &Machine| {
        ops::compose(above, below, &mut Default::default(), Budget::default()).unwrap()
    };
    let plain = ops::expand(machine, Budget::default()).unwrap();
    ops::trim(&compose(&compose(&Machine::string(input), &plain), &Machine::string(output))).finals().count() > 0
}
