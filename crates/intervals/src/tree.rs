//! A centred interval tree in flat arrays.

use std::ops::Range;

use crate::level::{Level, Lifetime};
use crate::sort::sort_keyed;

/// Items stored under their lifetimes. It is built in O(m log m) time and O(m) space, and finds the
/// k items alive at a level in O(log m + k).
///
/// The centres are the distinct births. Numbered from 1, they form an implicit balanced search tree
/// in which a node's height is its number of trailing zero bits. An item belongs to the highest
/// node whose centre it contains.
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
        debug_assert!(!lifetimes.iter().any(|lifetime| lifetime.is_empty()));
        let births = sort_keyed(lifetimes.iter().map(|lifetime| lifetime.birth.0));
        let deaths = sort_keyed(lifetimes.iter().map(|lifetime| lifetime.death.0));

        // `places` holds for each item first the lowest node it contains, then the highest, and at
        // last its position in `by_birth`. Node 0 only marks where the first node's items begin.
        let mut places = vec![0u32; lifetimes.len()];
        let mut nodes = vec![Node { centre: Level::BOTTOM, end: 0 }];
        for same in births.chunk_by(|a, b| a.key() == b.key()) {
            same.iter().for_each(|birth| places[birth.position()] = nodes.len() as u32);
            nodes.push(Node { centre: Level(same[0].key()), end: 0 });
        }
        nodes.shrink_to_fit();
        let mut last = 0;
        for death in &deaths {
            while nodes.get(last + 1).is_some_and(|node| node.centre.0 < death.key()) {
                last += 1;
            }
            let place = &mut places[death.position()];
            *place = highest_node(*place, last as u32);
            nodes[*place as usize].end += 1;
        }

        let mut total = 0;
        for node in &mut nodes {
            (node.end, total) = (total, total + node.end);
        }
        let mut by_death = vec![(Level::BOTTOM, 0); lifetimes.len()];
        for death in deaths.into_iter().rev() {
            let node = &mut nodes[places[death.position()] as usize];
            by_death[node.end as usize] = (Level(death.key()), death.position() as u32);
            node.end += 1;
        }
        // Filled backwards, which winds each node's `end` back to its beginning.
        let mut by_birth = lifetimes
            .first()
            .map_or(Vec::new(), |first| vec![(first.birth, item(0)); lifetimes.len()]);
        for birth in births.into_iter().rev() {
            let place = &mut places[birth.position()];
            let node = &mut nodes[*place as usize];
            node.end -= 1;
            by_birth[node.end as usize] = (Level(birth.key()), item(birth.position()));
            *place = node.end;
        }
        for index in 0..nodes.len() {
            nodes[index].end = nodes.get(index + 1).map_or(total, |next| next.end);
        }
        by_death.iter_mut().for_each(|(_, item)| *item = places[*item as usize]);
        Self { nodes, by_birth, by_death }
    }

    /// The number of items.
    pub fn item_count(&self) -> usize {
        self.by_birth.len()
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

/// The number with the most trailing zeros in `first..=last`, for `first ≥ 1`.
fn highest_node(first: u32, last: u32) -> u32 {
    let height = ((first - 1) ^ last).ilog2();
    last >> height << height
}
