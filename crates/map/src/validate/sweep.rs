//! The Shamos–Hoey sweep, extended to rings that touch.
//!
//! Vertices are visited in lexicographic order, which amounts to a sweep line tilted
//! infinitesimally: no edge is vertical to it. The first crossing is either at a vertex, or between
//! two edges that were neighbours on the line, so the sweep stops before it passes one.

use fewray_exact::internal::Grid;
use fewray_exact::{Orientation, Point, VertexId};

use crate::buckets::Buckets;
use crate::outline::Outline;
use crate::status::{Piece, Status, cmp_slopes};
use crate::{EdgeId, MapError, RingId};

/// What a sweep learns about rings that neither cross nor overlap.
pub(crate) struct Findings {
    /// For each vertex, the nearest edge below it that does not contain it.
    pub(crate) below: Vec<Option<EdgeId>>,
    /// For each edge, the next one counter-clockwise around its start.
    pub(crate) incoming: Vec<EdgeId>,
    /// Vertices that lie inside an edge, in sweep order.
    pub(super) touches: Vec<(EdgeId, VertexId)>,
    /// Every ring, in sweep order.
    pub(super) ring_starts: Vec<RingStart>,
}

/// Where the sweep first meets a ring, and the edge just below the ring there.
pub(super) struct RingStart {
    pub(super) ring: usize,
    pub(super) vertex: VertexId,
    pub(super) below: Option<EdgeId>,
}

pub(super) fn sweep(outline: &Outline) -> Result<Findings, MapError> {
    let mut order: Vec<VertexId> = outline.vertex_ids().collect();
    order.sort_unstable_by(|&a, &b| outline.grid.cmp_xy(a, b));
    let pieces = outline.edge_ids().map(|edge| {
        let (start, end) = (outline.start(edge), outline.end(edge));
        let (left, right) = if outline.runs_rightward(edge) { (start, end) } else { (end, start) };
        Piece { edge, left, right }
    });
    let starting = Buckets::new(order.len(), pieces, |piece| piece.left);
    let mut sweep = Sweep::new(outline);
    for vertex in order {
        sweep.visit(vertex, starting.at(vertex))?;
    }
    Ok(sweep.findings)
}

struct Sweep<'a> {
    outline: &'a Outline,
    status: Status<'a>,
    findings: Findings,
    ring_is_met: Vec<bool>,
    /// The pieces left and right of the current vertex, each from bottom to top.
    arriving: Vec<Piece>,
    leaving: Vec<Piece>,
    /// Passes through the current vertex of which one side has been seen: as a stack, and as a set.
    open_passes: Vec<EdgeId>,
    pass_is_open: Vec<bool>,
}

impl<'a> Sweep<'a> {
    fn new(outline: &'a Outline) -> Self {
        Self {
            outline,
            status: Status::new(&outline.grid),
            findings: Findings {
                below: vec![None; outline.points.len()],
                incoming: outline.edge_ids().collect(),
                touches: Vec::new(),
                ring_starts: Vec::new(),
            },
            ring_is_met: vec![false; outline.rings.len()],
            arriving: Vec::new(),
            leaving: Vec::new(),
            open_passes: Vec::new(),
            pass_is_open: vec![false; outline.ends().len()],
        }
    }

    fn visit(&mut self, vertex: VertexId, starting: &[Piece]) -> Result<(), MapError> {
        let [below, above] = self.status.take_at(vertex, &mut self.arriving);
        self.gather_leaving(vertex, starting)?;
        self.check_passes(vertex)?;
        self.record(vertex, below.map(|piece| piece.edge));
        if let (Some(&lowest), Some(&highest)) = (self.leaving.first(), self.leaving.last()) {
            self.check_neighbours(below, Some(lowest))?;
            self.check_neighbours(Some(highest), above)?;
        } else {
            self.check_neighbours(below, above)?;
        }
        self.leaving.iter().for_each(|&piece| self.status.insert(piece));
        Ok(())
    }

