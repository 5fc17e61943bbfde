//! Reads a request's body within the limits, as JSON whatever its `Content-Type` says.

use super::problem::{Code, Problem};
use super::settings::Limits;
use crate::output::is_longer;
use axum::body::{Body, HttpBody};
use axum::http::HeaderValue;
use axum::http::header::CONTENT_TYPE;
use axum::response::Response;
use futures_util::StreamExt;
use serde::de::{DeserializeOwned, IgnoredAny};

/// serde's messages name Rust's types, and clients know JSON's.
const JSON_TERMS: [(&str, &str); 6] = [
    ("unknown variant", "unknown value"),
    ("type: sequence", "type: array"),
    ("type: map", "type: object"),
    ("expected a sequence", "expected an array"),
    ("expected a map", "expected an object"),
    ("expected a nonzero usize", "expected a whole number from 1"),
];

pub async fn read(body: Body, limits: &Limits) -> Result<Vec<u8>, Problem> {
    let too_large =
        || Problem::new(Code::BodyTooLarge, format!("the body may have at most {} bytes", limits.max_body_bytes));
    let announced = usize::try_from(body.size_hint().lower()).ok().filter(|&size| size <= limits.max_body_bytes);
    let mut bytes = Vec::with_capacity(announced.ok_or_else(too_large)?);
    let mut pieces = body.into_data_stream();
    let collect = async {
        while let Some(piece) = pieces.next().await {
            let piece = piece.map_err(|_| Problem::new(Code::MalformedRequest, "the body broke off"))?;
            if bytes.len() + piece.len() > limits.max_body_bytes {
                return Err(too_large());
            }
            bytes.extend_from_slice(&piece);
        }
        Ok(bytes)
    };
    let late = |_| Problem::new(Code::RequestTimeout, format!("the body must arrive within {}", limits.body_timeout));
    tokio::time::timeout(limits.body_timeout.duration(), collect).await.map_err(late)?
}

pub fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Problem> {
    let text = std::str::from_utf8(bytes).map_err(|error| {
        Problem::new(
            Code::InvalidUtf8,
            format!("the body must be uncompressed UTF-8, and byte {} is not", error.valid_up_to()),
        )
    })?;
    let text = text.trim_start_matches('\u{feff}');
    // serde would also fill a struct from an array.
    let is_object = text.trim_start().starts_with('{');
    if is_object && let Ok(request) = serde_json::from_str(text) {
        return Ok(request);
    }
    let text = replace_lone_surrogates(text);
    if let Err(error) = serde_json::from_str::<IgnoredAny>(&text) {
        return Err(Problem::new(Code::InvalidJson, format!("the body is not JSON: {error}")));
    }
    if !is_object {
        return Err(Problem::new(Code::InvalidValue, "the body must be a JSON object"));
    }
    serde_path_to_error::deserialize(&mut serde_json::Deserializer::from_str(&text)).map_err(|error| {
        let message = error.inner().to_string();
        let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
        let code = if message.starts_with("unknown field") { Code::UnknownField } else { Code::InvalidValue };
        let message = JSON_TERMS.iter().fold(message.to_string(), |text, (rust, json)| text.replacen(rust, json, 1));
        Problem::new(code, format!("{}: {message}", error.path()))
    })
}

/// JavaScript writes half an emoji as such an escape, which should not fail a whole text. Offsets stay the same.
fn replace_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut repaired, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(offset) = rest.find('\\') {
        repaired.push_str(&rest[..offset]);
        rest = &rest[offset..];
        let (length, replacement) = match unit(rest) {
            Some(0xD800..=0xDBFF) if matches!(unit(&rest[6..]), Some(0xDC00..=0xDFFF)) => (12, None),
            Some(0xD800..=0xDFFF) => (6, Some("\\ufffd")),
            _ => (if rest.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        repaired.push_str(replacement.unwrap_or(&rest[..length]));
        rest = &rest[length..];
    }
    repaired + rest
}

pub fn check_length(field: &str, word: &str, limits: &Limits) -> Result<(), Problem> {
    if is_longer(word, limits.max_word_chars) {
        return Err(Problem::new(
            Code::WordTooLong,
            format!("{field}: at most {} characters are allowed", limits.max_word_chars),
        ));
    }
    Ok(())
}

pub fn respond(media_type: &'static str, body: impl Into<Body>) -> Response {
    let mut response = Response::new(body.into());
    response.headers_mut().insert(CONTENT_TYPE, HeaderValue::from_static(media_type));
    response
}

pub fn respond_json(body: impl Into<Body>) -> Response {
    respond("application/json", body)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let json = r#"["\ud83d\ude00", "\ud83d!", "\ude00\ud83d", "\\ud83d", "\u05d0\n", "\uאב"]"#;
        let repaired = r#"["\ud83d\ude00", "\ufffd!", "\ufffd\ufffd", "\\ud83d", "\u05d0\n", "\uאב"]"#;
        assert_eq!(replace_lone_surrogates(json), repaired);
    }
}
