//! Readings as JSON, for HTTP and for JSON Lines.

use super::feature_cache::FeatureCache;
use super::{Analysis, push_score};
use crate::choices::Field;
use semorph_core::morphology::{Clitic, Features, Reading, Text};
use std::ops::Range;

pub struct JsonWriter {
    fields: Vec<Field>,
    features: FeatureCache,
    /// Where each field of the last reading stands in the output.
    written: Vec<Range<usize>>,
}

impl JsonWriter {
    pub fn new(fields: Vec<Field>) -> JsonWriter {
        JsonWriter { written: vec![0..0; fields.len()], fields, features: FeatureCache::new(push_features) }
    }

    pub fn analysis(&mut self, out: &mut String, analysis: &Analysis) {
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
        let mut last = None;
        for reading in analysis.readings {
            self.reading_after(out, reading, last.replace(reading).is_some_and(|last| last.shares_lemma(reading)));
            out.push(',');
        }
        close(out, ']');
        if analysis.truncated {
            out.push_str(",\"truncated\":true");
        }
        out.push('}');
    }

    pub fn reading(&mut self, out: &mut String, reading: &Reading) {
        self.reading_after(out, reading, false);
    }

    /// If the reading just before it in `out` has the same lemma, the lemma's fields are copied from there.
    fn reading_after(&mut self, out: &mut String, reading: &Reading, has_same_lemma: bool) {
        let (lang, features) = (reading.lang(), &mut self.features);
        out.push('{');
        for (&field, written) in self.fields.iter().zip(&mut self.written) {
            let start = out.len();
            // Each name is spelled here, as a literal is copied far faster than a string of unknown length.
            match field {
                Field::Lemma | Field::LemmaVocalized | Field::Root | Field::Pattern | Field::Gloss
                    if has_same_lemma =>
                {
                    out.extend_from_within(written.clone());
                }
                Field::Word => push_text(key(out, "\"word\":"), Some(reading.word())),
                Field::Vocalized => push_text(key(out, "\"vocalized\":"), Some(reading.vocalized())),
                Field::Lang => push_string(key(out, "\"lang\":"), lang),
                Field::Lemma => push_text(key(out, "\"lemma\":"), Some(reading.lemma())),
                Field::LemmaVocalized => push_text(key(out, "\"lemma_vocalized\":"), Some(reading.lemma_vocalized())),
                Field::Root => push_text(key(out, "\"root\":"), reading.root()),
                Field::Pattern => push_text(key(out, "\"pattern\":"), reading.pattern()),
                Field::Pos => push_name(key(out, "\"pos\":"), reading.pos()),
                Field::Features => features.push(key(out, "\"features\":"), lang, reading.features()),
                Field::Prefixes => push_clitics(key(out, "\"prefixes\":"), reading.prefixes(), lang, features),
                Field::Suffixes => push_clitics(key(out, "\"suffixes\":"), reading.suffixes(), lang, features),
                Field::Gloss => push_string(key(out, "\"gloss\":"), reading.gloss()),
                Field::Guessed if reading.guessed() => out.push_str("\"guessed\":true"),
                Field::Guessed => out.push_str("\"guessed\":false"),
                Field::Score => push_score(key(out, "\"score\":"), reading.score()),
                Field::Source => match reading.source() {
                    Some(source) => push_string(key(out, "\"source\":"), &source),
                    None => out.push_str("\"source\":null"),
                },
            }
            *written = start..out.len();
            out.push(',');
        }
        close(out, '}');
    }
}

#[inline(always)]
fn key<'a>(out: &'a mut String, key: &'static str) -> &'a mut String {
    out.push_str(key);
    out
}

fn push_clitics<'a>(out: &mut String, clitics: impl Iterator<Item = Clitic<'a>>, lang: &str, cache: &mut FeatureCache) {
    out.push('[');
    for clitic in clitics {
        out.push_str("{\"form\":");
        push_text(out, Some(clitic.form()));
        out.push_str(",\"pos\":");
        push_name(out, clitic.pos());
        if !clitic.features().is_empty() {
            out.push_str(",\"features\":");
            cache.push(out, lang, clitic.features());
        }
        out.push_str("},");
    }
    close(out, ']');
}

fn push_features(out: &mut String, features: Features) {
    out.push('{');
    for (name, value) in features.iter() {
        push_string(out, name);
        out.push(':');
        push_string(out, value);
        out.push(',');
    }
    close(out, '}');
}

/// Ends a list whose items were each followed by a comma.
#[inline]
fn close(out: &mut String, bracket: char) {
    if out.as_bytes().last() == Some(&b',') {
        out.truncate(out.len() - 1);
    }
    out.push(bracket);
}

/// A string of our own, which needs no escapes.
#[inline]
fn push_name(out: &mut String, name: &'static str) {
    out.push('"');
    out.push_str(name);
    out.push('"');
}

#[inline]
fn push_string(out: &mut String, text: &str) {
    push_quoted(out, |out| out.push_str(text));
}

#[inline]
fn push_text(out: &mut String, text: Option<Text>) {
    match text {
        Some(text) => push_quoted(out, |out| text.push_to(out)),
        None => out.push_str("null"),
    }
}

/// Writes first and escapes afterwards, which is rarely needed.
#[inline]
fn push_quoted(out: &mut String, write: impl FnOnce(&mut String)) {
    out.push('"');
    let start = out.len();
    write(out);
    if out.as_bytes()[start..].iter().fold(false, |any, &byte| any | NEEDS_ESCAPE[usize::from(byte)]) {
        escape_from(out, start);
    } else {
        out.push('"');
    }
}

const NEEDS_ESCAPE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0);
    while byte < table.len() {
        table[byte] = matches!(byte as u8, 0..0x20 | b'"' | b'\\');
        byte += 1;
    }
    table
};

#[cold]
fn escape_from(out: &mut String, start: usize) {
    let quoted = serde_json::Value::from(&out[start..]).to_string();
    out.replace_range(start - 1.., &quoted);
}
