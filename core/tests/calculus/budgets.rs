//! What explodes must stop, and name its operation.

use crate::script::{ask, run};

#[test]
fn each_operation_fails_past_its_budget() {
    let definitions = "
        define Copy <(W,1,*)> [a|b|c|d|e] <(W,2,*)> [a|b|c|d|e] <(W,3,*)> [a|b|c|d|e] <(W,4,*)> [a|b|c|d|e] <(W,5,*)> [a|b|c|d|e] ;
        define Guess [<(W,1,a)> | <(W,2,a)> | <(W,3,a)> | <(W,4,a)> | <(W,5,a)> | <(W,6,a)> | <(W,7,a)> | <(W,8,a)>]* ;
        define Many {abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ} ;
        set budget 2000\n";
    for (script, operation) in [
        ("regex expand(Copy) ;", "expansion"),
        ("regex ~Copy ;", "expansion"),
        ("regex Copy ;\nwrite att", "expansion"),
        ("regex Copy ;\nprint words", "expansion"),
        ("regex ~[[a|b]* a [a|b]^14] ;", "determinization"),
        ("regex [a|b]* a [a|b]^14 ;\nminimize net", "determinization"),
        ("regex [a|b]* a [a|b]^14 ;\nlinearize net", "linearization"),
        ("regex Guess a ;\nepsilon-remove net", "ε-removal"),
        ("regex [a^47]* & [a^53]* ;", "intersection"),
        ("regex [a^47]* - [a^53]* ;", "difference"),
        ("regex [a^47]* .o. [a^53]* ;", "composition"),
        ("regex [a^47]* .x. [a^53]* ;", "cross product"),
        ("regex a^47 / a^53 ;", "ignoring"),
        ("regex a^4000000000 ;", "repetition"),
        ("regex ?:? Many ;", "concatenation"),
        ("regex ?:? .o. Many ;", "composition"),
        ("regex splice([a|b]^20, □^20) ;", "splice"),
        ("regex a -> b || a [a|b]^14 _ ;", "replacement"),
        ("regex c => a [a|b]^14 _ ;", "restriction"),
    ] {
        let error = run(&format!("{definitions}{script}")).expect_err(script);
        assert!(error.contains(&format!(": {operation} needs more than its budget of 2000")), "{script}: {error}");
    }
}

#[test]
fn an_expression_whose_automaton_would_explode_stays_nondeterministic() {
    let tail = "b".repeat(30);
    assert_eq!(ask("[a|b]* a [a|b]^30", &format!("up ba{tail}\nup bb{tail}")), format!("ba{tail} ???"));
}

#[test]
fn a_search_with_too_many_results_stops() {
    let error = run(&format!("regex a -> b | c ;\ndown {}", "a".repeat(40))).unwrap_err();
    assert!(error.starts_with("s:2:1: the search takes more than"), "{error}");
}
