//! The four kinds of message that are read, in the encodings of ROS 1 and ROS 2.

use super::bytes::Bytes;
use super::rigid::Rigid;
use crate::error::ReadError;
use crate::readings::sweep::Sweep;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    LaserScan,
    Range,
    Odometry,
    Transforms,
}

impl Kind {
    pub(super) fn of_type(name: &str) -> Option<Self> {
        Some(match &*name.replace("/msg/", "/") {
            "sensor_msgs/LaserScan" => Self::LaserScan,
            "sensor_msgs/Range" => Self::Range,
            "nav_msgs/Odometry" => Self::Odometry,
            "tf2_msgs/TFMessage" | "tf/tfMessage" => Self::Transforms,
            _ => return None,
        })
    }
}

/// When a message was made and when it was recorded, in nanoseconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stamps {
    pub(super) header: i64,
    pub(super) logged: i64,
}

/// Beams at even angles in a sensor's frame. A `Range` is one, with a cone.
pub(super) struct Ranging {
    pub(super) stamps: Stamps,
    pub(super) frame: String,
    /// The first, the last, and the step between two.
    angles: [f32; 3],
    limits: [f32; 2],
    pub(super) cone: Option<f32>,
    pub(super) ranges: Vec<f32>,
}

impl Ranging {
    pub(super) fn sweep(&self) -> Sweep {
        let ([first, last, step], [least, most]) =
            (self.angles.map(f64::from), self.limits.map(f64::from));
        // A driver that knows no limits leaves them at 0.
        let has_limits = most > 0.0;
        Sweep {
            angle_min: first,
            angle_max: Some(last),
            angle_increment: step,
            range_min: has_limits.then_some(least),
            range_max: has_limits.then_some(most),
            ranges: self.ranges.iter().copied().map(f64::from).collect(),
            ..Sweep::default()
        }
    }
}

/// The pose of one frame in another.
pub(super) struct Placement {
    pub(super) stamps: Stamps,
    pub(super) parent: String,
    pub(super) child: String,
    /// `None` if its numbers are no pose.
    pub(super) pose: Option<Rigid>,
}

pub(super) enum Message {
    Ranging(Ranging),
    Placements(Vec<Placement>),
}

pub(super) fn decode(
    kind: Kind,
    is_ros1: bool,
    logged: i64,
    data: &[u8],
) -> Result<Message, ReadError> {
    let bytes = &mut if is_ros1 { Bytes::packed(data) } else { Bytes::cdr(data)? };
    let header = |bytes: &mut Bytes| -> Result<_, ReadError> {
        if is_ros1 {
            let _sequence = bytes.u32()?;
        }
        // Some drivers leave the stamp at zero.
        let header = Some(nanoseconds(bytes)?).filter(|&stamp| stamp != 0).unwrap_or(logged);
        Ok((Stamps { header, logged }, frame(bytes)?))
    };
    // An `Odometry` begins as a `TransformStamped` does.
    let placement = |bytes: &mut Bytes| {
        let ((stamps, parent), child) = (header(bytes)?, frame(bytes)?);
        let shift = [bytes.f64()?, bytes.f64()?, bytes.f64()?];
        let turn = [bytes.f64()?, bytes.f64()?, bytes.f64()?, bytes.f64()?];
        Ok(Placement { stamps, parent, child, pose: Rigid::new(shift, turn) })
    };
    Ok(match kind {
        Kind::Odometry => Message::Placements(vec![placement(bytes)?]),
        Kind::Transforms => Message::Placements(bytes.list(placement)?),
        Kind::LaserScan => {
            let (stamps, frame) = header(bytes)?;
            let angles = [bytes.f32()?, bytes.f32()?, bytes.f32()?];
            let (_time_step, _scan_time) = (bytes.f32()?, bytes.f32()?);
            let (limits, ranges) = ([bytes.f32()?, bytes.f32()?], bytes.list(Bytes::f32)?);
            Message::Ranging(Ranging { stamps, frame, angles, limits, cone: None, ranges })
        }
        Kind::Range => {
            let (stamps, frame) = header(bytes)?;
            let (_radiation, cone) = (bytes.u8()?, Some(bytes.f32()?));
            let (limits, ranges) = ([bytes.f32()?, bytes.f32()?], vec![bytes.f32()?]);
            Message::Ranging(Ranging { stamps, frame, angles: [0.0; 3], limits, cone, ranges })
        }
    })
}

pub(super) fn nanoseconds(bytes: &mut Bytes) -> Result<i64, ReadError> {
    Ok(i64::from(bytes.u32()?) * 1_000_000_000 + i64::from(bytes.u32()?))
}

/// A stamp in seconds, as near as `f64` has it.
pub(super) fn seconds(nanoseconds: i64) -> f64 {
    (nanoseconds / 1_000_000_000) as f64 + (nanoseconds % 1_000_000_000) as f64 / 1e9
}

fn frame(bytes: &mut Bytes) -> Result<String, ReadError> {
    Ok(bare(&bytes.string()?).to_owned())
}

/// ROS 1 writes a topic or a frame with or without a slash in front.
pub(super) fn bare(name: &str) -> &str {
    name.trim_start_matches('/')
}
