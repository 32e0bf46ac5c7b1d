//! The answers to one reading and to an antipodal pair.

use std::error::Error as StdError;
use std::hash::Hash;

use fewray::{
    AnswerSide, AntipodalAnswer, Arc, Curve, CurveKind, Direction, EdgeId, Feature, Loop, Map,
    Mesh, NumberError, Patch, Point, Polylines, Pose, Rational, ReadingError, Region, Shape,
    SingleAnswer, ToleranceError, VertexId,
};

types! {
    AnswerSide: [Copy + Eq + Hash] {}
    Arc<'a>: [Copy] {
        fn feature(&Self) -> Feature;
        fn answer_side(&Self) -> AnswerSide;
        fn boundary_loop(&Self) -> Loop<'a>;
        fn next(&Self) -> Self;
        fn previous(&Self) -> Self;
        fn end_poses(&Self) -> [Pose; 2];
        fn shape(&Self) -> Shape;
        fn polyline(&Self, f64) -> Result<Vec<Pose>, ToleranceError>;
    }
    Feature: [Copy + Eq + Hash] {}
    AntipodalAnswer: [Clone] {
        fn contains(&Self, &Point, &Direction) -> bool;
        fn map(&Self) -> &Map;
        fn readings(&Self) -> [&Rational; 2];
        fn is_empty(&Self) -> bool;
        fn polylines(&Self, f64) -> Result<Polylines, ToleranceError>;
        fn point_count(&Self, f64) -> Result<usize, ToleranceError>;
        fn contains_within(&Self, Pose, f64) -> bool;
        fn sample(&Self, usize, u64) -> Vec<Pose>;
    }
    Curve<'a>: [Copy] {
        fn kind(&Self) -> CurveKind;
        fn ahead(&Self) -> EdgeId;
        fn behind(&Self) -> EdgeId;
        fn end_poses(&Self) -> [Pose; 2];
        fn shape(&Self) -> Shape;
        fn polyline(&Self, f64) -> Result<Vec<Pose>, ToleranceError>;
    }
    CurveKind: [Copy + Eq + Hash] {}
    ReadingError: [Clone + Eq + StdError + From<NumberError>] {}
    ToleranceError: [Clone + PartialEq + StdError] {}
    Mesh: [Clone + Default + PartialEq] {
        fn vertices(&Self) -> &[Pose];
        fn triangles(&Self) -> &[[usize; 3]];
    }
    Loop<'a>: [Copy] {
        fn patch(&Self) -> Patch<'a>;
    }
    Patch<'a>: [Copy] {
        fn mesh(&Self, f64) -> Result<Mesh, ToleranceError>;
        fn edge(&Self) -> EdgeId;
        fn outer(&Self) -> Loop<'a>;
        fn positions(&Self, f64) -> Result<Vec<Region>, ToleranceError>;
    }
    SingleAnswer: [Clone] {
        fn contains(&Self, &Point, &Direction) -> bool;
        fn contains_within(&Self, Pose, f64) -> bool;
        fn map(&Self) -> &Map;
        fn reading(&Self) -> &Rational;
        fn is_empty(&Self) -> bool;
        fn polylines(&Self, f64) -> Result<Polylines, ToleranceError>;
        fn point_count(&Self, f64) -> Result<usize, ToleranceError>;
        fn positions(&Self, f64) -> Result<Vec<Region>, ToleranceError>;
        fn sample(&Self, usize, u64) -> Vec<Pose>;
    }
    Polylines: [Clone + Default + PartialEq] {
        fn len(&Self) -> usize;
        fn is_empty(&Self) -> bool;
        fn get(&Self, usize) -> Option<&[Pose]>;
    }
    Pose: [Copy + PartialEq] {}
    Region: [Clone + PartialEq] {
        fn outer(&Self) -> &[[f64; 2]];
        fn holes(&Self) -> &[Vec<[f64; 2]>];
        fn area(&Self) -> f64;
    }
    Shape: [Copy + PartialEq] {}
}

calls! {
    AntipodalAnswer::curves(it: &AntipodalAnswer)
        -> impl ExactSizeIterator<Item = Curve<'_>> + Clone;
    Loop::arcs(it: &Loop<'a>) -> impl ExactSizeIterator<Item = Arc<'a>> + Clone + use<'a>;
    Patch::loops(it: &Patch<'a>) -> impl ExactSizeIterator<Item = Loop<'a>> + Clone + use<'a>;
    Patch::holes(it: &Patch<'a>) -> impl ExactSizeIterator<Item = Loop<'a>> + Clone + use<'a>;
    SingleAnswer::patches(it: &SingleAnswer) -> impl ExactSizeIterator<Item = Patch<'_>> + Clone;
    SingleAnswer::arcs(it: &SingleAnswer) -> impl ExactSizeIterator<Item = Arc<'_>> + Clone;
    Polylines::iter(it: &Polylines) -> impl ExactSizeIterator<Item = &[Pose]> + Clone;
}

calls! { const:
    Pose::new(x: f64, y: f64, heading: f64) -> Pose;
    Pose::x(it: Pose) -> f64;
    Pose::y(it: Pose) -> f64;
    Pose::heading(it: Pose) -> f64;
    Pose::position(it: Pose) -> [f64; 2];
    Pose::to_array(it: Pose) -> [f64; 3];
}

variants!(AnswerSide: Left, Right, CounterClockwise, Clockwise);
variants!(Feature: Vertex(VertexId), Edge(EdgeId), Heading);
variants!(CurveKind: Arc, Segment, Point);
variants!(ReadingError: Number(NumberError), NotPositive(Box<Rational>), OutOfRange);
variants!(ToleranceError:
    NotPositive(f64), TooFine(f64), LostInRounding(f64), TooManyPoints(usize), DetailTooSmall,
);
variants!(Shape:
    Circle { centre: [f64; 2], radius: f64 },
    Conchoid { pole: [f64; 2], directrix: [[f64; 2]; 2], distance: f64 },
    Ellipse { centre: [f64; 2], semi_axes: [f64; 2], rotation: f64 },
    Segment { ends: [[f64; 2]; 2] },
    Point { position: [f64; 2] },
);

implements!(Pose: From<[f64; 3]>);
implements!([f64; 3]: From<Pose>);

fn collect<Line: AsRef<[Pose]>>(lines: impl Iterator<Item = Line>) -> Polylines {
    lines.collect()
}
