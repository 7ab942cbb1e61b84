//! What a computation tells its user besides the result: progress, messages and worked steps.

use std::cell::RefCell;
use std::sync::OnceLock;

type ProgressListener = Box<dyn Fn(&dyn Fn() -> String) + Send + Sync>;

static PROGRESS_LISTENER: OnceLock<ProgressListener> = OnceLock::new();

thread_local! {
    static MESSAGES: RefCell<Vec<Message>> = const { RefCell::new(Vec::new()) };
    static STEPS: RefCell<Option<Steps>> = const { RefCell::new(None) };
}

/// Installs the process's one receiver of [`progress`]. It asks for the text only when it draws.
pub fn set_progress_listener(listener: ProgressListener) {
    PROGRESS_LISTENER.get_or_init(|| listener);
}

/// Describes the state of long work in a few words. Any thread may call it.
pub fn progress(text: impl Fn() -> String) {
    if let Some(listener) = PROGRESS_LISTENER.get() {
        listener(&text);
    }
}

/// A remark that goes with a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Message {
    /// The result may be incomplete; always shown.
    Warning(String),
    /// An account of the work, shown at the prompt only.
    Note(String),
}

/// Queues a warning. Call it on the thread that entered the engine.
pub fn warn(text: impl Into<String>) {
    MESSAGES.with_borrow_mut(|messages| messages.push(Message::Warning(text.into())));
}

/// Queues a note. Call it on the thread that entered the engine.
pub fn note(text: impl Into<String>) {
    MESSAGES.with_borrow_mut(|messages| messages.push(Message::Note(text.into())));
}

/// Removes and returns the messages queued on this thread.
pub fn take_messages() -> Vec<Message> {
    MESSAGES.take()
}

/// The steps that algorithms reported while someone listened.
#[derive(Debug, Default)]
pub struct Steps {
    pub lines: Vec<String>,
    /// How many further steps were counted but not written out.
    pub omitted: usize,
    limit: usize,
    /// The addresses of the things whose steps have been reported.
    subjects: Vec<usize>,
}

/// Restores the previous recorder, also when the work stops early.
struct Outer(Option<Steps>);

impl Drop for Outer {
    fn drop(&mut self) {
        STEPS.set(self.0.take());
    }
}

/// Runs `work` and collects the first `limit` steps that it reports on this thread.
pub fn record_steps<T>(limit: usize, work: impl FnOnce() -> T) -> (T, Steps) {
    let _outer = Outer(STEPS.replace(Some(Steps { limit, ..Steps::default() })));
    let result = work();
    (result, STEPS.take().unwrap_or_default())
}

/// Runs a subsidiary computation whose steps would only distract.
pub fn unexplained<T>(work: impl FnOnce() -> T) -> T {
    let _outer = Outer(STEPS.take());
    work()
}

/// Whether steps are being recorded, in which case the textbook route is the one to take.
pub fn explaining() -> bool {
    STEPS.with_borrow(Option::is_some)
}

/// Whether steps are being recorded, and this is the first time in the recording that `subject` asks.
pub fn first_explanation_of<T>(subject: &T) -> bool {
    let address = std::ptr::from_ref(subject).addr();
    STEPS.with_borrow_mut(|steps| {
        let steps = steps.as_mut().filter(|steps| !steps.subjects.contains(&address));
        steps.map(|steps| steps.subjects.push(address)).is_some()
    })
}

/// Reports one step of an algorithm. `text` runs only if the step will be shown.
pub fn explain(text: impl FnOnce() -> String) {
    let Some(steps) = STEPS.take() else { return };
    let mut outer = Outer(Some(steps));
    if let Some(steps) = &mut outer.0 {
        if steps.lines.len() < steps.limit {
            steps.lines.push(text());
        } else {
            steps.omitted += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_are_cut_with_a_count_and_subsidiary_ones_are_hidden() {
        let ((), steps) = record_steps(2, || {
            unexplained(|| explain(|| "hidden".into()));
            (0..5).for_each(|index| explain(|| index.to_string()));
        });
        assert_eq!((steps.lines, steps.omitted), (vec!["0".to_owned(), "1".to_owned()], 3));
        assert!(!explaining());
    }
}