    /// Sorts the edges that start at `vertex` or run on through it. Every overlap starts like this.
    fn gather_leaving(&mut self, vertex: VertexId, starting: &[Piece]) -> Result<(), MapError> {
        let grid = &self.outline.grid;
        self.leaving.clear();
        self.leaving.extend_from_slice(starting);
        for piece in self.arriving.iter().filter(|piece| piece.right != vertex) {
            self.findings.touches.push((piece.edge, vertex));
            self.leaving.push(Piece { left: vertex, ..*piece });
        }
        self.leaving.sort_by(|a, b| cmp_slopes(grid, a, b));
        match self.leaving.array_windows().find(|[a, b]| cmp_slopes(grid, a, b).is_eq()) {
            None => Ok(()),
            Some([a, b]) => Err(MapError::Overlap {
                rings: self.rings_of(a.edge, b.edge),
                from: self.outline.point(vertex).to_f64(),
                to: self.outline.point(a.right).min(self.outline.point(b.right)).to_f64(),
            }),
        }
    }

    /// A ring passes through a vertex by two pieces. Passes only touch if, around the vertex, their
    /// pieces pair up like brackets.
    fn check_passes(&mut self, vertex: VertexId) -> Result<(), MapError> {
        for Piece { edge, .. } in around(&self.leaving, &self.arriving) {
            // A pass is named by the edge on which it goes on.
            let pass =
                if self.outline.end(edge) == vertex { self.outline.next(edge) } else { edge };
            let is_open = &mut self.pass_is_open[pass.index()];
            *is_open = !*is_open;
            if *is_open {
                self.open_passes.push(pass);
            } else if let Some(other) = self.open_passes.pop().filter(|&top| top != pass) {
                let at = self.outline.point(vertex).to_f64();
                return Err(MapError::Crossing { rings: self.rings_of(pass, other), at });
            }
        }
        Ok(())
    }

    fn record(&mut self, vertex: VertexId, mut below: Option<EdgeId>) {
        self.findings.below[vertex.index()] = below;
        for piece in &self.leaving {
            let ring = self.outline.ring_index(piece.edge);
            if !std::mem::replace(&mut self.ring_is_met[ring], true) {
                self.findings.ring_starts.push(RingStart { ring, vertex, below });
            }
            below = Some(piece.edge);
        }
        let fan = around(&self.leaving, &self.arriving);
        for (piece, next) in fan.clone().zip(fan.cycle().skip(1)) {
            if self.outline.start(piece.edge) == vertex {
                self.findings.incoming[piece.edge.index()] = next.edge;
            }
        }
    }

    fn check_neighbours(&self, lower: Option<Piece>, upper: Option<Piece>) -> Result<(), MapError> {
        let grid = &self.outline.grid;
        match lower.zip(upper) {
            Some((a, b)) if separates(grid, a, b) && separates(grid, b, a) => {
                let ends = [a.left, a.right, b.left, b.right].map(|end| self.outline.point(end));
                let at = intersection(ends).to_f64();
                Err(MapError::Crossing { rings: self.rings_of(a.edge, b.edge), at })
            }
            _ => Ok(()),
        }
    }

    fn rings_of(&self, a: EdgeId, b: EdgeId) -> [RingId; 2] {
        [a.min(b), a.max(b)].map(|edge| self.outline.ring_of(edge).id)
    }
}

/// The pieces at a vertex in counter-clockwise order.
fn around<'a>(leaving: &'a [Piece], arriving: &'a [Piece]) -> impl Iterator<Item = Piece> + Clone {
    leaving.iter().chain(arriving.iter().rev()).copied()
}

/// Whether the ends of `piece` are strictly on opposite sides of the line through `line`.
fn separates(grid: &Grid, line: Piece, piece: Piece) -> bool {
    use Orientation::{Clockwise, CounterClockwise};
    let sides = [piece.left, piece.right].map(|end| grid.orientation(line.left, line.right, end));
    matches!(sides, [Clockwise, CounterClockwise] | [CounterClockwise, Clockwise])
}

/// Where the segments `ab` and `cd` cross.
fn intersection([a, b, c, d]: [&Point; 4]) -> Point {
    let height = |p: &Point| (d.x() - c.x()) * (p.y() - c.y()) - (d.y() - c.y()) * (p.x() - c.x());
    let fraction = height(a).checked_div(&(height(a) - height(b)));
    let fraction = fraction.expect("the ends of a crossing segment are at different heights");
    Point::new(a.x() + (b.x() - a.x()) * &fraction, a.y() + (b.y() - a.y()) * &fraction)
}
