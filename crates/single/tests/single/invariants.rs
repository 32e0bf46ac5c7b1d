//! What holds of the answers on every map.

use std::f64::consts::TAU;

use fewray_curves::SingleAnswer;
use fewray_map::{Direction, Length, Point, Rational};
use fewray_testkit::plane::{advance, segments};
use fewray_testkit::reference::{Case, Reference, seeds};
use fewray_testkit::transform::images;
use fewray_testkit::{grid_map, sized_grid_map};

use crate::check::{Drawn, drawn};
use crate::{Methods, outline};

/// Simpson's rule.
fn integral([from, to]: [f64; 2], steps: usize, f: impl Fn(f64) -> f64) -> f64 {
    let step = (to - from) / steps as f64;
    let weight = |i: usize| if i.is_multiple_of(steps) { 1.0 } else { [2.0, 4.0][i % 2] };
    (0..=steps).map(|i| weight(i) * f(from + step * i as f64)).sum::<f64>() * step / 3.0
}

/// The integral over the answer of the sine of the angle between beam and edge, by Green's theorem.
fn measure(reference: &Reference, answer: &SingleAnswer) -> f64 {
    let d = answer.reading().to_f64();
    let share = |arc: Drawn| integral(arc.angles, 32, |at| arc.place(reference, at, d) * at.sin());
    drawn(reference, answer).into_iter().filter(Drawn::turns).map(share).sum()
}

#[test]
fn the_measure_starts_at_twice_the_perimeter_falls_and_integrates_to_all_poses() {
    for seed in seeds(6) {
        let map = grid_map(seed);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        let measure_at = |d: f64| {
            let d = Rational::from_f64_exact(d.max(1e-9)).unwrap();
            let [by_cells, by_trees] = methods.answers(&d).map(|it| measure(&reference, &it));
            assert!((by_cells - by_trees).abs() < 1e-3, "{map} at {d}: {by_cells}, {by_trees}");
            by_trees
        };
        let perimeter: f64 =
            segments(&map).iter().map(|[a, b]| Length::between(a, b).to_f64()).sum();
        assert!((measure_at(0.0) / (2.0 * perimeter) - 1.0).abs() < 1e-5, "{map}");

        let (longest, previous) = (methods.lengths.last().unwrap(), f64::INFINITY.into());
        let poses = integral([0.0, longest.to_f64()], 100, |d| {
            let value = measure_at(d);
            assert!(value <= std::cell::Cell::replace(&previous, value), "{map} at {d}");
            value
        });
        assert!((poses / (TAU * map.area().to_f64()) - 1.0).abs() < 2e-3, "{map}: {poses}");
    }
}

#[test]
fn a_beam_in_the_answer_stays_in_it_when_it_is_shortened() {
    let mut shortened = 0;
    for seed in seeds(10) {
        let map = grid_map(seed);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        for [short, long] in Case::at(&methods.lengths).array_windows() {
            let [before, after] = [short, long].map(|case| methods.trees.query(case.d.clone()).0);
            for probe in reference.probes(&long.d, &long.d, 7, seed) {
                if after.contains(&probe.position, &probe.heading) {
                    let step = vector(&probe.heading);
                    let norm = Length::between(&Point::new(0, 0), &step).to_rational().unwrap();
                    let steps = (&long.d - &short.d).checked_div(&norm).unwrap();
                    let moved = advance(&probe.position, &step, &steps);
                    assert!(before.contains(&moved, &probe.heading), "{map}: {probe:?}");
                    shortened += 1;
                }
            }
        }
    }
    assert!(shortened > 100);
}

#[test]
fn similar_and_renumbered_maps_have_the_same_answers() {
    for seed in seeds(3) {
        let map = sized_grid_map(seed, 4, 9);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        let mut cases = Case::at(&methods.lengths);
        cases.extend(Case::around(&methods.lengths).into_iter().step_by(17));
        for (name, image, by) in images(&map, seed) {
            let image = Methods::new(&image);
            assert_eq!(image.lengths.len(), methods.lengths.len(), "{name} of {map}");
            for Case { d, .. } in &cases {
                let (answers, moved) = (methods.answers(d), image.answers(&by.length(d)));
                let outlines = [&answers, &moved].map(|both| both.each_ref().map(outline));
                assert_eq!(outlines[0], outlines[1], "{name} of {map} at {d}");
                for probe in reference.probes(d, d, 2, seed) {
                    let heading = by.vector(&vector(&probe.heading));
                    let heading = Direction::between(&Point::new(0, 0), &heading).unwrap();
                    let found = moved[1].contains(&by.point(&probe.position), &heading);
                    assert_eq!(found, reference.gives_single(&probe, d), "{name} of {map} at {d}");
                }
            }
        }
    }
}

fn vector(heading: &Direction) -> Point {
    Point::new(heading.dx().clone(), heading.dy().clone())
}
