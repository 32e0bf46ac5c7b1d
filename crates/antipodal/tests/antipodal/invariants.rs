//! What holds of the answers on every map.

use fewray_testkit::property::{for_all_seeded, grid_maps};
use fewray_testkit::reference::Case;

use crate::{Methods, split};

#[test]
fn swapping_the_readings_turns_every_pose_round() {
    let mut turned = 0;
    for_all_seeded(grid_maps(6), |map, seed| {
        let methods = Methods::new(&map);
        for Case { d, .. } in Case::at(&methods.lengths) {
            let [ahead, behind] = split(&d);
            let swapped = methods.answers(&[behind.clone(), ahead.clone()]);
            let answers = methods.answers(&[ahead.clone(), behind]);
            for probe in methods.reference().probes(&d, &ahead, 8, seed) {
                for (answer, swapped) in answers.iter().zip(&swapped) {
                    let is_in = answer.contains(&probe.position, &probe.heading);
                    assert_eq!(swapped.contains(&probe.position, &probe.heading.opposite()), is_in);
                    turned += usize::from(is_in);
                }
            }
        }
    });
    assert!(turned > 100);
}
