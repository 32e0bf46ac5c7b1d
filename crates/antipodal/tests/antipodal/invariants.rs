//! What holds of the answers on every map.

use fewray_map::{Direction, Point};
use fewray_testkit::reference::{Case, Reference, seeds};
use fewray_testkit::transform::images;
use fewray_testkit::{grid_map, sized_grid_map};

use crate::{Methods, counts, split};

#[test]
fn swapping_the_readings_turns_every_pose_round() {
    let mut turned = 0;
    for seed in seeds(6) {
        let map = grid_map(seed);
        let (reference, methods) = (Reference::new(&map), Methods::new(&map));
        for Case { d, .. } in Case::at(&methods.lengths) {
            let [ahead, behind] = split(&d);
            let swapped = methods.answers(&[behind.clone(), ahead.clone()]);
            let answers = methods.answers(&[ahead.clone(), behind]);
            for probe in reference.probes(&d, &ahead, 8, seed) {
                for (answer, swapped) in answers.iter().zip(&swapped) {
                    let is_in = answer.contains(&probe.position, &probe.heading);
                    assert_eq!(swapped.contains(&probe.position, &probe.heading.opposite()), is_in);
                    turned += usize::from(is_in);
                }
            }
        }
    }
    assert!(turned > 100);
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
            for Case { d, .. } in &cases {
                let (readings, place) = (split(d), format!("{name} of {map} at {d}"));
                let moved = image.answers(&split(&by.length(d)));
                let expected = methods.answers(&readings).each_ref().map(counts);
                assert_eq!(moved.each_ref().map(counts), expected, "{place}");
                for probe in reference.probes(d, &readings[0], 2, seed) {
                    let heading =
                        Point::new(probe.heading.dx().clone(), probe.heading.dy().clone());
                    let heading = Direction::between(&Point::new(0, 0), &by.vector(&heading));
                    let found = moved[1].contains(&by.point(&probe.position), &heading.unwrap());
                    assert_eq!(found, reference.gives_pair(&probe, readings.each_ref()), "{place}");
                }
            }
        }
    }
}
