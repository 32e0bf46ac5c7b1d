//! What a corner sees within a distance.
//!
//! Triangular expansion is quick unless many triangles pass within the distance and show nothing
//! new, as where one long wall faces a row of vertices. Then there are far fewer walls within the
//! distance than triangles, and the rest of the fan is found from those walls alone.

use std::cell::Cell;
use std::fmt;

use fewray_cancel::internal::checkpoint;
use fewray_exact::Rational;
use fewray_map::EdgeId;
use fewray_map::internal::{CornerId, edges_near};

use crate::envelope::{Envelope, Sector};
use crate::expand::{Expansion, Seen};
use crate::mesh::Mesh;
use crate::reach::Reach;

/// The windows that an expansion may try, and the more for each wall that it sees, before the
/// walls nearby are counted. If they are too many, it goes on for as long again.
const PATIENCE: usize = 32;
const PATIENCE_PER_WALL: usize = 8;

/// The corners that an estimate looks from.
const SAMPLES: usize = 64;

/// Finds the fans of corners within one distance. Each thread needs its own.
pub struct Fans<'a> {
    mesh: &'a Mesh,
    reach: Reach,
    expansion: Expansion,
    sectors: Vec<Sector>,
    walls: Vec<EdgeId>,
    windows_tried: usize,
}

impl<'a> Fans<'a> {
    pub(crate) fn new(mesh: &'a Mesh, distance: &Rational) -> Self {
        let (expansion, sectors, walls) = Default::default();
        Self {
            mesh,
            reach: Reach::new(mesh, distance),
            expansion,
            sectors,
            walls,
            windows_tried: 0,
        }
    }

    /// The sectors that fill a corner's wedge, from its outgoing edge to its incoming one.
    ///
    /// The time follows the lesser of two numbers: the triangles that it sees within the distance,
    /// and the walls that lie within it, seen or not.
    pub fn of(&mut self, corner: CornerId) -> &[Sector] {
        let Self { mesh, reach, expansion, sectors, walls, windows_tried } = self;
        let (eye, seen_walls, gave_up) = (mesh.site(corner), Cell::new(0), Cell::new(false));
        let (mut next_count, mut finished) = (PATIENCE, 0);
        sectors.clear();
        *windows_tried = 0;
        let is_shut = |window| {
            *windows_tried += 1;
            if *windows_tried > next_count + PATIENCE_PER_WALL * seen_walls.get() && !gave_up.get()
            {
                next_count = 2 * *windows_tried;
                walls.clear();
                gave_up.set(edges_near(
                    &mesh.map,
                    eye.rounded,
                    reach.radius(),
                    *windows_tried,
                    walls,
                ));
            }
            gave_up.get() || reach.cmp_window(mesh, eye, window).is_gt()
        };
        expansion.run(mesh, eye, mesh.triangles.facing(corner), is_shut, |seen| {
            if let Seen::Sector(window, wall) = seen {
                sectors.push(Sector { from: window.right, to: window.left, wall });
                seen_walls.update(|count| count + usize::from(wall.is_some()));
                finished += usize::from(!gave_up.get());
            }
        });
        self.finish_from_walls(corner, finished);
        &self.sectors
    }

    /// The same from the walls alone, to check one way against the other.
    pub fn by_walls(&mut self, corner: CornerId) -> &[Sector] {
        let Self { mesh, reach, sectors, walls, .. } = self;
        let (triangles, centre) = (&mesh.triangles, mesh.site(corner).rounded);
        let whole =
            |side| Sector { from: triangles.start(side), to: triangles.end(side), wall: None };
        *sectors = triangles.facing(corner).map(whole).collect();
        walls.clear();
        edges_near(&mesh.map, centre, reach.radius(), usize::MAX, walls);
        self.finish_from_walls(corner, 0);
        &self.sectors
    }

    /// Replaces all but the first sectors, in as few cones as there can be.
    fn finish_from_walls(&mut self, eye: CornerId, finished: usize) {
        if finished == self.sectors.len() {
            return;
        }
        let rest = self.sectors.split_off(finished);
        let mut envelope = Envelope { mesh: self.mesh, eye, sectors: &mut self.sectors };
        self.walls.retain(|&wall| envelope.faces(wall));
        let mut cone = [rest[0].from, rest[0].to];
        for sector in &rest[1..] {
            if envelope.turn(cone[0], sector.to).is_le() {
                envelope.add(cone, &self.walls);
                cone[0] = sector.from;
            }
            cone[1] = sector.to;
        }
        envelope.add(cone, &self.walls);
    }

    /// The sides of triangles that the last fan took.
    pub fn windows_tried(&self) -> usize {
        self.windows_tried
    }

    /// About how many sides of triangles all fans would take, from a small share of them.
    pub fn estimate_windows(&mut self) -> usize {
        let corners = self.mesh.boundary().edge_count();
        estimate_sum(corners, SAMPLES.min(corners / 32), |corner| {
            self.of(corner);
            self.windows_tried
        })
    }
}

/// About how many visibility edges the map has, from the whole fans of a few corners.
pub(crate) fn estimate_visibility_edges(mesh: &Mesh) -> usize {
    let mut expansion = Expansion::default();
    let ends = estimate_sum(mesh.boundary().edge_count(), SAMPLES, |corner| {
        // A corner sees one vertex more than it has sectors.
        let mut seen = 1;
        let count = |it| seen += usize::from(matches!(it, Seen::Sector(..)));
        expansion.run(mesh, mesh.site(corner), mesh.triangles.facing(corner), |_| false, count);
        seen
    });
    ends / 2
}

/// The sum of a count over all corners, from some samples; 0 from none.
fn estimate_sum(corners: usize, samples: usize, count: impl FnMut(CornerId) -> usize) -> usize {
    let corner = |sample: usize| {
        checkpoint();
        // Steps of the golden ratio keep time with no pattern in the map.
        let share = ((sample + 1) as f64 * std::f64::consts::GOLDEN_RATIO).fract();
        CornerId::new((share * corners as f64) as usize)
    };
    let sum: usize = (0..samples).map(corner).map(count).sum();
    (sum as f64 / samples.max(1) as f64 * corners as f64) as usize
}

impl fmt::Debug for Fans<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fans").field("reach", &self.reach).finish_non_exhaustive()
    }
}
