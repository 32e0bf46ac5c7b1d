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
    /// The side that the obstacle is on at the end: `Greater` is left, and `Equal` a straight wall.
    pub(super) arrives: Ordering,
}

/// The links from each corner with the obstacle on either side, found when a search needs them.
pub(crate) struct Links {
    kept: Vec<[OnceLock<Box<[Link]>>; 2]>,
    count: AtomicUsize,
}

impl Links {
    pub(crate) fn new(mesh: &Mesh) -> Self {
        Self { kept: vec![Default::default(); mesh.map.edge_count()], count: AtomicUsize::new(0) }
    }

    /// Those that go on from a link that `arrives` at a corner, with the obstacle on the same side.
    #[inline]
    pub(super) fn onward(
        &self,
        mesh: &Mesh,
        corner: CornerId,
        arrives: Ordering,
    ) -> Cow<'_, [Link]> {
        let slot = &self.kept[corner.index()][usize::from(arrives.is_gt())];
        if let Some(links) = slot.get() {
            return Cow::Borrowed(links);
        }
        let links = from_corner(mesh, corner, arrives);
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
    seen.into_iter().filter_map(|to| link(mesh, spot.site(), to)).collect()
}

fn from_corner(mesh: &Mesh, corner: CornerId, obstacle: Ordering) -> Vec<Link> {
    let (eye, [before, after]) = (mesh.site(corner), neighbours(mesh, corner));
    if obstacle.is_eq() {
        return [before, after].into_iter().filter_map(|to| link(mesh, eye, to)).collect();
    }
    // The tangents lie between one wall and the continuation of the other, which is `behind`.
    let behind = if obstacle.is_gt() { after } else { before };
    let turn = |to| {
        if to == behind {
            obstacle.reverse()
        } else {
            mesh.turn(mesh.site(behind), eye, mesh.site(to))
        }
    };
    let is_shut = |it: Window| turn(if obstacle.is_gt() { it.left } else { it.right }) != obstacle;
    let seen = seen_corners(mesh, eye, mesh.triangles.facing(corner), is_shut);
    let tangent = seen.into_iter().filter(|&to| turn(to) != obstacle.reverse());
    tangent.filter_map(|to| link(mesh, eye, to)).collect()
}

/// `None` unless a line from there can go on past the corner.
#[inline]
fn link(mesh: &Mesh, from: Site<'_>, to: CornerId) -> Option<Link> {
    let (tip, [before, after]) = (mesh.site(to), neighbours(mesh, to));
    let side = |other| match from.is(other) {
        true => Ordering::Equal,
        false => mesh.turn(from, tip, mesh.site(other)),
    };
    let [first, second] = [side(before), side(after)];
    let is_split = first.is_ne() && first == second.reverse();
    let is_convex = || mesh.turn(mesh.site(before), tip, mesh.site(after)).is_gt();
    let link = || Link { to, length: from.rounded_distance(tip), arrives: first.then(second) };
    (!is_split && !is_convex()).then(link)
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

/// The corners at the far ends of a corner's incoming and outgoing walls.
#[inline]
fn neighbours(mesh: &Mesh, corner: CornerId) -> [CornerId; 2] {
    let boundary = mesh.boundary();
    [
        boundary.start_corner(boundary.incoming(corner)),
        boundary.end_corner(boundary.outgoing(corner)),
    ]
}
