//! Repeats the evaluation of Cohen-Sygal and Wintner (2006), and prints a Markdown table.
//!
//! Run it with `cargo bench -p semorph-core --bench article`.

mod networks;

use networks::{Tables, incrementor, roots};
use semorph_core::automaton::{Machine, Symbol};
use semorph_core::ops::{self, Budget, OpError};
use std::hint::black_box;
use std::time::{Duration, Instant};

const ROOTS: usize = 1043;
const CIRCUMFIXES: [&str; 4] = ["ht□ut", "m□", "h□h", "t□t"];
#[rustfmt::skip]
const PATTERNS: [&str; 20] = [
    "□a□a□", "ni□□a□", "□i□e□", "□u□a□", "hi□□i□", "hu□□a□", "hit□a□e□", "□o□e□", "□a□u□", "me□a□e□",
    "me□u□a□", "ma□□i□", "mit□a□e□", "mi□□a□", "ma□□e□", "ha□□a□a", "hit□a□□ut", "□□i□a", "□i□u□", "ta□□i□",
];
const LOOKUPS: usize = 1000;
/// Each time is the least of so many runs.
const RUNS: usize = 5;

/// An upper string, and the only lower string that it must give.
type Lookup = (Vec<Symbol>, Vec<Symbol>);

fn main() -> Result<(), OpError> {
    println!("| network | form | states | arcs | registers | build, ms | lookup, µs |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    let (mut tables, budget) = (Tables::default(), Budget::default());
    let mut rng = fastrand::Rng::with_seed(2006);
    let roots = roots(ROOTS, 3);
    let root_machine = tables.words(&roots);

    for (name, templates) in [("4 circumfixes", &CIRCUMFIXES[..]), ("20 patterns", &PATTERNS)] {
        let is_splice = templates == PATTERNS;
        let lookup = |_| {
            let (root, template) = (&roots[rng.usize(..ROOTS)], templates[rng.usize(..templates.len())]);
            let word = match is_splice {
                true => root
                    .chars()
                    .fold(template.into(), |word: String, letter| word.replacen('□', &letter.to_string(), 1)),
                false => template.replace('□', root),
            };
            (tables.spell(&word), tables.spell(&word))
        };
        let lookups: Vec<Lookup> = (0..LOOKUPS).map(lookup).collect();
        let (templates, operation) = (tables.words(templates), if is_splice { ops::splice } else { ops::circumfix });
        let (registered, time) =
            timed(|| operation(&root_machine, &templates, &mut tables.symbols, &mut tables.registers, budget));
        compare(&format!("1,043 roots, {name}"), &registered?, time, &lookups);
    }

    for bits in [10, 50, 100, 50_000] {
        let lookup = |_| {
            let number: String = (0..bits).map(|_| rng.choice(['0', '1']).unwrap()).collect();
            (tables.spell(&number), tables.spell(&successor(&number)))
        };
        let lookups: Vec<Lookup> = (0..LOOKUPS.min(100_000 / bits)).map(lookup).collect();
        let (name, (registered, time)) = (format!("{bits}-bit incrementor"), timed(|| incrementor(bits, &mut tables)));
        compare(&name, &registered, time, &lookups);
        let (guessing, time) = timed(|| guessing_incrementor(bits, &mut tables));
        row("", "plain, guessing", &guessing, time, &lookups);
    }
    Ok(())
}

/// Prints the registered machine beside its minimal expansion.
fn compare(name: &str, registered: &Machine, build: Duration, lookups: &[Lookup]) {
    row(name, "registered", registered, build, lookups);
    let budget = Budget::default();
    match timed(|| ops::minimize(&ops::expand(registered, budget)?, budget)) {
        (Ok(plain), time) => row("", "plain", &plain, build + time, lookups),
        (Err(_), time) => println!("| | plain | over budget | | | {:.0} | |", time.as_secs_f64() * 1e3),
    }
}

fn row(name: &str, form: &str, machine: &Machine, build: Duration, lookups: &[Lookup]) {
    for (input, output) in lookups {
        assert_eq!(machine.apply_down(input), Ok([output.clone()].into()), "{name} {form}");
    }
    let time: Duration = lookups.iter().map(|(input, _)| timed(|| black_box(machine.apply_down(input))).1).sum();
    let (states, arcs, registers) = (machine.state_count(), machine.arc_count(), machine.registers().len());
    let (build, lookup) = (build.as_secs_f64() * 1e3, time.as_secs_f64() * 1e6 / lookups.len() as f64);
    println!("| {name} | {form} | {states} | {arcs} | {registers} | {build:.3} | {lookup:.1} |");
}

fn timed<T>(mut work: impl FnMut() -> T) -> (T, Duration) {
    let run = |_| {
        let start = Instant::now();
        (work(), start.elapsed())
    };
    (0..RUNS).map(run).min_by_key(|(_, time)| *time).unwrap()
}

fn successor(number: &str) -> String {
    let kept = number.trim_end_matches('1');
    format!("{}1{}", kept.strip_suffix('0').unwrap_or(kept), "0".repeat(number.len() - kept.len()))
}

/// A plain incrementor can be small if it guesses where the last 0 is, and gives up when it was wrong.
fn guessing_incrementor(bits: usize, tables: &mut Tables) -> Machine {
    let [zero, one] = ["0", "1"].map(|digit| tables.symbols.intern(digit));
    let mut machine = Machine::default();
    let (mut copying, mut carrying) = (machine.start(), machine.add_state());
    machine.add_arc(copying, (Symbol::EPSILON, one), &[], carrying).unwrap();
    for place in 1..=bits {
        let next = machine.add_state();
        machine.add_arc(copying, (zero, one), &[], next).unwrap();
        machine.add_arc(carrying, (one, zero), &[], next).unwrap();
        carrying = next;
        if place < bits {
            let next = machine.add_state();
            machine.add_arc(copying, (zero, zero), &[], next).unwrap();
            machine.add_arc(copying, (one, one), &[], next).unwrap();
            copying = next;
        }
    }
    machine.set_final(carrying, true);
    machine
}
