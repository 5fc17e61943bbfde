//! Users' texts and lexicons, however they were saved.

use crate::support::{GRAPE, LEXICON, Server, TOY, file, output, path, run, semorph, toy, utf16};
use serde_json::json;

#[test]
fn byte_order_marks_and_line_ends_change_nothing() {
    let text = format!("{GRAPE} one\nδκτβ two\n");
    let analyze = |bytes: &[u8]| output(toy("analyze", &["--format", "jsonl"]), bytes);
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let variants = [
        marked.clone().into(),
        text.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ];
    for variant in variants {
        assert_eq!(analyze(&variant), analyze(text.as_bytes()));
    }
}

#[test]
fn an_encoding_that_cannot_be_told_is_asked_for() {
    let greek = encoding_rs::ISO_8859_7.encode(GRAPE).0;
    let ran = run(toy("analyze", &[]), &greek);
    assert!(ran.status == 1 && ran.stderr.contains("--encoding"), "{ran:?}");
    assert!(output(toy("analyze", &["--encoding", "iso-8859-7"]), &greek).contains("grape"));
}

#[test]
fn a_bad_byte_is_reported_with_its_line_or_passed_on_request() {
    let damaged = [format!("{GRAPE}\n{GRAPE}\n").as_bytes(), b"\xFF\n"].concat();
    let ran = run(toy("analyze", &[]), &damaged);
    assert!(ran.status == 1 && ran.stderr.contains("line 3 is not UTF-8"), "{ran:?}");
    assert_eq!(
        output(toy("analyze", &["--encoding", "utf-8", "--fields", "pos"]), &damaged).lines().last(),
        Some("\u{fffd}\tSYM")
    );
}

#[test]
fn a_lexicon_from_a_spreadsheet_inflects_in_full() {
    let padded = format!("\u{feff}{}", LEXICON.replace('\n', "\t\t\r\n\t\t\t\r\n"));
    let csv = "semorph-lexicon;1;xx;;;;\r\nδ̱β̱ς;δβς;simple;VERB;-;4 agent=-;\"stick, \"\"glue\"\"\"\r\n";
    for content in [LEXICON.into(), utf16(&padded, u16::to_le_bytes), padded.into(), csv.into()] {
        let lexicon = file(content);
        let args = ["ιδβσν", "--lexicon", path(&lexicon), "--fields", "gloss,guessed", "--no-header"];
        assert_eq!(output(toy("analyze", &args), ""), "ιδβσν\tstick, \"glue\"\tfalse\n");
    }
    let lexicon = file(LEXICON);
    let answer = Server::toy(&["--lexicon", path(&lexicon)]).post("/analyze", json!({"word": "ιδβσν"})).json();
    assert_eq!(answer["analyses"][0]["gloss"], "stick, \"glue\"");
}

#[test]
fn every_bad_line_is_reported_and_stops_startup() {
    let lexicon = file(format!("{LEXICON}δ̱β̱λ\tδβλ\tsimple\tVREB\nδ̱β̱κ\n"));
    let name = path(&lexicon);
    let commands = [
        semorph(&["check", "--language", TOY, name]),
        toy("analyze", &["--lexicon", name, GRAPE]),
        toy("serve", &["--lexicon", name, "--listen", "127.0.0.1:0"]),
    ];
    for command in commands {
        let ran = run(command, "");
        assert_eq!((ran.status, ran.stdout.as_str()), (1, ""));
        assert!(ran.stderr.contains(&format!("{name}:3:18: unknown part of speech `VREB`")), "{ran:?}");
        assert!(ran.stderr.contains(&format!("{name}:4:")), "{ran:?}");
    }
    let inflected = run(semorph(&["inflect", "--language", TOY, name, "--features", "Tense=Past,Person=1"]), "");
    assert_eq!(
        (inflected.status, inflected.stdout.as_str()),
        (1, "2\tδ̱β̱ς\tδ̱β̱στ̇\tδβστ\tNumber=Sing|Person=1|Tense=Past\n")
    );
}

#[test]
fn check_tells_folders_lexicons_and_grammars_apart() {
    let check = |path: &str| run(semorph(&["check", "--language", TOY, path]), "");
    assert!(check(TOY).stdout.contains("Toy is sound"));
    assert!(check(&format!("{TOY}/main.xfst")).stdout.contains("a sound grammar"));
    assert!(check(path(&file(LEXICON))).stdout.contains("a sound lexicon of Toy"));
    let faulty = [
        ("define A a ;\ndefine B [a ;\n", ":2:"),
        ("κτβ\t-\t-\tNOUN\n", ":1:1: a lexicon starts"),
        ("PK\x03\x04", ": this is a workbook"),
    ];
    for (content, message) in faulty {
        let faulty = file(content);
        let ran = check(path(&faulty));
        assert!(ran.status == 1 && ran.stderr.contains(&format!("{}{message}", path(&faulty))), "{ran:?}");
    }
}
