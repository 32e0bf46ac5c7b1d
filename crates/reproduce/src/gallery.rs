//! Collects the figures' files, and what the page says of each.

use std::io::Write;

use fewray::io::Export;
use fewray_export::internal::{Font, Scene, scene};

use crate::Files;
use crate::outcome::Outcome;
use crate::page::{self, Finding, Number, Panel, Section};
use crate::released;
use crate::sketch::WIDTH;
use crate::table::Table;

/// The height of the line that numbers a panel.
const HEADER: f64 = 24.0;

#[derive(Default)]
pub(crate) struct Gallery {
    /// Those that have not been handed over yet.
    pub(crate) files: Files,
    sections: Vec<Section>,
    /// The rows of `exponents.csv`.
    exponents: String,
}

impl Gallery {
    /// Begins a figure, with the point that it makes. All text is ours, and is written as HTML.
    pub(crate) fn begin(&mut self, number: Number, heading: &'static str, point: &'static str) {
        let (panels, findings, tables, links) = Default::default();
        self.sections.push(Section { number, heading, point, panels, findings, tables, links });
    }

    /// Adds the figure's next panel under its number, as SVG, PNG and PDF.
    pub(crate) fn add(&mut self, drawing: Scene) -> Outcome {
        let section = self.section();
        let (number, [width, height]) = (section.number, drawing.size());
        let mark = number.mark(section.panels.len());
        let stem = format!("{}-{mark}", number.id());
        section.panels.push(Panel { stem: stem.clone(), mark, is_wide: width > WIDTH });

        let mut panel = Scene::new([width, height + HEADER]);
        panel.text(&format!("{number} ({mark})"), [14.0, HEADER + 2.0], Font::new(19.0));
        panel.paste(drawing, [0.0, HEADER]);
        let [mut svg, mut png, mut pdf] = [const { Vec::new() }; 3];
        panel.write_svg(&mut svg)?;
        panel.write_png(&mut png)?;
        panel.write_pdf(&mut pdf)?;
        if let Some(old) = released::stem(number, mark) {
            self.files
                .extend([(format!("{old}.svg"), svg.clone()), (format!("{old}.png"), png.clone())]);
        }
        let files = [("svg", svg), ("png", png), ("pdf", pdf)];
        self.files.extend(files.map(|(extension, bytes)| (format!("{stem}.{extension}"), bytes)));
        Ok(())
    }

    /// Adds the picture that the other commands would draw.
    pub(crate) fn add_export(&mut self, export: &Export) -> Outcome {
        self.add(scene(export, WIDTH)?)
    }

    /// The mark of the panel that was added last, as in "(c)".
    pub(crate) fn last_panel(&mut self) -> String {
        self.section().panels.last().map_or_else(String::new, |panel| format!("({})", panel.mark))
    }

    /// Sets what was computed beside what the paper says, and whether that bears it out.
    pub(crate) fn compare(
        &mut self,
        claim: impl Into<String>,
        result: impl Into<String>,
        agrees: bool,
    ) {
        let finding = Finding { claim: claim.into(), result: result.into(), agrees: Some(agrees) };
        self.section().findings.push(finding);
    }

    /// The same without a verdict: for times, and where the paper leaves something open.
    pub(crate) fn remark(&mut self, claim: impl Into<String>, result: impl Into<String>) {
        self.section().findings.push(Finding {
            claim: claim.into(),
            result: result.into(),
            agrees: None,
        });
    }

    /// Adds the figure's data, also as `name.csv`.
    pub(crate) fn add_table(&mut self, name: &str, table: &Table) -> Outcome {
        self.exponents += &table.exponent_rows(name);
        self.section().tables += &table.html();
        self.attach(&format!("{name}.csv"), |file| Ok(file.write_all(table.csv().as_bytes())?))
    }

    /// Adds a file that the figure links to.
    pub(crate) fn attach(
        &mut self,
        name: &str,
        fill: impl FnOnce(&mut Vec<u8>) -> Outcome,
    ) -> Outcome {
        let mut content = Vec::new();
        fill(&mut content)?;
        self.files.push((name.into(), content));
        self.section().links.push(name.into());
        Ok(())
    }

    /// Adds the page.
    pub(crate) fn finish(&mut self) -> Outcome {
        let exponents = format!("table,column,from_n,to_n,exponent\n{}", self.exponents);
        self.files.push(("exponents.csv".into(), exponents.into()));
        self.files.push(("index.html".into(), page::html(&self.sections).into()));
        Ok(())
    }

    fn section(&mut self) -> &mut Section {
        self.sections.last_mut().expect("a figure has begun")
    }
}
