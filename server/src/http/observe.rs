//! What happens around every request: its id, its line in the log, its metrics, and the catching of a panic.

use super::problem::Problem;
use super::routes;
use super::service::Service;
use axum::Router;
use axum::body::{Body, Bytes, HttpBody};
use axum::extract::Request;
use axum::http::header::X_CONTENT_TYPE_OPTIONS;
use axum::http::{HeaderName, HeaderValue, Method};
use axum::response::{IntoResponse, Response};
use futures_util::FutureExt;
use http_body::{Frame, SizeHint};
use std::hash::{BuildHasher, RandomState};
use std::panic::AssertUnwindSafe;
use std::pin::Pin;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::task::{Context, Poll};
use std::time::Instant;
use tower::ServiceExt;

pub const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");
const MAX_ID_BYTES: usize = 128;
/// nginx's number for a client that left before its answer began.
const CLIENT_LEFT: u16 = 499;

/// `guard` is dropped when the answer has been handed over in full, or given up.
pub async fn handle<Guard>(
    service: &'static Service,
    router: Router,
    request: Request,
    guard: Guard,
) -> Response<Observed<Guard>> {
    let mut record = Record {
        service,
        id: request.headers().get(REQUEST_ID).filter(|id| is_usable_id(id)).cloned().unwrap_or_else(new_id),
        method: method_name(request.method()),
        route: routes::label(service, request.uri().path()),
        status: CLIENT_LEFT,
        bytes: 0,
        started: Instant::now(),
    };
    let mut response = match AssertUnwindSafe(router.oneshot(request)).catch_unwind().await {
        Ok(Ok(response)) => response,
        Err(_) => Problem::internal().into_response(),
    };
    record.status = response.status().as_u16();
    response.headers_mut().insert(REQUEST_ID, record.id.clone());
    response.headers_mut().insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response.map(|body| Observed { body, record, _guard: guard })
}

fn is_usable_id(id: &HeaderValue) -> bool {
    (1..=MAX_ID_BYTES).contains(&id.len()) && id.as_bytes().iter().all(u8::is_ascii_graphic)
}

/// A count from a random start: unique in this process, and all but surely among replicas.
fn new_id() -> HeaderValue {
    static NEXT: LazyLock<AtomicU64> = LazyLock::new(|| AtomicU64::new(RandomState::new().hash_one(0)));
    let number = NEXT.fetch_add(1, Ordering::Relaxed);
    let digits: [u8; 16] = std::array::from_fn(|place| b"0123456789abcdef"[(number >> (60 - 4 * place)) as usize & 15]);
    HeaderValue::from_bytes(&digits).unwrap_or_else(|_| number.into())
}

fn method_name(method: &Method) -> &'static str {
    ["POST", "GET", "HEAD", "OPTIONS"].into_iter().find(|&name| method == name).unwrap_or("other")
}

/// Reports a request when it is dropped, which also covers a client that leaves.
struct Record {
    service: &'static Service,
    id: HeaderValue,
    method: &'static str,
    route: &'static str,
    status: u16,
    bytes: usize,
    started: Instant,
}

impl Drop for Record {
    fn drop(&mut self) {
        let Record { method, route, status, bytes, .. } = *self;
        let (request_id, duration) = (self.id.to_str().unwrap_or_default(), self.started.elapsed());
        let duration_us = duration.as_micros() as u64;
        self.service.metrics.count_request(route, status, duration);
        if status == 500 {
            tracing::error!(request_id, method, route, status, bytes, duration_us, "request");
        } else {
            tracing::info!(request_id, method, route, status, bytes, duration_us, "request");
        }
    }
}

pub struct Observed<Guard> {
    body: Body,
    record: Record,
    _guard: Guard,
}

impl<Guard: Unpin> HttpBody for Observed<Guard> {
    type Data = Bytes;
    type Error = axum::Error;

    fn poll_frame(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<Option<Result<Frame<Bytes>, axum::Error>>> {
        let polled = Pin::new(&mut self.body).poll_frame(context);
        match &polled {
            Poll::Ready(Some(Ok(frame))) => self.record.bytes += frame.data_ref().map_or(0, Bytes::len),
            Poll::Ready(Some(Err(_))) => self.record.status = 500,
            _ => {}
        }
        polled
    }

    fn is_end_stream(&self) -> bool {
        self.body.is_end_stream()
    }

    fn size_hint(&self) -> SizeHint {
        self.body.size_hint()
    }
}

#[cfg(test)]
mod tests {
    use super::super::settings::Limits;
    use super::*;
    use axum::routing::get;
    use clap::{Args, FromArgMatches};

    #[tokio::test]
    async fn a_panic_costs_one_request() {
        async fn buggy() {
            panic!("a bug in a handler");
        }
        let defaults = Limits::augment_args(clap::Command::new("test")).get_matches_from(["test"]);
        let service = Service::leak(
            Limits::from_arg_matches(&defaults).unwrap(),
            String::new(),
            tokio::runtime::Handle::current(),
        );
        let router = Router::new().route("/buggy", get(buggy)).route("/sound", get(async || ()));
        let call = |path| handle(service, router.clone(), Request::get(path).body(Body::empty()).unwrap(), ());

        let failed = call("/buggy").await;
        assert_eq!(failed.status(), 500);
        assert_eq!(failed.headers()["content-type"], "application/problem+json");
        assert_eq!(call("/sound").await.status(), 200);
    }
}
