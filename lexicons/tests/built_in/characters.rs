//! However a word is typed, it has the clean word's readings.

use crate::{ANALYZER, FORMS, described};
use fastrand::Rng;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

fn readings(word: &str) -> Vec<String> {
    ANALYZER.analyze(word).iter().map(described).collect()
}

#[track_caller]
fn assert_same(typed: &str, clean: &str) {
    assert!(!readings(clean).is_empty(), "{clean}");
    assert_eq!(readings(typed), readings(clean), "{typed:?}");
}

#[test]
fn normal_form_and_order_of_marks_make_no_difference() {
    let mut rng = Rng::with_seed(2);
    for form in FORMS.iter() {
        let clean = form.vocalized().to_string();
        let mut characters: Vec<char> = clean.nfd().collect();
        assert_same(&String::from_iter(&characters), &clean);
        for marks in characters.chunk_by_mut(|&a, &b| is_combining_mark(a) && is_combining_mark(b)) {
            rng.shuffle(marks);
        }
        assert_same(&String::from_iter(characters), &clean);
    }
}

#[test]
fn invisible_characters_accents_and_spaces_make_no_difference() {
    let mut rng = Rng::with_seed(3);
    for form in FORMS.iter() {
        let clean = form.word().to_string();
        let own = if form.lang() == "he" { ['\u{591}', '\u{5bd}'] } else { ['\u{640}', '\u{6d6}'] };
        let mut characters: Vec<char> = clean.chars().collect();
        for noise in own.into_iter().chain(['\u{200f}', '\u{200d}', '\u{ad}', '\u{2067}']) {
            characters.insert(rng.usize(1..=characters.len()), noise);
        }
        assert_same(&format!("\u{feff} {}\u{a0}", String::from_iter(characters)), &clean);
    }
}

#[test]
fn presentation_forms_and_other_keyboards_make_no_difference() {
    assert_same("\u{fedb}\u{fe98}\u{fe8e}\u{fe8f}", "كتاب");
    assert_same("س\u{fefc}م", "سلام");
    assert_same("\u{6a9}ب\u{6cc}ر", "كبير");
    assert_same("\u{fb2a}\u{5b8}ל\u{fb4b}ם", "שָׁלוֹם");
    assert_same("HitRagez", "hitragez");
    assert_same("wa-kataba", "wakataba");
}

#[test]
fn geresh_and_gershayim_may_be_typed_in_any_way() {
    for typed in ["צה\"ל", "צה”ל", "צה“ל", "צה''ל", "צה׳׳ל"] {
        assert_same(typed, "צה״ל");
    }
    for typed in ["ג'ירפה", "ג’ירפה", "ג`ירפה"] {
        assert_same(typed, "ג׳ירפה");
    }
}
