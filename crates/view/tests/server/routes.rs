//! What the routes answer. They are released, so these requests must keep working.

use std::path::{Path, PathBuf};
use std::{fs, thread};

use fewray::Locator;
use fewray::io::{Export, ExportFormat};
use fewray_testkit::{fixture_map, fixtures_dir};
use fewray_view::Viewer;

use crate::client::Client;

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

#[test]
fn every_file_of_the_page_is_built_in_and_the_samples_are_the_fixtures() {
    let (client, root) = (Client::of(Viewer::new()), Path::new(env!("CARGO_MANIFEST_DIR")));
    for file in files_under(&root.join("page")) {
        let path =
            file.strip_prefix(root.join("page")).unwrap().to_str().unwrap().replace('\\', "/");
        assert!(client.get(&path).body == fs::read(&file).unwrap(), "{path}");
    }
    for path in ["apartment.wkt", "apartment-scan.csv", "apartment-drive.csv", "formats/office.dxf"]
    {
        let sample = client.get(&format!("samples/{}", path.rsplit('/').next().unwrap()));
        assert!(sample.body == fs::read(fixtures_dir().join(path)).unwrap(), "{path}");
    }
}

#[test]
fn an_answer_is_what_the_library_exports() {
    let client = Client::of(Viewer::new());
    let locator = Locator::new(fixture_map("apartment")).unwrap();
    let (one, pair) = (locator.single("3/2").unwrap(), locator.antipodal("1.2", "2.3").unwrap());
    let questions = [
        ("single?reading=3/2", Export::single(&one)),
        ("antipodal?ahead=1.2&behind=2.3", Export::antipodal(&pair)),
        ("antipodal?ahead=1.2&sum=3.5", Export::antipodal(&pair)),
    ];
    for (question, export) in questions {
        for (parameter, format) in [("", ExportFormat::Json), ("&format=obj", ExportFormat::Obj)] {
            let mut expected = Vec::new();
            export.write(format, &mut expected).unwrap();
            assert!(client.get(&format!("api/{question}&map=1{parameter}")).body == expected);
        }
    }
}

#[test]
fn each_route_answers() {
    let client = Client::of(Viewer::new());
    for (question, member, expected) in [
        ("map?map=3", "/area", "64.0"),
        ("map?map=4&layers=WALLS", "/format", "\"DXF drawing\""),
        ("single?map=3&reading=1&window=0,0,1,1&tolerance=0.1", "/patches", "6"),
        ("single?map=3&reading=1&piece=0", "/patches/0/edge", "[[0.0,0.0],[10.0,0.0]]"),
        ("changes?map=3&at=4", "/changes/0/reading", "4.0"),
        ("changes?map=3&at=4.1", "/changes", "[]"),
        ("changes?map=3&before=4.1", "/changes/0/reading", "4.0"),
        ("changes?map=3&after=1000", "/changes", "[]"),
        ("changes?map=3&of=antipodal&at=1.5&plus=2.5&exact=1", "/changes/0/exact", "\"4\""),
        ("changes?map=3&marks=2", "/changes/2", "null"),
        ("profile?map=3&to=2&steps=4", "/readings/1", "1.0"),
        ("prepare?map=3&of=antipodal", "", "{}"),
        ("antipodal?map=3&ahead=1&sum=sqrt(2)&piece=1&exact=1", "/exact/sum", "\"sqrt(2)\""),
        ("single?map=3&reading=9&heading=0", "/segments", "[[[1.0,0.0],[1.0,4.0]]]"),
        ("measure?map=3&from=2,1&heading=90", "/ahead", "7.0"),
        ("sees?map=3&from=1,1", "/area", "64.0"),
        ("path?map=3&from=9,3&to=5,7.5", "/points/1", "[6.0,4.0]"),
        ("visibility?map=3", "/vertices/0", "[0.0,0.0]"),
        ("decomposition?map=3&heading=90", "/trapezoids/2", "null"),
        ("locate?map=1&readings=5", "/scans/0/candidates/0/matched", "7"),
        ("locate?map=1&readings=5", "/beams/0/0/4/matched", "false"),
    ] {
        let answer = client.get(&format!("api/{question}"));
        assert_eq!(answer.status, 200, "{question}: {}", answer.error());
        assert_eq!(
            answer.json().pointer(member).cloned().unwrap_or_default().to_string(),
            expected,
            "{question}"
        );
    }
}

#[test]
fn a_refusal_names_the_parameter_at_fault() {
    let client = Client::of(Viewer::new());
    for (question, parameter, words) in [
        ("single?map=1&reading=-1", "reading", "not positive"),
        ("single?map=1&reading=1&piece=999", "piece", "no such piece"),
        ("single?map=1&reading=1&window=0,0", "window", "4 numbers"),
        ("single?map=1&reading=1&format=exe", "format", "no format exe"),
        ("single?map=99&reading=1", "map", "open it again"),
        ("antipodal?map=1&ahead=1&behind=x", "behind", "x"),
        ("path?map=3&from=1,1&to=9,7", "to", "(9 7)"),
        ("path?map=3&from=9,7&to=1,1", "from", "(9 7)"),
        ("map?map=4&unit=cubits", "unit", "none of"),
        ("locate?map=1&readings=1", "readings", "apartment.wkt: "),
        ("track?map=1&readings=5", "readings", "odom"),
    ] {
        let refused = client.get(&format!("api/{question}"));
        assert_eq!(
            (refused.status, refused.header("fewray-parameter")),
            (400, Some(parameter)),
            "{question}"
        );
        assert!(refused.error().contains(words), "{question}: {}", refused.error());
    }
    let no_map = client.get("api/map?map=4&layers=NONE").json();
    assert!(no_map["error"].is_string() && no_map["layers"][0]["name"].is_string());
}

#[test]
fn the_next_request_of_a_lane_cancels_the_last_and_a_late_one_cancels_nothing() {
    let client = Client::of(Viewer::new());
    // A robot that turns on the spot for far longer than a test lasts.
    let rows: String = (0..99_000).map(|step| format!("0,0,{step},2\n")).collect();
    let drive =
        client.drop_file("long.csv", format!("odom_x,odom_y,odom_heading,0\n{rows}").as_bytes());
    thread::scope(|scope| {
        let long =
            scope.spawn(|| client.get(&format!("api/track?map=1&readings={drive}&lane=a&turn=5")));
        let progress = || client.get("api/work?lane=a").json();
        while progress()["stage"] != "tracking" {
            assert!(!long.is_finished());
            thread::sleep(std::time::Duration::from_millis(10));
        }
        assert_eq!(client.get("api/map?map=1&lane=a&turn=4").status, 409);
        assert_eq!(client.get("api/map?map=1&lane=b&turn=6").status, 200);
        assert_eq!(progress()["steps"][1], 99_000);
        assert_eq!(client.get("api/map?map=1&lane=a&turn=6").status, 200);
        assert_eq!(long.join().unwrap().status, 409);
        assert!(progress()["stage"].is_null());
    });
}
