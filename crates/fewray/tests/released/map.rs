//! The map, and what a sensor reads in it.

use std::error::Error as StdError;
use std::fmt::Display;
use std::hash::Hash;
use std::str::FromStr;

use fewray::{
    Containment, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError, Point, Rational,
    RingId, Room, VertexId, WktError,
};

types! {
    MapError: [Clone + PartialEq + StdError + From<WktError>] {
        fn is_repairable(&Self) -> bool;
    }
    EdgeId: [Copy + Ord + Hash] {}
    Map: [Clone + Display + Eq] {
        fn new(Vec<Room>) -> Result<Self, MapError>;
        fn vertex_count(&Self) -> usize;
        fn edge_count(&Self) -> usize;
        fn room_count(&Self) -> usize;
        fn hole_count(&Self) -> usize;
        fn area(&Self) -> Rational;
        fn bounds(&Self) -> [&Point; 2];
        fn vertex(&Self, VertexId) -> Option<&Point>;
        fn edge(&Self, EdgeId) -> Option<[VertexId; 2]>;
        fn rooms(&Self) -> &[Room];
        fn measure(&Self, &Point, &Direction) -> Result<Hit, MeasureError>;
        fn containment(&Self, &Point) -> Containment;
    }
    Containment: [Copy + Eq + Hash] {}
    Hit: [Clone] {
        fn distance(&Self) -> &Length;
        fn point(&Self) -> Point;
        fn edge(&Self) -> EdgeId;
        fn vertex(&Self) -> Option<VertexId>;
    }
    MeasureError: [Copy + Eq + StdError] {}
    RingId: [Copy + Ord + Hash + Display] {
        fn room(Self) -> usize;
        fn hole(Self) -> Option<usize>;
    }
    Room: [Clone + Eq + Hash] {
        fn new(Vec<Point>, Vec<Vec<Point>>) -> Self;
        fn outer(&Self) -> &[Point];
        fn holes(&Self) -> &[Vec<Point>];
        fn into_rings(Self) -> (Vec<Point>, Vec<Vec<Point>>);
    }
    WktError: [Clone + Eq + StdError] {
        fn line(&Self) -> usize;
        fn column(&Self) -> usize;
    }
}

calls! {
    Map::vertex_ids(it: &Map) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<>;
    Map::edge_ids(it: &Map) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<>;
    Room::rings(it: &Room) -> impl Iterator<Item = &[Point]>;
}

calls! { const:
    EdgeId::index(it: EdgeId) -> usize;
}

variants!(MapError:
    Wkt(WktError), Empty,
    TooManyPoints { limit: usize },
    NotFinite { ring: RingId, index: usize },
    TooLarge { ring: RingId, index: usize }, TooSmall,
    TooFewPoints { ring: RingId, at: Option<[f64; 2]> },
    ZeroArea { ring: RingId, at: [f64; 2] },
    Spike { ring: RingId, at: [f64; 2] },
    Crossing { rings: [RingId; 2], at: [f64; 2] },
    Overlap { rings: [RingId; 2], from: [f64; 2], to: [f64; 2] },
    HoleOutside { hole: RingId, at: [f64; 2] },
    NestedHoles { inner: RingId, outer: RingId, at: [f64; 2] },
    NestedRooms { inner: RingId, outer: RingId, at: [f64; 2] },
);
variants!(Containment: Inside, Boundary, Outside);
variants!(MeasureError: OnBoundary, Outside);

implements!(Map: FromStr<Err = MapError>);

/// A program may match it without a wildcard.
const _: fn(Containment) = |place| match place {
    Containment::Inside | Containment::Boundary | Containment::Outside => {}
};
