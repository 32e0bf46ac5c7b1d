//! The segments that a shortest path can use: those that are tangent to the obstacles at their ends.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fewray_map::internal::CornerId;

use crate::expand::{Expansion, Seen, Window};
use crate::mesh::{Mesh, Site};
use crate::spot::Spot;
use crate::triangles::SideId;

/// So many links are kept for each corner, on average. That holds memory to O(n).
const KEPT_PER_CORNER: usize = 64;

/// A segment to a corner, with no vertex on the way.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) to: CornerId,
    pub(super) length: f64,
    /// The side that the obstacle is on at the start: `Greater` is left.
    pub(super) leaves: Ordering,
    /// The same at the end.
    pub(super) arrives: Ordering,
}

/// Each corner's links, found when a search first needs them.
pub(crate) struct Links {
    kept: Vec<OnceLock<Box<[Link]>>>,
    count: AtomicUsize,
}

impl Links {
    pub(crate) fn new(mesh: &Mesh) -> Self {
        Self { kept: vec![OnceLock::new(); mesh.map.edge_count()], count: AtomicUsize::new(0) }
    }

    #[inline]
    pub(super) fn of(&self, mesh: &Mesh, corner: CornerId) -> Cow<'_, [Link]> {
        let slot = &self.kept[corner.index()];
        if let Some(links) = slot.get() {
            return Cow::Borrowed(links);
        }
        let links = from_corner(mesh, corner);
        if self.count.load(Relaxed) / KEPT_PER_CORNER >= self.kept.len() {
            return Cow::Owned(links);
        }
        self.count.fetch_add(links.len(), Relaxed);
        Cow::Borrowed(slot.get_or_init(|| links.into()))
    }
}

pub(super) fn from_spot(mesh: &Mesh, spot: &Spot) -> Vec<Link> {
    let sides = spot.outlooks(mesh).into_iter().flat_map(|outlook| outlook.sides);
    let seen = seen_corners(mesh, spot.site(), sides, |_| false);
    seen.into_iter().filter_map(|to| link(mesh, spot.site(), Ordering::Equal, to)).collect()
}

fn from_corner(mesh: &Mesh, corner: CornerId) -> Vec<Link> {
    let (eye, [before, after]) = (mesh.site(corner), neighbours(mesh, corner));
    // A line that leaves with the obstacle on its left has it on its right when run backwards.
    let leaves = |to| tangent_side(mesh, mesh.site(to), corner).map(Ordering::reverse);
    let seen = if mesh.turn(mesh.site(before), eye, mesh.site(after)).is_eq() {
        vec![before, after]
    } else {
        // The headings that are not tangent are less than half a turn, so they hold such a window.
        let is_shut = |it: Window| leaves(it.right).is_none() && leaves(it.left).is_none();
        seen_corners(mesh, eye, mesh.triangles.facing(corner), is_shut)
    };
    seen.into_iter().filter_map(|to| link(mesh, eye, leaves(to)?, to)).collect()
}

fn link(mesh: &Mesh, from: Site<'_>, leaves: Ordering, to: CornerId) -> Option<Link> {
    let arrives = tangent_side(mesh, from, to)?;
    Some(Link { to, length: from.rounded_distance(mesh.site(to)), leaves, arrives })
}

fn seen_corners(
    mesh: &Mesh,
    eye: Site<'_>,
    sides: impl Iterator<Item = SideId>,
    is_shut: impl Fn(Window) -> bool,
) -> Vec<CornerId> {
    let mut corners = Vec::with_capacity(64);
    Expansion::default().run(mesh, eye, sides, is_shut, |seen| {
        if let Seen::Sector(window, _) = seen {
            if corners.last() != Some(&window.right) {
                corners.push(window.right);
            }
            corners.push(window.left);
        }
    });
    corners
}

/// The side on which a line that comes to a corner has the obstacle, if it can go on past it.
#[inline]
fn tangent_side(mesh: &Mesh, from: Site<'_>, corner: CornerId) -> Option<Ordering> {
    let (tip, [before, after]) = (mesh.site(corner), neighbours(mesh, corner));
    let side = |other| match from.is(other) {
        true => Ordering::Equal,
        false => mesh.turn(from, tip, mesh.site(other)),
    };
    let [first, second] = [side(before), side(after)];
    let is_split = first.is_ne() && first == second.reverse();
    let is_convex = || mesh.turn(mesh.site(before), tip, mesh.site(after)).is_gt();
    (!is_split && !is_convex()).then(|| first.then(second))
}

/// The corners at the far ends of a corner's incoming and outgoing walls.
#[inline]
fn neighbours(mesh: &Mesh, corner: CornerId) -> [CornerId; 2] {
    let boundary = mesh.boundary();
    [
        boundary.start_corner(boundary.incoming(corner)),
        boundary.end_corner(boundary.outgoing(corner)),
    ]
}
