//! A type is the same by each of its paths.

use fewray::io::{
    Counts, Export, ExportError, ExportFormat, Limit, LoadedMap, LoadedScans, MapFormat, ReadError,
    ReadErrorKind, ReadOptions, ScanOptions, Tracing, Warning, WarningKind,
};
use fewray::locate::{
    Advice, Beam, Bounds, Candidate, LocateError, Location, Options, Reading, Scan, Searcher,
};
use fewray::{
    Cell, Containment, Decomposition, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError,
    NumberError, Orientation, Point, Rational, RingId, Room, ToRational, TooManyEdges, VertexId,
    VisibilityGraph, WktError,
};

same_types!(fewray_exact: Direction, Length, NumberError, Orientation, Point, Rational, VertexId);
same_types!(fewray_map:
    Containment, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError, NumberError, Point,
    Rational, RingId, Room, VertexId, WktError,
);
same_types!(fewray_visibility:
    Containment, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError, NumberError, Point,
    Rational, RingId, Room, TooManyEdges, VertexId, VisibilityGraph, WktError,
);
same_types!(fewray_rtd:
    Cell, Containment, Decomposition, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError,
    NumberError, Point, Rational, RingId, Room, TooManyEdges, VertexId, WktError,
);
same_types!(fewray_io:
    Counts, Export, ExportError, ExportFormat, Limit, LoadedMap, LoadedScans, MapFormat, ReadError,
    ReadErrorKind, ReadOptions, ScanOptions, Tracing, Warning, WarningKind,
);
same_types!(fewray_locate:
    Advice, Beam, Bounds, Candidate, LocateError, Location, Options, Reading, Scan, Searcher,
);

implements!(dyn ToRational: fewray_exact::ToRational);
implements!(dyn ToRational: fewray_map::ToRational);
implements!(dyn ToRational: fewray_visibility::ToRational);
implements!(dyn ToRational: fewray_rtd::ToRational);
