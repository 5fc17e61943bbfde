//! The OpenAPI document, and Swagger UI to read it offline.

use super::body::{respond, respond_json};
use super::problem::Problem;
use super::service::Service;
use super::{analyze, generate, routes, status};
use axum::extract::State;
use axum::http::Uri;
use axum::http::header::CONTENT_TYPE;
use axum::response::{IntoResponse, Response};
use std::sync::Arc;
use utoipa::OpenApi;
use utoipa::openapi::Server;
use utoipa_swagger_ui::Config;

#[derive(OpenApi)]
#[openapi(
    info(
        title = "semorph",
        description = "Morphological analysis and generation for Hebrew and Arabic. \
            A request's body is read as JSON whatever its `Content-Type`, and every error is an RFC 9457 problem document.",
    ),
    paths(analyze::analyze, generate::generate, status::health, status::ready, status::info, status::metrics),
    components(schemas(Problem)),
    tags((name = "morphology", description = "Words and their readings"), (name = "service", description = "For operators and gateways")),
)]
struct Api;

pub fn openapi_document(path_prefix: &str) -> String {
    let mut document = Api::openapi();
    document.servers = (!path_prefix.is_empty()).then(|| vec![Server::new(path_prefix)]);
    document.to_pretty_json().unwrap_or_default() + "\n"
}

pub async fn document(State(service): State<&'static Service>) -> Response {
    respond_json(openapi_document(&service.path_prefix))
}

pub async fn viewer() -> Response {
    respond("text/html; charset=utf-8", include_str!("../../assets/docs.html"))
}

pub async fn viewer_file(State(service): State<&'static Service>, uri: Uri) -> Result<Response, Problem> {
    const FILES: [&str; 3] = ["swagger-ui.css", "swagger-ui-bundle.js", "favicon-32x32.png"];
    let name = uri.path().rsplit('/').next().filter(|name| FILES.contains(name));
    let file = name.and_then(|name| utoipa_swagger_ui::serve(name, Arc::new(Config::default())).ok()?);
    let file = file.ok_or_else(|| routes::not_found(service))?;
    Ok(([(CONTENT_TYPE, file.content_type)], file.bytes).into_response())
}
