//! Which handler answers which path.

use super::problem::{Code, Problem};
use super::service::Service;
use super::{analyze, docs, generate, page, status};
use axum::Router;
use axum::http::header::RETRY_AFTER;
use axum::http::{HeaderValue, Method};
use axum::response::Redirect;
use axum::routing::{MethodRouter, get, post};
use std::time::Duration;
use tower_http::CompressionLevel;
use tower_http::compression::CompressionLayer;
use tower_http::compression::predicate::{NotForContentType, Predicate, SizeAbove};
use tower_http::cors::{AllowHeaders, AllowOrigin, CorsLayer};

/// A shorter answer fits a few packets as it is, and setting up gzip costs more than the analysis.
const COMPRESS_ABOVE_BYTES: u16 = 4096;
const PREFLIGHT_LIFETIME: Duration = Duration::from_secs(3600);

/// What logs and metrics call a path. They never show the path itself, which a client wrote.
pub fn label(service: &Service, path: &str) -> &'static str {
    const LABELS: [&str; 9] =
        ["/analyze", "/generate", "/health", "/ready", "/info", "/metrics", "/openapi.json", "/docs", "/"];
    let path = path.strip_prefix(&service.path_prefix);
    LABELS.into_iter().find(|&label| Some(label) == path).unwrap_or("other")
}

pub fn router(service: &'static Service, cors_origins: &[HeaderValue]) -> Router {
    let prefix = service.path_prefix.as_str();
    let routes: [(&str, MethodRouter<&'static Service>); 13] = [
        ("/analyze", post(analyze::analyze)),
        ("/generate", post(generate::generate)),
        ("/health", get(status::health)),
        ("/ready", get(status::ready)),
        ("/info", get(status::info)),
        ("/metrics", get(status::metrics)),
        ("/openapi.json", get(docs::document)),
        ("/docs", get(docs::viewer)),
        ("/docs/", get(async || Redirect::temporary("../docs"))),
        ("/docs/{file}", get(docs::viewer_file)),
        ("/", get(page::html)),
        ("/page.css", get(page::style)),
        ("/page.js", get(page::script)),
    ];
    let mut router =
        routes.into_iter().fold(Router::new(), |router, (path, route)| router.route(&format!("{prefix}{path}"), route));
    if !prefix.is_empty() {
        router = router.route(prefix, get(move || async move { Redirect::temporary(&format!("{prefix}/")) }));
    }
    let worth_compressing = SizeAbove::new(COMPRESS_ABOVE_BYTES.into()).and(NotForContentType::IMAGES);
    let router = router
        .method_not_allowed_fallback(async || {
            Problem::new(Code::MethodNotAllowed, "the Allow header names this route's methods")
        })
        .fallback(move || async move { not_found(service) })
        .layer(CompressionLayer::new().quality(CompressionLevel::Fastest).compress_when(worth_compressing))
        .with_state(service);
    if cors_origins.is_empty() { router } else { router.layer(cors(cors_origins)) }
}

pub fn not_found(service: &Service) -> Problem {
    Problem::new(Code::NotFound, format!("there is no such route; {}/docs lists them", service.path_prefix))
}

fn cors(origins: &[HeaderValue]) -> CorsLayer {
    let allowed = if origins.iter().any(|origin| origin == "*") {
        AllowOrigin::any()
    } else {
        AllowOrigin::list(origins.to_vec())
    };
    CorsLayer::new()
        .allow_origin(allowed)
        .allow_methods([Method::GET, Method::POST])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers([super::observe::REQUEST_ID, RETRY_AFTER])
        .max_age(PREFLIGHT_LIFETIME)
}
