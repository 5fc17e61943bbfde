//! Serves one connection, and ends it when its client stalls.
//!
//! hyper has one timer for both an idle connection and slow headers, none for a client that stops reading,
//! and no body in its own refusals. So the socket is wrapped, to see what the connection is waiting for.

use super::observe;
use super::problem::{Code, MEDIA_TYPE, Problem};
use super::service::Service;
use super::settings::Limits;
use axum::Router;
use axum::body::Body;
use axum::http::Request;
use futures_util::FutureExt;
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper_util::rt::TokioIo;
use std::convert::Infallible;
use std::io::{self, IoSlice};
use std::pin::{Pin, pin};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll};
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, ReadBuf};
use tokio::net::TcpStream;
use tokio::sync::watch;
use tokio::time::{Instant, sleep_until, timeout};

const MAX_HEADER_BYTES: usize = 64 * 1024;
/// After its last answer, a connection is read until it has been quiet for this long,
const LINGER_QUIET: Duration = Duration::from_millis(250);
/// but for no longer than this.
const LINGER_LIMIT: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Idle,
    ReadingHeaders,
    Serving,
}

struct State {
    phase: Phase,
    since: Instant,
    /// Since when the client has taken nothing that we want to send.
    blocked_since: Option<Instant>,
}

#[derive(Clone)]
struct Activity(Arc<Mutex<State>>);

impl Activity {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn enter(&self, phase: Phase) {
        let mut state = self.state();
        (state.phase, state.since) = (phase, Instant::now());
    }

    fn deadline(&self, limits: &Limits) -> Option<Instant> {
        let state = self.state();
        match (state.blocked_since, state.phase) {
            (Some(since), _) => Some(since + limits.send_timeout.duration()),
            (None, Phase::Idle) => Some(state.since + limits.idle_timeout.duration()),
            (None, Phase::ReadingHeaders) => Some(state.since + limits.header_timeout.duration()),
            (None, Phase::Serving) => None,
        }
    }

    /// Ends when a deadline has passed. Waking rarely to look is cheaper than a timer for each request.
    async fn stall(&self, limits: &Limits) {
        let shortest =
            limits.send_timeout.duration().min(limits.idle_timeout.duration()).min(limits.header_timeout.duration());
        loop {
            let now = Instant::now();
            match self.deadline(limits) {
                Some(deadline) if deadline <= now => return,
                deadline => sleep_until(deadline.unwrap_or(now + shortest).min(now + shortest)).await,
            }
        }
    }
}

/// Marks the connection as serving for as long as it lives.
struct Serving(Activity);

impl Drop for Serving {
    fn drop(&mut self) {
        self.0.enter(Phase::Idle);
    }
}

