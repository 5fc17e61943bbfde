//! Tells how a text is encoded.

use encoding_rs::{Encoding, ISO_8859_6, ISO_8859_8, UTF_16BE, UTF_16LE, WINDOWS_1255, WINDOWS_1256};
use semorph_core::morphology::{AnalyzeOptions, Analyzer, Guess, Script};

/// The code pages of each language, the more common first.
pub const CODE_PAGES: [(&str, [&Encoding; 2]); 2] =
    [("he", [WINDOWS_1255, ISO_8859_8]), ("ar", [WINDOWS_1256, ISO_8859_6])];

/// A code page is taken if the lexicons know this share of the text in it,
const MIN_KNOWN_SHARE: f64 = 0.5;
/// and know this much less in each page that gives other words.
const MIN_LEAD: f64 = 0.15;

pub fn parse_encoding(label: &str) -> Result<&'static Encoding, String> {
    let known = Encoding::for_label_no_replacement(label.replace('_', "-").as_bytes());
    known.ok_or_else(|| {
        "expected utf-8, utf-16le, utf-16be, windows-1255, windows-1256, iso-8859-8 or iso-8859-6".into()
    })
}

/// What a file's first bytes tell: a byte order mark, UTF-16 without one, or that it is no text.
pub fn sniff(start: &[u8]) -> Result<Option<&'static Encoding>, &'static str> {
    match start {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("this is UTF-32; save it as UTF-8"),
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] | [b'%', b'P', b'D', b'F', b'-', ..] => {
            return Err("this is a workbook, a document or an archive; save it as UTF-8 text");
        }
        [0x1F, 0x8B, ..] => return Err("this is compressed; unpack it first"),
        _ => {}
    }
    if let Some((encoding, _)) = Encoding::for_bom(start) {
        return Ok(Some(encoding));
    }
    // The high bytes of ASCII, Hebrew and Arabic in UTF-16 are control characters that no other text has.
    let high_bytes =
        |parity: usize| start.iter().skip(parity).step_by(2).filter(|byte| matches!(byte, 0 | 5 | 6)).count();
    let (even, odd) = (high_bytes(0), high_bytes(1));
    let is_utf16 = 4 * even.max(odd) > start.len() && 4 * even.min(odd) < even.max(odd);
    Ok(is_utf16.then_some(if odd > even { UTF_16LE } else { UTF_16BE }))
}

/// Whether the bytes are UTF-8, perhaps with some damage. Text in a code page has few valid sequences.
pub fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    valid >= 2 * invalid
}

/// The code page in which the sample is clearly made of known words.
pub fn recognize_code_page(sample: &[u8], analyzer: &Analyzer) -> Option<&'static Encoding> {
    let mut options = AnalyzeOptions::default();
    options.guess = Guess::Never;
    options.script = Some(Script::Native);
    let mut worker = analyzer.worker(&options).ok()?;
    let non_ascii = sample.iter().filter(|byte| !byte.is_ascii()).count() as f64;
    let mut candidates = Vec::new();
    for page in CODE_PAGES.into_iter().flat_map(|(_, pages)| pages) {
        let text = page.decode_without_bom_handling(sample).0;
        let pieces = text.split(|c: char| c.is_ascii()).map(|piece| piece.trim_matches(|c: char| !c.is_alphabetic()));
        let known: Vec<String> = pieces.filter(|piece| !worker.analyze(piece).is_empty()).map(String::from).collect();
        let share = known.iter().map(|word| word.chars().count()).sum::<usize>() as f64 / non_ascii;
        candidates.push((page, share, known));
    }
    candidates.sort_by(|a, b| b.1.total_cmp(&a.1));
    let ((best, share, words), rivals) = candidates.split_first()?;
    let is_beaten = |(page, other_share, other_words): &(&Encoding, f64, Vec<String>)| {
        let has_the_same_letters = *best == WINDOWS_1255 && *page == ISO_8859_8;
        has_the_same_letters || other_words == words || share - other_share >= MIN_LEAD
    };
    (*share >= MIN_KNOWN_SHARE && rivals.iter().all(is_beaten)).then_some(best)
}
