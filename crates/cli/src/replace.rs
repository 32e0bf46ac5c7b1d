//! Writing a file all at once or not at all.

use std::fs::{File, OpenOptions, Permissions};
use std::io::{self, Seek};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

use crate::destination::{Destination, folder_of};
use crate::failure::{Failure, Outcome};
use crate::wording::shown;

/// Fails now if [`replace`] could not begin.
pub(crate) fn check_writable(path: &Path) -> Outcome<Destination> {
    let check = || {
        let destination = Destination::of(path)?;
        if let Destination::File(target) = &destination {
            permissions_for(target)?;
        }
        Ok(destination)
    };
    check().map_err(|error| cannot_write(path, &error))
}

/// Writes a draft, which takes the file's place only if all went well. Until it is whole the draft
/// has no name, so nothing is left of it however the process ends.
pub(crate) fn replace<T>(path: &Path, write: impl FnOnce(&File) -> Outcome<T>) -> Outcome<T> {
    let attempt = || {
        let destination = Destination::of(path)?;
        let Destination::File(target) = &destination else { return write(&destination.open()?) };
        let (folder, permissions) = (folder_of(target), permissions_for(target)?);
        let draft = tempfile::tempfile_in(folder)?;
        let result = write(&draft)?;
        draft.sync_all()?;
        let named = linked(&draft, folder).or_else(|_| copied(&draft, folder))?;
        named.as_file().set_permissions(permissions)?;
        named.persist(target).map_err(io::Error::from)?;
        Ok(result)
    };
    attempt().map_err(|failure| match failure {
        Failure::Output(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            cannot_write(path, &error)
        }
        other => other,
    })
}

/// Those that the target has, or else would get. Its folder must take a new file.
fn permissions_for(target: &Path) -> io::Result<Permissions> {
    let new = hidden(folder_of(target), |path| File::create_new(path))?;
    // Opening it refuses a folder or a read-only file, which renaming would not respect.
    let metadata = match target.exists() {
        true => OpenOptions::new().write(true).open(target)?.metadata(),
        false => new.as_file().metadata(),
    };
    Ok(metadata?.permissions())
}

fn hidden(folder: &Path, make: impl FnMut(&Path) -> io::Result<File>) -> io::Result<NamedTempFile> {
    Builder::new().prefix(".fewray-").make_in(folder, make)
}

#[cfg(target_os = "linux")]
fn linked(draft: &File, folder: &Path) -> io::Result<NamedTempFile> {
    use rustix::fs::{AtFlags, CWD, linkat};

    let own = format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(draft));
    hidden(folder, |path| {
        linkat(CWD, own.as_str(), CWD, path, AtFlags::SYMLINK_FOLLOW)?;
        draft.try_clone()
    })
}

#[cfg(not(target_os = "linux"))]
fn linked(_: &File, _: &Path) -> io::Result<NamedTempFile> {
    Err(io::ErrorKind::Unsupported.into())
}

/// For a file system on which a file that has no name cannot be given one.
fn copied(mut draft: &File, folder: &Path) -> io::Result<NamedTempFile> {
    let mut copy = hidden(folder, |path| File::create_new(path))?;
    draft.rewind()?;
    io::copy(&mut draft, copy.as_file_mut())?;
    copy.as_file().sync_all()?;
    Ok(copy)
}

fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::Input(format!("{}: cannot write it: {error}", shown(path)))
}

#[test]
fn a_copy_holds_the_whole_draft() {
    let folder = tempfile::tempdir().unwrap();
    let mut draft = tempfile::tempfile_in(&folder).unwrap();
    io::Write::write_all(&mut draft, b"whole").unwrap();
    assert_eq!(std::fs::read(copied(&draft, folder.path()).unwrap()).unwrap(), b"whole");
}
