//! One line on standard error that tells how far a long job has come.

use std::io::{self, Write};
use std::time::{Duration, Instant};

const QUIET_START: Duration = Duration::from_secs(1);
const INTERVAL: Duration = Duration::from_millis(200);
const CLEAR_LINE: &str = "\r\x1b[K";

pub struct Progress {
    total_bytes: Option<u64>,
    started: Instant,
    last_shown: Option<Instant>,
}

impl Progress {
    pub fn new(total_bytes: Option<u64>) -> Progress {
        Progress { total_bytes, started: Instant::now(), last_shown: None }
    }

    pub fn show(&mut self, bytes: u64) {
        let elapsed = self.started.elapsed();
        if elapsed >= QUIET_START && self.last_shown.is_none_or(|shown| shown.elapsed() >= INTERVAL) {
            self.last_shown = Some(Instant::now());
            let _ = write!(io::stderr(), "{CLEAR_LINE}{}", describe(bytes, self.total_bytes, elapsed));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.last_shown.is_some() {
            let _ = write!(io::stderr(), "{CLEAR_LINE}");
        }
    }
}

fn describe(bytes: u64, total_bytes: Option<u64>, elapsed: Duration) -> String {
    let done = bytes as f64 / 1e6;
    let rate = done / elapsed.as_secs_f64();
    match total_bytes.map(|total| total.max(bytes) as f64 / 1e6) {
        Some(total) => {
            format!("{done:.1} of {total:.1} MB ({:.0}%), {:.0} s left", 100.0 * done / total, (total - done) / rate)
        }
        None => format!("{done:.1} MB, {rate:.1} MB/s"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_is_told_when_the_size_is_known() {
        let elapsed = Duration::from_secs(2);
        assert_eq!(describe(10_000_000, Some(40_000_000), elapsed), "10.0 of 40.0 MB (25%), 6 s left");
        assert_eq!(describe(10_000_000, None, elapsed), "10.0 MB, 5.0 MB/s");
    }
}
