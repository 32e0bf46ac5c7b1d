//! A plain particle filter that marches rays through cells.

use std::f64::consts::{PI, TAU};

use fewray_map::Map;
use fewray_map::internal::boundary;
use fewray_plane::Pose;
use fewray_plane::internal::Vec2;
use fewray_sensor::{Occupancy, OccupancyGrid, Reading};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use crate::error::TrackError;
use crate::estimate::{Estimate, Hypothesis, Status};
use crate::options::Options;
use crate::start::Prior;

pub(crate) struct Field(OccupancyGrid);

impl Field {
    pub(crate) fn of_grid(grid: &OccupancyGrid) -> Result<Self, TrackError> {
        let has_room = grid.cells().contains(&Occupancy::Free);
        has_room.then(|| Self(grid.clone())).ok_or(TrackError::NoFreeSpace)
    }

    pub(crate) fn of_map(map: &Map) -> Result<Self, TrackError> {
        let [low, high] = map.bounds().map(|at| Vec2::new(at.x().to_f64(), at.y().to_f64()));
        let (size, walls) = (high - low, boundary(map));
        let unit = size.x.max(size.y) / 500.0;
        let [width, height] = size.to_array().map(|side| (side / unit) as usize + 1);
        let mut cells = vec![Occupancy::Occupied; width * height];
        for (row, cells) in cells.chunks_mut(width).enumerate() {
            let y = low.y + (row as f64 + 0.5) * unit;
            let ends = |edge| [walls.start(edge), walls.end(edge)].map(|end| walls.position(end));
            let crossing = map.edge_ids().map(ends).filter(|[a, b]| (a[1] > y) != (b[1] > y));
            let mut xs: Vec<f64> = crossing
                .map(|[a, b]| (a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]) - low.x) / unit)
                .collect();
            xs.sort_by(f64::total_cmp);
            for pair in xs.chunks_exact(2) {
                let inside = cells.iter_mut().take(pair[1] as usize).skip(pair[0] as usize + 1);
                inside.for_each(|cell| *cell = Occupancy::Free);
            }
        }
        let grid = OccupancyGrid::new(cells, width, unit, Pose::new(low.x, low.y, 0.0));
        Self::of_grid(&grid.map_err(|_| TrackError::MapScale)?)
    }

    fn in_cells(&self, at: Vec2) -> Vec2 {
        let origin = self.0.origin();
        (at - origin.position().into()).seen_along(Vec2::at_angle(origin.heading()))
            / self.0.resolution()
    }

    fn cell(&self, at: Vec2) -> Option<Occupancy> {
        let inside = at.x >= 0.0 && at.y >= 0.0 && at.x < self.0.width() as f64;
        let row = self.0.cells().chunks(self.0.width()).nth(at.y as usize);
        row.filter(|_| inside).map(|row| row[at.x as usize])
    }

    fn distance(&self, from: Vec2, heading: f64) -> f64 {
        let (from, along) =
            (self.in_cells(from), Vec2::at_angle(heading - self.0.origin().heading()));
        let mut cells = (0..).map_while(|step| self.cell(from + along * f64::from(step)));
        let steps = cells.position(|cell| cell == Occupancy::Occupied);
        steps.map_or(f64::INFINITY, |steps| steps as f64 * self.0.resolution())
    }
}

#[derive(Clone)]
pub(crate) struct Filter {
    particles: Vec<(Vec2, f64)>,
    odometry: Option<Pose>,
    rng: Pcg64Mcg,
}

fn normal(rng: &mut Pcg64Mcg) -> f64 {
    (0..3).map(|_| rng.random_range(-1.0..1.0)).sum()
}

