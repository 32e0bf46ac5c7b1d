//! The questions that take exact numbers. Each is answered as the command of its name answers it.

use fewray::io::{Export, write_map_geojson_with_crs, write_map_wkt};
use fewray::{Locator, Method, Query, checked_length};

use crate::question::Question;
use crate::refusal::{Blame, Outcome, Refusal, unwritten};
use crate::reply::{DOWNLOAD, Reply};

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

/// No question waits for an index: it is answered directly until `prepare` has built one.
fn quickest(question: &Question, query: Query) -> Locator {
    let locator = question.locator.clone().with_method(Method::OutputSensitive);
    if locator.has_index(query) { locator } else { locator.with_method(Method::Direct) }
}

fn no_such_piece() -> Refusal {
    Refusal::plain("the answer has no such piece").at("piece")
}

pub(crate) fn single(question: &Question) -> Outcome<Reply> {
    let Question { params, map, locator, .. } = question;
    let reading = params.length("reading")?;
    if params.has("heading") {
        let answer = locator.at_heading(&params.heading()?)?.single(reading)?;
        return question.send(Export::at_heading(&answer));
    }
    let ask = || Ok(quickest(question, Query::Single).single(reading)?);
    let answer = map.single.get(params.key(&["reading"]), ask)?;
    let Some(index) = params.optional("piece")? else {
        return question.send(Export::single(&answer));
    };
    let piece = answer.patches().nth(index).and_then(|patch| answer.only(patch.id()));
    question.send(Export::single(&piece.ok_or_else(no_such_piece)?))
}

pub(crate) fn antipodal(question: &Question) -> Outcome<Reply> {
    let Question { params, map, locator, .. } = question;
    let ahead = params.reading("ahead")?;
    let sum = match params.has("sum") {
        true => params.length("sum")?,
        false => checked_length(&ahead + &params.reading("behind")?).at("behind")?,
    };
    if params.has("heading") {
        let compass = locator.at_heading(&params.heading()?)?;
        return question
            .send(Export::at_heading(&compass.antipodal_with_sum(sum, ahead).at("ahead")?));
    }
    let ask = || quickest(question, Query::Antipodal).antipodal_with_sum(sum, ahead).at("ahead");
    let answer = map.pair.get(params.key(&["ahead", "behind", "sum"]), ask)?;
    let Some(index) = params.optional("piece")? else {
        return question.send(Export::antipodal(&answer));
    };
    let piece = answer.curves().nth(index).and_then(|curve| answer.only(curve.id()));
    question.send(Export::antipodal(&piece.ok_or_else(no_such_piece)?))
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
        true => locator.sight_within(&eye, params.reading("range")?),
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
