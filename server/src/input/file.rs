//! Reads a whole lexicon, grammar or description.

use super::encoding::{CODE_PAGES, is_mostly_utf8, sniff};
use crate::failure::Failure;
use encoding_rs::UTF_8;
use semorph_core::morphology::LanguageSource;
use std::path::Path;

pub fn read_file(path: &Path) -> Result<String, Failure> {
    let bytes = std::fs::read(path).map_err(|error| Failure::about(path.display(), error))?;
    decode(&bytes).map_err(|cause| Failure::about(path.display(), cause))
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    let declared = sniff(bytes)?;
    let (text, encoding, is_damaged) = declared.unwrap_or(UTF_8).decode(bytes);
    if !is_damaged {
        return Ok(text.into_owned());
    }
    let in_code_page = (declared.is_none() && !is_mostly_utf8(bytes)).then(|| decode_lexicon(bytes, &text));
    in_code_page.flatten().ok_or_else(|| {
        let line = 1 + text.chars().take_while(|&c| c != char::REPLACEMENT_CHARACTER).filter(|&c| c == '\n').count();
        format!("line {line} is not {}, and the encoding can't be told; save the file as UTF-8", encoding.name())
    })
}

/// A lexicon's first line names its language, and mostly just one of that language's code pages gives sound words.
fn decode_lexicon(bytes: &[u8], ascii_part: &str) -> Option<String> {
    let code = LanguageSource::code_of_lexicon("", ascii_part).ok()?;
    let (_, pages) = CODE_PAGES.into_iter().find(|(language, _)| *language == code)?;
    let texts = pages.iter().filter_map(|page| page.decode_without_bom_handling_and_without_replacement(bytes));
    let mut sound: Vec<_> = texts.filter(|text| !is_garbled(text)).collect();
    sound.dedup();
    (sound.len() == 1).then(|| sound.remove(0).into_owned())
}

/// The wrong page leaves control characters, or accented Latin letters inside Arabic words.
fn is_garbled(text: &str) -> bool {
    let is_mixed = |a: char, b: char| ('\u{c0}'..='\u{ff}').contains(&a) && ('\u{600}'..='\u{6ff}').contains(&b);
    text.chars()
        .zip(text.chars().skip(1))
        .any(|(a, b)| ('\u{80}'..='\u{9f}').contains(&b) || is_mixed(a, b) || is_mixed(b, a))
}

#[cfg(test)]
mod tests {
    use super::*;
    use encoding_rs::{ISO_8859_6, WINDOWS_1255, WINDOWS_1256};

    #[test]
    fn a_lexicon_is_read_in_the_code_pages_of_its_language() {
        let arabic = "semorph-lexicon,1,ar\nكِتَاب,كتب,فِعَال,NOUN,m,5,book\n";
        let hebrew = "semorph-lexicon,1,he\nסֵפֶר,ספר,פֵּעֶל,NOUN,m,5,book\n";
        for (text, page) in [(arabic, WINDOWS_1256), (arabic, ISO_8859_6), (hebrew, WINDOWS_1255)] {
            assert_eq!(decode(&page.encode(text).0).as_deref(), Ok(text), "{}", page.name());
        }
    }

    #[test]
    fn a_lexicon_that_two_pages_fit_is_refused() {
        let error = decode(&WINDOWS_1256.encode("semorph-lexicon,1,ar\nعمان,-,-,PROPN\n").0).unwrap_err();
        assert!(error.contains("line 2") && error.contains("save the file as UTF-8"), "{error}");
    }
}
