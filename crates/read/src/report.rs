//! What was done to turn an occupancy image into a map.

use std::fmt;

use fewray_exact::Rational;
use fewray_map::Map;

/// How a ROS map was traced and simplified. Its `Display` says so in two lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tracing {
    pub(crate) size: [usize; 2],
    pub(crate) resolution: Rational,
    pub(crate) tolerance: Rational,
    pub(crate) free: u64,
    pub(crate) occupied: u64,
    pub(crate) specks: usize,
    pub(crate) before: Counts,
    pub(crate) after: Counts,
}

impl Tracing {
    /// The image's width and height in cells.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// The side of a cell, in map units.
    pub fn resolution(&self) -> &Rational {
        &self.resolution
    }

    /// How far the walls may be from the outline of the cells, in map units.
    pub fn tolerance(&self) -> &Rational {
        &self.tolerance
    }

    /// The number of free cells.
    pub fn free_cells(&self) -> u64 {
        self.free
    }

    /// The number of occupied cells.
    pub fn occupied_cells(&self) -> u64 {
        self.occupied
    }

    /// The number of cells that are neither free nor occupied. They are obstacles too.
    pub fn unknown_cells(&self) -> u64 {
        self.size[0] as u64 * self.size[1] as u64 - self.free - self.occupied
    }

    /// The number of rooms and obstacles dropped for being below the least area.
    pub fn dropped_specks(&self) -> usize {
        self.specks
    }

    /// The size of the exact outline of the free cells.
    pub fn before(&self) -> Counts {
        self.before
    }

    /// The size of the map. Simplifying joins obstacles that touch at a corner, so it can have
    /// fewer holes even if no speck was dropped.
    pub fn after(&self) -> Counts {
        self.after
    }
}

impl fmt::Display for Tracing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { size: [width, height], resolution, tolerance, free, occupied, .. } = self;
        let (unknown, before) = (self.unknown_cells(), self.before);
        write!(f, "traced {width} × {height} cells of {resolution} ")?;
        write!(f, "({free} free, {occupied} occupied, {unknown} unknown): {before}")?;
        let dropped = (self.specks > 0)
            .then(|| format!("dropped {}", counted(self.specks, "speck", "specks")));
        let simplified =
            tolerance.is_positive().then(|| format!("simplified to within {tolerance}"));
        let steps: Vec<String> = dropped.into_iter().chain(simplified).collect();
        if !steps.is_empty() {
            write!(f, "\n{}: {}", steps.join(" and "), self.after)?;
        }
        Ok(())
    }
}

/// The size of a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    pub(crate) rooms: usize,
    pub(crate) holes: usize,
    pub(crate) vertices: usize,
}

impl Counts {
    pub(crate) fn of(map: &Map) -> Self {
        Self { rooms: map.room_count(), holes: map.hole_count(), vertices: map.vertex_count() }
    }

    /// The number of rooms.
    pub fn rooms(self) -> usize {
        self.rooms
    }

    /// The number of holes.
    pub fn holes(self) -> usize {
        self.holes
    }

    /// The number of distinct points.
    pub fn vertices(self) -> usize {
        self.vertices
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rooms, holes) =
            (counted(self.rooms, "room", "rooms"), counted(self.holes, "hole", "holes"));
        write!(f, "{rooms}, {holes}, {} vertices", self.vertices)
    }
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
