//! What Prometheus scrapes. No label holds anything that a client wrote.

use prometheus_client::encoding::{EncodeLabelSet, prometheus_text};
use prometheus_client::metrics::{counter::Counter, family::Family, gauge::Gauge, histogram::Histogram};
use prometheus_client::registry::Registry;
use std::time::Duration;

/// From one word, which takes microseconds, to the largest text for a slow client.
const DURATION_BUCKETS: [f64; 11] = [0.0001, 0.00025, 0.001, 0.0025, 0.01, 0.025, 0.1, 0.25, 1.0, 2.5, 10.0];

#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Route {
    route: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Outcome {
    route: &'static str,
    status: u16,
}

pub struct Metrics {
    registry: Registry,
    requests: Family<Outcome, Counter>,
    durations: Family<Route, Histogram>,
    words: Counter,
    in_flight: Gauge,
    ready: Gauge,
}

impl Metrics {
    pub fn new() -> Metrics {
        let mut metrics = Metrics {
            registry: Registry::with_prefix("semorph"),
            requests: Family::default(),
            durations: Family::new_with_constructor(|| Histogram::new(DURATION_BUCKETS)),
            words: Counter::default(),
            in_flight: Gauge::default(),
            ready: Gauge::default(),
        };
        let registry = &mut metrics.registry;
        registry.register("requests", "Requests that have ended", metrics.requests.clone());
        registry.register(
            "request_duration_seconds",
            "From a request's headers to its answer's end",
            metrics.durations.clone(),
        );
        registry.register("words", "Words accepted for analysis", metrics.words.clone());
        registry.register("requests_in_flight", "Open requests to /analyze and /generate", metrics.in_flight.clone());
        registry.register("ready", "1 while /ready succeeds", metrics.ready.clone());
        metrics
    }

    pub fn count_request(&self, route: &'static str, status: u16, duration: Duration) {
        self.requests.get_or_create(&Outcome { route, status }).inc();
        self.durations.get_or_create(&Route { route }).observe(duration.as_secs_f64());
    }

    pub fn count_words(&self, count: usize) {
        self.words.inc_by(count as u64);
    }

    pub fn encode(&self, in_flight: usize, is_ready: bool) -> String {
        self.in_flight.set(in_flight as i64);
        self.ready.set(is_ready.into());
        let mut text = String::new();
        let _ = prometheus_text::encode(&mut text, &self.registry);
        text
    }
}
