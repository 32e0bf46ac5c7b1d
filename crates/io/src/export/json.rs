//! The whole answer as JSON.

use std::io::{self, Write};

use fewray_antipodal::{CrossAnswer, CrossPoint, Passage};
use fewray_curves::{AnswerSide, Arc, CurveKind, Feature, Polylines, Pose, Shape, SingleAnswer};
use fewray_locate::{Candidate, Location, Scan};
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Map, VertexId};
use fewray_visibility::VisibilityGraph;

use super::stream::{Items, Object, array, each, object};
use super::{ExportError, ExportFormat, Subject, buffered, stretch_polylines};

/// An answer whose curves have been evaluated, from [`evaluated_json`](super::evaluated_json).
///
/// ```
/// # let map = "POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?;
/// let mut text = Vec::new();
/// let json = fewray_io::internal::evaluated_json(&fewray_io::Export::locations(&map, &[], &[]))?;
/// json.line(7).seconds([("read", 0.25)]).write(&mut text)?;
/// assert_eq!(text, b"{\"line\":7,\"scans\":[],\"seconds\":{\"read\":0.25}}\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Json<'a> {
    subject: Subject<'a>,
    polylines: Polylines,
    line: Option<usize>,
    seconds: Vec<(String, f64)>,
}

impl<'a> Json<'a> {
    pub(super) fn new(subject: Subject<'a>, tolerance: f64) -> Result<Self, ExportError> {
        let polylines = match subject {
            Subject::Single(answer) => answer.polylines(tolerance)?,
            Subject::Antipodal(answer) => answer.polylines(tolerance)?,
            Subject::Cross(answer, _) => {
                stretch_polylines(answer, tolerance)?.iter().flatten().collect()
            }
            Subject::Visibility(..) | Subject::Locations(..) => Polylines::default(),
            Subject::Map(_) | Subject::Decomposition(..) => {
                return Err(subject.lacks(ExportFormat::Json));
            }
        };
        Ok(Self { subject, polylines, line: None, seconds: Vec::new() })
    }

    /// Adds `"line"`: the line of a list of queries that this answers.
    #[must_use]
    pub fn line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Adds `"seconds"`: the time that each named stage took.
    #[must_use]
    pub fn seconds(mut self, stages: impl IntoIterator<Item = (impl Into<String>, f64)>) -> Self {
        self.seconds.extend(stages.into_iter().map(|(name, seconds)| (name.into(), seconds)));
        self
    }

    /// Writes one line, and flushes it.
    ///
    /// # Errors
    /// If `output` fails.
    pub fn write(&self, output: impl Write) -> io::Result<()> {
        buffered(output, |output| {
            object(output, |root| {
                self.line.map_or(Ok(()), |line| root.member("line", line))?;
                self.write_subject(root)?;
                self.write_seconds(root)
            })?;
            writeln!(output)
        })
    }

    fn write_subject(&self, root: &mut Object<impl Write>) -> io::Result<()> {
        let map = self.subject.map();
        match self.subject {
            Subject::Visibility(_, graph) => visibility(root, map, graph),
            Subject::Single(answer) => patches(root, answer, &self.polylines),
            Subject::Antipodal(answer) => {
                let curves = answer.curves().zip(self.polylines.iter());
                root.objects("curves", curves, |entry, (curve, poses)| {
                    curve_names(entry, map, curve.kind(), [curve.ahead(), curve.behind()])?;
                    shape(entry, curve.shape())?;
                    entry.member("poses", each(poses, Pose::to_array))
                })
            }
            Subject::Cross(answer, _) => cross(root, map, answer, &self.polylines),
            Subject::Locations(_, scans, locations) => {
                root.objects("scans", scans.iter().zip(locations), location)
            }
            Subject::Map(_) | Subject::Decomposition(..) => Ok(()),
        }
    }

    fn write_seconds(&self, root: &mut Object<impl Write>) -> io::Result<()> {
        if self.seconds.is_empty() {
            return Ok(());
        }
        object(root.key("seconds")?, |stages| {
            self.seconds.iter().try_for_each(|(name, seconds)| stages.member(name, seconds))
        })
    }
}

fn visibility(root: &mut Object<impl Write>, map: &Map, graph: &VisibilityGraph) -> io::Result<()> {
    root.member("vertices", Items(map.vertex_ids().map(|vertex| boundary(map).position(vertex))))?;
    array(root.key("edges")?, graph.edges(), |output, ends| {
        Ok(serde_json::to_writer(output, &ends.map(VertexId::index))?)
    })
}

fn patches(
    root: &mut Object<impl Write>,
    answer: &SingleAnswer,
    polylines: &Polylines,
) -> io::Result<()> {
    let mut polylines = polylines.iter();
    root.objects("patches", answer.patches(), |entry, patch| {
        entry.member("edge", edge_ends(answer.map(), patch.edge()))?;
        array(entry.key("loops")?, patch.loops(), |output, chain| {
            array(output, chain.arcs().zip(&mut polylines), |output, (piece, poses)| {
                object(output, |entry| arc(entry, answer.map(), piece, poses))
            })
        })
    })
}

