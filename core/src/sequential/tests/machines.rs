//! Machines of the calculus: wildcards, registers, budgets and rules.

use super::{Verdict, all_words, parse, verdict, word};
use crate::automaton::{Machine, SymbolTable};
use crate::grammar::Grammar;
use crate::ops::Budget;
use crate::sequential::{LazyTransducer, Refusal};

fn compile(text: &str) -> Grammar {
    Grammar::compile("test.xfst", &|_| Some(text.into())).unwrap()
}

fn machine(expression: &str) -> (Machine, SymbolTable) {
    let grammar = compile(&format!("define It {expression} ;"));
    (grammar.definition("It").unwrap().clone(), grammar.symbols().clone())
}

fn lazy(expression: &str) -> LazyTransducer {
    LazyTransducer::from_machine(&machine(expression).0, Budget::default()).unwrap()
}

fn is_over_budget<T>(outcome: Result<T, Refusal>) -> bool {
    matches!(outcome, Err(Refusal::Failed(error)) if error.is_over_budget())
}

#[test]
fn expressions_get_their_verdicts() {
    let cases = [
        ("a - a", Verdict::Sequential),
        ("0", Verdict::Sequential),
        ("0:a ?* 0:b", Verdict::Sequential),
        ("a -> b c || _ b", Verdict::Sequential),
        ("a b -> 0", Verdict::Sequential),
        ("a+ @-> b", Verdict::Sequential),
        ("[..] -> c || a _ \\b", Verdict::Sequential),
        ("? -> a || b _", Verdict::Sequential),
        ("a -> b || _ .#.", Verdict::Sequential),
        ("[<(W,1,a)> a:0 | <(W,1,b)> b:0] c* [<(R,1,a)> 0:a | <(R,1,b)> 0:b]", Verdict::Sequential),
        ("[<(W,1,a)> 0:a | <(W,1,b)> 0:b] c* [<(R,1,a)> a:0 | <(R,1,b)> b:0]", Verdict::Drifting),
        ("a -> b || _ c* b", Verdict::Drifting),
        ("?* a | [?:0]* b", Verdict::Drifting),
        ("a (->) b", Verdict::Ambiguous),
        ("a+ -> b", Verdict::Ambiguous),
        ("a:?", Verdict::Ambiguous),
        ("?:? - ?", Verdict::Ambiguous),
        ("[\\a]:0 \\a | \\a [\\a]:0", Verdict::Ambiguous),
        ("a [0:b]*", Verdict::Ambiguous),
    ];
    for (expression, expected) in cases {
        println!("{expression}");
        let (machine, mut symbols) = machine(expression);
        let lazy = LazyTransducer::from_machine(&machine, Budget::default()).unwrap();
        let inputs = all_words(&word("abcyz", &mut symbols), 4);
        assert_eq!(verdict(&lazy, &machine, &inputs), expected);
        assert_eq!(verdict(&lazy, &lazy.to_machine(), &inputs), expected);
    }
}

#[test]
fn an_unknown_symbol_cannot_wait() {
    for expression in ["a -> b || _ ? c", "? a | ?:b b", "? ? | ?:0 ?:0 ?"] {
        assert_eq!(lazy(expression).test_twins(Budget::default()), Ok(()));
        let refusal = lazy(expression).determinize(Budget::default()).unwrap_err();
        assert!(refusal.to_string().ends_with("list the symbols in place of `?`"), "{refusal}");
    }
    assert!(lazy("[a|b|c]* .o. a -> b || _ ? c").determinize(Budget::default()).is_ok());
}

#[test]
fn expansion_keeps_to_the_budget() {
    let (doubled, _) = machine("<(W,1,*)> [a|b|c|d] <(W,2,*)> [a|b|c|d] <(R,1,*)> [a|b|c|d] <(R,2,*)> [a|b|c|d]");
    let error = LazyTransducer::from_machine(&doubled, Budget::new(20)).unwrap_err();
    assert!(error.is_over_budget() && error.operation() == "expansion");
    assert!(LazyTransducer::from_machine(&doubled, Budget::new(200)).is_ok());
}

#[test]
fn where_the_subsets_are_too_many_the_twins_test_still_answers() {
    let chain: String = (0..30).map(|state| format!("p{state} -> \"a\" p{0} | \"b\" p{0} ;\n", state + 1)).collect();
    let grammar = |more: &str| parse(&format!("s -> \"a\" s | \"b\" s | \"a\" p0 {more} ;\n{chain}p30 -> \"\" ;")).0;
    let budget = Budget::new(20_000);
    assert!(is_over_budget(grammar("").determinize(budget)));
    assert_eq!(grammar("").test_twins(budget), Ok(()));
    let drifting = grammar(r#"| "c" q | "c" r ;  q -> "c" q {x} | "a" ;  r -> "c" r | "b""#);
    assert!(matches!(drifting.determinize(budget), Err(Refusal::Undeterminizable(_))));
    assert!(is_over_budget(grammar("").test_twins(Budget::new(100))));
}

#[test]
fn long_chains_need_no_deep_stack() {
    let letters = "a".repeat(100_000);
    let (lazy, _) = parse(&format!("s -> \"{letters}b\" s {{x}} | \"\" ;"));
    assert_eq!(lazy.determinize(Budget::default()).unwrap().state_count(), 100_001);
    assert_eq!(lazy.test_twins(Budget::default()), Ok(()));
}

#[test]
fn only_obligatory_rules_with_two_outputs_are_warned_of() {
    let grammar = compile(
        "define Sound a -> b || _ c* d ;\n\
         define Optional a (->) b, c -> d ;\n\
         define Overlapping a a -> b ;\n\
         define Either(X) X -> b | c ;\n\
         define Nested Sound .o. Either(a) .o. Either(d) ;\n\
         define NoRule a:b | a:c ;",
    );
    let warnings: Vec<_> =
        grammar.warnings().iter().map(|warning| (warning.line(), warning.message().to_string())).collect();
    let warning = |witness| format!("warning: the obligatory rule has two outputs: {witness}");
    assert_eq!(
        warnings,
        [(3, warning(r#""aaa" gives both "ab" and "ba""#)), (4, warning(r#""a" gives both "b" and "c""#))]
    );
}
