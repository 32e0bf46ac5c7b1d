//! `track`: a moving robot's pose at each step of a drive.

mod outlets;
mod tally;

use std::io::stdin;

use fewray::Error;
use fewray::io::{Steps, Waypoint, follow_drive, read_drive, read_drive_from};
use fewray::track::Options;

use self::outlets::Outlets;
use crate::args::{MapArgs, OutputArgs, TrackArgs};
use crate::failure::{Failure, Outcome, tell};
use crate::progress::Stage;
use crate::session::{Session, check_one_stdin, is_stdin, warn};
use crate::target::Target;

pub(super) fn run(map: &MapArgs, args: &TrackArgs, output: &OutputArgs) -> Outcome {
    check_one_stdin(map, &args.drive)?;
    let formats = ["json", "jsonl", "csv", "tum", "geojson", "svg", "png", "pdf"];
    let target = Target::new(&output.file, &formats)?;
    if let Some(target) = &target {
        target.check_not_among([&map.path, &args.drive].into_iter().chain(&args.robot.rig))?;
        outlets::check(target, args.follow)?;
    }
    let options = args.options().map_err(|error| Failure::Usage(error.to_string()))?;
    let reading = args.scan_options(map)?;
    let session = Session::open(map)?;
    // A start outside the map is refused before any input is awaited.
    session.locator.tracker(&options)?;

    session.progress.begin(Stage::Read);
    let is_live =
        args.follow || !(args.drive.is_file() || args.drive.is_dir()) || is_stdin(&args.drive);
    if is_live {
        session.progress.finish();
    }
    let steps = match (is_stdin(&args.drive), args.follow) {
        (true, _) => read_drive_from(stdin(), &reading),
        (_, true) => follow_drive(&args.drive, &reading),
        _ => read_drive(&args.drive, &reading),
    };
    let mut steps = steps.map_err(Error::from)?;
    if let Some(target) = &target {
        target.check_not_among(session.files.iter().map(AsRef::as_ref).chain(steps.files()))?;
    }

    let mut outlets = Outlets::open(&session, target, output.json, is_live)?;
    let outcome = drive(&session, &mut steps, &options, &mut outlets);
    warn(&session.progress, &steps.take_warnings());
    let seconds = session.progress.take_seconds().into_iter().filter(|_| output.timings);
    // The steps before a fault are kept.
    let written = outlets.finish();
    seconds.for_each(|(stage, time)| tell(format_args!("{stage}: {time:.6} s")));
    outcome.and(written)
}

fn drive(
    session: &Session,
    steps: &mut Steps,
    options: &Options,
    outlets: &mut Outlets,
) -> Outcome {
    let (progress, mut current, mut lacks_reach) = (&session.progress, None, false);
    while let Some(step) = steps.next() {
        let step = step.map_err(Error::from)?;
        warn(progress, &steps.take_warnings());
        let is_mute = |beam| options.sensor().range_max_of(beam).is_none() && beam.is_no_return();
        if !lacks_reach && step.readings().iter().any(is_mute) {
            lacks_reach = true;
            progress.tell("warning: beams with no return tell nothing without --range-max");
        }
        let (_, tracker) = match current.take().filter(|(drive, _)| drive == step.drive()) {
            Some(same) => current.insert(same),
            None => current.insert((step.drive().to_owned(), session.locator.tracker(options)?)),
        };
        progress.begin(Stage::Query);
        let estimate = tracker.step(step.odometry(), step.readings()).map_err(Error::from)?;
        steps
            .progress()
            .inspect(|&done| progress.count(done, format!("tracking: {}", estimate.status())));
        outlets.write(&Waypoint::new(&step, estimate))?;
    }
    Ok(())
}
