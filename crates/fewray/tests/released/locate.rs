//! `fewray::locate`.

use std::error::Error as StdError;
use std::fmt::Display;

use fewray::Map;
use fewray::locate::{
    Advice, Beam, Bounds, Candidate, LocateError, Location, Options, Reading, Scan, Searcher,
};

types! {
    Advice: [Copy + PartialEq + Display] {}
    LocateError: [Copy + PartialEq + StdError] {}
    Beam: [Copy + PartialEq] {
        fn sensor(&Self) -> [f64; 2];
        fn end(&Self) -> [f64; 2];
        fn residual(&Self) -> Option<f64>;
        fn is_matched(&Self) -> bool;
    }
    Bounds: [Copy + PartialEq] {
        fn x(&Self) -> [f64; 2];
        fn y(&Self) -> [f64; 2];
        fn heading(&Self) -> [f64; 2];
        fn contains(&Self, [f64; 3]) -> bool;
    }
    Candidate: [Clone + PartialEq] {
        fn pose(&Self) -> [f64; 3];
        fn bounds(&Self) -> Bounds;
        fn matched(&Self) -> usize;
        fn rms(&Self) -> f64;
        fn score(&Self) -> f64;
        fn beams(&Self) -> &[Beam];
    }
    Location: [Clone + PartialEq] {
        fn candidates(&Self) -> &[Candidate];
        fn is_complete(&Self) -> bool;
        fn outliers(&Self) -> usize;
        fn advice(&Self) -> Option<Advice>;
    }
    Options: [Copy + PartialEq + Default] {
        fn new() -> Self;
        fn with_error(Self, f64) -> Result<Self, LocateError>;
        fn with_outliers(Self, usize) -> Self;
        fn with_best(Self, usize) -> Result<Self, LocateError>;
        fn with_max_work(Self, u64) -> Self;
        fn error(&Self) -> f64;
        fn outliers(&Self) -> Option<usize>;
        fn best(&Self) -> Option<usize>;
        fn max_work(&Self) -> u64;
    }
    Reading: [Copy + PartialEq] {
        fn new(f64, f64) -> Result<Self, LocateError>;
        fn with_sensor(Self, f64, f64) -> Result<Self, LocateError>;
        fn with_error(Self, f64) -> Result<Self, LocateError>;
        fn bearing(&Self) -> f64;
        fn range(&Self) -> f64;
        fn sensor(&Self) -> [f64; 2];
        fn error(&Self) -> Option<f64>;
    }
    Scan: [Clone + PartialEq] {
        fn name(&Self) -> &str;
        fn readings(&Self) -> &[Reading];
    }
    Searcher: [Sized] {
        fn new(&Map) -> Result<Self, LocateError>;
        fn locate(&Self, &[Reading], &Options) -> Location;
        fn locate_all(&Self, &[Scan], &Options) -> Vec<Location>;
    }
}

calls! {
    Scan::new(name: impl Into<String>, readings: Vec<Reading>) -> Scan;
}

variants!(Advice:
    TooFewReadings { readings: usize, outliers: usize },
    NoFit { outliers: Option<usize>, error: Option<f64> }, WorkLimit,
);
variants!(LocateError:
    Bearing(f64), Range(f64), Sensor(f64), ErrorBound(f64), NoCandidates, MapScale,
);

const _: f64 = Options::DEFAULT_ERROR;
const _: u64 = Options::DEFAULT_MAX_WORK;
