//! Answers for serde. The crate's documentation gives the shapes.

use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Map};
use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::{AntipodalAnswer, Arc, Curve, Feature, Loop, Patch, SingleAnswer};

/// A sequence that is written without being collected.
struct Each<I>(I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Each<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

#[derive(serde::Serialize)]
#[serde(rename = "Feature", rename_all = "snake_case")]
enum Located {
    Vertex([f64; 2]),
    Edge([[f64; 2]; 2]),
    Heading,
}

fn ends(map: &Map, edge: EdgeId) -> [[f64; 2]; 2] {
    let boundary = boundary(map);
    [boundary.start(edge), boundary.end(edge)].map(|vertex| boundary.position(vertex))
}

impl Serialize for SingleAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("SingleAnswer", 2)?;
        fields.serialize_field("reading", &self.reading().to_string())?;
        fields.serialize_field("patches", &Each(self.patches()))?;
        fields.end()
    }
}

impl Serialize for Patch<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Patch", 2)?;
        fields.serialize_field("edge", &ends(self.answer.map(), self.edge()))?;
        fields.serialize_field("loops", &Each(self.loops()))?;
        fields.end()
    }
}

impl Serialize for Loop<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.arcs())
    }
}

impl Serialize for Arc<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let map = self.owner.patch().answer.map();
        let feature = match self.feature() {
            Feature::Vertex(vertex) => Located::Vertex(boundary(map).position(vertex)),
            Feature::Edge(edge) => Located::Edge(ends(map, edge)),
            Feature::Heading => Located::Heading,
        };
        let mut fields = serializer.serialize_struct("Arc", 4)?;
        fields.serialize_field("feature", &feature)?;
        fields.serialize_field("answer_side", &self.answer_side())?;
        fields.serialize_field("shape", &self.shape())?;
        fields.serialize_field("end_poses", &self.end_poses())?;
        fields.end()
    }
}

impl Serialize for AntipodalAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("AntipodalAnswer", 2)?;
        fields.serialize_field("readings", &self.readings().map(ToString::to_string))?;
        fields.serialize_field("curves", &Each(self.curves()))?;
        fields.end()
    }
}

impl Serialize for Curve<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let map = self.answer.map();
        let mut fields = serializer.serialize_struct("Curve", 5)?;
        fields.serialize_field("kind", &self.kind())?;
        fields.serialize_field("ahead", &ends(map, self.ahead()))?;
        fields.serialize_field("behind", &ends(map, self.behind()))?;
        fields.serialize_field("shape", &self.shape())?;
        fields.serialize_field("end_poses", &self.end_poses())?;
        fields.end()
    }
}
