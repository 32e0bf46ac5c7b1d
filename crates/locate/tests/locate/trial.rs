//! Random maps and sensors, with readings that only just fit a true pose.

use std::f64::consts::{PI, TAU};

use fewray_locate::{Location, Options, Reading, Searcher, SensorModel};
use fewray_map::Map;
use fewray_plane::Pose;
use fewray_sensor::{Occupancy, OccupancyGrid};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{building, grid_map, large_grid_map};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::world::{World, compose};

/// `FEWRAY_ROUNDS=20` tries twenty times as many seeds.
pub(crate) fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("FEWRAY_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

pub(crate) fn varied_map(seed: u64) -> Map {
    match seed % 8 {
        0 => large_grid_map(seed),
        1 => Similarity::turn_345().map(&grid_map(seed)),
        2 if seed % 16 == 2 => building(200),
        _ => grid_map(seed),
    }
}

/// What is set beyond the defaults, of the things that change which poses fit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Model {
    Plain,
    Growth,
    Reach,
    Cones,
    OpenUnknown,
    Everything,
}

impl Model {
    pub(crate) const ALL: [Self; 6] =
        [Self::Plain, Self::Growth, Self::Reach, Self::Cones, Self::OpenUnknown, Self::Everything];

    fn has(self, part: Self) -> bool {
        self == part || self == Self::Everything
    }
}

/// A turned grid over part of the map, in which most cells outside it are occupied, and a few
/// inside.
fn grid_over(map: &Map, rng: &mut impl Rng) -> OccupancyGrid {
    let (world, [x, y]) = (World::new(map), map.bounds()[0].to_f64());
    let (side, origin) = (world.size() / 17.3, [x, y, rng.random_range(-0.2..0.2)]);
    let origin = compose(origin, [-2.1 * side, -2.3 * side, 0.0]);
    let cell = |index: u32| {
        let [ahead, left] = [index % 22, index / 22].map(|at| (f64::from(at) + 0.5) * side);
        match world.is_in_map(compose(origin, [ahead, left, 0.1])) {
            true if rng.random_bool(0.97) => Occupancy::Free,
            false if rng.random_bool(0.6) => Occupancy::Unknown,
            _ => Occupancy::Occupied,
        }
    };
    OccupancyGrid::new((0..22 * 20).map(cell).collect(), 22, side, Pose::from(origin)).unwrap()
}

pub(crate) struct Trial {
    pub world: World,
    pub searcher: Searcher,
    pub truth: [f64; 3],
    pub readings: Vec<Reading>,
    pub options: Options,
}

impl Trial {
    pub(crate) fn new(map: &Map, model: Model, rng: &mut impl Rng) -> Self {
        let (world, searcher) = match model.has(Model::OpenUnknown).then(|| grid_over(map, rng)) {
            Some(grid) => (World::on_grid(map, &grid), Searcher::on_grid(map, &grid).unwrap()),
            None => (World::new(map), Searcher::new(map).unwrap()),
        };
        let mut truth = world.random_pose(rng);
        if rng.random_bool(0.25) {
            // With its back all but touching a wall.
            let gap = world.distance(truth).unwrap().min(World::new(map).distance(truth).unwrap());
            truth = compose(truth, [gap * (1.0 - 1e-6), 0.0, rng.random_range(-PI..PI)]);
        }
        if rng.random_bool(0.5) {
            truth[2] =
                [0.0, PI, -PI].choose(rng).unwrap() + [0.0, 1e-9, -1e-9].choose(rng).unwrap();
        }
        let error = world.size() * [1e-7, 1e-3, 3e-3, 1e-2].choose(rng).unwrap();
        let arm = world.size() * [0.0, 0.0, 0.03, 0.3].choose(rng).unwrap();
        let outliers = rng.random_range(0..=2);
        let count = rng.random_range(4 + 2 * outliers..=12);

        let growth = if model.has(Model::Growth) { rng.random_range(0.0..0.02) } else { 0.0 };
        let mut sensor = SensorModel::new().with_noise(error / 2.0, growth).unwrap();
        if model.has(Model::Reach) {
            sensor = sensor.with_range_max(world.size() * rng.random_range(0.2..0.6)).unwrap();
        }
        if model.has(Model::Cones) {
            sensor = sensor.with_cone(*[0.01, 0.1, 0.47, 1.0].choose(rng).unwrap()).unwrap();
        }

        let mut readings: Vec<Reading> = Vec::new();
        while readings.iter().filter(|reading| !sensor.met_nothing(reading)).count() < count {
            let [x, y] = [(); 2].map(|()| rng.random_range(-arm..=arm));
            let bearing = rng.random_range(-TAU..TAU);
            let own_error = rng.random_bool(0.2).then(|| error * rng.random_range(0.2..4.0));
            let sign = *[-1.0, 1.0].choose(rng).unwrap();
            let own_cone = (model.has(Model::Cones) && rng.random_bool(0.2))
                .then(|| *[0.0, 0.3, 3.1].choose(rng).unwrap());
            let distance = match readings.len() < outliers {
                true => Some(world.size() * rng.random_range(0.0..1.0)),
                false => world
                    .nearest(compose(truth, [x, y, bearing]), own_cone.unwrap_or(sensor.cone())),
            };
            // The range that is off by just its own bound.
            let range = distance.map(|distance| match own_error {
                Some(own) => distance + sign * own,
                None => (distance + sign * error) / (1.0 - sign * 2.0 * growth),
            });
            let reading = match range {
                Some(range) if sensor.range_max().is_some_and(|reach| range >= reach) => {
                    Reading::no_return(bearing)
                }
                range => Reading::new(bearing, range.unwrap_or(0.0)),
            };
            if let Ok(reading) = reading.and_then(|reading| reading.with_sensor(x, y)) {
                let reading = own_error.map_or(reading, |own| reading.with_error(own).unwrap());
                readings.push(own_cone.map_or(reading, |own| reading.with_cone(own).unwrap()));
            }
        }
        let options = Options::new().with_sensor(sensor).with_outliers(outliers);
        Self { world, searcher, truth, readings, options: options.with_max_work(10_000_000) }
    }

    pub(crate) fn locate(&self) -> Location {
        self.searcher.locate(&self.readings, &self.options)
    }
}
