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

    #[inline]
    pub fn push_text(&mut self, text: Text) {
        text.append_to(&mut self.0);
    }

    #[inline]
    pub(super) fn push_score(&mut self, score: f32) {
        self.push_str(ryu::Buffer::new().format(score));
    }

    /// Appends text that may not break a line or a cell, or steer a terminal.
    #[inline]
    pub(super) fn push_printable(&mut self, text: &str) {
        // 0xC2 starts the C1 controls.
        if text.bytes().fold(false, |found, byte| found | (byte < 0x20) | (byte == 0x7F) | (byte == 0xC2)) {
            self.push_str(&text.replace(char::is_control, "\u{fffd}"));
        } else {
            self.push_str(text);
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
