//! A recording as steps, in the order of their stamps.

use std::collections::VecDeque;
use std::f64::consts::PI;

use fewray_plane::Pose;

use super::files;
use super::frames::Clock;
use super::messages::seconds;
use super::recording::{Recording, in_message};
use super::rigid::Rigid;
use super::robot::Robot;
use super::schedule;
use super::sensors::{self, STEEPEST, Source, Sourced};
use crate::container::Bag;
use crate::error::{ReadError, quoted};
use crate::readings::beam::Beam;
use crate::readings::checks::Checks;
use crate::readings::options::ScanOptions;
use crate::readings::raw_step::{RawStep, RawSteps};
use crate::readings::step::Step;
use crate::warning::Warning;

struct Playback {
    robot: Robot,
    clock: Clock,
    sources: Vec<Source>,
    /// The messages of each step that is still to come, under its number.
    steps: VecDeque<(usize, Vec<Sourced>)>,
    total: usize,
    clockwise: bool,
    /// What ended the reading of the bag.
    fault: Option<ReadError>,
    warnings: Vec<Warning>,
}

/// Reads a bag. Its beams come in the base's frame at their step's time.
pub(crate) fn open(
    bag: Bag,
    options: &ScanOptions,
    needs_odometry: bool,
) -> Result<Box<dyn RawSteps>, ReadError> {
    let mut recording = Recording::new(&options.bag.topics, options.max_file_size);
    let fault = files::read(bag, &mut recording).err();
    let is_cut = !recording.warnings.is_empty();
    match Playback::new(&mut recording, options, needs_odometry) {
        Ok(playback) => Ok(Box::new(Playback { fault, warnings: recording.warnings, ..playback })),
        // What is missing may lie beyond the fault or the cut.
        Err(error) if is_cut => {
            Err(fault.unwrap_or(error.because("as far as it goes before it is cut short")))
        }
        Err(error) => Err(fault.unwrap_or(error)),
    }
}

impl Playback {
    fn new(
        recording: &mut Recording,
        options: &ScanOptions,
        needs_odometry: bool,
    ) -> Result<Self, ReadError> {
        if recording.unusable_poses > 0 {
            let count = recording.unusable_poses;
            recording.skipped(format!(
                "left out poses that are not finite or have no rotation: {count}"
            ));
        }
        let topics = sensors::topics(recording, &options.bag.topics)?;
        let mut robot = Robot::find(recording, &options.bag, needs_odometry)?;
        let (sources, mut messages) =
            sensors::sources(recording, &topics, &robot, options.rig.as_ref())?;
        let cone = |(_, ranging): &Sourced| ranging.cone.filter(|&cone| !is_cone(cone));
        if let Some((source, cone)) =
            messages.iter().find_map(|message| Some((message.0, cone(message)?)))
        {
            let topic = quoted(&sources[source].topic);
            recording.skipped(format!(
                "left out the field of view of {topic}: {cone} is no cone in radians; give --cone"
            ));
        }

        let clock = schedule::align(&mut messages, &robot, needs_odometry, recording)?;
        robot.sort(clock);
        let steps = schedule::into_steps(messages, clock, options.bag.interval.as_nanos());
        let (total, clockwise) = (steps.len(), options.clockwise);
        Ok(Self {
            robot,
            clock,
            sources,
            steps,
            total,
            clockwise,
            fault: None,
            warnings: Vec::new(),
        })
    }

    /// The beams of a message, on the base at the pose `now`.
    fn beams(
        &self,
        (source, ranging): &Sourced,
        now: Pose,
        checks: &mut Checks,
    ) -> Result<Vec<Beam>, ReadError> {
        let (source, time) = (&self.sources[*source], (self.clock)(ranging.stamps));
        let mounting = source.mounting(&self.robot, &ranging.frame, self.clock, time);
        let [now, then] = [now, self.robot.pose(self.clock, time).flattened()]
            .map(|pose| Rigid::level(pose, false));
        let mounting = mounting.unwrap_or(Rigid::IDENTITY);
        let sensor = if then == now { mounting } else { now.inverse().then(then).then(mounting) };
        let cone = ranging.cone.filter(|&cone| is_cone(cone)).map_or(f64::NAN, f64::from);
        let mounted = |beam: Beam| {
            let (sin, cos) = if self.clockwise { -beam.bearing } else { beam.bearing }.sin_cos();
            let [x, y, rise] = sensor.turned([cos, sin, 0.0]);
            let beam =
                source.given.iter().fold(Beam { cone, ..beam }, |beam, given| given.describe(beam));
            let run = (1.0 - rise * rise).sqrt();
            let (range, limits) = (beam.range * run, beam.limits.map(|limit| limit * run));
            let (bearing, sensor) = (y.atan2(x), sensor.flattened().position());
            (rise.abs() <= STEEPEST).then_some(Beam { bearing, range, limits, sensor, ..beam })
        };
        let beams = checks
            .beams_of(&ranging.sweep())
            .map_err(in_message(&source.topic, ranging.stamps.logged))?;
        Ok(beams.into_iter().filter_map(mounted).collect())
    }
}

fn is_cone(width: f32) -> bool {
    (0.0..PI).contains(&f64::from(width))
}

impl RawSteps for Playback {
    fn step(&mut self, checks: &mut Checks) -> Result<Option<RawStep>, ReadError> {
        let Some((number, messages)) = self.steps.pop_front() else {
            return self.fault.take().map_or(Ok(None), Err);
        };
        let last = &messages[messages.len() - 1];
        let time = (self.clock)(last.1.stamps);
        let odometry = self.robot.pose(self.clock, time).flattened();
        if !odometry.to_array().iter().all(|part| part.is_finite()) {
            let error = ReadError::content("the odometry is past the limits of floating point");
            return Err(in_message(&self.sources[last.0].topic, last.1.stamps.logged)(error));
        }
        let mut beams = Vec::new();
        for message in &messages {
            beams.extend(
                self.beams(message, odometry, checks)?.into_iter().map(|beam| (beam, odometry)),
            );
        }
        let step =
            Step::new("1", number.to_string(), odometry, Vec::new()).with_time(seconds(time));
        Ok(Some(RawStep { step, beams }))
    }

    fn progress(&self) -> Option<[usize; 2]> {
        Some([self.total - self.steps.len(), self.total])
    }

    fn warnings(&mut self) -> &mut Vec<Warning> {
        &mut self.warnings
    }
}
