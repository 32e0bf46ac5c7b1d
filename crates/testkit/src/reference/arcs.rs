//! Whole arcs, slices and critical lengths, in `f64`.

use std::collections::BTreeMap;

use fewray_map::{EdgeId, Length, VertexId};
use itertools::Itertools;

use super::plan::whole_length;
use super::sectors::{Sector, Trapezoid};
use super::wall::Wall;
use super::{Reference, TIE, is_tie};

/// Angles closer than this are the same.
const SAME_ANGLE: f64 = 1e-12;

/// What a rod keeps to while it turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guide {
    /// It touches this vertex.
    Vertex(VertexId),
    /// It starts on this edge.
    Floor(EdgeId),
}

/// The rods that end on one edge and keep to one guide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sweep {
    /// The edge that they end on.
    pub ceiling: EdgeId,
    /// What they keep to.
    pub guide: Guide,
    /// Whether a longer rod has room on their left, not on their right.
    pub room_on_left: bool,
}

/// Sorts ranges, and joins those that overlap or are within `gap` of each other.
pub fn joined(mut ranges: Vec<[f64; 2]>, gap: f64) -> Vec<[f64; 2]> {
    ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
    ranges.dedup_by(|later, earlier| {
        let touches = later[0] <= earlier[1] + gap;
        if touches {
            earlier[1] = earlier[1].max(later[1]);
        }
        touches
    });
    ranges
}

impl Reference {
    /// The angles of every arc along which a rod of length `d` turns. Arcs that touch are joined.
    /// Those that keep to a floor are the elliptical arcs of an antipodal pair as well.
    pub fn arcs(&self, d: f64) -> BTreeMap<Sweep, Vec<[f64; 2]>> {
        let mut arcs = BTreeMap::<Sweep, Vec<[f64; 2]>>::new();
        for sector in &self.sectors {
            for (ceiling, guide, walls) in guides(sector) {
                for (headings, room_on_left) in separations(sector, walls, d) {
                    let angles = headings.map(|heading| self.chart(ceiling).angle(heading));
                    arcs.entry(Sweep { ceiling, guide, room_on_left }).or_default().push(angles);
                }
            }
        }
        arcs.into_iter().map(|(sweep, angles)| (sweep, joined(angles, 8.0 * SAME_ANGLE))).collect()
    }

    /// For each ceiling and parallel floor, the angle and the places of each maximal row of chords
    /// of length `d`.
    pub fn segments(&self, d: f64) -> Vec<([EdgeId; 2], f64, [f64; 2])> {
        let mut rows: Vec<([EdgeId; 2], f64, Vec<[f64; 2]>)> = Vec::new();
        for trapezoid in self.trapezoids().filter(|trapezoid| trapezoid.is_parallel) {
            let (edges, wall) = ([trapezoid.ceiling, trapezoid.floor], &trapezoid.walls[0]);
            let chart = self.chart(trapezoid.ceiling);
            let headings = wall.cuts(d).chain([wall.marks[0].0]);
            for heading in headings.filter(|&heading| is_tie(wall.length(heading), d)) {
                let angle = chart.angle(heading);
                let places = trapezoid.walls.map(|wall| chart.through(wall.vertex, angle));
                match rows.iter_mut().find(|row| row.0 == edges && is_tie(row.1, angle)) {
                    Some(row) => row.2.push(places),
                    None => rows.push((edges, angle, vec![places])),
                }
            }
        }
        let segments = rows.into_iter().flat_map(|(edges, angle, places)| {
            joined(places, TIE).into_iter().map(move |places| (edges, angle, places))
        });
        segments.filter(|(.., [from, to])| to - from > TIE).collect()
    }

    /// The places on `edge` with more than `d` free behind them at an angle.
    pub fn slice(&self, edge: EdgeId, angle: f64, d: f64) -> Vec<[f64; 2]> {
        let heading = self.chart(edge).heading(angle);
        let sector = self.sectors.partition_point(|sector| sector.headings[0] <= heading) - 1;
        let below = self.sectors[sector].trapezoids.iter().filter(|piece| piece.ceiling == edge);
        let parts = below.filter_map(|trapezoid| {
            self.part(trapezoid, angle, d, trapezoid.walls.map(|wall| wall.length(heading) > d))
        });
        joined(parts.collect(), TIE)
    }

    /// The places in a trapezoid with more than `d` free, given which of its walls are longer.
    pub(super) fn part(
        &self,
        trapezoid: &Trapezoid,
        angle: f64,
        d: f64,
        is_longer: [bool; 2],
    ) -> Option<[f64; 2]> {
        let chart = self.chart(trapezoid.ceiling);
        let end = |side: usize| match is_longer[side] {
            true => Some(chart.through(trapezoid.walls[side].vertex, angle)),
            false => chart.leaning(trapezoid.floor, angle, d),
        };
        is_longer.contains(&true).then(|| Some([end(0)?, end(1)?]))?
    }

