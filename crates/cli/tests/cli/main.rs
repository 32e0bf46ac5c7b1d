//! The `fewray` binary, run as its users run it.

mod batch;
mod cases;
mod commands;
mod critical;
mod drawings;
mod exact;
mod files;
mod limits;
mod probability;
mod readings;
mod readme;
mod refusals;
#[cfg(feature = "reproduce")]
mod reproduce;
mod sight;
mod support;
#[cfg(target_os = "linux")]
mod targets;
mod track;
#[cfg(feature = "view")]
mod view;
