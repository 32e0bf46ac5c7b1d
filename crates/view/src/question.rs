//! A request about a map, and the forms in which it can be answered.

use std::sync::Arc;

use fewray::io::{Export, ExportFormat, Json, printable};
use fewray::{Locator, Rational};

use crate::files::Files;
use crate::lanes::Work;
use crate::maps::OpenMap;
use crate::params::Params;
use crate::refusal::{Outcome, Refusal, unwritten};
use crate::reply::{DOWNLOAD, Draft, JSON, Reply};

pub(crate) struct Question<'a> {
    pub(crate) params: &'a Params,
    pub(crate) files: &'a Files,
    pub(crate) map: &'a OpenMap,
    pub(crate) work: &'a Work,
    /// The map's, but reporting to this work and stopped with it.
    pub(crate) locator: Locator,
}

impl<'a> Question<'a> {
    pub(crate) fn new(
        params: &'a Params,
        files: &'a Files,
        map: &'a OpenMap,
        work: &'a Arc<Work>,
    ) -> Self {
        let (observer, locator) = (Arc::clone(work), map.locator.clone());
        let locator = locator.with_cancellation(work.cancellation.clone());
        let locator = locator.with_progress(move |progress| observer.follow(progress));
        Self { params, files, map, work, locator }
    }

    pub(crate) fn draft(&self) -> Draft<'_> {
        Draft::new(self.work, self.locator.memory_left())
    }

    /// The file in the `format` that is asked for, the sketch of a `window`, or else the JSON.
    pub(crate) fn send(&self, export: Export) -> Outcome<Reply> {
        self.send_with(export, |json| json)
    }

    /// The same, with more members if it is the JSON.
    pub(crate) fn send_with<'e>(
        &self,
        export: Export<'e>,
        add: impl FnOnce(Json<'e>) -> Json<'e>,
    ) -> Outcome<Reply> {
        self.work.check()?;
        self.work.report("drawing", None);
        let memory_left = self.locator.memory_left();
        let export = export.with_max_memory(memory_left).with_title(&self.map.name);
        let export = export.with_exact(self.params.has("exact"));
        let export = self.map.loaded.crs().into_iter().fold(export, Export::with_crs);
        let export =
            self.params.number("tolerance")?.into_iter().fold(export, Export::with_tolerance);
        let mut draft = Draft::new(self.work, memory_left);
        if let Some(extension) = self.params.text("format") {
            let unknown = || Refusal::plain(format!("there is no format {}", printable(extension)));
            let format = ExportFormat::from_path(format!("file.{extension}"));
            export.write(format.ok_or_else(|| unknown().at("format"))?, &mut draft)?;
            return Ok(draft.finish(DOWNLOAD));
        }
        if self.params.has("window") {
            let [x0, y0, x1, y1] = self.params.numbers("window")?.each_ref().map(Rational::to_f64);
            export.write_sketch([[x0, y0], [x1, y1]], &mut draft)?;
        } else {
            add(export.json()?).write(&mut draft).map_err(unwritten)?;
        }
        Ok(draft.finish(JSON))
    }
}
