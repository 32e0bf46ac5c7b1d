//! What cannot be written.

use fewray::VisibilityGraph;
use fewray::io::ExportFormat::{GeoJson, Json, Obj, Png, Svg};
use fewray::io::{Export, ExportError};

use crate::{PILLAR, TRIANGLE, antipodal, located, map, single};

#[test]
fn a_refusal_names_its_cause_and_writes_nothing() {
    let (triangle, answer) = (map(TRIANGLE), single(TRIANGLE, "1"));
    let speck = map("POLYGON ((1e20 0, 100000000000000000001 0, 1e20 1, 1e20 0))");
    let other_graph = VisibilityGraph::new(&map(PILLAR)).unwrap();
    let (scans, locations) = located("1");
    let attempts = [
        (Export::map(&triangle), Json),
        (Export::locations(&triangle, &scans, &locations), Obj),
        (Export::locations(&triangle, &scans, &[]), Svg),
        (Export::visibility(&triangle, &other_graph), GeoJson),
        (Export::single(&answer).with_tolerance(f64::NAN), GeoJson),
        (Export::single(&answer).with_tolerance(1e-300), Json),
        (Export::single(&answer).with_tolerance(1e-14), Obj),
        (Export::map(&speck), Png),
    ];
    let messages = attempts.map(|(export, format)| {
        let mut written = Vec::new();
        let refusal = export.write(format, &mut written).unwrap_err();
        assert!(written.is_empty());
        refusal.to_string()
    });
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn pairs_from_different_maps_are_refused() {
    let [first, second] = [TRIANGLE, PILLAR].map(|wkt| antipodal(wkt, ["1", "1"]));
    let crossed = first.cross(&first).unwrap();
    let result = Export::cross(&crossed, [&first, &second]).write(Svg, std::io::sink());
    assert!(matches!(result, Err(ExportError::Mismatch(_))));
}

#[test]
fn a_full_output_is_an_error_in_every_format() {
    let answer = single(TRIANGLE, "4.9");
    for format in [Json, GeoJson, Obj, Svg, Png] {
        let result = Export::single(&answer).write(format, &mut [0; 20][..]);
        assert!(matches!(result, Err(ExportError::Io(_))), "{format}");
    }
}
