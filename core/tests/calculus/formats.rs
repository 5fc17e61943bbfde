//! AT&T text and Graphviz.

use crate::random::{BUDGET, for_each_seed};
use crate::script::{Memory, ask, assert_fails, run};
use semorph_core::formats::{AttDialect, read_att, write_att};
use semorph_core::grammar::Session;

fn pairs_of(text: &str) -> Result<String, String> {
    Memory::with(&[("n.att", text)]).run(&mut Session::default(), "read att n.att\nprint pairs")
}

#[test]
fn att_text_is_read_back_as_the_same_relation() {
    for_each_seed(|world| {
        let machine = world.machine();
        let text = write_att(&machine, &world.symbols, AttDialect::Foma, BUDGET)?;
        let read = read_att(&text, &mut world.symbols).unwrap();
        world.expect(&read, &world.relation(&machine));
        Ok(())
    });
}

#[test]
fn att_text_keeps_the_symbols_that_any_does_not_match() {
    assert_eq!(ask("\\a", "write att n\nread att n\nup a\nup b"), "??? b");
}

#[test]
fn spaces_are_written_in_each_dialect() {
    let mut memory = Memory::default();
    let script = "regex \" \":0 ;\nwrite att\nwrite hfst-att";
    let output = memory.run(&mut Session::default(), script).unwrap();
    assert_eq!(output, "0\t1\t \t@0@\n1\n0\t1\t@_SPACE_@\t@0@\n1\n");
    assert_eq!(memory.notes.len(), 1);
    assert_fails("regex \"@0@\" ;\nwrite att", "2:1", "cannot hold the symbol \"@0@\"");
}

#[test]
fn att_text_is_read_as_other_programs_write_it() {
    for (text, pairs) in [
        ("0\t1\ta\t@0@\t0.000000\n1\t0.000000\n", "a\t\n"),
        ("0 1 a <eps>\n1\n", "a\t\n"),
        ("\u{feff}0\t1\ta\r\n\r\n1\r\n", "a\ta\n"),
        ("0\t1\ta\tb\r1\r", "a\tb\n"),
        (" 0\t 1\ta\tb\t \n1\t\t\t\n", "a\tb\n"),
        ("0\t1\t@_SPACE_@\t \n1\n", " \t \n"),
        ("1\t2\tb\tb\n0\t1\ta\ta\n2\n", "ab\tab\n"),
        ("7\t99999999999\ta\tb\n99999999999\n", "a\tb\n"),
        ("", ""),
    ] {
        assert_eq!(pairs_of(text).as_deref(), Ok(pairs), "{text:?}");
    }
}

#[test]
fn a_file_that_was_cut_short_gets_a_note() {
    let mut memory = Memory::with(&[("n.att", "0\t1\ta\ta\n")]);
    memory.run(&mut Session::default(), "read att n.att").unwrap();
    assert_eq!(memory.notes, ["`n.att` has no final state, so its network accepts nothing"]);
}

#[test]
fn faults_in_att_text_name_their_line() {
    for (line, words) in [
        ("0\t1\ta\tb\t0.5", "the weight 0.5 is not supported"),
        ("1\tlight", "expected a weight"),
        ("zero\t1\ta\tb", "the number of a state"),
        ("0\t1\t\tb", "a symbol is missing"),
        ("0\t1\ta\t", "a symbol is missing"),
        ("0\t1\t@P.case.gen@\t@P.case.gen@", "flag diacritic"),
        ("0\t1\t@_IDENTITY_SYMBOL_@\ta", "on both sides"),
        ("0\t1\ta\tb ", "starts or ends with a space"),
        ("--", "a second network"),
        ("0 1 a b 0 0", "expected `source target upper lower`"),
    ] {
        let error = pairs_of(&format!("0\n{line}\n")).expect_err(line);
        assert!(error.starts_with("n.att:2:1: ") && error.contains(words), "{error}");
    }
}

#[test]
fn graphviz_has_the_actions_on_the_arcs() {
    let expected = r#"digraph {
  rankdir=LR
  node [shape=circle]
  start [shape=point]
  2 [shape=doublecircle]
  start -> 0
  0 -> 1 [label="ε <(R,case,#),(N,2,x)>"]
  1 -> 2 [label="\":ε <(W,1,\")>\n&amp;:\\ <(W,1,\\)>"]
}
"#;
    assert_eq!(run("regex <(R,case,#),(N,2,x)> <(W,1,*)> [%\":0 | %&:%\\] ;\nwrite dot").unwrap(), expected);
}
