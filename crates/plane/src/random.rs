//! Random bits that depend on a key alone.

/// The output with this number, from 0, of Steele, Lea and Flood's SplitMix64 when `key` is its
/// seed. It is written out so that no upgrade can change what a seed gives.
#[inline]
pub const fn split_mix(key: u64, number: u64) -> u64 {
    let bits = key.wrapping_add(number.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
