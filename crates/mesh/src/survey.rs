//! Points spread evenly over free space, and the distances at which each sees a wall.

use std::fmt;

use fewray_exact::Rational;
use fewray_exact::internal::{Approx, Exact, Vector};

use crate::expand::{Expansion, Seen, Window};
use crate::mesh::{Mesh, Site, Source, cross, dot, square};
use crate::reach::Reach;
use crate::triangles::SideId;

/// A point's weights on the corners of its triangle add up to this.
const WHOLE: i128 = 1 << 24;

/// The golden ratio's fraction, whose multiples fill the unit interval most evenly.
const GOLDEN: f64 = 0.618_033_988_749_894_9;

/// Points that each stand for an equal area. They are a Fibonacci lattice within each triangle.
pub struct Survey<'a> {
    mesh: &'a Mesh,
    reach: Reach,
    /// Each free triangle, with twice the area of those before it and twice its own.
    triangles: Vec<(SideId, [f64; 2])>,
    /// Twice the area that a point stands for.
    share: f64,
}

impl<'a> Survey<'a> {
    pub(crate) fn new(mesh: &'a Mesh, count: usize, range: &Rational) -> Self {
        let mut total = 0.0;
        let free = mesh.triangles.firsts().filter(|&side| mesh.triangles.part(side).is_some());
        let triangles = free.map(|side| {
            let [a, b, c] = side.and_others().map(|it| mesh.site(mesh.triangles.start(it)));
            let own = cross::<Approx>(mesh.step(a, b), mesh.step(a, c)).value().max(0.0);
            let before = total;
            total += own;
            (side, [before, own])
        });
        let triangles = triangles.collect();
        Self { mesh, reach: Reach::new(mesh, range), triangles, share: total / count as f64 }
    }

    /// For each of the points with these numbers, calls `visit` with the squared distances at which
    /// it sees a wall, in grid units, as disjoint intervals. Those past the range may be missing.
    pub fn distances(
        &self,
        numbers: impl Iterator<Item = usize>,
        mut visit: impl FnMut(&[[f64; 2]]),
    ) {
        let (mesh, mut expansion) = (self.mesh, Expansion::default());
        let mut seen: Vec<[f64; 2]> = Vec::new();
        for number in numbers {
            let (side, point) = self.point(number);
            let rounded = point.components::<Approx>().map(Approx::value);
            let eye = Site { rounded, source: Source::Point(&point) };
            let is_shut = |window| self.reach.cmp_window(mesh, eye, window).is_gt();
            seen.clear();
            expansion.run(mesh, eye, side.and_others(), is_shut, |sector| {
                if let Seen::Sector(window, Some(_)) = sector {
                    let mut interval = squared_distances(mesh, eye, window);
                    if !seen.last_mut().is_some_and(|last| absorb(&mut interval, last)) {
                        seen.push(interval);
                    }
                }
            });
            seen.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
            seen.dedup_by(absorb);
            visit(&seen);
        }
    }

    /// A triangle, and a point strictly inside it.
    fn point(&self, number: usize) -> (SideId, Vector) {
        let area = (number as f64 + 0.5) * self.share;
        let index = self.triangles.partition_point(|&(_, [before, _])| before <= area) - 1;
        let (side, [before, own]) = self.triangles[index];
        let outwards = ((area - before) / own).min(1.0).sqrt() * (WHOLE - 3) as f64;
        let across = (number as f64 * GOLDEN + 0.5).fract();
        let [second, third] = [1.0 - across, across].map(|part| 1 + (outwards * part) as i128);
        let mut sum = [0, 0].map(Exact::from);
        for (it, weight) in
            side.and_others().into_iter().zip([WHOLE - second - third, second, third])
        {
            let vertex = self.mesh.vertex(self.mesh.triangles.start(it));
            let ([x, y], weight) = (self.mesh.grid().point::<Exact>(vertex), Exact::from(weight));
            sum = [&sum[0] + &(&x * &weight), &sum[1] + &(&y * &weight)];
        }
        (side, Vector::new(sum.map(|part| part / Exact::from(WHOLE))))
    }
}

/// The least and the greatest squared distance to the wall in a window.
fn squared_distances(mesh: &Mesh, eye: Site<'_>, window: Window) -> [f64; 2] {
    let ends = [mesh.triangles.start(window.side), mesh.triangles.end(window.side)];
    let [start, end] = ends.map(|corner| mesh.site(corner));
    let (wall, to_ends) = (start.rounded_step(end), [start, end].map(|it| eye.rounded_step(it)));
    let (height, farthest) = (cross(to_ends[0], wall), square(to_ends[0]).max(square(to_ends[1])));
    let [(right, right_slope), (left, left_slope)] = [window.right, window.left].map(|corner| {
        let ray = eye.rounded_step(mesh.site(corner));
        let stretch = if ends.contains(&corner) { 1.0 } else { height / cross(ray, wall) };
        // A wall that is seen edge on can leave 0 / 0.
        ((stretch * stretch * square(ray)).min(farthest), dot(ray, wall))
    });
    let has_foot = right_slope < 0.0 && left_slope > 0.0;
    let least = if has_foot { height * height / square(wall) } else { farthest };
    [least.min(right).min(left), right.max(left)]
}

/// Widens `kept` by `other`, if they meet.
fn absorb(other: &mut [f64; 2], kept: &mut [f64; 2]) -> bool {
    let meet = other[0] <= kept[1] && kept[0] <= other[1];
    if meet {
        *kept = [kept[0].min(other[0]), kept[1].max(other[1])];
    }
    meet
}

impl fmt::Debug for Survey<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Survey").field("reach", &self.reach).finish_non_exhaustive()
    }
}
