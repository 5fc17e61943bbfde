//! The routes that tell about the service itself.

use super::body::{respond, respond_json};
use super::problem::Problem;
use super::schemas::Unready;
use super::service::Service;
use super::settings::Limits;
use axum::extract::State;
use axum::response::Response;
use semorph_core::morphology::Language;
use serde::Serialize;
use std::collections::BTreeMap;
use utoipa::ToSchema;

/// Raised only by a change that breaks clients.
const API_VERSION: u32 = 1;

#[derive(Serialize, ToSchema)]
struct Status {
    #[schema(examples("ok"))]
    status: &'static str,
}

#[derive(Serialize, ToSchema)]
struct Info {
    /// The program's version.
    version: &'static str,
    /// Raised only by a change that breaks clients.
    api_version: u32,
    limits: Limits,
    /// By the languages' codes.
    networks: BTreeMap<String, Network>,
    /// For each language, the names that `/generate` takes as `pattern`, with their traditional forms.
    patterns: BTreeMap<String, BTreeMap<String, String>>,
    /// For each language, the features and their values.
    features: BTreeMap<String, BTreeMap<String, Vec<String>>>,
}

/// The size of a language's lexicon and network.
#[derive(Serialize, ToSchema)]
struct Network {
    /// The language's English name.
    name: String,
    lemmas: usize,
    roots: usize,
    patterns: usize,
    states: usize,
    arcs: usize,
    registers: usize,
    /// The memory of the network and its main index.
    bytes: usize,
}

fn json(value: &impl Serialize) -> Response {
    respond_json(serde_json::to_string(value).unwrap_or_default())
}

/// Whether the process is alive
#[utoipa::path(get, path = "/health", tag = "service", responses((status = 200, description = "It is", body = Status)))]
pub async fn health() -> Response {
    json(&Status { status: "ok" })
}

/// Whether to send requests here
///
/// It fails until the networks are built, and from SIGTERM on.
#[utoipa::path(get, path = "/ready", tag = "service", responses((status = 200, description = "Ready", body = Status), Unready))]
pub async fn ready(State(service): State<&'static Service>) -> Result<Response, Problem> {
    service.readiness().map(|()| json(&Status { status: "ok" }))
}

/// Versions, limits, networks, patterns and feature values
#[utoipa::path(get, path = "/info", tag = "service", responses((status = 200, description = "The facts", body = Info), Unready))]
pub async fn info(State(service): State<&'static Service>) -> Result<Response, Problem> {
    let languages = service.analyzer()?.languages();
    Ok(json(&Info {
        version: env!("CARGO_PKG_VERSION"),
        api_version: API_VERSION,
        limits: service.limits,
        networks: by_code(languages, network),
        patterns: by_code(languages, |language| {
            language.named_patterns().map(|(name, form)| (name.into(), form.into())).collect()
        }),
        features: by_code(languages, |language| {
            language.features().map(|(name, values)| (name.into(), values.to_vec())).collect()
        }),
    }))
}

fn by_code<T>(languages: &[Language], describe: impl Fn(&Language) -> T) -> BTreeMap<String, T> {
    languages.iter().map(|language| (language.code().into(), describe(language))).collect()
}

fn network(language: &Language) -> Network {
    let size = language.size();
    Network {
        name: language.name().into(),
        lemmas: size.lemmas,
        roots: size.roots,
        patterns: size.patterns,
        states: size.states,
        arcs: size.arcs,
        registers: size.registers,
        bytes: size.bytes,
    }
}

/// Metrics for Prometheus
#[utoipa::path(
    get, path = "/metrics", tag = "service",
    responses((status = 200, description = "Prometheus's text format", body = String, content_type = "text/plain")),
)]
pub async fn metrics(State(service): State<&'static Service>) -> Response {
    respond(
        "text/plain; version=0.0.4; charset=utf-8",
        service.metrics.encode(service.in_flight(), service.readiness().is_ok()),
    )
}
