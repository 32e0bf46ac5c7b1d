//! The questions about files of noisy readings: a scan, or a drive.

use std::slice;
use std::time::Duration;

use fewray::io::{
    AngleUnit, BagOptions, Export, ExportFormat, Json, Rig, ScanOptions, Waypoint, read_drive_from,
    read_scans_from,
};
use fewray::track::SensorModel;
use fewray::{locate, track};

use crate::maps::unread;
use crate::params::Params;
use crate::question::Question;
use crate::refusal::{Blame, Outcome, Refusal, unwritten};
use crate::reply::Reply;

/// The parameters that decide what is read from a file,
const READING: [&str; 13] = [
    "readings",
    "table",
    "beams",
    "range-max",
    "clockwise",
    "angle-unit",
    "length-unit",
    "rig",
    "topic",
    "odom-topic",
    "odom-frame",
    "base-frame",
    "every",
];
/// and those that decide what is made of it.
const MODEL: [&str; 6] = ["scan", "cone", "error", "outliers", "best", "through-unknown"];

/// Only so many of a scan's best candidates come with their beams.
const MOST_BEAMED: usize = 50;
/// Every step of a drive is kept, here and in the page.
const MOST_STEPS: usize = 100_000;

fn scan_options(Question { params, files, .. }: &Question) -> Outcome<ScanOptions> {
    let every = Duration::try_from_secs_f64(params.number("every")?.unwrap_or(0.0));
    let bag = BagOptions::new().with_interval(every.map_err(Refusal::plain).at("every")?);
    let topics = params.text("topic").into_iter().flat_map(|all| all.split(','));
    let bag = topics.fold(bag, BagOptions::with_topic);
    let bag = params.text("odom-topic").into_iter().fold(bag, BagOptions::with_odometry_topic);
    let bag = params.text("odom-frame").into_iter().fold(bag, BagOptions::with_odometry_frame);
    let bag = params.text("base-frame").into_iter().fold(bag, BagOptions::with_base_frame);

    let options = ScanOptions::new().with_max_file_size(files.max_size).with_bag(bag);
    let options = options.with_clockwise(params.has("clockwise"));
    let options = params.optional("beams")?.into_iter().fold(options, ScanOptions::with_beams);
    let options =
        params.number("range-max")?.into_iter().fold(options, ScanOptions::with_range_max);
    let angles = [("rad", AngleUnit::Radians), ("deg", AngleUnit::Degrees)];
    let angles = params.choice("angle-unit", &angles)?;
    let options = angles.into_iter().fold(options, ScanOptions::with_angle_unit);
    let options =
        params.unit("length-unit")?.into_iter().fold(options, ScanOptions::with_length_unit);
    if !params.has("rig") {
        return Ok(options);
    }
    let file = files.named_by(params, "rig")?;
    let rig = String::from_utf8_lossy(file.bytes()?).parse::<Rig>();
    Ok(options.with_rig(rig.map_err(|error| unread(error, &file.name)).at("rig")?))
}

fn sensor(params: &Params, mut sensor: SensorModel) -> Outcome<SensorModel> {
    if let Some(reach) = params.number("range-max")? {
        sensor = sensor.with_range_max(reach).at("range-max")?;
    }
    params.number("cone")?.map_or(Ok(sensor), |cone| sensor.with_cone(cone.to_radians())).at("cone")
}

fn search_options(params: &Params) -> Outcome<locate::Options> {
    let error = params.number("error")?.unwrap_or(locate::Options::DEFAULT_ERROR);
    let options = locate::Options::new().with_error(error).at("error")?;
    let sensor = sensor(params, *options.sensor())?;
    let outliers = params.optional("outliers")?;
    let options =
        outliers.into_iter().fold(options.with_sensor(sensor), locate::Options::with_outliers);
    params.optional("best")?.into_iter().try_fold(options, locate::Options::with_best).at("best")
}

