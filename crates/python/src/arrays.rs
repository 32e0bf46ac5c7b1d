//! Arrays and files as bytes. Running out of memory for one is an exception.

use std::io::{self, Write};

use fewray::Cancellation;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes};

use crate::failure::{Failure, Outcome};

/// The bytes of a NumPy array, which can be written to.
pub(crate) type Array<'py> = Bound<'py, PyByteArray>;

pub(crate) fn floats(
    py: Python<'_>,
    count: usize,
    values: impl Iterator<Item = f64>,
) -> PyResult<Array<'_>> {
    words(py, count, values.map(f64::to_ne_bytes))
}

pub(crate) fn indices(
    py: Python<'_>,
    count: usize,
    values: impl Iterator<Item = usize>,
) -> PyResult<Array<'_>> {
    words(py, count, values.map(|index| (index as i64).to_ne_bytes()))
}

fn words(
    py: Python<'_>,
    count: usize,
    values: impl Iterator<Item = [u8; 8]>,
) -> PyResult<Array<'_>> {
    PyByteArray::new_with(py, 8 * count, |bytes| {
        bytes.as_chunks_mut().0.iter_mut().zip(values).for_each(|(word, value)| *word = value);
        Ok(())
    })
}

pub(crate) fn bytes<'py>(py: Python<'py>, content: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, content.len(), |bytes| {
        bytes.copy_from_slice(content);
        Ok(())
    })
}

/// The rows of a table of `f64`s with `N` columns.
pub(crate) fn rows<const N: usize>(bytes: &[u8]) -> impl ExactSizeIterator<Item = [f64; N]> {
    bytes.as_chunks().0.as_chunks::<N>().0.iter().map(|row| row.map(f64::from_ne_bytes))
}

pub(crate) fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Outcome<Vec<T>> {
    let mut list = reserved(items.len())?;
    list.extend(items);
    Ok(list)
}

pub(crate) fn reserved<T>(count: usize) -> Outcome<Vec<T>> {
    let mut list = Vec::new();
    match list.try_reserve_exact(count) {
        Ok(()) => Ok(list),
        Err(_) => Err(Failure::Memory(format!("there is no memory for {count} items"))),
    }
}

/// A file in memory, whose writing can be cancelled.
pub(crate) struct Draft {
    pub(crate) content: Vec<u8>,
    pub(crate) cancellation: Cancellation,
}

impl Write for Draft {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        if self.cancellation.is_cancelled() {
            return Err(io::Error::other("cancelled"));
        }
        self.content.try_reserve(more.len())?;
        self.content.write(more)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
