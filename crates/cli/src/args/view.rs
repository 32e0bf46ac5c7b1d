//! The arguments of `view`.

use std::path::PathBuf;

use clap::Args;

use super::groups::MapOptions;

#[derive(Debug, Args)]
pub(crate) struct ViewArgs {
    /// The map to start with, in any format; - for standard input [default: a choice of samples]
    pub(crate) map: Option<PathBuf>,
    /// Listen on this port of 127.0.0.1 [default: a free one]
    #[arg(long, value_name = "P", default_value_t = 0, hide_default_value = true)]
    pub(crate) port: u16,
    /// Only print the address, and open no browser
    #[arg(long)]
    pub(crate) no_open: bool,
    #[command(flatten)]
    pub(crate) options: MapOptions,
}

impl MapOptions {
    /// The options that the page can change, by their names in its address.
    pub(crate) fn settings(&self) -> impl Iterator<Item = (&'static str, String)> {
        let numbers = [
            ("simplify", &self.simplify),
            ("resolution", &self.resolution),
            ("min-area", &self.min_area),
            ("wall-thickness", &self.wall_thickness),
        ];
        let numbers = numbers.map(|(name, value)| (name, value.as_ref().map(ToString::to_string)));
        let others = [
            ("repair", self.repair.then(|| "1".into())),
            ("layers", self.layers.as_ref().map(|names| names.join(","))),
            ("unit", self.unit.map(|unit| unit.to_string())),
        ];
        numbers.into_iter().chain(others).filter_map(|(name, value)| Some((name, value?)))
    }
}
