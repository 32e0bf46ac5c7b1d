//! Stores a map, its graph and a point exactly, and reads them back.

use fewray::{Map, Point, Rational, VisibilityGraph};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let map: Map = "POLYGON ((0 0, 0.1 0, 0 1/3, 0 0))".parse()?;
    let graph = VisibilityGraph::new(&map)?;
    let saved = (map, graph, Point::new("1/70".parse::<Rational>()?, 0));

    let text = serde_json::to_string(&saved)?;
    println!("{text}");
    assert_eq!(serde_json::from_str::<(Map, VisibilityGraph, Point)>(&text)?, saved);
    Ok(())
}
