//! The critical lengths against brute force, and the posts of a small map.

use fewray_intervals::internal::Bound;
use fewray_map::{Length, Map};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::tables;
use fewray_testkit::grid_map;
use fewray_testkit::reference::{Reference, TIE, seeds};
use fewray_tracks::internal::{Guide, Tracks};

fn tracks_and_lengths(map: &Map) -> (Tracks, Vec<Length>) {
    let tracks = Tracks::new(&Decomposition::new(map).unwrap());
    let lengths = tracks.ladder().lengths(tables(tracks.decomposition()).boundary()).collect();
    (tracks, lengths)
}

#[test]
fn the_ladder_has_each_critical_length_once_and_in_order() {
    for seed in seeds(60) {
        let map = grid_map(seed);
        let (_, lengths) = tracks_and_lengths(&map);
        assert!(lengths.is_sorted_by(|a, b| a < b), "{map}");
        let mut found: Vec<f64> =
            lengths.iter().map(Length::to_f64).filter(|&it| it > 0.0).collect();
        found.dedup_by(|later, earlier| *later - *earlier < TIE);
        let expected = Reference::new(&map).critical_lengths();
        let difference = found.iter().zip(&expected).find(|&(a, b)| (a - b).abs() > TIE);
        assert_eq!((difference, found.len()), (None, expected.len()), "{map}");
    }
}

#[test]
fn the_openings_of_a_cell_need_not_be_critical() {
    // Each of these cells ends where one wall meets a vertex, half-way through the other's turn.
    let map: Map = "POLYGON ((3 0, 6 0, 1 4, 0 4, 1 2, 3 0))".parse().unwrap();
    let (tracks, lengths) = tracks_and_lengths(&map);
    let opening = Length::new(&"2.5".parse().unwrap()).unwrap();
    assert!(tracks.decomposition().cells().any(|cell| cell.least_opening() == opening));
    assert!(tracks.decomposition().cells().any(|cell| cell.greatest_opening() == opening));
    assert!(!lengths.contains(&opening));
}

#[test]
fn posts_of_a_dart() {
    let map: Map = "POLYGON ((0 0, 8 0, 8 6, 4 3, 0 6, 0 0))".parse().unwrap();
    let (tracks, lengths) = tracks_and_lengths(&map);
    let mut lines = Vec::new();
    for track in (0..tracks.count()).map(|index| tracks.track(index)) {
        let [low, high] = [Bound::Low, Bound::High].map(|bound| {
            let posts = track.posts.iter().filter(|post| post.bound() == bound);
            let lengths =
                posts.map(|post| format!("{:.2}", lengths[post.rank.0 as usize].to_f64()));
            lengths.collect::<Vec<_>>().join(" ")
        });
        let guide = match track.guide {
            Guide::Floor(floor, _) => format!("from e{}", floor.index()),
            Guide::Vertex(vertex, _) => format!("past v{}", vertex.index()),
        };
        lines.push(format!("e{} {guide}: low {low}, high {high}", track.ceiling.index()));
    }
    lines.sort();
    insta::assert_snapshot!(format!("{map}\n{}", lines.join("\n")));
}
