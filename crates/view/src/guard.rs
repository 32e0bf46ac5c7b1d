//! Who may ask, and what a browser may do with the replies.

use std::io;

use oxhttp::model::header::{HOST, ORIGIN};
use oxhttp::model::{Body, Request, StatusCode};

use crate::refusal::{Outcome, Refusal};

/// Sent with every reply. No text from a file can become markup, a script or a request.
pub(crate) const HEADERS: [(&str, &str); 6] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
         require-trusted-types-for 'script'",
    ),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cache-control", "no-store"),
];

pub(crate) struct Guard {
    port: u16,
    token: String,
}

impl Guard {
    pub(crate) fn new(port: u16) -> io::Result<Self> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
        Ok(Self { port, token: format!("{:032x}", u128::from_le_bytes(bytes)) })
    }

    pub(crate) fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// The path after the token, if the request comes from the page or from no browser at all.
    pub(crate) fn admit<'a>(&self, request: &'a Request<Body>) -> Outcome<&'a str> {
        let refuse = |message| Refusal::plain(message).with_status(StatusCode::FORBIDDEN);
        // Another site can have its name point at this machine, but cannot change that name.
        let host = request.headers().get(HOST).and_then(|host| host.to_str().ok());
        let host = host.filter(|host| self.is_own(host));
        let host = host.ok_or_else(|| refuse("this server answers only at its own address"))?;
        let own = format!("http://{host}");
        if request.headers().get_all(ORIGIN).iter().any(|origin| *origin != own) {
            return Err(refuse("this server answers only its own page"));
        }
        let parts = request.uri().path().strip_prefix('/').and_then(|path| path.split_once('/'));
        let path = parts.filter(|(token, _)| self.is_token(token)).map(|(_, path)| path);
        path.ok_or_else(|| refuse("open the whole address that `fewray view` printed"))
    }

    fn is_own(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        ["127.0.0.1", "localhost"].contains(&name) && port == self.port.to_string()
    }

    /// In a time that does not tell how much of it is right.
    fn is_token(&self, text: &str) -> bool {
        let differences = text.bytes().zip(self.token.bytes()).map(|(given, own)| given ^ own);
        text.len() == self.token.len() && differences.fold(0, |all, one| all | one) == 0
    }
}
