//! `semorph determinize`, the same in `semorph fst`, and the C programs that they write.

use semorph_core::automaton::{Machine, Symbol, SymbolTable};
use semorph_core::grammar::Grammar;
use semorph_core::sequential::LazyTransducer;
use std::fs::File;
use std::path::Path;
use std::process::Command;

const DELAYED: &str = include_str!("../../examples/determinize/delayed.grammar");
const AMBIGUOUS: &str = include_str!("../../examples/determinize/ambiguous.grammar");
const DRIFTING: &str = include_str!("../../examples/determinize/drifting.grammar");

/// The exit status, the output and the errors.
type Outcome = (i32, String, String);

fn run(command: &mut Command, folder: &Path, input: &str) -> Outcome {
    std::fs::write(folder.join("input"), input).unwrap();
    let output = command.current_dir(folder).stdin(File::open(folder.join("input")).unwrap()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// Runs where the file `g` holds the grammar.
fn semorph(args: &[&str], grammar: &str, input: &str) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g"), grammar).unwrap();
    run(Command::new(env!("CARGO_BIN_EXE_semorph")).args(args).env_clear(), folder.path(), input)
}

fn compile_and_run((status, program, errors): Outcome, input: &str) -> Outcome {
    assert_eq!((status, &*errors), (0, ""));
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("main.c"), program).unwrap();
    let flags = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-O1", "main.c", "-o", "main"];
    assert_eq!(run(Command::new("cc").args(flags), folder.path(), ""), (0, String::new(), String::new()));
    run(&mut Command::new(folder.path().join("main")), folder.path(), input)
}

/// Feeds the program every string of up to five letters.
fn assert_program_equals_simulator(emitted: Outcome, machine: &Machine, mut symbols: SymbolTable, letters: &[&str]) {
    let letters: Vec<Symbol> = letters.iter().map(|letter| symbols.intern(letter)).collect();
    let longer = |words: &Vec<Vec<Symbol>>| {
        Some(words.iter().flat_map(|word| letters.iter().map(move |&letter| [word, &[letter][..]].concat())).collect())
    };
    let words: Vec<_> = std::iter::successors(Some(vec![Vec::new()]), longer).take(6).flatten().collect();
    let line = |word: &Vec<Symbol>| word.iter().map(|&symbol| symbols.name(symbol)).collect::<String>() + "\n";
    let translations: Vec<_> = words.iter().map(|word| machine.apply_down(word).unwrap().first().map(line)).collect();
    let expected: String = translations.iter().map(|line| line.as_deref().unwrap_or("???\n")).collect();
    let rejected = translations.iter().filter(|line| line.is_none()).count();
    let (status, output, errors) = compile_and_run(emitted, &words.iter().map(line).collect::<String>());
    assert_eq!((status, output, errors.lines().count()), (i32::from(rejected > 0), expected, rejected));
}

