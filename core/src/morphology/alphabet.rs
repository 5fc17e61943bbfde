//! A language's letters and marks, and the cleaning of typed words into them.

use crate::runtime::Index;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// No word of any language is longer, so longer input is not searched.
const MAX_WORD_BYTES: usize = 1024;

/// A typed word, cleaned.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Input {
    /// The alphabet's numbers for them; in Latin script, lower-case ASCII.
    pub letters: Vec<u8>,
    /// For each letter, a bit for each of its marks. Empty if the word has no mark.
    pub marks: Vec<u32>,
    /// The marks that are seldom left off a letter that has others.
    pub expected_marks: u32,
    pub is_latin: bool,
}

impl Input {
    fn clear(&mut self) {
        self.letters.clear();
        self.marks.clear();
        self.is_latin = false;
    }

    pub fn marks_at(&self, position: usize) -> u32 {
        self.marks.get(position).copied().unwrap_or(0)
    }

    /// Whether the letter before `position` has marks, and lacks this one that would be expected with them.
    pub fn omits(&self, position: usize, mark: u32) -> bool {
        let typed = self.marks_at(position.wrapping_sub(1));
        typed != 0 && mark & self.expected_marks & !typed != 0
    }

    pub fn without_marks(&self) -> Input {
        Input { marks: Vec::new(), ..self.clone() }
    }

    pub fn is_plain(&self) -> bool {
        !self.is_latin && self.marks.is_empty()
    }

    /// Reads a romanized word; false if it is none.
    pub fn read_latin(&mut self, word: &str) -> bool {
        self.clear();
        self.is_latin = true;
        if word.len() > MAX_WORD_BYTES {
            return false;
        }
        // A hyphen sets off a clitic: al-kitab, ha-bayit.
        for character in visible(word).nfkd().filter(|&c| !is_combining_mark(c) && c != '-') {
            self.letters.push(match character {
                '’' | '‘' | 'ʼ' | 'ʾ' => b'\'',
                'ʿ' => b'&',
                _ if character.is_ascii_graphic() => character.to_ascii_lowercase() as u8,
                _ => return false,
            });
        }
        !self.letters.is_empty()
    }
}

/// Direction marks, joiners and the like, which editors leave in text unseen.
pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
}

/// The word without the spaces around it and without invisible characters.
pub(super) fn visible(word: &str) -> impl Iterator<Item = char> {
    word.trim_matches(|c: char| c.is_whitespace() || is_invisible(c)).chars().filter(|&c| !is_invisible(c))
}

#[derive(Debug, Default)]
pub(super) struct Alphabet {
    letters: Vec<char>,
    /// The letters that Unicode counts as punctuation.
    signs: Vec<char>,
    /// A bit for each of their numbers.
    sign_numbers: u64,
    marks: Vec<char>,
    pub expected_marks: u32,
    /// By character: a letter's number, or 0.
    numbers: Vec<u8>,
    /// The same, without the letters at which a mapping can begin.
    clean_numbers: Vec<u8>,
    /// Longest first.
    mappings: Vec<(String, String)>,
    transliteration: Vec<(char, char)>,
}

impl Alphabet {
    pub fn add_letter(&mut self, letter: char) -> Result<(), String> {
        if self.letters.len() == Index::MAX_LETTERS {
            return Err(format!("a language has at most {} letters", Index::MAX_LETTERS));
        }
        self.letters.push(letter);
        self.signs.extend((!letter.is_alphabetic()).then_some(letter));
        self.sign_numbers |= u64::from(!letter.is_alphabetic()) << self.letters.len();
        self.numbers.resize(self.numbers.len().max(letter as usize + 1), 0);
        self.numbers[letter as usize] = self.letters.len() as u8;
        self.find_clean_letters();
        Ok(())
    }

    pub fn add_mark(&mut self, mark: char) -> Result<(), String> {
        self.marks.push(mark);
        if self.marks.len() > u32::BITS as usize {
            self.marks.pop();
            return Err(format!("a language has at most {} marks", u32::BITS));
        }
        Ok(())
    }

    pub fn add_mapping(&mut self, from: &str, to: String) -> Result<(), String> {
        if from.is_empty() {
            return Err("a mapping must read at least one character".into());
        }
        self.mappings.push((from.nfkc().collect(), to));
        self.mappings.sort_by_key(|(from, _)| std::cmp::Reverse(from.len()));
        self.find_clean_letters();
        Ok(())
    }

    fn find_clean_letters(&mut self) {
        self.clean_numbers.clone_from(&self.numbers);
        for (from, _) in self.mappings.iter().filter(|(from, _)| from.chars().all(|c| self.letters.contains(&c))) {
            if let Some(first) = from.chars().next() {
                self.clean_numbers[first as usize] = 0;
            }
        }
    }

    pub fn add_transliteration(&mut self, native: char, ascii: char) {
        self.transliteration.push((native, ascii));
    }

    pub fn characters(&self) -> impl Iterator<Item = char> {
        self.letters.iter().chain(&self.marks).copied()
    }

    #[inline]
    pub fn number(&self, letter: char) -> Option<u8> {
        self.numbers.get(letter as usize).copied().filter(|&number| number != 0)
    }

