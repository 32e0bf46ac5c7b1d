//! Rational poses in degenerate places, and whether each is in an answer.

use fewray_map::{Containment, Direction, EdgeId, Point, Rational, VertexId};
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_pcg::Pcg64;

use super::plan::{Spot, cross, dot, radians, step, whole_length};
use super::sectors::Trapezoid;
use super::{Reference, TIE, is_tie, quotient};
use crate::plane::{self, advance, on_segment, point, ratio, segments, side, vector};
use crate::rays;

/// A pose whose heading is an event.
#[derive(Clone, Debug)]
pub struct Probe {
    /// Where the sensor is.
    pub position: Point,
    /// Where it points.
    pub heading: Direction,
    /// The sector that begins at that heading.
    sector: usize,
}

/// A chord that is on no curve.
#[derive(Clone, Debug)]
pub struct Isolated {
    /// The pose at its front end.
    pub tip: Probe,
    /// The lowest-numbered edge that faces it ahead, and behind.
    pub edges: [EdgeId; 2],
}

impl Reference {
    /// Poses `reach` behind the tip of a rod of length `d` that grazes a vertex, starts on an edge
    /// or runs along one. Half are at a wall that is just as long as the rod, if there is one.
    pub fn probes(&self, d: &Rational, reach: &Rational, count: usize, seed: u64) -> Vec<Probe> {
        let (rng, length) = (&mut crate::rng(seed), d.to_f64());
        let (mut all, mut tied) = (Vec::new(), Vec::new());
        for sector in 0..self.sectors.len() {
            if whole_length(self.sectors[sector].begin).is_some() {
                for (tilt, trapezoid) in self.beside(sector) {
                    let at = |wall: &super::wall::Wall| wall.marks[(1 - tilt) as usize].1;
                    let is_tied = trapezoid.walls.iter().any(|w| is_tie(at(w), length));
                    tied.extend(is_tied.then_some((sector, trapezoid)));
                    all.push((sector, trapezoid));
                }
            }
        }
        let probe = |index: usize| {
            if index % 8 == 7 {
                return self.probe_along_edge(rng);
            }
            let pool = if index.is_multiple_of(2) && !tied.is_empty() { &tied } else { &all };
            let &(sector, trapezoid) = pool.choose(rng).expect("the axes are events");
            let unit = self.unit(sector);
            let tip = self.random_tip(trapezoid, &unit, d, rng);
            self.probe(advance(&tip, &unit, &-reach), sector)
        };
        (0..count).map(probe).collect()
    }

    /// Whether a pose is a limit of poses that read `d`.
    pub fn gives_single(&self, probe: &Probe, d: &Rational) -> bool {
        self.has_limit(probe, d, d, |trapezoid, angle, is_longer| {
            self.part(trapezoid, angle, d.to_f64(), is_longer)
        })
    }

    /// Whether a pose is a limit of poses that read this pair.
    pub fn gives_pair(&self, probe: &Probe, [ahead, behind]: [&Rational; 2]) -> bool {
        let is_pose = rays::reading(&self.map, &probe.position, &probe.heading)
            .zip(rays::reading(&self.map, &probe.position, &probe.heading.opposite()))
            .is_some_and(|(first, second)| {
                [first, second].map(|length| length.to_rational())
                    == [ahead, behind].map(|reading| Some(reading.clone()))
            });
        is_pose || self.is_on_curve(probe, &(ahead + behind), ahead)
    }

