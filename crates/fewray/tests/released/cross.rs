//! What two antipodal pairs have in common.

use std::error::Error as StdError;

use fewray::{
    CrossAnswer, CrossError, CrossPoint, CurveKind, EdgeId, Passage, Pose, Stretch, ToleranceError,
};

types! {
    CrossAnswer: [Clone] {
        fn points(&Self) -> &[CrossPoint];
        fn stretches(&Self) -> &[Stretch];
        fn is_empty(&Self) -> bool;
    }
    CrossError: [Clone + Eq + StdError] {}
    CrossPoint: [Clone + PartialEq] {
        fn position(&Self) -> [f64; 2];
        fn first(&Self) -> &[f64];
        fn second(&Self) -> &[f64];
    }
    Passage: [Clone] {
        fn kind(&Self) -> CurveKind;
        fn ahead(&Self) -> EdgeId;
        fn behind(&Self) -> EdgeId;
        fn end_poses(&Self) -> [Pose; 2];
        fn polyline(&Self, f64) -> Result<Vec<Pose>, ToleranceError>;
    }
    Stretch: [Clone] {
        fn first(&Self) -> &Passage;
        fn second(&Self) -> &Passage;
    }
}

variants!(CrossError: DifferentMaps, ReadingTooShort, TooManyPairs(usize));
