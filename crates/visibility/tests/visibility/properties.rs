//! Seeded maps against brute force.

use fewray_exact::internal::Span;
use fewray_map::internal::{Boundary, CornerId, boundary};
use fewray_testkit::property::{for_all, grid_maps, large_grid_maps, seeds, sized_grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::visibility::visible_pairs;
use fewray_testkit::{building, grid_map, point, regular_polygon};
use fewray_visibility::internal::corner_pairs;
use fewray_visibility::{Map, Room, VertexId, VisibilityGraph};
use itertools::Itertools;

use crate::checked_graph;

#[test]
fn small_grid_maps_match_brute_force() {
    let mut with_touching_rings = 0;
    for_all(grid_maps(1000), |map| {
        checked_graph(&map);
        with_touching_rings += usize::from(map.vertex_count() < map.edge_count());
    });
    assert!(with_touching_rings > 100, "only {with_touching_rings} maps have touching rings");
}

#[test]
fn large_maps_match_brute_force() {
    let crowded = large_grid_maps(60);
    let general = sized_grid_maps(20, 1_000_000, 50);
    for_all(crowded.chain(general).chain([building(150), regular_polygon(80)]), |map| {
        checked_graph(&map);
    });
}

/// Rows of hundreds of funnels, which span many words of the split-find and are often compacted.
#[test]
fn a_round_hall_with_a_few_pillars_matches_brute_force() {
    let arc = (-60..60).map(|x| point(60 * x, x * x - 3600));
    let outer = arc.chain((-60..60).map(|x| point(-60 * x, 3600 - x * x))).collect();
    let pillar = |(x, y)| vec![point(x, y), point(x + 120, y + 60), point(x, y + 180)];
    let holes = [(-2400, 0), (600, -1200), (2400, 300)].map(pillar).into();
    checked_graph(&Map::new(vec![Room::new(outer, holes)]).unwrap());
}

/// Every way to leave out some of six thin holes that meet at a point, in three slants of the sweep.
#[test]
fn many_corners_at_one_point_match_brute_force() {
    let rim = [(4, 0), (4, 2), (2, 4), (0, 4), (-2, 4), (-4, 2)];
    let rim: Vec<_> = rim.into_iter().chain(rim.map(|(x, y)| (-x, -y))).collect();
    let blade = |at: usize| [(0, 0), rim[2 * at], rim[2 * at + 1]].map(|(x, y)| point(x, y)).into();
    for chosen in 1..64 {
        let outer = [(-6, -6), (6, -6), (6, 6), (-6, 6)].map(|(x, y)| point(x, y)).into();
        let holes = (0..6).filter(|at| chosen >> at & 1 == 1).map(blade).collect();
        let map = Map::new(vec![Room::new(outer, holes)]).unwrap();
        checked_graph(&map);
        checked_graph(&Similarity::quarter_turn().map(&map));
        checked_graph(&Similarity::turn_345().map(&map));
    }
}

#[test]
fn coordinates_beyond_machine_words_give_the_same_edges() {
    let turn = Similarity::beyond_machine_words();
    for_all(grid_maps(40), |map| {
        let edges = VisibilityGraph::new(&turn.map(&map)).unwrap().edges().sorted().collect_vec();
        assert_eq!(edges, visible_pairs(&map));
    });
}

#[test]
fn corner_pairs_name_the_corners_that_each_edge_leaves() {
    for_all(seeds(400).map(|seed| grid_map(1000 + seed)), |map| {
        let boundary = boundary(&map);
        let mut edges = Vec::new();
        for [first, second] in corner_pairs(&map, usize::MAX).unwrap() {
            let (a, b) = (boundary.vertex(first), boundary.vertex(second));
            assert!(map.vertex(a) < map.vertex(b));
            assert!(faces(boundary, first, b) && faces(boundary, second, a));
            edges.push([a.min(b), a.max(b)]);
        }
        edges.sort();
        assert_eq!(edges, visible_pairs(&map));
    });
}

/// Whether `target` is in the closed wedge of `corner`.
fn faces(boundary: &Boundary, corner: CornerId, target: VertexId) -> bool {
    let turns_left = |u, v| boundary.grid().cross_sign(u, v).is_ge();
    let opening = boundary.span(boundary.outgoing(corner));
    let closing = boundary.span(boundary.incoming(corner)).reversed();
    let sight = Span::new(boundary.vertex(corner), target);
    if turns_left(opening, closing) {
        turns_left(opening, sight) && turns_left(sight, closing)
    } else {
        turns_left(opening, sight) || turns_left(sight, closing)
    }
}
