//! What needs real Hebrew and Arabic words.

use crate::support::{Server, file, output, path, run, semorph, utf16};
use encoding_rs::{ISO_8859_6, ISO_8859_8, WINDOWS_1251, WINDOWS_1252, WINDOWS_1255, WINDOWS_1256};
use serde_json::{Value, json};

const HEBREW: &str = "וכשהילדים חזרו מבית הספר, הם כתבו מכתבים לחבריהם.\nזה היה ב-2024.\n";
const ARABIC: &str = "وكتب الطلاب رسائلهم في المكتبة الجديدة، ثم ذهبوا إلى البيت.\nهل كان ذلك في 2024؟\n";

#[test]
fn the_examples_of_the_openapi_document_are_real() {
    let server = Server::start(semorph(&["serve"]));
    let document = server.get("/openapi.json").json();
    for (route, shown) in [("/analyze", "fields"), ("/generate", "cell")] {
        let operation = &document["paths"][route]["post"];
        let requests = &operation["requestBody"]["content"]["application/json"]["examples"];
        let answer = |example: &Value| server.post(route, example["value"].clone()).json();
        assert_eq!(answer(&requests[shown]), operation["responses"]["200"]["content"]["application/json"]["example"]);
        for example in requests.as_object().unwrap().values() {
            let answer = answer(example).to_string();
            assert!(answer.contains(r#""analyses":[{"#) || answer.contains(r#""forms":[{"#), "{example}");
        }
    }
    let reading = server.post("/analyze", json!({"word": "hitragez"})).json()["analyses"][0].take();
    assert_eq!([&reading["root"], &reading["pattern"]], ["rgz", "hit□a□e□"]);
}

#[test]
fn code_pages_are_recognized() {
    let analyze = |bytes: &[u8]| output(semorph(&["analyze", "--format", "jsonl"]), bytes);
    for (text, pages) in [(HEBREW, [WINDOWS_1255, ISO_8859_8]), (ARABIC, [WINDOWS_1256, ISO_8859_6])] {
        let expected = analyze(text.as_bytes());
        for page in pages {
            assert_eq!(analyze(&page.encode(text).0), expected, "{}", page.name());
        }
        assert_eq!(analyze(&utf16(text, u16::to_le_bytes)), expected, "UTF-16 without a byte order mark");
    }
    for (text, page) in [("très bon à Noël", WINDOWS_1252), ("как дела сегодня у тебя", WINDOWS_1251)]
    {
        assert!(run(semorph(&["analyze"]), page.encode(text).0).stderr.contains("can't be told"), "{text}");
    }
}

/// JSON copies a lemma's fields from an earlier reading, and TSV spells each out.
#[test]
fn json_and_tsv_agree_on_fields_in_any_order() {
    for fields in ["lemma,root,word,pos,gloss", "vocalized,source,pattern,lemma_vocalized,word", "gloss"] {
        let analyze = |format| {
            output(
                semorph(&["analyze", "--no-header", "--format", format, "--fields", fields]),
                [HEBREW, ARABIC].concat(),
            )
        };
        let mut rows = Vec::new();
        for line in analyze("jsonl").lines() {
            let token: Value = serde_json::from_str(line).unwrap();
            for reading in token["analyses"].as_array().unwrap() {
                let cells = [&token["word"]].into_iter().chain(fields.split(',').map(|field| &reading[field]));
                rows.push(cells.map(|cell| cell.as_str().unwrap_or_default()).collect::<Vec<_>>().join("\t"));
            }
        }
        let tsv = analyze("tsv");
        assert!(rows.len() > 50);
        assert_eq!(rows, tsv.lines().filter(|row| row.starts_with(char::is_alphabetic)).collect::<Vec<_>>());
    }
}

#[test]
fn a_users_word_inflects_in_full_and_names_its_line() {
    let lexicon = file("semorph-lexicon,1,ar\n# verbs\nغَرْجَلَ,غرجل,QI,VERB,-,3,gargle\n");
    let args = ["analyze", "وسيغرجلون", "--lexicon", path(&lexicon), "--no-cache", "--fields", "gloss,source"];
    assert!(output(semorph(&args), "").contains(&format!("\nوسيغرجلون\tgargle\t{}:3\n", path(&lexicon))));
}
