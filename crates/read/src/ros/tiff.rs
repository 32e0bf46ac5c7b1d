//! What the TIFF decoder does not tell or do: whether pixels are JPEG, and indexed colour.

/// The tags of the first image in a classic TIFF file.
pub(super) struct Tags<'a> {
    file: &'a [u8],
}

/// An indexed image, as one that the decoder reads and the way back.
pub(super) struct Indexed {
    /// The file, relabelled so that its indices pass for greys.
    pub(super) file: Vec<u8>,
    /// The red, green and blue of each index.
    pub(super) palette: Vec<[u8; 3]>,
}

const COMPRESSION: usize = 259;
const INTERPRETATION: usize = 262;
const COLOUR_MAP: usize = 320;
/// Where an entry has its count, and its value or the offset of its values.
const COUNT: usize = 4;
const VALUE: usize = 8;

impl<'a> Tags<'a> {
    pub(super) fn of(file: &'a [u8]) -> Option<Self> {
        (file.starts_with(b"II*\0") || file.starts_with(b"MM\0*")).then_some(Self { file })
    }

    pub(super) fn is_jpeg(&self) -> bool {
        self.entry(COMPRESSION).and_then(|entry| self.number(entry + VALUE, 2)) == Some(7)
    }

    pub(super) fn indexed(&self) -> Option<Indexed> {
        const PALETTE: usize = 3;
        const BLACK_IS_ZERO: u8 = 1;
        let label = self.entry(INTERPRETATION)? + VALUE;
        let map = self.entry(COLOUR_MAP).filter(|_| self.number(label, 2) == Some(PALETTE))?;
        let (colours, start) = (self.number(map + COUNT, 4)? / 3, self.number(map + VALUE, 4)?);
        let part = |index, channel| {
            Some((self.number(start.checked_add(2 * (channel * colours + index))?, 2)? >> 8) as u8)
        };
        let colour = |index| Some([part(index, 0)?, part(index, 1)?, part(index, 2)?]);
        let palette = (2..=256)
            .contains(&colours)
            .then(|| (0..colours).map(colour).collect::<Option<_>>())??;
        let mut file = self.file.to_vec();
        file[label + usize::from(self.is_big_endian())] = BLACK_IS_ZERO;
        Some(Indexed { file, palette })
    }

    fn entry(&self, tag: usize) -> Option<usize> {
        let directory = self.number(4, 4)?;
        let mut entries = (0..self.number(directory, 2)?).map(|index| directory + 2 + 12 * index);
        entries.find(|&entry| self.number(entry, 2) == Some(tag))
    }

    fn number(&self, at: usize, length: usize) -> Option<usize> {
        let bytes = self.file.get(at..)?.get(..length)?.iter();
        let append = |number: usize, byte: &u8| number << 8 | usize::from(*byte);
        Some(if self.is_big_endian() { bytes.fold(0, append) } else { bytes.rev().fold(0, append) })
    }

    fn is_big_endian(&self) -> bool {
        self.file[0] == b'M'
    }
}
