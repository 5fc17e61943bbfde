//! What `/analyze` and `/generate` answer.

use crate::support::{GRAPE, Server, output, semorph};
use serde_json::{Value, json};

fn column<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[field].as_str().unwrap()).collect()
}

#[test]
fn a_reading_has_every_field() {
    let answer = Server::toy(&[]).post("/analyze", json!({"word": "δθνβν"})).json();
    let reading = json!({
        "word": "δθνβν", "vocalized": "δ̱θ̱ν̱βν̣", "lang": "xx", "lemma": GRAPE, "lemma_vocalized": "θ̱ν̱β",
        "root": "θνβ", "pattern": "π̱θ̱λ", "pos": "NOUN", "features": {"Gender": "Fem", "Number": "Sing"},
        "prefixes": [{"form": "δ", "pos": "CCONJ"}],
        "suffixes": [{"form": "ν", "pos": "PRON", "features": {"Number": "Sing", "Person": "1"}}],
        "gloss": "grape", "guessed": false, "score": 1.0,
    });
    assert_eq!(answer, json!({"word": "δθνβν", "analyses": [reading]}));
}

#[test]
fn options_choose_fields_scripts_and_guesses() {
    let server = Server::toy(&[]);
    let analyses = |request: Value| server.post("/analyze", request).json()["analyses"].take();
    assert_eq!(
        analyses(json!({"word": GRAPE, "fields": ["root", "root"], "output_script": "latin"})),
        json!([{"root": "cnb"}])
    );
    assert_eq!(analyses(json!({"word": "canab", "fields": ["gloss"], "lang": null})), json!([{"gloss": "grape"}]));
    assert_eq!(analyses(json!({"word": "δβς", "fields": ["guessed"], "limit": 1})), json!([{"guessed": true}]));
    assert_eq!(analyses(json!({"word": "δβς", "guess": "never"})), json!([]));
    assert_eq!(analyses(json!({"word": "λβσ", "guess": "never", "fields": ["word"]})), json!([{"word": "λβς"}]));
    assert_eq!(analyses(json!({"word": "λβσ", "guess": "never", "spelling": "exact"})), json!([]));
}

#[test]
fn odd_items_do_not_fail_a_batch() {
    let long = "κ".repeat(129);
    let words = [GRAPE, "", "\"\\\n\u{0}<script>", &long, GRAPE];
    let answer = Server::toy(&[]).post("/analyze", json!({"words": words, "fields": ["gloss"]})).json();
    assert_eq!(column(&answer["results"], "word"), words);
    assert_eq!(answer["results"][3], json!({"word": long, "analyses": [], "truncated": true}));
    assert_eq!(answer["results"][4], json!({"word": GRAPE, "analyses": [{"gloss": "grape"}]}));
}

#[test]
fn a_text_has_offsets_in_code_points() {
    let body = format!("\u{feff}{{\"text\": \"😀 {GRAPE}, 12 \\ud83d ok\", \"fields\": [\"gloss\"]}}");
    let answer = Server::toy(&[]).send("POST /analyze", "content-type: text/plain\r\n", body).json();
    assert_eq!(column(&answer["tokens"], "kind"), ["other", "word", "punctuation", "number", "other", "foreign"]);
    assert_eq!(
        answer["tokens"][1],
        json!({"word": GRAPE, "start": 2, "end": 5, "kind": "word", "analyses": [{"gloss": "grape"}]})
    );
    assert_eq!(answer["tokens"][5]["start"], 12);
}

#[test]
fn a_large_answer_streams_and_equals_the_small_one() {
    let server = Server::toy(&[]);
    let reply = server.post("/analyze", json!({"words": vec!["κτβ"; 10_000]}));
    assert_eq!(reply.header("transfer-encoding"), Some("chunked"));
    assert_eq!(reply.json()["results"], json!(vec![server.post("/analyze", json!({"word": "κτβ"})).json(); 10_000]));
}

