//! The decomposition at one heading, without the rotational sweep.

use std::cmp::Ordering;

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::{Bearing, Exact, Span, Vector};
use fewray_map::internal::{Boundary, CornerId, boundary, edges_beside};
use fewray_map::{Direction, EdgeId, Map, VertexId};

use crate::chord::Chord;
use crate::query_length::QueryLength;
use crate::sign_over;
use crate::spoke::Spoke;
use crate::start::trapezoids;

/// All chords of a map that run along one heading: whole trapezoids of them, and those on their
/// own that end at a vertex.
#[derive(Debug)]
pub struct Section {
    map: Map,
    heading: Direction,
    beam: Vector,
    trapezoids: Vec<[Spoke; 2]>,
    chords: Vec<VertexChord>,
}

/// A chord along the heading that ends at a vertex, and is otherwise strictly inside the map.
#[derive(Clone, Copy, Debug)]
struct VertexChord {
    /// The whole chord, or its front end if it joins two vertices.
    spoke: Spoke,
    /// The rear one of two vertices.
    from: Option<VertexId>,
}

impl Section {
    /// Sweeps across the heading, in O(n log n) time and O(n) space.
    pub fn new(map: &Map, heading: &Direction) -> Self {
        let (boundary, grid) = (boundary(map), boundary(map).grid());
        // Scaled, because the components can be beyond the range of the filter.
        let size = Exact::from(&heading.dx().abs().max(heading.dy().abs()));
        let scaled = |part| Exact::from(&(&Exact::from(part) / &size).to_rational());
        let beam = Vector::new([heading.dx(), heading.dy()].map(scaled));

        // From right to left, and on one line against the heading.
        let mut order: Vec<VertexId> = map.vertex_ids().collect();
        order.sort_unstable_by(|&a, &b| {
            checkpoint();
            let step = Span::new(b, a);
            beam.cross_sign(grid, step).then_with(|| beam.dot_sign(grid, step).reverse())
        });
        let mut rank = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, vertex)| rank[vertex.index()] = place);
        let beside = edges_beside(boundary, &order, &rank, checkpoint);

        let is_in_line = |a, b| beam.cross_sign(grid, Span::new(a, b)).is_eq();
        let cmp = |a: VertexId, b: VertexId| rank[a.index()].cmp(&rank[b.index()]);
        let cells = trapezoids(boundary, cmp, |vertex| beside[vertex.index()][0]);
        let sides = cells.into_iter().map(|cell| {
            let (ceiling, floor) = (cell.ceiling, cell.floor);
            [cell.right, cell.left].map(|at| Spoke { vertex: boundary.vertex(at), ceiling, floor })
        });
        let trapezoids = sides.filter(|[right, left]| !is_in_line(right.vertex, left.vertex));

        let mut chords = Vec::new();
        for corner in (0..boundary.edge_count()).map(CornerId::new) {
            checkpoint();
            let (vertex, own) = (boundary.vertex(corner), boundary.outgoing(corner));
            let place = rank[vertex.index()];
            let next = [place.wrapping_sub(1), place + 1].map(|place| order.get(place).copied());
            let [ahead, behind] = [0, 1].map(|way| {
                let edge = beside[vertex.index()][way];
                let edge = edge.filter(|_| opens_towards(boundary, corner, &beam, way == 1))?;
                let is_nearer = |&next: &VertexId| {
                    is_in_line(vertex, next) && !separates(boundary, edge, [vertex, next])
                };
                Some((edge, next[way].filter(is_nearer)))
            });
            let whole = |ceiling, floor| VertexChord {
                spoke: Spoke { vertex, ceiling, floor },
                from: None,
            };
            chords.extend(ahead.filter(|(_, next)| next.is_none()).map(|(to, _)| whole(to, own)));
            chords.extend(behind.map(|(edge, from)| match from {
                None => whole(own, edge),
                from => VertexChord { from, ..whole(own, own) },
            }));
        }
        let trapezoids = trapezoids.collect();
        Self { map: map.clone(), heading: heading.clone(), beam, trapezoids, chords }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The heading.
    pub fn heading(&self) -> &Direction {
        &self.heading
    }

    /// A vector along the heading.
    pub fn beam(&self) -> &Vector {
        &self.beam
    }

    /// The right and the left side of each trapezoid that has any width. Those under one ceiling
    /// come from right to left.
    pub fn trapezoids(&self) -> &[[Spoke; 2]] {
        &self.trapezoids
    }

    /// How a spoke at this heading compares with a length, exactly.
    pub fn cmp_length(&self, spoke: Spoke, length: &QueryLength) -> Ordering {
        sign_over!(length, F => spoke.square_at::<F>(boundary(&self.map), &self.beam))
    }

    /// The spokes of the chords that end at a vertex and have this length, in O(n).
    pub fn vertex_chords(&self, length: &QueryLength) -> impl Iterator<Item = Spoke> {
        let cmp = move |chord: &VertexChord| match chord.from {
            None => self.cmp_length(chord.spoke, length),
            Some(from) => Chord::between(Span::new(from, chord.spoke.vertex))
                .cmp_reading(boundary(&self.map), length),
        };
        self.chords.iter().filter(move |chord| cmp(chord).is_eq()).map(|chord| chord.spoke)
    }

    /// Whether one line along the heading passes through both vertices.
    pub fn are_in_line(&self, a: VertexId, b: VertexId) -> bool {
        a == b || self.beam.cross_sign(boundary(&self.map).grid(), Span::new(a, b)).is_eq()
    }
}

/// Whether the beam, or its reverse, points strictly into a corner's wedge.
fn opens_towards(boundary: &Boundary, corner: CornerId, beam: &Vector, reversed: bool) -> bool {
    let grid = boundary.grid();
    let edges = [boundary.incoming(corner), boundary.outgoing(corner)].map(|it| boundary.span(it));
    let free = if reversed { Ordering::Greater } else { Ordering::Less };
    let [first, second] = edges.map(|edge| beam.cross_sign(grid, edge) == free);
    if grid.cross_sign(edges[0], edges[1]).is_gt() { first && second } else { first || second }
}

/// Whether two vertices are strictly on opposite sides of an edge's line, which the first is off.
fn separates(boundary: &Boundary, edge: EdgeId, vertices: [VertexId; 2]) -> bool {
    let edge = boundary.span(edge);
    let [first, second] =
        vertices.map(|vertex| boundary.grid().cross_sign(edge, Span::new(edge.from, vertex)));
    first == second.reverse()
}
