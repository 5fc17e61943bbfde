//! The page at `/`, to try the service on.

use super::body::respond;
use axum::http::HeaderValue;
use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::response::Response;

/// The page calls nothing but this service, and runs no script that a text could smuggle in.
const POLICY: &str =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'";

pub async fn html() -> Response {
    let mut response = respond("text/html; charset=utf-8", include_str!("../../assets/page.html"));
    response.headers_mut().insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    response
}

pub async fn style() -> Response {
    respond("text/css; charset=utf-8", include_str!("../../assets/page.css"))
}

pub async fn script() -> Response {
    respond("text/javascript; charset=utf-8", include_str!("../../assets/page.js"))
}
