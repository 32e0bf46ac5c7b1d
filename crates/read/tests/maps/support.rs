//! Shorthands, and ROS maps made on the spot.

use std::fs;
use std::path::PathBuf;

use fewray_exact::{Point, Rational};
use fewray_map::Map;
use fewray_read::{
    LoadedMap, ReadError, ReadOptions, Warning, WarningKind, read_map, read_map_from,
};
use fewray_testkit::fixtures_dir;

/// The room that the `studio.*` fixtures hold.
pub(crate) const STUDIO: &str = "POLYGON ((0 0, 8.5 0, 8.5 3.2, 5 3.2, 5 6, 0 6, 0 0), \
                                 (1.5 1.5, 1.5 2.75, 3 2.75, 3 1.5, 1.5 1.5))";

pub(crate) fn read(input: impl AsRef<[u8]>) -> Result<LoadedMap, ReadError> {
    read_map_from(input.as_ref(), &ReadOptions::new())
}

pub(crate) fn read_repaired(input: &str) -> Result<LoadedMap, ReadError> {
    read_map_from(input.as_bytes(), &ReadOptions::new().with_repair(true))
}

pub(crate) fn staircase() -> ReadOptions {
    ReadOptions::new().with_simplify(0)
}

pub(crate) fn fixture(name: &str) -> Vec<u8> {
    fs::read(fixtures_dir().join("formats").join(name)).unwrap()
}

pub(crate) fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

pub(crate) fn kinds(loaded: &LoadedMap) -> Vec<WarningKind> {
    loaded.warnings().iter().map(Warning::kind).collect()
}

/// The directed edges, in an order that does not depend on where rings start.
pub(crate) fn walls(map: &Map) -> Vec<[Point; 2]> {
    let segments = fewray_testkit::plane::segments(map).into_iter();
    let mut walls: Vec<_> = segments.map(|ends| ends.map(Point::clone)).collect();
    walls.sort();
    walls
}

/// Each input with what came of it, for a snapshot.
pub(crate) fn outcomes(
    inputs: &[&str],
    read: impl Fn(&str) -> Result<LoadedMap, ReadError>,
) -> String {
    let outcome = |input: &&str| match read(input) {
        Ok(loaded) => {
            let warnings =
                loaded.warnings().iter().map(|warning| format!("  warning: {warning}\n"));
            format!("{input:?}\n  {}\n{}", loaded.map(), warnings.collect::<String>())
        }
        Err(error) => format!("{input:?}\n  error: {error}\n"),
    };
    inputs.iter().map(outcome).collect()
}

/// A folder of one test's own, which holds a ROS map.
pub(crate) struct Folder(PathBuf);

impl Folder {
    pub(crate) const YAML: &str = "image: image\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\n\
                                   occupied_thresh: 0.65\nfree_thresh: 0.196\n";

    pub(crate) fn new(test: &str) -> Self {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("ros").join(test);
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    pub(crate) fn read(
        &self,
        yaml: impl AsRef<[u8]>,
        image: impl AsRef<[u8]>,
        options: &ReadOptions,
    ) -> Result<LoadedMap, ReadError> {
        fs::write(self.0.join("map.yaml"), yaml).unwrap();
        fs::write(self.0.join("image"), image).unwrap();
        read_map(self.0.join("map.yaml"), options)
    }
}

/// A PGM image in which the cell (x, y) is free or occupied, y counting from the bottom.
pub(crate) fn pgm([width, height]: [i64; 2], is_free: impl Fn(i64, i64) -> bool) -> Vec<u8> {
    let mut file = format!("P5\n{width} {height}\n255\n").into_bytes();
    for y in (0..height).rev() {
        file.extend((0..width).map(|x| if is_free(x, y) { 254 } else { 0 }));
    }
    file
}

/// Asserts what OGC validity asks beyond a valid map: no ring touches itself, and the rings of a
/// room touch in no cycle, which would cut the room in two.
pub(crate) fn assert_simple_features(map: &Map) {
    for room in map.rooms() {
        let mut group_of: Vec<usize> = (0..room.rings().count()).collect();
        let mut last_ring_at = std::collections::HashMap::new();
        for (ring, point) in
            room.rings().enumerate().flat_map(|(i, ring)| ring.iter().map(move |p| (i, p)))
        {
            if let Some(other) = last_ring_at.insert(point, ring) {
                let (joined, into) = (group_of[ring], group_of[other]);
                assert_ne!(joined, into, "rings close a loop at {point} in {map}");
                group_of
                    .iter_mut()
                    .filter(|group| **group == joined)
                    .for_each(|group| *group = into);
            }
        }
    }
}
