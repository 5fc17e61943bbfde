//! The log: JSON Lines on standard error, written by a thread of its own.
//!
//! `tracing-appender` wakes its thread for every line, which costs more than analyzing a word. Here lines gather
//! while the thread pauses, and leave in one write.

use super::settings::LogLevel;
use crate::failure::Failure;
use crate::output::Output;
use crate::output::json::push_string;
use std::cell::RefCell;
use std::fmt::Debug;
use std::io::{self, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use tracing::field::{Field, Visit};
use tracing::level_filters::LevelFilter;
use tracing::{Event, Subscriber};
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::time::{FormatTime, SystemTime};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};
use tracing_subscriber::util::SubscriberInitExt;

/// When the log's reader is this far behind, lines are dropped and requests go on.
const BACKLOG_BYTES: usize = 2 << 20;
const PAUSE: Duration = Duration::from_millis(10);
/// How long the last lines may hold up the process's end.
const LAST_WRITE: Duration = Duration::from_secs(1);

#[derive(Default)]
struct Backlog {
    lines: Vec<u8>,
    dropped: usize,
    is_writing: bool,
}

#[derive(Default)]
struct Log {
    backlog: Mutex<Backlog>,
    changed: Condvar,
}

/// Waits for the last lines when it is dropped.
pub struct LogGuard(Arc<Log>);

pub fn start(level: LogLevel) -> Result<LogGuard, Failure> {
    let log = Arc::new(Log::default());
    let writing = log.clone();
    let spawned = std::thread::Builder::new().name("semorph-log".into()).spawn(move || writing.write_forever());
    spawned.map_err(|error| Failure::about("cannot start a thread", error))?;
    tracing_subscriber::registry().with(LevelFilter::from(level)).with(JsonLines(log.clone())).init();
    // A panic's message can quote a user's text, so only its place is logged.
    std::panic::set_hook(Box::new(|panic| tracing::error!(place = panic.location().map(ToString::to_string), "panic")));
    Ok(LogGuard(log))
}

impl Log {
    fn backlog(&self) -> MutexGuard<'_, Backlog> {
        self.backlog.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, line: &[u8]) {
        let mut backlog = self.backlog();
        if backlog.lines.len() > BACKLOG_BYTES {
            backlog.dropped += 1;
            return;
        }
        backlog.lines.extend_from_slice(line);
        if !std::mem::replace(&mut backlog.is_writing, true) {
            self.changed.notify_all();
        }
    }

    fn write_forever(&self) {
        let mut lines = Vec::new();
        loop {
            let mut backlog = self.backlog();
            while backlog.lines.is_empty() {
                backlog.is_writing = false;
                self.changed.notify_all();
                backlog = self.changed.wait(backlog).unwrap_or_else(PoisonError::into_inner);
            }
            std::mem::swap(&mut lines, &mut backlog.lines);
            let dropped = std::mem::take(&mut backlog.dropped);
            drop(backlog);
            if dropped > 0 {
                tracing::warn!(lines = dropped, "the log's reader fell behind, and lines were dropped");
            }
            let _ = io::stderr().write_all(&lines);
            lines.clear();
            std::thread::sleep(PAUSE);
        }
    }
}

impl Drop for LogGuard {
    fn drop(&mut self) {
        drop(self.0.changed.wait_timeout_while(self.0.backlog(), LAST_WRITE, |backlog| backlog.is_writing));
    }
}

struct JsonLines(Arc<Log>);

impl<S: Subscriber> Layer<S> for JsonLines {
    fn on_event(&self, event: &Event, _: Context<S>) {
        thread_local!(static SPARE: RefCell<Output> = RefCell::default());
        let mut line = SPARE.try_with(RefCell::take).unwrap_or_default();
        line.push_str("{\"timestamp\":\"");
        let _ = SystemTime.format_time(&mut Writer::new(&mut line));
        line.push_str("\",\"level\":");
        push_string(&mut line, event.metadata().level().as_str());
        event.record(&mut Members(&mut line));
        line.push_str("}\n");
        self.0.add(&line);
        line.clear();
        let _ = SPARE.try_with(|spare| spare.replace(line));
    }
}

struct Members<'a>(&'a mut Output);

impl Members<'_> {
    fn named(&mut self, field: &Field) -> &mut Output {
        [",\"", field.name(), "\":"].iter().for_each(|piece| self.0.push_str(piece));
        self.0
    }
}

impl Visit for Members<'_> {
    fn record_u64(&mut self, field: &Field, value: u64) {
        self.named(field).push_str(itoa::Buffer::new().format(value));
    }

    fn record_str(&mut self, field: &Field, value: &str) {
        push_string(self.named(field), value);
    }

    fn record_debug(&mut self, field: &Field, value: &dyn Debug) {
        self.record_str(field, &format!("{value:?}"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_stays_a_string_of_one_line() {
        let log = Arc::new(Log::default());
        tracing::subscriber::with_default(tracing_subscriber::registry().with(JsonLines(log.clone())), || {
            tracing::warn!(id = "\"}\n\\", error = %"a\tb", count = 3u16, "שלום");
        });
        let text = String::from_utf8(log.backlog().lines.clone()).unwrap();
        let mut line: serde_json::Map<_, _> = serde_json::from_str(&text).unwrap();
        assert_eq!(text.lines().count(), 1);
        assert!(line.remove("timestamp").unwrap().as_str().unwrap().ends_with('Z'));
        let expected =
            serde_json::json!({"level": "WARN", "message": "שלום", "id": "\"}\n\\", "error": "a\tb", "count": 3});
        assert_eq!(Some(&line), expected.as_object());
    }

    #[test]
    fn a_stalled_reader_costs_lines_and_bounded_memory() {
        let (log, line) = (Log::default(), [b'x'; 1000]);
        (0..10_000).for_each(|_| log.add(&line));
        let backlog = log.backlog();
        assert!(backlog.lines.len() <= BACKLOG_BYTES + line.len());
        assert_eq!(backlog.lines.len() / line.len() + backlog.dropped, 10_000);
    }
}
