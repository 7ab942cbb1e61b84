//! What a cell prints, gathered into few messages.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::message::Session;

const DELAY: Duration = Duration::from_millis(100);
/// More text than this from one cell would only choke the browser.
const MOST_BYTES: usize = 4 << 20;

#[derive(Clone)]
pub struct Outlet {
    session: Arc<Session>,
    cell: Arc<Mutex<Cell>>,
}

#[derive(Default)]
struct Cell {
    /// The header of the request being run, or `None` if that asked for silence.
    parent: Option<Json>,
    stream: &'static str,
    waiting: Vec<u8>,
    written: usize,
}

impl Outlet {
    pub fn new(session: Arc<Session>) -> Outlet {
        let outlet = Outlet { session, cell: Arc::default() };
        let flusher = outlet.clone();
        thread::spawn(move || {
            loop {
                thread::sleep(DELAY);
                drop(flusher.flushed());
            }
        });
        outlet
    }

    /// Sends what is waiting, and makes further output belong to another request.
    pub fn switch_to(&self, parent: Option<Json>) {
        *self.flushed() = Cell { parent, ..Cell::default() };
    }

    /// Publishes a message after the text that came before it.
    pub fn publish(&self, kind: &str, content: Json) {
        if let Some(parent) = &self.flushed().parent {
            self.session.publish(parent, kind, content);
        }
    }

    /// A writer to `stdout` or `stderr`.
    pub fn stream(&self, name: &'static str) -> impl Write + use<> {
        Stream { outlet: self.clone(), name }
    }

    fn cell(&self) -> MutexGuard<'_, Cell> {
        self.cell.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn flushed(&self) -> MutexGuard<'_, Cell> {
        let mut cell = self.cell();
        let text = std::mem::take(&mut cell.waiting);
        if let Some(parent) = cell.parent.as_ref().filter(|_| !text.is_empty()) {
            let content = json!({ "name": cell.stream, "text": String::from_utf8_lossy(&text) });
            self.session.publish(parent, "stream", content);
        }
        cell
    }
}

struct Stream {
    outlet: Outlet,
    name: &'static str,
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let continues = self.outlet.cell().stream == self.name;
        let mut cell = if continues { self.outlet.cell() } else { self.outlet.flushed() };
        cell.stream = self.name;
        if let Some(room) = MOST_BYTES.checked_sub(cell.written) {
            cell.waiting.extend(&bytes[..bytes.len().min(room)]);
            cell.written += bytes.len();
            if bytes.len() > room {
                cell.waiting.extend(b"\n-- the rest of this cell's text is not shown\n");
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
