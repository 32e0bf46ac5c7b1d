//! A locator shared between threads.

use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;

use fewray::locate::{Options, Reading, Scan};
use fewray::{Cancellation, Error, Locator, Method, Query, Stage};
use fewray_testkit::regular_polygon;
use rayon::prelude::*;

fn watched(locator: Locator) -> (Locator, Arc<Mutex<Vec<Stage>>>) {
    let stages = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&stages);
    (locator.with_progress(move |progress| log.lock().unwrap().push(progress.stage())), stages)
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
    let expected = [Stage::Visibility, Stage::Cells, Stage::Index, Stage::Query, Stage::Query];
    assert_eq!(*stages.lock().unwrap(), expected);
}

#[test]
fn a_bad_reading_is_refused_before_anything_is_built() {
    let (locator, stages) = watched(Locator::new(regular_polygon(8)).unwrap());
    assert!(locator.single("0").is_err() && locator.antipodal(1, "NaN").is_err());
    assert_eq!(*stages.lock().unwrap(), []);
}

#[test]
fn a_locator_cancelled_at_any_stage_gives_the_same_answers_afterwards() {
    for method in [Method::OutputSensitive, Method::Cells] {
        for stage in [Stage::Visibility, Stage::Cells, Stage::Index, Stage::Query] {
            let fresh = || Locator::new(regular_polygon(16)).unwrap().with_method(method);
            let (locator, stop) = (fresh(), Cancellation::new());
            let stoppable =
                locator.clone().with_cancellation(stop.clone()).with_progress(move |at| {
                    if at.stage() == stage {
                        stop.cancel();
                    }
                });
            assert!(matches!(stoppable.single(1), Err(Error::Cancelled)), "{stage:?}");
            assert_eq!(sizes(&locator, 1), sizes(&fresh(), 1));
        }
    }
}

#[test]
fn a_direct_query_is_cancelled_too() {
    for stage in [Stage::Index, Stage::Query] {
        let locator = Locator::new(regular_polygon(16)).unwrap().with_method(Method::Direct);
        let stop = Cancellation::new();
        let stoppable = locator.clone().with_cancellation(stop.clone()).with_progress(move |at| {
            if at.stage() == stage {
                stop.cancel();
            }
        });
        assert!(matches!(stoppable.single(1), Err(Error::Cancelled)), "{stage:?}");
        assert_eq!(sizes(&locator, 1), sizes(&locator.with_method(Method::OutputSensitive), 1));
    }
}

#[test]
fn searches_cancelled_after_the_first_scan_leave_the_locator_usable() {
    let (locator, stop) = (Locator::new(regular_polygon(5)).unwrap(), Cancellation::new());
    let readings = [0.0, 2.0, 4.0].map(|bearing| Reading::new(bearing, 0.5).unwrap());
    let scans = vec![Scan::new("", readings.to_vec()); 2];
    let options = Options::new().with_max_work(100_000);
    let expected = locator.locate_all(&scans, &options).unwrap();

    let stoppable = locator.clone().with_cancellation(stop.clone()).with_progress(move |at| {
        if at.steps() == Some([1, 2]) {
            stop.cancel();
        }
    });
    let in_turn = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let stopped = in_turn.install(|| stoppable.locate_all(&scans, &options));
    assert!(matches!(stopped, Err(Error::Cancelled)));
    assert!(matches!(stoppable.locate(&readings, &options), Err(Error::Cancelled)));
    assert_eq!(locator.locate_all(&scans, &options).unwrap(), expected);
}

#[test]
fn each_scan_is_a_step() {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&steps);
    let locator = Locator::new(regular_polygon(4)).unwrap();
    let locator = locator.with_progress(move |at| log.lock().unwrap().extend(at.steps()));
    locator.locate_all(&vec![Scan::new("empty", Vec::new()); 2], &Options::new()).unwrap();
    assert_eq!(*steps.lock().unwrap(), [[0, 2], [1, 2], [2, 2]]);
}

#[test]
fn handles_find_their_pieces_on_another_thread() {
    let locator = Locator::new(regular_polygon(5)).unwrap();
    let (single, pair) = (locator.single(1).unwrap(), locator.antipodal("0.2", "0.3").unwrap());
    let patch = single.patches().last().unwrap();
    let (arc, curve) = (patch.outer().arcs().last().unwrap(), pair.curves().last().unwrap());
    let (ids, expected) =
        ((patch.id(), arc.id(), curve.id()), format!("{patch:?}{arc:?}{curve:?}"));

    let found = thread::spawn(move || {
        let (patch, arc) = (single.patch(ids.0).unwrap(), single.arc(ids.1).unwrap());
        format!("{patch:?}{arc:?}{:?}", pair.curve(ids.2).unwrap())
    });
    assert_eq!(found.join().unwrap(), expected);
    let nothing = locator.single(9).unwrap();
    assert!(nothing.patch(ids.0).is_none() && nothing.arc(ids.1).is_none());
    assert!(locator.antipodal(9, 9).unwrap().curve(ids.2).is_none());
}
