//! `analyze` and `generate`: formats, streaming and the cache.

use crate::support::{GRAPE, output, run, semorph, toy};
use serde_json::Value;
use std::fs;
use std::io::{BufRead, BufReader, Write};

#[test]
fn tsv_has_a_row_for_each_reading_or_other_token() {
    let rows =
        output(toy("analyze", &["--fields", "lemma,pos,prefixes,suffixes", "--guess", "never"]), "δθνβν ζζζζ 7.");
    let expected = [
        "token\tlemma\tpos\tprefixes\tsuffixes",
        "δθνβν\tθνβ\tNOUN\tδ/CCONJ\tν/PRON/Number=Sing|Person=1",
        "ζζζζ\t\t\t\t",
        "7\t\tNUM\t\t",
        ".\t\tPUNCT\t\t",
    ];
    assert_eq!(rows.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn no_cell_becomes_a_formula_or_breaks_its_row() {
    let rows =
        output(toy("analyze", &["--lines", "--no-header", "--fields", "lemma"]), "=1+1\n @A1\n-2\n\"=3\n\n1\t=2\x1b\n");
    assert_eq!(rows, "'=1+1\t\n'@A1\t\n'-2\t\n\"\"\"=3\"\t\n1\u{fffd}=2\u{fffd}\t\n");
}

#[test]
fn a_table_is_aligned_by_what_shows() {
    let table = output(toy("analyze", &[GRAPE, "canab", "--format", "table", "--fields", "vocalized,gloss"]), "");
    assert_eq!(table, "token  vocalized  gloss\nθνβ    θ̱ν̱β        grape\ncanab  canab      grape\n");
}

#[test]
fn conllu_has_clitics_as_words_of_a_multiword_token() {
    let conllu = output(toy("analyze", &["--format", "conllu"]), "δθνβν. 7");
    let expected = [
        "# sent_id = 1",
        "# text = δθνβν.",
        "1-3\tδθνβν\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No",
        "1\tδ\tδ\tCCONJ\t_\t_\t_\t_\t_\t_",
        "2\tθνβ\tθνβ\tNOUN\t_\tGender=Fem|Number=Sing\t_\t_\t_\tGloss=grape|Pattern=π̱θ̱λ|Root=θνβ|Vform=δ̱θ̱ν̱βν̣",
        "3\tν\tν\tPRON\t_\tNumber=Sing|Person=1\t_\t_\t_\t_",
        "4\t.\t.\tPUNCT\t_\t_\t_\t_\t_\t_",
        "",
        "# sent_id = 2",
        "# text = 7",
        "1\t7\t7\tNUM\t_\t_\t_\t_\t_\t_",
        "",
    ];
    assert_eq!(conllu.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn one_huge_line_comes_out_whole_and_in_order_on_any_number_of_threads() {
    let text: String =
        (0..20_000).map(|number| format!("{GRAPE} {number}{} ", if number % 1000 == 999 { "." } else { "" })).collect();
    let analyze = |format, threads| output(toy("analyze", &["--format", format, "--threads", threads]), &text);
    for format in ["tsv", "conllu"] {
        assert!(analyze(format, "1") == analyze(format, "5"), "{format}");
    }
    let (characters, lines) = (text.chars().collect::<Vec<_>>(), analyze("jsonl", "5"));
    let mut joined = String::new();
    for token in lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let offset = |name: &str| token[name].as_u64().unwrap() as usize;
        let word: String = characters[offset("start")..offset("end")].iter().collect();
        assert_eq!(token["word"], word);
        joined += &word;
    }
    assert!(joined == text.replace(' ', ""));
}

#[test]
fn a_text_without_any_space_is_cut_between_words() {
    let rows = output(toy("analyze", &["--fields", "gloss"]), format!("{GRAPE},").repeat(30_000));
    assert_eq!(rows.lines().filter(|&row| row == "θνβ\tgrape").count(), 30_000);
}

#[test]
fn answers_come_before_the_input_ends_and_a_closed_pipe_ends_quietly() {
    let mut child = toy("analyze", &["--no-header", "--fields", "gloss"]).spawn().unwrap();
    let (mut stdin, mut line) = (child.stdin.take().unwrap(), String::new());
    writeln!(stdin, "{GRAPE}").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "θνβ\tgrape\n");
    while writeln!(stdin, "{GRAPE}").is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn generate_takes_a_lemma_or_a_root() {
    let forms = |args: &[&str]| output(toy("generate", &[args, &["--fields", "word"]].concat()), "");
    assert_eq!(
        forms(&["kitab", "--features", "Number=Plur", "--prefix", "da", "--suffix", "Person=1"]),
        "word\ndakutubni\n"
    );
    assert_eq!(
        forms(&["--root", "zmn", "--pattern", "II", "--features", "Tense=Past,Person=3", "-f", "jsonl"]),
        "{\"word\":\"mazdaman\"}\n"
    );
}

#[test]
fn mistakes_get_their_exit_status_and_a_hint() {
    let cases = [
        (toy("analyze", &["--fields", "colour"]), 2, "possible values"),
        (toy("analyze", &["--encoding", "morse"]), 2, "windows-1255"),
        (toy("analyze", &["--input", "missing.txt"]), 1, "missing.txt"),
        (toy("analyze", &["Cargo.toml"]), 0, "--input"),
        (toy("generate", &["katab", "--features", "Tense=Soon"]), 2, "Past, Fut"),
        (toy("generate", &[]), 2, "LEMMA"),
        (semorph(&["analyze", "--lang", "fr", "mot"]), 2, "unknown language `fr`"),
        (semorph(&["analyze", "--language", ".", "mot"]), 1, "language.conf"),
    ];
    for (command, status, message) in cases {
        let ran = run(command, "");
        assert!(ran.status == status && ran.stderr.contains(message), "{ran:?}");
    }
}

#[test]
fn a_missing_damaged_or_unusable_cache_only_costs_a_rebuild() {
    let folder = tempfile::tempdir().unwrap();
    let analyze =
        |cache: &std::path::Path| output(toy("analyze", &[GRAPE, "δβς", "--cache-dir", cache.to_str().unwrap()]), "");
    let expected = output(toy("analyze", &[GRAPE, "δβς", "--no-cache"]), "");
    assert_eq!(analyze(folder.path()), expected);
    let file = fs::read_dir(folder.path()).unwrap().next().unwrap().unwrap().path();

    let long_ago = std::time::SystemTime::UNIX_EPOCH;
    fs::File::options().write(true).open(&file).unwrap().set_modified(long_ago).unwrap();
    assert_eq!(analyze(folder.path()), expected);
    assert_eq!(fs::metadata(&file).unwrap().modified().unwrap(), long_ago, "a sound cache is used as it is");

    let sound = fs::read(&file).unwrap();
    let mut flipped = sound.clone();
    flipped[sound.len() / 2] ^= 1;
    for damaged in [&flipped, &sound[..sound.len() / 2], &[]] {
        fs::write(&file, damaged).unwrap();
        assert_eq!(analyze(folder.path()), expected);
        assert_ne!(fs::read(&file).unwrap(), damaged);
    }
    assert_eq!(analyze(&file.join("no folder can be here")), expected);
}
