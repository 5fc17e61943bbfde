//! Any text is cut into tokens whose offsets cut out exactly their text.
#![no_main]

use semorph_core::morphology::{Analyzer, Script};
use std::sync::OnceLock;

static ANALYZER: OnceLock<Analyzer> = OnceLock::new();

libfuzzer_sys::fuzz_target!(init: ANALYZER.get_or_init(|| semorph_lexicons::analyzer().unwrap()), |text: &str| {
    let characters: Vec<char> = text.chars().collect();
    for script in [None, Some(Script::Latin), Some(Script::Buckwalter)] {
        let mut last_end = 0;
        for token in ANALYZER.get().unwrap().tokenize(text, script) {
            assert!(last_end <= token.start && token.start < token.end, "{token:?}");
            assert_eq!(String::from_iter(&characters[token.start..token.end]), token.text);
            assert!(!token.text.contains(char::is_whitespace), "{token:?}");
            last_end = token.end;
        }
    }
});
