//! The Rust side of `beside_rust.py`. For each line of work that it reads, it prints the seconds
//! that one call takes, on the clock and on the processors.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use cpu_time::ProcessTime;
use fewray::io::{ReadOptions, ScanOptions, read_drive, read_map};
use fewray::track::{Options, SensorModel, Start};
use fewray::{Locator, Method, Pose, Query, Rational};

fn main() -> Result<(), Box<dyn Error>> {
    // `cargo bench` gives no map.
    let Some(path) = std::env::args().nth(1).filter(|path| path != "--bench") else {
        return Ok(());
    };
    let locator = Locator::new(read_map(path, &ReadOptions::new())?.into_map())?;
    locator.prepare(&[Query::Single, Query::Antipodal])?;
    let automatic = locator.clone().with_method(Method::Automatic);
    let direct = locator.clone().with_method(Method::Direct);
    for line in std::io::stdin().lines() {
        match line?.split('\t').collect::<Vec<_>>()[..] {
            [kind @ ("single" | "direct" | "antipodal"), calls, reading] => {
                // Python is given a float too.
                let reading = reading.parse()?;
                let d = || Rational::from_f64_shortest(black_box(reading));
                match kind {
                    "single" => time(calls.parse()?, |_| automatic.single(d()?))?,
                    "direct" => time(calls.parse()?, |_| direct.single(d()?))?,
                    _ => time(calls.parse()?, |_| automatic.antipodal(d()?, d()?))?,
                }
            }
            [kind @ ("search" | "follow"), _, drive] => {
                let steps =
                    read_drive(drive, &ScanOptions::new())?.collect::<Result<Vec<_>, _>>()?;
                let start = match kind {
                    "search" => Start::anywhere(),
                    _ => Start::near(Pose::new(0.8, 0.8, 0.25), 0.05, 0.05)?,
                };
                let sensor = SensorModel::new().with_range_max(4.0)?;
                let mut tracker =
                    locator.tracker(&Options::new().with_sensor(sensor).with_start(start))?;
                time(steps.len(), |at| tracker.step(steps[at].odometry(), steps[at].readings()))?;
            }
            _ => return Err("unknown work".into()),
        }
    }
    Ok(())
}

fn time<T, E>(calls: usize, mut call: impl FnMut(usize) -> Result<T, E>) -> Result<(), E> {
    let (clock, processors) = (Instant::now(), ProcessTime::now());
    (0..calls).try_for_each(|at| call(at).map(|result| drop(black_box(result))))?;
    let [clock, processors] =
        [clock.elapsed(), processors.elapsed()].map(|time| time.as_secs_f64() / calls as f64);
    println!("{clock} {processors}");
    Ok(())
}
