//! Errors, as the problem documents of RFC 9457.

use axum::http::header::{CONTENT_TYPE, RETRY_AFTER};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use semorph_core::morphology::RequestError;
use serde::Serialize;
use utoipa::ToSchema;

pub const MEDIA_TYPE: &str = "application/problem+json";
/// A detail may quote the request, and is cut in the middle so that both its field and its advice remain.
const MAX_DETAIL_CHARS: usize = 800;

/// What went wrong. A code keeps its meaning and its status; new ones may be added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "snake_case")]
#[schema(as = ProblemCode)]
pub enum Code {
    MalformedRequest,
    InvalidUtf8,
    InvalidJson,
    NotFound,
    MethodNotAllowed,
    RequestTimeout,
    BodyTooLarge,
    TooManyWords,
    WordTooLong,
    UnknownField,
    InvalidValue,
    HeadersTooLarge,
    InternalError,
    NotReady,
    Draining,
    Overloaded,
}

impl Code {
    pub fn status(self) -> StatusCode {
        match self {
            Code::MalformedRequest | Code::InvalidUtf8 | Code::InvalidJson => StatusCode::BAD_REQUEST,
            Code::NotFound => StatusCode::NOT_FOUND,
            Code::MethodNotAllowed => StatusCode::METHOD_NOT_ALLOWED,
            Code::RequestTimeout => StatusCode::REQUEST_TIMEOUT,
            Code::BodyTooLarge | Code::TooManyWords | Code::WordTooLong => StatusCode::PAYLOAD_TOO_LARGE,
            Code::UnknownField | Code::InvalidValue => StatusCode::UNPROCESSABLE_ENTITY,
            Code::HeadersTooLarge => StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE,
            Code::InternalError => StatusCode::INTERNAL_SERVER_ERROR,
            Code::NotReady | Code::Draining | Code::Overloaded => StatusCode::SERVICE_UNAVAILABLE,
        }
    }
}

/// An error, as RFC 9457 describes it.
#[derive(Debug, Serialize, ToSchema)]
pub struct Problem {
    /// Always `about:blank`; `code` tells problems apart.
    #[serde(rename = "type")]
    kind: &'static str,
    /// The phrase of the HTTP status.
    title: &'static str,
    /// The HTTP status.
    status: u16,
    pub code: Code,
    /// Names the field, and what is allowed.
    detail: String,
}

impl Problem {
    pub fn new(code: Code, detail: impl Into<String>) -> Problem {
        let (status, mut detail) = (code.status(), detail.into());
        let offsets = || detail.char_indices().map(|(offset, _)| offset);
        if let (Some(head), Some(tail)) =
            (offsets().nth(MAX_DETAIL_CHARS / 2), offsets().nth_back(MAX_DETAIL_CHARS / 2))
            && head < tail
        {
            detail.replace_range(head..tail, "…");
        }
        Problem {
            kind: "about:blank",
            title: status.canonical_reason().unwrap_or_default(),
            status: status.as_u16(),
            code,
            detail,
        }
    }

    pub fn internal() -> Problem {
        Problem::new(Code::InternalError, "an internal error stopped this request; the log has its place")
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

impl From<RequestError> for Problem {
    fn from(error: RequestError) -> Problem {
        Problem::new(Code::InvalidValue, error.to_string())
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = self.code.status();
        let mut response =
            (status, [(CONTENT_TYPE, HeaderValue::from_static(MEDIA_TYPE))], self.to_json()).into_response();
        if status == StatusCode::SERVICE_UNAVAILABLE {
            response.headers_mut().insert(RETRY_AFTER, HeaderValue::from_static("1"));
        }
        response
    }
}
