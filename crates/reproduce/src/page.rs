//! The page that sets each figure beside what the paper says of it.

use std::fmt;

use itertools::Itertools;

/// A figure of the paper, or one of our corrections to it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    Figure(u8),
    Correction(u8),
}

pub(crate) struct Section {
    pub(crate) number: Number,
    pub(crate) heading: &'static str,
    pub(crate) point: &'static str,
    pub(crate) panels: Vec<Panel>,
    pub(crate) findings: Vec<Finding>,
    pub(crate) tables: String,
    pub(crate) links: Vec<String>,
}

pub(crate) struct Panel {
    /// Its files' name without the extension.
    pub(crate) stem: String,
    pub(crate) mark: char,
    pub(crate) is_wide: bool,
}

pub(crate) struct Finding {
    pub(crate) claim: String,
    pub(crate) result: String,
    pub(crate) agrees: Option<bool>,
}

impl Number {
    /// Its anchor on the page, and the start of its files' names.
    pub(crate) fn id(self) -> String {
        match self {
            Self::Figure(number) => format!("figure-{number:02}"),
            Self::Correction(number) => format!("correction-{number}"),
        }
    }

    /// What one of its panels is called. The paper letters them, except for its plots of times.
    pub(crate) fn mark(self, panel: usize) -> char {
        char::from(if self == Self::Figure(20) { b'1' } else { b'a' } + panel as u8)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Figure(number) => write!(f, "Figure {number}"),
            Self::Correction(number) => write!(f, "Correction {number}"),
        }
    }
}

pub(crate) fn html(sections: &[Section]) -> String {
    include_str!("page.html")
        .replace("<!-- contents -->\n", &sections.iter().map(Section::entry).join(""))
        .replace("<!-- figures -->\n", &sections.iter().map(Section::html).join(""))
}

impl Section {
    /// Its line in the table of contents.
    fn entry(&self) -> String {
        let Self { number, heading, findings, .. } = self;
        let differs = matches!(number, Number::Figure(_))
            && findings.iter().any(|it| it.agrees == Some(false));
        let flag = if differs { " <span class=\"differs\">differs</span>" } else { "" };
        format!("<li><a href=\"#{}\">{number}</a> {heading}{flag}</li>\n", number.id())
    }

    fn html(&self) -> String {
        let Self { number, heading, point, tables, .. } = self;
        let panels = self.panels.iter().map(|Panel { stem, mark, .. }| {
            let link =
                |format: &str| format!("<a href=\"{stem}.{}\">{format}</a>", format.to_lowercase());
            format!(
                "<figure><img src=\"{stem}.svg\" alt=\"{number} ({mark}): {heading}\">\
                 <figcaption>{}</figcaption></figure>\n",
                ["SVG", "PNG", "PDF"].map(link).join(" ")
            )
        });
        let columns = match self.panels.len() {
            _ if self.panels.iter().any(|panel| panel.is_wide) => 1,
            3 | 5 | 6 => 3,
            _ => 2,
        };
        format!(
            "<section id=\"{}\">\n<h2>{number}. {heading}</h2>\n<p>{point}</p>\n\
             <table class=\"findings\">\n<thead><tr><th>The paper says</th><th>Computed here</th><th></th></tr></thead>\n\
             <tbody>\n{}</tbody>\n</table>\n<div class=\"panels of-{columns}\">\n{}</div>\n{tables}{}</section>\n",
            number.id(),
            self.findings.iter().map(Finding::html).join(""),
            panels.format(""),
            self.links
                .iter()
                .map(|file| format!("<p><a href=\"{file}\">{file}</a></p>\n"))
                .join(""),
        )
    }
}

impl Finding {
    fn html(&self) -> String {
        let verdict = self.agrees.map_or("", |agrees| if agrees { "agrees" } else { "differs" });
        let Self { claim, result, .. } = self;
        format!(
            "<tr><td>{claim}</td><td>{result}</td><td class=\"{verdict}\">{verdict}</td></tr>\n"
        )
    }
}
