//! The files that the page may name: the samples, the command's map, and those dropped on it.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;
use std::num::ParseIntError;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::{Arc, Mutex};

use fewray::io::printable;
use oxhttp::model::{Body, StatusCode};
use serde_json::{Value, json};

use crate::page::SAMPLES;
use crate::params::Params;
use crate::recent::locked;
use crate::refusal::{Blame, Outcome, Refusal};

/// The oldest dropped files are forgotten once there are more than this many,
const MOST_DROPPED: usize = 256;
/// or they are larger than this many of the largest that is allowed.
const MOST_LARGE: u64 = 4;

/// A file's number. None is used twice.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FileId(u64);

impl FromStr for FileId {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Self, ParseIntError> {
        text.parse().map(Self)
    }
}

impl fmt::Display for FileId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

pub(crate) enum Content {
    /// Only the command line gives a path.
    Path(PathBuf),
    Bytes(Cow<'static, [u8]>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Sample,
    Named,
    Dropped,
}

pub(crate) struct File {
    pub(crate) name: String,
    pub(crate) content: Content,
    origin: Origin,
}

impl File {
    pub(crate) fn bytes(&self) -> Outcome<&[u8]> {
        match &self.content {
            Content::Bytes(bytes) => Ok(bytes),
            Content::Path(_) => Err(Refusal::plain("it is read only as a map").in_file(&self.name)),
        }
    }

    fn describe(&self, id: FileId) -> Value {
        let origin = match self.origin {
            Origin::Sample => "sample",
            Origin::Named => "named",
            Origin::Dropped => "dropped",
        };
        json!({"id": id.to_string(), "name": self.name, "origin": origin})
    }
}

pub(crate) struct Files {
    pub(crate) max_size: u64,
    all: Mutex<BTreeMap<FileId, Arc<File>>>,
}

impl Files {
    pub(crate) fn new(max_size: u64) -> Self {
        let files = Self { max_size, all: Mutex::default() };
        for &(name, bytes) in SAMPLES {
            files.add(name.into(), Content::Bytes(bytes.into()), Origin::Sample);
        }
        files
    }

    pub(crate) fn add_named(&self, name: String, content: Content) -> FileId {
        self.add(name, content, Origin::Named).0
    }

    /// Keeps a request's body. Its name is never taken for a path.
    pub(crate) fn add_dropped(&self, name: &str, body: &mut Body) -> Outcome<Value> {
        let mut bytes = Vec::new();
        if body.len().is_none_or(|length| length <= self.max_size) {
            let mut bounded = body.take(self.max_size.saturating_add(1));
            bounded.read_to_end(&mut bytes).map_err(Refusal::plain)?;
        }
        if body.len().unwrap_or(0).max(bytes.len() as u64) > self.max_size {
            let message = format!(
                "past the limit of {} bytes in a file; raise it with --max-file-size",
                self.max_size
            );
            let refusal = Refusal::plain(message).in_file(&printable(name));
            return Err(refusal.with_status(StatusCode::PAYLOAD_TOO_LARGE));
        }
        bytes.shrink_to_fit();
        let (id, file) = self.add(name.into(), Content::Bytes(bytes.into()), Origin::Dropped);
        Ok(file.describe(id))
    }

    fn add(&self, name: String, content: Content, origin: Origin) -> (FileId, Arc<File>) {
        let file = Arc::new(File { name: printable(&name), content, origin });
        let mut all = locked(&self.all);
        let id = FileId(all.last_key_value().map_or(1, |(last, _)| last.0 + 1));
        all.insert(id, Arc::clone(&file));
        let (mut count, mut bytes) = (0, 0);
        let dropped = all.iter().rev().filter(|(_, file)| file.origin == Origin::Dropped);
        let too_old = dropped.skip_while(|(_, file)| {
            (count, bytes) = (count + 1, bytes + file.bytes().map_or(0, <[u8]>::len) as u64);
            count <= MOST_DROPPED && bytes <= self.max_size.saturating_mul(MOST_LARGE)
        });
        for old in too_old.map(|(&id, _)| id).collect::<Vec<_>>() {
            all.remove(&old);
        }
        (id, file)
    }

    /// The file that a parameter names.
    pub(crate) fn named_by(&self, params: &Params, name: &'static str) -> Outcome<Arc<File>> {
        let file = locked(&self.all).get(&params.required(name)?).cloned();
        file.ok_or_else(|| Refusal::plain("the server does not have this file; open it again"))
            .at(name)
    }

    pub(crate) fn list(&self) -> Vec<Value> {
        locked(&self.all).iter().map(|(&id, file)| file.describe(id)).collect()
    }
}
