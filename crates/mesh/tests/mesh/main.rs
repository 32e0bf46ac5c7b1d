//! The triangulation and its queries, against brute force.

mod fans;
mod triangles;

use fewray_mesh::internal::check;
use fewray_mesh::{Map, Triangulation};

fn checked(map: &Map) -> Triangulation {
    let triangulation = Triangulation::new(map);
    check(&triangulation).unwrap();
    triangulation
}

/// Every map of the reference data.
fn shared_maps() -> impl Iterator<Item = (String, Map)> {
    let table = fewray_testkit::shared_dir().join("maps/expected.tsv");
    let table = std::fs::read_to_string(table).unwrap();
    let names: Vec<_> =
        table.lines().skip(1).map(|row| row.split('\t').next().unwrap().to_owned()).collect();
    names.into_iter().map(|name| (name.clone(), fewray_testkit::shared_map(&name).unwrap()))
}
