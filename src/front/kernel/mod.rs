//! `alg kernel`: a Jupyter kernel. It listens on the loopback interface only, and obeys only signed messages.

mod install;
mod message;
mod notebook;
mod outlet;
mod socket;

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::{fs, process};

use serde_json::{Value as Json, json};

use super::{Misuse, Status};
use crate::control::{self, Budget};
pub use install::install;
use message::{Request, Session};
use notebook::Notebook;
use outlet::Outlet;
use socket::{Frames, Peer};

/// What Jupyter's connection file says.
struct Connection {
    settings: Json,
    host: IpAddr,
    key: String,
}

impl Connection {
    fn read(path: &Path) -> Result<Connection, Misuse> {
        let bytes = fs::read(path).map_err(|error| Misuse::file("read", path, &error))?;
        let connection = Connection::parse(&bytes);
        connection.map_err(|reason| Misuse(format!("cannot use {}: {reason}", path.display())))
    }

    fn parse(bytes: &[u8]) -> Result<Connection, &'static str> {
        let settings: Json =
            serde_json::from_slice(bytes).map_err(|_| "it is not a connection file")?;
        let host = match settings["ip"].as_str().unwrap_or_default() {
            "localhost" => Some(Ipv4Addr::LOCALHOST.into()),
            address => address.parse().ok(),
        };
        let host =
            host.filter(|host: &IpAddr| host.is_loopback() && settings["transport"] == "tcp");
        let key = settings["key"].as_str().filter(|key| !key.is_empty());
        let key = key.filter(|_| settings["signature_scheme"] == "hmac-sha256");
        Ok(Connection {
            host: host
                .ok_or("the kernel listens only by TCP on a loopback address, such as 127.0.0.1")?,
            key: key.ok_or("the kernel needs a key, to sign messages by hmac-sha256")?.into(),
            settings,
        })
    }

    fn serve(
        &self,
        channel: &str,
        kind: &'static str,
        receive: impl Fn(&Peer, Frames) + Clone + Send + 'static,
    ) -> Result<(), Misuse> {
        let port =
            self.settings[format!("{channel}_port")].as_u64().and_then(|port| port.try_into().ok());
        let port =
            port.ok_or_else(|| Misuse(format!("the connection file has no {channel}_port")))?;
        let address = SocketAddr::new(self.host, port);
        socket::serve(address, kind, receive)
            .map_err(|error| Misuse(format!("cannot listen on {address}: {error}")))
    }
}

/// Serves Jupyter until it asks the kernel to shut down.
pub fn run(connection_file: &Path, budget: Budget) -> Result<Status, Misuse> {
    let connection = Connection::read(connection_file)?;
    let session = Arc::new(Session::new(&connection.key));
    let (queue, requests) = mpsc::channel();
    let publisher = session.clone();
    connection.serve("iopub", "PUB", move |peer, _subscription| publisher.subscribe(peer))?;
    connection.serve("hb", "REP", |peer, ping| _ = peer.send(&ping))?;
    connection.serve("stdin", "ROUTER", |_, _| {})?;
    for channel in ["control", "shell"] {
        let (session, queue) = (session.clone(), queue.clone());
        connection.serve(channel, "ROUTER", move |peer, frames| {
            let request = session.receive(peer, &frames);
            _ = request
                .and_then(|request| attend_at_once(&session, request))
                .map(|later| queue.send(later));
        })?;
    }
    leave_with_parent();

    let mut notebook = Notebook::new(Outlet::new(session.clone()), budget);
    let aborted = || json!({ "status": "aborted" });
    let mut answer = |request: &Request| {
        control::catch(|| notebook.handle(request)).unwrap_or_else(|_| aborted())
    };
    let is_cell = |request: &Request| request.kind() == "execute_request";
    while let Ok(request) = requests.recv() {
        // The cells that are queued behind one that fails counted on its success.
        let mut behind = Vec::new();
        session.attend(&request, || {
            let reply = answer(&request);
            if is_cell(&request)
                && reply["status"] == "error"
                && request.content["stop_on_error"] != false
            {
                behind.extend(requests.try_iter());
            }
            reply
        });
        for queued in behind {
            session.attend(&queued, || if is_cell(&queued) { aborted() } else { answer(&queued) });
        }
    }
    Ok(Status::SUCCESS)
}

/// Deals with the requests that cannot wait for a running cell, and gives back any other.
fn attend_at_once(session: &Session, request: Request) -> Option<Request> {
    match request.kind() {
        "kernel_info_request" => session.attend(&request, description),
        "interrupt_request" => {
            control::interrupt();
            session.reply(&request, json!({}));
        }
        "shutdown_request" => {
            session.attend(&request, || json!({ "restart": request.content["restart"] == true }));
            process::exit(0);
        }
        kind if kind.ends_with("_request") => return Some(request),
        _ => {}
    }
    None
}

fn description() -> Json {
    let version = env!("CARGO_PKG_VERSION");
    json!({
        "protocol_version": message::PROTOCOL,
        "implementation": "alg",
        "implementation_version": version,
        "banner": format!("alg {version}. Type `help` for help."),
        "language_info": {
            "name": "alg",
            "version": version,
            "mimetype": "text/x-macaulay2",
            "file_extension": ".alg",
            "pygments_lexer": "macaulay2",
        },
    })
}

/// Ends the process if the Jupyter that started it dies without asking.
fn leave_with_parent() {
    #[cfg(unix)]
    if std::env::var_os("JPY_PARENT_PID").is_some() {
        let parent = std::os::unix::process::parent_id();
        std::thread::spawn(move || {
            while std::os::unix::process::parent_id() == parent {
                std::thread::sleep(std::time::Duration::from_secs(1));
            }
            process::exit(0);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_signed_loopback_connection_is_accepted() {
        let accepts = |ip: &str, key: &str| {
            let settings = json!({ "ip": ip, "key": key, "transport": "tcp", "signature_scheme": "hmac-sha256" });
            Connection::parse(settings.to_string().as_bytes()).is_ok()
        };
        assert!(
            accepts("127.0.0.1", "key") && accepts("::1", "key") && accepts("localhost", "key")
        );
        assert!(!accepts("0.0.0.0", "key") && !accepts("*", "key") && !accepts("127.0.0.1", ""));
    }
}
