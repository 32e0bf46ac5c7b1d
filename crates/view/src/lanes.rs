//! Work in progress. A lane holds one request at a time, so that the next one cancels the last.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use fewray::{Cancellation, Error, Progress, Stage};
use serde_json::{Value, json};

use crate::params::Params;
use crate::recent::locked;
use crate::refusal::Outcome;

#[derive(Default)]
pub(crate) struct Work {
    turn: u64,
    pub(crate) cancellation: Cancellation,
    /// What it is doing, and the steps done and in all.
    progress: Mutex<(&'static str, Option<[usize; 2]>)>,
}

impl Work {
    pub(crate) fn report(&self, stage: &'static str, steps: Option<[usize; 2]>) {
        *locked(&self.progress) = (stage, steps);
    }

    pub(crate) fn follow(&self, progress: Progress) {
        let stage = match progress.stage() {
            Stage::Visibility => "finding what each vertex sees",
            Stage::Cells => "sweeping the cells",
            Stage::Index => "preparing the map",
            _ => "answering",
        };
        self.report(stage, progress.steps());
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.cancellation.is_cancelled() { Err(Error::Cancelled) } else { Ok(()) }
    }
}

#[derive(Default)]
pub(crate) struct Lanes(Mutex<HashMap<String, Arc<Work>>>);

impl Lanes {
    /// Cancels what is in the request's `lane`, unless that has a later `turn`: requests on
    /// different connections can overtake each other.
    pub(crate) fn enter(&self, params: &Params) -> Outcome<Ticket<'_>> {
        let turn = params.optional("turn")?.unwrap_or(0);
        let work = Arc::new(Work { turn, ..Work::default() });
        let lane = params.text("lane").map(str::to_owned);
        if let Some(lane) = &lane {
            let mut all = locked(&self.0);
            if all.get(lane).is_some_and(|present| present.turn > turn) {
                return Err(Error::Cancelled.into());
            }
            all.insert(lane.clone(), Arc::clone(&work)).inspect(|last| last.cancellation.cancel());
        }
        Ok(Ticket { lanes: self, lane, work })
    }

    pub(crate) fn progress(&self, params: &Params) -> Value {
        let work = params.text("lane").and_then(|lane| locked(&self.0).get(lane).cloned());
        let (stage, steps) = work.map(|work| *locked(&work.progress)).unzip();
        json!({"stage": stage, "steps": steps.flatten()})
    }
}

/// A place in a lane, which is left when this is dropped.
pub(crate) struct Ticket<'a> {
    lanes: &'a Lanes,
    lane: Option<String>,
    pub(crate) work: Arc<Work>,
}

impl Drop for Ticket<'_> {
    fn drop(&mut self) {
        let mut all = locked(&self.lanes.0);
        let is_own = |lane: &&String| all.get(*lane).is_some_and(|it| Arc::ptr_eq(it, &self.work));
        if let Some(lane) = self.lane.as_ref().filter(is_own) {
            all.remove(lane);
        }
    }
}
