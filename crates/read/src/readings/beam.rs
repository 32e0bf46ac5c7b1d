//! What a file says of one beam.

/// A beam before the rest of its file has shown what the numbers mean. Angles are in radians, and
/// lengths whose unit was stated are in metres.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Beam {
    pub(crate) bearing: f64,
    /// Any value, as in REP 117.
    pub(crate) range: f64,
    pub(crate) sensor: [f64; 2],
    /// NaN if there is none, and so for the cone.
    pub(crate) error: f64,
    pub(crate) cone: f64,
    /// The least and the greatest range that the sensor can read.
    pub(crate) limits: [f64; 2],
}

impl Beam {
    pub(crate) fn new(bearing: f64, range: f64) -> Self {
        let (error, cone) = (f64::NAN, f64::NAN);
        Self { bearing, range, sensor: [0.0; 2], error, cone, limits: [0.0, f64::INFINITY] }
    }

    /// Whether the range is positive, finite and within the limits.
    pub(crate) fn is_in_range(&self) -> bool {
        // A message holds float32, however many digits were printed.
        let [least, most] = self.limits.map(|limit| limit as f32);
        self.range > 0.0 && self.range.is_finite() && (least..=most).contains(&(self.range as f32))
    }

    /// Whether the range is this much beyond the sensor's greatest, to the digits of a float32.
    pub(crate) fn is_past_limit_by(&self, excess: f64) -> bool {
        self.range.is_finite() && self.range as f32 == (self.limits[1] + excess) as f32
    }
}

/// Also takes YAML's `.inf` and `.nan`, and the typographic minus sign.
pub(crate) fn parse_float(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| {
        let text = text.to_lowercase().replace('−', "-").replace('∞', "inf");
        text.replace(".inf", "inf").replace(".nan", "nan").parse().ok()
    })
}
