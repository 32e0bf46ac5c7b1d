//! The SQLite container of ROS 2.

use std::collections::HashMap;
use std::fmt::Write;
use std::fs::File;
use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::{Connection, MAIN_DB, OpenFlags};

use super::recording::Recording;
use super::unpack::{Ending, block};
use crate::error::{ReadError, ReadErrorKind, shortened};

const HEADER_LENGTH: u64 = 100;

pub(super) fn read_file(path: &Path, recording: &mut Recording) -> Result<Ending, ReadError> {
    // A recorder that was killed leaves its last messages in a log beside the file. Without one,
    // the file is taken as immutable: else SQLite would write beside it, or fail where it cannot.
    let path = std::path::absolute(path).map_err(ReadError::io)?;
    let mut log = path.clone().into_os_string();
    log.push("-wal");
    let has_log = Path::new(&log).metadata().is_ok_and(|log| log.len() > 0);
    let mut uri = "file:".to_owned();
    for byte in path.as_os_str().as_encoded_bytes() {
        let _ = write!(uri, "%{byte:02X}");
    }
    uri += if has_log { "" } else { "?immutable=1" };
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    let file = File::open(&path).map_err(ReadError::io)?;
    let length = file.metadata().map_err(ReadError::io)?.len();
    let is_cut = !has_log && is_cut(&block(file, HEADER_LENGTH, HEADER_LENGTH)?, length);
    read(Connection::open_with_flags(uri, flags), is_cut, recording)
}

pub(super) fn read_bytes(
    mut bytes: Vec<u8>,
    recording: &mut Recording,
) -> Result<Ending, ReadError> {
    // These two say whether there is a log, which a database in memory cannot have.
    bytes.iter_mut().skip(18).take(2).for_each(|version| *version = 1);
    let database = Connection::open_in_memory().and_then(|mut database| {
        database.deserialize_read_exact(MAIN_DB, &bytes[..], bytes.len(), true)?;
        Ok(database)
    });
    read(database, is_cut(&bytes, bytes.len() as u64), recording)
}

/// Whether a file is shorter than its header's page size and number of pages say.
fn is_cut(header: &[u8], length: u64) -> bool {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
    let page_size = || Some(number(&header[16..18])).filter(|&size| size != 1).unwrap_or(1 << 16);
    (header.len() as u64) < HEADER_LENGTH || length < page_size() * number(&header[28..32])
}

fn read(
    database: rusqlite::Result<Connection>,
    is_cut: bool,
    recording: &mut Recording,
) -> Result<Ending, ReadError> {
    let database = database.and_then(|database| {
        // A view could compute for ever.
        database.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
        // Without this, SQLite reads no page of a file that lacks one.
        database.set_db_config(DbConfig::SQLITE_DBCONFIG_WRITABLE_SCHEMA, is_cut)?;
        Ok(database)
    });
    match database.map_err(refusal).and_then(|database| messages(&database, recording)) {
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
