//! Readings as JSON, for HTTP and for JSON Lines.

use super::feature_cache::FeatureCache;
use super::{Analysis, push_score};
use crate::choices::Field;
use semorph_core::morphology::{Clitic, Features, Reading, Text};

pub struct JsonWriter {
    fields: Vec<Field>,
    features: FeatureCache,
}

impl JsonWriter {
    pub fn new(fields: Vec<Field>) -> JsonWriter {
        JsonWriter { fields, features: FeatureCache::new(push_features) }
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
        for reading in analysis.readings {
            self.reading(out, reading);
            out.push(',');
        }
        close(out, ']');
        if analysis.truncated {
            out.push_str(",\"truncated\":true");
        }
        out.push('}');
    }

    pub fn reading(&mut self, out: &mut String, reading: &Reading) {
        out.push('{');
        for &field in &self.fields {
            push_name(out, field.name());
            out.push(':');
            match field {
                Field::Word => push_text(out, Some(reading.word())),
                Field::Vocalized => push_text(out, Some(reading.vocalized())),
                Field::Lang => push_string(out, reading.lang()),
                Field::Lemma => push_text(out, Some(reading.lemma())),
                Field::LemmaVocalized => push_text(out, Some(reading.lemma_vocalized())),
                Field::Root => push_text(out, reading.root()),
                Field::Pattern => push_text(out, reading.pattern()),
                Field::Pos => push_name(out, reading.pos()),
                Field::Features => self.features.push(out, reading.lang(), reading.features()),
                Field::Prefixes => push_clitics(out, reading.prefixes(), reading.lang(), &mut self.features),
                Field::Suffixes => push_clitics(out, reading.suffixes(), reading.lang(), &mut self.features),
                Field::Gloss => push_string(out, reading.gloss()),
                Field::Guessed => out.push_str(if reading.guessed() { "true" } else { "false" }),
                Field::Score => push_score(out, reading.score()),
                Field::Source => match reading.source() {
                    Some(source) => push_string(out, &source),
                    None => out.push_str("null"),
                },
            }
            out.push(',');
        }
        close(out, '}');
    }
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
    if out.as_bytes()[start..].iter().any(|&byte| NEEDS_ESCAPE[usize::from(byte)]) {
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
