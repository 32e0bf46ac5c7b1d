//! Damaged files give scans or a printable error, never a panic.

use fewray_read::{QueryLines, ScanOptions, read_scans_from};
use fewray_testkit::fuzz::{assert_printable, fuzz};

use crate::captures::{BARE, BRIDGE, ECHOES, named};
use crate::laser_scans::ECHO;
use crate::tables::EVERY_COLUMN;

const WORDS: [&str; 12] =
    ["- ", "...", "---", "°", ".nan", "1/0", "ranges:", "echoes", "range", "(mm)", "8190", "\"\""];

#[test]
fn scans() {
    let options = ScanOptions::new().with_beams(2.try_into().unwrap());
    let quoted = "Hall\nscan;angle;range;x\n-;deg;mm;mm\n\"a \"\"b\"\"\n# c\";0;1.234,5;3 # d\nR #1;9;8190;\n";
    let flow = "angle_min: 0\nangle_max: 1\nangle_increment: 0.5\nranges: [1.5, .inf,\n 2]\n";
    let wide: Vec<u8> = quoted.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let named = named();
    let samples =
        [EVERY_COLUMN, quoted, ECHO, flow, BRIDGE, ECHOES, BARE, &named].map(str::as_bytes);
    for (index, sample) in samples.into_iter().chain([&wide[..]]).enumerate() {
        fuzz(&format!("sample {index}"), sample, &WORDS, 600, |_, bytes| {
            let file = read_scans_from(bytes, &options).inspect_err(assert_printable);
            file.is_ok_and(|file| {
                file.warnings().iter().for_each(assert_printable);
                assert!(!file.scans().is_empty());
                true
            })
        });
    }
}

#[test]
fn queries() {
    let sample = b"note,ahead,behind\r\n\"a, b\",1.5,2 # c\r\nd;3,5;1/2\r\n";
    fuzz("queries", sample, &WORDS, 1000, |_, bytes| {
        let is_read = |line: fewray_read::QueryLine| {
            line.readings().inspect_err(assert_printable).is_ok_and(|pair| pair.len() == 2)
        };
        QueryLines::new(bytes, 2).filter_map(Result::ok).map(is_read).filter(|read| !read).count()
            == 0
    });
}
