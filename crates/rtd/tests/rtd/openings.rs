//! The opening function, its inverse and its extremes.

use approx::abs_diff_eq;
use fewray_exact::internal::{Exact, length_from_square, scaled_length};
use fewray_rtd::internal::{CellId, Chord, coarse_key, opening_keys, tables};
use fewray_rtd::{Cell, Decomposition, Direction, Length, Map, Point, Rational};
use fewray_testkit::floats::{Vec2, offset};
use fewray_testkit::plane::{on_segment, ratio, segments};
use fewray_testkit::property::for_all;
use fewray_testkit::rays::first_hit;
use fewray_testkit::transform::Similarity;

use crate::support::*;

/// Twins have the same openings, so this takes one of each pair, upright and upside down by turns.
fn for_cells(maps: impl Iterator<Item = Map>, check: impl Fn(&Map, &Cell)) {
    for_all(maps, |map| {
        let decomposition = Decomposition::new(&map).unwrap();
        let cells = decomposition.cells().enumerate().filter(|(at, _)| matches!(at % 4, 0 | 3));
        cells.for_each(|(_, cell)| check(&map, &cell));
    });
}

#[test]
fn rays_from_inside_a_cell_span_its_opening_from_floor_to_ceiling() {
    for_cells(maps(15, 0), |map, cell| {
        let (heading, across) = (heading_within(cell, 1, 3), ratio(2, 7));
        let [a, b, c, d] = cell.trapezoid(&heading).unwrap();
        let sensor = between(&between(&a, &b, &across), &between(&d, &c, &across), &ratio(1, 2));
        let rays = [(heading.clone(), cell.ceiling()), (heading.opposite(), cell.floor())];
        let [ahead, behind] = rays.map(|(ray, edge)| {
            let hit = first_hit(map, &sensor, &ray).unwrap();
            let [from, to] = segments(map)[edge.index()];
            assert!(on_segment(from, to, &hit), "{map}: {cell:?}");
            hit
        });
        assert_eq!(cell.opening(&heading, &across), Some(Length::between(&ahead, &behind)));
        assert_eq!([-1, 8].map(|parts| cell.opening(&heading, &ratio(parts, 7))), [None, None]);
    });
}

#[test]
fn the_openings_at_the_first_and_last_heading_are_limits() {
    let many = 1 << 50;
    for_cells(maps(15, 0), |map, cell| {
        for (ends, across) in [[0, 1], [many, many - 1]].into_iter().zip([ratio(1, 3), ratio(3, 4)])
        {
            let [at, near] = ends.map(|parts| {
                cell.opening(&heading_within(cell, parts, many), &across).unwrap().to_f64()
            });
            assert!(abs_diff_eq!(at, near, epsilon = 1e-9), "{map}: {cell:?}");
        }
    });
}

/// Along these headings the walls have rational lengths, so the inverse can be asked for exactly
/// them, and for a hair more or less.
#[test]
fn the_inverse_finds_the_share_and_decides_the_ends_exactly() {
    let hair: Rational = "1e-40".parse().unwrap();
    for_all(maps(25, 0), |map| {
        let decomposition = Decomposition::new(&map).unwrap();
        for [dx, dy] in [[0, 1], [-2, 0], [3, 4], [-12, 5]] {
            let heading = Direction::new(dx, dy).unwrap();
            for cell in decomposition.cells_at(&heading) {
                let opening =
                    |share| cell.opening(&heading, &share).unwrap().to_rational().unwrap();
                let inverse = |length: &Rational| cell.where_opening_is(&heading, length);
                let [left, right] = [0, 1].map(|side| opening(side.into()));
                for share in [ratio(0, 1), ratio(1, 3), ratio(1, 1)] {
                    let (found, share) =
                        (inverse(&opening(share.clone())).unwrap(), share.to_f64());
                    let [from, to] = if left == right { [0.0, 1.0] } else { [share; 2] };
                    let miss = (found.start() - from).abs() + (found.end() - to).abs();
                    assert!(miss < 1e-14, "{cell:?} at {heading}");
                }
                let beyond = [(&left).min(&right) - &hair, (&left).max(&right) + &hair];
                assert_eq!(beyond.each_ref().map(inverse), [None, None], "{cell:?}");
            }
        }
    });
}

