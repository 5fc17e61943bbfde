//! Every setting of the service, each a flag and a variable.

use crate::languages::LanguageArgs;
use crate::output::MAX_WORD_CHARS;
use axum::http::HeaderValue;
use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use semorph_core::morphology::AnalyzeOptions;
use serde::Serialize;
use std::time::Duration;
use tracing::level_filters::LevelFilter;
use utoipa::ToSchema;

const DAY_SECONDS: f64 = 86_400.0;

#[derive(Args)]
pub struct Settings {
    #[command(flatten)]
    pub address: Address,
    #[command(flatten)]
    pub languages: LanguageArgs,
    /// Serve only this language, such as he or ar; may be repeated [default: all]
    #[arg(long = "lang", env = "SEMORPH_LANG", value_name = "CODE", value_delimiter = ',')]
    pub codes: Vec<String>,
    /// Threads for connections, and as many again for large requests [default: one a core]
    #[arg(long, env = "SEMORPH_THREADS", value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Let pages from this origin call the service, or from any with *; may be repeated
    #[arg(long = "cors-origin", env = "SEMORPH_CORS_ORIGIN", value_name = "ORIGIN", value_delimiter = ',', value_parser = parse_origin)]
    pub cors_origins: Vec<HeaderValue>,
    /// The least level to log; each request is a line at info
    #[arg(long, env = "SEMORPH_LOG_LEVEL", value_name = "LEVEL", value_enum, default_value_t)]
    pub log_level: LogLevel,
    /// After SIGTERM, go on serving for so long while /ready fails
    #[arg(long, env = "SEMORPH_DRAIN_DELAY", value_name = "SECONDS", default_value = "1", value_parser = parse_delay)]
    pub drain_delay: Seconds,
    /// Then wait at most so long for open requests
    #[arg(long, env = "SEMORPH_SHUTDOWN_TIMEOUT", value_name = "SECONDS", default_value = "25", value_parser = parse_delay)]
    pub shutdown_timeout: Seconds,
    #[command(flatten, next_help_heading = "Limits")]
    pub limits: Limits,
}

#[derive(Args)]
pub struct Address {
    /// The service's address; port 0 takes a free port, which the log names
    #[arg(long, env = "SEMORPH_LISTEN", value_name = "HOST:PORT", default_value = "127.0.0.1:8080", value_parser = parse_listen)]
    pub listen: String,
    /// The path that every route starts with, such as /morphology
    #[arg(long, env = "SEMORPH_PATH_PREFIX", value_name = "PATH", default_value = "", hide_default_value = true, value_parser = parse_prefix)]
    pub path_prefix: String,
}

/// What one request, and all at once, may take.
#[derive(Args, Clone, Copy, Serialize, ToSchema)]
pub struct Limits {
    /// The largest request body, in bytes
    #[arg(long, env = "SEMORPH_MAX_BODY_BYTES", value_name = "N", default_value_t = 1 << 20, value_parser = positive())]
    pub max_body_bytes: usize,
    /// The most words in a batch or a text
    #[arg(long, env = "SEMORPH_MAX_WORDS", value_name = "N", default_value_t = 10_000, value_parser = positive())]
    pub max_words: usize,
    /// The longest word, in characters
    #[arg(long, env = "SEMORPH_MAX_WORD_CHARS", value_name = "N", default_value_t = MAX_WORD_CHARS, value_parser = positive())]
    pub max_word_chars: usize,
    /// The most arcs to try for one word
    #[arg(long, env = "SEMORPH_SEARCH_BUDGET", value_name = "N", default_value_t = AnalyzeOptions::default().search_budget, value_parser = positive())]
    pub search_budget: usize,
    /// The most requests to /analyze and /generate at once
    #[arg(long, env = "SEMORPH_MAX_IN_FLIGHT", value_name = "N", default_value_t = 128, value_parser = positive())]
    pub max_in_flight: usize,
    /// Seconds for a request's headers to arrive, from their first byte
    #[arg(long, env = "SEMORPH_HEADER_TIMEOUT", value_name = "SECONDS", default_value = "10", value_parser = parse_timeout)]
    #[schema(value_type = f64)]
    pub header_timeout: Seconds,
    /// Seconds for a request's body to arrive
    #[arg(long, env = "SEMORPH_BODY_TIMEOUT", value_name = "SECONDS", default_value = "30", value_parser = parse_timeout)]
    #[schema(value_type = f64)]
    pub body_timeout: Seconds,
    /// Seconds that a client may take nothing of its answer
    #[arg(long, env = "SEMORPH_SEND_TIMEOUT", value_name = "SECONDS", default_value = "30", value_parser = parse_timeout)]
    #[schema(value_type = f64)]
    pub send_timeout: Seconds,
    /// Seconds that a connection stays open between requests
    #[arg(long, env = "SEMORPH_IDLE_TIMEOUT", value_name = "SECONDS", default_value = "120", value_parser = parse_timeout)]
    #[schema(value_type = f64)]
    pub idle_timeout: Seconds,
}

#[derive(Clone, Copy, Serialize)]
pub struct Seconds(f64);

impl Seconds {
    pub fn duration(self) -> Duration {
        Duration::from_secs_f64(self.0)
    }
}

impl std::fmt::Display for Seconds {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} s", self.0)
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum LogLevel {
    Off,
    Error,
    Warn,
    #[default]
    Info,
}

impl From<LogLevel> for LevelFilter {
    fn from(level: LogLevel) -> LevelFilter {
        match level {
            LogLevel::Off => LevelFilter::OFF,
            LogLevel::Error => LevelFilter::ERROR,
            LogLevel::Warn => LevelFilter::WARN,
            LogLevel::Info => LevelFilter::INFO,
        }
    }
}

fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=1 << 30)
}

fn parse_delay(text: &str) -> Result<Seconds, String> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=DAY_SECONDS).contains(seconds));
    seconds.map(Seconds).ok_or_else(|| format!("expected seconds up to {DAY_SECONDS}, such as 10 or 0.5"))
}

fn parse_timeout(text: &str) -> Result<Seconds, String> {
    Some(parse_delay(text)?).filter(|seconds| seconds.0 >= 0.01).ok_or_else(|| "expected at least 0.01 seconds".into())
}

fn parse_listen(text: &str) -> Result<String, String> {
    match text.rsplit_once(':') {
        Some((host, port)) if !host.is_empty() && port.parse::<u16>().is_ok() => Ok(text.into()),
        _ => Err("expected a host and a port, such as 127.0.0.1:8080 or [::]:8080".into()),
    }
}

/// Gives `/a/b`, or nothing for the root.
fn parse_prefix(text: &str) -> Result<String, String> {
    let is_plain = |segment: &str| {
        !segment.starts_with('.') && segment.chars().all(|c| c.is_ascii_alphanumeric() || "-_.~".contains(c))
    };
    let segments = text.split('/').filter(|segment| !segment.is_empty());
    let prefix: Option<String> = segments.map(|segment| is_plain(segment).then(|| format!("/{segment}"))).collect();
    prefix.ok_or_else(|| "expected a path of letters, digits and -_.~, such as /morphology/v1".into())
}

fn parse_origin(text: &str) -> Result<HeaderValue, String> {
    let origin = text.trim().trim_end_matches('/').to_ascii_lowercase();
    let is_origin = origin == "*" || origin.split_once("://").is_some_and(|(_, host)| !host.contains(['/', '*']));
    origin
        .parse()
        .ok()
        .filter(|_| is_origin)
        .ok_or_else(|| "expected * or an origin, such as https://app.example.com".into())
}
