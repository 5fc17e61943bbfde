//! Readings as JSON, for HTTP and for JSON Lines.

use super::memo::Memo;
use super::{Analysis, Output};
use crate::choices::Field;
use prefetch_index::prefetch_index;
use semorph_core::morphology::{Clitic, Features, Reading, Text};

/// How far back among a word's readings one of the same lemma is looked for.
const LEMMA_REACH: usize = 16;

pub struct JsonWriter<'a> {
    fields: Vec<Field>,
    features: Memo<Features<'a>>,
    clitics: Memo<Clitic<'a>>,
    /// For each of the word's readings so far, where each field starts in the output, and where the last one ends.
    bounds: Vec<usize>,
}

impl<'a> JsonWriter<'a> {
    pub fn new(fields: Vec<Field>) -> JsonWriter<'a> {
        JsonWriter { fields, features: Memo::new(push_features), clitics: Memo::new(push_clitic), bounds: Vec::new() }
    }

    pub fn analysis(&mut self, out: &mut Output, analysis: &Analysis<'_, 'a>) {
        out.push_str("{\"word\":");
        push_string(out, analysis.word);
        if let Some(token) = analysis.token {
            out.push_str(",\"start\":");
            out.push_str(itoa::Buffer::new().format(token.start));
            out.push_str(",\"end\":");
            out.push_str(itoa::Buffer::new().format(token.end));
            out.push_str(",\"kind\":");
            push_name(out, token.kind.name());
        }
        out.push_str(",\"analyses\":[");
        self.bounds.clear();
        analysis.readings.iter().for_each(|reading| prefetch_index(reading.gloss().as_bytes(), 0));
        for (number, reading) in analysis.readings.iter().enumerate() {
            let mut recent = number.saturating_sub(LEMMA_REACH)..number;
            self.reading_like(out, reading, recent.rfind(|&earlier| analysis.readings[earlier].shares_lemma(reading)));
            out.push(b',');
        }
        close(out, b']');
        if analysis.truncated {
            out.push_str(",\"truncated\":true");
        }
        out.push(b'}');
    }

    pub fn reading(&mut self, out: &mut Output, reading: &Reading<'a>) {
        self.bounds.clear();
        self.reading_like(out, reading, None);
    }

    /// `model` numbers an earlier reading of the same lemma, from which the lemma's fields are copied.
    #[inline]
    fn reading_like(&mut self, out: &mut Output, reading: &Reading<'a>, model: Option<usize>) {
        let (count, own) = (self.fields.len(), self.bounds.len());
        self.bounds.resize(own + count + 1, 0);
        out.push(b'{');
        let mut position = 0;
        while let Some(&field) = self.fields.get(position) {
            self.bounds[own + position] = out.len();
            if let Some(model) = model.filter(|_| is_of_lemma(field)) {
                let run = self.fields[position..].iter().take_while(|&&field| is_of_lemma(field)).count();
                let first = model * (count + 1) + position;
                out.0.extend_from_within(self.bounds[first]..self.bounds[first + run] - 1);
                position += run;
            } else {
                self.field(out, reading, field);
                position += 1;
            }
            out.push(b',');
        }
        self.bounds[own + count] = out.len();
        close(out, b'}');
    }

    /// Each name is spelled here, as a literal is copied far faster than a string of unknown length.
    #[inline(always)]
    fn field(&mut self, out: &mut Output, reading: &Reading<'a>, field: Field) {
        match field {
            Field::Word => push_text(key(out, "\"word\":"), Some(reading.word())),
            Field::Vocalized => push_text(key(out, "\"vocalized\":"), Some(reading.vocalized())),
            Field::Lang => push_string(key(out, "\"lang\":"), reading.lang()),
            Field::Lemma => push_text(key(out, "\"lemma\":"), Some(reading.lemma())),
            Field::LemmaVocalized => push_text(key(out, "\"lemma_vocalized\":"), Some(reading.lemma_vocalized())),
            Field::Root => push_text(key(out, "\"root\":"), reading.root()),
            Field::Pattern => push_text(key(out, "\"pattern\":"), reading.pattern()),
            Field::Pos => push_name(key(out, "\"pos\":"), reading.pos()),
            Field::Features => self.features.push(key(out, "\"features\":"), reading.features()),
            Field::Prefixes => self.clitics(key(out, "\"prefixes\":"), reading.prefixes()),
            Field::Suffixes => self.clitics(key(out, "\"suffixes\":"), reading.suffixes()),
            Field::Gloss => push_string(key(out, "\"gloss\":"), reading.gloss()),
            Field::Guessed if reading.guessed() => out.push_str("\"guessed\":true"),
            Field::Guessed => out.push_str("\"guessed\":false"),
            Field::Score => key(out, "\"score\":").push_score(reading.score()),
            Field::Source => match reading.source() {
                Some(source) => push_string(key(out, "\"source\":"), &source),
                None => out.push_str("\"source\":null"),
            },
        }
    }

    #[inline(always)]
    fn clitics(&mut self, out: &mut Output, clitics: impl Iterator<Item = Clitic<'a>>) {
        out.push(b'[');
        for clitic in clitics {
            self.clitics.push(out, clitic);
        }
        close(out, b']');
    }
}

#[inline]
fn is_of_lemma(field: Field) -> bool {
    use Field::*;
    matches!(field, Lang | Lemma | LemmaVocalized | Root | Pattern | Pos | Gloss | Guessed | Source)
}

#[inline(always)]
fn key<'a>(out: &'a mut Output, key: &'static str) -> &'a mut Output {
    out.push_str(key);
    out
}

/// With the comma after it.
fn push_clitic(out: &mut Output, clitic: Clitic) {
    push_text(key(out, "{\"form\":"), Some(clitic.form()));
    push_name(key(out, ",\"pos\":"), clitic.pos());
    if !clitic.features().is_empty() {
        push_features(key(out, ",\"features\":"), clitic.features());
    }
    out.push_str("},");
}

fn push_features(out: &mut Output, features: Features) {
    out.push(b'{');
    for (name, value) in features.iter() {
        push_string(out, name);
        out.push(b':');
        push_string(out, value);
        out.push(b',');
    }
    close(out, b'}');
}

/// Ends a list whose items were each followed by a comma.
#[inline(always)]
fn close(out: &mut Output, bracket: u8) {
    if out.last() == Some(&b',') {
        out.0.pop();
    }
    out.push(bracket);
}

/// A string of our own, which needs no escapes.
#[inline(always)]
fn push_name(out: &mut Output, name: &'static str) {
    out.push(b'"');
    out.push_str(name);
    out.push(b'"');
}

#[inline]
pub fn push_string(out: &mut Output, text: &str) {
    push_quoted(out, |out| out.push_str(text));
}

#[inline(always)]
fn push_text(out: &mut Output, text: Option<Text>) {
    match text {
        Some(text) => push_quoted(out, |out| out.push_text(text)),
        None => out.push_str("null"),
    }
}

/// Writes first and escapes afterwards, which is rarely needed.
#[inline(always)]
fn push_quoted(out: &mut Output, write: impl FnOnce(&mut Output)) {
    out.push(b'"');
    let start = out.len();
    write(out);
    if out.has_from(start, |byte| (byte < 0x20) | (byte == b'"') | (byte == b'\\')) {
        escape_from(out, start);
    } else {
        out.push(b'"');
    }
}

#[cold]
fn escape_from(out: &mut Output, start: usize) {
    out.rewrite(start - 1, |quote_and_text| serde_json::Value::from(&quote_and_text[1..]).to_string());
}
