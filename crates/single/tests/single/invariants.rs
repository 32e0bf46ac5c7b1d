//! What holds of the answers on every map.

use std::f64::consts::TAU;

use approx::{assert_abs_diff_eq, assert_relative_eq};
use fewray_curves::SingleAnswer;
use fewray_map::{Length, Point, Rational};
use fewray_testkit::plane::{advance, segments, step};
use fewray_testkit::property::{for_all, for_all_seeded, grid_maps};
use fewray_testkit::reference::{Case, Reference};
use itertools::Itertools;

use crate::Methods;
use crate::check::{Drawn, drawn};

/// Simpson's rule.
fn integral([from, to]: [f64; 2], steps: usize, mut f: impl FnMut(f64) -> f64) -> f64 {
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
    for_all(grid_maps(6), |map| {
        let methods = Methods::new(&map);
        let measure_at = |d: f64| {
            let d = Rational::from_f64_exact(d.max(1e-9)).unwrap();
            let answers = methods.answers(&[d]);
            let values = answers.iter().map(|it| measure(methods.reference(), it)).collect_vec();
            values.iter().for_each(|&value| assert_abs_diff_eq!(value, values[1], epsilon = 1e-3));
            values[1]
        };
        let perimeter: f64 =
            segments(&map).iter().map(|[a, b]| Length::between(a, b).to_f64()).sum();
        assert_relative_eq!(measure_at(0.0), 2.0 * perimeter, max_relative = 1e-5);

        let (longest, mut previous) = (methods.lengths.last().unwrap(), f64::INFINITY);
        let poses = integral([0.0, longest.to_f64()], 100, |d| {
            let value = measure_at(d);
            assert!(value <= std::mem::replace(&mut previous, value), "at {d}");
            value
        });
        assert_relative_eq!(poses, TAU * map.area().to_f64(), max_relative = 2e-3);
    });
}

#[test]
fn a_beam_in_the_answer_stays_in_it_when_it_is_shortened() {
    let mut shortened = 0;
    for_all_seeded(grid_maps(10), |map, seed| {
        let methods = Methods::new(&map);
        for [short, long] in Case::at(&methods.lengths).array_windows() {
            let [before, after] =
                [short, long].map(|case| methods.built.trees.query(case.d.clone()).0);
            for probe in methods.reference().probes(&long.d, &long.d, 7, seed) {
                if after.contains(&probe.position, &probe.heading) {
                    let step = step(&probe.heading);
                    let norm = Length::between(&Point::new(0, 0), &step).to_rational().unwrap();
                    let steps = (&long.d - &short.d).checked_div(&norm).unwrap();
                    let moved = advance(&probe.position, &step, &steps);
                    assert!(before.contains(&moved, &probe.heading), "{probe:?}");
                    shortened += 1;
                }
            }
        }
    });
    assert!(shortened > 100);
}
