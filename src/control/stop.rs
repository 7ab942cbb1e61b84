//! Ending a computation early.
//!
//! A stop unwinds the stack, through rayon too, up to the nearest [`catch`]. Engine functions
//! therefore return `Result` for mathematical failures only, and arithmetic stays infallible.
//! A cache must be written in one step, after the work that fills it.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

/// Why a computation ended without a result.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Stop {
    #[error("interrupted")]
    Interrupted,
    #[error("the time limit of {seconds} s was reached")]
    Time { seconds: f64 },
    #[error("the memory limit of {megabytes} MB was reached")]
    Memory { megabytes: u64 },
    /// The input exceeds a fixed limit, which the message states.
    #[error("{0}")]
    Refused(String),
}

static REQUESTED: AtomicBool = AtomicBool::new(false);
static REASON: Mutex<Stop> = Mutex::new(Stop::Interrupted);

/// Makes every [`poll`] in the process stop, until [`clear`].
pub(super) fn request(reason: Stop) {
    *REASON.lock().unwrap_or_else(|poisoned| poisoned.into_inner()) = reason;
    REQUESTED.store(true, Ordering::Release);
}

/// Asks the running computation to stop, as Ctrl-C does.
pub fn interrupt() {
    request(Stop::Interrupted);
}

/// Withdraws any request to stop, so that the next computation may run.
pub fn clear() {
    REQUESTED.store(false, Ordering::Release);
}

/// Stops here if that was requested. Costs one load; call it at least every few milliseconds.
#[inline]
pub fn poll() {
    if REQUESTED.load(Ordering::Relaxed) {
        stop_as_requested();
    }
}

#[cold]
fn stop_as_requested() -> ! {
    let reason = REASON.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).clone();
    raise(reason)
}

/// Abandons a computation that exceeds a fixed limit. The message states the limit.
#[cold]
pub fn refuse(message: impl Into<String>) -> ! {
    raise(Stop::Refused(message.into()))
}

pub(super) fn raise(stop: Stop) -> ! {
    panic::resume_unwind(Box::new(stop))
}

/// Runs `work` and returns its result, or the reason why it stopped. Panics pass through.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Stop> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast() {
        Ok(stop) => *stop,
        Err(other) => panic::resume_unwind(other),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use rayon::prelude::*;

    #[test]
    fn a_refusal_on_a_worker_thread_reaches_the_caller() {
        let work = |index| {
            if index == 40 {
                refuse("too large");
            }
        };
        let outcome = catch(|| (0..64).into_par_iter().for_each(work));
        assert_eq!(outcome, Err(Stop::Refused("too large".into())));
    }
}
