//! Rays through the triangles, against the map's own ray casting.

use fewray_mesh::{Direction, Hit, MeasureError, SightError};
use fewray_testkit::property::{for_all_seeded, grid_maps};
use itertools::Itertools;

use crate::{checked, half_grid_points};

#[test]
fn batches_match_single_readings() {
    let steps = (-2..=2).cartesian_product(-2..=2);
    let exact = steps.filter_map(|(x, y)| Direction::new(x, y));
    let directions = exact.chain(Direction::from_radians(1.0)).collect_vec();
    let facts = |hit: Hit| (hit.point(), hit.distance().clone(), hit.edge(), hit.vertex());
    for_all_seeded(grid_maps(150), |map, seed| {
        let triangulation = checked(&map);
        for from in half_grid_points(&map, seed, 10) {
            let found = triangulation.cast(&from, &directions);
            let expected = directions.iter().map(|it| map.measure(&from, it).map(facts));
            let expected = expected.try_collect().map_err(|error| match error {
                MeasureError::OnBoundary => SightError::OnBoundary(from.clone().into()),
                _ => SightError::Outside(from.clone().into()),
            });
            assert_eq!(found.map(|hits| hits.into_iter().map(facts).collect_vec()), expected);
        }
    });
}
