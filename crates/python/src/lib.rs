//! `fewray._native`, on which the Python package in `python/fewray` is a typed layer.
//!
//! Exact numbers cross as text, and arrays as the bytes of their `f64`s or `i64`s. The package
//! checks shapes and types; this module calls the library, with the GIL released.

#![cfg(feature = "extension")]

mod arrays;
mod content;
mod failure;
mod keywords;
mod output;
mod plan;
mod queries;
mod readings;
mod site;
mod subject;
mod tracker;
mod values;
mod work;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::failure::InputWarning;
    #[pymodule_export]
    use crate::plan::Plan;
    #[pymodule_export]
    use crate::queries::{
        antipodal, changes, cross, decomposition, info, locate, measure, measure_all, prepare,
        profile, sees, shortest_path, sight, single, visibility_graph,
    };
    #[pymodule_export]
    use crate::readings::{Drive, read_scans};
    #[pymodule_export]
    use crate::subject::Subject;
    #[pymodule_export]
    use crate::tracker::Tracker;
    #[pymodule_export]
    use crate::work::after_fork;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| fewray_cli::run(arguments))
    }
}
