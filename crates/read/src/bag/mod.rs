//! ROS bags, without ROS.
//!
//! `mcap`, `ros1` and `sqlite` take the messages out of their containers, and `recording` keeps
//! those that matter. `robot` and `sensors` find which topics and frames to use, `schedule`
//! groups their messages, and `playback` makes steps of them.

mod bytes;
mod files;
mod frames;
mod mcap;
mod messages;
pub(crate) mod playback;
mod recording;
mod rigid;
mod robot;
mod ros1;
mod schedule;
mod sensors;
mod sqlite;
mod unpack;
