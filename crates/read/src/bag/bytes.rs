//! Numbers and strings out of bytes: packed, as in ROS 1 and the containers, or aligned, as in CDR.

use crate::error::ReadError;

/// A length that was read is never trusted: it only ever splits the bytes that are there.
pub(super) struct Bytes<'a> {
    all: &'a [u8],
    at: usize,
    /// Numbers start at a multiple of their size, or of this if it is less.
    alignment: usize,
    is_big_endian: bool,
}

macro_rules! numbers {
    ($($name:ident),*) => {$(
        pub(super) fn $name(&mut self) -> Result<$name, ReadError> {
            self.number().map($name::from_le_bytes)
        }
    )*};
}

impl<'a> Bytes<'a> {
    pub(super) fn packed(all: &'a [u8]) -> Self {
        Self { all, at: 0, alignment: 1, is_big_endian: false }
    }

    /// A ROS 2 message, whose first four bytes say how it is laid out.
    pub(super) fn cdr(message: &'a [u8]) -> Result<Self, ReadError> {
        match *message {
            [0, layout @ (0 | 1 | 6 | 7), _, _, ..] => Ok(Self {
                alignment: if layout < 6 { 8 } else { 4 },
                is_big_endian: layout % 2 == 0,
                ..Self::packed(&message[4..])
            }),
            _ => Err(ReadError::content("it does not start as plain CDR does")),
        }
    }

    numbers!(u8, u16, u32, u64, f32, f64);

    fn number<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        self.at = self.at.next_multiple_of(N.min(self.alignment));
        let mut bytes = [0; N];
        bytes.copy_from_slice(self.take(N as u64)?);
        if self.is_big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    pub(super) fn take(&mut self, count: u64) -> Result<&'a [u8], ReadError> {
        let taken = usize::try_from(count).ok().and_then(|count| self.rest().get(..count));
        let taken = taken.ok_or_else(|| ReadError::content("it ends before its content does"))?;
        self.at += taken.len();
        Ok(taken)
    }

    /// Bytes after their count.
    pub(super) fn counted(&mut self) -> Result<&'a [u8], ReadError> {
        let count = self.u32()?;
        self.take(count.into())
    }

    pub(super) fn string(&mut self) -> Result<String, ReadError> {
        Ok(String::from_utf8_lossy(self.counted()?).trim_end_matches('\0').to_owned())
    }

    /// Items after their count. Each must take at least a byte.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        (0..self.u32()?).map(|_| item(self)).collect()
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        self.all.get(self.at..).unwrap_or_default()
    }
}
