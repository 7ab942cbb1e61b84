//! The part of ZeroMQ that a kernel needs: the listening side of ZMTP 3.0 (RFC 23) over TCP, with the NULL
//! mechanism. A thread serves each peer, so the binary needs no asynchronous runtime.

use std::io::{self, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;
/// A peer that sends a larger message is dropped.
const LARGEST_MESSAGE: u64 = 256 << 20;
/// So is one that takes nothing for this long.
const PATIENCE: Duration = Duration::from_secs(30);

pub type Frames = Vec<Vec<u8>>;

/// The sending end of one connection.
#[derive(Clone)]
pub struct Peer(Arc<Mutex<TcpStream>>);

impl Peer {
    /// Says whether the peer is still there.
    pub fn send(&self, frames: &[Vec<u8>]) -> bool {
        let mut bytes = Vec::new();
        for (index, body) in frames.iter().enumerate() {
            encode(&mut bytes, if index + 1 < frames.len() { MORE } else { 0 }, body);
        }
        self.write(&bytes).is_ok()
    }

    pub fn is(&self, other: &Peer) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    fn write(&self, bytes: &[u8]) -> io::Result<()> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).write_all(bytes)
    }

    fn command(&self, body: &[u8]) -> io::Result<()> {
        let mut bytes = Vec::new();
        encode(&mut bytes, COMMAND, body);
        self.write(&bytes)
    }
}

/// Listens as a socket of the type `kind`, and hands each message to `receive` on its peer's thread.
pub fn serve(
    address: SocketAddr,
    kind: &'static str,
    receive: impl Fn(&Peer, Frames) + Clone + Send + 'static,
) -> io::Result<()> {
    let listener = TcpListener::bind(address)?;
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let receive = receive.clone();
            // Any fault ends that one connection.
            _ = thread::Builder::new().spawn(move || converse(stream, kind, receive));
        }
    });
    Ok(())
}

fn converse(stream: TcpStream, kind: &str, receive: impl Fn(&Peer, Frames)) -> io::Result<()> {
    stream.set_nodelay(true)?;
    stream.set_write_timeout(Some(PATIENCE))?;
    let mut input = BufReader::new(stream.try_clone()?);
    let peer = Peer(Arc::new(stream.into()));
    let mut greeting = [0; 64];
    greeting[..16].copy_from_slice(b"\xff\0\0\0\0\0\0\0\0\x7f\x03\0NULL");
    peer.write(&greeting)?;
    input.read_exact(&mut greeting)?;
    if greeting[0] != 0xff || greeting[10] < 3 || &greeting[12..17] != b"NULL\0" {
        return Err(io::Error::other("the peer does not speak ZMTP 3"));
    }
    let length = (kind.len() as u32).to_be_bytes();
    peer.command(&[b"\x05READY\x0bSocket-Type", &length[..], kind.as_bytes()].concat())?;

    let (mut frames, mut room) = (Frames::new(), LARGEST_MESSAGE);
    loop {
        let (flags, body) = decode(&mut input, room)?;
        if flags & COMMAND != 0 {
            // After its name, a ping has two bytes of time to live and then what to echo.
            if let Some(context) = body.strip_prefix(b"\x04PING").and_then(|rest| rest.get(2..)) {
                peer.command(&[b"\x04PONG", context].concat())?;
            }
            continue;
        }
        room = room.saturating_sub((body.len() + size_of::<Vec<u8>>()) as u64);
        frames.push(body);
        if flags & MORE == 0 {
            receive(&peer, std::mem::take(&mut frames));
            room = LARGEST_MESSAGE;
        }
    }
}

fn encode(bytes: &mut Vec<u8>, flags: u8, body: &[u8]) {
    match u8::try_from(body.len()) {
        Ok(length) => bytes.extend([flags, length]),
        Err(_) => bytes.extend([flags | LONG].into_iter().chain((body.len() as u64).to_be_bytes())),
    }
    bytes.extend(body);
}

/// The flags and the body of the next frame, which must be shorter than `room`.
fn decode(input: &mut impl Read, room: u64) -> io::Result<(u8, Vec<u8>)> {
    let (mut flags, mut length) = ([0], [0; 8]);
    input.read_exact(&mut flags)?;
    input.read_exact(&mut length[if flags[0] & LONG == 0 { 7 } else { 0 }..])?;
    let length = u64::from_be_bytes(length);
    if length >= room {
        return Err(io::Error::other("the message is too large"));
    }
    let mut body = vec![0; length as usize];
    input.read_exact(&mut body)?;
    Ok((flags[0], body))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_and_long_frames_are_read_back_unless_too_large() {
        for length in [0, 255, 256, 70_000] {
            let (mut bytes, body) = (Vec::new(), vec![7; length]);
            encode(&mut bytes, MORE, &body);
            let (flags, read) = decode(&mut &bytes[..], LARGEST_MESSAGE).unwrap();
            assert_eq!((flags & MORE, read), (MORE, body));
            assert!(decode(&mut &bytes[..], length as u64).is_err());
        }
    }
}