    /// Each chord of length `d` between two vertices, or perpendicular from a vertex to an edge,
    /// that is strictly inside the map but for its ends and is on no curve. Each comes both ways.
    pub fn isolated(&self, d: &Rational) -> Vec<Isolated> {
        let length = d.to_f64() * self.plan.scale as f64;
        let mut tips: Vec<(Point, usize)> = Vec::new();
        for vertex in self.map.vertex_ids() {
            let from = self.plan.spot(vertex);
            let to_vertices = self.map.vertex_ids().map(|to| step(from, self.plan.spot(to)));
            let to_vertices =
                to_vertices.filter(|&to| is_about(dot(to, to) as f64, length * length));
            let to_edges = self.map.edge_ids().filter_map(|edge| {
                let ([x, y], height) = (self.plan.vector(edge), self.plan.height(edge, vertex));
                is_about(height as f64, length * (x as f64).hypot(y as f64)).then_some([y, -x])
            });
            for heading in to_vertices.chain(to_edges).filter(|&to| whole_length(to).is_some()) {
                let [forwards, backwards] = [1, -1].map(|k| self.sector_at(heading.map(|v| k * v)));
                tips.push((advance(self.point(vertex), &self.unit(forwards), d), forwards));
                tips.push((self.point(vertex).clone(), backwards));
            }
        }
        tips.sort();
        tips.dedup();
        tips.into_iter().filter_map(|(tip, sector)| self.as_isolated(tip, sector, d)).collect()
    }

    fn as_isolated(&self, tip: Point, sector: usize, d: &Rational) -> Option<Isolated> {
        let unit = self.unit(sector);
        let [middle, tail] = [ratio(-1, 2), ratio(-1, 1)].map(|k| advance(&tip, &unit, &(k * d)));
        let tip = self.probe(tip, sector);
        let reaches = |heading: &Direction, end: &Point| {
            rays::first_hit(&self.map, &middle, heading).as_ref() == Some(end)
        };
        let is_chord = rays::containment(&self.map, &middle) == Containment::Inside
            && reaches(&tip.heading, &tip.position)
            && reaches(&tip.heading.opposite(), &tail);
        (is_chord && !self.is_on_curve(&tip, d, &Rational::from(0))).then(|| {
            let edges = [&tip.position, &tail].map(|end| self.facing_edge(end, &middle));
            Isolated { tip, edges }
        })
    }

    /// Of the edges at `end` that `viewer` sees beside it, the one with the lowest number.
    fn facing_edge(&self, end: &Point, viewer: &Point) -> EdgeId {
        let edges = segments(&self.map);
        let is_seen = |[a, b]: &[&Point; 2]| {
            let inwards = vector(end, if *a == end { b } else { a });
            let target = advance(end, &inwards, &ratio(1, 1 << 40));
            let heading = Direction::between(viewer, &target).expect("two points");
            side(a, b, viewer).is_gt()
                && rays::first_hit(&self.map, viewer, &heading) == Some(target)
        };
        let index =
            edges.iter().position(|edge| on_segment(edge[0], edge[1], end) && is_seen(edge));
        EdgeId::new(index.expect("an edge faces the end of a chord"))
    }

    fn is_on_curve(&self, probe: &Probe, d: &Rational, reach: &Rational) -> bool {
        let event = self.sectors[probe.sector].begin;
        self.has_limit(probe, d, reach, |trapezoid, angle, [right, left]| {
            if trapezoid.is_parallel {
                let [from, to] = self.part(trapezoid, angle, 0.0, [true; 2])?;
                let fits = trapezoid.walls[0].cmp_tilted(event, 0, d).is_eq();
                return (fits && to - from > TIE).then_some([from, to]);
            }
            let place =
                self.chart(trapezoid.ceiling).leaning(trapezoid.floor, angle, d.to_f64())?;
            (right != left).then_some([place; 2])
        })
    }

