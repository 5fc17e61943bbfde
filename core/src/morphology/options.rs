//! What a caller can ask for.

/// A way of writing words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Script {
    /// The language's own letters, with all, some or no vowel marks.
    Native,
    /// A romanization with vowels.
    Latin,
    /// Buckwalter's letter-for-letter transliteration.
    Buckwalter,
}

/// When to propose lemmas that the lexicon does not list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guess {
    /// Only when the lexicon has nothing.
    #[default]
    Fallback,
    /// Not at all.
    Never,
    /// Beside the lexicon's readings.
    Always,
}

/// Which spellings to accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// The standard and the slips that are everywhere; other variants only when nothing else fits.
    #[default]
    Usual,
    /// The standard only.
    Exact,
    /// Every variant.
    Any,
}

/// How to analyze. Start from `default()` and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnalyzeOptions {
    /// A language's code; detected if `None`.
    pub lang: Option<String>,
    /// The input's script; detected if `None`, which never gives Buckwalter's.
    pub script: Option<Script>,
    /// The readings' script; the input's if `None`.
    pub output_script: Option<Script>,
    /// When to guess.
    pub guess: Guess,
    /// Which spellings to accept.
    pub spelling: Spelling,
    /// The most readings a word.
    pub limit: Option<usize>,
    /// The most arcs to try for a word that has vowel marks or Latin letters. Other words need no search.
    pub search_budget: usize,
}

impl Default for AnalyzeOptions {
    fn default() -> Self {
        AnalyzeOptions {
            lang: None,
            script: None,
            output_script: None,
            guess: Guess::default(),
            spelling: Spelling::default(),
            limit: None,
            search_budget: 1_000_000,
        }
    }
}

/// What to generate: a `lemma`, or a `root` with or without a `pattern`. Start from `default()`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GenerateRequest {
    /// Plain or vocalized; all homographs answer.
    pub lemma: Option<String>,
    /// With or without separators. Alone, it gives one citation form for each lemma of its family.
    pub root: Option<String>,
    /// A name, the traditional form, or Latin with `□` or `_` for the slots.
    pub pattern: Option<String>,
    /// The lemma's part of speech.
    pub pos: Option<String>,
    /// Names and values that each form must have. A form of common gender has either `Gender`.
    pub features: Vec<(String, String)>,
    /// The clitics before the stem, in order. `Definite=Def` also asks for the article.
    pub prefixes: Vec<CliticFilter>,
    /// The clitics after the stem, in order.
    pub suffixes: Vec<CliticFilter>,
    /// A language's code; detected if `None`.
    pub lang: Option<String>,
    /// The script of `lemma` or `root`; detected if `None`.
    pub script: Option<Script>,
    /// The forms' script; the input's if `None`.
    pub output_script: Option<Script>,
}

/// A clitic that generated forms must have. What is left unset is free.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CliticFilter {
    /// Its form, in any script.
    pub form: Option<String>,
    /// Its part of speech.
    pub pos: Option<String>,
    /// A pronoun's features.
    pub features: Vec<(String, String)>,
}
