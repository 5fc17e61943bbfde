//! The thesis's worked examples. Each transducer is made from what the text says of its figure.

use super::{Verdict, all_words, as_printed, parse, verdict, word};
use crate::automaton::{Symbol, SymbolTable};
use crate::ops::Budget;
use crate::sequential::delay::Delay;
use crate::sequential::graph::{Word, leading_to};
use crate::sequential::letters::split_into_letters;
use crate::sequential::square::Square;
use crate::sequential::{CoupledAutomata, Refusal};
use std::collections::BTreeSet;

/// Figures 3.3 and 4.2.
const DRIFTING: &str = r#"s -> "a" q {1} | "a" q' {0} ;  q -> "b" q {2} | "c" ;  q' -> "b" q' {1} | "d" ;"#;

/// Ours, and that of the algorithm as it is printed.
fn verdicts(text: &str) -> (Verdict, Verdict) {
    let (lazy, mut symbols) = parse(text);
    (verdict(&lazy, &lazy.to_machine(), &all_words(&word("abcd", &mut symbols), 5)), as_printed::determinize(&lazy).0)
}

fn assert_graph(text: &str, edges: &[(u32, u32, &str)]) {
    let (lazy, symbols) = parse(text);
    let edges: String =
        edges.iter().map(|(from, to, label)| format!("{from} -> {to}[label = \"{label}\"];\n")).collect();
    assert_eq!(lazy.determinize(Budget::default()).unwrap().to_dot(&symbols), format!("digraph G {{\n{edges}}}\n"));
    assert_eq!(verdicts(text), (Verdict::Sequential, Verdict::Sequential));
}

fn delay(first: &str, second: &str) -> Delay {
    let mut symbols = SymbolTable::default();
    word("012ab", &mut symbols);
    Delay::between(&word(first, &mut symbols), &word(second, &mut symbols))
}

