//! The values of options, spelled the same in JSON, in the OpenAPI document and on the command line.

use clap::ValueEnum;
use semorph_core::morphology as library;
use serde::Deserialize;
use utoipa::ToSchema;

/// A way of writing words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Script {
    /// Hebrew or Arabic letters, with all, some or no vowel marks
    Native,
    /// A romanization with vowels
    Latin,
    /// Buckwalter's transliteration of Arabic
    Buckwalter,
}

impl From<Script> for library::Script {
    fn from(script: Script) -> Self {
        match script {
            Script::Native => Self::Native,
            Script::Latin => Self::Latin,
            Script::Buckwalter => Self::Buckwalter,
        }
    }
}

/// When to propose lemmas that the lexicon lacks: `fallback` (the default) only when it has nothing.
#[derive(Clone, Copy, Debug, Default, Deserialize, ToSchema, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Guess {
    /// Only when the lexicon has nothing
    #[default]
    Fallback,
    /// Not at all
    Never,
    /// Beside the lexicon's readings
    Always,
}

impl From<Guess> for library::Guess {
    fn from(guess: Guess) -> Self {
        match guess {
            Guess::Fallback => Self::Fallback,
            Guess::Never => Self::Never,
            Guess::Always => Self::Always,
        }
    }
}

/// Which spellings to accept: `usual` (the default) takes the standard and common slips, and other
/// variants only when nothing else fits; `exact` the standard alone; `any` every variant.
#[derive(Clone, Copy, Debug, Default, Deserialize, ToSchema, ValueEnum)]
#[serde(rename_all = "snake_case")]
pub enum Spelling {
    /// The standard and common slips; other variants only when nothing else fits
    #[default]
    Usual,
    /// The standard only
    Exact,
    /// Every variant
    Any,
}

impl From<Spelling> for library::Spelling {
    fn from(spelling: Spelling) -> Self {
        match spelling {
            Spelling::Usual => Self::Usual,
            Spelling::Exact => Self::Exact,
            Spelling::Any => Self::Any,
        }
    }
}

/// A field of a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema, ValueEnum)]
#[serde(rename_all = "snake_case")]
#[value(rename_all = "snake_case")]
pub enum Field {
    Word,
    Vocalized,
    Lang,
    Lemma,
    LemmaVocalized,
    Root,
    Pattern,
    Pos,
    Features,
    Prefixes,
    Suffixes,
    Gloss,
    Guessed,
    Score,
    Source,
}

impl Field {
    #[inline]
    pub fn name(self) -> &'static str {
        match self {
            Field::Word => "word",
            Field::Vocalized => "vocalized",
            Field::Lang => "lang",
            Field::Lemma => "lemma",
            Field::LemmaVocalized => "lemma_vocalized",
            Field::Root => "root",
            Field::Pattern => "pattern",
            Field::Pos => "pos",
            Field::Features => "features",
            Field::Prefixes => "prefixes",
            Field::Suffixes => "suffixes",
            Field::Gloss => "gloss",
            Field::Guessed => "guessed",
            Field::Score => "score",
            Field::Source => "source",
        }
    }

    /// The fields asked for, each once; all but `source` if none is named.
    pub fn chosen(asked: &[Field]) -> Vec<Field> {
        if asked.is_empty() {
            return Field::value_variants().iter().copied().filter(|&field| field != Field::Source).collect();
        }
        let mut fields = Vec::new();
        for field in asked {
            if !fields.contains(field) {
                fields.push(*field);
            }
        }
        fields
    }
}
