//! The pictures and tables, and the page that shows them.

use std::io::Write;

use fewray::io::Export;
use fewray_export::internal::{Scene, scene};

use crate::outcome::Outcome;
use crate::sketch::WIDTH;
use crate::table::Table;

/// All text on the page is ours, and is written as HTML.
#[derive(Default)]
pub(crate) struct Gallery {
    /// The name and content of each file that has not been handed over yet.
    pub(crate) files: Vec<(String, Vec<u8>)>,
    sections: Vec<Section>,
    /// The rows of `exponents.csv`.
    exponents: String,
}

#[derive(Default)]
struct Section {
    name: &'static str,
    heading: &'static str,
    text: &'static str,
    pictures: Vec<String>,
    tables: String,
    links: Vec<String>,
}

impl Gallery {
    /// Begins a figure. Its files' names begin with `name`.
    pub(crate) fn begin(&mut self, name: &'static str, heading: &'static str, text: &'static str) {
        self.sections.push(Section { name, heading, text, ..Section::default() });
    }

    /// Adds a panel to the figure, as SVG and as PNG.
    pub(crate) fn add(&mut self, panel: &Scene) -> Outcome {
        let section = self.section();
        let stem = format!("{}-{}", section.name, char::from(b'a' + section.pictures.len() as u8));
        section.pictures.push(stem.clone());
        self.write(&format!("{stem}.svg"), |file| Ok(panel.write_svg(file)?))?;
        self.write(&format!("{stem}.pdf"), |file| Ok(panel.write_pdf(file)?))?;
        self.write(&format!("{stem}.png"), |file| Ok(panel.write_png(file)?))
    }

    /// Adds the picture that the other commands would draw.
    pub(crate) fn add_export(&mut self, export: &Export) -> Outcome {
        self.add(&scene(export, WIDTH)?)
    }

    /// Adds the figure's data.
    pub(crate) fn add_table(&mut self, table: &Table) -> Outcome {
        self.exponents += &table.exponent_rows(self.sections.last().map_or("", |last| last.name));
        self.section().tables += &table.html();
        self.attach("csv", |file| Ok(file.write_all(table.csv().as_bytes())?))
    }

    /// Adds a file that the figure links to.
    pub(crate) fn attach(
        &mut self,
        extension: &str,
        fill: impl FnOnce(&mut Vec<u8>) -> Outcome,
    ) -> Outcome {
        let name = format!("{}.{extension}", self.section().name);
        self.write(&name, fill)?;
        self.section().links.push(name);
        Ok(())
    }

    /// Adds the page.
    pub(crate) fn finish(&mut self) -> Outcome {
        let exponents = format!("table,column,from_n,to_n,exponent\n{}", self.exponents);
        let sections: String = self.sections.iter().map(Section::html).collect();
        let page = include_str!("page.html").replace("<!-- figures -->\n", &sections);
        self.files.push(("exponents.csv".into(), exponents.into()));
        self.files.push(("index.html".into(), page.into()));
        Ok(())
    }

    fn section(&mut self) -> &mut Section {
        self.sections.last_mut().expect("a figure has begun")
    }

    fn write(&mut self, name: &str, fill: impl FnOnce(&mut Vec<u8>) -> Outcome) -> Outcome {
        let mut content = Vec::new();
        fill(&mut content)?;
        self.files.push((name.into(), content));
        Ok(())
    }
}

impl Section {
    fn html(&self) -> String {
        let Self { name, heading, text, tables, .. } = self;
        let pictures = self.pictures.iter().zip('a'..).map(|(stem, letter)| {
            format!(
                "<figure><img src=\"{stem}.svg\" alt=\"{heading} ({letter})\"><figcaption>({letter}) \
                 <a href=\"{stem}.svg\">SVG</a> <a href=\"{stem}.png\">PNG</a> <a href=\"{stem}.pdf\">PDF</a></figcaption></figure>\n"
            )
        });
        let links = self.links.iter().map(|file| format!("<p><a href=\"{file}\">{file}</a></p>\n"));
        let (pictures, links): (String, String) = (pictures.collect(), links.collect());
        let columns = if matches!(self.pictures.len(), 3 | 5 | 6) { 3 } else { 2 };
        format!(
            "<section id=\"{name}\">\n<h2>{heading}</h2>\n<p>{text}</p>\n\
             <div class=\"panels of-{columns}\">\n{pictures}</div>\n{tables}{links}</section>\n"
        )
    }
}
