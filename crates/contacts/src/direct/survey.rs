//! Looks round from every corner, on all cores, and files what is found under its edges.

use std::sync::atomic::{AtomicUsize, Ordering};

use fewray_cancel::internal::checkpoint;
use fewray_intervals::internal::joined;
use fewray_map::internal::{CornerId, boundary};
use fewray_map::{EdgeId, Rational};
use fewray_mesh::Triangulation;
use fewray_mesh::internal::{Fans, Sector, fans};
use fewray_rtd::internal::{QueryLength, Spoke};
use rayon::prelude::*;

use super::corner::{Corner, Findings};
use super::fan::Fan;
use super::gauge::Ruler;
use crate::contacts::Work;
use crate::result::is_kept_twin;
use crate::sweep::Rule;

/// The answer has more arcs than were allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyArcs;

/// All that the corners add to the answer for one reading, in O(n + k) memory for k arcs.
#[derive(Debug)]
pub struct Survey<'a> {
    pub(super) ruler: Ruler<'a>,
    pub(super) rule: Rule,
    pub(super) batches: Vec<Findings>,
    pub(super) arcs: ByEdge,
    pub(super) meetings: ByEdge,
    work: Work,
}

impl<'a> Survey<'a> {
    /// With [`Rule::FromAbove`], each edge gets all arcs that bound its answer. With
    /// [`Rule::Closure`] it gets the curves that face it, of each pair of twins only one.
    ///
    /// `look` is shown each corner's sectors too. What it adds to its list is returned, in the order
    /// of the corners.
    ///
    /// # Errors
    /// Soon after more than `max_arcs` are found.
    pub fn new<T: Send>(
        triangulation: &'a Triangulation,
        reading: &'a QueryLength,
        rule: Rule,
        max_arcs: usize,
        look: impl Fn(CornerId, &[Sector], &mut Vec<T>) + Sync,
    ) -> Result<(Self, Vec<T>), TooManyArcs> {
        let ruler = Ruler { boundary: boundary(triangulation.map()), reading };
        let (corners, reach, found) =
            (ruler.boundary.edge_count(), reach(ruler), AtomicUsize::new(0));
        let size = (corners / 256).clamp(8, 256);
        let survey_batch = |(fans, fan): &mut (Fans<'_>, Fan), batch: usize| {
            let (mut findings, mut seen, mut work) = (Findings::default(), vec![], Work::default());
            let before = found.load(Ordering::Relaxed);
            for id in (batch * size..corners).take(size).map(CornerId::new) {
                checkpoint();
                let sectors = fans.of(id);
                look(id, sectors, &mut seen);
                fan.fill(ruler, id, sectors);
                work += Work { items_examined: sectors.len(), nodes_visited: fans.windows_tried() };
                let mut corner = Corner { ruler, id, fan, findings: &mut findings };
                corner.add_meetings();
                if rule == Rule::FromAbove {
                    corner.add_arcs();
                }
                if before + findings.count() + seen.len() > max_arcs {
                    return Err(TooManyArcs);
                }
            }
            findings.shrink_to_fit();
            let count = findings.count() + seen.len();
            let fits = found.fetch_add(count, Ordering::Relaxed) + count <= max_arcs;
            if fits { Ok((findings, seen, work)) } else { Err(TooManyArcs) }
        };
        let surveyed: Vec<_> = (0..corners.div_ceil(size))
            .into_par_iter()
            .map_init(|| (fans(triangulation, &reach), Fan::default()), survey_batch)
            .collect::<Result<_, _>>()?;

        let (mut batches, mut seen, mut work) = (Vec::new(), Vec::new(), Work::default());
        for (findings, more_seen, more_work) in surveyed {
            batches.push(findings);
            seen.push(more_seen);
            work += more_work;
        }
        let (arcs, meetings) = rayon::join(
            || ByEdge::new(corners, &batches, |it| &it.arcs, |&(ceiling, _)| [Some(ceiling), None]),
            || {
                ByEdge::new(
                    corners,
                    &batches,
                    |it| &it.meetings,
                    |meeting| {
                        let Spoke { ceiling, floor, .. } = meeting.spoke;
                        match rule {
                            Rule::FromAbove => [Some(ceiling), Some(floor)],
                            _ if is_kept_twin(ruler.boundary, ceiling, floor) => {
                                [Some(ceiling), None]
                            }
                            _ => [Some(floor), None],
                        }
                    },
                )
            },
        );
        Ok((Self { ruler, rule, batches, arcs, meetings, work }, joined(seen)))
    }

    /// The sides of triangles that were looked through, and the sectors that were seen.
    pub fn work(&self) -> Work {
        self.work
    }
}

/// A little more than the reading, in map units. Spokes are measured exactly afterwards, and the
/// margin spares the fans the exact arithmetic of a tie.
fn reach(Ruler { boundary, reading }: Ruler<'_>) -> Rational {
    let on_grid = reading.square().upper().max(f64::MIN_POSITIVE).sqrt() * (1.0 + 1e-9);
    let on_grid = Rational::from_f64_exact(on_grid).expect("a reading is capped");
    &on_grid * boundary.grid().frame().unit()
}

/// For each edge, some items of the batches, each as its batch and its position there.
#[derive(Debug)]
pub(super) struct ByEdge {
    ends: Vec<usize>,
    places: Vec<[u32; 2]>,
}

impl ByEdge {
    fn new<T>(
        edge_count: usize,
        batches: &[Findings],
        items: impl Fn(&Findings) -> &Vec<T>,
        edges: impl Fn(&T) -> [Option<EdgeId>; 2],
    ) -> Self {
        let mut cursors = vec![0; edge_count];
        for batch in batches {
            checkpoint();
            items(batch).iter().flat_map(&edges).flatten().for_each(|it| cursors[it.index()] += 1);
        }
        let mut total = 0;
        for cursor in &mut cursors {
            (*cursor, total) = (total, total + *cursor);
        }
        let mut places = vec![[0; 2]; total];
        for (batch, number) in batches.iter().zip(0..) {
            checkpoint();
            for (item, position) in items(batch).iter().zip(0..) {
                for edge in edges(item).into_iter().flatten() {
                    places[cursors[edge.index()]] = [number, position];
                    cursors[edge.index()] += 1;
                }
            }
        }
        Self { ends: cursors, places }
    }

    pub(super) fn of(&self, edge: EdgeId) -> impl Iterator<Item = [usize; 2]> {
        let first = edge.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        self.places[first..self.ends[edge.index()]].iter().map(|it| it.map(|id| id as usize))
    }
}
