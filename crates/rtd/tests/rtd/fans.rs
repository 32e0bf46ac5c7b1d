//! What each corner sees, against ray casting.

use fewray_map::internal::CornerId;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_testkit::property::for_all;

use crate::brute_force::{Plan, cross, integers};
use crate::support::*;

#[test]
fn sectors_fill_the_wedge_and_name_the_edge_that_a_ray_meets() {
    for_all(maps(150, 2), |map| {
        let (decomposition, plan) = (Decomposition::new(&map).unwrap(), Plan::new(&map));
        let (tables, rays) = (tables(&decomposition), plan.headings());
        let boundary = tables.boundary();
        for corner in (0..boundary.edge_count()).map(CornerId::new) {
            let (vertex, incoming) = (boundary.vertex(corner).index(), boundary.incoming(corner));
            let first = tables.edge_heading(boundary.outgoing(corner));
            let last = tables.edge_heading(incoming).opposite();
            let mut reached = first;
            for sector in tables.fan(corner, [first, last]) {
                assert_eq!(std::mem::replace(&mut reached, sector.end), sector.begin);
                let [begin, end] =
                    [sector.begin, sector.end].map(|id| integers(&step(&tables.direction(id))));
                assert!(cross(begin, end) > 0, "{sector:?}");
                for &[_, ray] in &rays {
                    if cross(begin, ray) > 0 && cross(ray, end) > 0 {
                        assert_eq!(plan.edge_seen(vertex, ray), Some(sector.edge.index()));
                    }
                }
            }
            assert_eq!(reached, last);
            let outside = tables.fan(corner, [last, first]).map(|sector| sector.edge);
            assert_eq!(Vec::from_iter(outside), [incoming]);
        }
    });
}
