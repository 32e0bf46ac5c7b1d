//! When the automatic method builds the index.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fewray::{Locator, Map, Method, Query, Stage};
use fewray_testkit::{building, colonnade, regular_polygon};

/// With a count of the times that it began to look for the visibility edges.
fn automatic(map: Map, max_memory: u64) -> (Locator, impl Fn() -> usize) {
    let builds = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&builds);
    let locator = Locator::new(map).unwrap().with_method(Method::Automatic);
    let locator = locator.with_max_memory(max_memory).with_progress(move |progress| {
        counter.fetch_add(usize::from(progress.stage() == Stage::Visibility), Ordering::Relaxed);
    });
    (locator, move || builds.load(Ordering::Relaxed))
}

/// The number of equal questions that are answered before the index is built.
fn direct_answers(map: Map, reading: &str) -> usize {
    let (locator, builds) = automatic(map, 1 << 30);
    let first = format!("{:?}", locator.antipodal(reading, reading).unwrap());
    for asked in 1..1000 {
        let answer = locator.antipodal(reading, reading).unwrap();
        if builds() > 0 {
            assert_eq!(format!("{answer:?}"), first);
            return asked;
        }
    }
    panic!("no index was built");
}

#[test]
fn the_index_comes_sooner_after_questions_that_cost_more() {
    let [short, long] = ["0.05", "0.9"].map(|reading| direct_answers(regular_polygon(64), reading));
    assert!(2 < long && 3 * long < short, "{short} short readings, {long} long ones");
    assert!(direct_answers(building(200), "100") > 2);
}

#[test]
fn one_question_gets_the_index_if_that_is_less_work() {
    let (locator, builds) = automatic(colonnade(500), 1 << 30);
    locator.single(2).unwrap();
    assert_eq!(builds(), 0);
    locator.single(1000).unwrap();
    assert_eq!(builds(), 1);
}

#[test]
fn an_index_that_would_not_fit_is_never_begun() {
    let (locator, builds) = automatic(regular_polygon(64), 1_000_000);
    (0..100).for_each(|_| drop(locator.single("1.9").unwrap()));
    assert_eq!(builds(), 0);
}

#[test]
fn an_index_that_is_there_is_used() {
    let (locator, builds) = automatic(regular_polygon(64), 1 << 30);
    locator.prepare(&[Query::Single]).unwrap();
    assert_eq!(builds(), 0);
    locator.clone().with_method(Method::OutputSensitive).prepare(&[Query::Single]).unwrap();
    // No direct answer would fit.
    assert!(locator.with_max_memory(1).single(1).is_ok());
}
