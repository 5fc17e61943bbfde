//! What all requests share.

use super::metrics::Metrics;
use super::problem::{Code, Problem};
use super::settings::Limits;
use semorph_core::morphology::Analyzer;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use tokio::runtime::Handle;
use tokio::sync::{Semaphore, SemaphorePermit};

/// It lives as long as the process, so requests and readings borrow from it freely.
pub struct Service {
    pub limits: Limits,
    pub path_prefix: String,
    pub metrics: Metrics,
    /// The threads for large requests, apart from those that serve connections.
    pub workers: Handle,
    analyzer: OnceLock<Analyzer>,
    is_draining: AtomicBool,
    places: Semaphore,
}

impl Service {
    pub fn leak(limits: Limits, path_prefix: String, workers: Handle) -> &'static Service {
        Box::leak(Box::new(Service {
            limits,
            path_prefix,
            metrics: Metrics::new(),
            workers,
            analyzer: OnceLock::new(),
            is_draining: AtomicBool::new(false),
            places: Semaphore::new(limits.max_in_flight),
        }))
    }

    pub fn set_analyzer(&self, analyzer: Analyzer) {
        let _ = self.analyzer.set(analyzer);
    }

    pub fn analyzer(&self) -> Result<&Analyzer, Problem> {
        self.analyzer.get().ok_or_else(|| Problem::new(Code::NotReady, "the networks are still being built"))
    }

    pub fn start_draining(&self) {
        self.is_draining.store(true, Ordering::Relaxed);
    }

    pub fn readiness(&self) -> Result<(), Problem> {
        if self.is_draining.load(Ordering::Relaxed) {
            return Err(Problem::new(Code::Draining, "the service is shutting down"));
        }
        self.analyzer().map(drop)
    }

    /// A place for one request. When there is none, refusing at once lets a gateway try another replica.
    pub fn admit(&self) -> Result<SemaphorePermit<'_>, Problem> {
        let full = |_| {
            Problem::new(
                Code::Overloaded,
                format!("{} requests are in flight, which is the limit", self.limits.max_in_flight),
            )
        };
        self.places.try_acquire().map_err(full)
    }

    pub fn in_flight(&self) -> usize {
        self.limits.max_in_flight - self.places.available_permits()
    }
}