fn arc(entry: &mut Object<impl Write>, map: &Map, arc: Arc, poses: &[Pose]) -> io::Result<()> {
    match arc.feature() {
        Feature::Vertex(vertex) => {
            entry.member("kind", "vertex")?;
            entry.member("vertex", boundary(map).position(vertex))?;
        }
        Feature::Edge(edge) => {
            entry.member("kind", "edge")?;
            entry.member("edge", edge_ends(map, edge))?;
        }
        _ => entry.member("kind", "heading")?,
    }
    let side = match arc.answer_side() {
        AnswerSide::Left => "left",
        AnswerSide::Right => "right",
        AnswerSide::CounterClockwise => "counter-clockwise",
        _ => "clockwise",
    };
    entry.member("side", side)?;
    shape(entry, arc.shape())?;
    entry.member("poses", each(poses, Pose::to_array))
}

/// A curve's kind and its two edges.
pub(super) fn curve_names(
    entry: &mut Object<impl Write>,
    map: &Map,
    kind: CurveKind,
    [ahead, behind]: [EdgeId; 2],
) -> io::Result<()> {
    let kind = match kind {
        CurveKind::Arc => "arc",
        CurveKind::Segment => "segment",
        _ => "point",
    };
    entry.member("kind", kind)?;
    entry.member("ahead", edge_ends(map, ahead))?;
    entry.member("behind", edge_ends(map, behind))
}

fn shape(entry: &mut Object<impl Write>, shape: Shape) -> io::Result<()> {
    object(entry.key("shape")?, |entry| match shape {
        Shape::Circle { centre, radius, .. } => {
            entry.member("type", "circle")?;
            entry.member("centre", centre)?;
            entry.member("radius", radius)
        }
        Shape::Conchoid { pole, directrix, distance, .. } => {
            entry.member("type", "conchoid")?;
            entry.member("pole", pole)?;
            entry.member("directrix", directrix)?;
            entry.member("distance", distance)
        }
        Shape::Ellipse { centre, semi_axes, rotation, .. } => {
            entry.member("type", "ellipse")?;
            entry.member("centre", centre)?;
            entry.member("semi_axes", semi_axes)?;
            entry.member("rotation", rotation)
        }
        Shape::Segment { ends, .. } => {
            entry.member("type", "segment")?;
            entry.member("ends", ends)
        }
        Shape::Point { position, .. } => {
            entry.member("type", "point")?;
            entry.member("position", position)
        }
        _ => Ok(()),
    })
}

fn cross(
    root: &mut Object<impl Write>,
    map: &Map,
    answer: &CrossAnswer,
    polylines: &Polylines,
) -> io::Result<()> {
    root.objects("points", answer.points(), |entry, point| {
        entry.member("position", point.position())?;
        point_headings(entry, point)
    })?;
    let stretches = answer
        .stretches()
        .iter()
        .zip(polylines.iter().step_by(2).zip(polylines.iter().skip(1).step_by(2)));
    root.objects("curves", stretches, |entry, (stretch, (first, second))| {
        passage_names(entry, map, stretch.first())?;
        entry.member("poses", each(first, Pose::to_array))?;
        object(entry.key("second")?, |entry| {
            passage_names(entry, map, stretch.second())?;
            entry.member("poses", each(second, Pose::to_array))
        })
    })
}

pub(super) fn point_headings(entry: &mut Object<impl Write>, point: &CrossPoint) -> io::Result<()> {
    entry.member("first", point.first())?;
    entry.member("second", point.second())
}

fn passage_names(entry: &mut Object<impl Write>, map: &Map, passage: &Passage) -> io::Result<()> {
    curve_names(entry, map, passage.kind(), [passage.ahead(), passage.behind()])
}

fn location(entry: &mut Object<impl Write>, (scan, found): (&Scan, &Location)) -> io::Result<()> {
    entry.member("scan", scan.name())?;
    entry.member("complete", found.is_complete())?;
    entry.member("outliers", found.outliers())?;
    if let Some(advice) = found.advice() {
        entry.member("advice", advice.to_string())?;
    }
    entry.objects("candidates", found.candidates(), |entry, candidate| {
        entry.member("pose", candidate.pose())?;
        candidate_fit(entry, candidate)
    })
}

/// A candidate's bounds, and how well it fits.
pub(super) fn candidate_fit(
    entry: &mut Object<impl Write>,
    candidate: &Candidate,
) -> io::Result<()> {
    object(entry.key("bounds")?, |bounds| {
        bounds.member("x", candidate.bounds().x())?;
        bounds.member("y", candidate.bounds().y())?;
        bounds.member("heading", candidate.bounds().heading())
    })?;
    entry.member("matched", candidate.matched())?;
    entry.member("rms", candidate.rms())
}

fn edge_ends(map: &Map, edge: EdgeId) -> [[f64; 2]; 2] {
    let walls = boundary(map);
    [walls.start(edge), walls.end(edge)].map(|end| walls.position(end))
}
