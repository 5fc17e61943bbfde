//! Seeded random transducers.

use super::{Verdict, all_words, as_printed, parse, verdict, word};
use crate::ops::Budget;
use crate::sequential::graph::State;
use fastrand::Rng;
use std::collections::BTreeMap;

const TRANSDUCERS_OF_A_KIND: u64 = 1500;

fn text(rng: &mut Rng, letters: &str, lengths: &[usize]) -> String {
    (0..*rng.choice(lengths).unwrap()).map(|_| *rng.choice(letters.as_bytes()).unwrap() as char).collect()
}

/// Anything: strings and ε on both sides, cycles, dead ends.
fn any_grammar(rng: &mut Rng) -> String {
    let (count, outputs) = (rng.usize(1..=6), *rng.choice(&["x", "xy"]).unwrap());
    let mut grammar = String::new();
    for state in 0..count {
        for _ in 0..rng.usize(1..=3) {
            let target = if rng.usize(..4) == 0 { String::new() } else { format!("s{}", rng.usize(..count)) };
            let (input, output) = (text(rng, "ab", &[0, 1, 1, 1, 1, 1, 2, 2]), text(rng, outputs, &[0, 0, 1, 1, 2]));
            grammar += &format!("s{state} -> \"{input}\" {target} {{{output}}} ;\n");
        }
    }
    grammar
}

/// Most of those are deterministic already, or translate nothing.
fn nondeterministic_grammar(rng: &mut Rng) -> String {
    let has_choice = |state: &State| state.steps.windows(2).any(|steps| steps[0].input == steps[1].input);
    let is_wanted = |text: &String| {
        parse(text).0.epsilon_free(Budget::default()).is_ok_and(|graph| graph.states.iter().any(has_choice))
    };
    std::iter::repeat_with(|| any_grammar(rng)).find(is_wanted).unwrap()
}

/// Two deterministic halves that the last letter chooses between: always functional, and often drifting.
fn rival_grammar(rng: &mut Rng) -> String {
    let (count, outputs) = (rng.usize(1..=4), *rng.choice(&["x", "x", "xy"]).unwrap());
    let mut grammar = String::from("s -> \"\" a0 | \"\" b0 ;\n");
    for half in ["a", "b"] {
        for state in 0..count {
            for input in ["a", "b"] {
                if rng.usize(..3) > 0 {
                    let output = text(rng, outputs, &[0, 1, 1, 1, 1, 2]);
                    grammar += &format!("{half}{state} -> \"{input}\" {half}{} {{{output}}} ;\n", rng.usize(..count));
                }
            }
            grammar += &format!("{half}{state} -> \"c{half}\" {{{}}} ;\n", text(rng, "xy", &[0, 1]));
        }
    }
    grammar
}

/// Copies of one deterministic transducer that write the same, but each at its own pace: they are twins
/// with delays that are not empty, unless a slip is put in.
fn lagging_grammar(rng: &mut Rng) -> String {
    let count = rng.usize(1..=4);
    // An arc writes the end that its source may hold back, and then the one that its target may.
    let held: Vec<String> = (0..count).map(|_| text(rng, "xy", &[0, 1, 2])).collect();
    let arcs: Vec<_> = (0..2 * count).map(|arc| (arc / 2, ["a", "b"][arc % 2], rng.usize(..count))).collect();
    let mut grammar = String::from("s ->");
    let mut rules = String::new();
    for (copy, ending) in ["c", "ca", "cb"].into_iter().enumerate() {
        let parts: Vec<_> = held.iter().map(|held| held.split_at(rng.usize(..=held.len()))).collect();
        grammar += &format!(" \"\" c{copy}s0 {{{}}} |", parts[0].0);
        for &(source, input, target) in &arcs {
            let slip = if rng.usize(..30) == 0 { "x" } else { "" };
            let output = [parts[source].1, slip, parts[target].0].concat();
            rules += &format!("c{copy}s{source} -> \"{input}\" c{copy}s{target} {{{output}}} | \"{ending}\" ;\n");
        }
    }
    format!("{} ;\n{rules}", grammar.trim_end_matches('|'))
}

/// How often each verdict was given, and how often the printed method wrongly refused.
fn tally(grammar: fn(&mut Rng) -> String, letters: &str, longest: usize) -> (BTreeMap<Verdict, usize>, usize) {
    let (mut counts, mut wrongly_refused) = (BTreeMap::new(), 0);
    for seed in 0..TRANSDUCERS_OF_A_KIND {
        let text = grammar(&mut Rng::with_seed(seed));
        let (lazy, mut symbols) = parse(&text);
        let inputs = all_words(&word(letters, &mut symbols), longest);
        let found = std::panic::catch_unwind(|| verdict(&lazy, &lazy.to_machine(), &inputs));
        let found = found.unwrap_or_else(|_| panic!("seed {seed}:\n{text}"));
        *counts.entry(found).or_default() += 1;
        match (found, as_printed::determinize(&lazy).0) {
            (Verdict::Sequential, Verdict::Drifting) => wrongly_refused += 1,
            (Verdict::Sequential, printed) => assert_eq!(printed, Verdict::Sequential, "{text}"),
            (_, printed) => assert_ne!(printed, Verdict::Sequential, "{text}"),
        }
    }
    println!("{counts:?}; the printed method refuses {wrongly_refused} of the sequential ones");
    (counts, wrongly_refused)
}

#[test]
fn any_transducers() {
    let (counts, _) = tally(any_grammar, "ab", 6);
    assert!(counts[&Verdict::Sequential] > 300 && counts[&Verdict::Ambiguous] > 300);
}

#[test]
fn transducers_with_a_choice_of_arcs() {
    let (counts, wrongly_refused) = tally(nondeterministic_grammar, "ab", 6);
    assert!(counts[&Verdict::Sequential] > 300 && counts[&Verdict::Ambiguous] > 300 && counts[&Verdict::Drifting] > 5);
    assert!(wrongly_refused > 0);
}

#[test]
fn transducers_that_the_last_letter_decides() {
    let (counts, _) = tally(rival_grammar, "abc", 5);
    assert!(counts[&Verdict::Sequential] > 300 && counts[&Verdict::Drifting] > 300);
    assert!(!counts.contains_key(&Verdict::Ambiguous));
}

#[test]
fn transducers_whose_runs_lag_behind_each_other() {
    let (counts, wrongly_refused) = tally(lagging_grammar, "abc", 4);
    assert!(counts[&Verdict::Sequential] > 300 && counts[&Verdict::Drifting] > 300);
    assert!(wrongly_refused > 300);
}
