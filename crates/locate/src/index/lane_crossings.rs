//! Finds where a ring of walls runs right across three lanes of a cone's sweep.

/// The last lines between lanes that a ring has crossed, and the columns it covered between them.
pub(super) struct LaneCrossings {
    pub steps: usize,
    lines: [usize; 4],
    /// From each of `lines` to the next, or to where the ring is now.
    extents: [[f64; 2]; 4],
}

impl LaneCrossings {
    pub(super) fn new() -> Self {
        Self { steps: 0, lines: [0; 4], extents: [[0.0; 2]; 4] }
    }

    pub(super) fn pass(&mut self, x: f64) {
        let [first, last] = self.extents[3];
        self.extents[3] = [first.min(x), last.max(x)];
    }

    /// If this completes a run across three lanes: the middle one, and the run's least and
    /// greatest x.
    pub(super) fn cross(&mut self, line: usize, x: f64) -> Option<(usize, [f64; 2])> {
        self.pass(x);
        if line == self.lines[3] {
            return None;
        }
        let ([_, from, second, third], [_, a, b, c]) = (self.lines, self.extents);
        self.steps += 1;
        (self.lines, self.extents) = ([from, second, third, line], [a, b, c, [x, x]]);
        let extent = [a[0].min(b[0]).min(c[0]), a[1].max(b[1]).max(c[1])];
        (from.abs_diff(line) == 3).then_some((second.min(third), extent))
    }
}
