//! The one contact that the figures share: beams that pass the tip of a spike on their way up.

use fewray::{Decomposition, EdgeId, Locator, Map, Point, Pose};
use fewray_contacts::internal::{Surface, vertex_contacts};
use fewray_export::internal::edge_ends;
use fewray_map::internal::CornerId;
use fewray_rtd::internal::{HeadingId, Slice, Spoke, Tables, tables};

const MAP: &str = "POLYGON ((0 2, 3 0, 12 2, 12 10, 0 10, 0 8, 7 6, 0 5, 0 2))";
pub(crate) const TIP: [f64; 2] = [7.0, 6.0];
pub(crate) const READING: i32 = 10;

pub(crate) struct Example {
    pub(crate) decomposition: Decomposition,
    pub(crate) corner: CornerId,
    pub(crate) surface: Surface,
    pub(crate) slices: Vec<Slice>,
    /// The contact's result edges for [`READING`].
    pub(crate) arcs: Vec<Vec<Pose>>,
}

impl Example {
    pub(crate) fn new() -> Self {
        let map: Map = MAP.parse().unwrap();
        let decomposition = Decomposition::new(&map).unwrap();
        let tables = tables(&decomposition);
        let tip = map.vertex_ids().find(|&it| map.vertex(it).map(Point::to_f64) == Some(TIP));
        let corner = tables.boundary().corners_at(tip.unwrap())[0];
        let mut found = None;
        vertex_contacts(tables, corner, &mut Vec::new(), |surface, slices| {
            if edge_ends(&map, slices[0].low.ceiling).iter().all(|&[_, y]| y == 10.0) {
                found = Some((surface, slices.to_vec()));
            }
        });
        let (surface, slices) = found.unwrap();
        let answer = Locator::new(map).unwrap().single(READING).unwrap();
        let patches = answer.patches().filter(|patch| patch.edge() == slices[0].low.ceiling);
        let arcs = patches.flat_map(|patch| patch.loops()).flat_map(|chain| chain.arcs());
        let own = arcs.filter(|arc| arc.feature() == fewray::Feature::Vertex(tip.unwrap()));
        let arcs = own.map(|arc| arc.polyline(0.005).unwrap()).collect();
        Self { decomposition, corner, surface, slices, arcs }
    }

    pub(crate) fn tables(&self) -> &Tables {
        tables(&self.decomposition)
    }

    pub(crate) fn radians(&self, heading: HeadingId) -> f64 {
        self.tables().direction(heading).to_radians()
    }

    /// Where the line through the tip along `heading` meets the line of an edge.
    pub(crate) fn meet(&self, edge: EdgeId, heading: f64) -> [f64; 2] {
        let ([[x0, y0], [x1, y1]], [x, y]) = (edge_ends(self.tables().map(), edge), TIP);
        let ((sin, cos), [dx, dy]) = (heading.sin_cos(), [x1 - x0, y1 - y0]);
        let distance = ((x0 - x) * dy - (y0 - y) * dx) / (cos * dy - sin * dx);
        [x + distance * cos, y + distance * sin]
    }

    pub(crate) fn length(&self, spoke: Spoke, heading: f64) -> f64 {
        let [[x0, y0], [x1, y1]] = [spoke.floor, spoke.ceiling].map(|it| self.meet(it, heading));
        (x1 - x0).hypot(y1 - y0)
    }

    /// Evenly spread headings over a slice, its ends included.
    pub(crate) fn headings(&self, slice: &Slice, steps: u32) -> impl Iterator<Item = f64> + use<> {
        let [first, last] = slice.headings.map(|heading| self.radians(heading));
        (0..=steps).map(move |step| first + (last - first) * f64::from(step) / f64::from(steps))
    }
}
