//! Well-known binary, plain or as PostGIS and ISO extend it. It is spelled out as WKT, so that both
//! pass the same checks. A coordinate is the shortest decimal that gives its `f64`.

use std::fmt::Write;

use crate::error::ReadError;
use crate::limits::Limit;
use crate::shapes::Shapes;
use crate::text::split_comment;

/// The hexadecimal digits of an empty geometry, and of a line with two points.
const HEADER_DIGITS: usize = 18;
const LINE_DIGITS: usize = 82;

/// By type code, from 1. Codes 13 and 14 are abstract.
const KEYWORDS: [&str; 17] = [
    "POINT",
    "LINESTRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
    "",
    "",
    "POLYHEDRALSURFACE",
    "TIN",
    "TRIANGLE",
];

/// Whether the bytes start as a geometry does that is more than a point.
fn is_wkb(bytes: &[u8]) -> bool {
    let mut reader = Reader { rest: bytes, is_little_endian: true, budget: &mut Shapes::new(0) };
    reader.header().is_ok_and(|header| header.keyword != "POINT") && reader.count().is_ok()
}

/// The WKT of the geometries that fill `bytes`. Their vertices are counted against `budget`.
fn to_wkt(bytes: &[u8], budget: &mut Shapes) -> Result<String, ReadError> {
    let (mut reader, mut wkt) =
        (Reader { rest: bytes, is_little_endian: true, budget }, String::new());
    while !reader.rest.trim_ascii().is_empty() {
        reader.geometry(&mut wkt, 0)?;
    }
    Ok(wkt)
}

/// A file of WKB as the text that a database would print for it. Any other file stays as it is.
pub(crate) fn in_hex_if_binary(file: Vec<u8>) -> Vec<u8> {
    let digits =
        |byte: &u8| [byte >> 4, byte & 15].map(|digit| b"0123456789ABCDEF"[usize::from(digit)]);
    if is_wkb(&file) { file.iter().flat_map(digits).collect() } else { file }
}

/// The WKT of each word that is WKB in hexadecimal, on that word's line, if the text has such words.
pub(super) fn hex_to_wkt(text: &str, budget: &mut Shapes) -> Result<Option<String>, ReadError> {
    let (mut wkt, mut written_line) = (String::new(), 1);
    for (line, row) in (1..).zip(text.lines()).filter(|(_, row)| row.len() >= HEADER_DIGITS) {
        if split_comment(row).0.trim().is_empty() {
            continue;
        }
        for word in row.split(|c: char| !c.is_ascii_alphanumeric() && c != '.') {
            let word = word.strip_prefix("0x").or_else(|| word.strip_prefix('x')).unwrap_or(word);
            // A short word is more likely a number, until a long one has shown what the file holds.
            if word.len() < if wkt.is_empty() { LINE_DIGITS } else { HEADER_DIGITS } {
                continue;
            }
            let byte = |at: usize| u8::from_str_radix(&word[2 * at..2 * at + 2], 16).ok();
            let bytes: Vec<u8> = (0..word.len() / 2).map_while(byte).collect();
            if is_wkb(&bytes) {
                wkt.extend((std::mem::replace(&mut written_line, line)..line).map(|_| '\n'));
                wkt += &to_wkt(&bytes, budget).map_err(|error| error.at_line(line))?;
            }
        }
    }
    Ok(Some(wkt).filter(|wkt| !wkt.is_empty()))
}

struct Header {
    keyword: &'static str,
    /// Heights and measures in each point.
    extras: usize,
    srid: Option<u32>,
}

struct Reader<'a> {
    rest: &'a [u8],
    is_little_endian: bool,
    budget: &'a mut Shapes,
}

impl Reader<'_> {
    fn geometry(&mut self, wkt: &mut String, depth: u64) -> Result<(), ReadError> {
        if depth > Limit::Nesting.default_value() {
            return Err(Limit::Nesting.exceeded(Limit::Nesting.default_value()));
        }
        let Header { keyword, extras, srid } = self.header()?;
        if let Some(srid) = srid.filter(|_| depth == 0) {
            _ = write!(wkt, "SRID={srid};");
        }
        wkt.extend([keyword, " "]);
        let point = |reader: &mut Self, wkt: &mut String| reader.point(wkt, extras);
        match keyword {
            // Only its presence counts, and an empty one has coordinates that are not numbers.
            "POINT" => self.point(&mut String::new(), extras).map(|()| wkt.push_str("(0 0)")),
            "LINESTRING" | "CIRCULARSTRING" => self.list(wkt, point),
            "POLYGON" | "TRIANGLE" => self.list(wkt, |reader, wkt| reader.list(wkt, point)),
            _ => self.list(wkt, |reader, wkt| reader.geometry(wkt, depth + 1)),
        }
    }

    fn header(&mut self) -> Result<Header, ReadError> {
        let unknown = || ReadError::content("this WKB is damaged: a geometry is of no known type");
        self.is_little_endian = match self.take()? {
            [order @ (0 | 1)] => order == 1,
            _ => return Err(unknown()),
        };
        let code = self.count()?;
        let (flags, iso, kind) =
            (code >> 29, (code & 0x1FFF_FFFF) / 1000, (code & 0x1FFF_FFFF) % 1000);
        let keyword = KEYWORDS
            .get((kind as usize).wrapping_sub(1))
            .filter(|word| !word.is_empty() && iso <= 3);
        Ok(Header {
            keyword: keyword.ok_or_else(unknown)?,
            extras: (flags >> 1).count_ones().max(iso.count_ones()) as usize,
            srid: (flags & 1 == 1).then(|| self.count()).transpose()?,
        })
    }

    fn list(
        &mut self,
        wkt: &mut String,
        item: impl Fn(&mut Self, &mut String) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let count = self.count()?;
        for index in 0..count {
            wkt.push(if index == 0 { '(' } else { ',' });
            item(self, wkt)?;
        }
        wkt.push_str(if count == 0 { "EMPTY" } else { ")" });
        self.budget.admit(u64::from(count == 0))
    }

    fn point(&mut self, wkt: &mut String, extras: usize) -> Result<(), ReadError> {
        let [x, y] = [self.take()?, self.take()?].map(f64::from_le_bytes);
        _ = write!(wkt, "{x:?} {y:?}");
        (0..extras).try_for_each(|_| self.take::<8>().map(drop))?;
        self.budget.admit(1)
    }

    fn count(&mut self) -> Result<u32, ReadError> {
        self.take().map(u32::from_le_bytes)
    }

    /// The next number's bytes, the least significant first.
    fn take<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let cut_short = || {
            ReadError::content(
                "this WKB is cut short; a spreadsheet cuts a cell at 32,767 characters",
            )
        };
        let (&(mut bytes), rest) = self.rest.split_first_chunk::<N>().ok_or_else(cut_short)?;
        self.rest = rest;
        if !self.is_little_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}
