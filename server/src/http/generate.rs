//! `POST /generate`

use super::body::{self, check_length};
use super::jobs::{self, Answer};
use super::problem::{Code, Problem};
use super::schemas::{GenerateAnswer, WorkProblems, examples};
use super::service::Service;
use super::settings::Limits;
use crate::choices::{Field, Script};
use crate::output::json::JsonWriter;
use axum::body::Body;
use axum::extract::State;
use axum::response::Response;
use semorph_core::morphology as library;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use utoipa::ToSchema;

/// More than any word has on one side.
const MAX_CLITICS: usize = 8;

/// A `lemma`, or a `root` with or without a `pattern`, and which of its forms are wanted.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct GenerateRequest {
    /// Plain, when all homographs answer, or vocalized.
    lemma: Option<String>,
    /// With or without separators. Alone, it gives one citation form for each lemma of its family.
    root: Option<String>,
    /// A name (`hitpael`, `X`), the traditional form, or Latin with `□` or `_` for the slots.
    pattern: Option<String>,
    /// The lemma's part of speech, by its Universal Dependencies name.
    #[schema(examples("VERB"))]
    pos: Option<String>,
    /// Values that each form must have; `/info` lists them. A form of common gender has either `Gender`.
    #[schema(examples(json!({"Tense": "Fut"})))]
    features: Option<BTreeMap<String, String>>,
    /// The clitics before the stem, in order. `Definite=Def` also asks for the article.
    #[schema(max_items = 8)]
    prefixes: Option<Vec<CliticFilter>>,
    /// The clitics after the stem, in order.
    #[schema(max_items = 8)]
    suffixes: Option<Vec<CliticFilter>>,
    /// A language's code, `he` or `ar` unless the service was given others; detected by default.
    #[schema(examples("he"))]
    lang: Option<String>,
    /// The script of `lemma` or `root`; detected by default, though never as `buckwalter`.
    script: Option<Script>,
    /// The forms' script; the input's by default.
    output_script: Option<Script>,
    /// The most forms; all by default.
    #[schema(value_type = Option<u64>, minimum = 1)]
    limit: Option<NonZeroUsize>,
    /// The fields that each form has; all but `source` by default, or if the list is empty.
    fields: Option<Vec<Field>>,
}

/// A clitic that the forms must have. What is left out is free.
#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields, expecting = "an object with `form`, `pos` or `features`")]
struct CliticFilter {
    form: Option<String>,
    pos: Option<String>,
    /// A pronoun's features.
    features: Option<BTreeMap<String, String>>,
}

/// Generate the forms of a lemma, or of a root and a pattern
///
/// Forms come in paradigm order, with clitics only where they are asked for. What the lexicon lacks is
/// generated where the grammar allows, with `guessed: true`.
#[utoipa::path(
    post, path = "/generate", tag = "morphology",
    request_body(content = GenerateRequest, examples(
        ("cell" = (summary = "One cell of a verb", value = json!({"lemma": "שמר", "features": {"HebBinyan": "PAAL", "Tense": "Fut", "Person": "1", "Number": "Plur"}, "fields": ["word", "vocalized", "lemma_vocalized", "guessed"]}))),
        ("pattern" = (summary = "A root in a pattern", value = json!({"root": "rgz", "pattern": "hit□a□e□"}))),
        ("family" = (summary = "A root's family", value = json!({"root": "كتب", "fields": ["lemma_vocalized", "pos", "gloss"]}))),
        ("clitics" = (summary = "With clitics", value = json!({"lemma": "كتاب", "prefixes": [{"form": "و"}], "suffixes": [{"features": {"Person": "1", "Number": "Plur"}}]}))),
    )),
    responses(
        (status = 200, description = "The forms", body = GenerateAnswer, example = examples::forms),
        WorkProblems,
    ),
)]
pub async fn generate(State(service): State<&'static Service>, body: Body) -> Result<Response, Problem> {
    let place = service.admit()?;
    let bytes = body::read(body, &service.limits).await?;
    let job = move |mut answer: Answer| async move {
        let _place = place;
        let mut request: GenerateRequest = body::parse(&bytes)?;
        let mut json = JsonWriter::new(Field::chosen(&request.fields.take().unwrap_or_default()));
        let limit = request.limit.map_or(usize::MAX, usize::from);
        let forms = service.analyzer()?.generate(&convert(request, &service.limits)?)?;
        answer.start_list("forms");
        for form in forms.iter().take(limit) {
            answer.item(|out| json.reading(out, form)).await;
        }
        answer.end_list(if forms.len() > limit { ",\"truncated\":true" } else { "" });
        Ok(answer)
    };
    jobs::run(&service.workers, job).await
}

fn convert(request: GenerateRequest, limits: &Limits) -> Result<library::GenerateRequest, Problem> {
    for (field, text) in [("lemma", &request.lemma), ("root", &request.root), ("pattern", &request.pattern)] {
        check_length(field, text.as_deref().unwrap_or_default(), limits)?;
    }
    let mut converted = library::GenerateRequest::default();
    converted.lemma = request.lemma;
    converted.root = request.root;
    converted.pattern = request.pattern;
    converted.pos = request.pos;
    converted.features = request.features.into_iter().flatten().collect();
    converted.prefixes = convert_clitics("prefixes", request.prefixes.unwrap_or_default(), limits)?;
    converted.suffixes = convert_clitics("suffixes", request.suffixes.unwrap_or_default(), limits)?;
    converted.lang = request.lang;
    converted.script = request.script.map(Into::into);
    converted.output_script = request.output_script.map(Into::into);
    Ok(converted)
}

fn convert_clitics(
    field: &str,
    clitics: Vec<CliticFilter>,
    limits: &Limits,
) -> Result<Vec<library::CliticFilter>, Problem> {
    if clitics.len() > MAX_CLITICS {
        return Err(Problem::new(Code::InvalidValue, format!("{field}: at most {MAX_CLITICS} clitics are allowed")));
    }
    let convert = |clitic: CliticFilter| {
        check_length(field, clitic.form.as_deref().unwrap_or_default(), limits)?;
        let mut converted = library::CliticFilter::default();
        converted.form = clitic.form;
        converted.pos = clitic.pos;
        converted.features = clitic.features.into_iter().flatten().collect();
        Ok(converted)
    };
    clitics.into_iter().map(convert).collect()
}
