//! Maps whose walls and vertices have the paper's names.

use fewray::{EdgeId, Feature, Locator, Map, Patch, SingleAnswer, VertexId};

use crate::geometry::{edge_from, vertex_at};
use crate::maps;
use crate::outcome::{Outcome, found};
use crate::sketch::Sketch;

pub(crate) struct Named {
    pub(crate) locator: Locator,
    names: Vec<(&'static str, Feature)>,
}

impl Named {
    /// One room, given counter-clockwise as `x y, x y, …`. After a vertex's coordinates come its name,
    /// if it has one, and that of the wall which begins there. A wall's name begins with `e`.
    pub(crate) fn new(ring: &'static str) -> Outcome<Self> {
        let corners: Vec<Vec<_>> =
            ring.split(',').map(|it| it.split_whitespace().collect()).collect();
        let points: Vec<_> =
            corners.iter().chain(corners.first()).map(|it| it[..2].join(" ")).collect();
        let locator = maps::locator(&format!("POLYGON (({}))", points.join(", ")))?;
        let mut names = Vec::new();
        for words in corners {
            let position = [words[0].parse()?, words[1].parse()?];
            for &name in &words[2..] {
                let feature = match name.starts_with('e') {
                    true => Feature::Edge(edge_from(locator.map(), position)?),
                    false => Feature::Vertex(vertex_at(locator.map(), position)?),
                };
                names.push((name, feature));
            }
        }
        Ok(Self { locator, names })
    }

    pub(crate) fn map(&self) -> &Map {
        self.locator.map()
    }

    pub(crate) fn feature(&self, name: &str) -> Outcome<Feature> {
        found(self.names.iter().find(|it| it.0 == name).map(|it| it.1), name)
    }

    pub(crate) fn edge(&self, name: &str) -> Outcome<EdgeId> {
        let Feature::Edge(edge) = self.feature(name)? else { return found(None, name) };
        Ok(edge)
    }

    pub(crate) fn vertex(&self, name: &str) -> Outcome<VertexId> {
        let Feature::Vertex(vertex) = self.feature(name)? else { return found(None, name) };
        Ok(vertex)
    }

    pub(crate) fn name(&self, feature: Feature) -> Outcome<&'static str> {
        let name = self.names.iter().find(|it| it.1 == feature).map(|it| it.0);
        found(name, &format!("name for {feature:?}"))
    }

    /// σ(e, d): the patches of the wall called `e`.
    pub(crate) fn patches<'a>(&self, answer: &'a SingleAnswer) -> Outcome<Vec<Patch<'a>>> {
        let edge = self.edge("e")?;
        Ok(answer.patches().filter(|patch| patch.edge() == edge).collect())
    }

    /// Labels all that has a name.
    pub(crate) fn label(&self, sketch: &mut Sketch) {
        for &(name, feature) in &self.names {
            if let Feature::Vertex(vertex) = feature {
                sketch.name_vertex(name, vertex);
            }
        }
        for &(name, feature) in &self.names {
            if let Feature::Edge(edge) = feature {
                sketch.name_edge(name, edge);
            }
        }
    }
}
