use fewray_map::internal::boundary;
use fewray_map::{Containment, Direction, EdgeId, Map, Point, VertexId};
use fewray_testkit::plane::{advance, on_segment, ratio, segments, vector};
use fewray_testkit::property::{for_all, grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{fixture_map, rays};

#[test]
fn a_touching_hole_makes_two_corners() {
    let map = fixture_map("cases/hole_touches_wall");
    let (boundary, segments) = (boundary(&map), segments(&map));
    let line = |edge: EdgeId| {
        let ([start, end], corner) = (segments[edge.index()], boundary.start_corner(edge));
        let (incoming, below) =
            (boundary.incoming(corner), boundary.edge_below(boundary.start(edge)));
        format!("{edge:?} ({start}, {end}) after {incoming:?}, starting above {below:?}\n")
    };
    insta::assert_snapshot!(map.edge_ids().map(line).collect::<String>());
}

#[test]
fn corners_are_the_wedges_of_free_space() {
    for_all(grid_maps(200), |map| {
        let (boundary, segments) = (boundary(&map), segments(&map));
        for edge in map.edge_ids() {
            let corner = boundary.start_corner(edge);
            assert_eq!(boundary.incoming(corner), next_around(&map, edge));
            assert_eq!(boundary.end_corner(boundary.incoming(corner)), corner);
            assert!(boundary.corners_at(boundary.vertex(corner)).contains(&corner));

            let [start, end] = segments[edge.index()];
            let step = vector(start, end);
            let left = Point::new(-step.y(), step.x().clone());
            let beside = advance(&advance(start, &step, &ratio(1, 2)), &left, &ratio(1, 10_000));
            assert_eq!(rays::containment(&map, &beside), Containment::Inside);
        }
        let corners = map.vertex_ids().map(|vertex| boundary.corners_at(vertex).len());
        assert_eq!(corners.sum::<usize>(), map.edge_count());
    });
}

/// The first edge counter-clockwise from `edge` around its start.
fn next_around(map: &Map, edge: EdgeId) -> EdgeId {
    let segments = segments(map);
    let [tip, end] = segments[edge.index()];
    let own = Direction::between(tip, end);
    let others = map.edge_ids().zip(segments).filter(|(_, ends)| ends.contains(&tip));
    let arms =
        others.map(|(id, [a, b])| (Direction::between(tip, if a == tip { b } else { a }), id));
    arms.min_by_key(|(arm, _)| (*arm <= own, arm.clone())).unwrap().1
}

#[test]
fn the_edge_below_is_that_of_a_slightly_tilted_ray() {
    for_all(grid_maps(200), |map| {
        for vertex in map.vertex_ids() {
            assert_eq!(boundary(&map).edge_below(vertex), edge_below(&map, vertex));
        }
    });
}

fn edge_below(map: &Map, vertex: VertexId) -> Option<EdgeId> {
    let down = Direction::new(1, -1000).unwrap();
    let hit = rays::first_hit(map, map.vertex(vertex).unwrap(), &down)?;
    map.edge_ids().zip(segments(map)).find(|(_, [a, b])| on_segment(a, b, &hit)).map(|(id, _)| id)
}

#[test]
fn similar_maps_have_the_same_parts() {
    for (name, similarity) in Similarity::examples() {
        for_all(grid_maps(20), |map| {
            let image = similarity.map(&map);
            let counts = |map: &Map| [map.vertex_count(), map.edge_count(), map.hole_count()];
            assert_eq!(counts(&image), counts(&map), "{name}");
            assert_eq!(image.area(), similarity.length(&similarity.length(&map.area())), "{name}");
        });
    }
}

#[test]
fn foreign_ids_give_none() {
    let (small, large) = (fixture_map("cases/duplicate_points"), fixture_map("apartment"));
    assert_eq!(small.vertex(large.vertex_ids().last().unwrap()), None);
    assert_eq!(small.edge(large.edge_ids().last().unwrap()), None);
}
