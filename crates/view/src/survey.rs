//! The questions about all readings at once, which the page asks in the background.

use fewray::io::Export;
use fewray::{
    AntipodalChange, Change, Length, Locator, Method, ProfileColumn, ProfileOptions, Query,
    checked_length,
};
use serde_json::json;

use crate::ladder::Ladder;
use crate::params::Params;
use crate::question::Question;
use crate::refusal::{Blame, Outcome};
use crate::reply::Reply;

/// The most changes in one reply.
const MOST_CHANGES: usize = 2000;
/// Nobody asked for this work, so it takes no more memory than this unless a limit was chosen.
const MOST_BYTES: u64 = 2_000_000_000;

fn modest(Question { map, locator, .. }: &Question) -> Locator {
    let bytes = map.max_memory.unwrap_or_else(|| locator.memory_left().min(MOST_BYTES));
    locator.clone().with_method(Method::OutputSensitive).with_max_memory(bytes)
}

fn query(params: &Params) -> Outcome<Query> {
    let queries = [("single", Query::Single), ("antipodal", Query::Antipodal)];
    Ok(params.choice("of", &queries)?.unwrap_or(Query::Single))
}

/// Builds the index that answers from then on.
pub(crate) fn prepare(question: &Question) -> Outcome<Reply> {
    modest(question).prepare(&[query(question.params)?])?;
    Ok(json!({}).into())
}

pub(crate) fn profile(question: &Question) -> Outcome<Reply> {
    let params = question.params;
    let options = ProfileOptions::new().with_columns(&[ProfileColumn::Density]);
    let options =
        params.text("to").into_iter().try_fold(options, ProfileOptions::with_to).at("to")?;
    let options =
        params.optional("steps")?.into_iter().try_fold(options, ProfileOptions::with_steps);
    question.send(Export::profile(&modest(question).profile(&options.at("steps")?)?))
}

pub(crate) fn changes(question: &Question) -> Outcome<Reply> {
    let Question { params, map, locator, .. } = question;
    if query(params)? == Query::Single {
        let list = || Ok(Ladder::new(modest(question).changes()?, Change::reading, Change::rank));
        let (changes, [rank, count]) = chosen(&*map.changes.get(String::new(), list)?, params)?;
        question.send_with(Export::changes(locator.map(), &changes), |it| it.with_part(rank, count))
    } else {
        let (sum, rank_of) = (AntipodalChange::sum, AntipodalChange::rank);
        let list = || Ok(Ladder::new(modest(question).antipodal_changes()?, sum, rank_of));
        let (changes, [rank, count]) =
            chosen(&*map.pair_changes.get(String::new(), list)?, params)?;
        let export = Export::antipodal_changes(locator.map(), &changes);
        question.send_with(export, |it| it.with_part(rank, count))
    }
}

/// The changes `at` a length or at the next `before` or `after` it, or else `marks`. With them
/// come their rank, and the number of critical lengths.
fn chosen<T: Clone>(ladder: &Ladder<T>, params: &Params) -> Outcome<(Vec<T>, [usize; 2])> {
    let ranks = |name| length(params, name).map(|length| ladder.ranks(&length));
    let rank = if params.has("at") {
        ranks("at")?.next()
    } else if params.has("before") {
        ranks("before")?.start.checked_sub(1)
    } else if params.has("after") {
        Some(ranks("after")?.end)
    } else {
        let count = params.optional("marks")?.unwrap_or(MOST_CHANGES).min(MOST_CHANGES);
        return Ok((ladder.marks(count).cloned().collect(), [0, ladder.len()]));
    };
    let changes = rank.into_iter().flat_map(|rank| ladder.changes(rank));
    Ok((changes.take(MOST_CHANGES).cloned().collect(), [rank.unwrap_or(0), ladder.len()]))
}

/// The page cannot add a pair's readings exactly, so it may give the second as `plus`.
fn length(params: &Params, name: &'static str) -> Outcome<Length> {
    match params.has("plus") {
        true => checked_length(&params.reading(name)? + &params.reading("plus")?).at("plus"),
        false => params.length(name),
    }
}
