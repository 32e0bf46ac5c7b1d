//! The MCAP container, read from front to back: its index is the first thing that a cut loses.

use std::collections::HashMap;
use std::io::Read;

use super::bytes::Bytes;
use super::recording::{Channel, Recording};
use super::unpack::{Ending, block, in_record, unpacked};
use crate::error::ReadError;

const MAGIC_LENGTH: u64 = 8;
/// A record starts with its opcode and its length.
const PREFIX_LENGTH: u64 = 9;

const FOOTER: u8 = 0x02;
const SCHEMA: u8 = 0x03;
const CHANNEL: u8 = 0x04;
const MESSAGE: u8 = 0x05;
const CHUNK: u8 = 0x06;
const DATA_END: u8 = 0x0F;

pub(super) fn read(mut input: impl Read, recording: &mut Recording) -> Result<Ending, ReadError> {
    let max_bytes = recording.max_bytes;
    let mut reader = Reader { recording, types: HashMap::new(), channels: HashMap::new() };
    let mut offset = block(&mut input, MAGIC_LENGTH, MAGIC_LENGTH)?.len() as u64;
    loop {
        let (opcode, length) =
            match prefix(&mut Bytes::packed(&block(&mut input, PREFIX_LENGTH, PREFIX_LENGTH)?)) {
                Ok((DATA_END | FOOTER, _)) => return Ok(Ending::Whole),
                // A loss of power can leave zeros at the end of a file.
                Ok((0, _)) | Err(_) => return Ok(Ending::CutShort),
                Ok(prefix) => prefix,
            };
        let body = block(&mut input, length, max_bytes).map_err(in_record(offset))?;
        let is_cut = (body.len() as u64) < length;
        let outcome = match opcode {
            CHUNK => reader.chunk(&body, is_cut),
            _ if is_cut => Ok(()),
            _ => reader.record(opcode, &body),
        };
        if is_cut {
            return Ok(Ending::CutShort);
        }
        outcome.map_err(in_record(offset))?;
        offset += PREFIX_LENGTH + length;
    }
}

fn prefix(bytes: &mut Bytes) -> Result<(u8, u64), ReadError> {
    Ok((bytes.u8()?, bytes.u64()?))
}

struct Reader<'r, 'o> {
    recording: &'r mut Recording<'o>,
    /// The message type of each schema.
    types: HashMap<u16, String>,
    channels: HashMap<u16, Option<Channel>>,
}

impl Reader<'_, '_> {
    fn chunk(&mut self, body: &[u8], is_cut: bool) -> Result<(), ReadError> {
        let mut bytes = Bytes::packed(body);
        let (_start, _end, size, checksum) =
            (bytes.u64()?, bytes.u64()?, bytes.u64()?, bytes.u32()?);
        let (compression, length) = (bytes.string()?, bytes.u64()?);
        let data = if is_cut { bytes.rest() } else { bytes.take(length)? };
        let records = unpacked(&compression, data, is_cut, self.recording.max_bytes)?;
        let is_intact = || {
            records.len() as u64 == size && (checksum == 0 || crc32fast::hash(&records) == checksum)
        };
        if !is_cut && !is_intact() {
            return Err(ReadError::content("the chunk is damaged: its size or checksum is wrong"));
        }
        let mut bytes = Bytes::packed(&records);
        while !bytes.rest().is_empty() {
            let (opcode, length) = prefix(&mut bytes)?;
            self.record(opcode, bytes.take(length)?)?;
        }
        Ok(())
    }

    fn record(&mut self, opcode: u8, body: &[u8]) -> Result<(), ReadError> {
        let mut bytes = Bytes::packed(body);
        match opcode {
            SCHEMA => drop(self.types.insert(bytes.u16()?, bytes.string()?)),
            CHANNEL => {
                let (id, schema) = (bytes.u16()?, bytes.u16()?);
                let (topic, encoding) = (bytes.string()?, bytes.string()?);
                let kind = self.types.get(&schema).map_or("", String::as_str);
                self.channels.insert(id, self.recording.channel(&topic, kind, &encoding)?);
            }
            MESSAGE => {
                let (id, _sequence) = (bytes.u16()?, bytes.u32()?);
                let (logged, _published) = (bytes.u64()?, bytes.u64()?);
                let unknown =
                    || ReadError::content(format!("a message is on the unknown channel {id}"));
                if let Some(channel) = *self.channels.get(&id).ok_or_else(unknown)? {
                    self.recording.add(channel, logged as i64, bytes.rest())?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
