//! Jupyter's messages (protocol 5.3) and their signatures.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value as Json, json};
use sha2::Sha256;

use super::socket::{Frames, Peer};

pub const PROTOCOL: &str = "5.3";
const DELIMITER: &[u8] = b"<IDS|MSG>";

/// A message from a client whose signature was right.
pub struct Request {
    peer: Peer,
    /// The frames that a reply must start with.
    envelope: Frames,
    pub header: Json,
    pub content: Json,
}

impl Request {
    pub fn kind(&self) -> &str {
        self.header["msg_type"].as_str().unwrap_or_default()
    }
}

/// Signs, checks and sends the messages of one kernel.
pub struct Session {
    key: Hmac<Sha256>,
    name: String,
    sent: AtomicU64,
    /// The signatures seen so far, so that no message can be played again.
    seen: Mutex<HashSet<Vec<u8>>>,
    subscribers: Mutex<Vec<Peer>>,
}

impl Session {
    pub fn new(key: &str) -> Session {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        Session {
            key: Hmac::new_from_slice(key.as_bytes()).expect("HMAC takes a key of any length"),
            name: format!("{:x}-{:x}", now.as_nanos(), std::process::id()),
            sent: AtomicU64::new(0),
            seen: Mutex::default(),
            subscribers: Mutex::default(),
        }
    }

    fn digest(&self, parts: &[Vec<u8>]) -> Hmac<Sha256> {
        parts.iter().fold(self.key.clone(), Mac::chain_update)
    }

    /// The request in some frames, unless they are malformed, wrongly signed or old.
    pub fn receive(&self, peer: &Peer, frames: &Frames) -> Option<Request> {
        let start = frames.iter().position(|frame| frame == DELIMITER)?;
        let (signature, parts) = frames.get(start + 1..start + 6)?.split_first()?;
        let byte = |digits: &[u8]| u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
        let signature: Vec<u8> = signature.chunks(2).map(byte).collect::<Option<_>>()?;
        self.digest(parts).verify_slice(&signature).ok()?;
        let is_new = self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(signature);
        let [header, content] = [0, 3].map(|index| serde_json::from_slice(&parts[index]).ok());
        let envelope = frames[..start].to_vec();
        is_new.then_some(Request {
            peer: peer.clone(),
            envelope,
            header: header?,
            content: content?,
        })
    }

    fn frames(&self, envelope: Frames, parent: &Json, kind: &str, content: &Json) -> Frames {
        let header = json!({
            "msg_id": format!("{}-{}", self.name, self.sent.fetch_add(1, Ordering::Relaxed)),
            "session": self.name,
            "username": "alg",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": PROTOCOL,
        });
        let parts =
            [&header, parent, &json!({}), content].map(|part| part.to_string().into_bytes());
        let signature = self.digest(&parts).finalize().into_bytes();
        let signature: String = signature.iter().map(|byte| format!("{byte:02x}")).collect();
        [envelope, vec![DELIMITER.into(), signature.into()], parts.into()].concat()
    }

    /// Answers a request. The status is `ok` unless `content` has another.
    pub fn reply(&self, request: &Request, mut content: Json) {
        if content["status"].is_null() {
            content["status"] = "ok".into();
        }
        let kind = request.kind().replace("_request", "_reply");
        request.peer.send(&self.frames(request.envelope.clone(), &request.header, &kind, &content));
    }

    pub fn subscribe(&self, peer: &Peer) {
        let mut subscribers = self.subscribers.lock().unwrap_or_else(PoisonError::into_inner);
        subscribers.retain(|known| !known.is(peer));
        subscribers.push(peer.clone());
    }

    /// Tells every client of something that the request with the header `parent` caused.
    pub fn publish(&self, parent: &Json, kind: &str, content: Json) {
        let frames = self.frames(vec![kind.into()], parent, kind, &content);
        let mut subscribers = self.subscribers.lock().unwrap_or_else(PoisonError::into_inner);
        subscribers.retain(|subscriber| subscriber.send(&frames));
    }

    /// Replies with what `handle` gives, between the statuses `busy` and `idle`.
    pub fn attend(&self, request: &Request, handle: impl FnOnce() -> Json) {
        self.publish(&request.header, "status", json!({ "execution_state": "busy" }));
        self.reply(request, handle());
        self.publish(&request.header, "status", json!({ "execution_state": "idle" }));
    }
}
