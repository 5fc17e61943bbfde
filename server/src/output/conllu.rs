//! The best reading of each token as CoNLL-U, with clitics as the words of a multiword token.

use super::memo::Memo;
use super::rows::push_features;
use super::{Analysis, Output};
use semorph_core::morphology::{Clitic, Features, Reading, Text};
use std::fmt::Write;

/// A sentence with no end in sight is cut at the first space after this many bytes.
const MAX_SENTENCE_BYTES: usize = 4096;

/// The length of the text's first sentence, with the white space that ends it; `None` if it may go on.
pub fn sentence_length(text: &str) -> Option<usize> {
    let mut follows_stop = false;
    for (offset, character) in text.char_indices() {
        if character == '\n' || (character.is_whitespace() && (follows_stop || offset > MAX_SENTENCE_BYTES)) {
            return Some(offset + character.len_utf8());
        }
        follows_stop =
            matches!(character, '.' | '!' | '?' | '؟' | '׃' | '۔') || (follows_stop && "\"'”’»)]".contains(character));
    }
    None
}

/// The sentences that are not blank, trimmed.
pub fn sentences(mut text: &str) -> impl Iterator<Item = &str> {
    let pieces = std::iter::from_fn(move || {
        let (sentence, rest) = text.split_at(sentence_length(text).unwrap_or(text.len()));
        text = rest;
        (!sentence.is_empty()).then_some(sentence.trim())
    });
    pieces.filter(|sentence| !sentence.is_empty())
}

pub struct ConlluWriter<'a> {
    features: Memo<Features<'a>>,
    last_id: usize,
}

impl<'a> ConlluWriter<'a> {
    pub fn new() -> ConlluWriter<'a> {
        ConlluWriter { features: Memo::new(push_features), last_id: 0 }
    }

    pub fn start_sentence(&mut self, out: &mut Output, number: usize, text: &str) {
        self.last_id = 0;
        let _ = write!(out, "# sent_id = {number}\n# text =");
        for piece in text.split_whitespace() {
            out.push(b' ');
            out.push_printable(piece);
        }
        out.push(b'\n');
    }

    pub fn token(&mut self, out: &mut Output, analysis: &Analysis<'_, 'a>, has_space_after: bool) {
        let spacing = if has_space_after { "_" } else { "SpaceAfter=No" };
        let Some(reading) = analysis.readings.first() else {
            self.start_word(out);
            for _form_and_lemma in 0..2 {
                out.push_printable(analysis.word);
                out.push(b'\t');
            }
            let _ = writeln!(out, "{}\t_\t_\t_\t_\t_\t{spacing}", analysis.pos_of_kind().unwrap_or("X"));
            return;
        };
        let clitic_count = reading.prefixes().count() + reading.suffixes().count();
        if clitic_count == 0 {
            return self.stem(out, analysis.word, reading, has_space_after);
        }
        let _ = write!(out, "{}-{}\t", self.last_id + 1, self.last_id + 1 + clitic_count);
        out.push_printable(analysis.word);
        let _ = writeln!(out, "\t_\t_\t_\t_\t_\t_\t_\t{spacing}");
        reading.prefixes().for_each(|clitic| self.clitic(out, clitic));
        self.stem(out, &stem_form(reading), reading, true);
        reading.suffixes().for_each(|clitic| self.clitic(out, clitic));
    }

    fn start_word(&mut self, out: &mut Output) {
        self.last_id += 1;
        let _ = write!(out, "{}\t", self.last_id);
    }

    fn clitic(&mut self, out: &mut Output, clitic: Clitic<'a>) {
        self.start_word(out);
        for _form_and_lemma in 0..2 {
            push_cell(out, |out| out.push_text(clitic.form()));
        }
        let _ = write!(out, "{}\t_\t", clitic.pos());
        push_cell(out, |out| self.features.push(out, clitic.features()));
        out.push_str("_\t_\t_\t_\n");
    }

    fn stem(&mut self, out: &mut Output, form: &str, reading: &Reading<'a>, has_space_after: bool) {
        self.start_word(out);
        push_cell(out, |out| out.push_printable(form));
        push_cell(out, |out| out.push_text(reading.lemma()));
        let _ = write!(out, "{}\t_\t", reading.pos());
        push_cell(out, |out| self.features.push(out, reading.features()));
        out.push_str("_\t_\t_\t");
        let text = |text: Option<Text>| text.map(|text| text.to_string()).unwrap_or_default();
        let flag = |is_set: bool, value: &str| if is_set { value.to_string() } else { String::new() };
        let notes = [
            ("Gloss", reading.gloss().to_string()),
            ("Guessed", flag(reading.guessed(), "Yes")),
            ("Pattern", text(reading.pattern())),
            ("Root", text(reading.root())),
            ("SpaceAfter", flag(!has_space_after, "No")),
            ("Vform", text(Some(reading.vocalized()))),
        ];
        for (name, value) in notes.iter().filter(|(_, value)| !value.is_empty()) {
            let _ = write!(out, "{name}=");
            // Readers split at bars and equals signs, and some at runs of spaces. Buckwalter's آ is a bar.
            out.push_printable(&value.replace('|', "¦").replace('=', "＝").replace(char::is_whitespace, "-"));
            out.push(b'|');
        }
        out.0.pop();
        out.push(b'\n');
    }
}

fn push_cell(out: &mut Output, write: impl FnOnce(&mut Output)) {
    let start = out.len();
    write(out);
    out.push_str(if out.len() == start { "_\t" } else { "\t" });
}

/// The word in standard spelling, less what its clitics spell.
fn stem_form(reading: &Reading) -> String {
    let word = reading.word().to_string();
    let mut stem = word.as_str();
    for form in reading.prefixes().map(|clitic| clitic.form().to_string()) {
        // A prefix may lose its first letter to the one before it, as ال does after ل.
        let shortened = form.char_indices().nth(1).map(|(second, _)| &form[second..]);
        stem = stem.strip_prefix(&form).or_else(|| stem.strip_prefix(shortened?)).unwrap_or(stem);
    }
    let suffixes: Vec<String> = reading.suffixes().map(|clitic| clitic.form().to_string()).collect();
    for form in suffixes.iter().rev() {
        stem = stem.strip_suffix(form).unwrap_or(stem);
    }
    if stem.is_empty() { reading.lemma().to_string() } else { stem.into() }
}
