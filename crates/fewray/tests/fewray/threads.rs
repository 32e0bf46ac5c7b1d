//! A locator shared between threads.

use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;

use fewray::internal::{Stage, observed};
use fewray::{Locator, Method, Query};
use fewray_testkit::regular_polygon;
use rayon::prelude::*;

fn watched(locator: Locator) -> (Locator, Arc<Mutex<Vec<Stage>>>) {
    let stages = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&stages);
    (observed(locator, move |stage| log.lock().unwrap().push(stage)), stages)
}

fn sizes(locator: &Locator, step: u32) -> [usize; 2] {
    let reading = format!("{}/50", step % 4 + 1);
    let curves = locator.antipodal(&reading, &reading).unwrap().curves().len();
    [locator.single(&reading).unwrap().patches().len(), curves]
}

#[test]
fn first_queries_from_a_parallel_iterator_share_one_build() {
    for method in [Method::OutputSensitive, Method::Cells] {
        let fresh = || Locator::new(regular_polygon(64)).unwrap().with_method(method);
        let (locator, stages) = watched(fresh());
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
            let all = || (0..32).into_par_iter().map(|step| sizes(&locator, step)).collect();
            sender.send(pool.install(all))
        });
        let found: Vec<_> = receiver.recv_timeout(Duration::from_secs(300)).expect("no deadlock");

        let alone = fresh();
        assert_eq!(found, (0..32).map(|step| sizes(&alone, step)).collect::<Vec<_>>());
        let stages = stages.lock().unwrap();
        assert_eq!(stages.iter().filter(|&&stage| stage == Stage::Visibility).count(), 1);
    }
}

#[test]
fn queries_build_nothing_that_was_prepared() {
    let (locator, stages) = watched(Locator::new(regular_polygon(8)).unwrap());
    locator.prepare(&[Query::Single, Query::Antipodal]).unwrap();
    sizes(&locator.clone(), 1);
    assert_eq!(*stages.lock().unwrap(), [Stage::Visibility, Stage::Cells, Stage::Index]);
}

#[test]
fn a_bad_reading_is_refused_before_anything_is_built() {
    let (locator, stages) = watched(Locator::new(regular_polygon(8)).unwrap());
    assert!(locator.single("0").is_err() && locator.antipodal(1, "NaN").is_err());
    assert_eq!(*stages.lock().unwrap(), []);
}
