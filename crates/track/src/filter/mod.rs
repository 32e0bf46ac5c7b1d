//! A particle filter that keeps its rivals alive, and draws new ones from the readings.

mod beam;
pub(crate) mod belief;
mod children;
mod cloud;
mod glance;
mod likelihood;
mod particle;
mod places;
mod poses;
mod prior;
mod random;
mod seeds;
mod sift;
mod tie;
