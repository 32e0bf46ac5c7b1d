//! Exact kernel.
