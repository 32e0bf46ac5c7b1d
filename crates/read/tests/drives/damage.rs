//! A bag that is cut short or damaged keeps its earlier steps.

use std::fs;

use fewray_read::{ScanOptions, Step, read_drive};

use crate::bags::table;
use crate::support::{Drive, assert_alike, bytes_of};

/// Of a cut bag, only the last step can lack the odometry after it; and the late scan may be lost.
#[track_caller]
fn assert_beginning(found: &[Step], name: &str) {
    let found = &found[..found.len().saturating_sub(1)];
    let mut expected = table("laser.csv");
    expected.retain(|step| found.iter().any(|found| found.time() == step.time()));
    assert_alike(found, &expected, name);
}

#[test]
fn a_bag_is_read_up_to_any_cut() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cut");
    for name in
        ["laser.bag", "laser-bz2.bag", "laser-lz4.bag", "laser-lz4.mcap", "split/part_9.db3"]
    {
        let (bytes, mut partial) = (bytes_of(name), 0);
        let whole = Drive::of_bytes(&bytes, &ScanOptions::new()).steps.len();
        for length in (20..bytes.len()).step_by(bytes.len() / 41) {
            fs::write(&path, &bytes[..length]).unwrap();
            let drive = Drive::new(read_drive(&path, &ScanOptions::new()));
            assert_beginning(&drive.steps, name);
            if drive.steps.len() < whole {
                assert!(drive.remarks().contains("cut short"), "{name} at {length}: {drive:?}");
            }
            if (1..whole).contains(&drive.steps.len()) {
                assert_eq!(drive.fault, None, "{name} at {length}");
                partial += 1;
            }
        }
        assert!(partial > 3, "{name}: {partial}");
    }
}

#[test]
fn a_damaged_message_is_named_after_the_steps_before_it() {
    let mut bytes = bytes_of("laser.bag");
    // range_max, then the number of ranges.
    let mark = [4f32.to_le_bytes(), 12u32.to_le_bytes()].concat();
    let at = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(&mark)).nth(7).unwrap();
    bytes[at + 4..at + 8].fill(0xFF);
    let drive = Drive::of_bytes(bytes, &ScanOptions::new());
    assert_eq!(drive.steps.len(), 7);
    assert_beginning(&drive.steps, "laser.bag");
    insta::assert_snapshot!(drive.remarks());
}

#[test]
fn a_changed_range_fails_the_checksum_of_its_chunk() {
    let mut bytes = bytes_of("sonars.mcap");
    let mark = [0.02f32.to_be_bytes(), 4f32.to_be_bytes()].concat();
    let at = (0..bytes.len()).rfind(|&at| bytes[at..].starts_with(&mark)).unwrap();
    bytes[at + 9] ^= 1;
    let drive = Drive::of_bytes(bytes, &ScanOptions::new());
    assert!((1..12).contains(&drive.steps.len()));
    assert!(
        drive.fault.is_some_and(|fault| fault.contains("at byte") && fault.contains("checksum"))
    );
}

#[test]
fn the_log_of_a_killed_recorder_is_read_and_nothing_is_written_without_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a ?#%.db3");
    fs::write(&path, bytes_of("split/part_9.db3")).unwrap();
    let count = || Drive::new(read_drive(folder.path(), &ScanOptions::new())).steps.len();
    let log = |database: &rusqlite::Connection| database.execute_batch("PRAGMA journal_mode = WAL");
    log(&rusqlite::Connection::open(&path).unwrap()).unwrap();
    let before = count();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let recorder = rusqlite::Connection::open(&path).unwrap();
    let again = "INSERT INTO messages (topic_id, timestamp, data) SELECT topic_id, timestamp, data FROM messages";
    recorder.execute_batch(again).unwrap();
    assert_eq!(count(), 2 * before);
}

/// A ROS 1 recorder writes the length of a chunk only when it closes it.
#[test]
fn the_open_chunk_of_a_killed_recorder_is_read() {
    for name in ["laser.bag", "laser-bz2.bag", "laser-lz4.bag"] {
        let mut bytes = bytes_of(name);
        let after =
            |at: usize| at + 4 + u32::from_le_bytes(*bytes[at..].first_chunk().unwrap()) as usize;
        // Past the magic, the header and data of the bag's first record, and the chunk's header.
        let length = after(after(after(13)));
        bytes.truncate(after(length));
        let closed = Drive::of_bytes(&bytes, &ScanOptions::new());
        bytes[length..length + 4].fill(0);
        let open = Drive::of_bytes(&bytes, &ScanOptions::new());
        assert!(!open.steps.is_empty() && open.remarks().contains("cut short"), "{name}: {open:?}");
        assert_eq!(open.steps, closed.steps, "{name}");
    }
}
