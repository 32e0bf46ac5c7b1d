//! A set of cells to draw points from.

/// Cells in the order of the rows, kept as runs.
pub(crate) struct CellSet {
    runs: Vec<Run>,
    /// For every `STRIDE` cells, the run that holds the first.
    shortcuts: Vec<u32>,
    count: u32,
    cell: f32,
}

struct Run {
    /// The number of cells up to the end of this run.
    until: u32,
    /// The column after its last cell.
    end: u32,
    row: u32,
}

const STRIDE: u32 = 16;

impl CellSet {
    /// The cells, in rows of `width`, for which `holds` is true.
    pub(crate) fn new<T>(cells: &[T], width: usize, cell: f32, holds: impl Fn(&T) -> bool) -> Self {
        let mut set = Self { runs: Vec::new(), shortcuts: Vec::new(), count: 0, cell };
        for (row, cells) in (0..).zip(cells.chunks_exact(width)) {
            let mut end = 0;
            while let Some(gap) = cells[end..].iter().position(&holds) {
                let length = cells[end + gap..].iter().take_while(|cell| holds(cell)).count();
                end += gap + length;
                set.count += length as u32;
                set.shortcuts.resize(set.count.div_ceil(STRIDE) as usize, set.runs.len() as u32);
                set.runs.push(Run { until: set.count, end: end as u32, row });
            }
        }
        set
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(crate) fn area(&self) -> f32 {
        self.count as f32 * self.cell * self.cell
    }

    /// The point that has `share` of the set before it, and is `across` of the way up its cell.
    /// Both are from 0 to 1, and if they are uniform then so is the point.
    #[inline]
    pub(crate) fn point(&self, share: f64, across: f32) -> [f32; 2] {
        let place = share * f64::from(self.count);
        let index = (place as u32).min(self.count - 1);
        let mut run = self.shortcuts[(index / STRIDE) as usize] as usize;
        while self.runs[run].until <= index {
            run += 1;
        }
        let Run { until, end, row } = self.runs[run];
        let x = (f64::from(end) + place - f64::from(until)) as f32;
        [(x - 0.5) * self.cell, (row as f32 + across - 0.5) * self.cell]
    }
}
