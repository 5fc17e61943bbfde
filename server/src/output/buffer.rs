use semorph_core::morphology::Text;
use std::borrow::Cow;
use std::fmt;
use std::ops::Deref;

/// UTF-8 on its way out. It is no `String`, which would check again each byte that a reading spells.
#[derive(Default)]
pub struct Output(pub(super) Vec<u8>);

impl Output {
    pub fn with_capacity(bytes: usize) -> Output {
        Output(Vec::with_capacity(bytes))
    }

    #[inline]
    pub fn push(&mut self, ascii: u8) {
        self.0.push(ascii);
    }

    #[inline(always)]
    pub fn push_str(&mut self, text: &str) {
        self.0.extend_from_slice(text.as_bytes());
    }

    /// Appends `length` of the bytes. Copying a whole block and cutting back saves a branch on the length.
    #[inline(always)]
    pub(super) fn push_start<const BLOCK: usize>(&mut self, bytes: &[u8], length: usize) {
        match bytes.first_chunk::<BLOCK>() {
            Some(block) if length <= BLOCK => {
                let end = self.len() + length;
                self.0.extend_from_slice(block);
                self.0.truncate(end);
            }
            _ => self.0.extend_from_slice(&bytes[..length]),
        }
    }

    /// Whether a byte from `start` on passes the test. It runs on whole blocks, padded with `x`, which must fail it.
    #[inline(always)]
    pub(super) fn has_from(&mut self, start: usize, test: impl Fn(u8) -> bool) -> bool {
        const BLOCK: usize = 32;
        let end = self.len();
        self.0.extend_from_slice(&[b'x'; BLOCK - 1]);
        let has = |block: &[u8; BLOCK]| block.iter().fold(false, |any, &byte| any | test(byte));
        let found = self[start..].as_chunks().0.iter().any(has);
        self.0.truncate(end);
        found
    }

    #[inline(always)]
    pub fn push_text(&mut self, text: Text) {
        text.append_to(&mut self.0);
    }

    #[inline]
    pub(super) fn push_score(&mut self, score: f32) {
        if score == 1.0 { self.push_str("1.0") } else { self.push_str(ryu::Buffer::new().format(score)) }
    }

    /// Appends text that may not break a line or a cell, or steer a terminal.
    #[inline]
    pub(super) fn push_printable(&mut self, text: &str) {
        let start = self.len();
        self.push_str(text);
        // 0xC2 starts the C1 controls.
        if self.has_from(start, |byte| (byte < 0x20) | (byte == 0x7F) | (byte == 0xC2)) {
            self.rewrite(start, |text| text.replace(char::is_control, "\u{fffd}"));
        }
    }

    /// Replaces what stands from `start` on.
    pub(super) fn rewrite(&mut self, start: usize, change: impl FnOnce(Cow<str>) -> String) {
        let changed = change(String::from_utf8_lossy(&self[start..]));
        self.0.truncate(start);
        self.push_str(&changed);
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.0
    }
}

impl Deref for Output {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl fmt::Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_control_character_is_replaced_wherever_it_stands() {
        for (before, after) in (0..70).flat_map(|before| (0..70).map(move |after| (before, after))) {
            let text = |middle: &str| ["a".repeat(before), middle.into(), "b".repeat(after)].concat();
            let mut out = Output::default();
            out.push(b'\t');
            out.push_printable(&text("\u{1b}"));
            assert_eq!(*out, *format!("\t{}", text("\u{fffd}")).as_bytes());
        }
    }
}
