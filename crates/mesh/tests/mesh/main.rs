//! The triangulation and its queries, against brute force.

mod dijkstra;
mod fans;
mod paths;
mod rays;
mod sight;
mod triangles;

use fewray_mesh::internal::check;
use fewray_mesh::{Containment, Map, Point, Rational, Triangulation};
use fewray_testkit::plane::ratio;
use fewray_testkit::rng;
use rand::Rng;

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

/// Points of a grid map and around it, at whole and half steps. Every fourth is a vertex.
fn half_grid_points(map: &Map, seed: u64, count: usize) -> Vec<Point> {
    let (mut rng, size) = (rng(seed), map.bounds()[1].to_f64());
    let point = |index: usize| {
        if index.is_multiple_of(4) {
            let vertex = map.vertex_ids().nth(rng.random_range(0..map.vertex_count()));
            return map.vertex(vertex.unwrap()).unwrap().clone();
        }
        let [x, y] = size.map(|most| ratio(rng.random_range(0..=2 * most as i64), 2));
        Point::new(x, y)
    };
    (0..count).map(point).collect()
}

fn points_inside(map: &Map, count: usize) -> Vec<Point> {
    let (mut rng, [low, high]) = (rng(0), map.bounds());
    let mut between =
        |a: &Rational, b: &Rational| a + (b - a) * ratio(rng.random_range(0..997), 997);
    let point = || Point::new(between(low.x(), high.x()), between(low.y(), high.y()));
    let points = std::iter::repeat_with(point);
    points.filter(|it| map.containment(it) == Containment::Inside).take(count).collect()
}
