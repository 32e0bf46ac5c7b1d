//! A line of JSON: an answer or a refusal, with what a client adds to it.

use std::io::{self, Write};

use fewray_curves::Polylines;
use fewray_read::Layer;

use crate::detail::Detail;
use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::schema;
use crate::stream::{buffered, object};
use crate::subject::Subject;

/// An answer whose curves have been evaluated, from [`Export::json`](crate::Export::json), or the
/// reason why there is none.
///
/// ```
/// # use fewray_export::{Export, Json};
/// # let map = "POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?;
/// let mut text = Vec::new();
/// let json = Export::locations(&map, &[], &[]).json()?;
/// json.with_line(7).with_seconds([("read", 0.25)]).write(&mut text)?;
/// Json::error("no such reading").with_line(8).write(&mut text)?;
/// assert_eq!(
///     String::from_utf8(text)?.lines().collect::<Vec<_>>(),
///     [r#"{"line":7,"scans":[],"seconds":{"read":0.25}}"#, r#"{"line":8,"error":"no such reading"}"#]
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Json<'a> {
    content: Result<(Subject<'a>, Polylines, f64, bool), Option<String>>,
    line: Option<usize>,
    part: Option<[usize; 2]>,
    beams: usize,
    layers: &'a [Layer],
    warnings: Vec<String>,
    seconds: Vec<(String, f64)>,
}

impl<'a> Json<'a> {
    pub(crate) fn new(
        subject: Subject<'a>,
        detail: Detail,
        exact: bool,
    ) -> Result<Self, ExportError> {
        let polylines = match subject {
            Subject::Single(answer) => detail.arcs(answer)?,
            Subject::Antipodal(answer) => detail.curves(answer)?,
            Subject::Cross(answer, _) => detail.stretches(answer)?,
            Subject::Map(_) | Subject::Trajectory(..) => {
                return Err(subject.lacks(ExportFormat::Json));
            }
            _ => Polylines::default(),
        };
        let content = Ok((subject, polylines, detail.tolerance, exact));
        Ok(Self { content, ..Self::empty() })
    }

    /// Nothing but the members that are added.
    pub fn empty() -> Self {
        let (warnings, seconds) = Default::default();
        Self {
            content: Err(None),
            line: None,
            part: None,
            beams: 0,
            layers: &[],
            warnings,
            seconds,
        }
    }

    /// A refusal, with its message under `"error"`.
    pub fn error(message: impl Into<String>) -> Self {
        Self { content: Err(Some(message.into())), ..Self::empty() }
    }

    /// Adds `"line"`: the line of a list of queries that this answers.
    #[must_use]
    pub fn with_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Adds `"part"`: that this is the item at `index`, from 0, of a list of `count`.
    #[must_use]
    pub fn with_part(self, index: usize, count: usize) -> Self {
        Self { part: Some([index, count]), ..self }
    }

    /// Adds `"beams"` to locations: those of each scan's `count` best candidates.
    #[must_use]
    pub fn with_beams(self, count: usize) -> Self {
        Self { beams: count, ..self }
    }

    /// Adds `"warnings"`, unless there are none.
    #[must_use]
    pub fn with_warnings(self, warnings: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { warnings: warnings.into_iter().map(|warning| warning.to_string()).collect(), ..self }
    }

    /// Adds `"layers"`, unless there are none: what each layer of a drawing holds.
    #[must_use]
    pub fn with_layers(self, layers: &'a [Layer]) -> Self {
        Self { layers, ..self }
    }

    /// Adds `"seconds"`, unless there are no stages: the time that each took.
    #[must_use]
    pub fn with_seconds(self, stages: impl IntoIterator<Item = (impl Into<String>, f64)>) -> Self {
        let seconds = stages.into_iter().map(|(name, seconds)| (name.into(), seconds));
        Self { seconds: seconds.collect(), ..self }
    }

    /// Writes one line, and flushes it.
    ///
    /// # Errors
    /// If `output` fails.
    pub fn write(&self, output: impl Write) -> io::Result<()> {
        buffered(output, |output| {
            object(output, |root| {
                self.line.map_or(Ok(()), |line| root.member("line", line))?;
                match &self.content {
                    Ok((subject, polylines, tolerance, exact)) => {
                        schema::members(root, *subject, polylines, *tolerance, *exact)?
                    }
                    Err(Some(message)) => root.member("error", message)?,
                    Err(None) => {}
                }
                if let (Ok((Subject::Locations(.., found), ..)), 1..) = (&self.content, self.beams)
                {
                    schema::beams(root, found, self.beams)?;
                }
                self.part.map_or(Ok(()), |part| root.member("part", part))?;
                if !self.warnings.is_empty() {
                    root.member("warnings", &self.warnings)?;
                }
                if !self.layers.is_empty() {
                    root.objects("layers", self.layers, schema::layer)?;
                }
                if self.seconds.is_empty() {
                    return Ok(());
                }
                object(root.key("seconds")?, |stages| {
                    self.seconds.iter().try_for_each(|(name, time)| stages.member(name, time))
                })
            })?;
            writeln!(output)
        })
    }
}
