//! Runs the model paradigms in a language's `tests/` folder.

use super::directives::{Directive, directives};
use super::error::Fault;
use super::generate::generate;
use super::language::Language;
use super::options::{AnalyzeOptions, CliticFilter, GenerateRequest, Guess, Spelling};
use super::reading::Reading;
use super::worker::Worker;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use unicode_normalization::UnicodeNormalization;

struct Tester<'a> {
    language: &'a Language,
    worker: Worker<'a>,
    cells: FxHashMap<&'a str, Vec<&'a str>>,
}

pub(super) fn run(language: &Language) -> Vec<Fault> {
    let options = AnalyzeOptions { guess: Guess::Never, spelling: Spelling::Exact, ..AnalyzeOptions::default() };
    let mut tester =
        Tester { language, worker: Worker::new(std::slice::from_ref(language), options), cells: FxHashMap::default() };
    let lines = language.source.files_in("tests/", ".conf").flat_map(|(file, text)| directives(file, text));
    lines.flat_map(|line| tester.run(&line).into_iter().map(move |message| line.fault(message))).collect()
}

impl<'a> Tester<'a> {
    fn run(&mut self, line: &Directive<'a>) -> Vec<String> {
        let outcome = match (line.name, &line.arguments[..]) {
            ("cells", [name, cells @ ..]) => {
                self.cells.insert(name, cells.to_vec());
                Ok(())
            }
            ("forms", [lemma, pos, name, forms @ ..]) => match self.cells.get(name).cloned() {
                Some(cells) if cells.len() == forms.len() => {
                    let failure = |(cell, forms): (&&str, &&str)| Some(format!("{lemma} {cell}: {}", self.cell(lemma, pos, cell, forms).err()?));
                    return cells.iter().zip(forms).filter_map(failure).collect();
                }
                Some(cells) => Err(format!("`{name}` has {} cells, and this line has {} forms", cells.len(), forms.len())),
                None => Err(format!("no cells are named `{name}` above")),
            },
            ("word", [word, lemma, features @ ..]) if features.len() <= 1 => self.word(word, lemma, features.first().copied()),
            ("nonword", [word]) => match self.worker.analyze(word) {
                [] => Ok(()),
                readings => Err(format!("`{word}` is read as {readings:?}")),
            },
            _ => Err("expected `cells NAME CELL…`, `forms LEMMA POS CELLS FORM…`, `word WORD LEMMA [FEATURES]` or `nonword WORD`".into()),
        };
        outcome.err().into_iter().collect()
    }

    fn word(&mut self, word: &str, lemma: &str, features: Option<&str>) -> Result<(), String> {
        let features =
            features.map(|text| self.language.description.features.parse(text)).transpose()?.unwrap_or_default();
        let lemma: String = lemma.nfc().collect();
        let readings = self.worker.analyze(word);
        let has_lemma = |reading: &Reading| {
            [reading.lemma(), reading.lemma_vocalized()].iter().any(|text| text.to_string() == lemma)
        };
        if readings.iter().any(|reading| has_lemma(reading) && reading.bits.contains(features)) {
            return Ok(());
        }
        Err(format!("`{word}` is only read as {readings:?}"))
    }

    fn cell(&mut self, lemma: &str, pos: &str, cell: &str, expected: &str) -> Result<(), String> {
        let request = GenerateRequest { lemma: Some(lemma.into()), pos: Some(pos.into()), ..request_for(cell)? };
        let mut forms = generate(std::slice::from_ref(self.language), &request).map_err(|error| error.to_string())?;
        forms.retain(|form| !form.guessed());
        let expected: BTreeSet<String> =
            expected.split(',').filter(|form| *form != "-").map(|form| form.nfc().collect()).collect();
        let with_plain = expected.iter().any(|form| form.contains('/'));
        let show = |form: &Reading| {
            if with_plain { format!("{}/{}", form.vocalized(), form.word()) } else { form.vocalized().to_string() }
        };
        let generated: BTreeSet<String> = forms.iter().map(show).collect();
        if generated != expected {
            let list =
                |forms: BTreeSet<String>| if forms.is_empty() { "-".into() } else { Vec::from_iter(forms).join(",") };
            return Err(format!("expected {}, generated {}", list(expected), list(generated)));
        }
        forms.iter().try_for_each(|form| analyzes_back(&mut self.worker, form))
    }
}

/// Checks that a generated form has its own reading, with and without its vowel marks.
pub(super) fn analyzes_back(worker: &mut Worker, form: &Reading) -> Result<(), String> {
    for text in [form.word().to_string(), form.vocalized().to_string()] {
        if !worker.analyze(&text).iter().any(|reading| reading.repeats(form)) {
            return Err(format!("`{text}` does not analyze back to {form:?}"));
        }
    }
    Ok(())
}

fn request_for(cell: &str) -> Result<GenerateRequest, String> {
    let (mut request, mut pronoun) = (GenerateRequest::default(), CliticFilter::default());
    for pair in cell.split('|') {
        let (name, value) = pair.split_once('=').ok_or_else(|| format!("`{pair}` is not of the form Name=Value"))?;
        match name.strip_prefix("suffix.") {
            Some(name) => pronoun.features.push((name.into(), value.into())),
            None if name == "prefix" => {
                request.prefixes.push(CliticFilter { form: Some(value.into()), ..CliticFilter::default() })
            }
            None => request.features.push((name.into(), value.into())),
        }
    }
    request.suffixes.extend((!pronoun.features.is_empty()).then_some(pronoun));
    Ok(request)
}
