//! The threads that serve connections.
//!
//! A connection stays on one thread. A one-word request is shorter than the wake-up that would hand it to another,
//! and long requests go to the workers anyway.

use std::io;
use std::sync::Arc;
use tokio::runtime::{Builder, Handle};

struct Thread {
    runtime: Handle,
    /// Each of its connections holds a clone.
    load: Arc<()>,
}

/// They run until the process ends.
pub struct ConnectionThreads(Vec<Thread>);

impl ConnectionThreads {
    pub fn start(count: usize) -> io::Result<ConnectionThreads> {
        let start = |_| {
            let runtime = Builder::new_current_thread().enable_all().build()?;
            let thread = Thread { runtime: runtime.handle().clone(), load: Arc::default() };
            let run = move || runtime.block_on(std::future::pending::<()>());
            std::thread::Builder::new().name("semorph-http".into()).spawn(run).map(|_| thread)
        };
        (0..count).map(start).collect::<Result<_, _>>().map(ConnectionThreads)
    }

    /// Runs it on the thread that has the fewest.
    pub fn spawn(&self, connection: impl Future<Output = ()> + Send + 'static) {
        if let Some(thread) = self.0.iter().min_by_key(|thread| Arc::strong_count(&thread.load)) {
            let counted = thread.load.clone();
            thread.runtime.spawn(async move {
                connection.await;
                drop(counted);
            });
        }
    }
}
