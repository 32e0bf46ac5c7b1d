//! The questions that take exact numbers. Each is answered as the command of its name answers it.

use fewray::io::{Export, write_map_geojson_with_crs, write_map_wkt};
use fewray::{Length, Rational, checked_length, checked_reading};

use crate::critical::Ladder;
use crate::params::Params;
use crate::question::Question;
use crate::refusal::{Blame, Outcome, Refusal, unwritten};
use crate::reply::{DOWNLOAD, Reply};

/// The most changes in one reply.
const MOST_CHANGES: usize = 2000;

pub(crate) fn map(question: &Question) -> Outcome<Reply> {
    let (loaded, mut draft) = (&question.map.loaded, question.draft());
    let written = match question.params.text("format") {
        Some("wkt") => write_map_wkt(loaded.map(), &mut draft),
        Some("geojson") => write_map_geojson_with_crs(loaded.map(), loaded.crs(), &mut draft),
        _ => {
            return question
                .send_with(Export::loaded(loaded), |it| it.with_warnings(loaded.warnings()));
        }
    };
    written.map_err(unwritten)?;
    Ok(draft.finish(DOWNLOAD))
}

fn length(params: &Params, name: &'static str) -> Outcome<Length> {
    checked_length(params.text(name).unwrap_or_default()).at(name)
}

fn reading(params: &Params, name: &'static str) -> Outcome<Rational> {
    checked_reading(params.text(name).unwrap_or_default()).at(name)
}

fn no_such_piece() -> Refusal {
    Refusal::plain("the answer has no such piece").at("piece")
}

pub(crate) fn single(question: &Question) -> Outcome<Reply> {
    let Question { params, map, locator, .. } = question;
    let ask = || Ok(locator.single(length(params, "reading")?)?);
    let answer = map.single.get(params.key(&["reading"]), ask)?;
    let Some(index) = params.optional("piece")? else {
        return question.send(Export::single(&answer));
    };
    let piece = answer.patches().nth(index).and_then(|patch| answer.only(patch.id()));
    question.send(Export::single(&piece.ok_or_else(no_such_piece)?))
}

pub(crate) fn antipodal(question: &Question) -> Outcome<Reply> {
    let Question { params, map, locator, .. } = question;
    let ask = || {
        let ahead = reading(params, "ahead")?;
        Ok(match params.has("sum") {
            true => locator.antipodal_with_sum(length(params, "sum")?, ahead)?,
            false => locator.antipodal(ahead, reading(params, "behind")?)?,
        })
    };
    let answer = map.pair.get(params.key(&["ahead", "behind", "sum"]), ask)?;
    let Some(index) = params.optional("piece")? else {
        return question.send(Export::antipodal(&answer));
    };
    let piece = answer.curves().nth(index).and_then(|curve| answer.only(curve.id()));
    question.send(Export::antipodal(&piece.ok_or_else(no_such_piece)?))
}

pub(crate) fn changes(question: &Question) -> Outcome<Reply> {
    let Question { params, map, locator, .. } = question;
    let ladder = map.critical.of_single(locator)?;
    let (rank, changes) = chosen(&ladder, params)?;
    let export = Export::changes(locator.map(), &changes);
    question.send_with(export, |json| json.with_part(rank, ladder.len()))
}

/// The changes `at` a length or at the next `before` or `after` it, with its rank; or else marks.
fn chosen<T: Clone>(ladder: &Ladder<T>, params: &Params) -> Outcome<(usize, Vec<T>)> {
    let ranks = |name| length(params, name).map(|length| ladder.ranks(&length));
    let rank = if params.has("at") {
        ranks("at")?.next()
    } else if params.has("before") {
        ranks("before")?.start.checked_sub(1)
    } else if params.has("after") {
        Some(ranks("after")?.end)
    } else {
        let count = params.optional("marks")?.unwrap_or(MOST_CHANGES).min(MOST_CHANGES);
        return Ok((0, ladder.marks(count).cloned().collect()));
    };
    let changes = rank.into_iter().flat_map(|rank| ladder.changes(rank));
    Ok((rank.unwrap_or(0), changes.take(MOST_CHANGES).cloned().collect()))
}

pub(crate) fn measure(question: &Question) -> Outcome<Reply> {
    let Question { params, locator, .. } = question;
    let (point, heading) = (params.point("from")?, params.heading()?);
    let ahead = locator.measure(&point, &heading).at("from")?;
    let behind = locator.measure(&point, &heading.opposite()).at("from")?;
    question.send(Export::measure(locator.map(), [&ahead, &behind]))
}

pub(crate) fn sees(question: &Question) -> Outcome<Reply> {
    let Question { params, locator, .. } = question;
    let eye = params.point("from")?;
    let sight = match params.has("range") {
        true => locator.sight_within(&eye, reading(params, "range")?),
        false => locator.sight(&eye),
    };
    question.send(Export::sight(&sight.at("from")?))
}

pub(crate) fn path(question: &Question) -> Outcome<Reply> {
    let Question { params, locator, .. } = question;
    let (from, to) = (params.point("from")?, params.point("to")?);
    // Asked apart, so that the error is shown at the end which is outside.
    locator.sees(&from, &from).at("from")?;
    let path = locator.shortest_path(&from, &to).at("to")?;
    question.send(Export::path(locator.map(), [&from, &to], path.as_ref()))
}

pub(crate) fn visibility(question: &Question) -> Outcome<Reply> {
    let locator = &question.locator;
    question.send(Export::visibility(locator.map(), locator.visibility_graph()?))
}

pub(crate) fn decomposition(question: &Question) -> Outcome<Reply> {
    let heading = question.params.heading()?;
    question.send(Export::decomposition(question.locator.decomposition()?, &heading))
}
