//! The service's life: listening, building the networks, and shutting down.

use super::service::Service;
use super::settings::Settings;
use super::threads::ConnectionThreads;
use super::{connection, log, routes};
use crate::failure::Failure;
use axum::Router;
use semorph_core::morphology::{Analyzer, LanguageSource};
use std::io;
use std::time::{Duration, Instant};
use tokio::net::TcpListener;
use tokio::runtime::Builder;
use tokio::sync::watch;
use tokio::time::{sleep, timeout};

/// Accepting fails when file descriptors run out, and they take a moment to come back.
const ACCEPT_PAUSE: Duration = Duration::from_millis(100);

pub fn serve(settings: Settings) -> Result<(), Failure> {
    let sources: Vec<LanguageSource> =
        settings.languages.sources_of(&settings.codes)?.into_iter().map(|source| source.texts).collect();
    let _log = log::start(settings.log_level)?;
    let threads =
        settings.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from);
    let cannot_start = |error| Failure::about("cannot start threads", error);
    let main = Builder::new_current_thread().enable_all().build().map_err(cannot_start)?;
    let connections = ConnectionThreads::start(threads).map_err(cannot_start)?;
    let workers = Builder::new_multi_thread()
        .worker_threads(threads)
        .thread_name("semorph-work")
        .enable_all()
        .build()
        .map_err(cannot_start)?;
    let service = Service::leak(settings.limits, settings.address.path_prefix.clone(), workers.handle().clone());
    let outcome = main.block_on(run(service, &settings, sources, connections));
    main.shutdown_background();
    workers.shutdown_background();
    outcome
}

async fn run(
    service: &'static Service,
    settings: &Settings,
    sources: Vec<LanguageSource>,
    threads: ConnectionThreads,
) -> Result<(), Failure> {
    let mut signals = Signals::new().map_err(|error| Failure::about("cannot watch for signals", error))?;
    let address = &settings.address.listen;
    let cannot_listen = |error| Failure::about(format_args!("cannot listen on {address} (see --listen)"), error);
    let listener = TcpListener::bind(address).await.map_err(cannot_listen)?;
    tracing::info!(address = %listener.local_addr().map_err(cannot_listen)?, version = env!("CARGO_PKG_VERSION"), "listening");

    // Each connection holds a receiver, so the sender also tells when the last one has ended.
    let (closing, _) = watch::channel(false);
    let router = routes::router(service, &settings.cors_origins);
    let accepting = tokio::spawn(accept(listener, threads, service, router, closing.clone()));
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

async fn accept(
    listener: TcpListener,
    threads: ConnectionThreads,
    service: &'static Service,
    router: Router,
    closing: watch::Sender<bool>,
) {
    loop {
        match listener.accept().await.and_then(|(stream, _)| stream.into_std()) {
            Ok(stream) => threads.spawn(connection::serve(stream, service, router.clone(), closing.subscribe())),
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
