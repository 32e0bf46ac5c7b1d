//! The `Locator` and its errors.

use std::error::Error as StdError;
use std::hash::Hash;

use fewray::io::{ExportError, ReadError};
use fewray::locate::{LocateError, Location, Options, Reading, Scan};
use fewray::{
    AntipodalAnswer, Change, CrossAnswer, CrossError, Decomposition, Direction, Error, Hit,
    Locator, Map, MapError, MeasureError, Method, NumberError, Point, Query, ReadingError,
    SingleAnswer, ToRational, ToleranceError, TooLarge, TooManyEdges, VisibilityGraph,
};

types! {
    #[not_unwind_safe]
    Error: [StdError] {}
    #[not_unwind_safe]
    Locator: [Clone] {
        fn new(Map) -> Result<Self, Error>;
        fn with_method(Self, Method) -> Self;
        fn with_max_memory(Self, u64) -> Self;
        fn map(&Self) -> &Map;
        fn method(&Self) -> Method;
        fn prepare(&Self, &[Query]) -> Result<(), Error>;
        fn visibility_graph(&Self) -> Result<&VisibilityGraph, Error>;
        fn decomposition(&Self) -> Result<&Decomposition, Error>;
        fn measure(&Self, &Point, &Direction) -> Result<Hit, Error>;
        fn locate(&Self, &[Reading], &Options) -> Result<Location, Error>;
        fn locate_all(&Self, &[Scan], &Options) -> Result<Vec<Location>, Error>;
        fn changes(&Self) -> Result<Vec<Change>, Error>;
    }
    TooLarge: [Clone + Eq + StdError] {
        fn max_edges(&Self) -> usize;
        fn max_memory(&Self) -> Option<u64>;
    }
    Method: [Copy + Default + Eq + Hash] {}
    Query: [Copy + Eq + Hash] {}
}

calls! {
    Locator::single(it: &Locator, d: impl ToRational) -> Result<SingleAnswer, Error>;
    Locator::antipodal(it: &Locator, d1: impl ToRational, d2: impl ToRational)
        -> Result<AntipodalAnswer, Error>;
    Locator::cross(it: &Locator, first: [impl ToRational; 2], second: [impl ToRational; 2])
        -> Result<CrossAnswer, Error>;
}

variants!(Error:
    Number(NumberError), Map(MapError), Read(ReadError), Export(ExportError), Reading(ReadingError),
    Tolerance(ToleranceError), Cross(CrossError), Measure(MeasureError), Locate(LocateError),
    TooLarge(TooLarge), TooManyEdges(TooManyEdges),
);
variants!(Method: OutputSensitive, Cells);
variants!(Query: Single, Antipodal, Locate);

implements!(Error: From<NumberError> + From<MapError> + From<ReadError> + From<ExportError>);
implements!(Error: From<ReadingError> + From<ToleranceError> + From<CrossError>);
implements!(Error: From<MeasureError> + From<LocateError> + From<TooLarge> + From<TooManyEdges>);
