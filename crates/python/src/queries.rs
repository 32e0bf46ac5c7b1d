//! What a map can be asked.
//!
//! A query that can be cancelled needs threads of its own, which take longer to start than many
//! queries do. So each says when it is sure to be quick, and then runs as it would in Rust.

use fewray::locate::Scan;
use fewray::{Cancellation, Error, Length, Locator, Method, Query};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyDict};
use rayon::prelude::*;

use crate::arrays::{Array, floats, reserved, rows};
use crate::content::Content;
use crate::failure::{Failure, Outcome, refused};
use crate::keywords::Keywords;
use crate::plan::Plan;
use crate::readings::from_table;
use crate::subject::Subject;
use crate::values::{Heading, Reading, choice, method, number, point};
use crate::work;

/// With this many vertices, any index is built in well under a second.
const FEW_VERTICES: usize = 400;
/// Likewise for crossing two answers, and for what needs no visibility graph.
const FEW_TO_CROSS: usize = 100;
const FEW_TO_WALK: usize = 10_000;
/// Poses that one thread measures between two looks at the cancellation.
const BATCH: usize = 1024;

fn ask(
    py: Python<'_>,
    plan: &Plan,
    is_quick: impl FnOnce(&Locator) -> bool,
    query: impl FnOnce(Locator) -> Result<Content, Error> + Send + 'static,
) -> PyResult<Subject> {
    let site = plan.site()?;
    let content = site.ask(py, is_quick(&site.locator), query)?;
    Ok(Subject::new(site, content))
}

fn up_to(vertices: usize) -> impl Fn(&Locator) -> bool {
    move |locator| locator.map().vertex_count() <= vertices
}

/// A search of an index takes a small part of the time that building it took.
fn when_indexed(query: Query, by: Method, has_heading: bool) -> impl Fn(&Locator) -> bool {
    move |locator| match has_heading {
        true => up_to(FEW_TO_WALK)(locator),
        false => up_to(FEW_VERTICES)(locator) || locator.clone().with_method(by).has_index(query),
    }
}

#[pyfunction]
pub(crate) fn prepare(py: Python<'_>, plan: &Plan, queries: Vec<String>, by: &str) -> PyResult<()> {
    let known =
        [("single", Query::Single), ("antipodal", Query::Antipodal), ("locate", Query::Locate)];
    let queries = queries.iter().map(|name| choice("queries", name, &known));
    let (queries, by) = (queries.collect::<Outcome<Vec<_>>>()?, method(by)?);
    plan.site()?.ask(py, false, move |it| it.with_method(by).prepare(&queries))
}

#[pyfunction]
pub(crate) fn single(
    py: Python<'_>,
    plan: &Plan,
    reading: String,
    heading: Option<Heading>,
    by: &str,
) -> PyResult<Subject> {
    let (by, heading) = (method(by)?, heading.map(|it| it.direction()).transpose()?);
    ask(py, plan, when_indexed(Query::Single, by, heading.is_some()), move |it| {
        Ok(match (Reading::of(&reading)?, heading) {
            (Reading::Rational(d), None) => Content::Single(it.with_method(by).single(d)?),
            (Reading::Root(d), None) => Content::Single(it.with_method(by).single(d)?),
            (Reading::Rational(d), Some(to)) => Content::Heading(it.at_heading(&to)?.single(d)?),
            (Reading::Root(d), Some(to)) => Content::Heading(it.at_heading(&to)?.single(d)?),
        })
    })
}

/// The `other` number is the reading behind, or else the sum.
#[pyfunction]
pub(crate) fn antipodal(
    py: Python<'_>,
    plan: &Plan,
    ahead: String,
    other: String,
    is_sum: bool,
    heading: Option<Heading>,
    by: &str,
) -> PyResult<Subject> {
    let (by, heading) = (method(by)?, heading.map(|it| it.direction()).transpose()?);
    ask(py, plan, when_indexed(Query::Antipodal, by, heading.is_some()), move |it| {
        let (it, sum) = (it.with_method(by), is_sum.then(|| other.parse::<Length>()).transpose()?);
        Ok(match (sum, heading) {
            (None, None) => Content::Antipodal(it.antipodal(ahead, other)?),
            (Some(sum), None) => Content::Antipodal(it.antipodal_with_sum(sum, ahead)?),
            (None, Some(to)) => Content::Heading(it.at_heading(&to)?.antipodal(ahead, other)?),
            (Some(sum), Some(to)) => {
                Content::Heading(it.at_heading(&to)?.antipodal_with_sum(sum, ahead)?)
            }
        })
    })
}

#[pyfunction]
pub(crate) fn cross(
    py: Python<'_>,
    plan: &Plan,
    pairs: [[String; 2]; 2],
    by: &str,
) -> PyResult<Subject> {
    let by = method(by)?;
    ask(py, plan, up_to(FEW_TO_CROSS), move |it| {
        let answer = it.with_method(by).cross(pairs[0].each_ref(), pairs[1].each_ref())?;
        Ok(Content::Cross(answer, pairs, by))
    })
}

#[pyfunction]
pub(crate) fn changes(py: Python<'_>, plan: &Plan, of: &str) -> PyResult<Subject> {
    let of_pairs = choice("of", of, &[("single", false), ("antipodal", true)])?;
    ask(py, plan, up_to(0), move |it| match of_pairs {
        true => it.antipodal_changes().map(Content::AntipodalChanges),
        false => it.changes().map(Content::Changes),
    })
}

