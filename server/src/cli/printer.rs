//! Analyzes and formats text on one thread.

use super::chunks::{Chunk, Cut};
use crate::failure::Failure;
use crate::output::conllu::{self, ConlluWriter};
use crate::output::json::JsonWriter;
use crate::output::rows::RowWriter;
use crate::output::{Item, MAX_WORD_CHARS, Output};
use semorph_core::morphology::{AnalyzeOptions, Analyzer, Script, Worker};

pub enum Writer {
    Rows(RowWriter<'static>),
    Json(JsonWriter<'static>),
    Conllu(ConlluWriter<'static>),
}

pub struct Printer {
    analyzer: &'static Analyzer,
    worker: Worker<'static>,
    script: Option<Script>,
    writer: Writer,
    has_header: bool,
    sentences_before: usize,
}

impl Printer {
    pub fn new(
        analyzer: &'static Analyzer,
        options: &AnalyzeOptions,
        writer: Writer,
        has_header: bool,
    ) -> Result<Printer, Failure> {
        let worker = analyzer.worker(options)?;
        Ok(Printer { analyzer, worker, script: options.script, writer, has_header, sentences_before: 0 })
    }

    pub fn chunk(&mut self, out: &mut Output, chunk: &Chunk, cut: Cut) {
        if chunk.number == 0 {
            self.header(out);
        }
        self.sentences_before = chunk.units_before;
        if cut == Cut::Line {
            self.words(out, chunk.text.lines());
        } else {
            self.text(out, &chunk.text, chunk.chars_before);
        }
        self.finish(out);
    }

    pub fn header(&self, out: &mut Output) {
        if let (Writer::Rows(rows), true) = (&self.writer, self.has_header) {
            rows.header(out, Some("token"));
        }
    }

    pub fn finish(&self, out: &mut Output) {
        if let Writer::Rows(rows) = &self.writer {
            rows.finish(out);
        }
    }

    /// Blank ones are left out.
    pub fn words<'t>(&mut self, out: &mut Output, words: impl IntoIterator<Item = &'t str>) {
        let words = words.into_iter().map(str::trim).filter(|word| !word.is_empty());
        self.items(out, words.map(|word| Item::word(word, MAX_WORD_CHARS)));
    }

    pub fn text(&mut self, out: &mut Output, text: &str, chars_before: usize) {
        let Printer { analyzer, script, .. } = *self;
        let Writer::Conllu(conllu) = &mut self.writer else {
            let tokens = analyzer.tokenize(text, script).map(|mut token| {
                token.start += chars_before;
                token.end += chars_before;
                Item::token(token, MAX_WORD_CHARS)
            });
            return self.items(out, tokens);
        };
        for sentence in conllu::sentences(text) {
            self.sentences_before += 1;
            let mut tokens = analyzer.tokenize(sentence, script).peekable();
            if tokens.peek().is_none() {
                continue;
            }
            conllu.start_sentence(out, self.sentences_before, sentence);
            while let Some(token) = tokens.next() {
                let has_space_after = tokens.peek().is_none_or(|next| next.start > token.end);
                conllu.token(out, &Item::token(token, MAX_WORD_CHARS).analyze(&mut self.worker), has_space_after);
            }
            out.push(b'\n');
        }
    }

    /// In CoNLL-U, each is a sentence.
    fn items<'t>(&mut self, out: &mut Output, items: impl Iterator<Item = Item<'t>>) {
        self.worker.analyze_each(items, |item, worker| {
            let analysis = item.analyzed_by(worker);
            match &mut self.writer {
                Writer::Rows(rows) => return rows.analysis(out, &analysis),
                Writer::Json(json) => json.analysis(out, &analysis),
                Writer::Conllu(conllu) => {
                    self.sentences_before += 1;
                    conllu.start_sentence(out, self.sentences_before, analysis.word);
                    conllu.token(out, &analysis, true);
                }
            }
            out.push(b'\n');
        });
    }
}
