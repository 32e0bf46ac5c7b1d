//! Inks, and the colour of a heading.

use std::fmt;

/// An opaque sRGB colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub(super) [u8; 3]);

impl Colour {
    /// The page, and free space.
    pub const PAPER: Self = Self::hex(0xffffff);
    /// Walls and text.
    pub const INK: Self = Self::hex(0x1f2430);
    /// Lesser text and lines.
    pub const MUTED: Self = Self::hex(0x626a7a);
    /// Whatever is not free space.
    pub const SOLID: Self = Self::hex(0xdfe2e8);
    /// The first of several things.
    pub const BLUE: Self = Self::hex(0x1f6fc4);
    /// The second.
    pub const ORANGE: Self = Self::hex(0xe0661a);
    /// The third.
    pub const GREEN: Self = Self::hex(0x11936a);
    /// A mark that must stand out.
    pub const YELLOW: Self = Self::hex(0xffd43b);

    const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self([red, green, blue])
    }

    /// The colour of a heading in radians: once round the hues of Oklab, in which equal turns look
    /// equally large. Yellow is made lighter and blue darker, as they must be to stay vivid.
    pub fn of_heading(heading: f64) -> Self {
        let hue = heading + 20_f64.to_radians();
        let lightness = 0.67 + 0.11 * (hue - 105_f64.to_radians()).cos();
        let chroma = 0.16 + 0.035 * (hue - 350_f64.to_radians()).cos();
        Self::from_oklab(lightness, chroma * hue.cos(), chroma * hue.sin())
    }

    /// The colour that lies `share` of the way to `other`.
    #[must_use]
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self(std::array::from_fn(|channel| {
            let [from, to] = [self, other].map(|colour| f64::from(colour.0[channel]));
            (from + share * (to - from)).round() as u8
        }))
    }

    /// A tint: `share` of the way to white.
    #[must_use]
    pub fn paler(self, share: f64) -> Self {
        self.towards(Self::PAPER, share)
    }

    fn from_oklab(lightness: f64, a: f64, b: f64) -> Self {
        let cones = [[0.39634, 0.21580], [-0.10556, -0.06385], [-0.08948, -1.29149]]
            .map(|[by_a, by_b]| (lightness + by_a * a + by_b * b).powi(3));
        let primaries = [
            [4.07674, -3.30771, 0.23097],
            [-1.26844, 2.60976, -0.34132],
            [-0.00420, -0.70342, 1.70761],
        ];
        Self(primaries.map(|weights: [f64; 3]| {
            let light: f64 = weights.iter().zip(cones).map(|(weight, cone)| weight * cone).sum();
            let encoded = if light < 0.0031308 {
                12.92 * light
            } else {
                1.055 * light.powf(1.0 / 2.4) - 0.055
            };
            (encoded * 255.0).round() as u8
        }))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}
