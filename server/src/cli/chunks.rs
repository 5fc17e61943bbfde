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
    /// The next chunk, as far as it has been read.
    pending: Chunk,
    has_ended: bool,
}

impl<'a> Chunker<'a> {
    pub fn new(decoder: Decoder<'a>, cut: Cut) -> Chunker<'a> {
        Chunker { decoder, cut, pending: Chunk::default(), has_ended: false }
    }

    /// Fills `chunk`, reusing its buffer; false at the end. It waits for input only if it has nothing to give.
    pub fn next(&mut self, chunk: &mut Chunk) -> Result<bool, Failure> {
        if self.has_ended {
            return Ok(false);
        }
        let end = loop {
            self.has_ended = !self.decoder.read(&mut self.pending.text)?;
            if self.has_ended {
                break self.pending.text.len();
            }
            if let Some(end) = self.last_cut() {
                break end;
            }
        };
        std::mem::swap(chunk, &mut self.pending);
        self.pending.text.replace_range(.., &chunk.text[end..]);
        chunk.text.truncate(end);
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

    fn last_cut(&self) -> Option<usize> {
        let text = self.pending.text.as_str();
        let after_last =
            |is_cut: fn(char) -> bool| text.rmatch_indices(is_cut).next().map(|(offset, found)| offset + found.len());
        let natural = match self.cut {
            Cut::Space => after_last(char::is_whitespace),
            Cut::Line => after_last(|c| c == '\n'),
            Cut::Sentence => {
                std::iter::successors(sentence_length(text), |&end| Some(end + sentence_length(&text[end..])?)).last()
            }
        };
        let forced = || after_last(|c| matches!(c, ',' | ';' | '|' | '،' | '؛')).unwrap_or(text.len());
        natural.or_else(|| (text.len() > MAX_UNCUT_BYTES).then(forced))
    }
}
