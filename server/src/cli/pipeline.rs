//! Runs chunks through several threads and prints their results in order.
//!
//! A thread that is done early leaves its result in a queue and goes on. Whoever finishes the next chunk prints.

use super::chunks::{Chunk, Chunker};
use super::print;
use super::progress::Progress;
use crate::failure::Failure;
use crate::output::Output;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;

/// With more than this unprinted, no thread takes a new chunk. Each thread may come to keep as much in buffers.
const MAX_QUEUED_BYTES: usize = 2 << 20;

struct Reader {
    chunker: Chunker<'static>,
    /// Held back until the chunks before it are printed.
    failure: Option<Failure>,
}

struct Done {
    out: Output,
    bytes_read: u64,
    thread: usize,
}

#[derive(Default)]
struct Queue {
    /// By the chunks' numbers.
    done: BTreeMap<usize, Done>,
    bytes: usize,
    /// It moves on only after its chunk is printed, so one thread prints at a time.
    next_chunk: usize,
    /// Each thread gets its own buffers back, which its core's cache may still hold.
    spare: Vec<Vec<Output>>,
    progress: Option<Progress>,
}

struct Shared {
    reader: Mutex<Reader>,
    queue: Mutex<Queue>,
    has_room: Condvar,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives each job a thread.
pub fn run<Job>(chunker: Chunker<'static>, jobs: Vec<Job>, progress: Option<Progress>) -> Result<(), Failure>
where
    Job: FnMut(&Chunk, &mut Output) + Send + 'static,
{
    let shared = Arc::new(Shared {
        reader: Mutex::new(Reader { chunker, failure: None }),
        queue: Mutex::new(Queue { spare: jobs.iter().map(|_| Vec::new()).collect(), progress, ..Queue::default() }),
        has_room: Condvar::new(),
    });
    let (sender, outcomes) = mpsc::channel();
    for (thread, job) in jobs.into_iter().enumerate() {
        let (shared, sender) = (shared.clone(), sender.clone());
        let spawned = thread::Builder::new().spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&shared, thread, job)));
            let _ = sender
                .send(outcome.unwrap_or_else(|_| Err(Failure::Failed("an internal error stopped the work".into()))));
        });
        spawned.map_err(|error| Failure::about("cannot start a thread", error))?;
    }
    drop(sender);
    // The threads are not joined: after a failure, one may wait for input that never comes.
    let outcome = outcomes.iter().collect::<Result<(), Failure>>();
    lock(&shared.queue).progress = None;
    outcome?;
    lock(&shared.reader).failure.take().map_or(Ok(()), Err)
}

fn work(shared: &Shared, thread: usize, mut job: impl FnMut(&Chunk, &mut Output)) -> Result<(), Failure> {
    let (mut chunk, mut out) = (Chunk::default(), Output::default());
    while read(&mut lock(&shared.reader), &mut chunk) {
        out.clear();
        job(&chunk, &mut out);
        let mut queue = lock(&shared.queue);
        queue.bytes += out.len();
        queue.done.insert(chunk.number, Done { out, bytes_read: chunk.bytes_read, thread });
        let waiting = shared.has_room.wait_while(print_due(shared, queue)?, |queue| queue.bytes > MAX_QUEUED_BYTES);
        out = waiting.unwrap_or_else(PoisonError::into_inner).spare[thread].pop().unwrap_or_default();
    }
    Ok(())
}

fn print_due<'a>(shared: &'a Shared, mut queue: MutexGuard<'a, Queue>) -> Result<MutexGuard<'a, Queue>, Failure> {
    loop {
        let number = queue.next_chunk;
        let Some(Done { out, bytes_read, thread }) = queue.done.remove(&number) else { return Ok(queue) };
        drop(queue);
        print(&*out)?;
        queue = lock(&shared.queue);
        if queue.bytes > MAX_QUEUED_BYTES {
            shared.has_room.notify_all();
        }
        queue.bytes -= out.len();
        queue.next_chunk += 1;
        queue.spare[thread].push(out);
        if let Some(progress) = &mut queue.progress {
            progress.show(bytes_read);
        }
    }
}

fn read(reader: &mut Reader, chunk: &mut Chunk) -> bool {
    reader.failure.is_none()
        && reader.chunker.next(chunk).unwrap_or_else(|failure| {
            reader.failure = Some(failure);
            false
        })
}
