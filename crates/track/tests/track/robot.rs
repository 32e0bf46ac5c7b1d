//! A simulated robot, which reads the polygons themselves and none of the tracker's cells.

use std::f64::consts::{PI, TAU};

use fewray_map::Map;
use fewray_testkit::floats::Walls;
use fewray_testkit::rng;
use fewray_track::{MotionModel, Pose, Reading, SensorModel};
use rand::{Rng, RngCore};

use crate::score::{Step, moved};

/// Its errors are as large as the models say, and Gaussian.
pub(crate) struct Robot {
    walls: Walls,
    random: Box<dyn RngCore>,
    pub sensor: SensorModel,
    /// Each sensor's position and bearing.
    pub rig: Vec<Pose>,
    /// The length of a step.
    pub stride: f64,
    pub truth: Pose,
    odometry: Pose,
    /// The turn that it has yet to make, to get away from a wall.
    turning: f64,
}

impl Robot {
    /// A robot somewhere on the map, with beams evenly all round.
    pub(crate) fn new(map: &Map, beams: u32, seed: u64) -> Self {
        let beam = |k| Pose::new(0.0, 0.0, TAU * f64::from(k) / f64::from(beams));
        let mut robot = Self {
            walls: Walls::new(map),
            random: Box::new(rng(seed)),
            sensor: SensorModel::new().with_range_max(8.0).expect("a reach"),
            rig: (0..beams).map(beam).collect(),
            stride: 0.6,
            truth: Pose::new(0.0, 0.0, 0.0),
            odometry: Pose::new(100.0, -50.0, 2.0),
            turning: 0.0,
        };
        robot.carry_off();
        robot
    }

    pub(crate) fn carry_off(&mut self) {
        self.truth = loop {
            let ([x, y], heading, _) = self.walls.random_pose(&mut self.random);
            if self.nearest(Pose::new(x, y, heading), TAU) > 0.5 {
                break Pose::new(x, y, heading);
            }
        };
    }

    /// The nearest wall within a cone.
    fn nearest(&self, from: Pose, cone: f64) -> f64 {
        let rays = (cone / 0.02) as u32 + 1;
        let heading = |k| from.heading() + cone * ((f64::from(k) + 0.5) / f64::from(rays) - 0.5);
        let distance = |k| self.walls.reading(from.position(), heading(k)).unwrap_or(0.0);
        (0..rays).map(distance).fold(f64::INFINITY, f64::min)
    }

    fn normal(&mut self) -> f64 {
        let [radius, angle] = [(); 2].map(|()| 1.0 - self.random.random::<f64>());
        (-2.0 * radius.ln()).sqrt() * (TAU * angle).cos()
    }

    /// Reads without moving.
    pub(crate) fn look(&mut self) -> Step {
        let rig = self.rig.clone();
        let read = |mount: Pose| {
            let reach = self.sensor.range_max().expect("a reach");
            let wall = self.nearest(moved(self.truth, mount), self.sensor.cone());
            let noise = self.sensor.noise() + self.sensor.noise_growth() * wall;
            let range = match self.random.random_bool(self.sensor.outliers()) {
                true => self.random.random::<f64>() * wall * 1.3,
                false => wall + noise * self.normal(),
            };
            let reading = match range < reach {
                true => Reading::new(mount.heading(), range.max(0.01)),
                false => Reading::no_return(mount.heading()),
            };
            reading?.with_sensor(mount.x(), mount.y())
        };
        let readings = rig.into_iter().flat_map(read).collect();
        Step { truth: self.truth, odometry: self.odometry, readings }
    }

    /// Goes ahead with a slight swerve, or turns on the spot before a wall; then reads.
    pub(crate) fn step(&mut self) -> Step {
        if self.turning == 0.0 && self.nearest(self.truth, 0.8) < self.stride + 0.4 {
            self.turning = self.random.random_range(0.5..PI);
        }
        let (ahead, turn) = if self.turning > 0.0 {
            let turn = self.turning.min(2.0 * self.stride);
            self.turning -= turn;
            (0.0, turn)
        } else {
            (self.stride, 0.3 * self.stride * self.normal())
        };
        self.truth = moved(self.truth, Pose::new(ahead, 0.0, turn));

        let motion = MotionModel::new();
        let noises = [motion.position_noise(), motion.position_noise(), motion.heading_noise()];
        let [x, y, heading] = noises.map(|[travel, turning]| {
            (travel * travel * ahead + turning * turning * turn.abs()).sqrt() * self.normal()
        });
        self.odometry = moved(self.odometry, Pose::new(ahead + x, y, turn + heading));
        self.look()
    }

    pub(crate) fn drive(&mut self, steps: usize) -> Vec<Step> {
        (0..steps).map(|_| self.step()).collect()
    }
}
