//! Stabbing queries against a scan of all items.

use fewray_intervals::internal::{IntervalTree, Level, Lifetime, Rank};
use rand::Rng;

use crate::{generators, lifetime};

fn check(lifetimes: &[Lifetime], levels: impl IntoIterator<Item = u32>) {
    let tree = IntervalTree::new(lifetimes, |index| index);
    let mut items: Vec<_> = tree.items().map(|(lifetime, index)| (index, lifetime)).collect();
    items.sort();
    assert_eq!(items, lifetimes.iter().copied().enumerate().collect::<Vec<_>>());

    let height = lifetimes.len().checked_ilog2().map_or(0, |log| log as usize + 1);
    for level in levels {
        let mut found = Vec::new();
        let visited = tree.stab(Level(level), |birth, index| found.push((index, birth)));
        found.sort();
        let alive = items.iter().filter(|(_, life)| (life.birth.0..life.death.0).contains(&level));
        let alive: Vec<_> = alive.map(|&(index, life)| (index, life.birth)).collect();
        assert_eq!(found, alive, "level {level}");
        assert!(visited <= height, "{visited} nodes for {} items", lifetimes.len());
        assert!(visited > 0 || found.is_empty());
    }
}

#[test]
fn small_trees_at_every_level() {
    for mut rng in generators(1000) {
        let (count, top) = (rng.random_range(0..40), rng.random_range(1..50));
        let random = |_| {
            let birth = rng.random_range(0..top);
            lifetime(birth, rng.random_range(birth + 1..=top))
        };
        check(&(0..count).map(random).collect::<Vec<_>>(), 0..=top + 1);
    }
}

#[test]
fn large_trees_stay_shallow_in_any_shape() {
    let shapes: [fn(u32) -> Lifetime; 5] = [
        |i| lifetime(2 * i, 2 * i + 1),
        |i| lifetime(i, 40_000 - i),
        |i| lifetime(i, i + 100),
        |i| lifetime(5, 6 + i),
        |i| lifetime(i * i % 19_997, 19_997 + i % 3),
    ];
    for shape in shapes {
        for count in [4095, 4096, 20_000] {
            check(&(0..count).map(shape).collect::<Vec<_>>(), (0..41_000).step_by(1023));
        }
    }
}

#[test]
fn levels_may_use_every_bit() {
    let top = u32::MAX;
    let lifetimes = [lifetime(0, top), lifetime(top - 1, top), lifetime(1 << 31, top - 1)];
    check(&lifetimes, [0, (1 << 31) - 1, 1 << 31, top - 2, top - 1, top]);
}

/// Section 5.3 stores curves under ranges of d. Unlike there, each end may be open or closed.
#[test]
fn open_and_closed_ends() {
    let critical = [12, 13, 14];
    let [at, above] = [Level::at, Level::above].map(|level| move |rank| level(Rank(rank)));
    let items = [
        ("d < 12", Level::BOTTOM, at(0)),
        ("12 ≤ d ≤ 13", at(0), above(1)),
        ("12 < d < 13", above(0), at(1)),
        ("d = 13", at(1), above(1)),
        ("13 ≤ d < 14", at(1), at(2)),
        ("13 < d ≤ 14", above(1), above(2)),
    ];
    let lifetimes = items.map(|(_, birth, death)| Lifetime { birth, death });
    let tree = IntervalTree::new(&lifetimes, |index| items[index].0);
    let line = |level: Level| {
        let mut found = Vec::new();
        tree.stab(level, |_, name| found.push(name));
        found.sort();
        let below = level.rank().map_or(11, |Rank(rank)| critical[rank as usize]);
        format!("{below}.{} finds {found:?}\n", if level.is_critical() { 0 } else { 5 })
    };
    let listing: String = (0..7).map(Level).map(line).collect();
    insta::assert_snapshot!(listing);
}
