//! A DXF file as records: a name, then groups of a code and a value, each on a line of its own.

use fewray_plane::internal::Vec2;

use crate::error::{ReadError, quoted};

#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub(super) code: i32,
    pub(super) value: &'a str,
    /// The line of the value.
    line: usize,
}

impl Group<'_> {
    pub(super) fn number(self) -> Result<f64, ReadError> {
        // Some exporters write the decimal mark of their locale.
        let number = self.value.parse().or_else(|_| self.value.replace(',', ".").parse::<f64>());
        number.ok().filter(|number| number.is_finite()).ok_or_else(|| {
            let message = format!("group {} needs a number, not {}", self.code, quoted(self.value));
            ReadError::content(message).at_line(self.line)
        })
    }
}

/// An entity, an entry of a table, or the start or end of a section or block. It keeps only its
/// text, so that a file takes little more memory than its size.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) name: &'a str,
    body: &'a str,
    pub(super) line: usize,
}

impl<'a> Record<'a> {
    pub(super) fn size(self) -> usize {
        self.body.len()
    }

    /// Without the groups of an embedded object, which reuse the record's codes.
    pub(super) fn groups(self) -> impl Iterator<Item = Group<'a>> {
        let (mut lines, mut line) = (self.body.lines(), self.line);
        let next = move || {
            line += 2;
            let code = lines.next()?.trim().parse().ok()?;
            Some(Group { code, value: lines.next()?.trim(), line })
        };
        std::iter::from_fn(next).take_while(|group| group.code != 101)
    }

    fn group(self, code: i32) -> Option<Group<'a>> {
        self.groups().find(|group| group.code == code)
    }

    pub(super) fn text(self, code: i32) -> Option<&'a str> {
        self.group(code).map(|group| group.value)
    }

    pub(super) fn number_or(self, code: i32, default: f64) -> Result<f64, ReadError> {
        self.group(code).map_or(Ok(default), Group::number)
    }

    pub(super) fn number(self, code: i32) -> Result<f64, ReadError> {
        self.group(code).ok_or_else(|| self.fault(&format!("lacks group {code}")))?.number()
    }

    pub(super) fn numbers(self, code: i32) -> Result<Vec<f64>, ReadError> {
        self.groups().filter(|group| group.code == code).map(Group::number).collect()
    }

    /// The point whose x has this code.
    pub(super) fn point(self, code: i32) -> Result<Vec2, ReadError> {
        Ok(Vec2::new(self.number(code)?, self.number(code + 10)?))
    }

    pub(super) fn points(self, code: i32) -> Result<Vec<Vec2>, ReadError> {
        let (xs, ys) = (self.numbers(code)?, self.numbers(code + 10)?);
        if xs.len() != ys.len() {
            return Err(self.fault("has a point with only one coordinate"));
        }
        Ok(xs.into_iter().zip(ys).map(|(x, y)| Vec2::new(x, y)).collect())
    }

    /// Whether any of these bits is set in group 70.
    pub(super) fn has_flag(self, bits: i64) -> Result<bool, ReadError> {
        Ok(self.number_or(70, 0.0)? as i64 & bits != 0)
    }

    pub(super) fn fault(self, cause: &str) -> ReadError {
        ReadError::content(format!("this {} {cause}", quoted(self.name))).at_line(self.line)
    }
}

/// Whether the text, but for comments, starts a section.
pub(crate) fn is_dxf(text: &str) -> bool {
    let mut lines = text.trim_start().lines().map(str::trim);
    let mut groups = std::iter::from_fn(|| lines.next().zip(lines.next()));
    groups.find(|&(code, _)| code != "999") == Some(("0", "SECTION"))
}

/// Gives `take` each record up to `EOF`.
pub(super) fn each<'a>(
    text: &'a str,
    mut take: impl FnMut(Record<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut rest = text.trim_start();
    let mut line = text[..text.len() - rest.len()].matches('\n').count();
    let mut open: Option<Record> = None;
    while !rest.trim_start().is_empty() {
        let (code, after_code) = rest.split_once('\n').unwrap_or((rest, ""));
        let (value, after) = after_code.split_once('\n').unwrap_or((after_code, ""));
        let code: i32 = code.trim().parse().map_err(|_| {
            let message = format!("expected a DXF group code, found {}", quoted(code));
            ReadError::content(message).at_line(line + 1)
        })?;
        line += 2;
        if code == 0 {
            let next = Record { name: value.trim(), body: after, line };
            if let Some(record) = open.replace(next) {
                take(Record { body: &record.body[..record.body.len() - rest.len()], ..record })?;
            }
        }
        rest = if code == 0 && value.trim() == "EOF" { "" } else { after };
    }
    match open {
        Some(last) if matches!(last.name, "EOF" | "ENDSEC") => take(last),
        _ => Err(ReadError::content("the drawing is cut off: it has no EOF").at_line(line)),
    }
}
