//! Random numbers that depend on a key alone, so that any thread can make any draw, and again.

use std::sync::LazyLock;

use fewray_plane::internal::split_mix;

/// 64 random bits, which are also the key to more.
#[derive(Clone, Copy)]
pub(super) struct Random(pub u64);

/// Evenly spaced quantiles of the logistic distribution, with variance 1.
static BELL: LazyLock<[f32; 1024]> = LazyLock::new(|| {
    std::array::from_fn(|rank| {
        let share = (rank as f32 + 0.5) / 1024.0;
        (share / (1.0 - share)).ln() * 0.5513
    })
});

impl Random {
    /// The bits under a number.
    #[inline]
    pub(super) fn at(self, number: usize) -> Self {
        Self(split_mix(self.0, number as u64))
    }

    /// Two numbers that are uniform from 0 to 1.
    #[inline]
    pub(super) fn uniform(self) -> [f32; 2] {
        [48, 32].map(|shift| (f32::from((self.0 >> shift) as u16) + 0.5) / 65536.0)
    }

    /// Three numbers of mean 0 and variance 1, independent of the uniform ones. Their bell has
    /// longer tails than the normal one, as real errors do.
    #[inline]
    pub(super) fn bell(self) -> [f32; 3] {
        let quantiles = &*BELL;
        [0, 10, 20].map(|shift| quantiles[(self.0 >> shift) as usize % 1024])
    }

    /// Picks `count` items in proportion to their shares, by systematic sampling. Gives the indices
    /// in order, and the share that each pick stands for.
    pub(super) fn pick(self, shares: &[f32], count: usize) -> (Vec<u32>, f64) {
        let gap = shares.iter().map(|&share| f64::from(share)).sum::<f64>() / count as f64;
        let mut picks = Vec::with_capacity(count + 1);
        let (mut next, mut sum) = (gap * f64::from(self.uniform()[0]), 0.0);
        for (index, &share) in (0..).zip(shares) {
            sum += f64::from(share);
            while next < sum {
                picks.push(index);
                next += gap;
            }
        }
        (picks, gap)
    }
}
