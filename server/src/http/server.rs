//! The service's life: listening, building the networks, and shutting down.

use super::service::Service;
use super::settings::{LogLevel, Settings};
use super::{connection, routes};
use crate::failure::Failure;
use axum::Router;
use semorph_core::morphology::{Analyzer, LanguageSource};
use std::io;
use std::time::{Duration, Instant};
use tokio::net::TcpListener;
use tokio::runtime::{Builder, Runtime};
use tokio::sync::watch;
use tokio::time::{sleep, timeout};
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};

/// When the log's reader is this many lines behind, lines are dropped and requests go on.
const LOG_BACKLOG: usize = 16_384;
/// Accepting fails when file descriptors run out, and they take a moment to come back.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

pub fn serve(settings: Settings) -> Result<(), Failure> {
    let sources: Vec<LanguageSource> =
        settings.languages.sources_of(&settings.codes)?.into_iter().map(|source| source.texts).collect();
    let _log = start_log(settings.log_level);
    let threads =
        settings.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
    let (connections, workers) = (runtime("semorph-http", threads)?, runtime("semorph-work", threads)?);
    let service = Service::leak(settings.limits, settings.address.path_prefix.clone(), workers.handle().clone());
    let outcome = connections.block_on(run(service, &settings, sources));
    connections.shutdown_background();
    workers.shutdown_background();
    outcome
}

fn runtime(name: &str, threads: usize) -> Result<Runtime, Failure> {
    let built = Builder::new_multi_thread().worker_threads(threads).thread_name(name).enable_all().build();
    built.map_err(|error| Failure::about("cannot start threads", error))
}

fn start_log(level: LogLevel) -> WorkerGuard {
    let (writer, guard) = NonBlockingBuilder::default().buffered_lines_limit(LOG_BACKLOG).finish(io::stderr());
    tracing_subscriber::fmt()
        .json()
        .flatten_event(true)
        .with_target(false)
        .with_max_level(level)
        .with_writer(writer)
        .init();
    // A panic's message can quote a user's text, so only its place is logged.
    std::panic::set_hook(Box::new(|panic| tracing::error!(place = panic.location().map(ToString::to_string), "panic")));
    guard
}

async fn run(service: &'static Service, settings: &Settings, sources: Vec<LanguageSource>) -> Result<(), Failure> {
    let mut signals = Signals::new().map_err(|error| Failure::about("cannot watch for signals", error))?;
    let address = &settings.address.listen;
    let cannot_listen = |error| Failure::about(format_args!("cannot listen on {address} (see --listen)"), error);
    let listener = TcpListener::bind(address).await.map_err(cannot_listen)?;
    tracing::info!(address = %listener.local_addr().map_err(cannot_listen)?, version = env!("CARGO_PKG_VERSION"), "listening");

    // Each connection holds a receiver, so the sender also tells when the last one has ended.
    let (closing, _) = watch::channel(false);
    let accepting =
        tokio::spawn(accept(listener, service, routes::router(service, &settings.cors_origins), closing.clone()));
    let stop = tokio::select! {
        failure = load(service, sources) => return Err(failure),
        stop = signals.next() => stop,
    };

    service.start_draining();
    tracing::info!("draining");
    let drain = async {
        if stop == Stop::Terminate {
            sleep(settings.drain_delay.duration()).await;
        }
        accepting.abort();
        let _ = accepting.await;
        closing.send_replace(true);
        timeout(settings.shutdown_timeout.duration(), closing.closed()).await
    };
    let is_drained = tokio::select! {
        drained = drain => drained.is_ok(),
        _ = signals.next() => false,
    };
    if is_drained {
        tracing::info!("stopped");
    } else {
        tracing::warn!(open_connections = closing.receiver_count(), "stopped early");
    }
    Ok(())
}

/// Builds the networks while `/health` already answers. It returns only if that fails.
async fn load(service: &'static Service, sources: Vec<LanguageSource>) -> Failure {
    let started = Instant::now();
    match tokio::task::spawn_blocking(move || Analyzer::build_warm(&sources)).await {
        Ok(Ok(analyzer)) => service.set_analyzer(analyzer),
        Ok(Err(error)) => return error.into(),
        Err(error) => return Failure::about("cannot build the networks", error),
    }
    tracing::info!(build_ms = started.elapsed().as_millis() as u64, "ready");
    std::future::pending().await
}

async fn accept(listener: TcpListener, service: &'static Service, router: Router, closing: watch::Sender<bool>) {
    loop {
        match listener.accept().await {
            Ok((stream, _)) => {
                drop(tokio::spawn(connection::serve(stream, service, router.clone(), closing.subscribe())))
            }
            Err(error) if error.kind() == io::ErrorKind::ConnectionAborted => {}
            Err(error) => {
                tracing::warn!(%error, "cannot accept a connection");
                sleep(ACCEPT_PAUSE).await;
            }
        }
    }
}

#[derive(PartialEq, Eq)]
enum Stop {
    /// From a supervisor, whose gateway needs a moment to see that `/ready` fails.
    Terminate,
    /// From a person at a terminal.
    Interrupt,
}

struct Signals {
    #[cfg(unix)]
    terminate: tokio::signal::unix::Signal,
}

impl Signals {
    fn new() -> io::Result<Signals> {
        Ok(Signals {
            #[cfg(unix)]
            terminate: tokio::signal::unix::signal(tokio::signal::unix::SignalKind::terminate())?,
        })
    }

    async fn next(&mut self) -> Stop {
        #[cfg(unix)]
        let terminate = self.terminate.recv();
        #[cfg(not(unix))]
        let terminate = std::future::pending::<()>();
        tokio::select! {
            _ = terminate => Stop::Terminate,
            Ok(()) = tokio::signal::ctrl_c() => Stop::Interrupt,
        }
    }
}
