//! The commands of scripts and of the prompt.

use crate::script::{Memory, ask, assert_fails, run};
use semorph_core::grammar::{Session, Status};

#[test]
fn input_is_cut_into_the_longest_known_symbols() {
    assert_eq!(ask(r#"{cat} "+N":0 "+Noun":s"#, "apply down cat+N+Noun\napply up cats\nup dog"), "cats cat+N+Noun ???");
    assert_eq!(ask("[ab - ab] | a b", "up ab"), "ab");
    assert_eq!(ask("a:?", "down a"), "? a");
}

#[test]
fn listings() {
    let commands = "print words\nprint pairs\nprint upper-words\nprint lower-words\nprint sigma\nprint size";
    let expected = "a:b0:c d a\tbc d\td a d bc d Sigma: a b c d 3 states, 3 arcs, 0 registers";
    assert_eq!(ask("a:b 0:c | d", commands), expected);
}

#[test]
fn too_many_words_are_cut_to_the_shortest_with_a_note() {
    for (expression, first) in [("a* b", "b\nab\naab\n".into()), ("[a|b]^60", "a".repeat(60))] {
        let mut memory = Memory::default();
        let output = memory.run(&mut Session::default(), &format!("regex {expression} ;\nprint words")).unwrap();
        assert!(output.starts_with::<&str>(&first) && output.lines().count() == 100, "{output}");
        assert_eq!(memory.notes, ["there are too many paths to list; these are the 100 shortest"]);
    }
}

#[test]
fn define_pops_the_stack_when_it_has_no_expression() {
    let script = "regex a ;\nregex b ;\nregex c ;\ndefine C ;\ndefine B\ndefine D\n  d ;\nwords\nregex B C D ;\nwords";
    assert_eq!(run(script).unwrap(), "a\nbcd\n");
    assert_fails("define X ;", "1:10", "expected an expression");
}

#[test]
fn the_stack() {
    let script = "define A a ;\npush A\nregex <(W,1,x)> a ;\ntest equivalent\nregex b ;\ntest equivalent\npop\nwords";
    assert_eq!(run(script).unwrap(), "1 (1 = TRUE, 0 = FALSE)\n0 (1 = TRUE, 0 = FALSE)\na\n");
    assert_fails("regex a ;\nclear stack\nwords", "3:1", "the stack is empty");
    assert_eq!(
        ask("{abc}", "three-state net\nsize\nsplit-series net\nsize\nexpand net\nminimize net\nsize")
            .split(' ')
            .step_by(2)
            .collect::<String>(),
        "341671430"
    );
}

#[test]
fn unknown_commands_and_arguments_are_errors() {
    assert_fails("echo a\n  lexc x", "2:3", "found `lexc`");
    assert_fails("read lexc x", "1:1", "`read` must be followed by `regex`, ");
    assert_fails("regex a ;\nprint words Other", "2:1", "nothing may follow `print words`");
    assert_fails("set budget lots", "1:1", "whole number");
    assert_fails("source nothing", "1:1", "cannot read `nothing`");
    assert_fails("source s", "1:1", "its own source");
}

#[test]
fn lines_may_end_in_any_way() {
    for end in ["\n", "\r\n", "\r", " \t\n"] {
        let script = ["\u{feff}# comment", "regex a:b ; ! comment", "down a", "size ; # comment", ""].join(end);
        assert_eq!(run(&script).unwrap(), "b\n2 states, 1 arcs, 0 registers\n");
        assert_fails(&(script + "oops"), "5:1", "oops");
    }
}

#[test]
fn a_word_list_is_read() {
    let output = Memory::with(&[("my words", "cats \r\n\r\ncat\n")])
        .run(&mut Session::default(), "read text \"my words\"\nwords");
    assert_eq!(output.unwrap(), "cat\ncats\n");
}

#[test]
fn typed_statements_span_lines_and_run_once() {
    let (mut session, mut memory) = (Session::default(), Memory::default());
    let mut type_in = |line| session.run_line(line, &mut memory).map_err(|error| error.to_string());
    assert_eq!(type_in("regex x ; regex a |"), Ok(Status::Unfinished));
    assert_eq!(type_in("  \";\" |"), Ok(Status::Unfinished));
    assert_eq!(type_in("  b ; words"), Ok(Status::Ready));
    assert_eq!(type_in("regex ] ;"), Err("<stdin>:4:7: expected an expression, found `]`".into()));
    assert_eq!([type_in("pop"), type_in("words"), type_in("pop")], [const { Ok(Status::Ready) }; 3]);
    assert!(type_in("pop").is_err());
    assert_eq!(type_in("quit"), Ok(Status::Quit));
    assert_eq!(memory.output, ";\na\nb\nx\n");
}

#[test]
fn the_manual_lists_every_command() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/calculus.md")).unwrap();
    for line in run("help").unwrap().lines() {
        let words = line.split("  ").next().unwrap().split(' ').take_while(|word| word.starts_with(char::is_lowercase));
        let name = words.collect::<Vec<_>>().join(" ");
        assert!(manual.contains(&format!("`{name}")), "{name}");
    }
}
