//! Takes words through cleaning, search, guessing and ranking.

use super::alphabet::Input;
use super::analyzer::recognize;
use super::language::Language;
use super::options::{AnalyzeOptions, Guess, Script};
use super::reading::Reading;
use smallvec::SmallVec;
use std::f32::consts::LOG2_10;

/// Enough to hide the waits for memory, and few enough for what is fetched to stay in the nearest cache.
const WORDS_AT_ONCE: usize = 32;

/// A word on its way.
#[derive(Debug)]
struct Word<'a> {
    input: Input,
    /// Those that it can belong to.
    languages: &'a [Language],
    script: Script,
    readings: Vec<Reading<'a>>,
    complete: bool,
}

/// Analyzes words on one thread, and keeps its buffers between them.
#[derive(Debug)]
pub struct Worker<'a> {
    languages: &'a [Language],
    options: AnalyzeOptions,
    /// Empty until a word comes.
    words: SmallVec<[Word<'a>; 1]>,
    current: usize,
}

impl<'a> Worker<'a> {
    pub(super) fn new(languages: &'a [Language], options: AnalyzeOptions) -> Worker<'a> {
        Worker { languages, options, words: SmallVec::new(), current: 0 }
    }

    /// A word's readings, the likeliest first. Anything that is no word has none.
    pub fn analyze(&mut self, word: &str) -> &[Reading<'a>] {
        self.search(&[word]);
        self.finish(0);
        self.readings()
    }

    /// Analyzes the words in order, and hands each back with the worker, which then has its
    /// [readings](Worker::readings). This is faster than one by one, as it looks several up at once.
    pub fn analyze_each<W: AsRef<str>>(
        &mut self,
        words: impl IntoIterator<Item = W>,
        mut take: impl FnMut(W, &Worker<'a>),
    ) {
        let (mut words, mut batch) = (words.into_iter().fuse(), Vec::with_capacity(WORDS_AT_ONCE));
        loop {
            batch.extend(words.by_ref().take(WORDS_AT_ONCE));
            if batch.is_empty() {
                return;
            }
            self.search(&batch);
            for (number, word) in batch.drain(..).enumerate() {
                self.finish(number);
                take(word, self);
            }
        }
    }

    /// The last word's readings.
    #[inline]
    pub fn readings(&self) -> &[Reading<'a>] {
        self.words.get(self.current).map_or(&[], |word| &word.readings)
    }

    /// Whether the last word used up its search budget, so that it may have more readings.
    #[inline]
    pub fn was_cut_short(&self) -> bool {
        self.words.get(self.current).is_some_and(|word| !word.complete)
    }

    pub(super) fn into_readings(self) -> Vec<Reading<'a>> {
        self.words.into_iter().nth(self.current).map(|word| word.readings).unwrap_or_default()
    }

    /// Cleans the words, and finds the listed readings of the plain ones. `finish` searches for the others.
    fn search(&mut self, texts: &[impl AsRef<str>]) {
        let Worker { languages, options, words, .. } = self;
        if words.len() < texts.len() {
            words.resize_with(texts.len(), Word::new);
        }
        let words = &mut words[..texts.len()];
        for (word, text) in words.iter_mut().zip(texts) {
            word.start(languages, text.as_ref(), options);
        }
        for language in *languages {
            let plain = words.iter_mut().filter(|word| word.is_plain_in(language));
            let mut plain: SmallVec<[_; WORDS_AT_ONCE]> = plain.map(|word| (&word.input, &mut word.readings)).collect();
            language.search_plain(options.spelling, &mut plain);
        }
    }

    /// Makes one of the searched words the current one.
    #[inline]
    fn finish(&mut self, number: usize) {
        self.current = number;
        let (Word { input, languages, script, readings, complete }, options) = (&mut self.words[number], &self.options);
        if !input.is_plain() {
            for language in *languages {
                *complete &= language.search(input, options.spelling, options.search_budget, readings);
            }
        }
        if options.guess == Guess::Always || (options.guess == Guess::Fallback && readings.is_empty() && *complete) {
            languages.iter().for_each(|language| language.guess(input, options.spelling, readings));
        }
        rank(readings);
        readings.truncate(options.limit.unwrap_or(usize::MAX));
        readings.iter_mut().for_each(|reading| reading.script = options.output_script.unwrap_or(*script));
    }
}

impl<'a> Word<'a> {
    fn new() -> Word<'a> {
        Word { input: Input::default(), languages: &[], script: Script::Native, readings: Vec::new(), complete: true }
    }

    #[inline]
    fn start(&mut self, languages: &'a [Language], text: &str, options: &AnalyzeOptions) {
        self.readings.clear();
        self.complete = true;
        (self.languages, self.script) = match text {
            "" => (&[][..], Script::Native),
            _ => recognize(languages, text, options.script, &mut self.input),
        };
    }

    #[inline]
    fn is_plain_in(&self, language: &Language) -> bool {
        self.input.is_plain() && self.languages.as_ptr_range().contains(&std::ptr::from_ref(language))
    }
}

/// Puts the readings in order, drops repeats, and gives the scores.
#[inline]
fn rank(readings: &mut Vec<Reading>) {
    if readings.len() < 2 {
        return;
    }
    let tie = |reading: &Reading| (reading.ids().map(|(lemma, _)| lemma), reading.bits, reading.ids());
    readings.sort_by(|a, b| a.cost.total_cmp(&b.cost).then_with(|| tie(a).cmp(&tie(b))));
    readings.dedup_by(|later, earlier| later.repeats(earlier));
    let (best, mut total) = (readings[0].cost, 0.0);
    for reading in readings.iter_mut() {
        reading.score = ((best - reading.cost) * LOG2_10).exp2();
        total += reading.score;
    }
    readings.iter_mut().for_each(|reading| reading.score /= total);
}
