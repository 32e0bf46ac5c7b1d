//! Triangular expansion: looking through one triangle after another, with a stack of its own.

use std::cmp::Ordering::{Equal, Greater, Less};

use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

use crate::mesh::{Mesh, Site};
use crate::triangles::SideId;

/// The part of a side that the eye sees, strictly between the rays through two corners.
///
/// Each of those is the first vertex on its ray. The side runs from right to left.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) side: SideId,
    pub(crate) right: CornerId,
    pub(crate) left: CornerId,
}

/// What the eye meets as it turns counter-clockwise.
#[derive(Clone, Copy)]
pub(crate) enum Seen {
    /// A window, with its wall unless it was shut.
    Sector(Window, Option<EdgeId>),
    /// A wall that runs straight away from the eye, and borders the next sector.
    Receding(EdgeId),
    /// A wall that runs straight towards the eye, and borders the last sector.
    Approaching(EdgeId),
}

/// The work that is put off, kept so that its memory serves again.
#[derive(Default)]
pub(crate) struct Expansion(Vec<Task>);

enum Task {
    Look(Window),
    Report(EdgeId),
}

impl Expansion {
    /// Looks through `sides`, which have the eye strictly on their left, and no further than a
    /// window that `is_shut`.
    #[inline]
    pub(crate) fn run(
        &mut self,
        mesh: &Mesh,
        eye: Site<'_>,
        sides: impl IntoIterator<Item = SideId>,
        mut is_shut: impl FnMut(Window) -> bool,
        mut report: impl FnMut(Seen),
    ) {
        let triangles = &mesh.triangles;
        for side in sides {
            let whole = Window { side, right: triangles.start(side), left: triangles.end(side) };
            self.0.push(Task::Look(whole));
            while let Some(task) = self.0.pop() {
                match task {
                    Task::Look(window) => self.look(mesh, eye, window, &mut is_shut, &mut report),
                    Task::Report(wall) => report(Seen::Approaching(wall)),
                }
            }
        }
    }

    /// Follows the right edge of a window to its end, and puts off what splits away on the left.
    #[inline]
    fn look(
        &mut self,
        mesh: &Mesh,
        eye: Site<'_>,
        mut window: Window,
        is_shut: &mut impl FnMut(Window) -> bool,
        report: &mut impl FnMut(Seen),
    ) {
        let triangles = &mesh.triangles;
        let turn = |ray, corner| mesh.turn(eye, mesh.site(ray), mesh.site(corner));
        let wall_along = |side| {
            let is_wall = triangles.across(side).is_none();
            (is_wall && turn(triangles.start(side), triangles.end(side)).is_eq())
                .then(|| triangles.wall(side))
        };
        loop {
            if is_shut(window) {
                return report(Seen::Sector(window, None));
            }
            let Some(entry) = triangles.across(window.side) else {
                return report(Seen::Sector(window, Some(triangles.wall(window.side))));
            };
            let (right, left) = (entry.next(), entry.previous());
            let apex = triangles.start(left);
            let past_right = turn(window.right, apex);
            if past_right != Greater {
                if past_right == Equal
                    && let Some(wall) = wall_along(right)
                {
                    report(Seen::Receding(wall));
                }
                window.side = left;
                continue;
            }
            match turn(window.left, apex) {
                Less => {
                    self.0.push(Task::Look(Window { side: left, right: apex, left: window.left }));
                    window.left = apex;
                }
                Equal => self.0.extend(wall_along(left).map(Task::Report)),
                Greater => {}
            }
            window.side = right;
        }
    }
}
