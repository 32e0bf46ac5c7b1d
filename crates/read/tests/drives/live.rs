//! A step is given as soon as it is known to be complete.

use std::io::{self, Read, Write};

use fewray_read::{ScanOptions, follow_drive, read_drive_from};

use crate::support::Drive;

/// Input that has not come yet.
struct Pending;

impl Read for Pending {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("waited"))
    }
}

#[test]
fn no_step_waits_for_more_than_its_end() {
    let (long, wide) =
        ("scan,odom_x,odom_y,odom_heading,bearing,range\n", "odom_x,odom_y,odom_heading,0,90\n");
    for (header, rows, complete) in [
        (wide, "0,0,0,1.234,2\n", 1),
        (long, "1,0,0,0,0,1\n1,0,0,0,1,2\n", 0),
        (long, "1,0,0,0,0,1\n\n", 1),
        (long, "1,0,0,0,0,1\r\n1,0,0,0,1,2\r\n\r\n", 1),
        (long, "1,0,0,0,0,1\n2,0,0,0,1,2\n", 1),
    ] {
        let input = header.as_bytes().chain(rows.as_bytes()).chain(Pending);
        let drive = Drive::new(read_drive_from(input, &ScanOptions::new()));
        assert_eq!(drive.steps.len(), complete, "{rows:?}");
        assert!(drive.fault.unwrap().contains("waited"));
    }
}

#[test]
fn a_step_that_never_ends_is_refused() {
    let table =
        "odom_x,odom_y,odom_heading,bearing,range\n".to_owned() + &"0,0,0,0,1\n".repeat(100_001);
    let fault = Drive::of_bytes(table, &ScanOptions::new()).fault.unwrap();
    assert!(fault.starts_with("line 100002: past the limit of 100000"), "{fault}");
}

#[test]
fn a_followed_file_is_read_as_it_grows_until_it_shrinks() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    write!(file, "odom_x,odom_y,odom_heading,0\n0,0,0,1\n1,0,0,2").unwrap();
    let mut steps = follow_drive(file.path(), &ScanOptions::new()).unwrap();
    assert_eq!(steps.next().unwrap().unwrap().readings()[0].range(), 1.0);
    std::thread::scope(|scope| {
        let second = scope.spawn(|| steps.next().unwrap().unwrap());
        std::thread::sleep(std::time::Duration::from_millis(50));
        writeln!(file, ".5").unwrap();
        assert_eq!(second.join().unwrap().readings()[0].range(), 2.5);
    });
    file.as_file().set_len(0).unwrap();
    assert!(steps.next().unwrap().unwrap_err().to_string().contains("shorter"));
}
