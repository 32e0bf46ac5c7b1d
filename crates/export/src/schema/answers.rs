//! The JSON of the answers to exact readings.

use std::io::{self, Write};

use fewray_curves::{
    AnswerSide, AntipodalAnswer, Arc, CrossAnswer, CrossPoint, CurveKind, Feature, Passage,
    Polylines, Pose, Shape, SingleAnswer,
};
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Map};
use itertools::Itertools;

use super::exact::{self, CurveText};
use super::structures::edge_ends;
use crate::stream::{Object, array, each, object};

pub(super) fn patches(
    root: &mut Object<impl Write>,
    answer: &SingleAnswer,
    polylines: &Polylines,
    exact: bool,
) -> io::Result<()> {
    let mut polylines = polylines.iter();
    let mut exact = exact::each(exact, answer.arcs(), |arc| CurveText::from(arc.exact()));
    root.objects("patches", answer.patches(), |entry, patch| {
        entry.member("edge", edge_ends(answer.map(), patch.edge()))?;
        array(entry.key("loops")?, patch.loops(), |output, chain| {
            array(output, chain.arcs().zip(&mut polylines), |output, (piece, poses)| {
                object(output, |entry| {
                    arc(entry, answer.map(), piece, poses)?;
                    exact(entry)
                })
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

pub(super) fn curves(
    root: &mut Object<impl Write>,
    answer: &AntipodalAnswer,
    polylines: &Polylines,
    exact: bool,
) -> io::Result<()> {
    let mut exact = exact::each(exact, answer.curves(), |curve| CurveText::from(curve.exact()));
    root.objects("curves", answer.curves().zip(polylines.iter()), |entry, (curve, poses)| {
        curve_names(entry, answer.map(), curve.kind(), [curve.ahead(), curve.behind()])?;
        shape(entry, curve.shape())?;
        entry.member("poses", each(poses, Pose::to_array))?;
        exact(entry)
    })
}

/// A curve's kind and its two edges.
pub(crate) fn curve_names(
    entry: &mut Object<impl Write>,
    map: &Map,
    kind: CurveKind,
    [ahead, behind]: [EdgeId; 2],
) -> io::Result<()> {
    entry.member("kind", kind_name(kind))?;
    entry.member("ahead", edge_ends(map, ahead))?;
    entry.member("behind", edge_ends(map, behind))
}

pub(super) fn kind_name(kind: CurveKind) -> &'static str {
    match kind {
        CurveKind::Arc => "arc",
        CurveKind::Segment => "segment",
        _ => "point",
    }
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

pub(super) fn cross(
    root: &mut Object<impl Write>,
    map: &Map,
    answer: &CrossAnswer,
    polylines: &Polylines,
) -> io::Result<()> {
    root.objects("points", answer.points(), |entry, point| {
        entry.member("position", point.position())?;
        point_headings(entry, point)
    })?;
    let stretches = answer.stretches().iter().zip(polylines.iter().tuples());
    root.objects("curves", stretches, |entry, (stretch, (first, second))| {
        passage_names(entry, map, stretch.first())?;
        entry.member("poses", each(first, Pose::to_array))?;
        object(entry.key("second")?, |entry| {
            passage_names(entry, map, stretch.second())?;
            entry.member("poses", each(second, Pose::to_array))
        })
    })
}

pub(crate) fn point_headings(entry: &mut Object<impl Write>, point: &CrossPoint) -> io::Result<()> {
    entry.member("first", point.first())?;
    entry.member("second", point.second())
}

fn passage_names(entry: &mut Object<impl Write>, map: &Map, passage: &Passage) -> io::Result<()> {
    curve_names(entry, map, passage.kind(), [passage.ahead(), passage.behind()])
}
