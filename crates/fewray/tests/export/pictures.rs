//! SVG and PNG.

use approx::assert_abs_diff_eq;
use fewray::Decomposition;
use fewray::Direction;
use fewray::VisibilityGraph;
use fewray::io::Export;
use fewray::io::ExportFormat::{Png, Svg};
use fewray_export::internal::{Colour, Path, Scene};
use image::RgbImage;

use crate::{PILLAR, TRIANGLE, antipodal, bytes, located, map, single, text};

/// The texts of a picture, which must be well-formed and hold nothing but plain marks.
fn texts(export: &Export) -> Vec<String> {
    let svg = text(export, Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let elements = || document.descendants().filter(|node| node.is_element());
    assert!(
        elements().all(|it| ["svg", "rect", "g", "path", "text"].contains(&it.tag_name().name()))
    );
    let texts = elements().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap_or("").to_owned()).collect()
}

fn pixels(png: &[u8]) -> RgbImage {
    image::load_from_memory(png).unwrap().to_rgb8()
}

#[test]
fn a_map() {
    insta::assert_snapshot!(text(&Export::map(&map(TRIANGLE)).with_title("Triangle"), Svg));
}

#[test]
fn every_picture_says_what_it_shows() {
    let (room, triangle, up) = (map(PILLAR), map(TRIANGLE), Direction::new(0, 1).unwrap());
    let (graph, cells) = (VisibilityGraph::new(&room).unwrap(), Decomposition::new(&room).unwrap());
    let readings = ["1", "99"].map(|reading| single(PILLAR, reading));
    let pairs = [["0.3", "0.8"], ["1", "1.2"]].map(|readings| antipodal(TRIANGLE, readings));
    let (crossing, (scans, found)) = (pairs[0].cross(&pairs[1]).unwrap(), located("hall"));
    let exports = [
        Export::visibility(&room, &graph),
        Export::decomposition(&cells, &up),
        Export::single(&readings[0]),
        Export::single(&readings[1]),
        Export::antipodal(&pairs[0]),
        Export::cross(&crossing, pairs.each_ref()),
        Export::locations(&triangle, &scans, &found),
    ];
    insta::assert_snapshot!(exports.map(|export| texts(&export).join(" | ")).join("\n"));
}

#[test]
fn a_title_stays_text() {
    let map = map(TRIANGLE);
    let title = "</text><script>&amp;]]>\"\u{0}\n\u{202e}\u{ffff}é";
    let shown = r#"</text><script>&amp;]]>"\u{0}\n\u{202e}\u{ffff}é"#;
    assert_eq!(texts(&Export::map(&map).with_title(title))[0], shown);

    let long = &texts(&Export::map(&map).with_title("é".repeat(10_000) + ".wkt"))[0];
    assert!(long.chars().count() < 120 && long.contains('…') && long.ends_with(".wkt"));
}

#[test]
fn a_map_far_from_the_origin_looks_the_same() {
    let far = "POLYGON ((500000 9000000, 500004 9000000, 500000 9000003, 500000 9000000))";
    assert_eq!(text(&Export::map(&map(far)), Svg), text(&Export::map(&map(TRIANGLE)), Svg));
    let [far, near] =
        [far, TRIANGLE].map(|wkt| pixels(&bytes(&Export::single(&single(wkt, "0.3")), Png)));
    assert_eq!(far.dimensions(), near.dimensions());
    assert!(far.iter().zip(near.iter()).filter(|(a, b)| a.abs_diff(**b) > 8).count() < 3000);
}

#[test]
fn positions_have_the_colour_of_their_heading() {
    let answer = single("POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))", "1");
    let picture = pixels(&bytes(&Export::single(&answer), Png));
    let row = picture.height() * 2 / 5;
    let is_wall = |&x: &u32| picture.get_pixel(x, row).0.iter().all(|&channel| channel < 60);
    let walls: Vec<_> = (0..picture.width()).filter(is_wall).collect();
    let (left, right) = (f64::from(walls[0]), f64::from(walls[walls.len() - 1]));
    let at = |x: f64| picture.get_pixel((left + (right - left) * x / 10.0) as u32, row).0;

    // Nearly the whole reading from a wall, the sensor faces it: red for +x, and teal for −x.
    let [[red, green, _], [other_red, other_green, _]] = [at(9.05), at(0.95)];
    assert!(red / 2 > green / 2 + 20 && other_green / 2 > other_red / 2 + 20);
    assert_eq!([at(1.1), at(5.0), at(8.9)], [[255; 3]; 3]);
}

#[test]
fn a_line_has_as_much_ink_as_its_area() {
    for (width, end) in [0.3, 1.0, 3.0].into_iter().flat_map(|width| {
        [[90.0, 50.0], [50.0, 10.0], [20.0, 90.0], [10.0, 20.0]].map(|end| (width, end))
    }) {
        let (mut scene, mut png) = (Scene::new([100.0; 2]), Vec::new());
        scene.stroke(Path::line([[50.0; 2], end]), Colour::INK, width);
        scene.write_png(&mut png).unwrap();
        // The ink has 31 in red, and a unit of the page has four pixels.
        let ink: f64 = pixels(&png).pixels().map(|it| f64::from(255 - it[0]) / 224.0 / 4.0).sum();
        let area = width * ((end[0] - 50.0).hypot(end[1] - 50.0) + width * 0.785);
        assert_abs_diff_eq!(ink / area, 1.0, epsilon = 0.03);
    }
}

#[test]
fn a_dense_graph_is_sampled_and_says_so() {
    let map = fewray_testkit::regular_polygon(400);
    let graph = VisibilityGraph::new(&map).unwrap();
    let export = Export::visibility(&map, &graph);
    assert!(texts(&export).iter().any(|text| text.contains("a sample of")));
    assert!(bytes(&export, Svg).len() < 1 << 20);
}
