//! The Jupyter kernel: its protocol with a small client, and a notebook with the real `jupyter`.

use std::fs;
use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::process::{Child, Command};
use std::time::Duration;

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};

use crate::support::{ROOT, alg, finish};

const KEY: &str = "the key";

/// A kernel on loopback ports, and a client of its shell channel.
struct Kernel {
    process: Child,
    shell: TcpStream,
    sent: usize,
}

impl Kernel {
    fn start() -> Kernel {
        let mut settings = json!({ "ip": "127.0.0.1", "transport": "tcp", "key": KEY, "signature_scheme": "hmac-sha256" });
        let listeners = ["shell", "control", "iopub", "stdin", "hb"].map(|channel| {
            let listener = TcpListener::bind("127.0.0.1:0").unwrap();
            settings[format!("{channel}_port")] = listener.local_addr().unwrap().port().into();
            listener
        });
        let address = listeners[0].local_addr().unwrap();
        drop(listeners);
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, settings.to_string()).unwrap();
        let process = alg(&["kernel"]).arg(file.path()).spawn().unwrap();
        let connect = |_| {
            std::thread::sleep(Duration::from_millis(50));
            TcpStream::connect(address).ok()
        };
        let mut kernel = Kernel { process, shell: (0..600).find_map(connect).unwrap(), sent: 0 };
        kernel.shell.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let mut greeting = b"\xff\0\0\0\0\0\0\0\0\x7f\x03\0NULL".to_vec();
        greeting.resize(64, 0);
        kernel.shell.write_all(&greeting).unwrap();
        kernel.shell.read_exact(&mut greeting).unwrap();
        assert!(kernel.last_frame().ends_with(b"ROUTER"));
        kernel
    }

    fn last_frame(&mut self) -> Vec<u8> {
        loop {
            let (mut flags, mut length) = ([0], [0; 8]);
            self.shell.read_exact(&mut flags).unwrap();
            self.shell.read_exact(&mut length[if flags[0] & 2 == 0 { 7 } else { 0 }..]).unwrap();
            let mut body = vec![0; u64::from_be_bytes(length) as usize];
            self.shell.read_exact(&mut body).unwrap();
            if flags[0] & 1 == 0 {
                return body;
            }
        }
    }

    /// Sends a request, and gives its bytes.
    fn send(&mut self, key: &str, kind: &str, content: Value) -> Vec<u8> {
        self.sent += 1;
        let header = json!({ "msg_id": self.sent, "msg_type": format!("{kind}_request") });
        let parts = [header, json!({}), json!({}), content].map(|part| part.to_string());
        let digest = Hmac::<sha2::Sha256>::new_from_slice(key.as_bytes())
            .unwrap()
            .chain_update(parts.concat());
        let signature =
            digest.finalize().into_bytes().iter().map(|byte| format!("{byte:02x}")).collect();
        let mut bytes = Vec::new();
        for (index, frame) in ["<IDS|MSG>".into(), signature].iter().chain(&parts).enumerate() {
            bytes.extend([u8::from(index < 5), frame.len().try_into().unwrap()]);
            bytes.extend(frame.bytes());
        }
        self.shell.write_all(&bytes).unwrap();
        bytes
    }

    fn reply(&mut self) -> Value {
        serde_json::from_slice(&self.last_frame()).unwrap()
    }

    fn ask(&mut self, kind: &str, content: Value) -> Value {
        self.send(KEY, kind, content);
        self.reply()
    }
}

impl Drop for Kernel {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

#[test]
fn the_kernel_completes_helps_is_interrupted_and_obeys_only_fresh_signed_requests() {
    let mut kernel = Kernel::start();
    assert_eq!(kernel.ask("kernel_info", json!({}))["language_info"]["name"], "alg");
    assert_eq!(kernel.ask("execute", json!({ "code": "αcount = 1" }))["status"], "ok");

    let increment = json!({ "code": "αcount = αcount + 1" });
    let genuine = kernel.send(KEY, "execute", increment.clone());
    assert_eq!(kernel.reply()["execution_count"], 2);
    kernel.shell.write_all(&genuine).unwrap();
    kernel.send("another key", "execute", increment);

    let completion = kernel.ask("complete", json!({ "code": "β + αco + 1", "cursor_pos": 7 }));
    assert_eq!(
        (&completion["matches"], &completion["cursor_start"]),
        (&json!(["αcount"]), &json!(4))
    );
    let help = kernel.ask("inspect", json!({ "code": "saturate(", "cursor_pos": 9 }));
    assert!(help["data"]["text/plain"].as_str().unwrap().starts_with("saturate"));
    assert_eq!(kernel.ask("is_complete", json!({ "code": "(1 +" }))["status"], "incomplete");

    kernel.send(KEY, "execute", json!({ "code": "while true do 1" }));
    let is_interrupted = |_| {
        std::thread::sleep(Duration::from_millis(100));
        kernel.ask("interrupt", json!({}))["ename"] == "Interrupted"
    };
    assert!((0..600).any(is_interrupted));
    // The reply to the last interrupt is still to come.
    kernel.reply();
    let variable = kernel.ask("inspect", json!({ "code": "αcount", "cursor_pos": 1 }));
    assert_eq!(variable["data"]["text/plain"], "αcount is an integer: 2");

    kernel.ask("shutdown", json!({ "restart": false }));
    assert!(kernel.process.wait().unwrap().success());
}

#[test]
#[ignore = "needs `jupyter execute` on the PATH, which .ci/run installs"]
fn jupyter_executes_the_example_notebook() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(
        finish(alg(&["kernel", "--install"]).env("JUPYTER_DATA_DIR", folder.path())).status,
        0
    );
    let notebook = folder.path().join("curves.ipynb");
    fs::copy(format!("{ROOT}/examples/curves.ipynb"), &notebook).unwrap();
    let mut jupyter = Command::new("jupyter");
    jupyter.args(["execute", "--inplace", "--timeout=300"]).arg(&notebook);
    let run = finish(jupyter.env("JUPYTER_DATA_DIR", folder.path()));
    assert_eq!(run.status, 0, "{}", run.errors);

    let executed: Value = serde_json::from_slice(&fs::read(notebook).unwrap()).unwrap();
    let cells =
        executed["cells"].as_array().unwrap().iter().filter(|cell| cell["cell_type"] == "code");
    let outputs: Vec<String> = cells.map(|cell| cell["outputs"].to_string()).collect();
    let expected =
        ["text/latex", "image/svg+xml", "S(f1, f2)", "image/svg+xml", "write `3*x`", "Example:"];
    assert_eq!(outputs.len(), expected.len());
    for (output, part) in outputs.iter().zip(expected) {
        assert!(output.contains(part), "{part} is not in {output}");
        assert_eq!(output.contains("\"ename\""), part.starts_with("write"), "{output}");
    }
}
