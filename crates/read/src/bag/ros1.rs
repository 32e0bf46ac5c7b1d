//! The ROS 1 container, version 2.0, read from front to back so that it needs no index.

use std::collections::HashMap;
use std::io::Read;

use super::bytes::Bytes;
use super::messages::nanoseconds;
use super::recording::{Channel, Recording};
use super::unpack::{Ending, block, in_record, unpacked};
use crate::error::ReadError;

const MAGIC: &[u8] = b"#ROSBAG V2.0\n";

const MESSAGE: u8 = 2;
const CHUNK: u8 = 5;
/// The first record of the index at the end.
const CHUNK_INFO: u8 = 6;
const CONNECTION: u8 = 7;

pub(super) fn read(mut input: impl Read, recording: &mut Recording) -> Result<Ending, ReadError> {
    let (max_bytes, mut offset) = (recording.max_bytes, MAGIC.len() as u64);
    if block(&mut input, offset, offset)? != MAGIC {
        return Err(ReadError::content("only version 2.0 of ROS 1 bags is read; try `rosbag fix`"));
    }
    let mut reader = Reader { recording, channels: HashMap::new() };
    loop {
        let (header, Ending::Whole) = counted(&mut input, max_bytes).map_err(in_record(offset))?
        else {
            return Ok(Ending::CutShort);
        };
        // A loss of power can leave zeros at the end of a file.
        if header.is_empty() {
            return Ok(Ending::CutShort);
        }
        let (mut data, mut ending) = counted(&mut input, max_bytes).map_err(in_record(offset))?;
        let opcode = field(&header, "op").and_then(|mut op| op.u8()).map_err(in_record(offset))?;
        // The chunk that a recorder was writing has no length yet. If it is not compressed, its
        // records simply follow.
        if opcode == CHUNK && data.is_empty() && text(&header, "compression")? != "none" {
            (data, ending) = (block(&mut input, max_bytes, max_bytes)?, Ending::CutShort);
        }
        let outcome = match (opcode, ending) {
            (CHUNK_INFO, _) => return Ok(Ending::Whole),
            (CHUNK, _) => reader.chunk(&header, &data, ending == Ending::CutShort),
            (_, Ending::Whole) => reader.record(&header, &data),
            _ => Ok(()),
        };
        if ending == Ending::CutShort {
            return Ok(ending);
        }
        outcome.map_err(in_record(offset))?;
        offset += (8 + header.len() + data.len()) as u64;
    }
}

/// Bytes after their count.
fn counted(input: &mut impl Read, max_bytes: u64) -> Result<(Vec<u8>, Ending), ReadError> {
    let Ok(length) = Bytes::packed(&block(&mut *input, 4, 4)?).u32() else {
        return Ok((Vec::new(), Ending::CutShort));
    };
    let bytes = block(input, length.into(), max_bytes)?;
    let ending = if bytes.len() < length as usize { Ending::CutShort } else { Ending::Whole };
    Ok((bytes, ending))
}

/// A value in a header, which is a row of `name=value`.
fn field<'a>(header: &'a [u8], name: &str) -> Result<Bytes<'a>, ReadError> {
    let mut bytes = Bytes::packed(header);
    while !bytes.rest().is_empty() {
        if let Some([b'=', value @ ..]) = bytes.counted()?.strip_prefix(name.as_bytes()) {
            return Ok(Bytes::packed(value));
        }
    }
    Err(ReadError::content(format!("a header lacks its field `{name}`")))
}

fn text(header: &[u8], name: &str) -> Result<String, ReadError> {
    Ok(String::from_utf8_lossy(field(header, name)?.rest()).into_owned())
}

struct Reader<'r, 'o> {
    recording: &'r mut Recording<'o>,
    channels: HashMap<u32, Option<Channel>>,
}

impl Reader<'_, '_> {
    fn chunk(&mut self, header: &[u8], data: &[u8], is_cut: bool) -> Result<(), ReadError> {
        let compression = text(header, "compression")?;
        let records = unpacked(&compression, data, is_cut, self.recording.max_bytes)?;
        let mut bytes = Bytes::packed(&records);
        while !bytes.rest().is_empty() {
            self.record(bytes.counted()?, bytes.counted()?)?;
        }
        Ok(())
    }

    fn record(&mut self, header: &[u8], data: &[u8]) -> Result<(), ReadError> {
        match field(header, "op")?.u8()? {
            CONNECTION => {
                let (topic, kind) = (text(header, "topic")?, text(data, "type")?);
                let channel = self.recording.channel(&topic, &kind, "ros1")?;
                self.channels.insert(field(header, "conn")?.u32()?, channel);
            }
            MESSAGE => {
                let id = field(header, "conn")?.u32()?;
                let unknown =
                    || ReadError::content(format!("a message is on the unknown connection {id}"));
                if let Some(channel) = *self.channels.get(&id).ok_or_else(unknown)? {
                    self.recording.add(channel, nanoseconds(&mut field(header, "time")?)?, data)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
