//! A centred interval tree in flat arrays.

use std::ops::Range;

use fewray_cancel::internal::checkpoint;

use crate::level::{Level, Lifetime};
use crate::sort::{Keyed, sort_keyed};

/// Items stored under their lifetimes. It is built in O(m log m) time and O(m) space, and finds the
/// k items alive at a level in O(log m + k).
///
/// The centres are a least set of levels that meets every lifetime. Numbered from 1, they form an
/// implicit balanced search tree in which a node's height is its number of trailing zero bits. An
/// item belongs to the highest node whose centre it contains.
#[derive(Clone, Debug)]
pub struct IntervalTree<T> {
    nodes: Vec<Node>,
    /// Node by node, the items by increasing birth.
    by_birth: Vec<(Level, T)>,
    /// Node by node, positions in `by_birth` by decreasing death.
    by_death: Vec<(Level, u32)>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    centre: Level,
    /// Where this node's items end in both lists, and the next node's begin.
    end: u32,
}

impl<T: Copy> IntervalTree<T> {
    /// Stores `item(i)` under `lifetimes[i]`. No lifetime may be empty.
    pub fn new(lifetimes: &[Lifetime], item: impl Fn(usize) -> T) -> Self {
        Self::with_deaths(lifetimes, sorted_deaths(lifetimes), item)
    }

    /// The same, for a caller that has the [`sorted_deaths`]. If they are given away, they are
    /// freed before the items are copied.
    pub fn with_deaths(
        lifetimes: &[Lifetime],
        deaths: impl AsRef<[Keyed]>,
        item: impl Fn(usize) -> T,
    ) -> Self {
        debug_assert!(!lifetimes.iter().any(|lifetime| lifetime.is_empty()));
        // Checkpoints stay between the passes: within them they slow the build.
        let births = sort_keyed(lifetimes.iter().map(|lifetime| lifetime.birth.0));
        let (mut nodes, mut places) = assign_nodes(lifetimes, &births, deaths.as_ref());

        // Filled backwards, which winds each cursor back to its node's beginning.
        let mut cursors: Vec<u32> = nodes.iter().map(|node| node.end).collect();
        let mut by_death = vec![(Level::BOTTOM, 0); lifetimes.len()];
        checkpoint();
        for death in deaths.as_ref() {
            let cursor = &mut cursors[places[death.position()] as usize];
            *cursor -= 1;
            by_death[*cursor as usize] = (Level(death.key()), death.position() as u32);
        }
        drop(deaths);
        checkpoint();
        let filler = |first: &Lifetime| vec![(first.birth, item(0)); lifetimes.len()];
        let mut by_birth = lifetimes.first().map_or(Vec::new(), filler);
        checkpoint();
        for birth in births {
            let place = &mut places[birth.position()];
            let cursor = &mut cursors[*place as usize];
            by_birth[*cursor as usize] = (Level(birth.key()), item(birth.position()));
            *place = *cursor;
            *cursor += 1;
        }
        checkpoint();
        by_death.iter_mut().for_each(|(_, item)| *item = places[*item as usize]);
        nodes.shrink_to_fit();
        Self { nodes, by_birth, by_death }
    }

    /// Every item with its lifetime.
    pub fn items(&self) -> impl Iterator<Item = (Lifetime, T)> {
        self.by_death.iter().map(|&(death, position)| {
            let (birth, item) = self.by_birth[position as usize];
            (Lifetime { birth, death }, item)
        })
    }

    /// Calls `report` with the birth of each item alive at `level`, and the item. Returns the
    /// number of nodes visited.
    pub fn stab(&self, level: Level, mut report: impl FnMut(Level, T)) -> usize {
        let mut step = self.nodes.len().next_power_of_two() / 2;
        let (mut index, mut visited) = (step, 0);
        while step > 0 {
            step /= 2;
            let Some(node) = self.nodes.get(index) else {
                index -= step;
                continue;
            };
            visited += 1;
            if level < node.centre {
                let items = self.by_birth[self.items_of(index)].iter();
                items
                    .take_while(|item| item.0 <= level)
                    .for_each(|&(birth, item)| report(birth, item));
                index -= step;
            } else {
                let items = self.by_death[self.items_of(index)].iter();
                for &(_, position) in items.take_while(|item| item.0 > level) {
                    let (birth, item) = self.by_birth[position as usize];
                    report(birth, item);
                }
                index += step;
            }
        }
        visited
    }

    fn items_of(&self, node: usize) -> Range<usize> {
        self.nodes[node - 1].end as usize..self.nodes[node].end as usize
    }
}

/// The positions of the lifetimes, by increasing death.
pub fn sorted_deaths(lifetimes: &[Lifetime]) -> Vec<Keyed> {
    sort_keyed(lifetimes.iter().map(|lifetime| lifetime.death.0))
}

/// The nodes, and the node of each item. Node 0 only marks where the first node's items begin.
fn assign_nodes(
    lifetimes: &[Lifetime],
    births: &[Keyed],
    deaths: &[Keyed],
) -> (Vec<Node>, Vec<u32>) {
    let mut nodes = vec![Node { centre: Level::BOTTOM, end: 0 }];
    let mut places = vec![0; lifetimes.len()];
    let mut uncovered_from = Level::BOTTOM;
    checkpoint();
    for together in deaths.chunk_by(|a, b| a.key() == b.key()) {
        // The first lifetime to end without a centre gets one, as late as can be.
        if together.iter().any(|death| lifetimes[death.position()].birth >= uncovered_from) {
            uncovered_from = Level(together[0].key());
            nodes.push(Node { centre: Level(uncovered_from.0 - 1), end: 0 });
        }
        together.iter().for_each(|death| places[death.position()] = nodes.len() as u32 - 1);
    }
    let mut first = 1;
    checkpoint();
    for birth in births {
        while nodes[first].centre.0 < birth.key() {
            first += 1;
        }
        let place = &mut places[birth.position()];
        *place = highest_node(first as u32, *place);
        nodes[*place as usize].end += 1;
    }
    let mut total = 0;
    for node in &mut nodes {
        total += node.end;
        node.end = total;
    }
    (nodes, places)
}

/// The number with the most trailing zeros in `first..=last`, for `first ≥ 1`.
fn highest_node(first: u32, last: u32) -> u32 {
    let height = ((first - 1) ^ last).ilog2();
    last >> height << height
}
