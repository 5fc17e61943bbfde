//! What is generated analyzes back, and what is analyzed generates back.

use crate::{ANALYZER, FORMS, described};
use semorph_lexicons::{AnalyzeOptions, Clitic, CliticFilter, Features, GenerateRequest, Reading, Script, Spelling};

fn pairs(features: Features) -> Vec<(String, String)> {
    features.iter().map(|(name, value)| (name.into(), value.into())).collect()
}

fn filter(clitic: Clitic) -> CliticFilter {
    let mut filter = CliticFilter::default();
    (filter.form, filter.pos) = (Some(clitic.form().to_string()), Some(clitic.pos().into()));
    filter.features = pairs(clitic.features());
    filter
}

fn request_for(reading: &Reading) -> GenerateRequest {
    let mut request = GenerateRequest::default();
    (request.lemma, request.pos) = (Some(reading.lemma().to_string()), Some(reading.pos().into()));
    request.features = pairs(reading.features());
    request.prefixes = reading.prefixes().map(filter).collect();
    request.suffixes = reading.suffixes().map(filter).collect();
    request
}

#[test]
fn every_lemma_generates_itself() {
    let [plain, mut with_article, mut with_pronoun] = <[GenerateRequest; 3]>::default();
    with_article.features = vec![("Definite".into(), "Def".into())];
    let mut his = CliticFilter::default();
    his.features = [("Person", "3"), ("Number", "Sing"), ("Gender", "Masc")].map(|(a, b)| (a.into(), b.into())).into();
    with_pronoun.suffixes = vec![his];
    for language in ANALYZER.languages() {
        let [bare, definite, suffixed] =
            [&plain, &with_article, &with_pronoun].map(|request| language.paradigms(request).unwrap());
        for (((line, forms), (_, definite)), (_, suffixed)) in bare.zip(definite).zip(suffixed) {
            // An Arabic adverb is cited without the case ending, or the article, that it always has.
            let is_cited = |form: &Reading| {
                form.word().to_string() == form.lemma().to_string() || (form.lang(), form.pos()) == ("ar", "ADV")
            };
            // A few function words, such as עצמו, have no form without a pronoun.
            let is_bound =
                forms.is_empty() && suffixed.first().is_some_and(|form| ["PRON", "ADV"].contains(&form.pos()));
            assert!(is_bound || forms.iter().chain(&definite).any(is_cited), "line {line} of {language:?}: {forms:?}");
        }
    }
}

#[test]
fn a_generated_form_analyzes_back_plain_and_vocalized() {
    let mut options = AnalyzeOptions::default();
    options.spelling = Spelling::Exact;
    let mut worker = ANALYZER.worker(&options).unwrap();
    for form in FORMS.iter() {
        for word in [form.word().to_string(), form.vocalized().to_string()] {
            assert!(worker.analyze(&word).iter().any(|reading| described(reading) == described(form)), "{word}");
        }
    }
}

#[test]
fn a_romanized_form_analyzes_back() {
    let (mut writing, mut reading) = (AnalyzeOptions::default(), AnalyzeOptions::default());
    (writing.output_script, writing.spelling) = (Some(Script::Latin), Spelling::Exact);
    reading.output_script = Some(Script::Native);
    let (mut writer, mut reader) = (ANALYZER.worker(&writing).unwrap(), ANALYZER.worker(&reading).unwrap());
    for form in FORMS.iter().step_by(3) {
        let readings = writer.analyze(&form.vocalized().to_string());
        let latin = readings.iter().find(|reading| reading.source() == form.source()).unwrap().word().to_string();
        assert!(reader.analyze(&latin).iter().any(|reading| reading.source() == form.source()), "{latin} {form:?}");
    }
}

#[test]
fn a_reading_with_its_clitics_generates_its_word() {
    let mut rng = fastrand::Rng::with_seed(7);
    for form in FORMS.iter() {
        let (prefixes, suffixes) = match form.lang() {
            "he" => (["", "ו", "ה", "ב", "וכש", "שמה"], ["", "", "ו", "נו"]),
            _ => (["", "و", "ال", "بال", "ف", "ل"], ["", "", "ه", "كم"]),
        };
        let word = format!("{}{}{}", rng.choice(prefixes).unwrap(), form.word(), rng.choice(suffixes).unwrap());
        for reading in ANALYZER.analyze(&word).iter().filter(|reading| !reading.guessed()) {
            let forms = ANALYZER.generate(&request_for(reading)).unwrap();
            assert!(forms.iter().any(|form| described(form) == described(reading)), "{}", described(reading));
        }
    }
}
