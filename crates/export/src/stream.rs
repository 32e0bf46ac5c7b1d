//! JSON objects written member by member, so that a large answer is never held as text.

use std::io::{self, BufWriter, Write};

use fewray_curves::Pose;
use serde::{Serialize, Serializer};

/// Runs `write` on a buffer before `output`, and flushes it so that no failure goes unseen.
pub(crate) fn buffered<W: Write, E: From<io::Error>>(
    output: W,
    write: impl FnOnce(&mut BufWriter<W>) -> Result<(), E>,
) -> Result<(), E> {
    let mut buffer = BufWriter::with_capacity(1 << 16, output);
    write(&mut buffer)?;
    Ok(buffer.flush()?)
}

/// A JSON object that is being written.
pub(crate) struct Object<'a, W> {
    output: &'a mut W,
    is_empty: bool,
}

/// Writes an object whose members `fill` gives.
pub(crate) fn object<W: Write>(
    output: &mut W,
    fill: impl FnOnce(&mut Object<W>) -> io::Result<()>,
) -> io::Result<()> {
    output.write_all(b"{")?;
    fill(&mut Object { output, is_empty: true })?;
    output.write_all(b"}")
}

/// Writes an array, with `write_item` for each item.
pub(crate) fn array<W: Write, T>(
    output: &mut W,
    items: impl IntoIterator<Item = T>,
    mut write_item: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    output.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            output.write_all(b",")?;
        }
        write_item(output, item)?;
    }
    output.write_all(b"]")
}

impl<W: Write> Object<'_, W> {
    /// Begins a member. Its value must be written to the output that is returned.
    pub(crate) fn key(&mut self, key: &str) -> io::Result<&mut W> {
        if !std::mem::take(&mut self.is_empty) {
            self.output.write_all(b",")?;
        }
        serde_json::to_writer(&mut *self.output, key)?;
        self.output.write_all(b":")?;
        Ok(self.output)
    }

    pub(crate) fn member(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        Ok(serde_json::to_writer(self.key(key)?, &value)?)
    }

    /// A member that is an array with an object for each item.
    pub(crate) fn objects<T>(
        &mut self,
        key: &str,
        items: impl IntoIterator<Item = T>,
        mut fill: impl FnMut(&mut Object<W>, T) -> io::Result<()>,
    ) -> io::Result<()> {
        array(self.key(key)?, items, |output, item| object(output, |entry| fill(entry, item)))
    }
}

/// An iterator that serializes as an array.
#[derive(Clone)]
pub(crate) struct Items<I>(pub(crate) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Items<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// One aspect of each pose, as an array.
pub(crate) fn each<T: Serialize>(poses: &[Pose], aspect: fn(Pose) -> T) -> impl Serialize {
    Items(poses.iter().copied().map(aspect))
}
