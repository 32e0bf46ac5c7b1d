//! The nearest of a few walls at each heading from a corner, found without the triangles.

use std::cmp::Ordering;

use fewray_exact::internal::Span;
use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

use crate::mesh::Mesh;

/// The headings from a corner that lie strictly between two vertices, less than half a turn apart.
///
/// Each of the two that is within reach is the first on its ray.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sector {
    /// The corner at which the sector starts.
    pub from: CornerId,
    /// The corner at which it ends, counter-clockwise from there.
    pub to: CornerId,
    /// The wall that these headings meet first, wherever they meet one within reach. With `None`
    /// they meet none, even in the limit at the sector's ends.
    pub wall: Option<EdgeId>,
}

/// Adds the sectors of one cone after another.
pub(crate) struct Envelope<'a> {
    pub(crate) mesh: &'a Mesh,
    pub(crate) eye: CornerId,
    pub(crate) sectors: &'a mut Vec<Sector>,
}

impl Envelope<'_> {
    /// Whether the eye is strictly on a wall's free side. Only such a wall can be seen.
    pub(crate) fn faces(&self, wall: EdgeId) -> bool {
        let [from, to] = self.ends(wall);
        self.turn(from, to).is_gt()
    }

    /// Adds the sectors between two rays, less than half a turn apart, as if there were only these
    /// walls, which face the eye. For m walls it takes O(m log m).
    pub(crate) fn add(&mut self, cone: [CornerId; 2], walls: &[EdgeId]) {
        self.divide(cone, walls, None, cone[0]);
    }

    /// `cover` is the nearest wall so far that runs right across the cone.
    fn divide(
        &mut self,
        [right, left]: [CornerId; 2],
        walls: &[EdgeId],
        mut cover: Option<EdgeId>,
        beginning: CornerId,
    ) {
        let is_inside =
            |&ray: &CornerId| self.turn(right, ray).is_gt() && self.turn(ray, left).is_gt();
        let (mut partial, mut rays) = (Vec::new(), Vec::new());
        for &wall in walls {
            let ([from, to], before) = (self.ends(wall), rays.len());
            rays.extend([from, to].into_iter().filter(is_inside));
            if rays.len() > before {
                partial.push(wall);
            } else if self.turn(from, right).is_ge()
                && self.turn(right, to).is_gt()
                && cover.is_none_or(|cover| self.is_nearer(wall, cover))
            {
                cover = Some(wall);
            }
        }
        if rays.is_empty() {
            return self.push(Sector { from: right, to: left, wall: cover }, right != beginning);
        }
        let middle = rays.len() / 2;
        let (_, &mut middle, _) = rays.select_nth_unstable_by(middle, |&a, &b| self.turn(b, a));
        self.divide([right, middle], &partial, cover, beginning);
        self.divide([middle, left], &partial, cover, beginning);
    }

    /// A cone was cut at any vertex, seen or not. So a sector that follows a cut is joined to the one
    /// before, or else parted from it at the vertex that is seen.
    fn push(&mut self, mut sector: Sector, follows_cut: bool) {
        if follows_cut {
            let last = self.sectors.len() - 1;
            let before = self.sectors[last].wall;
            if before == sector.wall {
                self.sectors[last].to = sector.to;
                return;
            }
            let ends = [before.map(|it| self.ends(it)[1]), sector.wall.map(|it| self.ends(it)[0])];
            let on_ray =
                ends.into_iter().flatten().filter(|&end| self.turn(sector.from, end).is_eq());
            let nearest = on_ray.min_by(|&a, &b| {
                let [eye, a, b] = [self.eye, a, b].map(|corner| self.mesh.vertex(corner));
                self.mesh.grid().dot_sign(Span::new(eye, a), Span::new(b, a))
            });
            sector.from = nearest.expect("the view changes only where a wall ends");
            self.sectors[last].to = sector.from;
        }
        self.sectors.push(sector);
    }

    /// For two walls that some ray meets. They do not cross, so one of them is wholly on one side
    /// of the other's line.
    fn is_nearer(&self, a: EdgeId, b: EdgeId) -> bool {
        let sides = |of: EdgeId, line: EdgeId| {
            let [from, to] = self.ends(line).map(|end| self.mesh.site(end));
            self.ends(of).map(|end| self.mesh.turn(from, to, self.mesh.site(end)))
        };
        match sides(a, b) {
            [from, to] if from != to.reverse() => from.then(to).is_gt(),
            _ => sides(b, a).contains(&Ordering::Less),
        }
    }

    /// `Greater` if the ray through `b` is left of that through `a`.
    pub(crate) fn turn(&self, a: CornerId, b: CornerId) -> Ordering {
        let [eye, a, b] = [self.eye, a, b].map(|corner| self.mesh.site(corner));
        self.mesh.turn(eye, a, b)
    }

    fn ends(&self, wall: EdgeId) -> [CornerId; 2] {
        [self.mesh.boundary().start_corner(wall), self.mesh.boundary().end_corner(wall)]
    }
}
