//! The one way by which any result becomes any file.

use fewray::Cancellation;
use fewray::io::{Export, ExportFormat, Warning, write_map_geojson_with_crs, write_map_wkt};
use pyo3::prelude::*;

use crate::arrays::Draft;
use crate::content::{Content, lacks};
use crate::failure::{Outcome, refused};
use crate::keywords::{Keywords, Set};
use crate::site::Site;

pub(crate) struct Output {
    extension: String,
    tolerance: Option<f64>,
    title: Option<String>,
    exact: bool,
    counts_only: bool,
    /// How many to write in place of the answer.
    samples: Option<usize>,
    seed: u64,
}

impl Output {
    pub(crate) fn new(extension: String, keywords: &Keywords<'_, '_>) -> PyResult<Self> {
        Ok(Self {
            extension,
            tolerance: keywords.get("tolerance")?,
            title: keywords.get("title")?,
            exact: keywords.get("exact")?.unwrap_or(false),
            counts_only: keywords.get("counts")?.unwrap_or(false),
            samples: keywords.get("samples")?,
            seed: keywords.get("seed")?.unwrap_or(0),
        })
    }

    pub(crate) fn write(
        self,
        site: &Site,
        content: &Content,
        cancellation: Cancellation,
    ) -> Outcome<(Vec<u8>, Vec<Warning>)> {
        let locator = site.locator.clone().with_cancellation(cancellation.clone());
        let (mut draft, map) = (Draft { content: Vec::new(), cancellation }, locator.map());
        let (crs, mut warnings) = (site.settings.crs.as_deref(), Vec::new());
        match (content, ExportFormat::from_path(format!("_.{}", self.extension))) {
            (Content::Map, Some(ExportFormat::Wkt)) => warnings = write_map_wkt(map, &mut draft)?,
            (Content::Map, Some(ExportFormat::GeoJson)) => {
                warnings = write_map_geojson_with_crs(map, crs, &mut draft)?;
            }
            (_, None) => return Err(lacks("such format")),
            (_, Some(format)) => {
                let write = |export: Export<'_>| {
                    let export = if self.counts_only { export.with_counts_only() } else { export };
                    export
                        .with_max_memory(locator.memory_left())
                        .with_exact(self.exact)
                        .set(crs, Export::with_crs)
                        .set(self.title.or(site.settings.name.clone()), Export::with_title)
                        .set(self.tolerance, Export::with_tolerance)
                        .write(format, &mut draft)
                        .map_err(refused)
                };
                match self.samples {
                    Some(count) => write(Export::samples(
                        map,
                        &content.posterior(&locator, count, self.seed)?,
                    ))?,
                    None => content.export(&locator, write)?,
                }
            }
        }
        Ok((draft.content, warnings))
    }
}
