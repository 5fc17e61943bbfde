//! Each line of a lexicon inflects, or gives a fault with a place in it. The toy language builds in milliseconds.
#![no_main]

use semorph_core::morphology::{Analyzer, GenerateRequest, Language, LanguageSource};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut source = LanguageSource::default();
    source.add_file("language.conf", include_str!("../../core/tests/toy/language.conf"));
    source.add_file("main.xfst", include_str!("../../core/tests/toy/main.xfst"));
    source.add_lexicon("words", text.to_string());
    let (language, faults) = Language::build_from_good_lines(&source).expect("only a bad grammar fails the whole");
    for fault in faults {
        assert!(fault.file == "words" && (1..=text.split(['\n', '\r']).count()).contains(&fault.line), "{fault}");
    }
    let analyzer = Analyzer::new(vec![language]);
    let request = GenerateRequest::default();
    for (_, forms) in analyzer.languages()[0].paradigms(&request).unwrap() {
        for form in forms.iter().take(2) {
            analyzer.analyze(&form.word().to_string());
            analyzer.analyze(&form.vocalized().to_string());
        }
    }
});
