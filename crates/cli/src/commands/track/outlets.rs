//! Where the steps go: to standard output and to a file, at once or at the end.

use std::fs::File;
use std::io::{ErrorKind, IsTerminal, Stdout, Write, stdout};

use fewray::io::{Export, ExportFormat, TrajectoryWriter, Waypoint};

use super::tally::{Tally, step_line};
use crate::destination::Destination;
use crate::failure::{Failure, Outcome, tell};
use crate::progress::Stage;
use crate::replace::replace;
use crate::session::Session;
use crate::target::Target;

fn format_of(target: &Target) -> ExportFormat {
    target.export_format().unwrap_or(ExportFormat::Json)
}

fn has_lines(target: &Target) -> bool {
    matches!(format_of(target), ExportFormat::Json | ExportFormat::Csv | ExportFormat::Tum)
}

pub(super) fn check(target: &Target, follows: bool) -> Outcome {
    match follows && !has_lines(target) {
        true => Err(Failure::Usage(format!(
            "a .{} file is written at the end, and --follow has none; write .json, .csv or .tum",
            target.format
        ))),
        false => Ok(()),
    }
}

enum Store<'a> {
    Nothing,
    /// Written in place, since a live run usually ends by being interrupted.
    Growing(TrajectoryWriter<File>),
    Whole(Target<'a>, Vec<Waypoint>),
}

pub(super) struct Outlets<'a> {
    session: &'a Session,
    store: Store<'a>,
    json: Option<TrajectoryWriter<Stdout>>,
    /// Absent where JSON takes the summary's place.
    tally: Option<Tally>,
    /// The lines of the summary that wait for the progress bar to end.
    summary: Vec<String>,
    is_live: bool,
    takes_stdout: bool,
}

impl<'a> Outlets<'a> {
    pub(super) fn open(
        session: &'a Session,
        target: Option<Target<'a>>,
        json: bool,
        is_live: bool,
    ) -> Outcome<Self> {
        let takes_stdout = target.as_ref().is_some_and(Target::is_stdout);
        if (json || takes_stdout) && stdout().is_terminal() {
            session.progress.finish();
        }
        let store = match target {
            None => Store::Nothing,
            Some(target) if is_live && has_lines(&target) => {
                let file = match &target.destination {
                    Destination::File(path) => File::create(path)?,
                    stream => stream.open()?,
                };
                Store::Growing(TrajectoryWriter::new(format_of(&target), file)?)
            }
            Some(target) => Store::Whole(target, Vec::new()),
        };
        let tally = (!json).then(Tally::default);
        let json = json.then(|| TrajectoryWriter::new(ExportFormat::Json, stdout())).transpose()?;
        Ok(Self { session, store, json, tally, summary: Vec::new(), is_live, takes_stdout })
    }

    pub(super) fn write(&mut self, waypoint: &Waypoint) -> Outcome {
        // The file comes first, so that it holds every step that has been shown.
        match &mut self.store {
            Store::Nothing => {}
            Store::Growing(writer) => writer.write(waypoint)?,
            Store::Whole(_, waypoints) => waypoints.push(waypoint.clone()),
        }
        let printed = match (&mut self.json, &mut self.tally) {
            (Some(json), _) => json.write(waypoint),
            (_, Some(tally)) => {
                self.summary.extend(tally.add(waypoint));
                self.summary.extend(self.is_live.then(|| step_line(waypoint)));
                if self.is_live { self.print() } else { Ok(()) }
            }
            _ => Ok(()),
        };
        // The file is still wanted after `| head` has had enough.
        let has_file = !matches!(self.store, Store::Nothing);
        match printed {
            Err(error) if error.kind() == ErrorKind::BrokenPipe && has_file => Ok(()),
            printed => Ok(printed?),
        }
    }

    /// Without a step, a file that was there stays as it was.
    pub(super) fn finish(mut self) -> Outcome {
        let Session { progress, locator, .. } = self.session;
        if let Store::Whole(target, waypoints) = &self.store
            && !waypoints.is_empty()
        {
            progress.begin(Stage::Write);
            let export = self.session.dressed(Export::trajectory(locator.map(), waypoints));
            replace(target.path, |file| Ok(export.write(format_of(target), file)?))?;
        }
        progress.finish();
        self.summary.extend(self.tally.as_ref().and_then(Tally::line));
        Ok(self.print()?)
    }

    fn print(&mut self) -> std::io::Result<()> {
        self.summary.drain(..).try_for_each(|line| match self.takes_stdout {
            true => {
                tell(line);
                Ok(())
            }
            false => writeln!(stdout(), "{line}"),
        })
    }
}
