//! The SQLite container of ROS 2.

use std::collections::HashMap;
use std::fmt::Write;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, MAIN_DB, OpenFlags};

use super::recording::Recording;
use super::unpack::{Ending, block};
use crate::error::{ReadError, ReadErrorKind, shortened};

const HEADER_LENGTH: u64 = 100;
/// Without it, SQLite may write beside the file, and fails where it cannot.
const IMMUTABLE: &str = "?immutable=1";

pub(super) fn read_file(path: &Path, recording: &mut Recording) -> Result<Ending, ReadError> {
    // A recorder that was killed leaves its last messages in a log beside the file.
    let mut log = path.as_os_str().to_owned();
    log.push("-wal");
    if Path::new(&log).metadata().is_ok_and(|log| log.len() > 0) {
        return read(open(path, "")?, false, recording);
    }
    let file = || File::open(path).map_err(ReadError::io);
    let length = file()?.metadata().map_err(ReadError::io)?.len();
    match cut_at(&block(file()?, HEADER_LENGTH, HEADER_LENGTH)?, length) {
        Some(whole) if whole < length => {
            let mut copy = tempfile::NamedTempFile::new().map_err(ReadError::io)?;
            std::io::copy(&mut file()?.take(whole), copy.as_file_mut()).map_err(ReadError::io)?;
            read(open(copy.path(), IMMUTABLE)?, true, recording)
        }
        cut => read(open(path, IMMUTABLE)?, cut.is_some(), recording),
    }
}

pub(super) fn read_bytes(
    mut bytes: Vec<u8>,
    recording: &mut Recording,
) -> Result<Ending, ReadError> {
    let cut = cut_at(&bytes, bytes.len() as u64);
    bytes.truncate(cut.map_or(usize::MAX, |whole| whole as usize));
    if bytes.is_empty() {
        return Ok(Ending::CutShort);
    }
    // These two say whether there is a log, which a database in memory cannot have.
    bytes.iter_mut().skip(18).take(2).for_each(|version| *version = 1);
    let mut database = Connection::open_in_memory().map_err(refusal)?;
    database.deserialize_read_exact(MAIN_DB, &bytes[..], bytes.len(), true).map_err(refusal)?;
    read(database, cut.is_some(), recording)
}

fn open(path: &Path, parameters: &str) -> Result<Connection, ReadError> {
    let mut uri = "file:".to_owned();
    for byte in path.as_os_str().as_encoded_bytes() {
        let _ = write!(uri, "%{byte:02X}");
    }
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    Connection::open_with_flags(uri + parameters, flags).map_err(refusal)
}

/// If a file is shorter than its header says, the length of its whole pages. SQLite would fill the
/// rest of a page with zeros, and so change its messages.
fn cut_at(header: &[u8], length: u64) -> Option<u64> {
    if (header.len() as u64) < HEADER_LENGTH {
        return Some(0);
    }
    let number = |bytes: &[u8]| bytes.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
    let page = Some(number(&header[16..18])).filter(|&size| size != 1).unwrap_or(1 << 16);
    (length < page * number(&header[28..32])).then(|| length - length % page)
}

fn read(
    database: Connection,
    is_cut: bool,
    recording: &mut Recording,
) -> Result<Ending, ReadError> {
    // A view could compute for ever.
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false).map_err(refusal)?;
    // Without this, SQLite reads no page of a file that lacks one.
    database.set_db_config(DbConfig::SQLITE_DBCONFIG_WRITABLE_SCHEMA, is_cut).map_err(refusal)?;
    match messages(&database, recording) {
        Err(error) if !is_cut || error.kind() != ReadErrorKind::Content => Err(error),
        _ => Ok(if is_cut { Ending::CutShort } else { Ending::Whole }),
    }
}

fn messages(database: &Connection, recording: &mut Recording) -> Result<(), ReadError> {
    let mut channels = HashMap::new();
    let mut topics = database
        .prepare("SELECT id, name, type, serialization_format FROM topics")
        .map_err(refusal)?;
    let mut rows = topics.query([]).map_err(refusal)?;
    while let Some(row) = rows.next().map_err(refusal)? {
        let (id, name, kind, encoding): (i64, String, String, String) =
            row.try_into().map_err(refusal)?;
        channels.extend(recording.channel(&name, &kind, &encoding)?.map(|channel| (id, channel)));
    }
    // SQLite passes over the other topics without loading their data, which may be images.
    let ids: Vec<String> = channels.keys().map(i64::to_string).collect();
    let query = format!(
        "SELECT topic_id, timestamp, data FROM messages NOT INDEXED WHERE topic_id IN ({})",
        ids.join(",")
    );
    let mut query = database.prepare(&query).map_err(refusal)?;
    let mut rows = query.query([]).map_err(refusal)?;
    while let Some(row) = rows.next().map_err(refusal)? {
        let (id, logged, data): (i64, i64, Vec<u8>) = row.try_into().map_err(refusal)?;
        channels.get(&id).map_or(Ok(()), |&channel| recording.add(channel, logged, &data))?;
    }
    Ok(())
}

fn refusal(cause: rusqlite::Error) -> ReadError {
    let cause = shortened(&cause.to_string(), 80);
    ReadError::content(format!("SQLite cannot read it as a ROS 2 bag: {cause}"))
}
