//! Counts, tilings, and changes of the map that change nothing.

use fewray_exact::internal::{Exact, scaled_length};
use fewray_rtd::{Decomposition, Direction, Length, Map, Point, Rational};
use fewray_testkit::plane::{advance, cross, on_segment, segments, vector};
use fewray_testkit::property::{for_all, for_all_seeded};
use fewray_testkit::transform::{Similarity, renumber};
use fewray_testkit::{jittered_polygon, regular_polygon, rng, shared_dir, shared_map};
use fewray_visibility::VisibilityGraph;
use itertools::Itertools;
use rand::Rng;

use crate::brute_force::{Plan, direction, integers};
use crate::support::*;

/// Checks the number of cells, and tells whether the map is in general position.
fn check_count(decomposition: &Decomposition) -> bool {
    let map = decomposition.map();
    let graph = VisibilityGraph::new(map).unwrap();
    let slope = |ends: [_; 2]| {
        let [a, b] = ends.map(|end| map.vertex(end).unwrap());
        Direction::between(a.min(b), a.max(b))
    };
    let slopes = graph.edges().map(slope).sorted().dedup().count();
    let is_general = slopes == graph.edge_count() && map.vertex_count() == map.edge_count();
    let (count, most) = (decomposition.cell_count(), 6 * graph.edge_count() - 2 * map.edge_count());
    assert!(count == most || (count < most && !is_general), "{count} cells, not {most}");
    is_general
}

#[test]
fn general_position_has_6e_minus_2n_cells_and_nothing_has_more() {
    let is_general = |map: Map| check_count(&Decomposition::new(&map).unwrap());
    assert!((3..20).map(jittered_polygon).all(is_general));
    // Nudges below 10⁻²⁰ turn the ties into near-ties, and leave the maps on rounded grids.
    let hair: Rational = "1e-30".parse().unwrap();
    let nudge = |point: &Point| {
        let [x, y] = integers(point);
        let [dx, dy]: [i32; 2] = rng((100 * x + y) as u64).random();
        advance(point, &Point::new(dx, dy), &hair)
    };
    let nudged = maps(60, 0).filter_map(|map| moved(&map, nudge));
    assert!(nudged.map(is_general).filter(|&general| general).count() >= 10);
    let mut degenerate = 0;
    for_all(maps(100, 2), |map| degenerate += usize::from(!is_general(map)));
    assert!(degenerate > 0);
}

/// Half by half, since the unreduced fractions grow with every term.
fn sum(terms: &[Exact]) -> Exact {
    match terms {
        [term] => term.clone(),
        _ => sum(&terms[..terms.len() / 2]) + sum(&terms[terms.len() / 2..]),
    }
}

/// The trapezoids add up to the map's area, and cover each edge across the heading once.
fn check_tiling(decomposition: &Decomposition, heading: &Direction) {
    let map = decomposition.map();
    let (edges, mut doubled_areas) = (segments(map), Vec::new());
    let mut pieces = vec![Vec::new(); edges.len()];
    for cell in decomposition.cells_at(heading) {
        let [a, b, c, d] = cell.trapezoid(heading).unwrap();
        let doubled_area = cross(&vector(&a, &c), &vector(&b, &d));
        assert!(!doubled_area.is_negative(), "{cell:?} at {heading}");
        doubled_areas.push(Exact::from(&doubled_area));
        for (vertex, bottom, top) in [(cell.left_vertex(), &a, &d), (cell.right_vertex(), &b, &c)] {
            assert!(on_segment(bottom, top, map.vertex(vertex).unwrap()), "{cell:?} at {heading}");
            assert!(cross(&vector(bottom, top), &step(heading)).is_zero());
        }
        pieces[cell.floor().index()].push((a.clone().min(b.clone()), a.max(b)));
        pieces[cell.ceiling().index()].push((c.clone().min(d.clone()), c.max(d)));
    }
    assert!(sum(&doubled_areas) == Exact::from(&(map.area() + map.area())), "at {heading}");
    for ([a, b], mut pieces) in edges.into_iter().zip(pieces) {
        if !cross(&vector(a, b), &step(heading)).is_zero() {
            pieces.sort();
            let reached = pieces.iter().fold(a.min(b), |reached, (from, to)| {
                assert!(from == reached && on_segment(a, b, to), "{a:?}{b:?} at {heading}");
                to
            });
            assert_eq!(reached, a.max(b));
        }
    }
}

