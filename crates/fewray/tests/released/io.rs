//! `fewray::io`.

use std::error::Error as StdError;
use std::fmt::Display;
use std::hash::Hash;
use std::io::{Read, Write};
use std::num::NonZeroUsize;
use std::path::Path;

use fewray::io::{
    Counts, Export, ExportError, ExportFormat, Limit, LoadedMap, LoadedScans, MapFormat, ReadError,
    ReadErrorKind, ReadOptions, ScanOptions, Tracing, Warning, WarningKind,
};
use fewray::locate::{Location, Scan};
use fewray::{
    AntipodalAnswer, CrossAnswer, Decomposition, Direction, Map, Rational, SingleAnswer,
    ToleranceError, VisibilityGraph,
};

types! {
    ReadError: [Clone + Eq + StdError] {
        fn kind(&Self) -> ReadErrorKind;
        fn file(&Self) -> Option<&Path>;
        fn line(&Self) -> Option<usize>;
    }
    ReadErrorKind: [Copy + Eq] {}
    Export<'a>: [Clone] {
        fn map(&'a Map) -> Self;
        fn visibility(&'a Map, &'a VisibilityGraph) -> Self;
        fn decomposition(&'a Decomposition, &'a Direction) -> Self;
        fn single(&'a SingleAnswer) -> Self;
        fn antipodal(&'a AntipodalAnswer) -> Self;
        fn cross(&'a CrossAnswer, [&'a AntipodalAnswer; 2]) -> Self;
        fn locations(&'a Map, &'a [Scan], &'a [Location]) -> Self;
        fn with_tolerance(Self, f64) -> Self;
    }
    #[not_unwind_safe]
    ExportError: [StdError + From<ToleranceError>] {}
    ExportFormat: [Copy + Eq + Hash + Display] {}
    Limit: [Copy + Eq + Hash] {}
    ReadOptions: [Clone + Default] {
        fn new() -> Self;
        fn with_repair(Self, bool) -> Self;
        fn with_max_file_size(Self, u64) -> Self;
        fn with_max_pixels(Self, u64) -> Self;
        fn with_max_vertices(Self, u64) -> Self;
        fn with_max_crossings(Self, u64) -> Self;
    }
    LoadedMap: [Clone] {
        fn map(&Self) -> &Map;
        fn into_map(Self) -> Map;
        fn format(&Self) -> MapFormat;
        fn warnings(&Self) -> &[Warning];
        fn tracing(&Self) -> Option<&Tracing>;
    }
    MapFormat: [Copy + Eq + Hash + Display] {}
    LoadedScans: [Clone] {
        fn scans(&Self) -> &[Scan];
        fn warnings(&Self) -> &[Warning];
    }
    ScanOptions: [Clone + Default] {
        fn new() -> Self;
        fn with_beams(Self, NonZeroUsize) -> Self;
        fn with_max_file_size(Self, u64) -> Self;
    }
    Counts: [Copy + Eq + Display] {
        fn rooms(Self) -> usize;
        fn holes(Self) -> usize;
        fn vertices(Self) -> usize;
    }
    Tracing: [Clone + Eq + Display] {
        fn size(&Self) -> [usize; 2];
        fn resolution(&Self) -> &Rational;
        fn tolerance(&Self) -> &Rational;
        fn free_cells(&Self) -> u64;
        fn occupied_cells(&Self) -> u64;
        fn unknown_cells(&Self) -> u64;
        fn dropped_specks(&Self) -> usize;
        fn before(&Self) -> Counts;
        fn after(&Self) -> Counts;
    }
    Warning: [Clone + Eq + Display] {
        fn kind(&Self) -> WarningKind;
    }
    WarningKind: [Copy + Eq + Hash] {}
}

calls! {
    Export::with_title(it: Export<'a>, title: impl Into<String>) -> Export<'a>;
    Export::write(it: &Export<'a>, format: ExportFormat, to: impl Write) -> Result<(), ExportError>;
    ExportFormat::from_path(path: impl AsRef<Path>) -> Option<ExportFormat>;
    ReadOptions::with_simplify(it: ReadOptions, distance: impl Into<Rational>) -> ReadOptions;
    ReadOptions::with_min_area(it: ReadOptions, area: impl Into<Rational>) -> ReadOptions;
}

calls! { const:
    Limit::default_value(it: Limit) -> u64;
}

variants!(ReadErrorKind: Io, Content, Geometry, Options, Limit(Limit));
variants!(ExportError:
    Io(std::io::Error), Tolerance(ToleranceError),
    Unsupported { subject: &'static str, format: ExportFormat }, Mismatch(&'static str), TooFarAway,
    PngDisabled,
);
variants!(ExportFormat: Json, GeoJson, Svg, Png, Obj);
variants!(Limit: FileSize, Pixels, Vertices, Crossings, Nesting);
variants!(MapFormat: Wkt, GeoJson, FdmlScene, CgShop, HouseExpo, CountedList, PointList, Ros);
variants!(WarningKind:
    Spike, Repaired, LongitudeLatitude, UnknownIsFree, Assumed, Skipped, Rounded,
);

implements!(ExportError: From<std::io::Error>);

macro_rules! functions {
    ($($io:ident)::+) => {
        calls! {
            $($io)::+::read_map(path: impl AsRef<Path>, options: &ReadOptions)
                -> Result<LoadedMap, ReadError>;
            $($io)::+::read_map_from(input: impl Read, options: &ReadOptions)
                -> Result<LoadedMap, ReadError>;
            $($io)::+::read_scans(path: impl AsRef<Path>, options: &ScanOptions)
                -> Result<LoadedScans, ReadError>;
            $($io)::+::read_scans_from(input: impl Read, options: &ScanOptions)
                -> Result<LoadedScans, ReadError>;
            $($io)::+::write_map_geojson(map: &Map, to: impl Write) -> std::io::Result<Vec<Warning>>;
            $($io)::+::write_map_wkt(map: &Map, to: impl Write) -> std::io::Result<Vec<Warning>>;
        }
    };
}
functions!(fewray::io);
functions!(fewray_io);
