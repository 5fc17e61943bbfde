//! The sizes and the worked cases of Cohen-Sygal's thesis (2004) and of Cohen-Sygal and Wintner (2006).

#[path = "../../benches/article/networks.rs"]
mod networks;

use crate::script::ask;
use networks::{Tables, incrementor, roots};
use semorph_core::automaton::{Machine, Symbol};
use semorph_core::ops::{self, Budget, SLOT};

#[test]
fn a_splice_has_2n_plus_2_states_and_k_times_n_plus_1_plus_mn_arcs() {
    for (n, m, k) in [(1, 5, 2), (2, 40, 7), (3, 3, 3), (3, 1043, 20), (4, 500, 50)] {
        let mut tables = Tables::default();
        let roots = tables.words(&roots(m, n));
        // As the papers count, a segment is one symbol. Every third is empty.
        let mut pattern = |number: usize| {
            let segment = |place: usize| {
                (place == 0 || !(number + place).is_multiple_of(3)).then(|| format!("s{number}.{place}"))
            };
            let names = (0..=n).flat_map(|place| [segment(place), (place < n).then(|| SLOT.into())]).flatten();
            Machine::string(&names.map(|name| tables.symbols.intern(&name)).collect::<Vec<_>>())
        };
        let patterns: Vec<Machine> = (0..k).map(&mut pattern).collect();
        let patterns = ops::union(&patterns.iter().collect::<Vec<_>>());
        let spliced =
            ops::splice(&roots, &patterns, &mut tables.symbols, &mut tables.registers, Budget::default()).unwrap();
        let size = (spliced.state_count(), spliced.arc_count(), spliced.registers().len());
        assert_eq!(size, (2 * n + 2, k * (n + 1) + m * n, 2));
        assert_eq!(ops::pairs(&spliced, Budget::default()).unwrap().len(), m * k);
    }
}

#[test]
fn a_circumfix_keeps_one_copy_of_the_base() {
    let added = |count| {
        let mut tables = Tables::default();
        let (base, affixes) = (tables.words(&roots(count, 3)), tables.words(&["ht□ut", "m□", "h□h"]));
        let result =
            ops::circumfix(&base, &affixes, &mut tables.symbols, &mut tables.registers, Budget::default()).unwrap();
        (result.state_count() - base.state_count(), result.registers().len())
    };
    assert_eq!(added(1043), added(3));
}

#[test]
fn the_incrementor_has_n_registers_3n_plus_1_states_and_6n_arcs() {
    for n in [1, 4, 10, 50, 100, 50_000] {
        let mut tables = Tables::default();
        let machine = incrementor(n, &mut tables);
        assert_eq!((machine.registers().len(), machine.state_count(), machine.arc_count()), (n, 3 * n + 1, 6 * n));
        let outputs = machine.apply_down(&tables.spell(&"1".repeat(n))).unwrap();
        assert_eq!(outputs, [tables.spell(&format!("1{}", "0".repeat(n)))].into());
    }
}

#[test]
fn the_incrementor_adds_one_to_every_number() {
    let mut tables = Tables::default();
    let machine = incrementor(8, &mut tables);
    for number in 0..256 {
        let outputs = machine.apply_down(&tables.spell(&format!("{number:08b}"))).unwrap();
        assert_eq!(outputs, [tables.spell(&format!("{:08b}", number + 1))].into());
    }
}

#[test]
fn closure_does_not_make_final_a_start_that_has_arcs_into_it() {
    let mut tables = Tables::default();
    let (a, b) = (tables.symbols.intern("a"), tables.symbols.intern("b"));
    let mut machine = Machine::string(&[b]);
    machine.add_arc(machine.start(), (a, a), &[], machine.start()).unwrap();
    let accepts = |word: &[Symbol]| !ops::star(&machine).apply_down(word).unwrap().is_empty();
    assert_eq!([accepts(&[]), accepts(&[a, b, b]), accepts(&[a])], [true, true, false]);
}

#[test]
fn epsilon_removal_does_not_overgenerate_for_the_empty_word() {
    let expression = "[<(W,1,x)> a]* [<(R,1,#)> | <(R,1,x)> b]";
    assert_eq!(ask(expression, "epsilon-remove net\nup\nup a\nup aab"), " ??? aab");
}

#[test]
fn series_are_optimized_as_the_thesis_says() {
    for (series, shortest) in [
        ("(W,1,a),(R,1,a),(W,1,b)", "(W,1,b)"),
        ("(R,1,a),(R,1,a)", "(R,1,a)"),
        ("(R,1,a),(W,1,b),(W,1,c),(R,1,c)", "(R,1,a),(W,1,c)"),
        ("(R,1,a),(W,1,b),(W,1,a)", "(R,1,a)"),
        ("(W,1,a),(W,2,b),(W,1,c)", "(W,1,c),(W,2,b)"),
    ] {
        let expected = format!("Ss0:\tε <{shortest}> -> fs1. fs1:\t(no arcs).");
        assert_eq!(ask(&format!("<{series}>"), "optimize net\nprint net"), expected);
    }
    for series in ["<(W,1,a),(R,1,b)>", "<(R,1,a),(R,1,b)>", "<(N,1,a),(R,1,a)>"] {
        assert_eq!(ask(series, "optimize net\nprint size"), "1 states, 0 arcs, 0 registers");
    }
}

#[test]
fn being_linearized_needs_contradicting_reads() {
    let is_linearized = |expression| ask(expression, "epsilon-remove net\ntest linearized").starts_with('1');
    assert!(is_linearized("<(R,1,x)> a b | <(R,1,y)> a c"));
    assert!(is_linearized("<(R,1,x)> a b | <(N,1,x)> a c"));
    assert!(!is_linearized("<(W,1,x)> a b | <(W,1,y)> a c"));
    assert!(!is_linearized("<(R,1,x)> a b | <(R,2,y)> a c"));
    assert!(ask("<(W,1,x)> a", "test linearized").starts_with('0'));
}

#[test]
fn linearization_keeps_the_registers_that_leave_no_choice() {
    let size = "linearize net\nprint size";
    assert_eq!(ask("<(W,1,*)> ? b <(R,1,*)> ?", size), "4 states, 5 arcs, 1 registers");
    assert!(ask("splice({ktb} | {kpr}, □ a □ a □)", size).ends_with(" 0 registers"));
}

#[test]
fn linearization_decides_satisfiability() {
    let assignment = "<(W,x,t|f),(W,y,t|f)> [<(R,x,t)> | <(R,y,t)>] [<(R,x,f)> | <(R,y,t)>]";
    assert_eq!(ask(&format!("{assignment} <(R,x,f)>"), "linearize net\nprint net"), "Sfs0:\t(no arcs).");
    assert_eq!(ask(&format!("{assignment} <(R,y,f)>"), "linearize net\nprint net"), "Ss0:\t(no arcs).");
}