#[test]
fn trapezoids_tile_the_map_at_events_and_between_them() {
    for_all(maps(15, 0), |map| {
        let decomposition = Decomposition::new(&map).unwrap();
        let headings = Plan::new(&map).headings().concat();
        let axes = [[1, 0], [0, 1], [-1, 0], [0, -1]];
        for heading in headings.into_iter().step_by(7).chain(axes) {
            check_tiling(&decomposition, &direction(heading));
        }
    });
}

#[test]
fn trapezoids_tile_a_polygon_of_near_ties() {
    let map = regular_polygon(16);
    let decomposition = Decomposition::new(&map).unwrap();
    for [a, b] in segments(&map) {
        check_tiling(&decomposition, &Direction::between(a, b).unwrap());
    }
}

/// Each cell by the images of its features, which no numbering or mirroring changes, and with its
/// least and greatest opening.
fn shapes(map: &Map, image: &Similarity) -> Vec<(Vec<[Point; 2]>, [Length; 2])> {
    let (decomposition, edges) = (Decomposition::new(map).unwrap(), segments(map));
    let points: Vec<_> = map.vertex_ids().map(|vertex| map.vertex(vertex).unwrap()).collect();
    let scale = image.length(&1.into());
    let mut shapes = Vec::new();
    for cell in decomposition.cells() {
        let [ceiling, floor, left, right] = features(&cell);
        let mut pairs = Vec::from(
            [edges[ceiling], edges[floor], [points[left], points[right]]]
                .map(|pair| pair.map(|point| image.point(point))),
        );
        pairs.iter_mut().for_each(|pair| pair.sort());
        let openings = [cell.least_opening(), cell.greatest_opening()];
        shapes.push((pairs, openings.map(|length| scaled_length(&length, &scale))));
    }
    shapes.sort();
    shapes
}

#[test]
fn similar_and_renumbered_maps_have_the_same_cells() {
    let same = Similarity::scale(1.into());
    let examples = Similarity::examples();
    for_all_seeded(maps(12, 0), |map, seed| {
        let (name, similarity) = &examples[seed as usize % examples.len()];
        let image = renumber(&similarity.map(&map), seed);
        assert!(shapes(&image, &same) == shapes(&map, similarity), "{name}");
    });
}

/// These crowd all headings together, beyond what the angle keys or `f64` tell apart.
#[test]
fn extreme_distortions_keep_the_cells() {
    let sorted_features = |map: &Map| {
        let decomposition = Decomposition::new(map).unwrap();
        decomposition.cells().map(|cell| features(&cell)).sorted().collect_vec()
    };
    for_all(maps(20, 1), |map| {
        let expected = sorted_features(&map);
        for [shear, squash] in [["1e9", "1"], ["-1e30", "1"], ["1/3", "1e-400"], ["0", "1e90"]] {
            assert_eq!(sorted_features(&distorted(&map, shear, squash)), expected);
        }
    });
}

#[test]
#[ignore = "needs ../shared"]
fn shared_maps_are_tiled_and_have_their_number_of_cells() {
    let table = std::fs::read_to_string(shared_dir().join("maps/expected.tsv")).unwrap();
    let mut full = Vec::new();
    for row in table.lines().skip(1) {
        let name = row.split('\t').next().unwrap();
        let edges: usize = row.rsplit('\t').next().unwrap().parse().unwrap();
        let map = shared_map(name).unwrap();
        let decomposition = Decomposition::new(&map).unwrap();
        assert_eq!(decomposition.visibility_edge_count(), edges, "{name}");
        check_count(&decomposition);
        if decomposition.cell_count() + 2 * map.edge_count() == 6 * edges {
            full.push(name);
        }
        let [a, b] = segments(&map)[0];
        for heading in [direction([0, -1]), direction([3, 7]), Direction::between(a, b).unwrap()] {
            check_tiling(&decomposition, &heading);
        }
    }
    for name in ["jittered-256", "lab", "checkpoint"] {
        assert!(full.contains(&name), "{name} has fewer than 6E − 2n cells");
    }
}
