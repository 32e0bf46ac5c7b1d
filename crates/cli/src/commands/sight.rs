//! `sees` and `path`: questions about points of the map.

use std::collections::BTreeSet;

use fewray::io::{Export, QueryLine, QueryLines};
use fewray::{Error, Point, ShortestPath, Sight};

use super::batch::{each_line, record};
use crate::args::{PathArgs, PlaceArgs, SeesArgs, point};
use crate::failure::Outcome;
use crate::output::Output;
use crate::session::Session;
use crate::wording::{counted, listed, position, rounded};

/// Takes an answer, and a way to sum it up.
type Deliver<'a> = &'a dyn Fn(Export<'_>, &dyn Fn() -> String) -> Outcome;

pub(super) fn sees(SeesArgs { common, x, y, range, tolerance }: SeesArgs) -> Outcome {
    run(&common, &[x, y], |session, points, deliver| {
        let sight = match &range {
            Some(range) => session.locator.sight_within(&points[0], range)?,
            None => session.locator.sight(&points[0])?,
        };
        let export = tolerance.into_iter().fold(Export::sight(&sight), Export::with_tolerance);
        deliver(export.with_exact(common.form.exact), &|| sight_summary(&sight, common.form.exact))
    })
}

pub(super) fn path(PathArgs { common, x1, y1, x2, y2 }: PathArgs) -> Outcome {
    run(&common, &[x1, y1, x2, y2], |session, points, deliver| {
        let (locator, ends) = (&session.locator, [&points[0], &points[1]]);
        let path = locator.shortest_path(ends[0], ends[1])?;
        let export = Export::path(locator.map(), ends, path.as_ref()).with_exact(common.form.exact);
        deliver(export, &|| path_summary(path.as_ref(), common.form.exact))
    })
}

/// `coordinates` are all there, unless they come from `--batch`.
fn run(
    args: &PlaceArgs,
    coordinates: &[Option<String>],
    ask: impl Fn(&Session, &[Point], Deliver<'_>) -> Outcome,
) -> Outcome {
    if let Some(lines) = &args.batch {
        let prepare = |session: Session| {
            session.locator.triangulation()?;
            Ok(session)
        };
        let answer = |session: &Session, line: &QueryLine| {
            let points = points(line.readings().map_err(Error::from)?)?;
            ask(session, &points, &|export, _| record(session, export, line, args.output.timings))
        };
        let split = |input| QueryLines::of_points(input, coordinates.len() / 2);
        return each_line((&args.map, lines, "points"), split, prepare, answer);
    }
    let output =
        Output::new(&args.output, &["json", "geojson", "svg", "png", "pdf"], &[&args.map.path])?
            .holding_exact(args.form.exact)?;
    let points = points(&coordinates.iter().flatten().cloned().collect::<Vec<_>>())?;
    let session = output.open(&args.map)?;
    ask(&session, &points, &|export, summary| output.export(&session, export, summary))
}

fn points(coordinates: &[String]) -> Outcome<Vec<Point>> {
    coordinates.chunks(2).map(|pair| point(&pair[0], &pair[1])).collect()
}

fn sight_summary(sight: &Sight, exact: bool) -> String {
    let walls: BTreeSet<_> = sight.sides().filter_map(|side| side.wall()).collect();
    format!(
        "{} sees an area of {}, and {}",
        position(sight.eye().to_f64()),
        if exact { sight.exact_area() } else { rounded(sight.area()) },
        counted(walls.len(), "wall"),
    )
}

fn path_summary(path: Option<&ShortestPath>, exact: bool) -> String {
    let Some(path) = path else { return "there is no path between the two points".into() };
    let length = if exact { path.exact_length() } else { rounded(path.length()) };
    let bends = counted(path.vertices().len(), "bend");
    let points = path.points().iter().map(|point| position(point.to_f64()));
    listed(format!("the shortest path is {length} long, with {bends}"), points)
}
