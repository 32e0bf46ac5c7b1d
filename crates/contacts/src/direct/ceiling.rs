//! Gathers the result edges under one ceiling from a survey.

use fewray_cancel::internal::checkpoint;
use fewray_map::EdgeId;
use rayon::prelude::*;

use super::events::{Events, Numbering};
use super::floor::{FloorBuffers, Floors};
use super::meeting::Meeting;
use super::survey::Survey;
use crate::result::{Ceiling, ResultEdge};

/// Buffers for one ceiling after another.
#[derive(Default)]
struct Gathering {
    meetings: Vec<Meeting>,
    floors: FloorBuffers,
    events: Events,
    numbering: Numbering,
    arcs: Vec<ResultEdge>,
}

impl Survey<'_> {
    /// Shows `add` the result edges of each ceiling that has any, on all cores. Each of the values
    /// returned has been given a range of ceilings in order, and the ranges are in order too.
    pub fn fold_ceilings<T: Default + Send>(
        &self,
        add: impl Fn(&mut T, &Ceiling<'_>, &[ResultEdge]) + Sync,
    ) -> Vec<T> {
        let edges = self.ruler.boundary.edge_count();
        let size = (edges / 64).clamp(16, 4096);
        let fold_range = |gathering: &mut Gathering, range: usize| {
            let mut folded = T::default();
            for edge in (range * size..edges).take(size).map(EdgeId::new) {
                checkpoint();
                gathering.gather(self, edge);
                if !gathering.arcs.is_empty() {
                    let (ceiling, arcs) = gathering.numbered(self, edge);
                    add(&mut folded, &ceiling, arcs);
                }
            }
            folded
        };
        (0..edges.div_ceil(size)).into_par_iter().map_init(Gathering::default, fold_range).collect()
    }
}

impl Gathering {
    fn gather(&mut self, survey: &Survey<'_>, edge: EdgeId) {
        let Self { meetings, floors, events, arcs, .. } = self;
        events.0.clear();
        arcs.clear();
        arcs.extend(survey.arcs.of(edge).map(|[batch, position]| {
            let batch = &survey.batches[batch];
            events.adopt(&batch.events, batch.arcs[position].1)
        }));
        meetings.clear();
        meetings.extend(survey.meetings.of(edge).map(|[batch, position]| {
            let meeting = survey.batches[batch].meetings[position];
            if meeting.spoke.ceiling == edge { meeting } else { meeting.flipped() }
        }));
        meetings.sort_unstable_by_key(|meeting| meeting.spoke.floor);
        let (ruler, rule) = (survey.ruler, survey.rule);
        let mut floors = Floors { ruler, rule, buffers: floors, events, arcs };
        meetings.chunk_by_mut(|a, b| a.spoke.floor == b.spoke.floor).for_each(|it| floors.join(it));
    }

    /// The arcs, with one id for each line on which some of them end.
    fn numbered<'a>(
        &'a mut self,
        survey: &Survey<'a>,
        edge: EdgeId,
    ) -> (Ceiling<'a>, &'a [ResultEdge]) {
        let boundary = survey.ruler.boundary;
        let along = self.events.add(boundary.grid(), boundary.span(edge));
        self.numbering.sort(boundary.grid(), &mut self.events, &mut self.arcs);
        let along = self.numbering.of(along);
        (Ceiling { boundary, edge, along, events: &self.events.0 }, &self.arcs)
    }
}
