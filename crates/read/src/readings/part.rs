//! Beams that follow each other under one name, and their form in a temporary file.

use std::io::{self, BufRead, Write};

use super::beam::Beam;

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) name: String,
    /// Its place among the parts of the file.
    pub(super) order: u64,
    /// Its first line, if it comes from a table.
    pub(super) line: Option<usize>,
    pub(super) beams: Vec<Beam>,
}

/// The numbers of a beam. Those after the first two seldom change.
fn words(beam: &Beam) -> [u64; 8] {
    let Beam { bearing, range, sensor: [x, y], error, cone, limits: [least, most] } = *beam;
    [bearing, range, x, y, error, cone, least, most].map(f64::to_bits)
}

impl Part {
    /// About the memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        2 * size_of::<Self>() + self.name.len() + self.beams.capacity() * size_of::<Beam>()
    }

    /// Each beam is a byte that tells which of its numbers differ from the last beam's, and those.
    pub(super) fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let sizes = [self.line.unwrap_or(0), self.name.len(), self.beams.len()];
        for word in [self.order].into_iter().chain(sizes.map(|size| size as u64)) {
            output.write_all(&word.to_le_bytes())?;
        }
        output.write_all(self.name.as_bytes())?;
        let mut last = words(&Beam::new(0.0, 0.0));
        for now in self.beams.iter().map(words) {
            let changed = || (0..now.len()).filter(|&at| now[at] != last[at]);
            output.write_all(&[changed().map(|at| 1 << at).sum()])?;
            changed().try_for_each(|at| output.write_all(&now[at].to_le_bytes()))?;
            last = now;
        }
        Ok(())
    }

    pub(super) fn read(input: &mut impl BufRead) -> io::Result<Option<Self>> {
        if input.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let mut word = || bytes(input).map(u64::from_le_bytes);
        let (order, line, name, count) = (word()?, word()? as usize, word()?, word()?);
        let mut name = vec![0; name as usize];
        input.read_exact(&mut name)?;
        let (mut beams, mut now) =
            (Vec::with_capacity(count as usize), words(&Beam::new(0.0, 0.0)));
        for _ in 0..count {
            let [changed] = bytes(input)?;
            for at in (0..now.len()).filter(|at| changed >> at & 1 == 1) {
                now[at] = u64::from_le_bytes(bytes(input)?);
            }
            let [bearing, range, x, y, error, cone, least, most] = now.map(f64::from_bits);
            beams.push(Beam { bearing, range, sensor: [x, y], error, cone, limits: [least, most] });
        }
        let name = String::from_utf8(name).map_err(io::Error::other)?;
        Ok(Some(Self { name, order, line: (line > 0).then_some(line), beams }))
    }
}

fn bytes<const N: usize>(input: &mut impl BufRead) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map(|()| bytes)
}
