//! `changes`: the readings at which the answer to a single reading changes its structure.

use std::collections::BTreeMap;

use fewray::io::Export;
use fewray::{Change, Map};

use crate::args::{MapArgs, OutputArgs};
use crate::failure::Outcome;
use crate::output::Output;
use crate::wording::{counted, edge, length, listed, position, vertex_position};

pub(super) fn run(map: &MapArgs, output: &OutputArgs, exact: bool) -> Outcome {
    let output = Output::new(output, &["json"], &[&map.path])?;
    let session = output.open(map)?;
    let (map, changes) = (session.locator.map(), session.locator.changes()?);
    output.export(&session, Export::changes(map, &changes).with_exact(exact), || {
        summary(map, &changes, exact)
    })
}

fn summary(map: &Map, changes: &[Change], exact: bool) -> String {
    let mut counts = BTreeMap::new();
    for known in changes.iter().filter_map(Change::paper_type) {
        *counts.entry(known).or_insert(0) += 1;
    }
    let others = changes.len() - counts.values().sum::<usize>();
    let counts: String = counts.iter().map(|(known, n)| format!("{n} of type {known}, ")).collect();
    let headline = format!("{}: {counts}{others} of no type", counted(changes.len(), "change"));
    listed(headline, changes.iter().map(|change| line(map, change, exact)))
}

fn line(map: &Map, change: &Change, exact: bool) -> String {
    format!(
        "facing {} at {}, by the vertex {}{}",
        edge(map, change.edge()),
        length(change.reading(), exact),
        position(vertex_position(map, change.vertex())),
        change.paper_type().map_or(String::new(), |known| format!(": type {known}")),
    )
}
