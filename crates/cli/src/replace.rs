//! Writing a file all at once or not at all.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Outcome};
use crate::wording::shown;

/// Fails now if [`replace`] could not begin.
pub(crate) fn check_writable(path: &Path) -> Outcome {
    let checked = match is_stream(path) {
        true => Ok(()),
        false => draft_of(&through_links(path)).map(drop),
    };
    checked.map_err(|error| cannot_write(path, &error))
}

/// Writes a draft beside the file, which takes its place only if all went well.
pub(crate) fn replace<T>(path: &Path, write: impl FnOnce(&File) -> Outcome<T>) -> Outcome<T> {
    let attempt = || {
        if is_stream(path) {
            return write(&File::create(path)?);
        }
        let target = through_links(path);
        let draft = draft_of(&target)?;
        let result = write(draft.as_file())?;
        draft.as_file().sync_all()?;
        draft.persist(target).map_err(io::Error::from)?;
        Ok(result)
    };
    attempt().map_err(|failure| match failure {
        Failure::Output(error) => cannot_write(path, &error),
        other => other,
    })
}

/// A named pipe or a device is written into, not replaced.
fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn through_links(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// An empty file in the target's folder, with the permissions that the target has or would get.
fn draft_of(target: &Path) -> io::Result<NamedTempFile> {
    let folder = target.parent().unwrap_or(Path::new(""));
    let create = |path: &Path| File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".fewray-").make_in(folder, create)?;
    if target.exists() {
        // Opening it refuses a folder or a read-only file, which renaming would not respect.
        let existing = OpenOptions::new().write(true).open(target)?;
        draft.as_file().set_permissions(existing.metadata()?.permissions())?;
    }
    Ok(draft)
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::Input(format!("{}: cannot write it: {error}", shown(path)))
}
