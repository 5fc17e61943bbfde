//! Which lemmas and patterns a request's text names.

use super::alphabet::Input;
use super::error::RequestError;
use super::language::Language;
use super::lemma::Pattern;
use super::matcher::Cursor;
use super::options::{AnalyzeOptions, Script, Spelling};
use super::reading::Reading;
use super::search::Walker;

impl Language {
    /// The wanted lemmas that the input names, in the best spelling that names any.
    pub(super) fn find_lemmas(&self, input: &Input, is_wanted: impl Fn(u32) -> bool) -> Vec<u32> {
        let budget = AnalyzeOptions::default().search_budget;
        let mut found = Walker::new(self, input, budget).to_end(self.citations(), Cursor::default());
        found.retain(|&(lemma, _)| is_wanted(lemma));
        if let Some(best) = found.iter().map(|&(_, cost)| cost).min() {
            let cheapest = found.into_iter().filter(|&(_, cost)| cost == best).map(|(lemma, _)| lemma);
            let (exact, others): (Vec<u32>, _) = cheapest.partition(|&lemma| self.is_cited_as(lemma, input));
            return if exact.is_empty() { others } else { exact };
        }
        // A dictionary may cite a lemma with an ending that ours leaves out.
        let mut readings = Vec::new();
        if !self.description.citation.is_empty() {
            self.search(input, Spelling::Exact, budget, &mut readings);
        }
        readings.retain(|reading| {
            reading.clitics().next().is_none() && reading.bits.agrees_with(self.description.citation)
        });
        readings.iter().filter_map(Reading::ids).map(|(lemma, _)| lemma).filter(|&lemma| is_wanted(lemma)).collect()
    }

    /// Whether the input has marks, and they are all of the lemma's.
    fn is_cited_as(&self, lemma: u32, input: &Input) -> bool {
        let (description, mut cited) = (&self.description, Input::default());
        !input.marks.is_empty()
            && description.alphabet.read(&description.spellings.pointed(&self.lemma(lemma).citation), &mut cited)
            && cited == *input
    }

    /// The patterns that a name, a traditional form or a Latin form with slots stands for.
    pub(super) fn find_patterns(&self, text: &str, script: Script) -> Result<Vec<u32>, RequestError> {
        let (description, alphabet) = (&self.description, &self.description.alphabet);
        let all = |test: &dyn Fn(&Pattern) -> bool| {
            (0u32..)
                .zip(&self.tables.patterns)
                .filter(|(_, pattern)| test(pattern))
                .map(|(id, _)| id)
                .collect::<Vec<_>>()
        };
        if description.named_pattern(text).is_some() {
            return Ok(all(&|pattern| description.patterns_named(text).any(|named| pattern.cell == named.names[0])));
        }
        if text.contains(['□', '_']) {
            let latin = text.replace('_', "□");
            return Ok(all(&|pattern| pattern.latin.eq_ignore_ascii_case(&latin)));
        }
        let native = alphabet.untransliterate(text).filter(|_| script == Script::Buckwalter);
        let mut typed = Input::default();
        if !alphabet.read(native.as_deref().unwrap_or(text), &mut typed) {
            let names = description.patterns.iter().map(|pattern| pattern.names[0].as_str());
            return Err(RequestError::unknown(
                "pattern",
                text,
                names.chain(["a pattern with □ or _ for its slots", "a traditional pattern"]),
            ));
        }
        let with_marks = |fit: fn(u32, u32) -> bool| {
            all(&|pattern| {
                let mut own = Input::default();
                let same_letters = alphabet.read(&pattern.printed, &mut own) && own.letters == typed.letters;
                same_letters
                    && (0..own.letters.len()).all(|position| fit(typed.marks_at(position), own.marks_at(position)))
            })
        };
        let exact = with_marks(|typed, own| typed == own);
        Ok(if exact.is_empty() { with_marks(|typed, own| typed & !own == 0) } else { exact })
    }
}
