//! Telling a bag from text.

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::error::ReadError;

/// What the first bytes of a bag's file show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    Mcap,
    Ros1,
    Sqlite,
    /// Any of them, as `ros2 bag record --compression-mode file` leaves it.
    Zstd,
}

const MAGIC: [(Container, &[u8]); 4] = [
    (Container::Mcap, b"\x89MCAP0\r\n"),
    (Container::Ros1, b"#ROSBAG V"),
    (Container::Sqlite, b"SQLite format 3\0"),
    (Container::Zstd, b"\x28\xB5\x2F\xFD"),
];

pub(crate) type Stream<'a> = Box<dyn BufRead + 'a>;

/// A stream from its start, and the container that it is, if any. This waits for no byte after the
/// first that rules them all out.
pub(crate) fn sniff(input: impl Read) -> Result<(Option<Container>, impl BufRead), ReadError> {
    let (mut input, mut start) = (BufReader::new(input), Vec::new());
    let container = loop {
        match MAGIC.iter().find(|(_, magic)| magic.starts_with(&start)) {
            Some(&(container, magic)) if magic == start => break Some(container),
            Some(_) => {}
            None => break None,
        }
        let mut byte = [0];
        match input.read_exact(&mut byte) {
            Ok(()) => start.extend(byte),
            Err(error) if error.kind() == ErrorKind::UnexpectedEof => break None,
            Err(error) => return Err(ReadError::io(error)),
        }
    };
    Ok((container, Cursor::new(start).chain(input)))
}

/// Where a bag is.
#[cfg_attr(not(feature = "bags"), allow(dead_code))]
pub(crate) enum Bag<'a> {
    /// In the order in which they were recorded.
    Files(Vec<PathBuf>),
    Stream(Container, Stream<'a>),
}

impl Bag<'_> {
    /// The bag that a file, a folder or its `metadata.yaml` holds; `None` for anything else.
    pub(crate) fn at(path: &Path) -> Result<Option<Self>, ReadError> {
        let files = if path.is_dir() {
            files_in(path)?
        } else if path.ends_with("metadata.yaml") && path.is_file() {
            files_in(&path.with_file_name("."))?
        } else if path.is_file() && sniff(File::open(path).map_err(ReadError::io)?)?.0.is_some() {
            vec![path.to_owned()]
        } else {
            return Ok(None);
        };
        Ok(Some(Self::Files(files)))
    }
}

/// `metadata.yaml` is not asked, since a recorder that is killed writes none.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let mut files = Vec::new();
    for entry in folder.read_dir().map_err(ReadError::io)? {
        let name = entry.map_err(ReadError::io)?.file_name();
        let text = name.to_string_lossy();
        let plain = text.trim_end_matches(".zstd").trim_end_matches(".active");
        let is_part = [".db3", ".mcap", ".bag"].iter().any(|ending| plain.ends_with(ending));
        // Playing a compressed bag leaves the unpacked file beside it.
        let is_copy = plain != text && folder.join(plain).exists();
        if is_part && !is_copy && !text.starts_with('.') {
            files.push((plain.len(), folder.join(&name)));
        }
    }
    // By length first, so that part 10 follows part 9.
    files.sort();
    if files.is_empty() {
        return Err(ReadError::content("this folder holds no .db3, .mcap or .bag file"));
    }
    Ok(files.into_iter().map(|(_, file)| file).collect())
}
