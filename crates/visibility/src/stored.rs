//! A graph for serde. Users keep this form, so it must always be read.

use fewray_exact::VertexId;
use fewray_exact::internal::Version;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::graph::VisibilityGraph;
use crate::order::Adjacency;

#[derive(Serialize, Deserialize)]
#[serde(rename = "VisibilityGraph")]
struct Stored {
    version: Version,
    neighbours: Vec<Vec<u32>>,
}

/// As a `version` and the `neighbours` of each vertex, in their order.
impl Serialize for VisibilityGraph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let rows = (0..self.vertex_count()).filter_map(|at| self.neighbours(VertexId::new(at)));
        let neighbours = rows.map(|row| row.iter().map(|it| it.index() as u32).collect()).collect();
        Stored { version: Version, neighbours }.serialize(serializer)
    }
}

/// It must be a simple undirected graph in which each vertex has at least two neighbours. It holds
/// no coordinates, so whether it belongs to a certain map is not checked.
impl<'de> Deserialize<'de> for VisibilityGraph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows = Stored::deserialize(deserializer)?.neighbours;
        check(&rows).map_err(Error::custom)?;
        let mut adjacency = Adjacency { starts: vec![0], neighbours: Vec::new() };
        for row in rows {
            adjacency.neighbours.extend(row.into_iter().map(|it| VertexId::new(it as usize)));
            let end = u32::try_from(adjacency.neighbours.len());
            adjacency.starts.push(end.map_err(|_| Error::custom("the graph has too many edges"))?);
        }
        Ok(Self { adjacency })
    }
}

fn check(rows: &[Vec<u32>]) -> Result<(), String> {
    if rows.is_empty() {
        return Err("the graph has no vertices".into());
    }
    let mut sorted = rows.to_vec();
    sorted.iter_mut().for_each(|row| row.sort_unstable());
    for (vertex, row) in (0..).zip(&sorted) {
        if row.len() < 2 {
            return Err(format!("vertex {vertex} has fewer than two neighbours"));
        }
        for (at, &other) in row.iter().enumerate() {
            let fault = match sorted.get(other as usize) {
                None => "does not exist",
                _ if other == vertex => "is itself",
                _ if row.get(at + 1) == Some(&other) => "is listed twice",
                Some(back) if back.binary_search(&vertex).is_err() => "does not list it in turn",
                Some(_) => continue,
            };
            return Err(format!("the neighbour {other} of vertex {vertex} {fault}"));
        }
    }
    Ok(())
}
