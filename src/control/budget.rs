//! Time and memory limits, watched by a thread so that computations pay nothing for them.

use super::stop::{self, Stop};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

const WATCH_INTERVAL: Duration = Duration::from_millis(2);
const MEGABYTE: u64 = 1 << 20;
/// No single object may be larger than this, with or without a memory limit.
const LARGEST_OBJECT_MEGABYTES: u64 = 16 << 10;

/// The memory limit in force, or `u64::MAX`.
static MEGABYTES: AtomicU64 = AtomicU64::new(u64::MAX);

/// Limits on one computation. Memory is the resident size of the whole process.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Budget {
    pub seconds: Option<f64>,
    pub megabytes: Option<u64>,
}

impl Budget {
    /// Runs `work`, in which [`poll`](super::poll) stops once a limit is passed.
    pub fn enforce<T>(self, work: impl FnOnce() -> T) -> T {
        if self == Budget::default() {
            return work();
        }
        MEGABYTES.store(self.megabytes.unwrap_or(u64::MAX), Ordering::Relaxed);
        let result = thread::scope(|scope| {
            let (_running, finished) = mpsc::channel::<()>();
            let start = Instant::now();
            scope.spawn(move || {
                while finished.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    if let Some(reason) = self.exceeded(start) {
                        return stop::request(reason);
                    }
                }
            });
            stop::catch(work)
        });
        MEGABYTES.store(u64::MAX, Ordering::Relaxed);
        stop::clear();
        result.unwrap_or_else(|reason| stop::raise(reason))
    }

    fn exceeded(self, start: Instant) -> Option<Stop> {
        let late = self.seconds.filter(|&seconds| start.elapsed().as_secs_f64() > seconds);
        let large = self.megabytes.filter(|&megabytes| resident_bytes() / MEGABYTE > megabytes);
        late.map(|seconds| Stop::Time { seconds })
            .or(large.map(|megabytes| Stop::Memory { megabytes }))
    }
}

fn resident_bytes() -> u64 {
    memory_stats::memory_stats().map_or(0, |usage| usage.physical_mem as u64)
}

/// Announces an allocation of `bytes`, and stops if it would pass the memory limit or is absurd.
pub fn reserve(bytes: u128) {
    let wanted = u64::try_from(bytes).unwrap_or(u64::MAX) / MEGABYTE;
    let megabytes = MEGABYTES.load(Ordering::Relaxed);
    if wanted > LARGEST_OBJECT_MEGABYTES {
        let limit = LARGEST_OBJECT_MEGABYTES >> 10;
        stop::refuse(format!("the result would be too large: one object is limited to {limit} GB"));
    }
    if wanted > 0 && megabytes != u64::MAX && resident_bytes() / MEGABYTE + wanted > megabytes {
        stop::raise(Stop::Memory { megabytes });
    }
}
