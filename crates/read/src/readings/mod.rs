//! Range readings, from a table or from ROS `LaserScan` messages.
//!
//! Every source gives raw `Beam`s, a message by way of a `Sweep`. `Checks` sees them all and says
//! what they mean, and `Meaning` turns each into a reading. `Gathering` does this for a whole file,
//! and joins the beams that share a name.

pub(crate) mod bag_options;
pub(crate) mod beam;
mod capture;
mod ceiling;
pub(crate) mod checks;
pub(crate) mod columns;
mod echo_table;
pub(crate) mod gathering;
mod hit_points;
pub(crate) mod meaning;
mod message;
mod notes;
pub(crate) mod options;
mod part;
pub(crate) mod raw_step;
pub(crate) mod rig;
pub(crate) mod scans;
pub(crate) mod sheet;
mod sorter;
pub(crate) mod source;
pub(crate) mod step;
pub(crate) mod sweep;
pub(crate) mod units;