pub async fn serve(
    stream: std::net::TcpStream,
    service: &'static Service,
    router: Router,
    mut closing: watch::Receiver<bool>,
) {
    let mut stream = match TcpStream::from_std(stream) {
        Ok(stream) => stream,
        Err(error) => return tracing::warn!(%error, "cannot accept a connection"),
    };
    let _ = stream.set_nodelay(true);
    let activity =
        Activity(Arc::new(Mutex::new(State { phase: Phase::Idle, since: Instant::now(), blocked_since: None })));
    let handler = hyper::service::service_fn(|request: Request<Incoming>| {
        activity.enter(Phase::Serving);
        observe::handle(service, router.clone(), request.map(Body::new), Serving(activity.clone()))
            .map(Ok::<_, Infallible>)
    });
    let outcome = {
        let socket = TokioIo::new(Socket { stream: &mut stream, activity: &activity });
        let mut builder = http1::Builder::new();
        builder.header_read_timeout(None).max_buf_size(MAX_HEADER_BYTES);
        let mut connection = pin!(builder.serve_connection(socket, handler));
        let mut stall = pin!(activity.stall(&service.limits));
        let mut closed = pin!(closing.changed().fuse());
        loop {
            tokio::select! {
                biased;
                outcome = &mut connection => break Some(outcome),
                () = &mut stall => break None,
                _ = &mut closed => connection.as_mut().graceful_shutdown(),
            }
        }
    };
    let refusal = match outcome {
        Some(Ok(())) => None,
        Some(Err(error)) if error.is_parse_too_large() => Some(Problem::new(
            Code::HeadersTooLarge,
            format!("a request may have 100 headers, of {MAX_HEADER_BYTES} bytes in all"),
        )),
        Some(Err(error)) if error.is_parse() => {
            Some(Problem::new(Code::MalformedRequest, format!("this is not HTTP/1.1: {error}")))
        }
        None if matches!(*activity.state(), State { phase: Phase::ReadingHeaders, blocked_since: None, .. }) => {
            Some(Problem::new(
                Code::RequestTimeout,
                format!("the headers must arrive within {}", service.limits.header_timeout),
            ))
        }
        Some(Err(_)) | None => return,
    };
    if let Some(problem) = &refusal {
        let status = problem.code.status().as_u16();
        service.metrics.count_request("other", status, activity.state().since.elapsed());
        tracing::info!(status, "refused a connection");
    }
    let _ = timeout(LINGER_LIMIT, close(stream, refusal)).await;
}

/// Closing a socket with unread bytes resets it, and a client that is still sending would lose its answer.
async fn close(mut stream: TcpStream, refusal: Option<Problem>) -> io::Result<()> {
    if let Some(problem) = refusal {
        let (status, body) = (problem.code.status(), problem.to_json());
        let head = format!(
            "HTTP/1.1 {status}\r\ncontent-type: {MEDIA_TYPE}\r\ncontent-length: {}\r\nconnection: close\r\n\r\n",
            body.len()
        );
        stream.write_all((head + &body).as_bytes()).await?;
    }
    stream.shutdown().await?;
    let mut discarded = vec![0; 16 * 1024];
    while timeout(LINGER_QUIET, stream.read(&mut discarded)).await?? > 0 {}
    Ok(())
}

struct Socket<'a> {
    stream: &'a mut TcpStream,
    activity: &'a Activity,
}

impl AsyncRead for Socket<'_> {
    fn poll_read(mut self: Pin<&mut Self>, context: &mut Context, buffer: &mut ReadBuf) -> Poll<io::Result<()>> {
        let filled = buffer.filled().len();
        let polled = Pin::new(&mut self.stream).poll_read(context, buffer);
        if buffer.filled().len() > filled && self.activity.state().phase == Phase::Idle {
            self.activity.enter(Phase::ReadingHeaders);
        }
        polled
    }
}

impl AsyncWrite for Socket<'_> {
    fn poll_write(self: Pin<&mut Self>, context: &mut Context, bytes: &[u8]) -> Poll<io::Result<usize>> {
        self.poll_write_vectored(context, &[IoSlice::new(bytes)])
    }

    fn poll_write_vectored(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        slices: &[IoSlice],
    ) -> Poll<io::Result<usize>> {
        if let [only] = slices
            && is_bare_refusal(only)
        {
            return Poll::Ready(Ok(only.len()));
        }
        let polled = Pin::new(&mut self.stream).poll_write_vectored(context, slices);
        let mut state = self.activity.state();
        state.blocked_since = polled.is_pending().then(|| state.blocked_since.unwrap_or_else(Instant::now));
        polled
    }

    fn is_write_vectored(&self) -> bool {
        true
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    /// Left to `close`, which may have a refusal to send first.
    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}

/// Whether this is hyper's own answer to a request that it can't parse. Each of ours has a request id.
fn is_bare_refusal(head: &[u8]) -> bool {
    let id = observe::REQUEST_ID;
    head.starts_with(b"HTTP/1.1 4") && !String::from_utf8_lossy(head).contains(id.as_str())
}
