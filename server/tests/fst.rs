//! `semorph fst` as its users run it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

fn examples() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples")
}

fn spawn(folder: &Path, args: &[&str]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_semorph"))
        .args(args)
        .current_dir(folder)
        .env_clear()
        .env("SEMORPH_CACHE_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/cache"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit status, the output and the errors.
fn semorph(folder: &Path, args: &[&str], input: &str) -> (i32, String, String) {
    let mut child = spawn(folder, args);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn folder_with(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    folder
}

fn promised_output(script: &str) -> String {
    assert!(script.contains("\n#> "), "{script}");
    script.split_inclusive('\n').filter_map(|line| line.strip_prefix("#> ")).collect()
}

fn tutorial() -> String {
    std::fs::read_to_string(examples().join("../docs/tutorial.md")).unwrap()
}

/// The text of the tutorial's code blocks of one kind.
fn tutorial_blocks(kind: &str) -> String {
    tutorial().split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix(&format!("{kind}\n"))).collect()
}

#[test]
fn the_tutorial_prints_what_it_says() {
    let script = tutorial_blocks("xfst");
    assert_eq!(semorph(&examples(), &["fst"], &script), (0, promised_output(&script), String::new()));
}

#[test]
fn the_tutorial_quotes_its_folder_and_shows_what_its_script_draws() {
    let read = |file| std::fs::read_to_string(examples().join("tutorial").join(file)).unwrap();
    let files = ["main.xfst", "language.conf", "words/all.tsv"].map(read).concat();
    assert_eq!(tutorial_blocks("").lines().find(|line| !files.contains(line)), None);

    let folder = folder_with(&[("pictures/none", b"")]);
    assert_eq!(semorph(folder.path(), &["fst"], &read("pictures.xfst")).0, 0);
    for name in ["splice", "expanded", "circumfix", "rule"] {
        let graph = std::fs::read_to_string(folder.path().join(format!("pictures/{name}.dot"))).unwrap();
        let picture = std::fs::read_to_string(examples().join(format!("tutorial/pictures/{name}.svg"))).unwrap();
        assert_eq!(graph.matches(" -> ").count(), picture.matches("class=\"edge\"").count(), "{name}");
        assert!(tutorial().contains(&format!("pictures/{name}.svg")));
    }
}

#[test]
fn the_tutorial_language_is_sound_and_is_served() {
    assert_eq!(semorph(&examples(), &["check", "tutorial"], "").0, 0);
    let mut server =
        spawn(&examples(), &["serve", "--language", "tutorial", "--lang", "tl", "--listen", "127.0.0.1:0"]);
    let log = BufReader::new(server.stderr.take().unwrap()).lines().map_while(Result::ok);
    let mut log = log.filter_map(|line| serde_json::from_str::<serde_json::Value>(&line).ok());
    let (listening, ready) =
        (log.find(|line| line["message"] == "listening"), log.find(|line| line["message"] == "ready"));
    let body = tutorial_blocks("sh").split('\'').nth(1).unwrap_or_default().to_string();
    let answer = ready.and(listening).and_then(|line| {
        let (mut stream, mut answer) = (TcpStream::connect(line["address"].as_str()?).ok()?, String::new());
        let head = format!("POST /analyze HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Length: {}", body.len());
        write!(stream, "{head}\r\n\r\n{body}").and_then(|()| stream.read_to_string(&mut answer)).ok().map(|_| answer)
    });
    server.kill().and(server.wait()).unwrap();
    assert!(answer.as_ref().is_some_and(|answer| answer.contains(tutorial_blocks("json").trim())), "{answer:?}");
}

#[test]
fn each_example_prints_what_its_comments_say() {
    let paths = std::fs::read_dir(examples()).unwrap().map(|entry| entry.unwrap().path());
    let scripts: Vec<PathBuf> = paths.filter(|path| path.extension() == Some("xfst".as_ref())).collect();
    assert!(scripts.len() >= 9);
    for script in scripts {
        let (name, text) = (script.to_str().unwrap(), std::fs::read_to_string(&script).unwrap());
        let expected = promised_output(&text);
        assert_eq!(semorph(&examples(), &["fst", name], ""), (0, expected.clone(), String::new()), "{name}");
        assert_eq!(semorph(&examples(), &["fst"], &text), (0, expected, String::new()), "{name}, piped");
        assert_eq!(semorph(&examples(), &["check", name], "").0, 0, "{name}");
    }
}

#[test]
fn a_script_stops_at_its_first_error() {
    let folder = folder_with(&[("bad.xfst", b"echo one\nregex a <- b ;\necho two\n")]);
    let error = "bad.xfst:2:9: the operator `<-` is not supported\n";
    assert_eq!(semorph(folder.path(), &["fst", "bad.xfst"], ""), (1, "one\n".into(), error.into()));
    let (status, _, error) = semorph(folder.path(), &["fst", "missing.xfst"], "");
    assert!(status == 1 && error.starts_with("semorph: missing.xfst: "), "{error}");
}

#[test]
fn piped_commands_go_on_after_an_error_but_fail() {
    let (status, output, error) = semorph(&examples(), &["fst"], "up a\nregex a:b ;\nup b\nquit\nup c\n");
    assert_eq!((status, &*output), (1, "a\n"));
    assert_eq!(error, "<stdin>:1:1: the stack is empty; push a machine with `regex`\n");
    let unfinished = "<stdin>:2:1: the statement does not end with `;`\n";
    assert_eq!(semorph(&examples(), &["fst"], "\nregex a |\nb"), (1, String::new(), unfinished.into()));
}

#[test]
fn files_are_sought_in_the_working_directory_and_then_beside_the_script() {
    let folder = folder_with(&[
        ("scripts/main.xfst", b"source a.xfst\nsource b.xfst\nregex A B ;\nwrite att > out.att\n"),
        ("a.xfst", b"define A here ;"),
        ("scripts/a.xfst", b"define A wrong ;"),
        ("scripts/b.xfst", b"define B beside ;"),
    ]);
    assert_eq!(semorph(folder.path(), &["fst", "scripts/main.xfst"], ""), (0, String::new(), String::new()));
    let written = std::fs::read_to_string(folder.path().join("out.att")).unwrap();
    assert_eq!(written, "0\t1\there\there\n1\t2\tbeside\tbeside\n2\n");
}

#[test]
fn scripts_and_networks_may_be_saved_as_windows_saves_them() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let (script, network) = (utf16("\u{feff}read att n.att\r\ndown א\r\n"), utf16("\u{feff}0\t1\tא\tב\r\n1\r\n"));
    let folder = folder_with(&[("s.xfst", &script), ("n.att", &network)]);
    assert_eq!(semorph(folder.path(), &["fst", "s.xfst"], ""), (0, "ב\n".into(), String::new()));
}
