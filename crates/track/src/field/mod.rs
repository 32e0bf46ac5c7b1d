//! The map as the filter sees it: small square cells, each with its distance to the nearest wall.

pub(crate) mod cell_set;
pub(crate) mod frame;
pub(crate) mod march;
pub(crate) mod of_grid;
pub(crate) mod of_map;
pub(crate) mod raster;
pub(crate) mod table;