#[test]
fn the_c_program_of_a_grammar_equals_the_simulator() {
    let awkward = concat!(
        r#"s -> "\"" s {"); exit(7); /* %s%n */} | "\\" s {\n??/\\} | "??" s {/* TABLES */}"#,
        " | \"א\" s {ב\u{1}7} | \"\0\" s {\0} | \"\" {.} ;"
    );
    let cases: [(&str, &[&str]); 4] = [
        (DELAYED, &["a", "b", "c", "z"]),
        (awkward, &["\"", "\\", "?", "א", "\0"]),
        (r#"s -> "" ;"#, &["a"]),
        (r#"s -> "a" s ;"#, &["a"]),
    ];
    for (grammar, letters) in cases {
        let mut symbols = SymbolTable::default();
        let machine = LazyTransducer::parse(grammar, &mut symbols).unwrap().to_machine();
        let emitted = semorph(&["determinize", "g", "--emit", "c"], grammar, "");
        assert_program_equals_simulator(emitted, &machine, symbols, letters);
    }
}

#[test]
fn the_c_program_of_a_rule_or_a_registered_machine_equals_the_simulator() {
    let expressions = [
        r#"a -> "+Long" || _ b ,, [..] -> b || \a _ "+Tag""#,
        r"[\a 0:b | a:0]*",
        "[<(W,1,a)> a:0 | <(W,1,b)> b:0] ?* [<(R,1,a)> 0:a | <(R,1,b)> 0:b]",
    ];
    for expression in expressions {
        let script = format!("define It {expression} ;\npush It\nwrite c\n");
        let grammar = Grammar::compile("g", &|_| Some(script.clone())).unwrap();
        let (machine, symbols) = (grammar.definition("It").unwrap(), grammar.symbols().clone());
        let tag = if expression.contains("+Tag") { "+Tag" } else { "+" };
        assert_program_equals_simulator(semorph(&["fst", "g"], &script, ""), machine, symbols, &["a", "b", tag, "ש"]);
    }
}

#[test]
fn the_c_program_takes_lines_of_any_length_and_ending() {
    let input = format!("{}a\r\nb\naca", "ab".repeat(100_000));
    let outcome = compile_and_run(semorph(&["determinize", "g", "--emit", "c"], DELAYED, ""), &input);
    assert_eq!(outcome, (1, format!("{}1!\n???\n031!\n", "12".repeat(100_000)), "line 2 has no translation\n".into()));
}

#[test]
fn the_page_shows_a_success_and_both_refusals_as_they_are() {
    let page = include_str!("../../docs/determinization.md");
    let cases = [
        (DELAYED, "delayed", 0, ""),
        (AMBIGUOUS, "ambiguous", 1, "semorph: g: ambiguous: "),
        (DRIFTING, "drifting", 1, "semorph: g: not determinizable: "),
    ];
    for (grammar, name, expected_status, verdict) in cases {
        let (status, graph, errors) = semorph(&["determinize", "g"], grammar, "");
        assert!(status == expected_status && errors.starts_with(verdict), "{errors}");
        let shown = if status == 0 { graph } else { errors.replace(" g: ", &format!(" {name}.grammar: ")) };
        assert!(page.contains(grammar) && page.contains(&shown), "{shown}");
    }
}

#[test]
fn a_refused_transducer_is_written_unchanged() {
    let edges = [r#"0 -> 2[label = "ab/x"];"#, r#"0 -> 1[label = "a/y"];"#, r#"1 -> 2[label = "b/z"];"#];
    let graph = format!("digraph G {{\n{}\n2 -> 3[label = \"$/\"];\n}}\n", edges.join("\n"));
    for format in ["dot", "c"] {
        let (status, output, _) = semorph(&["determinize", "g", "--emit", format], AMBIGUOUS, "");
        assert_eq!((status, &output), (1, &graph));
    }
}

#[test]
fn bad_input_is_named() {
    let error = "g:2:6: expected a string in double quotes, found `b`\n";
    let grammar = "s -> \"a\" t ;\nt -> b ;";
    assert_eq!(semorph(&["determinize", "g"], grammar, ""), (1, String::new(), error.into()));
    assert_eq!(semorph(&["fst"], grammar, "read grammar g\n"), (1, String::new(), error.into()));
    let (status, _, error) = semorph(&["determinize", "missing"], "", "");
    assert!(status == 1 && error.starts_with("semorph: missing: "), "{error}");
    let (status, _, error) = semorph(&["determinize", "g", "--budget", "2"], DELAYED, "");
    assert!(status == 1 && error.ends_with("budget of 2 states and arcs; raise it with --budget\n"), "{error}");
    assert_eq!(semorph(&["determinize", "g", "--emit", "java"], DELAYED, "").0, 2);
}

#[test]
fn fst_refuses_with_a_witness_and_keeps_the_machine() {
    let (status, output, errors) = semorph(&["fst"], DRIFTING, "read grammar g\ndeterminize\ndown abbd\n");
    assert_eq!((status, &*output), (1, "011\n"));
    assert!(errors.starts_with("<stdin>:2:1: not determinizable: after the prefix \"a\""), "{errors}");
    let answers = |grammar| semorph(&["fst"], grammar, "read grammar g\ntest functional\ntest twins\n");
    for (grammar, expected, remarks) in [(DELAYED, "11", 0), (DRIFTING, "10", 1), (AMBIGUOUS, "00", 2)] {
        let (status, output, errors) = answers(grammar);
        let digits: String = output.lines().map(|line| &line[..1]).collect();
        assert_eq!((status, &*digits, errors.matches("semorph: ").count()), (0, expected, remarks));
    }
}

#[test]
fn check_warns_of_an_obligatory_rule_with_two_outputs() {
    let (status, output, errors) = semorph(&["check", "g"], "define Sound a -> b ;\ndefine Twice a -> b, a -> c ;", "");
    assert_eq!((status, &*output), (0, "g: a sound grammar\n"));
    assert!(errors.starts_with("g:2:") && errors.lines().count() == 1, "{errors}");
    assert!(
        errors.ends_with("warning: the obligatory rule has two outputs: \"a\" gives both \"b\" and \"c\"\n"),
        "{errors}"
    );
}

#[test]
#[ignore = "needs Graphviz; .ci/checks/graphviz.sh runs it"]
fn graphviz_draws_labels_as_they_were_written() {
    let outputs = [r#""]; 8 -> 9 [label=""#, r"\N\G\l\n", "&lt;&#65;<b>", "שלום", "x\\"];
    let rule = |(input, output): (char, &str)| format!("s -> \"{input}\" s {{{}}} ;\n", output.replace('\\', "\\\\"));
    let grammar = ('a'..).zip(outputs).map(rule).collect::<String>() + "s -> \"\" ;";
    let (_, graph, _) = semorph(&["determinize", "g"], &grammar, "");
    let (status, drawing, errors) = run(Command::new("dot").arg("-Tjson"), tempfile::tempdir().unwrap().path(), &graph);
    assert_eq!(status, 0, "{errors}");
    let drawing: serde_json::Value = serde_json::from_str(&drawing).unwrap();
    let strokes = drawing["edges"].as_array().unwrap().iter().flat_map(|edge| edge["_ldraw_"].as_array().unwrap());
    let mut drawn: Vec<&str> = strokes.filter_map(|stroke| stroke["text"].as_str()).collect();
    drawn.sort_unstable();
    let labels = ('a'..).zip(outputs).map(|(input, output)| format!("{input}/{output}"));
    assert_eq!(drawn, ["$/".to_string()].into_iter().chain(labels).collect::<Vec<_>>());
}

#[test]
fn check_warns_in_a_language_folder_too() {
    let (toy, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../core/tests/toy"), tempfile::tempdir().unwrap());
    std::fs::create_dir_all(folder.path().join("toy/words")).unwrap();
    for (file, start) in [("language.conf", ""), ("words/all.tsv", ""), ("main.xfst", "define Twice a a -> b ;\n")] {
        let text = start.to_string() + &std::fs::read_to_string(toy.join(file)).unwrap();
        std::fs::write(folder.path().join("toy").join(file), text).unwrap();
    }
    let (status, _, errors) =
        run(Command::new(env!("CARGO_BIN_EXE_semorph")).args(["check", "toy"]), folder.path(), "");
    let warning = r#"toy/main.xfst:1:14: warning: the obligatory rule has two outputs: "aaa" gives both "ab" and "ba""#;
    assert_eq!((status, errors.lines().next()), (0, Some(warning)));
}