#[test]
fn figure_3_1_a_string_is_read_by_letters_and_its_output_written_on_the_last() {
    let (lazy, mut symbols) = parse(r#"p -> "abc" q {xy} ;  q -> "" ;"#);
    let letters = split_into_letters(&lazy);
    let run = letters.run(0, |state| state == 1);
    let labels: Vec<_> = run.iter().map(|step| (vec![step.input], step.output.to_vec())).collect();
    let expected = [("a", ""), ("b", ""), ("c", "xy")];
    assert_eq!(labels, expected.map(|(input, output)| (word(input, &mut symbols), word(output, &mut symbols))));
}

#[test]
fn section_3_2_the_closure_joins_outputs_and_finds_ambiguity() {
    assert_graph(
        r#"s -> "" p {1} ;  p -> "" q {2} ;  q -> "a" {3} | "" {4} ;"#,
        &[(0, 1, "a/123"), (0, 2, "$/124"), (1, 2, "$/")],
    );
    for text in [r#"s -> "" p {1} | "" p {2} ;  p -> "a" ;"#, r#"s -> "" s {1} | "a" ;"#] {
        assert!(matches!(parse(text).0.epsilon_free(Budget::default()), Err(Refusal::Ambiguous(_))));
        assert_eq!(verdicts(text), (Verdict::Ambiguous, Verdict::Ambiguous));
    }
    // As printed, the closure would go round this cycle for ever.
    assert_graph(r#"s -> "" s | "a" {1} ;"#, &[(0, 1, "a/1"), (1, 2, "$/")]);
}

#[test]
fn figure_3_2_output_is_written_at_once_or_saved_or_added_to_what_is_saved() {
    let text = r#"s -> "a" p {0} ;  p -> "b" q {1} | "b" r {2} ;  q -> "c" t {3} ;  r -> "c" u {4} ;
                  t -> "a" {5} ;  u -> "d" {6} ;"#;
    assert_graph(text, &[(0, 1, "a/0"), (1, 2, "b/"), (2, 3, "c/"), (3, 4, "a/135"), (3, 4, "d/246"), (4, 5, "$/")]);
}

#[test]
fn example_3_1_the_saved_outputs_grow_without_end() {
    assert_eq!(verdicts(DRIFTING), (Verdict::Drifting, Verdict::Drifting));
    let (lazy, mut symbols) = parse(DRIFTING);
    let mut subset =
        |outputs: [&str; 2]| (1..).zip(outputs.map(|output| Word::from(word(output, &mut symbols)))).collect();
    assert_eq!(as_printed::determinize(&lazy).1, [subset(["1", "0"]), subset(["12", "01"])]);
    let Err(Refusal::Undeterminizable(drift)) = lazy.determinize(Budget::default()) else { panic!() };
    let third_step = drift.branches.map(|branch| [branch.prefix_output, branch.cycle_output.repeat(2)].concat());
    assert_eq!(third_step, ["122", "011"].map(|output| word(output, &mut symbols)));
}

#[test]
fn figure_3_5_what_is_saved_is_written_at_the_end_mark() {
    let text = r#"s -> "a" {1} | "a" p {2} ;  p -> "b" {3} ;"#;
    assert_graph(text, &[(0, 1, "a/"), (1, 2, "b/23"), (1, 3, "$/1"), (2, 3, "$/")]);
}

#[test]
fn example_4_1_siblings_with_the_same_outputs_are_twins() {
    assert_eq!((delay("1", "1"), delay("12", "12")), (Delay::default(), Delay::default()));
    let text = r#"s -> "a" q {1} | "a" q' {1} ;  q -> "b" q {2} | "c" ;  q' -> "b" q' {2} | "d" ;"#;
    assert_eq!(parse(text).0.test_twins(Budget::default()), Ok(()));
}

#[test]
fn example_4_2_powers_of_one_root_commute() {
    assert!(delay("", "ababab").is_in_line_with(&Delay::default(), &delay("", "abab")));
    assert!(!delay("", "ababa").is_in_line_with(&Delay::default(), &delay("", "abab")));
}

#[test]
fn example_4_3_a_residue_is_what_one_output_is_ahead() {
    assert_eq!(delay("12", "1"), delay("2", ""));
    assert_ne!(delay("12", "1"), delay("", "2"));
}

#[test]
fn example_4_4_the_mixed_pairs_never_end_and_the_transducer_is_functional() {
    let (lazy, _) = parse(DRIFTING);
    let graph = lazy.epsilon_free(Budget::default()).unwrap();
    let square = Square::of(&graph, Budget::default()).unwrap();
    let is_terminating = leading_to(&square.sources, |node| square.endings(node).is_some());
    let pairs =
        square.moves(0).iter().map(|(steps, node)| (steps.map(|step| step.target), is_terminating[*node as usize]));
    let expected = [([1, 1], true), ([1, 2], false), ([2, 1], false), ([2, 2], true)];
    assert_eq!(BTreeSet::from_iter(pairs), BTreeSet::from(expected));
    assert!(is_terminating[0]);
    assert_eq!(lazy.test_functionality(Budget::default()), Ok(()));
}

#[test]
fn example_4_5_two_of_the_four_cycles_keep_their_residue() {
    let (lazy, _) = parse(DRIFTING);
    let graph = lazy.epsilon_free(Budget::default()).unwrap();
    let square = Square::of(&graph, Budget::default()).unwrap();
    let mut kept = Vec::new();
    for &(steps, node) in square.moves(0) {
        let (cycle, _) = square.moves(node).iter().find(|(_, target)| *target == node).unwrap();
        let residue = Delay::default().after(steps);
        kept.push((steps.map(|step| step.target), residue.after(*cycle) == residue));
    }
    kept.sort_unstable();
    assert_eq!(kept, [([1, 1], true), ([1, 2], false), ([2, 1], false), ([2, 2], true)]);
    assert!(matches!(lazy.test_twins(Budget::default()), Err(Refusal::Undeterminizable(_))));
}

#[test]
fn example_4_6_two_residues_whose_difference_commutes_with_the_cycle() {
    assert_eq!(delay("ab", ""), delay("abab", "ab"));
    assert!(delay("", "ab").is_in_line_with(&delay("ab", ""), &Delay::default()));
    let text = |third_path: &str| {
        format!(
            r#"s -> "a" p {{ab}} | "a" q | "b" p | "b" q {{ab}} {third_path} ;
               p -> "c" p {{ab}} | "a" ;  q -> "c" q {{ab}} | "b" ;"#
        )
    };
    assert_eq!(verdicts(&text("")).0, Verdict::Sequential);
    // Corollary 4.9: a third residue must be in line with the first two.
    assert_eq!(verdicts(&text(r#"| "dd" p {abab} | "dd" q"#)).0, Verdict::Sequential);
    assert_eq!(verdicts(&text(r#"| "dd" p {aba} | "dd" q"#)).0, Verdict::Drifting);
}

#[test]
fn figure_5_1_two_runs_with_one_output_are_ambiguous_when_rules_are_the_output() {
    let grammar = |[a, b, c, d]: [&str; 4]| {
        format!(r#"s -> "a" p {{{a}}} | "a" q {{{b}}} ;  p -> "b" {{{c}}} ;  q -> "b" {{{d}}} ;"#)
    };
    assert_eq!(verdicts(&grammar(["0", "", "1", "01"])).0, Verdict::Sequential);
    let labelled = grammar(["1", "2", "3", "4"]);
    assert_eq!(verdicts(&labelled), (Verdict::Ambiguous, Verdict::Ambiguous));
    let error = CoupledAutomata::parse(&format!("{labelled} %% {labelled}"), Budget::default()).unwrap_err();
    assert_eq!(error.message, r#"ambiguous: "ab" gives both [{1} {3}] and [{2} {4}]"#);
}

#[test]
fn figure_5_2_is_determinizable_though_the_printed_method_refuses_it() {
    let text = r#"s -> "a" q {1} | "a" q' {1} ;  q -> "b" q {2} | "c" ;  q' -> "b" q' {2} | "d" ;"#;
    assert_eq!(verdicts(text), (Verdict::Sequential, Verdict::Drifting));
}

#[test]
fn the_printed_method_also_refuses_a_repeat_without_siblings() {
    // The third letter from the end is `a`. No two runs stay apart for more than three letters.
    let text = r#"s -> "a" s | "a" p ;  p -> "a" q ;  q -> "a" {1} ;"#;
    assert_eq!(verdicts(text), (Verdict::Sequential, Verdict::Drifting));
}

#[test]
fn example_5_1_the_third_phase_meets_p_and_q_again() {
    let text = r#"s -> "a" p {0} | "a" q {1} ;  p -> "b" t {2} | "c" ;  q -> "b" u {3} | "d" ;
                  t -> "b" p {4} ;  u -> "b" q {5} ;"#;
    assert_eq!(verdicts(text), (Verdict::Drifting, Verdict::Drifting));
    let (lazy, mut symbols) = parse(text);
    let states = |subset: &as_printed::Subset| subset.iter().map(|(state, _)| *state).collect::<Vec<_>>();
    let phases: Vec<_> =
        as_printed::determinize(&lazy).1.iter().map(states).filter(|states| states.len() > 1).collect();
    assert_eq!(phases, [[1, 2], [3, 4], [1, 2]]);
    let Err(Refusal::Undeterminizable(drift)) = lazy.determinize(Budget::default()) else { panic!() };
    let [prefix, cycle]: [Vec<Symbol>; 2] = ["a", "bb"].map(|text| word(text, &mut symbols));
    assert_eq!((drift.prefix, drift.cycle), (prefix, cycle));
}

#[test]
fn section_6_2_the_grammar_gives_the_printed_graph() {
    let text = "s0 -> \"a\" s1 {0}\n;\ns1 -> \"b\" s1 {1}\n    | \"c\" s2 {}\n;\ns2 -> \"\" {}\n;\n";
    assert_graph(text, &[(0, 1, "a/0"), (1, 1, "b/1"), (1, 2, "c/"), (2, 3, "$/")]);
    let (lazy, symbols) = parse(text);
    assert_eq!(lazy.to_dot(&symbols), lazy.determinize(Budget::default()).unwrap().to_dot(&symbols));
}
