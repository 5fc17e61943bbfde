//! Any word can be analyzed and guessed at, and its readings can be spelled out.
#![no_main]

use semorph_core::morphology::{AnalyzeOptions, Analyzer, Guess, Script};
use std::sync::OnceLock;

static ANALYZER: OnceLock<Analyzer> = OnceLock::new();

libfuzzer_sys::fuzz_target!(init: ANALYZER.get_or_init(|| semorph_lexicons::analyzer().unwrap()), |word: &str| {
    let mut options = AnalyzeOptions::default();
    options.script = word.len().is_multiple_of(5).then_some(Script::Buckwalter);
    options.guess = Guess::Always;
    for reading in ANALYZER.get().unwrap().worker(&options).unwrap().analyze(word) {
        assert!((0.0..=1.0).contains(&reading.score()), "{reading:?}");
        assert!(!reading.vocalized().to_string().is_empty(), "{reading:?}");
    }
});
