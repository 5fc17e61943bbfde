//! Reading grammars and writing graphs.

use super::parse;
use crate::automaton::SymbolTable;
use crate::ops::Budget;
use crate::sequential::{CoupledAutomata, LazyTransducer};
use fastrand::Rng;

#[test]
fn an_error_has_its_line_and_column() {
    let cases = [
        ("", "1:1: expected the name of a state, found the end of the file"),
        ("s \"a\" ;", "1:3: expected `->`, found `\"`"),
        ("s -> a ;", "1:6: expected a string in double quotes, found `a`"),
        ("# note\r\ns -> \"א\" t ;", "2:10: `t` has no rule"),
        ("\u{feff}s -> \"a\"\r  {x} {y} ;", "2:7: expected `|` or `;`, found `{`"),
        ("s -> \"a ;\nt -> \"b\" ;", "1:6: `\"` is not closed by `\"` on its line"),
        ("s -> \"a\" {{x} ;", "1:10: `{` is not closed by `}` on its line"),
        ("s -> \"a\"\n", "2:1: expected `|` or `;`, found the end of the file"),
        ("s -> \"a\" t ;;\nt -> \"\" ;", "1:13: expected the name of a state, found `;`"),
        ("s -> \"a\" ; %%", "1:12: expected the name of a state, found `%`"),
    ];
    for (text, expected) in cases {
        assert_eq!(LazyTransducer::parse(text, &mut SymbolTable::default()).unwrap_err().to_string(), expected);
    }
}

#[test]
fn labels_stay_text() {
    let cases = [
        (r#""\"" {"]; 9 -> 9 [x="}"#, r#"\"/\"]; 9 -> 9 [x=\""#),
        (r#""\\" {\N\\}"#, r"\\\\/\\N\\"),
        (r#""$" {&lt; $/}"#, r"\\$/&amp;lt; $/"),
        (r#""/" {if (x) { y } \}#}"#, r"\\//if (x) { y } }#"),
        ("\"\t\" {\0\u{1b}}", "␉/␀␛"),
    ];
    for (rule, label) in cases {
        let (lazy, symbols) = parse(&format!("s -> {rule} ;"));
        let expected = format!("digraph G {{\n0 -> 1[label = \"{label}\"];\n1 -> 2[label = \"$/\"];\n}}\n");
        assert_eq!(lazy.to_dot(&symbols), expected);
        assert_eq!(lazy.determinize(Budget::default()).unwrap().to_dot(&symbols), expected);
    }
}

#[test]
fn a_damaged_grammar_is_read_or_refused_at_a_place_in_it() {
    let sound: Vec<char> = "s -> \"aא\" t {x} | \"\" {y} ;\nt -> \"b\" s {z} ; # note\n".chars().collect();
    let mut rng = Rng::with_seed(1);
    let mut read = 0;
    for _ in 0..5000 {
        let mut damaged = sound.clone();
        for _ in 0..rng.usize(1..4) {
            let strays: Vec<char> = "\"{}\\|;%#\n st→".chars().collect();
            damaged[rng.usize(..sound.len())] = rng.choice(strays).unwrap();
        }
        let text: String = damaged.into_iter().collect();
        let mut symbols = SymbolTable::default();
        match LazyTransducer::parse(&text, &mut symbols) {
            Ok(lazy) => {
                assert_eq!(lazy.determinize(Budget::default()).is_ok(), lazy.test_twins(Budget::default()).is_ok());
                read += 1;
            }
            Err(error) => {
                assert!(error.column <= 1 + text.split('\n').nth(error.line - 1).unwrap().chars().count());
                assert!(CoupledAutomata::parse(&text, Budget::default()).is_err());
            }
        }
    }
    assert!(read > 100);
}