#[test]
fn generation_follows_features_clitics_and_limit() {
    let server = Server::toy(&[]);
    let generate = |request: Value| server.post("/generate", request).json();
    let future = generate(json!({"root": "k.t.b", "pattern": "simple", "features": {"Tense": "Fut"}}));
    assert_eq!(column(&future["forms"], "word"), ["nakatab", "yakatabun"]);
    let request = json!({"lemma": GRAPE, "features": {"Number": "Plur"}, "prefixes": [{"form": "δ"}], "suffixes": [{"features": {"Person": "1"}}]});
    assert_eq!(column(&generate(request)["forms"], "word"), ["δθνβτν"]);
    assert_eq!(
        generate(json!({"lemma": GRAPE, "limit": 1, "fields": ["gloss"]})),
        json!({"forms": [{"gloss": "grape"}], "truncated": true})
    );
    assert_eq!(generate(json!({"lemma": "!"})), json!({"forms": []}));
}

#[test]
fn a_bad_request_is_told_its_field_and_what_is_allowed() {
    let server = Server::toy(&[]);
    let cases = [
        ("/analyze", "", 400, "invalid_json", "not JSON"),
        ("/analyze", r#"{"wrod": "a", "#, 400, "invalid_json", "not JSON"),
        ("/analyze", r#"{"word": "a"} x"#, 400, "invalid_json", "trailing characters"),
        ("/analyze", "[]", 422, "invalid_value", "JSON object"),
        ("/analyze", "{}", 422, "invalid_value", "exactly one of"),
        ("/analyze", r#"{"word": "a", "text": "a"}"#, 422, "invalid_value", "exactly one of"),
        ("/analyze", r#"{"wrod": "a"}"#, 422, "unknown_field", "`wrod`, expected one of `word`"),
        ("/analyze", r#"{"words": ["a", 5]}"#, 422, "invalid_value", "words[1]: "),
        (
            "/analyze",
            r#"{"word": "a", "guess": "no"}"#,
            422,
            "invalid_value",
            "guess: unknown value `no`, expected one of `fallback`",
        ),
        ("/analyze", r#"{"word": "a", "limit": 0}"#, 422, "invalid_value", "a whole number from 1"),
        (
            "/analyze",
            r#"{"word": "a", "lang": "fr"}"#,
            422,
            "invalid_value",
            "lang: unknown value `fr`; expected one of: xx",
        ),
        ("/generate", "{}", 422, "invalid_value", "`lemma` and `root`"),
        ("/generate", r#"{"lemma": "katab", "features": {"Tense": "Soon"}}"#, 422, "invalid_value", "Past, Fut"),
        ("/generate", r#"{"lemma": "katab", "prefixes": [{"from": "da"}]}"#, 422, "unknown_field", "prefixes[0]"),
        ("/nowhere", "{}", 404, "not_found", "/docs"),
        ("/health", "{}", 405, "method_not_allowed", "Allow"),
    ];
    for (path, body, status, code, detail) in cases {
        server.send(&format!("POST {path}"), "", body).assert_problem(status, code, detail);
    }
    server.send("POST /analyze", "", b"{\"word\": \"\xE0\"}").assert_problem(400, "invalid_utf8", "byte 10");
    assert_eq!(server.get("/analyze").header("allow"), Some("POST"));
    let quoting = server.post("/analyze", json!({"word": "a", "lang": "é".repeat(100_000)}));
    quoting.assert_problem(422, "invalid_value", "expected one of: xx");
    assert!(quoting.body.len() < 2000);
}

#[test]
fn the_committed_openapi_document_is_current() {
    let committed = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../openapi/openapi.json")).unwrap();
    assert!(output(semorph(&["openapi"]), "") == committed, "run `cargo run -- openapi > openapi/openapi.json`");
}

#[test]
fn the_schema_of_a_reading_names_the_fields_that_are_written() {
    let server = Server::toy(&[]);
    let keys = |object: &Value| json!(object.as_object().unwrap().keys().collect::<Vec<_>>());
    let schemas = server.get("/openapi.json").json()["components"]["schemas"].take();
    let reading =
        |fields: &Value| server.post("/analyze", json!({"word": GRAPE, "fields": fields})).json()["analyses"][0].take();

    assert_eq!(keys(&reading(&schemas["Field"]["enum"])), keys(&schemas["Reading"]["properties"]));
}
