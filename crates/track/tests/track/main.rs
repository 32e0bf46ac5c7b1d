//! The tracker on simulated drives with known truth, and on real ones.

mod calibration;
mod doubt;
mod interface;
mod log;
mod maps;
mod real;
mod robot;
mod score;
mod sensors;
mod support;