    pub fn letter(&self, number: u8) -> char {
        self.letters[usize::from(number) - 1]
    }

    /// Whether a character is a letter of words in some typed form, and no sign.
    #[inline]
    pub fn is_letter(&self, character: char) -> bool {
        match self.number(character) {
            Some(_) => self.is_own_letter(character),
            None => !character.is_ascii() && self.is_letter_in_other_form(character),
        }
    }

    /// The same, for a letter exactly as it is declared.
    #[inline]
    pub fn is_own_letter(&self, character: char) -> bool {
        self.number(character).is_some_and(|number| self.sign_numbers >> number & 1 == 0)
    }

    #[cold]
    fn is_letter_in_other_form(&self, character: char) -> bool {
        let is_known = |c: char| self.number(c).is_some() || self.mappings.iter().any(|(from, _)| from.starts_with(c));
        character.nfkc().next().is_some_and(is_known)
            && character.is_alphabetic()
            && !is_combining_mark(character)
            && self.sign(character).is_none()
    }

    /// The letter that a character stands for, if that is one that is also punctuation, as the geresh is.
    pub fn sign(&self, character: char) -> Option<char> {
        self.sign_at(character.encode_utf8(&mut [0; 4])).map(|(sign, _)| sign)
    }

    /// The sign at the text's start, and the length of its typed form.
    #[inline]
    pub fn sign_at(&self, text: &str) -> Option<(char, usize)> {
        let sign_of = |text: &str| text.chars().next().filter(|first| self.signs.contains(first));
        let mapped = |text: &str| {
            self.mappings
                .iter()
                .find_map(|(from, to)| Some((sign_of(to).filter(|_| text.starts_with(from.as_str()))?, from.len())))
        };
        if text.starts_with([' ', '\n']) {
            return None;
        }
        mapped(text).or_else(|| sign_of(text).map(|sign| (sign, sign.len_utf8())))
    }

    pub fn transliterates(&self, ascii: char) -> bool {
        self.transliteration.iter().any(|pair| pair.1 == ascii)
    }

    pub fn mark_bit(&self, mark: char) -> Option<u32> {
        self.marks.iter().position(|&known| known == mark).map(|position| 1 << position)
    }

    /// Reads a word that is nothing but letters, as nearly all are; false for any other.
    #[inline]
    pub fn read_clean(&self, word: &str, input: &mut Input) -> bool {
        input.clear();
        if word.is_empty() || word.len() > MAX_WORD_BYTES {
            return false;
        }
        word.chars().all(|character| {
            let number = self.clean_numbers.get(character as usize).copied().unwrap_or(0);
            input.letters.push(number);
            number != 0
        })
    }

    /// Reads a word however it is typed; false if it is not of this alphabet.
    pub fn read(&self, word: &str, input: &mut Input) -> bool {
        if self.read_clean(word, input) {
            return true;
        }
        input.clear();
        if word.len() > MAX_WORD_BYTES {
            return false;
        }
        for character in self.normalize(word).chars() {
            if let Some(number) = self.number(character) {
                input.letters.push(number);
                input.marks.push(0);
            } else if let Some(bit) = self.mark_bit(character) {
                if let Some(marks) = input.marks.last_mut() {
                    *marks |= bit;
                }
            } else if !is_combining_mark(character) {
                return false;
            }
        }
        if input.marks.iter().all(|&marks| marks == 0) {
            input.marks.clear();
        }
        input.expected_marks = self.expected_marks;
        !input.letters.is_empty()
    }

    pub fn normalize(&self, word: &str) -> String {
        let mut text: String = visible(word).nfkc().collect();
        for (from, to) in &self.mappings {
            if text.contains(from.as_str()) {
                text = text.replace(from.as_str(), to);
            }
        }
        text
    }

    /// The text in NFC, but with each letter's marks in the declared order; or a character that is neither.
    pub fn in_declared_order(&self, text: &str) -> Result<Vec<char>, char> {
        let clean =
            |text: String| text.chars().map(|c| self.knows(c).then_some(c).ok_or(c)).collect::<Result<Vec<_>, _>>();
        let mut characters = clean(text.nfc().collect()).or_else(|_| clean(self.normalize(text)))?;
        for cluster in characters.chunk_by_mut(|_, &next| self.mark_bit(next).is_some()) {
            cluster.sort_by_key(|&character| self.mark_bit(character));
        }
        Ok(characters)
    }

    fn knows(&self, character: char) -> bool {
        self.number(character).is_some() || self.mark_bit(character).is_some()
    }

    pub fn without_marks(&self, text: &str) -> String {
        text.chars().filter(|&character| self.mark_bit(character).is_none()).collect()
    }

    /// A native character in Buckwalter's transliteration.
    pub fn transliterate(&self, native: char) -> char {
        self.transliteration.iter().find(|pair| pair.0 == native).map_or(native, |pair| pair.1)
    }

    /// The native spelling of a word in Buckwalter's transliteration, if the language has one.
    pub fn untransliterate(&self, word: &str) -> Option<String> {
        let native = |ascii| self.transliteration.iter().find(|pair| pair.1 == ascii).map_or(ascii, |pair| pair.0);
        (!self.transliteration.is_empty()).then(|| word.chars().map(native).collect())
    }
}
