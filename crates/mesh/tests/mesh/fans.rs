//! A corner's fan, against the vertices that it sees and the walls that rays meet.

use fewray_map::internal::boundary;
use fewray_mesh::internal::{Sector, fans};
use fewray_mesh::{Direction, Map, Point, Rational};
use fewray_testkit::colonnade;
use fewray_testkit::plane::{advance, cross, dot, on_segment, ratio, segments, side, vector};
use fewray_testkit::property::{for_all, grid_maps};
use fewray_testkit::rays::first_hit;
use fewray_testkit::transform::Similarity;
use fewray_testkit::visibility::visible_pairs;
use itertools::Itertools;

use crate::checked;

/// The least squared distance from `eye` to the part of a wall between two rays.
fn nearest(eye: &Point, rays: [&Point; 2], [a, b]: [&Point; 2]) -> Rational {
    let along = vector(a, b);
    let share = |ray| {
        let ray = vector(eye, ray);
        cross(&vector(a, eye), &ray).checked_div(&cross(&along, &ray)).unwrap()
    };
    let foot = dot(&vector(a, eye), &along).checked_div(&dot(&along, &along)).unwrap();
    let offset = vector(eye, &advance(a, &along, &foot.clamp(share(rays[0]), share(rays[1]))));
    dot(&offset, &offset)
}

fn check_fans(map: &Map) {
    let (triangulation, boundary, walls) = (checked(map), boundary(map), segments(map));
    let at = |vertex| map.vertex(vertex).unwrap();
    let mut unlimited = fans(&triangulation, &1000.into());
    let mut pairs = Vec::new();
    for edge in map.edge_ids() {
        let (corner, own) = (boundary.start_corner(edge), boundary.start(edge));
        let whole = unlimited.of(corner).to_vec();
        assert_eq!(unlimited.by_walls(corner), whole);
        let mut distances = Vec::new();
        for sector in &whole {
            let ends = [sector.from, sector.to].map(|seen| boundary.vertex(seen));
            let (eye, rays) = (at(own), ends.map(at));
            assert!(side(eye, rays[0], rays[1]).is_gt());
            let middle = advance(rays[0], &vector(rays[0], rays[1]), &ratio(1, 2));
            let hit = first_hit(map, eye, &Direction::between(eye, &middle).unwrap()).unwrap();
            let wall = walls[sector.wall.unwrap().index()];
            assert!(on_segment(wall[0], wall[1], &hit));
            distances.push(nearest(eye, rays, wall));
            pairs.extend(ends.map(|seen| [own.min(seen), own.max(seen)]));
        }
        for distance in [ratio(1, 2), 1.into(), 2.into(), 5.into()] {
            let mut fans = fans(&triangulation, &distance);
            let is_near = |square: &Rational| *square <= &distance * &distance;
            let near = whole.iter().zip(&distances).filter(|it| is_near(it.1)).map(|it| it.0);
            for fan in [fans.of(corner).to_vec(), fans.by_walls(corner).to_vec()] {
                assert_eq!(fan[0].from, boundary.end_corner(edge));
                assert_eq!(
                    fan.last().unwrap().to,
                    boundary.start_corner(boundary.incoming(corner))
                );
                assert!(fan.iter().tuple_windows().all(|(a, b)| a.to == b.from));
                let rays = |it: &Sector| [it.from, it.to].map(|end| at(boundary.vertex(end)));
                let found = fan.iter().filter(|it| {
                    it.wall.is_some_and(|wall| {
                        is_near(&nearest(at(own), rays(it), walls[wall.index()]))
                    })
                });
                // Only the ends within reach are promised.
                let promised = |it: &Sector| {
                    let ends = [it.from, it.to].map(|end| {
                        let offset = vector(at(own), at(boundary.vertex(end)));
                        is_near(&dot(&offset, &offset)).then_some(end)
                    });
                    (it.wall, ends)
                };
                assert_eq!(
                    found.map(promised).collect_vec(),
                    near.clone().map(promised).collect_vec()
                );
            }
        }
    }
    assert_eq!(pairs.into_iter().sorted().dedup().collect_vec(), visible_pairs(map));
}

#[test]
fn fans_match_brute_force() {
    for_all(grid_maps(60), |map| check_fans(&map));
}

#[test]
fn fans_are_the_same_beyond_machine_words() {
    for_all(grid_maps(20), |map| {
        let turned = Similarity::beyond_machine_words().map(&map);
        let walled = |map: &Map| {
            let triangulation = checked(map);
            let mut fans = fans(&triangulation, &2.into());
            let corners = map.edge_ids().map(|edge| boundary(map).start_corner(edge));
            corners.flat_map(|it| fans.of(it).to_vec()).filter(|it| it.wall.is_some()).collect_vec()
        };
        assert_eq!(walled(&map), walled(&turned));
    });
}

#[test]
fn the_work_of_a_fan_does_not_grow_with_the_wall_that_it_faces() {
    let mean_work = |columns| {
        let map = colonnade(columns);
        let triangulation = checked(&map);
        let mut fans = fans(&triangulation, &2.into());
        let work = |edge| {
            fans.of(boundary(&map).start_corner(edge));
            fans.windows_tried()
        };
        map.edge_ids().map(work).sum::<usize>() / map.edge_count()
    };
    let (short, long) = (mean_work(100), mean_work(1000));
    assert!(long < 2 * short, "{short} windows grew to {long}");
}
