//! Just enough HTTP to send any header to the server that a test has started.

use std::io::{Read, Write};
use std::net::TcpStream;

use fewray_view::Viewer;
use serde_json::Value;

pub(crate) struct Client {
    pub(crate) host: String,
    pub(crate) token: String,
}

pub(crate) struct Response {
    pub(crate) status: u16,
    head: String,
    pub(crate) body: Vec<u8>,
}

impl Response {
    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }

    pub(crate) fn error(&self) -> String {
        self.json()["error"].as_str().unwrap().into()
    }
}

impl Client {
    pub(crate) fn of(viewer: Viewer) -> Self {
        let server = viewer.start().unwrap();
        let parts: Vec<_> = server.address().split('/').collect();
        Self { host: parts[2].into(), token: parts[3].into() }
    }

    pub(crate) fn send(&self, line: &str, headers: &[String], body: &[u8]) -> Response {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let headers: String = headers.iter().map(|header| format!("{header}\r\n")).collect();
        let length = format!("Content-Length: {}\r\nConnection: close", body.len());
        let head = format!("{line} HTTP/1.1\r\n{headers}{length}\r\n\r\n");
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let end = bytes.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
        let head = String::from_utf8(bytes[..end].into()).unwrap();
        Response { status: head[9..12].parse().unwrap(), head, body: bytes[end + 4..].into() }
    }

    pub(crate) fn ask(&self, method: &str, path: &str, body: &[u8]) -> Response {
        let line = format!("{method} /{}/{path}", self.token);
        self.send(&line, &[format!("Host: {}", self.host)], body)
    }

    pub(crate) fn get(&self, path: &str) -> Response {
        self.ask("GET", path, b"")
    }

    /// The file's id.
    pub(crate) fn drop_file(&self, name: &str, bytes: &[u8]) -> String {
        let name: String = form_urlencoded::byte_serialize(name.as_bytes()).collect();
        let added = self.ask("POST", &format!("api/files?name={name}"), bytes);
        added.json()["id"].as_str().unwrap().into()
    }
}
