//! Readings as rows of cells: TSV for programs and spreadsheets, or a table for people.

use super::feature_cache::FeatureCache;
use super::{Analysis, push_printable, push_score};
use crate::choices::Field;
use semorph_core::morphology::{Clitic, Features, Reading};
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// A wider cell pushes the rest of its row aside instead of widening its column.
const MAX_COLUMN_WIDTH: usize = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Tsv,
    /// Rows that `align` will lay out.
    Table,
}

pub struct RowWriter {
    layout: Layout,
    fields: Vec<Field>,
    features: FeatureCache,
    token_cell: String,
}

impl RowWriter {
    pub fn new(layout: Layout, fields: Vec<Field>) -> RowWriter {
        RowWriter { layout, fields, features: FeatureCache::new(push_features), token_cell: String::new() }
    }

    /// The names of the fields, after that of a first column if there is one.
    pub fn header(&self, out: &mut String, first: Option<&str>) {
        let names: Vec<&str> = first.into_iter().chain(self.fields.iter().map(|field| field.name())).collect();
        out.push_str(&names.join("\t"));
        out.push('\n');
    }

    /// A row for each reading, or one row without any; the first cell is the word as typed.
    #[inline]
    pub fn analysis(&mut self, out: &mut String, analysis: &Analysis) {
        self.token_cell.clear();
        push_printable(&mut self.token_cell, analysis.word);
        if self.layout == Layout::Tsv {
            defuse(&mut self.token_cell, 0);
        }
        self.token_cell.push('\t');
        for reading in analysis.readings {
            out.push_str(&self.token_cell);
            self.reading(out, reading);
            if self.layout == Layout::Table {
                self.token_cell.replace_range(.., "\t");
            }
        }
        if analysis.readings.is_empty() {
            out.push_str(&self.token_cell);
            for (position, &field) in self.fields.iter().enumerate() {
                if field == Field::Pos {
                    out.push_str(analysis.pos_of_kind().unwrap_or(if self.layout == Layout::Table { "?" } else { "" }));
                }
                self.end_cell(out, position);
            }
        }
    }

    /// The cells of the fields, and the end of the row.
    #[inline]
    pub fn reading(&mut self, out: &mut String, reading: &Reading) {
        let is_table = self.layout == Layout::Table;
        for (position, &field) in self.fields.iter().enumerate() {
            let start = out.len();
            match field {
                Field::Word => reading.word().push_to(out),
                Field::Vocalized => reading.vocalized().push_to(out),
                Field::Lang => out.push_str(reading.lang()),
                Field::Lemma => reading.lemma().push_to(out),
                Field::LemmaVocalized => reading.lemma_vocalized().push_to(out),
                Field::Root => reading.root().iter().for_each(|root| root.push_to(out)),
                Field::Pattern => reading.pattern().iter().for_each(|pattern| pattern.push_to(out)),
                Field::Pos => out.push_str(reading.pos()),
                Field::Features => self.features.push(out, reading.lang(), reading.features()),
                Field::Prefixes => {
                    push_clitics(out, reading.prefixes(), reading.lang(), self.layout, &mut self.features)
                }
                Field::Suffixes => {
                    push_clitics(out, reading.suffixes(), reading.lang(), self.layout, &mut self.features)
                }
                Field::Gloss if is_table && reading.guessed() => out.push_str("(guessed)"),
                Field::Gloss => push_printable(out, reading.gloss()),
                Field::Guessed => out.push_str(if reading.guessed() { "true" } else { "false" }),
                Field::Score if is_table => out.push_str(&format!("{:.2}", reading.score())),
                Field::Score => push_score(out, reading.score()),
                Field::Source => push_printable(out, &reading.source().unwrap_or_default()),
            }
            if !is_table {
                defuse(out, start);
            }
            self.end_cell(out, position);
        }
    }

    #[inline]
    fn end_cell(&self, out: &mut String, position: usize) {
        if position + 1 < self.fields.len() { out.push('\t') } else { out.push('\n') }
    }

    /// Lays out the rows that have been written, if they are a table's.
    pub fn finish(&self, out: &mut String) {
        if self.layout == Layout::Table {
            *out = align(out);
        }
    }
}

pub(super) fn push_features(out: &mut String, features: Features) {
    let _ = write!(out, "{features}");
}

/// `form/POS/features`, joined by `+`. A table has the forms alone.
fn push_clitics<'a>(
    out: &mut String,
    clitics: impl Iterator<Item = Clitic<'a>>,
    lang: &str,
    layout: Layout,
    cache: &mut FeatureCache,
) {
    for (position, clitic) in clitics.enumerate() {
        if position > 0 {
            out.push('+');
        }
        let start = out.len();
        clitic.form().push_to(out);
        if layout == Layout::Tsv || out.len() == start {
            out.push('/');
            out.push_str(clitic.pos());
        }
        if layout == Layout::Tsv && !clitic.features().is_empty() {
            out.push('/');
            cache.push(out, lang, clitic.features());
        }
    }
}

/// Keeps the cell at `start` from being read as a formula, or as the opening of a quoted cell.
#[inline]
fn defuse(out: &mut String, start: usize) {
    if matches!(out.as_bytes().get(start), Some(b'=' | b'+' | b'-' | b'@' | b' ' | b'"')) {
        defuse_slowly(out, start);
    }
}

#[cold]
fn defuse_slowly(out: &mut String, start: usize) {
    if out[start..].starts_with('"') {
        let quoted = format!("\"{}\"", out[start..].replace('"', "\"\""));
        out.replace_range(start.., &quoted);
    } else if out[start..].trim_start().starts_with(['=', '+', '-', '@']) {
        out.insert(start, '\'');
    }
}

fn align(rows: &str) -> String {
    let mut widths: Vec<usize> = Vec::new();
    for (column, cell) in rows.lines().flat_map(|row| row.split('\t').enumerate()) {
        widths.resize(widths.len().max(column + 1), 0);
        widths[column] = widths[column].max(cell.width().min(MAX_COLUMN_WIDTH));
    }
    let mut table = String::new();
    for row in rows.lines() {
        for (cell, width) in row.split('\t').zip(&widths) {
            table.push_str(cell);
            table.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
        }
        table.truncate(table.trim_end_matches(' ').len());
        table.push('\n');
    }
    table
}
