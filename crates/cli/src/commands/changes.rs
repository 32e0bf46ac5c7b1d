//! `changes`: the readings at which an answer changes its structure.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::num::NonZeroUsize;

use fewray::io::Export;
use fewray::{AntipodalAnswer, AntipodalChange, Change, CurveChange, Map};

use super::summary;
use crate::args::{ChangesArgs, Changing};
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::session::Session;
use crate::wording::{counted, edge, length, listed, position, vertex_position};

pub(super) fn run(args: &ChangesArgs) -> Outcome {
    let formats = if args.draw.is_some() { &["json", "svg", "png", "pdf"][..] } else { &["json"] };
    let output =
        Output::new(&args.output, formats, &[&args.map.path]).map_err(|refusal| match refusal {
            Failure::Usage(text) if args.draw.is_none() && text.ends_with(".json") => {
                Failure::Usage(text + ", or with --draw N a picture")
            }
            other => other,
        })?;
    let output = output.holding_exact(args.form.exact)?;
    let session = output.open(&args.map)?;
    match args.of {
        Changing::Single => single(args, &output, &session),
        Changing::Antipodal => antipodal(args, &output, &session),
    }
}

fn single(args: &ChangesArgs, output: &Output, session: &Session) -> Outcome {
    let (map, exact) = (session.locator.map(), args.form.exact);
    let changes = session.locator.changes()?;
    let line = |change: &Change| {
        let known = change.paper_type().map_or(String::new(), |known| format!(": type {known}"));
        let vertex = position(vertex_position(map, change.vertex()));
        let (edge, reading) = (edge(map, change.edge()), length(change.reading(), exact));
        format!("facing {edge} at {reading}, by the vertex {vertex}{known}")
    };
    let Some(number) = args.draw else {
        let name =
            |known: &Option<_>| known.map_or("of no type".into(), |it| format!("of type {it}"));
        let kinds = changes.iter().map(|it| (it.paper_type().is_none(), it.paper_type()));
        return output.export(session, Export::changes(map, &changes).with_exact(exact), || {
            list(kinds, |(_, known)| name(known), changes.iter().map(line))
        });
    };
    let change = &chosen(changes, number)?;
    let answers = session.locator.answers_around(change)?;
    output.export(session, Export::change(change, &answers).with_exact(exact), || {
        around(line(change), answers.each_ref().map(summary::single))
    })
}

fn antipodal(args: &ChangesArgs, output: &Output, session: &Session) -> Outcome {
    let (map, exact) = (session.locator.map(), args.form.exact);
    let changes = session.locator.antipodal_changes()?;
    let line = |change: &AntipodalChange| antipodal_line(map, change, exact);
    let Some(number) = args.draw else {
        let export = Export::antipodal_changes(map, &changes).with_exact(exact);
        return output.export(session, export, || {
            let kinds = changes.iter().map(AntipodalChange::kind);
            list(kinds, |kind| format!("of kind {kind}"), changes.iter().map(line))
        });
    };
    let change = &chosen(changes, number)?;
    let answers = session.locator.antipodal_answers_around(change)?;
    output.export(session, Export::antipodal_change(change, &answers).with_exact(exact), || {
        let headline =
            |answer: &AntipodalAnswer| summary::antipodal(answer).lines().take(1).collect();
        around(line(change), answers.each_ref().map(headline))
    })
}

fn antipodal_line(map: &Map, change: &AntipodalChange, exact: bool) -> String {
    let curve = summary::name(change.curve_kind());
    let what = match change.kind() {
        CurveChange::Isolated => "an isolated pose".to_owned(),
        CurveChange::Merges => format!("two {curve}s merge"),
        CurveChange::Switches => format!("one {curve} switches its end"),
        kind => format!("one {curve} {kind}"),
    };
    let [from, to] = change.chord().map(position);
    let [ahead, behind] = [change.ahead(), change.behind()].map(|id| edge(map, id));
    let sum = length(change.sum(), exact);
    format!("at {sum}, {what}: from {from} on {behind} to {to} on {ahead}")
}

fn chosen<T>(changes: Vec<T>, number: NonZeroUsize) -> Outcome<T> {
    let listed = counted(changes.len(), "change");
    let refusal = || Failure::Input(format!("there is no change {number}: the list has {listed}"));
    changes.into_iter().nth(number.get() - 1).ok_or_else(refusal)
}

/// How many changes there are of each kind, and the first of them with their numbers.
fn list<K: Ord, N: Display>(
    kinds: impl Iterator<Item = K>,
    name: impl Fn(&K) -> N,
    lines: impl ExactSizeIterator<Item = String>,
) -> String {
    let mut counts = BTreeMap::new();
    kinds.for_each(|kind| *counts.entry(kind).or_insert(0) += 1);
    let counts: Vec<_> =
        counts.iter().map(|(kind, count)| format!("{count} {}", name(kind))).collect();
    let headline = format!("{}: {}", counted(lines.len(), "change"), counts.join(", "));
    listed(headline, lines.enumerate().map(|(index, line)| format!("{}. {line}", index + 1)))
}

fn around(change: String, [before, at, after]: [String; 3]) -> String {
    format!("{change}\n  before: {before}\n  at: {at}\n  after: {after}")
}