    /// The positive lengths of each chord through a vertex where it begins to join its two edges,
    /// where it is shortest, and where it ceases to join them. Shortest first.
    pub fn critical_lengths(&self) -> Vec<f64> {
        let mut lengths = Vec::new();
        let count = self.sectors.len();
        for (index, sector) in self.sectors.iter().enumerate() {
            for trapezoid in &sector.trapezoids {
                for wall in &trapezoid.walls {
                    let goes_on = |neighbour: usize| {
                        self.sectors[neighbour % count].trapezoids.iter().any(|other| {
                            (other.ceiling, other.floor) == (trapezoid.ceiling, trapezoid.floor)
                                && other.walls.iter().any(|other| other.vertex == wall.vertex)
                        })
                    };
                    let [first, least, last] = wall.marks;
                    lengths.extend((!goes_on(index + count - 1)).then_some(first.1));
                    lengths.extend(is_tie(wall.slope(least.0), 0.0).then_some(least.1));
                    lengths.extend((!goes_on(index + 1)).then_some(last.1));
                }
            }
        }
        lengths.retain(|&length| length > TIE);
        lengths.sort_by(f64::total_cmp);
        lengths.dedup_by(|later, earlier| *later - *earlier < TIE);
        lengths
    }

    /// The rational lengths of the cells' walls at their first and last headings, shortest first.
    pub fn rational_walls_at_ends_of_cells(&self) -> Vec<Length> {
        let name = |it: &Trapezoid| (it.ceiling, it.floor, it.walls.map(|wall| wall.vertex));
        let mut lengths = Vec::new();
        let events = self.sectors.iter().circular_tuple_windows();
        for (before, after) in events.filter(|(_, after)| whole_length(after.begin).is_some()) {
            let beam = crate::point(after.begin[0], after.begin[1]);
            for [own, other] in
                [[before, after], [after, before]].map(|it| it.map(|at| &at.trapezoids))
            {
                let ending = own.iter().filter(|it| !other.iter().map(name).contains(&name(it)));
                let squares = ending.flat_map(|it| it.walls).map(|wall| wall.square_along(&beam));
                lengths.extend(squares.filter_map(|square| Length::from_squared(&square)));
            }
        }
        lengths.into_iter().sorted().dedup().collect()
    }

    fn trapezoids(&self) -> impl Iterator<Item = &Trapezoid> {
        self.sectors.iter().flat_map(|sector| &sector.trapezoids)
    }
}

/// Each guide of a sector, with the free length just to its right and just to its left. There is
/// none beyond an end of the ceiling.
fn guides(sector: &Sector) -> Vec<(EdgeId, Guide, [Option<&Wall>; 2])> {
    let mut guides = Vec::new();
    for trapezoid in &sector.trapezoids {
        let ([right, left], ceiling) = (&trapezoid.walls, trapezoid.ceiling);
        let neighbour = |side: usize, vertex| {
            let others = sector.trapezoids.iter().filter(|other| other.ceiling == ceiling);
            others.map(|other| &other.walls[side]).find(|wall| wall.vertex == vertex)
        };
        if !trapezoid.is_parallel {
            guides.push((ceiling, Guide::Floor(trapezoid.floor), [Some(right), Some(left)]));
        }
        guides.push((ceiling, Guide::Vertex(left.vertex), [Some(left), neighbour(0, left.vertex)]));
        if neighbour(1, right.vertex).is_none() {
            guides.push((ceiling, Guide::Vertex(right.vertex), [None, Some(right)]));
        }
    }
    guides
}

/// The ranges of headings where just one of two walls is longer than `d`, and if that is the left.
fn separations(sector: &Sector, walls: [Option<&Wall>; 2], d: f64) -> Vec<([f64; 2], bool)> {
    let marks = || walls.into_iter().flatten().flat_map(|wall| wall.marks);
    if marks().all(|(_, length)| length < d) {
        return Vec::new();
    }
    let inner = walls.into_iter().flatten().flat_map(|wall| wall.cuts(d));
    let mut cuts: Vec<f64> = inner.chain(sector.headings).collect();
    cuts.sort_by(f64::total_cmp);
    let ranges = cuts.array_windows().filter(|[from, to]| to - from > SAME_ANGLE);
    let separation = |&[from, to]: &[f64; 2]| {
        let is_longer = |wall: &Wall| wall.length((from + to) / 2.0) > d;
        let [right, left] = walls.map(|wall| wall.is_some_and(is_longer));
        (right != left).then_some(([from, to], left))
    };
    ranges.filter_map(separation).collect()
}
