//! The decomposition against brute force, and its invariants.

mod brute_force;
mod cells;
mod fans;
mod invariants;
mod openings;
mod snapshots;
mod support;
