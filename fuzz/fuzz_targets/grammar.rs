//! Any text compiles, or gives an error with a place in it.
#![no_main]

use semorph_core::grammar::Grammar;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let errors = match Grammar::compile("main", &|file| (file == "main").then(|| text.into())) {
        Ok(grammar) => grammar.check_examples(),
        Err(error) => vec![error],
    };
    for error in errors {
        assert!((1..=text.split(['\n', '\r']).count()).contains(&error.line()), "{error}");
        assert!(error.column() >= 1 && !error.message().is_empty(), "{error}");
    }
});
