//! Words that no lexicon lists.

use crate::ANALYZER;
use semorph_lexicons::{AnalyzeOptions, GenerateRequest, Guess, Reading};

fn guesses(word: &str) -> Vec<Reading<'static>> {
    let readings = ANALYZER.analyze(word);
    assert!(readings.iter().all(Reading::guessed), "{readings:?}");
    readings
}

#[test]
fn a_name_is_found_behind_its_clitics() {
    for (word, name) in [("ולסטרוגצקי", "סטרוגצקי"), ("وبستروغاتسكي", "ستروغاتسكي")]
    {
        let readings = guesses(word);
        let is_name = |reading: &Reading| reading.pos() == "PROPN" && reading.lemma().to_string() == name;
        assert!(readings.iter().any(is_name), "{readings:?}");
    }
}

#[test]
fn a_new_root_is_found_in_its_pattern() {
    for (word, root) in [("התפלצגתם", "פלצג"), ("يستبغظون", "بغظ")] {
        let readings = guesses(word);
        let has_root = |reading: &Reading| reading.root().is_some_and(|found| found.to_string() == root);
        assert!(readings.iter().any(|reading| reading.pos() == "VERB" && has_root(reading)), "{readings:?}");
    }
}

#[test]
fn a_new_root_is_conjugated() {
    for (root, pattern, expected) in [("זגל", "hitpael", "הזדגלתי"), ("بغظ", "X", "استبغظت")] {
        let mut request = GenerateRequest::default();
        (request.root, request.pattern) = (Some(root.into()), Some(pattern.into()));
        let forms = ANALYZER.generate(&request).unwrap();
        assert!(forms.iter().all(Reading::guessed));
        assert!(forms.iter().any(|form| form.word().to_string() == expected), "{forms:?}");
    }
}

#[test]
fn a_latin_word_is_guessed_beside_the_readings_of_both_languages() {
    let mut options = AnalyzeOptions::default();
    options.guess = Guess::Always;
    let mut worker = ANALYZER.worker(&options).unwrap();
    for form in crate::FORMS.iter().step_by(10) {
        let mut writing = options.clone();
        writing.output_script = Some(semorph_lexicons::Script::Latin);
        let latin = ANALYZER.worker(&writing).unwrap().analyze(&form.word().to_string())[0].word().to_string();
        assert!(worker.analyze(&latin).iter().any(|reading| !reading.guessed()), "{latin}");
    }
    let readings = guesses("hizdagaltem");
    assert!(
        readings.iter().any(|reading| reading.root().is_some_and(|root| root.to_string() == "zgl")),
        "{readings:?}"
    );
}