impl Filter {
    pub(crate) fn new(field: &Field, options: &Options) -> Result<Self, TrackError> {
        let (grid, mut rng) = (&field.0, Pcg64Mcg::seed_from_u64(options.seed()));
        let size = Vec2::new(grid.width() as f64, grid.height() as f64) * grid.resolution();
        let draw = |_| {
            let (u, v, any) = (rng.random::<f64>(), rng.random::<f64>(), rng.random_range(-PI..PI));
            match options.start().0 {
                Prior::Anywhere => {
                    let at = Vec2::new(u * size.x, v * size.y);
                    let at = at.turned(Vec2::at_angle(grid.origin().heading()));
                    (at + grid.origin().position().into(), any)
                }
                Prior::Within { low: [x, y], high } => {
                    (Vec2::new(x + u * (high[0] - x), y + v * (high[1] - y)), any)
                }
                Prior::Near { pose, position, heading } => {
                    let off = Vec2::new(normal(&mut rng), normal(&mut rng)) * position;
                    (off + pose.position().into(), pose.heading() + normal(&mut rng) * heading)
                }
            }
        };
        let is_free = |&(at, _): &_| field.cell(field.in_cells(at)) == Some(Occupancy::Free);
        let particles: Vec<_> = (0..500_000).map(draw).filter(is_free).take(50_000).collect();
        if particles.is_empty() {
            return Err(TrackError::StartOutside);
        }
        Ok(Self { particles, odometry: None, rng })
    }

    pub(crate) fn step(
        &mut self,
        field: &Field,
        options: &Options,
        odometry: Pose,
        readings: &[Reading],
    ) -> Estimate {
        let last = self.odometry.replace(odometry).unwrap_or(odometry);
        let shift = Vec2::from(odometry.position()) - last.position().into();
        let shift = shift.seen_along(Vec2::at_angle(last.heading()));
        let wrap = |angle: f64| (angle + PI).rem_euclid(TAU) - PI;
        let turn = wrap(odometry.heading() - last.heading());
        let noise = |[a, b]: [f64; 2]| (a * a * shift.length() + b * b * turn.abs()).sqrt();
        let [slip, swerve] =
            [options.motion().position_noise(), options.motion().heading_noise()].map(noise);
        for (at, heading) in &mut self.particles {
            let [x, y, angle] = [slip, slip, swerve].map(|size| size * normal(&mut self.rng));
            *at = *at + shift.turned(Vec2::at_angle(*heading)) + Vec2::new(x, y);
            *heading = wrap(*heading + turn + angle);
        }

        let weigh = |&(at, heading): &(Vec2, f64)| {
            let used = readings.iter().step_by(readings.len().div_ceil(8).max(1));
            let likelihoods = used.map(|reading| {
                let from = at + Vec2::from(reading.sensor()).turned(Vec2::at_angle(heading));
                let distance = field.distance(from, heading + reading.bearing());
                options.sensor().likelihood(reading, distance).powf(0.5)
            });
            likelihoods.product::<f64>().max(1e-300)
        };
        let weights: Vec<f64> = self.particles.par_iter().map(weigh).collect();
        let count = (weights.len() * 2 / 3).max(2000);
        let (gap, mut owed, mut drawn) = (weights.iter().sum::<f64>() / count as f64, 0.5, vec![]);
        for (&particle, weight) in self.particles.iter().zip(&weights) {
            owed += weight / gap;
            drawn.extend(std::iter::repeat_n(particle, owed as usize));
            owed = owed.fract();
        }
        self.particles = drawn;

        let (at, heading) = self.particles[self.particles.len() / 2];
        let offsets =
            self.particles.iter().map(|p| [p.0.x - at.x, p.0.y - at.y, wrap(p.1 - heading)]);
        let near: Vec<_> = offsets.filter(|d| d[0].hypot(d[1]) < 1.0 && d[2].abs() < 0.5).collect();
        let mean =
            |of: &dyn Fn(&[f64; 3]) -> f64| near.iter().map(of).sum::<f64>() / near.len() as f64;
        let centre = [0, 1, 2].map(|i| mean(&|d| d[i]));
        let covariance = [0, 1, 2].map(|i| {
            [0, 1, 2].map(|j| {
                mean(&|d| (d[i] - centre[i]) * (d[j] - centre[j])) + if i == j { 1e-4 } else { 0.0 }
            })
        });
        let pose = Pose::new(at.x + centre[0], at.y + centre[1], wrap(heading + centre[2]));
        let weight = near.len() as f64 / self.particles.len() as f64;
        let status = if weight > 0.97 { Status::Localized } else { Status::Searching };
        Estimate { status, hypotheses: vec![Hypothesis { pose, weight, covariance }] }
    }
}
