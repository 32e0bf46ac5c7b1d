//! Sorts more parts than fit in memory: sorted runs go to a temporary file, and are merged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs::File;
use std::io::{self, BufReader, BufWriter, Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::Arc;

use super::part::Part;

pub(super) type Key = fn(&Part) -> (&str, u64);

pub(super) struct Sorter {
    key: Key,
    max_bytes: usize,
    held: Vec<Part>,
    held_bytes: usize,
    /// It has no name, so it goes when it is closed, however the process ends.
    file: Option<Arc<File>>,
    runs: Vec<Run>,
}

impl Sorter {
    /// It needs no file while the parts take at most `max_bytes`.
    pub(super) fn new(key: Key, max_bytes: usize) -> Self {
        Self { key, max_bytes, held: Vec::new(), held_bytes: 0, file: None, runs: Vec::new() }
    }

    pub(super) fn push(&mut self, part: Part) -> io::Result<()> {
        self.held_bytes += part.bytes();
        self.held.push(part);
        if self.held_bytes <= self.max_bytes {
            return Ok(());
        }
        let file = self.file.take().map_or_else(|| tempfile::tempfile().map(Arc::new), Ok)?;
        let mut output = BufWriter::with_capacity(1 << 16, &*file);
        let start = output.stream_position()?;
        self.take_sorted().try_for_each(|part| part.write(&mut output))?;
        let bytes = start..output.stream_position()?;
        self.runs.push(Run::Written(BufReader::new(Section { file: Arc::clone(&file), bytes })));
        drop(output);
        self.file = Some(file);
        Ok(())
    }

    fn take_sorted(&mut self) -> std::vec::IntoIter<Part> {
        self.held.sort_unstable_by(|a, b| (self.key)(a).cmp(&(self.key)(b)));
        self.held_bytes = 0;
        std::mem::take(&mut self.held).into_iter()
    }

    pub(super) fn sorted(mut self) -> io::Result<Sorted> {
        let last = Run::Held(self.take_sorted());
        let runs = self.runs.into_iter().chain([last]).map(|run| (run, None)).collect();
        let mut sorted = Sorted { key: self.key, runs, order: BinaryHeap::new() };
        (0..sorted.runs.len()).try_for_each(|run| sorted.advance(run).map(drop))?;
        Ok(sorted)
    }
}

#[derive(Debug)]
enum Run {
    Held(std::vec::IntoIter<Part>),
    Written(BufReader<Section>),
}

/// Bytes of a file that others read too.
#[derive(Debug)]
struct Section {
    file: Arc<File>,
    bytes: Range<u64>,
}

impl Read for Section {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.seek(SeekFrom::Start(self.bytes.start))?;
        let count = (&*self.file).take(self.bytes.end - self.bytes.start).read(buffer)?;
        self.bytes.start += count as u64;
        Ok(count)
    }
}

#[derive(Debug)]
pub(super) struct Sorted {
    key: Key,
    /// Each with its next part.
    runs: Vec<(Run, Option<Part>)>,
    order: BinaryHeap<Reverse<(String, u64, usize)>>,
}

impl Sorted {
    /// Gives a run's next part, and reads the one after it.
    fn advance(&mut self, index: usize) -> io::Result<Option<Part>> {
        let (run, next) = &mut self.runs[index];
        let after = match run {
            Run::Held(parts) => parts.next(),
            Run::Written(input) => Part::read(input)?,
        };
        let key = after.as_ref().map(self.key);
        self.order.extend(key.map(|(name, order)| Reverse((name.to_owned(), order, index))));
        Ok(std::mem::replace(next, after))
    }

    pub(super) fn take(&mut self) -> io::Result<Option<Part>> {
        self.order.pop().map_or(Ok(None), |Reverse((.., index))| self.advance(index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::readings::beam::Beam;

    #[test]
    fn parts_come_back_whole_and_in_order_however_little_is_held() {
        let part = |order: u64| {
            let beam =
                |at| Beam { sensor: [0.5, order as f64], ..Beam::new(at as f64, f64::INFINITY) };
            let (name, line) = (format!("é{}", order * 7 % 10), Some(order as usize + 1));
            Part { name, order, line, beams: (0..order % 4).map(beam).collect() }
        };
        let mut expected: Vec<Part> = (0..500).map(part).collect();
        expected.sort_by(|a, b| a.name.cmp(&b.name));
        for max_bytes in [0, 5000, usize::MAX] {
            let mut sorter = Sorter::new(|part| (&part.name, part.order), max_bytes);
            (0..500).rev().for_each(|order| sorter.push(part(order)).unwrap());
            assert_eq!(sorter.file.is_some(), max_bytes < usize::MAX);
            let mut sorted = sorter.sorted().unwrap();
            let found: Vec<Part> = std::iter::from_fn(|| sorted.take().unwrap()).collect();
            assert_eq!(format!("{found:?}"), format!("{expected:?}"));
        }
    }
}
