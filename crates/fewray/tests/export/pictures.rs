//! SVG, PNG and PDF.

use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use fewray::Decomposition;
use fewray::Direction;
use fewray::VisibilityGraph;
use fewray::io::Export;
use fewray::io::ExportFormat::{Pdf, Png, Svg};
use fewray_export::internal::{Colour, Path, Scene, Sheet, edge_ends};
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

/// In a slanted room with a pillar, each pixel is held against the headings found by casting rays.
#[test]
fn a_position_has_the_colour_of_its_greatest_heading_with_no_seam_or_blend() {
    let wkt = "POLYGON ((0 0, 9 1, 10 6, 2 7, 0 0), (4 3, 5 4.5, 6 3, 4 3))";
    let (answer, room) = (single(wkt, "2.5"), map(wkt));
    let (picture, sheet) =
        (pixels(&bytes(&Export::single(&answer), Png)), Sheet::new(&room, None, 1000.0).unwrap());
    let walls: Vec<_> = room.edge_ids().map(|edge| edge_ends(&room, edge)).collect();
    let [left, bottom] = sheet.place([0.0; 2]);
    // Where the circle about the pixel meets a wall, with no other wall in the way.
    let step_at = |column: u32, row: u32| {
        let x = ((f64::from(column) + 0.5) / 2.0 - left) / sheet.scale();
        let y = (bottom - (f64::from(row) + 0.5) / 2.0) / sheet.scale();
        let hits = |heading: f64| {
            let (sin, cos) = heading.sin_cos();
            let hit = move |&[[x0, y0], [x1, y1]]: &[[f64; 2]; 2]| {
                let closing = cos * (y1 - y0) - sin * (x1 - x0);
                let share = ((x0 - x) * sin - (y0 - y) * cos) / closing;
                let far = ((x0 - x) * (y1 - y0) - (y0 - y) * (x1 - x0)) / closing;
                ((0.0..1.0).contains(&share) && far > 0.0).then_some(far)
            };
            walls.iter().filter_map(hit)
        };
        let headings = walls.iter().flat_map(|&[[x0, y0], [x1, y1]]| {
            let normal = (x0 - x1).atan2(y1 - y0);
            let turn = (((x0 - x) * normal.cos() + (y0 - y) * normal.sin()) / 2.5).acos();
            [normal - turn, normal + turn].map(|heading| heading.rem_euclid(TAU))
        });
        let fits = |&heading: &f64| (hits(heading).fold(99.0, f64::min) - 2.5).abs() < 1e-9;
        let greatest = headings.filter(fits).map(|heading| (heading / TAU * 72.0) as i32).max();
        (hits(0.1).count() % 2 == 1).then_some(greatest)
    };
    let ink = |step: Option<i32>| {
        let hue = |step| Colour::of_heading((f64::from(step) + 0.5) * TAU / 72.0);
        let code = step.map_or(Colour::PAPER, hue).to_string();
        [1, 3, 5].map(|at| u8::from_str_radix(&code[at..][..2], 16).unwrap())
    };

    let mut exact = 0;
    for (column, row, pixel) in picture.enumerate_pixels().step_by(37) {
        let Some(step) = step_at(column, row) else { continue };
        if pixel.0 == ink(step) {
            exact += 1;
            continue;
        }
        // A pixel that is not of its own colour lies on a wall, on an outline or between two colours.
        let near = (0..81).map(|index| step_at(column + index % 9 - 4, row + index / 9 - 4));
        let Some(near) = near.collect::<Option<Vec<_>>>() else { continue };
        if near.contains(&None) && near.iter().any(Option::is_some) {
            continue;
        }
        let [least, most] = [near.iter().min(), near.iter().max()].map(|step| *step.unwrap());
        assert!(least < most, "{pixel:?} at {column}, {row}");
        if most == least.map(|step| step + 1) {
            for (channel, (a, b)) in ink(least).into_iter().zip(ink(most)).enumerate() {
                let range = a.min(b).saturating_sub(4)..=a.max(b).saturating_add(4);
                assert!(range.contains(&pixel[channel]), "{pixel:?} at {column}, {row}");
            }
        }
    }
    assert!(exact > 30_000, "{exact}");
}

#[test]
fn a_pdf_is_one_page_of_paths_that_needs_no_font() {
    let map = map(TRIANGLE);
    let pdf = bytes(&Export::map(&map).with_title("(a) \\ é"), Pdf);
    let text = String::from_utf8_lossy(&pdf);
    assert!(text.starts_with("%PDF-1.4") && text.contains("/Count 1"));
    assert!(["/Font", "/Image", "Date"].iter().all(|name| !text.contains(name)));

    let start = pdf.windows(7).position(|word| word == b"stream\n").unwrap() + 7;
    let content = miniz_oxide::inflate::decompress_to_vec_zlib(&pdf[start..]).unwrap();
    let content = String::from_utf8(content).unwrap();
    let mut operators: Vec<_> =
        content.lines().filter_map(|it| it.split(' ').next_back()).collect();
    operators.sort_unstable();
    operators.dedup();
    assert_eq!(operators, ["J", "RG", "S", "c", "cm", "f", "h", "j", "l", "m", "rg", "w"]);
    // The triangle's first corner, in twentieths of a pixel as in the SVG.
    let corner = Sheet::new(&map, Some(""), 1000.0).unwrap().place([0.0; 2]);
    let [x, y] = corner.map(|part| (20.0 * part).round());
    assert!(content.contains(&format!("\n{x} {y} m\n")));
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
