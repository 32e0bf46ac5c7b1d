//! What a locator refuses.

use fewray::{Error, Locator, Method, Query};
use fewray_testkit::regular_polygon;

/// A convex polygon with 4,950 visibility edges.
fn hundred_gon(max_memory: u64) -> Locator {
    Locator::new(regular_polygon(100)).unwrap().with_max_memory(max_memory)
}

#[test]
fn a_refusal_names_the_limit_and_the_ways_round() {
    insta::assert_snapshot!(hundred_gon(2_000_000).single(1).unwrap_err());
}

#[test]
fn the_ways_round_work() {
    let locator = hundred_gon(2_000_000);
    assert!(matches!(locator.single(1), Err(Error::TooLarge(_))));
    assert!(locator.clone().with_method(Method::Cells).antipodal(1, 1).is_ok());
    assert!(locator.clone().with_method(Method::Direct).single(1).is_ok());
    // The decomposition is there now, and must not let the larger index past the limit.
    assert!(matches!(locator.antipodal(1, 1), Err(Error::TooLarge(_))));
    assert!(locator.with_max_memory(20_000_000).antipodal(1, 1).is_ok());
}

#[test]
fn an_answer_by_cells_counts_towards_the_limit() {
    let locator = hundred_gon(2_000_000).with_method(Method::Cells);
    assert!(locator.single("1e20").unwrap().is_empty());
    assert!(matches!(locator.single("1e-3"), Err(Error::TooLarge(_))));
}

#[test]
fn a_direct_answer_counts_towards_the_limit() {
    let locator = hundred_gon(10_000).with_method(Method::Direct);
    assert!(locator.single("1e20").unwrap().is_empty());
    assert!(matches!(locator.antipodal(1, "0.5"), Err(Error::TooLarge(_))));
    let refusal = locator.single(1).unwrap_err().to_string();
    assert!(
        refusal.starts_with("the answer has more than 83 arcs: at 120 bytes each"),
        "{refusal}"
    );
}

#[test]
fn only_what_grows_with_the_graph_is_limited() {
    let locator = hundred_gon(1000);
    assert!(locator.visibility_graph().is_err() && locator.decomposition().is_err());
    assert!(locator.changes().is_err());
    assert!(locator.prepare(&[Query::Locate]).is_ok());
}
