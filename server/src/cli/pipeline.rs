//! Runs chunks through several threads and prints their results in order.
//!
//! Each thread reads a chunk, works on it and waits for its turn to print, so memory holds one chunk a thread.

use super::chunks::{Chunk, Chunker};
use super::print;
use super::progress::Progress;
use crate::failure::Failure;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;

struct Reader {
    chunker: Chunker<'static>,
    /// Held back until the chunks before it are printed.
    failure: Option<Failure>,
}

struct Turn {
    next_chunk: usize,
    progress: Option<Progress>,
}

struct Shared {
    reader: Mutex<Reader>,
    turn: Mutex<Turn>,
    turn_changed: Condvar,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives each job a thread.
pub fn run<Job>(chunker: Chunker<'static>, jobs: Vec<Job>, progress: Option<Progress>) -> Result<(), Failure>
where
    Job: FnMut(&Chunk, &mut String) + Send + 'static,
{
    let shared = Arc::new(Shared {
        reader: Mutex::new(Reader { chunker, failure: None }),
        turn: Mutex::new(Turn { next_chunk: 0, progress }),
        turn_changed: Condvar::new(),
    });
    let (sender, outcomes) = mpsc::channel();
    for job in jobs {
        let (shared, sender) = (shared.clone(), sender.clone());
        let spawned = thread::Builder::new().spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&shared, job)));
            let _ = sender
                .send(outcome.unwrap_or_else(|_| Err(Failure::Failed("an internal error stopped the work".into()))));
        });
        spawned.map_err(|error| Failure::about("cannot start a thread", error))?;
    }
    drop(sender);
    // The threads are not joined: after a failure, one may wait for input that never comes.
    let outcome = outcomes.iter().collect::<Result<(), Failure>>();
    lock(&shared.turn).progress = None;
    outcome?;
    lock(&shared.reader).failure.take().map_or(Ok(()), Err)
}

fn work(shared: &Shared, mut job: impl FnMut(&Chunk, &mut String)) -> Result<(), Failure> {
    let (mut chunk, mut out) = (Chunk::default(), String::new());
    while read(&mut lock(&shared.reader), &mut chunk) {
        out.clear();
        job(&chunk, &mut out);
        let waiting = shared.turn_changed.wait_while(lock(&shared.turn), |turn| turn.next_chunk != chunk.number);
        let mut turn = waiting.unwrap_or_else(PoisonError::into_inner);
        print(&out)?;
        turn.next_chunk += 1;
        if let Some(progress) = &mut turn.progress {
            progress.show(chunk.bytes_read);
        }
        drop(turn);
        shared.turn_changed.notify_all();
    }
    Ok(())
}

fn read(reader: &mut Reader, chunk: &mut Chunk) -> bool {
    reader.failure.is_none()
        && reader.chunker.next(chunk).unwrap_or_else(|failure| {
            reader.failure = Some(failure);
            false
        })
}
