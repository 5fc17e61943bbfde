//! Turns a stream of bytes into text with `\n` line ends, piece by piece.

use super::encoding::{is_mostly_utf8, recognize_code_page, sniff};
use crate::failure::{Failure, note};
use encoding_rs::{DecoderResult, Encoding, UTF_8};
use semorph_core::morphology::Analyzer;
use std::io::{ErrorKind, Read};

const BLOCK_BYTES: usize = 16 * 1024;
/// Enough for any signature that `sniff` knows.
const SIGNATURE_BYTES: usize = 5;

pub struct Decoder<'a> {
    name: String,
    source: Box<dyn Read + Send + 'a>,
    analyzer: &'a Analyzer,
    /// `None` while all has been ASCII.
    decoder: Option<encoding_rs::Decoder>,
    /// The user named the encoding, so bad bytes are damage and not a sign of another one.
    is_lenient: bool,
    has_warned: bool,
    block: Vec<u8>,
    bytes_read: u64,
    has_ended: bool,
    follows_return: bool,
    line: usize,
}

impl<'a> Decoder<'a> {
    pub fn new(
        name: String,
        source: Box<dyn Read + Send + 'a>,
        encoding: Option<&'static Encoding>,
        analyzer: &'a Analyzer,
    ) -> Decoder<'a> {
        Decoder {
            name,
            source,
            analyzer,
            decoder: encoding.map(Encoding::new_decoder),
            is_lenient: encoding.is_some(),
            has_warned: false,
            block: Vec::new(),
            bytes_read: 0,
            has_ended: false,
            follows_return: false,
            line: 1,
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.bytes_read
    }

    /// Appends what the source has ready, and tells whether more may come.
    pub fn read(&mut self, text: &mut String) -> Result<bool, Failure> {
        if self.has_ended {
            return Ok(false);
        }
        let is_first = self.bytes_read == 0;
        self.block.clear();
        self.fill(1)?;
        if self.decoder.is_none() {
            self.decoder = self.detect(is_first)?.map(Encoding::new_decoder);
        }
        let start = text.len();
        self.decode(text)?;
        self.unify_line_ends(text, start);
        self.line += count_lines(&text[start..]);
        Ok(!self.has_ended)
    }

    fn fill(&mut self, least: usize) -> Result<(), Failure> {
        while self.block.len() < least && !self.has_ended {
            let filled = self.block.len();
            self.block.resize(filled + BLOCK_BYTES, 0);
            let count = match self.source.read(&mut self.block[filled..]) {
                Ok(count) => {
                    self.has_ended = count == 0;
                    count
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => 0,
                Err(error) => return Err(Failure::about(&self.name, error)),
            };
            self.block.truncate(filled + count);
            self.bytes_read += count as u64;
        }
        Ok(())
    }

    fn detect(&mut self, is_first: bool) -> Result<Option<&'static Encoding>, Failure> {
        if is_first {
            // Someone who has typed a short line is waiting for its answer.
            if !self.block.ends_with(b"\n") {
                self.fill(SIGNATURE_BYTES)?;
            }
            if let Some(encoding) = sniff(&self.block).map_err(|cause| Failure::about(&self.name, cause))? {
                return Ok(Some(encoding));
            }
        }
        let Some(start) = self.block.iter().position(|byte| !byte.is_ascii()) else { return Ok(None) };
        if !is_mostly_utf8(&self.block) {
            self.fill(start + BLOCK_BYTES)?;
        }
        if is_mostly_utf8(&self.block) {
            return Ok(Some(UTF_8));
        }
        let Some(page) = recognize_code_page(&self.block[start..], self.analyzer) else {
            let cause = "this is not UTF-8, and its encoding can't be told; name it with --encoding \
                         (windows-1255, windows-1256, iso-8859-8, iso-8859-6, utf-16le, …)";
            return Err(Failure::about(&self.name, cause));
        };
        note(format_args!("{}: read as {}; --encoding names another", self.name, page.name()));
        Ok(Some(page))
    }

    fn decode(&mut self, text: &mut String) -> Result<(), Failure> {
        let Some(decoder) = &mut self.decoder else {
            text.extend(self.block.iter().copied().map(char::from));
            return Ok(());
        };
        let (start, mut rest) = (text.len(), &self.block[..]);
        loop {
            text.reserve(3 * rest.len() + 16);
            let (result, count) = decoder.decode_to_string_without_replacement(rest, text, self.has_ended);
            rest = &rest[count..];
            match result {
                DecoderResult::InputEmpty => return Ok(()),
                DecoderResult::OutputFull => {}
                DecoderResult::Malformed(..) if self.has_warned => text.push(char::REPLACEMENT_CHARACTER),
                DecoderResult::Malformed(..) => {
                    let (line, encoding) = (self.line + count_lines(&text[start..]), decoder.encoding().name());
                    let fault = format!("{}: line {line} is not {encoding}", self.name);
                    if !self.is_lenient {
                        let advice = format!(
                            "name the encoding with --encoding; `--encoding {encoding}` reads on past bad bytes"
                        );
                        return Err(Failure::about(fault, advice));
                    }
                    note(format_args!("{fault}; bad bytes are read as U+FFFD"));
                    self.has_warned = true;
                    text.push(char::REPLACEMENT_CHARACTER);
                }
            }
        }
    }

    fn unify_line_ends(&mut self, text: &mut String, start: usize) {
        if text.len() == start {
            return;
        }
        let follows_return = std::mem::replace(&mut self.follows_return, text.ends_with('\r'));
        if follows_return && text[start..].starts_with('\n') {
            text.remove(start);
        }
        if text[start..].contains('\r') {
            let unified = text[start..].replace("\r\n", "\n").replace('\r', "\n");
            text.replace_range(start.., &unified);
        }
    }
}

fn count_lines(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'\n').count()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives one byte a read, as a slow pipe may.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }

    #[test]
    fn characters_and_line_ends_survive_any_cut() {
        let typed = "some words\r\nשלום\rسلام\n";
        let utf16: Vec<u8> = typed.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let analyzer = Analyzer::new(Vec::new());
        for bytes in [typed.as_bytes(), &[b"\xEF\xBB\xBF", typed.as_bytes()].concat(), &utf16] {
            let mut decoder = Decoder::new("test".into(), Box::new(Trickle(bytes)), None, &analyzer);
            let mut text = String::new();
            while decoder.read(&mut text).unwrap() {}
            assert_eq!(text, "some words\nשלום\nسلام\n");
        }
    }
}
