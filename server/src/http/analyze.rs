//! `POST /analyze`

use super::body::{self, check_length, respond_json};
use super::jobs::{self, Answer};
use super::problem::{Code, Problem};
use super::schemas::{AnalyzeAnswer, WorkProblems, examples};
use super::service::Service;
use crate::choices::{Field, Guess, Script, Spelling};
use crate::output::json::JsonWriter;
use crate::output::{Item, Output};
use axum::body::Body;
use axum::extract::State;
use axum::response::Response;
use semorph_core::morphology::{AnalyzeOptions, Analyzer, TokenKind, Worker};
use serde::Deserialize;
use std::num::NonZeroUsize;
use utoipa::ToSchema;

/// A longer body is not even parsed on the connection's thread.
const SMALL_BODY_BYTES: usize = 1024;
/// Room for a word's few readings, so that the buffer rarely grows.
const WORD_ANSWER_BYTES: usize = 1000;

/// Exactly one of `word`, `words` and `text`, and any options.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct AnalyzeRequest {
    /// One word.
    word: Option<String>,
    /// Several words, each answered in order.
    words: Option<Vec<String>>,
    /// Running text, which is cut into tokens. Latin letters in it are foreign words unless `script` says otherwise.
    text: Option<String>,
    /// A language's code, `he` or `ar` unless the service was given others; detected by default.
    #[schema(examples("he"))]
    lang: Option<String>,
    /// The input's script; detected by default, though never as `buckwalter`.
    script: Option<Script>,
    /// The readings' script; the input's by default.
    output_script: Option<Script>,
    guess: Option<Guess>,
    spelling: Option<Spelling>,
    /// The most readings a word; all by default.
    #[schema(value_type = Option<u64>, minimum = 1)]
    limit: Option<NonZeroUsize>,
    /// The fields that each reading has; all but `source` by default, or if the list is empty.
    fields: Option<Vec<Field>>,
}

enum Input {
    Word(String),
    Words(Vec<String>),
    Text(String, Option<Script>),
}

/// Analyze a word, a batch of words or a text
///
/// Readings come best first. An unknown word has none, and one odd item never fails a batch or a text.
#[utoipa::path(
    post, path = "/analyze", tag = "morphology",
    request_body(content = AnalyzeRequest, examples(
        ("fields" = (summary = "One word, with some fields", value = json!({"word": "וכשהתרגזתי", "fields": ["vocalized", "lemma", "root", "pattern", "pos", "prefixes"]}))),
        ("word" = (summary = "One word in Latin letters", value = json!({"word": "hitragez", "limit": 1}))),
        ("words" = (summary = "A batch", value = json!({"words": ["וכשהתרגזתי", "وكتبوا"], "fields": ["lemma", "root", "pos"]}))),
        ("text" = (summary = "A text", value = json!({"text": "הילדים כתבו מכתב.", "limit": 1, "fields": ["vocalized", "gloss"]}))),
    )),
    responses(
        (status = 200, description = "The readings", body = AnalyzeAnswer, example = examples::analysis),
        WorkProblems,
    ),
)]
pub async fn analyze(State(service): State<&'static Service>, body: Body) -> Result<Response, Problem> {
    let place = service.admit()?;
    let bytes = body::read(body, &service.limits).await?;
    let prepared = match (bytes.len() <= SMALL_BODY_BYTES).then(|| Task::new(service, &bytes)).transpose()? {
        Some((mut task, Input::Word(word))) => return Ok(respond_json(task.word(&word)?.into_bytes())),
        prepared => prepared,
    };
    let job = move |mut answer: Answer| async move {
        let _place = place;
        let (mut task, input) = prepared.map_or_else(move || Task::new(service, &bytes), Ok)?;
        match input {
            Input::Word(word) => answer.set_whole(task.word(&word)?),
            Input::Words(words) => task.words(&words, &mut answer).await,
            Input::Text(text, script) => task.text(&text, script, &mut answer).await?,
        }
        Ok(answer)
    };
    // Boxed, so that a one-word request need not carry the room for it.
    Box::pin(jobs::run(&service.workers, job)).await
}

struct Task {
    service: &'static Service,
    analyzer: &'static Analyzer,
    worker: Worker<'static>,
    json: JsonWriter<'static>,
}

impl Task {
    fn new(service: &'static Service, body: &[u8]) -> Result<(Task, Input), Problem> {
        let request: AnalyzeRequest = body::parse(body)?;
        let input = match (request.word, request.words, request.text) {
            (Some(word), None, None) => Input::Word(word),
            (None, Some(words), None) if words.len() > service.limits.max_words => {
                return Err(too_many("words", service));
            }
            (None, Some(words), None) => Input::Words(words),
            (None, None, Some(text)) => Input::Text(text, request.script),
            _ => return Err(Problem::new(Code::InvalidValue, "give exactly one of `word`, `words` and `text`")),
        };
        let mut options = AnalyzeOptions::default();
        options.lang = request.lang;
        options.script = request.script.map(Into::into);
        options.output_script = request.output_script.map(Into::into);
        options.guess = request.guess.unwrap_or_default().into();
        options.spelling = request.spelling.unwrap_or_default().into();
        options.limit = request.limit.map(usize::from);
        options.search_budget = service.limits.search_budget;
        let analyzer = service.analyzer()?;
        let json = JsonWriter::new(Field::chosen(&request.fields.unwrap_or_default()));
        Ok((Task { service, analyzer, worker: analyzer.worker(&options)?, json }, input))
    }

    fn word(&mut self, word: &str) -> Result<Output, Problem> {
        let limits = &self.service.limits;
        check_length("word", word, limits)?;
        self.service.metrics.count_words(1);
        let mut out = Output::with_capacity(WORD_ANSWER_BYTES);
        self.json.analysis(&mut out, &Item::word(word, limits.max_word_chars).analyze(&mut self.worker));
        Ok(out)
    }

    async fn words(&mut self, words: &[String], answer: &mut Answer) {
        let max_chars = self.service.limits.max_word_chars;
        self.service.metrics.count_words(words.len());
        answer.start_list("results");
        for word in words {
            answer.item(|out| self.json.analysis(out, &Item::word(word, max_chars).analyze(&mut self.worker))).await;
        }
        answer.end_list("");
    }

    async fn text(&mut self, text: &str, script: Option<Script>, answer: &mut Answer) -> Result<(), Problem> {
        let (analyzer, limits) = (self.analyzer, &self.service.limits);
        let tokens = || analyzer.tokenize(text, script.map(Into::into));
        // Counted first, because a refusal must come before the answer starts.
        let word_count = tokens().filter(|token| token.kind == TokenKind::Word).take(limits.max_words + 1).count();
        if word_count > limits.max_words {
            return Err(too_many("text", self.service));
        }
        self.service.metrics.count_words(word_count);
        answer.start_list("tokens");
        for token in tokens() {
            answer
                .item(|out| {
                    self.json.analysis(out, &Item::token(token, limits.max_word_chars).analyze(&mut self.worker))
                })
                .await;
        }
        answer.end_list("");
        Ok(())
    }
}

fn too_many(field: &str, service: &Service) -> Problem {
    Problem::new(
        Code::TooManyWords,
        format!("{field}: at most {} words are allowed in one request", service.limits.max_words),
    )
}