/// One scan of the file `readings`, or of the text `table`.
pub(crate) fn locate(question: &Question) -> Outcome<Reply> {
    let Question { params, files, map, work, .. } = question;
    let options = search_options(params)?;
    let loaded = map.scans.get(params.key(&READING), || {
        work.report("reading the scans", None);
        let options = scan_options(question)?;
        if let Some(table) = params.text("table") {
            return read_scans_from(table.as_bytes(), &options).at("table");
        }
        let file = files.named_by(params, "readings")?;
        let loaded = read_scans_from(file.bytes()?, &options);
        loaded.map_err(|error| unread(error, &file.name)).at("readings")
    })?;
    let (index, count) = (params.optional("scan")?.unwrap_or(0), loaded.scans().len());
    let missing = || Refusal::plain(format!("the file has only {count} scans")).at("scan");
    let scans = slice::from_ref(loaded.scans().get::<usize>(index).ok_or_else(missing)?);
    let found = map.location.get(params.key(&READING) + &params.key(&MODEL), || {
        let locator = question.locator.clone().with_through_unknown(params.has("through-unknown"));
        Ok(locator.locate_all(scans, &options)?.remove(0))
    })?;
    question.send_with(
        Export::locations(map.loaded.map(), scans, slice::from_ref(&found)),
        |json| {
            json.with_beams(MOST_BEAMED).with_part(index, count).with_warnings(loaded.warnings())
        },
    )
}

/// A line for each step of the file `readings`, after one with the warnings.
pub(crate) fn track(question: &Question) -> Outcome<Reply> {
    let Question { params, map, .. } = question;
    let kept =
        map.trajectory.get(params.key(&READING) + &params.key(&MODEL), || drive(question))?;
    let (waypoints, warnings) = &*kept;
    let export = Export::trajectory(map.loaded.map(), waypoints);
    if params.has("format") {
        return question.send(export);
    }
    let mut draft = question.draft();
    Json::empty().with_warnings(warnings).write(&mut draft).map_err(unwritten)?;
    export.write(ExportFormat::Json, &mut draft)?;
    Ok(draft.finish("application/jsonl"))
}

fn drive(question: &Question) -> Outcome<(Vec<Waypoint>, Vec<String>)> {
    let Question { params, files, work, locator, .. } = question;
    let options = track::Options::new().with_sensor(sensor(params, SensorModel::new())?);
    let (file, reading) = (files.named_by(params, "readings")?, scan_options(question)?);
    let refuse = |error| unread(error, &file.name).at("readings");
    let open = || read_drive_from(file.bytes()?, &reading).map_err(refuse);

    // A first pass finds a fault before the long work does, and counts the steps for its progress.
    work.report("reading the drive", None);
    let count = open()?.take(MOST_STEPS + 1).try_fold(0, |count, step| -> Outcome<usize> {
        work.check()?;
        step.map(|_| count + 1).map_err(refuse)
    })?;
    if count > MOST_STEPS {
        let message =
            format!("the page takes {MOST_STEPS} steps at most; the command takes any number");
        return Err(Refusal::plain(message).in_file(&file.name).at("readings"));
    }

    let (mut steps, mut waypoints) = (open()?, Vec::<Waypoint>::new());
    let (mut tracker, mut lacks_reach) = (locator.tracker(&options)?, false);
    for step in steps.by_ref() {
        let step = step.map_err(refuse)?;
        work.check()?;
        if waypoints.last().is_some_and(|last| last.drive() != step.drive()) {
            tracker = locator.tracker(&options)?;
        }
        work.report("tracking", Some([waypoints.len(), count]));
        let is_mute = |beam| options.sensor().range_max_of(beam).is_none() && beam.is_no_return();
        lacks_reach |= step.readings().iter().any(is_mute);
        waypoints.push(Waypoint::new(&step, tracker.step(step.odometry(), step.readings())?));
    }
    let mut warnings: Vec<_> = steps.take_warnings().iter().map(ToString::to_string).collect();
    warnings.extend(
        lacks_reach.then(|| "beams with no return tell nothing without --range-max".into()),
    );
    Ok((waypoints, warnings))
}
