//! Damaged tables, rigs and bags give steps or an error: never a panic or a hang.

use fewray_read::{Rig, ScanOptions};
use fewray_testkit::fuzz::{assert_printable, fuzz};

use crate::bags::LASER_FILES;
use crate::support::{Drive, bytes_of};

fn is_read(bytes: &[u8], options: &ScanOptions) -> bool {
    let drive = Drive::of_bytes(bytes, options);
    drive.warnings.iter().chain(&drive.fault).for_each(assert_printable);
    assert!(drive.fault.is_some() || !drive.steps.is_empty());
    for step in &drive.steps {
        assert!(step.odometry().to_array().iter().chain(&step.time()).all(|part| part.is_finite()));
    }
    drive.fault.is_none()
}

#[test]
fn damaged_tables_and_rigs() {
    let rig = bytes_of("rig.yaml");
    let with_rig = ScanOptions::new().with_rig(str::from_utf8(&rig).unwrap().parse().unwrap());
    let words = ["inf", "1e308", "drive,", "time,", "scan,", "90,", "(mm)", "_deg", "cone"];
    for (name, options) in [("sonars.csv", ScanOptions::new()), ("wide.csv", with_rig)] {
        fuzz(name, &bytes_of(name)[..400], &words, 1000, |_, bytes| is_read(bytes, &options));
    }
    fuzz("rig", &rig, &words, 1000, |_, bytes| {
        String::from_utf8_lossy(bytes).parse::<Rig>().inspect_err(assert_printable).is_ok()
    });
}

#[test]
fn damaged_bags() {
    let options = ScanOptions::new().with_max_file_size(1 << 24);
    for name in LASER_FILES.into_iter().chain(["sonars.mcap", "split/part_9.db3"]) {
        let original = bytes_of(name);
        fuzz(name, &original, &["\0\0\0\0", "\u{7F}\u{7F}\u{7F}\u{7F}"], 100, |seed, bytes| {
            // An insertion shifts all that follows, so every other mutant is overwritten in place.
            let same = original.iter().zip(bytes).take_while(|(a, b)| a == b).count();
            let mut patched = original.clone();
            patched.iter_mut().zip(bytes).skip(same).take(4).for_each(|(old, new)| *old = !*new);
            is_read(if seed % 2 == 0 { bytes } else { &patched }, &options)
        });
    }
}