    /// Whether the tip is among the `places` of a trapezoid just beside the probe's heading.
    fn has_limit(
        &self,
        probe: &Probe,
        d: &Rational,
        reach: &Rational,
        places: impl Fn(&Trapezoid, f64, [bool; 2]) -> Option<[f64; 2]>,
    ) -> bool {
        let (event, reach) = (self.sectors[probe.sector].begin, reach.to_f64());
        let ([x, y], heading) = (probe.position.to_f64(), radians(event));
        self.beside(probe.sector).any(|(tilt, trapezoid)| {
            let chart = self.chart(trapezoid.ceiling);
            let [place, height] = chart.tip([x, y, heading], reach);
            is_tie(height, 0.0) && {
                let is_longer = trapezoid.walls.map(|wall| wall.cmp_tilted(event, tilt, d).is_gt());
                places(trapezoid, chart.angle(heading), is_longer)
                    .is_some_and(|[from, to]| from - TIE < place && place < to + TIE)
            }
        })
    }

    /// The trapezoids just after a sector's first heading, with 1, and just before it, with −1.
    fn beside(&self, sector: usize) -> impl Iterator<Item = (i64, &Trapezoid)> {
        let before = sector.checked_sub(1).unwrap_or(self.sectors.len() - 1);
        [(1, sector), (-1, before)].into_iter().flat_map(|(tilt, sector)| {
            self.sectors[sector].trapezoids.iter().map(move |trapezoid| (tilt, trapezoid))
        })
    }

    /// A point on the line of the ceiling: at a wall, at the leaning rod, between two or beyond.
    fn random_tip(&self, piece: &Trapezoid, unit: &Point, d: &Rational, rng: &mut Pcg64) -> Point {
        let ([start, end], [floor_start, floor_end]) =
            (self.ends(piece.ceiling), self.ends(piece.floor));
        let ceiling = vector(start, end);
        let meeting = |origin: &Point, along: &Point| {
            let share = plane::cross(&vector(start, origin), along);
            Some(advance(start, &ceiling, &share.checked_div(&plane::cross(&ceiling, along))?))
        };
        let through = |vertex: VertexId| {
            meeting(self.point(vertex), unit).unwrap_or_else(|| self.point(vertex).clone())
        };
        let mut landmark = || match rng.random_range(0..3) {
            2 => meeting(&advance(floor_start, unit, d), &vector(floor_start, floor_end))
                .unwrap_or_else(|| start.clone()),
            side => through(piece.walls[side].vertex),
        };
        let (first, second) = (landmark(), landmark());
        let share = ratio(*[0, 0, 0, 1, 1, -1].choose(rng).expect("six shares"), 2);
        advance(&first, &vector(&first, &second), &share)
    }

    /// A sensor on an edge's line that looks along it. The edge may have any length.
    fn probe_along_edge(&self, rng: &mut Pcg64) -> Probe {
        let edge = EdgeId::new(rng.random_range(0..self.map.edge_count()));
        let ([start, end], sign) = (self.ends(edge), if rng.random_bool(0.5) { 1 } else { -1 });
        let position = advance(start, &vector(start, end), &ratio(rng.random_range(-8..=12), 4));
        self.probe(position, self.sector_at(self.plan.vector(edge).map(|part| sign * part)))
    }

    fn probe(&self, position: Point, sector: usize) -> Probe {
        let [x, y] = self.sectors[sector].begin;
        Probe { position, heading: Direction::new(x, y).expect("an event"), sector }
    }

    fn sector_at(&self, event: Spot) -> usize {
        let begins = |begin| cross(begin, event) == 0 && dot(begin, event) > 0;
        self.sectors.iter().position(|sector| begins(sector.begin)).expect("an event")
    }

    /// The unit vector of a sector's first heading, which must be rational.
    fn unit(&self, sector: usize) -> Point {
        let event = self.sectors[sector].begin;
        let length = Rational::from(whole_length(event).expect("a Pythagorean heading"));
        advance(&point(0, 0), &point(event[0], event[1]), &quotient(&1.into(), &length))
    }

    fn ends(&self, edge: EdgeId) -> [&Point; 2] {
        self.map.edge(edge).expect("the map's own edge").map(|end| self.point(end))
    }
}

fn is_about(a: f64, b: f64) -> bool {
    approx::relative_eq!(a, b, max_relative = TIE)
}
