//! Runs a large request on the worker threads and streams its answer.
//!
//! A job is a future, so that one with a slow client holds no thread, and jobs take turns between words.

use super::body::respond_json;
use super::problem::Problem;
use crate::output::Output;
use axum::body::Body;
use axum::response::Response;
use futures_util::stream;
use std::time::{Duration, Instant};
use tokio::runtime::Handle;
use tokio::sync::mpsc;

const PIECE_BYTES: usize = 64 * 1024;
/// How long a job works before the others get their turn.
const TURN: Duration = Duration::from_millis(1);
/// Reading the clock costs a tenth of a word.
const ITEMS_BETWEEN_CLOCKS: usize = 8;

enum Piece {
    More(Vec<u8>),
    Last(Vec<u8>),
}

/// Where a job writes an answer that is one JSON object with one list.
pub struct Answer {
    out: Output,
    item_count: usize,
    turn_started: Instant,
    sender: mpsc::Sender<Result<Piece, Problem>>,
}

impl Answer {
    pub fn start_list(&mut self, name: &str) {
        ["{\"", name, "\":["].iter().for_each(|piece| self.out.push_str(piece));
    }

    pub async fn item(&mut self, write: impl FnOnce(&mut Output)) {
        if self.item_count > 0 {
            self.out.push(b',');
        }
        self.item_count += 1;
        write(&mut self.out);
        if self.out.len() >= PIECE_BYTES {
            let piece = std::mem::replace(&mut self.out, Output::with_capacity(PIECE_BYTES + PIECE_BYTES / 4));
            let _ = self.sender.send(Ok(Piece::More(piece.into_bytes()))).await;
        }
        if self.item_count.is_multiple_of(ITEMS_BETWEEN_CLOCKS) && self.turn_started.elapsed() > TURN {
            tokio::task::yield_now().await;
            self.turn_started = Instant::now();
        }
    }

    /// `members` follow the list, each after a comma.
    pub fn end_list(&mut self, members: &str) {
        ["]", members, "}"].iter().for_each(|piece| self.out.push_str(piece));
    }

    /// For an answer that is no list.
    pub fn set_whole(&mut self, json: Output) {
        self.out = json;
    }
}

/// The job must fail, if at all, before it writes. It is dropped at its next pause once the client has left.
pub async fn run<Job>(workers: &Handle, job: impl FnOnce(Answer) -> Job + Send + 'static) -> Result<Response, Problem>
where
    Job: Future<Output = Result<Answer, Problem>> + Send,
{
    let (sender, mut receiver) = mpsc::channel(1);
    workers.spawn(async move {
        let answer = Answer { out: Output::default(), item_count: 0, turn_started: Instant::now(), sender: sender.clone() };
        tokio::select! {
            biased;
            () = sender.closed() => {}
            outcome = job(answer) => drop(sender.send(outcome.map(|answer| Piece::Last(answer.out.into_bytes()))).await),
        }
    });
    // Only a panic closes the channel before the last piece.
    let first = match receiver.recv().await.ok_or_else(Problem::internal)?? {
        Piece::Last(whole) => return Ok(respond_json(whole)),
        Piece::More(first) => first,
    };
    let (mut first, mut has_ended) = (Some(first), false);
    let pieces = stream::poll_fn(move |context| {
        if first.is_some() || has_ended {
            return first.take().map(Ok).into();
        }
        receiver.poll_recv(context).map(|piece| {
            has_ended = !matches!(piece, Some(Ok(Piece::More(_))));
            match piece {
                Some(Ok(Piece::More(text) | Piece::Last(text))) => Some(Ok(text)),
                // The status has been sent, so a broken connection is the only way left to say so.
                _ => Some(Err(std::io::Error::other("the answer broke off"))),
            }
        })
    });
    Ok(respond_json(Body::from_stream(pieces)))
}

#[cfg(test)]
mod tests {
    use super::super::problem::Code;
    use super::*;

    async fn endless(mut answer: Answer, panics_at: Option<usize>) -> Result<Answer, Problem> {
        while Some(answer.item_count) != panics_at {
            answer.item(|out| out.push_str(&"0".repeat(1000))).await;
        }
        panic!("a bug in a job");
    }

    #[tokio::test]
    async fn a_panic_before_the_answer_is_a_problem_document() {
        let outcome = run(&Handle::current(), |answer| endless(answer, Some(0))).await;
        assert_eq!(outcome.unwrap_err().code, Code::InternalError);
    }

    #[tokio::test]
    async fn a_panic_in_the_middle_of_the_answer_breaks_it_off() {
        let response = run(&Handle::current(), |answer| endless(answer, Some(500))).await.unwrap();
        assert!(axum::body::to_bytes(response.into_body(), usize::MAX).await.is_err());
    }

    #[tokio::test]
    async fn a_job_ends_when_its_client_leaves() {
        let (held, released) = tokio::sync::oneshot::channel::<()>();
        let job = |answer| async move {
            let _held = held;
            endless(answer, None).await
        };
        drop(run(&Handle::current(), job).await.unwrap());
        assert!(released.await.is_err());
    }
}
