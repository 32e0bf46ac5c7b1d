//! Makes a map of walls that are drawn as lines.
//!
//! The lines are thickened and united on a decimal lattice. Floating point only chooses the nodes
//! and decides what the drawing means; the overlay is in integers, and the map is then validated
//! like any other.

pub(crate) mod contour;
mod ends;
mod gaps;
mod index;
pub(crate) mod lattice;
mod plan;
mod region;
mod remarks;
mod space;
mod survey;
mod thicken;

use fewray_exact::Point;
use fewray_map::{Map, Room};

use self::contour::{Contour, Segment, straightened};
use self::index::{Areas, SegmentIndex};
use self::lattice::Lattice;
use self::plan::{Plan, distinct, refusal};
use self::region::{Region, contours, outers, union};
use self::space::{Space, Walls};
use self::survey::{is_double, is_tangled};
use crate::error::{ReadError, ReadErrorKind};
use crate::limits::Limit;
use crate::options::ReadOptions;
use crate::warning::Warning;

/// The rooms of `floor` less walls along `lines`, or with no floor the rooms that the lines bound.
pub(crate) fn rooms(
    lines: &[Vec<Point>],
    floor: Option<&Map>,
    options: &ReadOptions,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<Room>, ReadError> {
    let plan = Plan::new(lines, floor)?;
    let thickness = options.wall_thickness.clone().unwrap_or_else(|| {
        let thickness = plan.survey.default_thickness();
        warnings.push(remarks::default_thickness(&thickness));
        thickness
    });
    let thickness = thickness.to_f64();
    let no_space = || refusal("the walls leave no free space; lower --wall-thickness");
    if thickness > 2.0 * plan.size {
        return Err(no_space());
    }
    let lattice = Lattice::new(&plan.points, plan.size, thickness).ok_or_else(|| {
        refusal("the walls are too thin for coordinates this large; raise --wall-thickness")
    })?;
    if !plan.points.iter().all(|&point| lattice.holds(point)) {
        warnings.push(remarks::rounded(&lattice.step()));
    }
    refuse_tangle(&plan, thickness, options.max(Limit::Crossings))?;

    let space = free_space(&plan, lattice, thickness, warnings);
    let smooth: Vec<_> = contours(&space.rooms).map(|contour| straightened(contour)).collect();
    let room = |region: &Region| {
        let holes = region.holes.iter().map(|hole| lattice.points(hole));
        Room::new(lattice.points(&region.outer), holes.collect())
    };
    let rooms: Vec<Room> = union(&smooth).iter().map(room).collect();
    if rooms.is_empty() { Err(no_space()) } else { Ok(rooms) }
}

/// Whether some room of a map is so narrow that its rings are likely the faces of a wall.
pub(crate) fn has_hollows(map: &Map) -> bool {
    let plan = Plan::new(&[], Some(map));
    plan.is_ok_and(|plan| plan.floor.iter().any(|room| room.width() < plan.survey.hollow()))
}

fn free_space(plan: &Plan, lattice: Lattice, thickness: f64, warnings: &mut Vec<Warning>) -> Space {
    let hollow = plan.survey.hollow();
    let are_double =
        thickness < hollow && is_double(&plan.segments, &plan.index, [thickness / 2.0, hollow]);
    let segments = distinct(plan.segments.iter().map(|ends| ends.map(|end| lattice.nearest(end))));
    let walls = Walls::new(&segments, lattice.steps(thickness), lattice.steps(hollow), are_double);
    let snapped = |ring: &Contour| ring.iter().map(|&at| lattice.nearest(at)).collect();
    let space = match &contours(&plan.floor).map(snapped).collect::<Vec<Contour>>()[..] {
        [] => walls.space(),
        rings => walls.space_in(&union(rings)),
    };
    warnings.extend(are_double.then(|| remarks::double_walls(hollow)));
    warnings.extend(remarks::on_space(&space));
    let (rooms, margin) = (Areas::new(outers(&space.rooms)), walls.hollow + 2.0 * walls.thickness);
    let edges = SegmentIndex::of(&space.rooms);
    let is_stray = |&&[from, to]: &&Segment| {
        let middle = lattice.nearest((from + to) / 2.0);
        !edges.is_near(middle, margin) && rooms.around(middle) == 0
    };
    let strays: Vec<_> = plan.segments.iter().filter(is_stray).map(|ends| ends[0]).collect();
    warnings.extend(remarks::strays(&strays));
    space
}

fn refuse_tangle(plan: &Plan, thickness: f64, most: u64) -> Result<(), ReadError> {
    if !is_tangled(&plan.segments, thickness, most) {
        return Ok(());
    }
    let message = format!(
        "past the limit of {most} crossings of walls; leave out what is no wall, lower \
         --wall-thickness, or raise it with --max-crossings"
    );
    Err(ReadError::new(ReadErrorKind::Limit(Limit::Crossings), message))
}