/// The least opening by ternary search in `f64`, from the cell's features alone.
fn searched_minimum(map: &Map, cell: &Cell) -> f64 {
    let [first, last] = cell.headings().map(|heading| Vec2::from(step(&heading).to_f64()));
    let edges = [cell.ceiling(), cell.floor()].map(|e| segments(map)[e.index()].map(Point::to_f64));
    let least_through = |vertex| {
        let vertex = map.vertex(vertex).unwrap().to_f64();
        let length = |share: f64| {
            let beam = first * (1.0 - share) + last * share;
            let [ahead, behind] = edges
                .map(|[a, b]| offset(vertex, a).cross(offset(a, b)) / beam.cross(offset(a, b)));
            (ahead - behind) * beam.hypot()
        };
        let [mut low, mut high] = [0.0, 1.0];
        for _ in 0..70 {
            let third = (high - low) / 3.0;
            if length(low + third) < length(high - third) { high -= third } else { low += third }
        }
        length((low + high) / 2.0)
    };
    least_through(cell.left_vertex()).min(least_through(cell.right_vertex()))
}

#[test]
fn the_least_and_greatest_openings_are_reached_and_never_passed() {
    for_cells(maps(25, 0), |map, cell| {
        let walls = |parts| {
            let heading = heading_within(cell, parts, 2);
            [0, 1].map(|side| cell.opening(&heading, &side.into()).unwrap())
        };
        let samples = [0, 1, 2].map(walls).concat();
        assert_eq!(Some(&cell.greatest_opening()), samples.iter().max(), "{map}: {cell:?}");
        let least = cell.least_opening();
        assert!(Some(&least) <= samples.iter().min(), "{map}: {cell:?}");
        assert!(
            abs_diff_eq!(least.to_f64(), searched_minimum(map, cell), epsilon = 1e-8),
            "{map}: {cell:?}"
        );
    });
}

fn check_keys(map: &Map) {
    let decomposition = Decomposition::new(map).unwrap();
    let tables = tables(&decomposition);
    let unit = tables.boundary().grid().frame().unit();
    let per_unit = Rational::from(1).checked_div(unit).unwrap();
    assert_eq!(2 * opening_keys(tables).ranges.len(), decomposition.cell_count());
    for (cell, keys) in decomposition.cells().step_by(2).zip(&opening_keys(tables).ranges) {
        let [least, greatest] = [cell.least_opening(), cell.greatest_opening()]
            .map(|length| coarse_key(scaled_length(&length, &per_unit).to_f64().powi(2)));
        assert!(keys.contains(least) && keys.contains(greatest), "{map}: {cell:?}");
        assert!(least.0 - keys.birth.0 <= 1 && keys.death.0 - greatest.0 <= 2, "{map}: {cell:?}");
    }
}

#[test]
fn search_keys_enclose_the_openings_tightly() {
    for_all(maps(30, 1), |map| check_keys(&map));
    for_all(maps(3, 0), |map| {
        check_keys(&Similarity::beyond_machine_words().map(&map));
        check_keys(&distorted(&map, "1e9", "1"));
        check_keys(&distorted(&map, "1/3", "1e-30"));
    });
    check_keys(&"POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 1e-200 1e-200, 1 1))".parse().unwrap());
}

fn check_estimate(decomposition: &Decomposition, chord: Chord) {
    let (map, boundary) = (decomposition.map(), tables(decomposition).boundary());
    let (estimate, length) = (chord.estimate(boundary), chord.on_grid(boundary));
    let [lower, upper] = [estimate.lower(), estimate.upper()]
        .map(|square| length_from_square(Exact::from_f64(square.max(0.0)).unwrap()));
    assert!(lower <= length && length <= upper, "{map}: {chord:?}");
    assert!(estimate.is_within(Chord::SHARPNESS), "{map}: {chord:?}");
}

#[test]
fn a_chord_keeps_its_length_under_its_shared_name_and_has_a_sharp_estimate() {
    let extreme = maps(4, 0).flat_map(|map| {
        let turned = Similarity::beyond_machine_words().map(&map);
        [turned, distorted(&map, "1e17", "1"), distorted(&map, "1/3", "1e-60")]
    });
    for_all(maps(150, 3).chain(extreme), |map| {
        let decomposition = Decomposition::new(&map).unwrap();
        let tables = tables(&decomposition);
        let boundary = tables.boundary();
        for id in (0..tables.stored_count()).map(CellId::upright) {
            let slice = tables.slice(&tables.cell(id));
            check_estimate(&decomposition, slice.low.least_within(boundary, slice.spans));
            for wall in [slice.low, slice.high] {
                for heading in slice.spans {
                    let names = [Chord::at(boundary, wall, heading), Chord::At(wall, heading)];
                    let [shared, own] = names.map(|name| name.on_grid(boundary));
                    assert!(shared == own, "{names:?}");
                    check_estimate(&decomposition, names[0]);
                }
            }
        }
    });
}
