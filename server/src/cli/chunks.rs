//! Cuts a stream of text into pieces of bounded size that can be analyzed apart.

use crate::failure::Failure;
use crate::input::Decoder;
use crate::output::conllu::{sentence_length, sentences};

/// Text that runs on for so long without a place to cut is cut all the same.
const MAX_UNCUT_BYTES: usize = 64 * 1024;

/// Where a chunk may end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cut {
    Space,
    Sentence,
    Line,
}

#[derive(Default)]
pub struct Chunk {
    pub text: String,
    /// Counted from 0. Even an empty input has a first chunk.
    pub number: usize,
    pub chars_before: usize,
    /// The sentences or lines before it that are not blank, if it is cut at those.
    pub units_before: usize,
    /// How far the source has been read.
    pub bytes_read: u64,
}

pub struct Chunker<'a> {
    decoder: Decoder<'a>,
    cut: Cut,
    /// The next chunk's numbers, and the text that has been read.
    pending: Chunk,
    /// The bytes of that text that earlier chunks have.
    taken: usize,
    has_ended: bool,
    /// Of a chunk, where the text has a place to cut.
    wanted_bytes: usize,
}

impl<'a> Chunker<'a> {
    pub fn new(decoder: Decoder<'a>, cut: Cut, wanted_bytes: usize) -> Chunker<'a> {
        Chunker { decoder, cut, pending: Chunk::default(), taken: 0, has_ended: false, wanted_bytes }
    }

    /// Fills `chunk`, reusing its buffer; false at the end. It waits for input only if it has nothing to give.
    pub fn next(&mut self, chunk: &mut Chunk) -> Result<bool, Failure> {
        if self.has_ended {
            return Ok(false);
        }
        let end = loop {
            if let Some(end) = self.next_cut() {
                break end;
            }
            self.pending.text.drain(..std::mem::take(&mut self.taken));
            self.has_ended = !self.decoder.read(&mut self.pending.text)?;
            if self.has_ended {
                break self.pending.text.len();
            }
        };
        chunk.text.replace_range(.., &self.pending.text[self.taken..][..end]);
        self.taken += end;
        Chunk { number: chunk.number, chars_before: chunk.chars_before, units_before: chunk.units_before, .. } =
            self.pending;
        chunk.bytes_read = self.decoder.bytes_read();
        let units = match self.cut {
            Cut::Space => 0,
            Cut::Sentence => sentences(&chunk.text).count(),
            Cut::Line => chunk.text.lines().filter(|line| !line.trim().is_empty()).count(),
        };
        self.pending.number = chunk.number + 1;
        self.pending.chars_before = chunk.chars_before + chunk.text.chars().count();
        self.pending.units_before = chunk.units_before + units;
        Ok(true)
    }

    fn next_cut(&self) -> Option<usize> {
        let text = &self.pending.text[self.taken..];
        let wanted = (0..=self.wanted_bytes.min(text.len())).rev().find_map(|end| text.get(..end))?;
        let forced = || after_last(text, |c| matches!(c, ',' | ';' | '|' | '،' | '؛')).unwrap_or(text.len());
        (self.cut.last_in(wanted).or_else(|| self.cut.last_in(text)))
            .or_else(|| (text.len() > MAX_UNCUT_BYTES).then(forced))
    }
}

impl Cut {
    fn last_in(self, text: &str) -> Option<usize> {
        match self {
            Cut::Space => after_last(text, char::is_whitespace),
            Cut::Line => after_last(text, |c| c == '\n'),
            Cut::Sentence => {
                std::iter::successors(sentence_length(text), |&end| Some(end + sentence_length(&text[end..])?)).last()
            }
        }
    }
}

fn after_last(text: &str, is_cut: fn(char) -> bool) -> Option<usize> {
    text.rmatch_indices(is_cut).next().map(|(offset, found)| offset + found.len())
}
