//! Any text is cut into tokens whose offsets cut out exactly their text, and each can be analyzed.
#![no_main]

use semorph_core::morphology::{AnalyzeOptions, Analyzer, Guess, Script};
use std::sync::OnceLock;

static ANALYZER: OnceLock<Analyzer> = OnceLock::new();

libfuzzer_sys::fuzz_target!(init: ANALYZER.get_or_init(|| semorph_lexicons::analyzer().unwrap()), |text: &str| {
    let analyzer = ANALYZER.get().unwrap();
    let characters: Vec<char> = text.chars().collect();
    let mut options = AnalyzeOptions::default();
    options.script = [None, Some(Script::Latin), Some(Script::Buckwalter)][text.len() % 3];
    // A guess costs as much as hundreds of look-ups, so only short texts get one.
    options.guess = if text.len() < 16 { Guess::Always } else { Guess::Never };
    let mut worker = analyzer.worker(&options).unwrap();
    let mut last_end = 0;
    for token in analyzer.tokenize(text, options.script) {
        assert!(last_end <= token.start && token.start < token.end, "{token:?}");
        assert_eq!(String::from_iter(&characters[token.start..token.end]), token.text);
        assert!(!token.text.contains(char::is_whitespace), "{token:?}");
        last_end = token.end;
        for reading in worker.analyze(token.text) {
            assert!((0.0..=1.0).contains(&reading.score()), "{reading:?}");
            assert!(!reading.vocalized().to_string().is_empty(), "{reading:?}");
        }
    }
});
