//! Shorthands, and drawings made on the spot.

use fewray_read::{LoadedMap, Point, Rational, ReadError, ReadOptions, read_map_from};

pub(crate) fn thick(thickness: &str) -> ReadOptions {
    ReadOptions::new().with_wall_thickness(thickness.parse::<Rational>().unwrap())
}

pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    read_map_from(text.as_bytes(), options)
}

/// The exact area, and the numbers of rooms and holes.
pub(crate) fn size(loaded: &LoadedMap) -> String {
    let map = loaded.map();
    format!("{} {} {}", map.area(), map.room_count(), map.hole_count())
}

pub(crate) fn said(loaded: &LoadedMap, words: &str) -> bool {
    loaded.warnings().iter().any(|warning| warning.to_string().contains(words))
}

pub(crate) fn is_free(loaded: &LoadedMap, at: [f64; 2]) -> bool {
    let [x, y] = at.map(|number| Rational::from_f64_exact(number).unwrap());
    loaded.map().containment(&Point::new(x, y)) == fewray_map::Containment::Inside
}

pub(crate) fn sample(name: &str) -> String {
    std::fs::read_to_string(fewray_testkit::fixtures_dir().join("formats").join(name)).unwrap()
}

/// A DXF file from codes and values that are separated by spaces.
pub(crate) fn drawing(blocks: &str, entities: &str) -> String {
    let words = format!(
        "0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}
