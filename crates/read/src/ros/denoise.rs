//! Takes the noise of JPEG out of a map.
//!
//! A map has few greys, and that of unknown cells is one step from being free, so the ripples that
//! JPEG leaves beside every edge would become thousands of specks. Dark pixels are left as they are.

use super::rule::UNKNOWN_GREY;

/// Ripples in the floor seldom reach below this.
const LEAST_LIGHT: u8 = 160;
/// Midway between unknown grey and the floor.
const LEAST_FLOOR: u8 = 230;
/// What is left of a ripple has fewer pixels than this.
const LEAST_PATCH: usize = 12;

/// Makes each light pixel the grey of the floor or of unknown cells.
pub(super) fn denoise(greys: &mut [u8], width: usize) {
    let smooth: Vec<u8> = (0..greys.len()).map(|at| light_mean(greys, width, at)).collect();
    // Walls that fade into the floor pass through unknown grey too, but do not stay on it.
    let is_unknown = |grey: &u8| grey.abs_diff(UNKNOWN_GREY) <= 4;
    let flat = smooth
        .chunk_by(|a, b| is_unknown(a) == is_unknown(b))
        .filter(|run| run.len() >= 8 && is_unknown(&run[0]));
    let has_unknown = 100 * flat.map(<[u8]>::len).sum::<usize>() >= greys.len();
    let least_floor = if has_unknown { LEAST_FLOOR } else { UNKNOWN_GREY + 1 };
    for (grey, mean) in greys.iter_mut().zip(smooth).filter(|(grey, _)| **grey >= LEAST_LIGHT) {
        *grey = if mean >= least_floor { u8::MAX } else { UNKNOWN_GREY };
    }
    fill_patches(greys, width, [u8::MAX, UNKNOWN_GREY]);
    fill_patches(greys, width, [UNKNOWN_GREY, u8::MAX]);
}

/// The mean of the light pixels among the nine round `at`, with the nearer counting more.
fn light_mean(greys: &[u8], width: usize, at: usize) -> u8 {
    let (x, y, height) = (at % width, at / width, greys.len() / width);
    let (mut sum, mut weights) = (0, 0);
    for row in y.saturating_sub(1)..height.min(y + 2) {
        for column in x.saturating_sub(1)..width.min(x + 2) {
            let grey = greys[row * width + column];
            let weight =
                u32::from(grey >= LEAST_LIGHT) << (u8::from(row == y) + u8::from(column == x));
            (sum, weights) = (sum + weight * u32::from(grey), weights + weight);
        }
    }
    (sum / weights.max(1)) as u8
}

/// Gives each small patch of `from` that touches `to` that grey.
fn fill_patches(greys: &mut [u8], width: usize, [from, to]: [u8; 2]) {
    let mut patch = Vec::with_capacity(LEAST_PATCH + 4);
    let mut is_large = vec![false; greys.len()];
    for start in 0..greys.len() {
        if greys[start] != from || is_large[start] {
            continue;
        }
        patch.clear();
        patch.push(start);
        let (mut done, mut touches, mut large) = (0, false, false);
        while !large && let Some(&at) = patch.get(done) {
            let x = at % width;
            let sides = [
                at.checked_sub(width),
                (x > 0).then(|| at - 1),
                (x + 1 < width).then_some(at + 1),
                Some(at + width),
            ];
            for side in sides.into_iter().flatten().filter(|&side| side < greys.len()) {
                touches |= greys[side] == to;
                large |= is_large[side];
                if greys[side] == from && !patch.contains(&side) {
                    patch.push(side);
                }
            }
            (done, large) = (done + 1, large || patch.len() >= LEAST_PATCH);
        }
        for &at in &patch {
            is_large[at] = large;
            greys[at] = if !large && touches { to } else { from };
        }
    }
}
