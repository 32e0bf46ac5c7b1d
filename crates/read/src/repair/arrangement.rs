//! Cuts edges wherever they meet, and finds the winding number beside each piece.
//!
//! This is the Bentley–Ottmann sweep. All edges through a point are handled in one event, and edges
//! that overlap travel as one, with their weights added.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use fewray_exact::Orientation;

use super::edge::Edge;
use super::site::Site;

/// A stretch of one or more edges that meets others only at its ends.
#[derive(Debug)]
pub(super) struct Piece {
    /// Indices of sites, in the order of the sweep.
    pub(super) ends: [usize; 2],
    /// The edges along it that run with the sweep, less those that run against it. Never 0.
    pub(super) weight: i64,
    pub(super) winding_below: i64,
    /// The next piece down from its start.
    pub(super) below: Option<usize>,
    /// The ring of one of its edges.
    pub(super) ring: usize,
}

#[derive(Debug, Default)]
pub(super) struct Arrangement {
    pub(super) sites: Vec<Site>,
    /// By their start, and upwards among those that start together.
    pub(super) pieces: Vec<Piece>,
    /// The pieces at each site, counter-clockwise.
    pub(super) fans: Vec<Vec<usize>>,
}

/// The edges cross more often than was allowed.
pub(super) struct TooManyCrossings;

impl Arrangement {
    pub(super) fn new(
        edges: Vec<Edge>,
        crossings_left: &mut u64,
    ) -> Result<Self, TooManyCrossings> {
        let mut sweep = Sweep::default();
        for Edge { from, to, ring } in edges {
            match from.cmp(&to) {
                Ordering::Less => sweep.schedule(Strand { start: from, end: to, weight: 1, ring }),
                Ordering::Greater => {
                    sweep.schedule(Strand { start: to, end: from, weight: -1, ring })
                }
                Ordering::Equal => {}
            }
        }
        while let Some((site, starting)) = sweep.events.pop_first() {
            let crossings = sweep.pass(site, starting);
            *crossings_left = crossings_left.checked_sub(crossings).ok_or(TooManyCrossings)?;
        }
        Ok(sweep.result)
    }
}

/// Edges along one line. Its ends are input points, so crossings never compound their digits.
#[derive(Clone)]
struct Strand {
    start: Site,
    end: Site,
    weight: i64,
    ring: usize,
}

impl Strand {
    fn line(&self) -> [&Site; 2] {
        [&self.start, &self.end]
    }
}

#[derive(Default)]
struct Sweep {
    events: BTreeMap<Site, Vec<Strand>>,
    /// The strands that the sweep line cuts, by the index of their current piece.
    strands: BTreeMap<usize, Strand>,
    /// The same pieces, from the bottom up.
    status: Vec<usize>,
    result: Arrangement,
}

impl Sweep {
    fn schedule(&mut self, strand: Strand) {
        self.events.entry(strand.end.clone()).or_default();
        self.events.entry(strand.start.clone()).or_default().push(strand);
    }

    /// Ends the pieces that reach `site` and starts those that leave it. Returns the crossings.
    fn pass(&mut self, site: Site, mut leaving: Vec<Strand>) -> u64 {
        let side = |piece: &usize| site.side_of(self.strands[piece].line());
        let low = self.status.partition_point(|piece| side(piece) == Orientation::CounterClockwise);
        let through =
            self.status[low..].iter().take_while(|piece| side(piece) == Orientation::Collinear);
        let arriving: Vec<usize> = through.copied().collect();
        let starting = leaving.len();
        for piece in &arriving {
            self.result.pieces[*piece].ends[1] = self.result.sites.len();
            leaving.extend(self.strands.remove(piece).filter(|strand| strand.end != site));
        }
        let crossings = (leaving.len() - starting).saturating_sub(1) as u64;

        let first_new = self.result.pieces.len();
        let mut below = low.checked_sub(1).map(|under| self.status[under]);
        for strand in self.merged(&site, leaving) {
            below = Some(self.start_piece(strand, below));
        }
        let new = first_new..self.result.pieces.len();
        self.status.splice(low..low + arriving.len(), new.clone());
        self.find_crossing(low, &site);
        if !new.is_empty() {
            self.find_crossing(low + new.len(), &site);
        }
        self.result.fans.push(new.chain(arriving.into_iter().rev()).collect());
        self.result.sites.push(site);
        crossings
    }

    /// One strand per direction, from the bottom up. A shorter strand lends its weight to the
    /// longest, and an opposite strand from its end takes that back.
    fn merged(&mut self, site: &Site, mut leaving: Vec<Strand>) -> Vec<Strand> {
        let by_slope = |a: &Strand, b: &Strand| match b.end.side_of([site, &a.end]) {
            Orientation::CounterClockwise => Ordering::Less,
            Orientation::Collinear => Ordering::Equal,
            Orientation::Clockwise => Ordering::Greater,
        };
        leaving.sort_by(|a, b| by_slope(a, b).then_with(|| b.end.cmp(&a.end)));
        leaving.dedup_by(|shorter, longest| {
            let overlaps = by_slope(shorter, longest).is_eq();
            if overlaps {
                longest.weight += shorter.weight;
                if shorter.end != longest.end {
                    let (start, weight) = (shorter.end.clone(), -shorter.weight);
                    self.schedule(Strand { start, weight, ..longest.clone() });
                }
            }
            overlaps
        });
        leaving.retain(|strand| strand.weight != 0);
        leaving
    }

    fn start_piece(&mut self, strand: Strand, below: Option<usize>) -> usize {
        let Arrangement { sites, pieces, .. } = &mut self.result;
        let winding_below =
            below.map_or(0, |under| pieces[under].winding_below + pieces[under].weight);
        let Strand { weight, ring, .. } = strand;
        pieces.push(Piece { ends: [sites.len(); 2], weight, winding_below, below, ring });
        self.strands.insert(pieces.len() - 1, strand);
        pieces.len() - 1
    }

    /// Schedules the crossing of the strands on either side of a gap in the status.
    fn find_crossing(&mut self, gap: usize, now: &Site) {
        if gap > 0
            && let Some([under, over]) = self.status.get(gap - 1..=gap)
            && let Some(site) =
                Site::crossing(self.strands[under].line(), self.strands[over].line())
            && site > *now
        {
            self.events.entry(site).or_default();
        }
    }
}
