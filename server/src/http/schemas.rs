//! The shapes of answers, for the OpenAPI document. `output::json` writes the answers themselves, and the
//! end-to-end tests hold the two together.
#![expect(dead_code, reason = "these types are only described, never made")]

use super::problem::{Code, MEDIA_TYPE, Problem};
use serde::Deserialize;
use std::collections::BTreeMap;
use utoipa::openapi::{ContentBuilder, HeaderBuilder, Ref, RefOr, Response, ResponseBuilder};
use utoipa::{IntoResponses, PartialSchema, ToSchema};

/// One reading of a word. It has every field but `source`, unless the request's `fields` names some.
#[derive(ToSchema, Deserialize)]
struct Reading {
    /// The word in standard spelling, without vowel marks.
    #[schema(required = false)]
    word: String,
    /// The word with all its vowel marks.
    #[schema(required = false)]
    vocalized: String,
    /// The language's code.
    #[schema(required = false)]
    lang: String,
    /// The citation form: a verb's past, third person masculine singular; a nominal's singular.
    #[schema(required = false)]
    lemma: String,
    #[schema(required = false)]
    lemma_vocalized: String,
    /// The radicals, weak ones restored; null for loans and particles.
    root: Option<String>,
    /// The lemma's pattern; null for loans and particles.
    pattern: Option<String>,
    #[schema(required = false)]
    pos: PartOfSpeech,
    /// Universal Dependencies names and values. Common gender is left out.
    #[schema(required = false)]
    features: BTreeMap<String, String>,
    /// The clitics before the stem, in order.
    #[schema(required = false)]
    prefixes: Vec<Clitic>,
    /// The clitics after the stem, in order.
    #[schema(required = false)]
    suffixes: Vec<Clitic>,
    /// A short English gloss; empty for a guess.
    #[schema(required = false)]
    gloss: String,
    /// The lexicon does not list this lemma; the grammar alone allows it.
    #[schema(required = false)]
    guessed: bool,
    /// The likelihood among the word's readings, which sum to 1 before `limit`.
    #[schema(required = false, minimum = 0, maximum = 1)]
    score: f32,
    /// The lexicon line that the lemma comes from, as `FILE:LINE`; null for a guess. Only if `fields` names it.
    source: Option<String>,
}

/// A conjunction, preposition, article or pronoun that is written together with the word.
#[derive(ToSchema, Deserialize)]
struct Clitic {
    /// Empty for an article that is not written.
    form: String,
    pos: PartOfSpeech,
    /// A pronoun's features.
    #[schema(required = false)]
    features: BTreeMap<String, String>,
}

/// A part of speech of Universal Dependencies.
#[derive(ToSchema, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum PartOfSpeech {
    Adj,
    Adp,
    Adv,
    Aux,
    Cconj,
    Det,
    Intj,
    Noun,
    Num,
    Part,
    Pron,
    Propn,
    Punct,
    Sconj,
    Sym,
    Verb,
    X,
}

/// The answer to `word`, and each item of the answer to `words`.
#[derive(ToSchema, Deserialize)]
pub struct WordAnswer {
    /// As it was sent.
    word: String,
    /// Best first.
    analyses: Vec<Reading>,
    /// Present if the word's length or search budget ended the search, so that it may have more readings.
    #[schema(required = false)]
    truncated: bool,
}

/// The answer to `words`.
#[derive(ToSchema, Deserialize)]
pub struct WordsAnswer {
    /// One for each word, in order.
    results: Vec<WordAnswer>,
}

/// The answer to `text`.
#[derive(ToSchema, Deserialize)]
pub struct TextAnswer {
    tokens: Vec<Token>,
}

/// A piece of a text.
#[derive(ToSchema, Deserialize)]
struct Token {
    /// Exactly as typed.
    word: String,
    /// In code points of the text as sent, which are not JavaScript's UTF-16 units.
    start: usize,
    /// The code point after its last.
    end: usize,
    kind: TokenKind,
    /// Best first; only a token of kind `word` has any.
    analyses: Vec<Reading>,
    /// Present if the word's length or search budget ended the search, so that it may have more readings.
    #[schema(required = false)]
    truncated: bool,
}

#[derive(ToSchema, Deserialize)]
#[serde(rename_all = "lowercase")]
enum TokenKind {
    Word,
    Number,
    Punctuation,
    Foreign,
    Other,
}

/// Its shape follows the request's: `word`, `words` or `text`.
#[derive(ToSchema, Deserialize)]
#[serde(untagged)]
pub enum AnalyzeAnswer {
    Word(WordAnswer),
    Words(WordsAnswer),
    Text(TextAnswer),
}

#[derive(ToSchema, Deserialize)]
pub struct GenerateAnswer {
    /// In paradigm order.
    forms: Vec<Reading>,
    /// Present if `limit` left forms out.
    #[schema(required = false)]
    truncated: bool,
}

/// The errors of the routes that do work.
pub struct WorkProblems;

impl IntoResponses for WorkProblems {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        BTreeMap::from([
            problem(
                "The body is not JSON, or not UTF-8",
                Code::InvalidJson,
                "the body is not JSON: expected value at line 1 column 1",
            ),
            problem("The request came too slowly", Code::RequestTimeout, "the body must arrive within 30 s"),
            problem("The request is past a size limit", Code::BodyTooLarge, "the body may have at most 1048576 bytes"),
            problem(
                "A field or a value is unknown",
                Code::InvalidValue,
                "lang: unknown value `fr`; expected one of: ar, he",
            ),
            problem(
                "A bug stopped this request",
                Code::InternalError,
                "an internal error stopped this request; the log has its place",
            ),
            problem(
                "The service is starting, or is full",
                Code::Overloaded,
                "128 requests are in flight, which is the limit",
            ),
        ])
    }
}

/// The error of the routes that need the networks.
pub struct Unready;

impl IntoResponses for Unready {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        BTreeMap::from([problem("The service is not ready", Code::NotReady, "the networks are still being built")])
    }
}

fn problem(description: &str, code: Code, detail: &str) -> (String, RefOr<Response>) {
    let example = serde_json::to_value(Problem::new(code, detail)).ok();
    let content = ContentBuilder::new().schema(Some(Ref::from_schema_name(Problem::name()))).example(example);
    let mut response = ResponseBuilder::new().description(description).content(MEDIA_TYPE, content.build());
    if code.status() == axum::http::StatusCode::SERVICE_UNAVAILABLE {
        let header = HeaderBuilder::new().schema(Some(u32::schema())).description(Some("Seconds to wait"));
        response = response.header("Retry-After", header.build());
    }
    (code.status().as_str().into(), response.build().into())
}

/// The answers to the requests called `cell` and `fields`. A test holds them to the real ones.
pub mod examples {
    use serde_json::{Value, json};

    pub fn analysis() -> Value {
        let reading = json!({
            "vocalized": "וּכְשֶׁהִתְרַגַּזְתִּי", "lemma": "התרגז", "root": "רגז", "pattern": "הִתְפַּעֵל", "pos": "VERB",
            "prefixes": [{"form": "ו", "pos": "CCONJ"}, {"form": "כש", "pos": "SCONJ"}],
        });
        json!({"word": "וכשהתרגזתי", "analyses": [reading]})
    }

    pub fn forms() -> Value {
        json!({"forms": [{"word": "נשמור", "vocalized": "נִשְׁמֹר", "lemma_vocalized": "שָׁמַר", "guessed": false}]})
    }
}
