//! Each index by itself against brute force: it never rules out a beam that exists, and it does
//! rule out many that do not.

use std::f64::consts::{PI, TAU};

use approx::assert_abs_diff_eq;
use fewray_plane::internal::Vec2;
use fewray_testkit::{building, grid_map, jittered_polygon, large_grid_map, rng};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::barrier;
use super::map_index::MapIndex;
use super::range_table::RangeTable;
use super::ray::cast;
use super::tube::Tube;
use crate::work::Work;

/// The range of a beam from free space.
fn brute_force(index: &MapIndex, origin: Vec2, direction: Vec2) -> Option<f64> {
    let crossings = index.walls.segments.iter().filter_map(|(_, wall)| {
        let (offset, slant) = (wall.start - origin, direction.cross(wall.span()));
        let (range, share) = (offset.cross(wall.span()) / slant, offset.cross(direction) / slant);
        (range > 0.0 && (0.0..1.0).contains(&share)).then_some(range)
    });
    let (count, first) =
        crossings.fold((0, f64::INFINITY), |(n, first), range| (n + 1, range.min(first)));
    (count % 2 == 1).then_some(first)
}

/// Often at one end of the interval from −1 to 1, where bounds are most likely to fail.
fn extreme(rng: &mut impl Rng) -> f64 {
    let inner = rng.random_range(-1.0..1.0);
    *[-0.999_999, 0.999_999, inner].choose(rng).unwrap()
}

/// Tries many beams on each of many maps. `check` says whether it ruled out a wrong beam.
fn assert_often(
    least_share: f64,
    check: impl Fn(&MapIndex, Vec2, f64, &mut dyn rand::RngCore) -> Option<bool>,
) {
    let maps = (0..12).flat_map(|seed| [grid_map(seed), large_grid_map(seed)]);
    let mut outcomes = Vec::new();
    for map in maps.chain([building(400), jittered_polygon(200)]) {
        let (index, rng) = (MapIndex::new(&map, None).unwrap(), &mut rng(map.edge_count() as u64));
        for _ in 0..10_000 {
            let [x, y] =
                [index.frame.size.x, index.frame.size.y].map(|size| rng.random_range(0.0..size));
            outcomes.extend(check(&index, Vec2::new(x, y), rng.random_range(-PI..PI), rng));
        }
    }
    let share =
        outcomes.iter().filter(|&&ruled_out| ruled_out).count() as f64 / outcomes.len() as f64;
    assert!(share > least_share, "only {share} of the wrong beams were ruled out");
}

#[test]
fn the_field_understates_distances_and_has_their_sign() {
    assert_often(0.95, |index, point, angle, _| {
        let point = point * 1.1 - Vec2::splat(5.0);
        let squares = index.walls.segments.iter().map(|(_, wall)| wall.squared_distance(point));
        let distance = squares.fold(f64::INFINITY, f64::min).sqrt();
        let is_inside = brute_force(index, point, Vec2::at_angle(angle)).is_some();
        let clearance = index.walls.field.clearance(point) * if is_inside { 1.0 } else { -1.0 };
        assert!((0.0..=distance).contains(&clearance));
        assert_eq!(index.is_outside(point, 0.0, &Work::default()), !is_inside);
        is_inside.then_some(clearance > 0.75 * distance - 1.5)
    });
}

#[test]
fn a_cast_finds_the_first_wall() {
    assert_often(0.999, |index, origin, angle, _| {
        let direction = Vec2::at_angle(angle);
        let range = brute_force(index, origin, direction)?;
        let hit = cast(index, origin, direction, f64::INFINITY, &Work::default());
        assert_abs_diff_eq!(hit.unwrap().range, range, epsilon = 1e-6);
        Some(true)
    });
}

#[test]
fn a_tube_allows_for_every_beam_in_it() {
    assert_often(0.7, |index, origin, angle, mut rng| {
        let (play, half_angle) =
            (rng.random_range(0.1..8.0), rng.random_range(0.0..0.4f64).powi(2));
        let (direction, spread, stretch) =
            (Vec2::at_angle(angle), half_angle.tan(), half_angle.cos().recip());
        let tube = Tube { index, work: &Work::default(), origin, direction, play, spread, stretch };
        let start =
            origin + Vec2::new(extreme(&mut rng), extreme(&mut rng)).turned(direction) * play;
        let range =
            brute_force(index, start, Vec2::at_angle(angle + half_angle * extreme(&mut rng)))?;
        let least = |range: f64| {
            let longest = barrier::find(&tube, [range - 10.0, range]).map_or(range, |it| it.range);
            tube.gap_to_walls(range, [0.0, 10.0]).max(range - longest).min(10.0)
        };
        let off = rng.random_range(-range.min(12.0)..12.0);
        assert!(least(range) == 0.0 && least(range + off) <= off.abs(), "{origin:?}, {angle}");
        assert!(!tube.ends_in_the_open(range + off, off.abs()));
        Some(least(range + 60.0) == 10.0)
    });
}

#[test]
fn the_table_allows_for_every_beam_from_a_square() {
    assert_often(0.5, |index, point, angle, mut rng| {
        let table = index.table.as_ref().unwrap();
        let [column, row] = [point.x, point.y].map(|place| (place / table.side).floor());
        let within = Vec2::new(1.0 + extreme(&mut rng), 1.0 + extreme(&mut rng)) * 0.5;
        let start = (Vec2::new(column, row) + within) * table.side;
        let half_angle = TAU / f64::from(RangeTable::TURNS) / 2.0;
        let range =
            brute_force(index, start, Vec2::at_angle(angle + half_angle * extreme(&mut rng)))?;

        let square = row as usize * table.columns + column as usize;
        let is_missed = |range, window| {
            table.misses(table.cone(angle, range).test(window), square as isize)(0).as_array()[0]
                > 0
        };
        let off = rng.random_range(-range..2.0 * table.side);
        assert!(
            table.is_open[square] && !is_missed(range, 0.0) && !is_missed(range + off, off.abs())
        );
        assert!(table.cone(angle, range + off).least_residual(square as u32) <= off.abs());
        Some(is_missed(range + 6.0 * table.side, 0.0))
    });
}

#[test]
fn the_sampled_clearances_allow_for_every_wall() {
    assert_often(0.3, |index, point, angle, rng| {
        let table = index.table.as_ref().unwrap();
        let [column, row] = [point.x, point.y].map(|place| (place / table.side).floor());
        let offset = Vec2::at_angle(angle) * rng.random_range(0.0..index.frame.size.x);
        let end = Vec2::new(column + 0.5, row + 0.5) * table.side + offset;
        let squares = index.walls.segments.iter().map(|(_, wall)| wall.squared_distance(end));
        let distance = squares.fold(f64::INFINITY, f64::min).sqrt();
        let square = row as isize * table.columns as isize + column as isize;
        let fails =
            |distance| table.clearances.test(offset, distance).misses(square)(0).as_array()[0] > 0;
        assert!(!fails(distance));
        (distance > table.side).then(|| fails(table.side / 4.0))
    });
}
