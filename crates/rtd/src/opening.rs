//! Search keys for the cells' least and greatest openings.

use fewray_intervals::internal::{Level, Lifetime};
use rayon::prelude::*;

use crate::chord::Chord;
use crate::decomposition::Tables;
use crate::record::CellId;

/// A key that never decreases as `square` grows, and tells about seven digits apart.
#[inline]
pub fn coarse_key(square: f64) -> Level {
    Level((square.max(0.0) as f32).to_bits() & (u32::MAX >> 1))
}

/// For each stored cell, a range that holds the [`coarse_key`] of every squared opening it has.
/// They are computed on first use, in O(E).
pub fn opening_keys(tables: &Tables) -> &[Lifetime] {
    tables.opening_keys.get_or_init(|| {
        let positions = (0..tables.stored_count()).into_par_iter().with_min_len(1024);
        positions.map(|position| keys_of(tables, CellId::upright(position))).collect()
    })
}

fn keys_of(tables: &Tables, cell: CellId) -> Lifetime {
    let boundary = tables.boundary();
    let slice = tables.slice(&tables.cell(cell));
    let headings = slice.spans(tables);
    let least = match slice.low.distant_edges(boundary) {
        [None, None] => 0.0,
        _ => slice.low.least_within(boundary, headings).estimate(boundary).lower(),
    };
    // A convex function is greatest at an end.
    let first = Chord::At(slice.high, headings[0]).estimate(boundary).upper();
    let last = Chord::At(slice.high, headings[1]).estimate(boundary).upper();
    Lifetime { birth: coarse_key(least), death: Level(coarse_key(first.max(last)).0 + 1) }
}
