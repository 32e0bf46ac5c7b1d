//! Point location: a table gives a triangle nearby, and a walk goes on from there.

use fewray_exact::Point;
use fewray_exact::internal::Vector;
use rand::{RngCore, SeedableRng};
use rand_pcg::Pcg32;

use crate::error::SightError;
use crate::mesh::{Mesh, Site, Source};
use crate::spot::{Place, Spot};
use crate::triangles::SideId;

/// Equal boxes over the map, about one for each corner, each with a triangle in or near it.
pub(crate) struct Landmarks {
    counts: [usize; 2],
    boxes_per_unit: [f64; 2],
    sides: Vec<SideId>,
}

impl Landmarks {
    pub(crate) fn new(mesh: &Mesh) -> Self {
        let triangles = &mesh.triangles;
        let at = |side| mesh.site(triangles.start(side)).rounded;
        let points = || triangles.walls.iter().map(|&[wall, _]| at(wall));
        let size = [0, 1].map(|axis| points().map(|it| it[axis]).fold(1.0, f64::max));
        let wanted = triangles.walls.len();
        let step = (size[0] * size[1] / wanted as f64).sqrt();
        let counts = size.map(|length| ((length / step) as usize).clamp(1, wanted));
        let boxes_per_unit = [0, 1].map(|axis| counts[axis] as f64 / size[axis]);
        let sides = vec![SideId::NONE; counts[0] * counts[1]];
        let mut table = Self { counts, boxes_per_unit, sides };
        for side in triangles.firsts() {
            let [a, b, c] = side.and_others().map(at);
            let index = table.index([0, 1].map(|axis| (a[axis] + b[axis] + c[axis]) / 3.0));
            table.sides[index] = side;
        }
        table.fill_gaps();
        table
    }

    fn index(&self, point: [f64; 2]) -> usize {
        let [column, row] = [0, 1].map(|axis| {
            ((point[axis] * self.boxes_per_unit[axis]) as usize).min(self.counts[axis] - 1)
        });
        row * self.counts[0] + column
    }

    /// Gives each empty box the triangle of the nearest other, breadth first.
    fn fill_gaps(&mut self) {
        let sides = &mut self.sides;
        let mut filled: Vec<_> = (0..sides.len()).filter(|&at| sides[at] != SideId::NONE).collect();
        let width = self.counts[0];
        for turn in 0..sides.len() {
            let at = filled[turn];
            let left = at.checked_sub(1).filter(|_| at % width != 0);
            let right = Some(at + 1).filter(|next| next % width != 0);
            for next in [left, right, at.checked_sub(width), Some(at + width)].into_iter().flatten()
            {
                if sides.get(next) == Some(&SideId::NONE) {
                    sides[next] = sides[at];
                    filled.push(next);
                }
            }
        }
    }

    pub(crate) fn locate(&self, mesh: &Mesh, point: &Point) -> Result<Spot, SightError> {
        let outside = || SightError::Outside(Box::new(point.clone()));
        let exact = mesh.grid().frame().point_to_grid(point);
        let rounded = exact.each_ref().map(|it| it.to_approx().value());
        // The filters hold only for points about as far out as the map.
        if !rounded.iter().all(|at| (0.0..=mesh.extent + mesh.length_doubt()).contains(at)) {
            return Err(outside());
        }
        let on_grid = Vector::new(exact);
        let site = Site { rounded, source: Source::Point(&on_grid) };
        let place = walk(mesh, self.sides[self.index(rounded)], site).ok_or_else(outside)?;
        Ok(Spot { point: point.clone(), on_grid, rounded, place })
    }
}

/// Crosses sides that have the goal behind them. Always trying them in one order could go in circles.
fn walk(mesh: &Mesh, mut side: SideId, goal: Site<'_>) -> Option<Place> {
    let triangles = &mesh.triangles;
    let mut random = Pcg32::seed_from_u64(0);
    'triangles: loop {
        let mut sides = [side.next(), side.previous(), side];
        sides.swap(0, random.next_u32() as usize % 2);
        let mut touched = [None; 2];
        for exit in sides {
            let [start, end] = [exit, exit.next()].map(|it| mesh.site(triangles.start(it)));
            let turn = mesh.turn(start, end, goal);
            if turn.is_lt() {
                side = triangles.twin(exit)?;
                continue 'triangles;
            }
            if turn.is_eq() {
                touched = [Some(exit), touched[0]];
            }
        }
        let is_free = |side: &SideId| triangles.part(*side).is_some();
        return match touched {
            [Some(a), Some(b)] => {
                Some(Place::Vertex(triangles.start(if a.next() == b { b } else { a })))
            }
            [Some(on), None] => {
                [Some(on), triangles.twin(on)].into_iter().flatten().find(is_free).map(Place::Side)
            }
            _ => is_free(&side).then_some(Place::Triangle(side)),
        };
    }
}
