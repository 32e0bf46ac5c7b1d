//! Output files, pipes and threads.

use std::fs;
use std::io::Read;
use std::path::Path;

use tempfile::tempdir;

use crate::support::{Run, SQUARE, fewray, piped, printed, run};

const SCAN: &str = "bearing_deg,range\n0,1.5\n90,2.1\n180,4\n270,1.2\n45,2.12\n";

fn written(words: &str, file: &Path, input: &str) -> Run {
    run(fewray(words).arg("-o").arg(file), input)
}

#[test]
fn every_format_has_the_same_bytes_on_one_thread_and_on_two() {
    let folder = tempdir().unwrap();
    for (words, extensions) in [
        ("single apartment.wkt 1.5", "json geojson svg png pdf obj"),
        ("single apartment.wkt 1.5 --method cells", "json geojson"),
        ("antipodal apartment.wkt 1 1.5", "json geojson svg obj"),
        ("antipodal apartment.wkt 1 1.5 --method cells", "json"),
        ("cross apartment.wkt 1 1.5 2 0.7", "json geojson svg"),
        ("locate apartment.wkt - --best 2", "json geojson svg"),
        ("visibility apartment.wkt", "JSON geojson svg"),
        ("decomposition apartment.wkt 1", "json svg"),
        ("changes apartment.wkt", "json"),
        ("convert apartment.wkt", "wkt geojson svg png pdf"),
    ] {
        for extension in extensions.split(' ') {
            let file = folder.path().join("out").with_extension(extension);
            let [one, two] = ["1", "2"].map(|threads| {
                let done =
                    run(fewray(words).env("RAYON_NUM_THREADS", threads).arg("-o").arg(&file), SCAN);
                assert_eq!(done.code, Some(0), "{words} {extension}: {done:?}");
                fs::read(&file).unwrap()
            });
            assert!(one == two, "{words} {extension}");
            assert!(is_of_format(&one, extension), "{words} {extension}");
        }
    }
}

fn is_of_format(bytes: &[u8], extension: &str) -> bool {
    let kind = || serde_json::from_slice::<serde_json::Value>(bytes).unwrap()["type"].clone();
    match extension {
        "json" | "JSON" => kind().is_null(),
        "geojson" => kind().is_string(),
        "svg" => bytes.starts_with(b"<svg"),
        "png" => bytes.starts_with(b"\x89PNG"),
        "pdf" => bytes.starts_with(b"%PDF"),
        "obj" => bytes.windows(3).any(|start| start == b"\nv "),
        _ => bytes.starts_with(b"POLYGON"),
    }
}

#[test]
fn a_json_file_holds_what_json_prints() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("out.json");
    let done = written("single - 0.2 --json", &file, SQUARE);
    assert_eq!(fs::read_to_string(&file).unwrap(), done.stdout);
    assert_eq!(done.stdout, printed("single - 0.2 --json", SQUARE));
}

#[test]
fn a_failed_run_leaves_the_folder_as_it_was() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("out.obj");
    fs::write(&file, "precious").unwrap();
    // The last fails only once it is writing.
    for words in
        ["single apartment.wkt 0", "single - 1", "antipodal apartment.wkt 1 1 --tolerance 1e-14"]
    {
        assert_eq!(written(words, &file, "no map").code, Some(1), "{words}");
        assert_eq!(fs::read_to_string(&file).unwrap(), "precious");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}

#[test]
fn the_output_is_checked_before_the_map_is_read() {
    let folder = tempdir().unwrap();
    fs::create_dir(folder.path().join("folder.svg")).unwrap();
    for (name, code) in [("out.txt", 2), ("missing/out.svg", 1), ("folder.svg", 1)] {
        let done = written("single - 1", &folder.path().join(name), "no map");
        assert!(done.code == Some(code) && done.stderr.contains(name), "{done:?}");
    }
}

#[test]
fn a_map_may_be_converted_in_place_but_not_replaced_by_an_answer() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("map.geojson");
    assert_eq!(written("convert apartment.wkt", &file, "").code, Some(0));
    assert_eq!(run(fewray("convert").arg(&file).arg("-o").arg(&file), "").code, Some(0));
    assert_eq!(run(fewray("single").arg(&file).args(["1", "-o"]).arg(&file), "").code, Some(2));
    assert_eq!(run(fewray("convert").arg(&file), "").stdout, printed("convert apartment.wkt", ""));
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempdir().unwrap();
    let [file, link] = ["map.wkt", "link.wkt"].map(|name| folder.path().join(name));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    assert_eq!(written("convert -", &link, SQUARE).code, Some(0));
    assert_eq!(fs::read_to_string(&file).unwrap().trim(), SQUARE);
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    // Each prints far more than a pipe holds.
    for words in
        ["single apartment.wkt 1.5 --tolerance 1e-6 --json", "changes apartment.wkt --json"]
    {
        let mut child = piped(&mut fewray(words)).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let done = child.wait_with_output().unwrap();
        assert!(done.status.success() && done.stderr.is_empty(), "{words}: {done:?}");
    }
    for words in ["info apartment.wkt", "convert apartment.wkt", "completions bash"] {
        let (_, closed) = std::io::pipe().unwrap();
        let done = fewray(words).stdout(closed).output().unwrap();
        assert!(done.status.success() && done.stderr.is_empty(), "{words}: {done:?}");
    }
}