#[pyfunction]
pub(crate) fn profile(plan: &Plan, keywords: &Bound<'_, PyDict>) -> PyResult<Subject> {
    let options = Keywords(keywords).of_profile()?;
    ask(keywords.py(), plan, up_to(0), move |it| it.profile(&options).map(Content::Profile))
}

#[pyfunction]
pub(crate) fn info(py: Python<'_>, plan: &Plan) -> PyResult<Subject> {
    ask(py, plan, up_to(FEW_VERTICES), |it| Ok(Content::Info(it.decomposition()?.clone())))
}

#[pyfunction]
pub(crate) fn visibility_graph(py: Python<'_>, plan: &Plan) -> PyResult<Subject> {
    ask(py, plan, up_to(FEW_VERTICES), |it| it.visibility_graph().map(|_| Content::Visibility))
}

#[pyfunction]
pub(crate) fn decomposition(py: Python<'_>, plan: &Plan, heading: Heading) -> PyResult<Subject> {
    let heading = heading.direction()?;
    ask(py, plan, up_to(FEW_VERTICES), |it| {
        Ok(Content::Decomposition(it.decomposition()?.clone(), heading))
    })
}

#[pyfunction]
pub(crate) fn sight(
    py: Python<'_>,
    plan: &Plan,
    eye: [String; 2],
    range: Option<&str>,
) -> PyResult<Subject> {
    let (eye, range) = (point(&eye)?, range.map(|it| number("the range", it)).transpose()?);
    let site = plan.triangulated(py)?;
    let sight = site.ask(py, true, move |it| match range {
        Some(range) => it.sight_within(&eye, range),
        None => it.sight(&eye),
    })?;
    Ok(Subject::new(site, Content::Sight(sight)))
}

#[pyfunction]
pub(crate) fn sees(
    py: Python<'_>,
    plan: &Plan,
    start: [String; 2],
    goal: [String; 2],
) -> PyResult<bool> {
    let (start, goal) = (point(&start)?, point(&goal)?);
    plan.triangulated(py)?.ask(py, true, move |it| it.sees(&start, &goal))
}

#[pyfunction]
pub(crate) fn shortest_path(
    py: Python<'_>,
    plan: &Plan,
    start: [String; 2],
    goal: [String; 2],
) -> PyResult<Subject> {
    let ends = [point(&start)?, point(&goal)?];
    ask(py, plan, up_to(FEW_TO_WALK), |it| {
        Ok(Content::Path(it.shortest_path(&ends[0], &ends[1])?, ends))
    })
}

/// The distance, and its text if it is wanted `exact`.
#[pyfunction]
pub(crate) fn measure(
    py: Python<'_>,
    plan: &Plan,
    at: [String; 2],
    heading: Heading,
    exact: bool,
) -> PyResult<(f64, Option<String>)> {
    let (map, at, heading) = (plan.map()?, point(&at)?, heading.direction()?);
    work::quick(py, || {
        let hit = map.measure(&at, &heading).map_err(refused)?;
        Ok((hit.distance().to_f64(), exact.then(|| hit.distance().to_exact_string())))
    })
}

#[pyfunction]
pub(crate) fn measure_all<'py>(
    py: Python<'py>,
    plan: &Plan,
    poses: PyBackedBytes,
) -> PyResult<Array<'py>> {
    let (map, count) = (plan.map()?, poses.len() / size_of::<[f64; 3]>());
    let measure = move |flag: Cancellation| {
        let mut ranges = reserved(count)?;
        ranges.resize(count, f64::NAN);
        let batches =
            ranges.par_chunks_mut(BATCH).zip(poses.par_chunks(size_of::<[[f64; 3]; BATCH]>()));
        batches.filter(|_| !flag.is_cancelled()).for_each(|(ranges, poses)| {
            for (range, pose) in ranges.iter_mut().zip(rows(poses)) {
                *range = map.measure_rounded(pose).unwrap_or(f64::NAN);
            }
        });
        Ok(ranges)
    };
    let ranges = match count <= 64 * BATCH {
        true => work::quick(py, || measure(Cancellation::new()))?,
        false => work::long(py, measure)?,
    };
    floats(py, ranges.len(), ranges.into_iter())
}

#[pyfunction]
pub(crate) fn locate(
    plan: &Plan,
    scans: Vec<(String, Bound<'_, PyBytes>)>,
    keywords: &Bound<'_, PyDict>,
) -> PyResult<Subject> {
    let (py, keywords) = (keywords.py(), Keywords(keywords));
    let (options, through) = (keywords.of_search()?, keywords.get("through_unknown")?);
    let scan = |(name, table): (String, Bound<'_, PyBytes>)| {
        let readings = from_table(table.as_bytes()).map_err(|failure| match failure {
            Failure::Value(cause) => Failure::Value(format!("scan {name:?}, {cause}")),
            other => other,
        })?;
        Ok(Scan::new(name, readings))
    };
    let scans = scans.into_iter().map(scan).collect::<Outcome<Vec<_>>>()?;
    ask(py, plan, up_to(0), move |it| {
        let found = it.with_through_unknown(through == Some(true)).locate_all(&scans, &options)?;
        Ok(Content::Locations(scans, found))
    })
}
