//! The built-in languages, through the library's public interface.

mod characters;
mod guessing;
mod round_trip;
mod text;

use semorph_lexicons::{Analyzer, GenerateRequest, Language, Reading};
use std::sync::LazyLock;

static ANALYZER: LazyLock<Analyzer> = LazyLock::new(|| semorph_lexicons::analyzer().unwrap());

/// A seeded sample of each language's forms, without clitics.
static FORMS: LazyLock<Vec<Reading<'static>>> = LazyLock::new(|| {
    let (mut rng, request) = (fastrand::Rng::with_seed(1), GenerateRequest::default());
    let mut forms = Vec::new();
    for language in ANALYZER.languages() {
        let step = language.size().lemmas.div_ceil(600);
        forms.extend(language.paradigms(&request).unwrap().step_by(step).filter_map(|(_, forms)| rng.choice(forms)));
    }
    forms
});

/// Everything that tells two readings apart.
fn described(reading: &Reading) -> String {
    let clitics: Vec<_> = (reading.prefixes().chain(reading.suffixes()))
        .map(|clitic| format!("{}/{}/{}", clitic.form(), clitic.pos(), clitic.features()))
        .collect();
    format!("{} {} {reading:?} {clitics:?}", reading.word(), reading.lemma_vocalized())
}

#[test]
fn examples_paradigms_and_every_lemma_pass_the_check() {
    for source in semorph_lexicons::sources() {
        if let Err(error) = Language::check_and_warn(&source, &mut |warning| panic!("{warning}")) {
            panic!("{error}");
        }
    }
}
