//! Any text is cut into tokens without loss, and no text is a fault.

use crate::{ANALYZER, FORMS};
use fastrand::Rng;
use semorph_lexicons::{AnalyzeOptions, GenerateRequest, Guess, Script, Spelling, TokenKind, Worker};

const SCRIPTS: [Option<Script>; 4] = [None, Some(Script::Native), Some(Script::Latin), Some(Script::Buckwalter)];

fn arbitrary_text(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..24) {
        match rng.u8(..10) {
            0 => text += &FORMS[rng.usize(..FORMS.len())].word().to_string(),
            1 => text += &FORMS[rng.usize(..FORMS.len())].vocalized().to_string(),
            2 => text.push(rng.char(..)),
            3 => text.push(rng.char('\0'..='\u{ff}')),
            4 | 5 => text.push(rng.char('\u{590}'..='\u{6ff}')),
            6 => text.push(rng.char('\u{fb00}'..='\u{feff}')),
            7 => text.push(rng.char('\u{2000}'..='\u{206f}')),
            _ => text.push_str(rng.choice([" ", " ", "\"", "'", "-", "\n", "www.", "a@b.c", "12.5", "👩‍🔬"]).unwrap()),
        }
    }
    text
}

#[test]
fn offsets_cut_out_each_token_and_only_blanks_lie_between() {
    let mut rng = Rng::with_seed(4);
    let is_blank = |&c: &char| c.is_whitespace() || c.escape_debug().len() > 1 && !c.is_ascii();
    for _ in 0..4000 {
        let text = arbitrary_text(&mut rng);
        let (characters, mut done): (Vec<char>, _) = (text.chars().collect(), 0);
        for token in ANALYZER.tokenize(&text, SCRIPTS[rng.usize(..4)]) {
            assert!(characters[done..token.start].iter().all(is_blank), "{text:?}");
            assert!(token.end > token.start, "{text:?}");
            assert_eq!(String::from_iter(&characters[token.start..token.end]), token.text, "{text:?}");
            done = token.end;
        }
        assert!(characters[done..].iter().all(is_blank), "{text:?}");
    }
}

#[test]
fn any_word_has_ranked_readings_or_none() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..600 {
        let (text, mut options) = (arbitrary_text(&mut rng), AnalyzeOptions::default());
        (options.script, options.output_script) = (SCRIPTS[rng.usize(..4)], SCRIPTS[rng.usize(..4)]);
        options.guess = rng.choice([Guess::Always, Guess::Fallback]).unwrap();
        options.spelling = rng.choice([Spelling::Usual, Spelling::Exact, Spelling::Any]).unwrap();
        let mut worker = ANALYZER.worker(&options).unwrap();
        for word in ANALYZER.tokenize(&text, options.script).map(|token| token.text).chain([text.as_str()]) {
            let readings = worker.analyze(word);
            let total: f32 = readings.iter().map(|reading| reading.score()).sum();
            assert!(readings.is_empty() || (total - 1.0).abs() < 1e-3, "{word:?}");
            assert!(readings.is_sorted_by(|a, b| a.score() >= b.score()), "{word:?}");
            assert!(readings.iter().all(|reading| !crate::described(reading).is_empty()));
        }
    }
}

#[test]
fn words_are_analyzed_together_as_they_are_alone() {
    let mut rng = Rng::with_seed(7);
    let summary = |worker: &Worker| {
        let readings = worker.readings().iter().map(|reading| (crate::described(reading), reading.score()));
        (readings.collect::<Vec<_>>(), worker.was_cut_short())
    };
    for _ in 0..60 {
        let mut options = AnalyzeOptions::default();
        options.guess = rng.choice([Guess::Never, Guess::Fallback]).unwrap();
        options.spelling = rng.choice([Spelling::Usual, Spelling::Exact, Spelling::Any]).unwrap();
        let word = |_| match (rng.u8(..8), &FORMS[rng.usize(..FORMS.len())]) {
            (0, _) => arbitrary_text(&mut rng).chars().take(5).collect(),
            (1, form) => form.vocalized().to_string(),
            // Such a spelling is often a rare one, which takes a second look-up.
            (2, form) => form.word().to_string().replacen(['ו', 'י', 'ا'], "", 1).replace('ة', "ه"),
            (_, form) => form.word().to_string(),
        };
        let words: Vec<String> = (0..50).map(word).collect();
        let mut together = Vec::new();
        ANALYZER.worker(&options).unwrap().analyze_each(&words, |word, worker| together.push((word, summary(worker))));
        let alone = words.iter().map(|word| {
            let mut worker = ANALYZER.worker(&options).unwrap();
            worker.analyze(word);
            (word, summary(&worker))
        });
        assert_eq!(together, alone.collect::<Vec<_>>());
    }
}

#[test]
fn any_lemma_or_root_is_answered() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..600 {
        let (text, mut request) = (arbitrary_text(&mut rng), GenerateRequest::default());
        let word = text.split_whitespace().next().map(String::from).or(Some(text.clone()));
        *(if rng.bool() { &mut request.lemma } else { &mut request.root }) = word;
        request.script = SCRIPTS[rng.usize(..4)];
        assert!(ANALYZER.generate(&request).is_ok(), "{request:?}");
    }
}

#[test]
fn signs_inside_words_are_told_from_punctuation() {
    use TokenKind::*;
    let cases: [(&str, &[(&str, TokenKind)]); 8] = [
        ("\"צה\"ל\"", &[("\"", Punctuation), ("צה\"ל", Word), ("\"", Punctuation)]),
        ("ה\"ספר\"", &[("ה", Word), ("\"", Punctuation), ("ספר", Word), ("\"", Punctuation)]),
        ("'ספר'", &[("'", Punctuation), ("ספר", Word), ("'", Punctuation)]),
        ("בית־ספר", &[("בית", Word), ("־", Punctuation), ("ספר", Word)]),
        ("ב-1,948", &[("ב", Word), ("-", Punctuation), ("1,948", Number)]),
        ("לGoogle", &[("ל", Word), ("Google", Foreign)]),
        ("عام٢٠٢٤؟", &[("عام", Word), ("٢٠٢٤", Number), ("؟", Punctuation)]),
        ("https://a.example/ב?x=1, 👩‍🔬", &[("https://a.example/ב?x=1", Other), (",", Punctuation), ("👩‍🔬", Other)]),
    ];
    for (text, expected) in cases {
        let tokens: Vec<_> = ANALYZER.tokenize(text, None).map(|token| (token.text, token.kind)).collect();
        assert_eq!(tokens, expected);
    }
}
