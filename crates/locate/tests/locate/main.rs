//! The search, tested against a ray caster that shares no code with it.

mod answers;
mod guarantee;
mod intel;
mod real_maps;
mod world;
