//! The figures that show whole answers.

use fewray::io::Export;
use fewray::{Locator, Method};
use fewray_export::internal::Colour;

use crate::gallery::Gallery;
use crate::maps::{self, RING, SIMPLE_POLYGONS, THREE_ROOMS};
use crate::outcome::Outcome;
use crate::sketch;

pub(crate) fn simple_polygons(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "single",
        "One reading in a simple polygon",
        "A short reading leaves a margin along the walls. A long one leaves only the places that \
         have so far a view.",
    );
    let locator = maps::locator(SIMPLE_POLYGONS[0])?;
    gallery.add_export(&Export::map(locator.map()))?;
    ["0.3", "4", "5"].iter().try_for_each(|reading| single(gallery, &locator, reading))?;

    gallery.begin(
        "antipodal",
        "Two opposite readings in simple polygons",
        "The sensor is on arcs of ellipses, or on segments between parallel walls. With equal \
         readings each position has two opposite headings, and one colour hides the other.",
    );
    for (polygon, readings) in [(1, ["1", "1"]), (0, ["1", "1"]), (2, ["1", "1.2"])] {
        antipodal(gallery, &maps::locator(SIMPLE_POLYGONS[polygon])?, readings)?;
    }
    Ok(())
}

pub(crate) fn identical_rooms(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "three-rooms",
        "A corridor with three identical rooms",
        "Whatever is possible in one room is possible in the other two, so no number of readings \
         from within tells them apart.",
    );
    let locator = maps::locator(THREE_ROOMS)?;
    gallery.add_export(&Export::map(locator.map()))?;
    single(gallery, &locator, "3")?;
    single(gallery, &locator, "4")?;
    antipodal(gallery, &locator, ["0.4", "0.9"])?;
    antipodal(gallery, &locator, ["0.8", "1.6"])
}

pub(crate) fn sixteen_gon(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "sixteen-gon",
        "The regular 16-gon",
        "At radius 1, the reading 0.1 leaves a margin. The output-sensitive method (a) reports one \
         patch for each wall. The cell method (b) reports the same poses, cell by cell.",
    );
    let locator = maps::regular_polygon(16)?;
    single(gallery, &locator, "0.1")?;

    let answer = locator.with_method(Method::Cells).single("0.1")?;
    let mut sheet = sketch::sheet(answer.map())?;
    sketch::patches(&mut sheet, &answer.patches().collect::<Vec<_>>(), Colour::BLUE)?;
    sheet.explain(sketch::area_key(Colour::BLUE), "one cell's share");
    gallery.add(&sheet.finish(&format!("The same in {} cells", answer.patches().len())))
}

pub(crate) fn overlay(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "overlay",
        "Two pairs of readings from one spot",
        "The sensor reads a pair (b), turns by an unknown angle, and reads another (c). It must be \
         where the two answers cross (d).",
    );
    let locator = maps::locator(RING)?;
    let pairs = [["0.6", "0.8"], ["1.4", "2.2"]];
    let [first, second] = pairs.map(|[ahead, behind]| locator.antipodal(ahead, behind));
    let (first, second) = (first?, second?);
    gallery.add_export(&Export::map(locator.map()))?;
    gallery.add_export(&Export::antipodal(&first))?;
    gallery.add_export(&Export::antipodal(&second))?;
    let crossing = locator.cross(pairs[0], pairs[1])?;
    sketch::found(crossing.points().first(), "position that gives both pairs")?;
    gallery.add_export(&Export::cross(&crossing, [&first, &second]))
}

fn single(gallery: &mut Gallery, locator: &Locator, reading: &str) -> Outcome {
    gallery.add_export(&Export::single(&locator.single(reading)?))
}

fn antipodal(gallery: &mut Gallery, locator: &Locator, [ahead, behind]: [&str; 2]) -> Outcome {
    gallery.add_export(&Export::antipodal(&locator.antipodal(ahead, behind)?))
}
