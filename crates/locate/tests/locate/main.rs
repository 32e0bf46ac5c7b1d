//! The search, tested against a ray caster that shares no code with it.

mod advice;
mod answers;
mod calibration;
mod guarantee;
mod intel;
mod real_maps;
mod sensors;
mod trial;
mod world;
