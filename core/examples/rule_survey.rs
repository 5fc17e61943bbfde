//! Counts the sequential rules of a language folder, and measures what determinizing them gains.
//!
//! `cargo run -p semorph-core --example rule_survey -- lexicons/he > more.xfst` reports on standard error. Appended
//! to `grammar/main.xfst` in a copy of the folder, its output makes that copy run on the determinized rules.

use semorph_core::automaton::{Machine, Symbol};
use semorph_core::grammar::Grammar;
use semorph_core::ops::Budget;
use semorph_core::sequential::{LazyTransducer, Refusal, Sequential};
use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::path::PathBuf;
use std::time::{Duration, Instant};

const SAMPLES: usize = 100;
const SAMPLE_LENGTH: usize = 12;
const ROUNDS: usize = 9;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("name a language folder")?);
    let grammar = Grammar::compile("grammar/main.xfst", &|file| std::fs::read_to_string(folder.join(file)).ok())?;
    let mut verdicts: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    let mut determinized = Vec::new();
    for cascade in ["Rules", "Read"] {
        let rules = grammar.cascade(cascade).ok_or(format!("`{cascade}` is not defined"))?;
        for &(name, rule) in &rules {
            let lazy = LazyTransducer::from_machine(rule, Budget::default())?;
            let verdict = match lazy.determinize(Budget::default()) {
                Ok(sequential) => {
                    println!("push {name}\ndeterminize\ndefine {name} ;");
                    determinized.push((rule, sequential));
                    "sequential"
                }
                Err(Refusal::Ambiguous(_)) => "two outputs",
                Err(Refusal::Undeterminizable(_)) => "drifting",
                Err(_) if lazy.test_twins(Budget::default()).is_ok() => "twins, but too large or holding back a `?`",
                Err(refusal) => return Err(format!("{name}: {refusal}").into()),
            };
            verdicts.entry(verdict).or_default().push(name);
        }
        println!("cascade {cascade} {} ;", rules.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(" "));
    }
    verdicts.iter().for_each(|(verdict, names)| eprintln!("{verdict}: {} ({})", names.len(), names.join(" ")));
    compare(&determinized)
}

fn compare(rules: &[(&Machine, Sequential)]) -> Result<(), Box<dyn Error>> {
    let mut rng = fastrand::Rng::with_seed(0);
    let (mut states, mut arcs, mut times) = ([0; 2], [0; 2], [Duration::ZERO; 2]);
    for (rule, sequential) in rules {
        // `IDENTITY` is in no alphabet, and so serves as a symbol that the rule does not name.
        let letters: Vec<Symbol> = rule.alphabet().iter().copied().chain([Symbol::IDENTITY]).collect();
        let mut sample = || (0..SAMPLE_LENGTH).map(|_| letters[rng.usize(..letters.len())]).collect();
        let samples: Vec<Vec<Symbol>> = (0..SAMPLES).map(|_| sample()).collect();
        for sample in &samples {
            assert_eq!(rule.apply_down(sample)?, BTreeSet::from_iter(sequential.apply(sample)));
        }
        states = [states[0] + rule.state_count(), states[1] + sequential.state_count()];
        arcs = [arcs[0] + rule.arc_count(), arcs[1] + sequential.arc_count()];
        times[0] += best_time(&samples, |sample| rule.apply_down(sample));
        times[1] += best_time(&samples, |sample| sequential.apply(sample));
    }
    for (index, label) in ["as compiled, on the simulator", "determinized"].into_iter().enumerate() {
        let time = times[index] / (SAMPLES * rules.len()).max(1) as u32;
        eprintln!("{label}: {} states, {} arcs, {time:.2?} a string and rule", states[index], arcs[index]);
    }
    Ok(())
}

fn best_time<T>(samples: &[Vec<Symbol>], apply: impl Fn(&[Symbol]) -> T) -> Duration {
    let round = |_| {
        let start = Instant::now();
        samples.iter().for_each(|sample| drop(std::hint::black_box(apply(sample))));
        start.elapsed()
    };
    (0..ROUNDS).map(round).min().unwrap_or_default()
}
