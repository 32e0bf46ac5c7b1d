//! Setting up the server, and starting it.

use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::Arc;
use std::{fmt, io};

use fewray::Error;
use fewray::io::{Limit, ReadOptions};
use oxhttp::ListeningServer;

use crate::files::{Content, Files};
use crate::guard::Guard;
use crate::maps::{Limits, Maps};
use crate::params::Params;
use crate::refusal::Cause;
use crate::routes::Site;

/// Far more than a browser opens.
const MOST_CONNECTIONS: usize = 256;
/// Another program may take a free port between the look and the start.
const ATTEMPTS: usize = 8;

/// A server that has not started yet.
pub struct Viewer {
    port: u16,
    site: Site,
}

impl Viewer {
    /// With the usual limits, on a free port, and with no map but the samples.
    pub fn new() -> Self {
        Self::with_limits(ReadOptions::new(), Limit::FileSize.default_value(), None)
    }

    /// The page's own options for a map are added to `options`. No file that is dropped may pass
    /// `max_file_size`, and `max_memory` is that of [`fewray::Locator::with_max_memory`].
    pub fn with_limits(options: ReadOptions, max_file_size: u64, max_memory: Option<u64>) -> Self {
        let options = options.with_max_file_size(max_file_size);
        let site = Site {
            files: Files::new(max_file_size),
            maps: Maps::new(Limits { options, max_memory }),
            lanes: Default::default(),
            start: Params::default(),
            wording: |error| error.to_string(),
        };
        Self { port: 0, site }
    }

    /// Listens on this port. With 0 it takes a free one.
    #[must_use]
    pub fn with_port(self, port: u16) -> Self {
        Self { port, ..self }
    }

    /// Opens the page on a map file, which is read again when its options change.
    #[must_use]
    pub fn with_map_file(self, path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        self.with_map(path.to_string_lossy().into_owned(), Content::Path(path))
    }

    /// Opens the page on a map in memory.
    #[must_use]
    pub fn with_map_bytes(self, name: impl Into<String>, bytes: Vec<u8>) -> Self {
        self.with_map(name.into(), Content::Bytes(bytes.into()))
    }

    fn with_map(self, name: String, content: Content) -> Self {
        let id = self.site.files.add_named(name, content);
        self.with_setting("map", id.to_string())
    }

    /// Gives the page a value to start with, by its name in the address, such as `layers`.
    #[must_use]
    pub fn with_setting(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.site.start.set(name.into(), value.into());
        self
    }

    /// Words the library's refusals for the page.
    #[must_use]
    pub fn with_wording(mut self, wording: fn(Error) -> String) -> Self {
        self.site.wording = wording;
        self
    }

    /// Reads the map that the page opens on, if there is one, and keeps it for the page.
    ///
    /// # Errors
    /// If the map is refused.
    pub fn read_map(&self) -> Result<(), Error> {
        match self.site.maps.open(&self.site.files, &self.site.start).map_err(|it| *it.cause) {
            Err(Cause::Library(error)) => Err(error),
            // Any other fault is in a setting, and the page shows it there.
            _ => Ok(()),
        }
    }

    /// Listens on 127.0.0.1, on threads that last as long as the process.
    ///
    /// # Errors
    /// If the port is taken, or the system gives no random bytes for the token.
    pub fn start(self) -> io::Result<Server> {
        let site = Arc::new(self.site);
        let listen = || {
            let port = TcpListener::bind((Ipv4Addr::LOCALHOST, self.port))?.local_addr()?.port();
            let (site, guard) = (Arc::clone(&site), Guard::new(port)?);
            let address = guard.address();
            let server = oxhttp::Server::new(move |request| site.respond(&guard, request))
                .with_max_concurrent_connections(MOST_CONNECTIONS)
                .bind((Ipv4Addr::LOCALHOST, port));
            Ok(Server { address, listening: server.spawn()? })
        };
        (1..ATTEMPTS).fold(listen(), |started, _| started.or_else(|_| listen()))
    }
}

impl Default for Viewer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Viewer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Viewer").field("port", &self.port).finish_non_exhaustive()
    }
}

/// A server that is listening.
pub struct Server {
    address: String,
    listening: ListeningServer,
}

impl Server {
    /// The page's address, with the token. Whoever has it can use the server.
    pub fn address(&self) -> &str {
        &self.address
    }

    /// Blocks for as long as it listens.
    ///
    /// # Errors
    /// If the thread that listens has failed.
    pub fn wait(self) -> io::Result<()> {
        self.listening.join()
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server").finish_non_exhaustive()
    }
}
