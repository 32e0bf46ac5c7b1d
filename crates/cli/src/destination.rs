//! What the name after `-o` stands for.

use std::fs::{self, File, OpenOptions};
use std::io::{self, stdout};
use std::path::{Path, PathBuf};

/// Linux gives up on a chain of links here too.
const MAX_LINKS: usize = 40;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    /// `-`, `/dev/stdout`, or a link to that.
    Stdout,
    /// A pipe, a device or an open descriptor, which is written into and never replaced.
    Stream(PathBuf),
    /// A file, or the place for one, at the end of any links.
    File(PathBuf),
}

impl Destination {
    pub(crate) fn of(name: &Path) -> io::Result<Self> {
        if name.as_os_str() == "-" {
            return Ok(Self::Stdout);
        }
        // Followed one by one, because the last may lead to no file yet, or through a descriptor.
        let mut path = name.to_owned();
        for _ in 0..MAX_LINKS {
            if is_descriptor(&path) {
                return Ok(if path.ends_with("1") { Self::Stdout } else { Self::Stream(path) });
            }
            let Ok(target) = fs::read_link(&path) else {
                let is_stream = fs::metadata(&path).is_ok_and(|at| !at.is_file() && !at.is_dir());
                return Ok(if is_stream { Self::Stream(path) } else { Self::File(path) });
            };
            path = folder_of(&path).join(target);
        }
        Err(io::Error::other("its links run in a circle"))
    }

    /// Opens it to be written after whatever it holds.
    pub(crate) fn open(&self) -> io::Result<File> {
        match self {
            #[cfg(unix)]
            Self::Stdout => Ok(std::os::fd::AsFd::as_fd(&stdout()).try_clone_to_owned()?.into()),
            #[cfg(windows)]
            Self::Stdout => Ok(std::os::windows::io::AsHandle::as_handle(&stdout())
                .try_clone_to_owned()?
                .into()),
            Self::Stream(path) | Self::File(path) => OpenOptions::new().append(true).open(path),
        }
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_descriptor(path: &Path) -> bool {
    let folder = fs::canonicalize(folder_of(path)).unwrap_or_default();
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}
