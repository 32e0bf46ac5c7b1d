//! `changes`: the readings at which the answer to a single reading changes its structure.

use std::collections::BTreeMap;

use fewray::{Change, Direction, Feature, Map};
use serde::{Serialize, Serializer};

use crate::args::{MapArgs, OutputArgs};
use crate::failure::Outcome;
use crate::output::Output;
use crate::session::Session;
use crate::wording::{counted, edge, edge_ends, listed, position, rounded, vertex_position};

#[derive(Serialize)]
struct Listing<'a> {
    changes: Entries<'a>,
}

/// Written one by one, because there are several for each visibility edge.
struct Entries<'a>(&'a Map, &'a [Change]);

#[derive(Serialize)]
struct Entry {
    edge: [[f64; 2]; 2],
    reading: f64,
    #[serde(rename = "type")]
    paper_type: Option<String>,
    feature: Option<Named>,
    vertex: [f64; 2],
    heading: Option<f64>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Named {
    Vertex([f64; 2]),
    Edge([[f64; 2]; 2]),
}

pub(super) fn run(map: &MapArgs, output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json"], &[&map.path])?;
    let session = Session::open(map)?;
    let (map, changes) = (session.locator.map(), session.locator.changes()?);
    let listing = Listing { changes: Entries(map, &changes) };
    output.record(&session, listing, None, || summary(map, &changes))
}

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(map, changes) = self;
        serializer.collect_seq(changes.iter().map(|change| Entry {
            edge: edge_ends(map, change.edge()),
            reading: change.reading().to_f64(),
            paper_type: change.paper_type().map(|known| known.to_string()),
            feature: match change.feature() {
                Feature::Vertex(vertex) => Some(Named::Vertex(vertex_position(map, vertex))),
                Feature::Edge(edge) => Some(Named::Edge(edge_ends(map, edge))),
                _ => None,
            },
            vertex: vertex_position(map, change.vertex()),
            heading: change.heading().map(Direction::to_radians),
        }))
    }
}

fn summary(map: &Map, changes: &[Change]) -> String {
    let mut counts = BTreeMap::new();
    for known in changes.iter().filter_map(Change::paper_type) {
        *counts.entry(known).or_insert(0) += 1;
    }
    let others = changes.len() - counts.values().sum::<usize>();
    let counts: String = counts.iter().map(|(known, n)| format!("{n} of type {known}, ")).collect();
    let headline = format!("{}: {counts}{others} of no type", counted(changes.len(), "change"));
    listed(headline, changes.iter().map(|change| line(map, change)))
}

fn line(map: &Map, change: &Change) -> String {
    format!(
        "facing {} at {}, by the vertex {}{}",
        edge(map, change.edge()),
        rounded(change.reading().to_f64()),
        position(vertex_position(map, change.vertex())),
        change.paper_type().map_or(String::new(), |known| format!(": type {known}")),
    )
}
