//! Keeps recursion over programs and values from overflowing the native stack.

use std::cell::Cell;
use std::thread;

use crate::control;

/// Only the pages that are touched cost memory.
const STACK_BYTES: usize = 512 << 20;
/// Left free for the engine, which does not check.
const RESERVED_BYTES: usize = 16 << 20;
/// What any thread is taken to have.
const ASSUMED_BYTES: usize = 1 << 20;

thread_local! {
    /// The lowest address that guarded recursion may reach.
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

#[inline(always)]
fn here() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}

/// Runs `work` on a stack large enough for the documented limits. Make the interpreter inside it.
pub fn with_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let result = thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
            FLOOR.set(here() - (STACK_BYTES - RESERVED_BYTES));
            work.take().map(|work| work())
        });
        thread.ok()?.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // Where address space is rationed, the limits are lower but the work is still done.
    result.or_else(|| work.map(|work| work())).expect("the work ran on one of the two threads")
}

/// Sets a cautious floor on a thread that `with_stack` did not make.
pub(super) fn adopt_thread() {
    if FLOOR.get() == 0 {
        FLOOR.set(here() - ASSUMED_BYTES);
    }
}

#[inline(always)]
pub(super) fn is_low() -> bool {
    here() < FLOOR.get()
}

/// Call at each level of a recursion over a value, which may be very deep or hold itself.
#[inline]
pub fn guard_stack() {
    if is_low() {
        control::refuse(format!(
            "this is nested too deeply: the stack is limited to {} MB",
            STACK_BYTES >> 20
        ));
    }
    control::poll();
}

/// Leaks the contents of a container being dropped, if freeing them might overflow the stack.
#[inline]
pub(super) fn leak_if_low<T: Default>(contents: &mut T) {
    if is_low() {
        std::mem::forget(std::mem::take(contents));
    }
}

/// Counts a level of recursion for as long as it runs, however it ends.
pub(super) struct Depth<'a>(&'a Cell<usize>);

impl Depth<'_> {
    #[inline]
    pub fn enter(levels: &Cell<usize>) -> Depth<'_> {
        levels.set(levels.get() + 1);
        Depth(levels)
    }
}

impl Drop for Depth<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}
