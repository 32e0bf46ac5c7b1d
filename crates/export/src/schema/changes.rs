//! The JSON of the changes of both kinds of answer.

use std::io::{self, Write};

use fewray_curves::{AntipodalChange, Change, Feature};
use fewray_map::internal::boundary;
use fewray_map::{Direction, Length, Map};

use super::answers::kind_name;
use super::exact;
use super::structures::edge_ends;
use crate::around::Around;
use crate::stream::{Object, object};

pub(super) fn single(
    root: &mut Object<impl Write>,
    map: &Map,
    all: &[Change],
    exact: bool,
) -> io::Result<()> {
    let mut exact = exact::each(exact, all.iter(), |change| change.reading().to_exact_string());
    root.objects("changes", all, |entry, change| {
        entry.member("edge", edge_ends(map, change.edge()))?;
        entry.member("reading", change.reading().to_f64())?;
        exact(entry)?;
        entry.member("type", change.paper_type().map(|known| known.to_string()))?;
        object(entry.key("feature")?, |feature| match change.feature() {
            Feature::Vertex(vertex) => feature.member("vertex", boundary(map).position(vertex)),
            Feature::Edge(edge) => feature.member("edge", edge_ends(map, edge)),
            _ => Ok(()),
        })?;
        entry.member("vertex", boundary(map).position(change.vertex()))?;
        entry.member("heading", change.heading().map(Direction::to_radians))?;
        counts(entry, change.counts().map(|it| [("patches", it.patches()), ("arcs", it.arcs())]))
    })
}

pub(super) fn antipodal(
    root: &mut Object<impl Write>,
    map: &Map,
    all: &[AntipodalChange],
    exact: bool,
) -> io::Result<()> {
    let mut exact = exact::each(exact, all.iter(), |change| change.sum().to_exact_string());
    root.objects("changes", all, |entry, change| {
        entry.member("reading", change.sum().to_f64())?;
        exact(entry)?;
        entry.member("kind", change.kind().to_string())?;
        entry.member("curve", kind_name(change.curve_kind()))?;
        entry.member("ahead", edge_ends(map, change.ahead()))?;
        entry.member("behind", edge_ends(map, change.behind()))?;
        entry.member("vertex", boundary(map).position(change.vertex()))?;
        entry.member("heading", change.heading().map(Direction::to_radians))?;
        entry.member("chord", change.chord())?;
        let named = change
            .counts()
            .map(|it| [("arcs", it.arcs()), ("segments", it.segments()), ("points", it.points())]);
        counts(entry, named)
    })
}

/// The one change, and the readings of its three answers.
pub(super) fn around(root: &mut Object<impl Write>, around: Around, exact: bool) -> io::Result<()> {
    match around {
        Around::Single(it, _) => single(root, it.map(), std::slice::from_ref(it), exact)?,
        Around::Antipodal(it, _) => antipodal(root, it.map(), std::slice::from_ref(it), exact)?,
    }
    root.member("readings", around.lengths().each_ref().map(Length::to_exact_string))
}

fn counts<const N: usize>(
    entry: &mut Object<impl Write>,
    counts: [[(&str, usize); N]; 3],
) -> io::Result<()> {
    object(entry.key("counts")?, |levels| {
        ["below", "at", "above"].into_iter().zip(counts).try_for_each(|(level, named)| {
            object(levels.key(level)?, |counts| {
                named.into_iter().try_for_each(|(name, count)| counts.member(name, count))
            })
        })
    })
}
