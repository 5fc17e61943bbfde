//! Readings as rows of cells: TSV for programs and spreadsheets, or a table for people.

use super::memo::Memo;
use super::{Analysis, Output};
use crate::choices::Field;
use semorph_core::morphology::{Clitic, Features, Reading};
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// A wider cell pushes the rest of its row aside instead of widening its column.
const MAX_COLUMN_WIDTH: usize = 48;
/// Holds nearly any word.
const TOKEN_BLOCK: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Tsv,
    /// Rows that `align` will lay out.
    Table,
}

pub struct RowWriter<'a> {
    layout: Layout,
    fields: Vec<Field>,
    features: Memo<Features<'a>>,
    token_cell: Output,
}

impl<'a> RowWriter<'a> {
    pub fn new(layout: Layout, fields: Vec<Field>) -> RowWriter<'a> {
        RowWriter { layout, fields, features: Memo::new(push_features), token_cell: Output::default() }
    }

    /// The names of the fields, after that of a first column if there is one.
    pub fn header(&self, out: &mut Output, first: Option<&str>) {
        let names: Vec<&str> = first.into_iter().chain(self.fields.iter().map(|field| field.name())).collect();
        out.push_str(&names.join("\t"));
        out.push(b'\n');
    }

    /// A row for each reading, or one row without any; the first cell is the word as typed.
    #[inline]
    pub fn analysis(&mut self, out: &mut Output, analysis: &Analysis<'_, 'a>) {
        self.token_cell.clear();
        self.token_cell.push_printable(analysis.word);
        if self.layout == Layout::Tsv {
            defuse(&mut self.token_cell, 0);
        }
        self.token_cell.push(b'\t');
        let mut length = self.token_cell.len();
        self.token_cell.0.extend_from_slice(&[0; TOKEN_BLOCK]);
        for reading in analysis.readings {
            out.push_start::<TOKEN_BLOCK>(&self.token_cell, length);
            self.reading(out, reading);
            if self.layout == Layout::Table {
                self.token_cell.clear();
                self.token_cell.push(b'\t');
                length = 1;
            }
        }
        if analysis.readings.is_empty() {
            out.push_start::<TOKEN_BLOCK>(&self.token_cell, length);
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
    pub fn reading(&mut self, out: &mut Output, reading: &Reading<'a>) {
        let is_table = self.layout == Layout::Table;
        for (position, &field) in self.fields.iter().enumerate() {
            let start = out.len();
            match field {
                Field::Word => out.push_text(reading.word()),
                Field::Vocalized => out.push_text(reading.vocalized()),
                Field::Lang => out.push_str(reading.lang()),
                Field::Lemma => out.push_text(reading.lemma()),
                Field::LemmaVocalized => out.push_text(reading.lemma_vocalized()),
                Field::Root => reading.root().into_iter().for_each(|root| out.push_text(root)),
                Field::Pattern => reading.pattern().into_iter().for_each(|pattern| out.push_text(pattern)),
                Field::Pos => out.push_str(reading.pos()),
                Field::Features => self.features.push(out, reading.features()),
                Field::Prefixes => push_clitics(out, reading.prefixes(), self.layout, &mut self.features),
                Field::Suffixes => push_clitics(out, reading.suffixes(), self.layout, &mut self.features),
                Field::Gloss if is_table && reading.guessed() => out.push_str("(guessed)"),
                Field::Gloss => out.push_printable(reading.gloss()),
                Field::Guessed => out.push_str(if reading.guessed() { "true" } else { "false" }),
                Field::Score if is_table => out.push_str(&format!("{:.2}", reading.score())),
                Field::Score => out.push_score(reading.score()),
                Field::Source => out.push_printable(&reading.source().unwrap_or_default()),
            }
            if !is_table {
                defuse(out, start);
            }
            self.end_cell(out, position);
        }
    }

    #[inline]
    fn end_cell(&self, out: &mut Output, position: usize) {
        if position + 1 < self.fields.len() { out.push(b'\t') } else { out.push(b'\n') }
    }

    /// Lays out the rows that have been written, if they are a table's.
    pub fn finish(&self, out: &mut Output) {
        if self.layout == Layout::Table {
            out.rewrite(0, |rows| align(&rows));
        }
    }
}

pub(super) fn push_features(out: &mut Output, features: Features) {
    let _ = write!(out, "{features}");
}

/// `form/POS/features`, joined by `+`. A table has the forms alone.
fn push_clitics<'a>(
    out: &mut Output,
    clitics: impl Iterator<Item = Clitic<'a>>,
    layout: Layout,
    features: &mut Memo<Features<'a>>,
) {
    for (position, clitic) in clitics.enumerate() {
        if position > 0 {
            out.push(b'+');
        }
        let start = out.len();
        out.push_text(clitic.form());
        if layout == Layout::Tsv || out.len() == start {
            out.push(b'/');
            out.push_str(clitic.pos());
        }
        if layout == Layout::Tsv && !clitic.features().is_empty() {
            out.push(b'/');
            features.push(out, clitic.features());
        }
    }
}

/// Keeps the cell at `start` from being read as a formula, or as the opening of a quoted cell.
#[inline]
fn defuse(out: &mut Output, start: usize) {
    if matches!(out.get(start), Some(b'=' | b'+' | b'-' | b'@' | b' ' | b'"')) {
        out.rewrite(start, |cell| defused(&cell));
    }
}

#[cold]
fn defused(cell: &str) -> String {
    if cell.starts_with('"') {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else if cell.trim_start().starts_with(['=', '+', '-', '@']) {
        format!("'{cell}")
    } else {
        cell.into()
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
