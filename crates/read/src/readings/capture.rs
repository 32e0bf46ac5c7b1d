//! A file of messages in YAML or JSON, which may start or end in the middle of one.

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use super::gathering::Gathering;
use super::message::{Fields, each_message};
use super::sweep::SEVERAL_ECHOES;
use crate::document::stream::Documents;
use crate::error::{ReadError, ReadErrorKind};
use crate::text::split_comment;
use crate::text_lines::TextLines;

pub(super) fn read(lines: TextLines<impl BufRead>, into: &mut Gathering) -> Result<(), ReadError> {
    let ending = RefCell::default();
    let text = PlainText { lines, line: Cursor::default(), ending: &ending };
    let mut documents = Documents::new(BufReader::new(text), u64::MAX);
    let mut capture = Capture { into, has_tails: false, has_echoes: false, start: None, end: None };
    let mut others = 0;
    for (index, document) in documents.by_ref().enumerate() {
        if let Some(failure) = ending.borrow_mut().failure.take() {
            return Err(failure);
        }
        let document = match document {
            Err(fault) if index == 0 && fault.kind() == ReadErrorKind::Content => {
                capture.start = Some(fault);
                continue;
            }
            document => document?,
        };
        let may_be_cut = !document.is_closed && !ending.borrow().in_bracket;
        let mut is_other = true;
        document.root().into_iter().try_for_each(|root| {
            each_message(root, &mut |fields| {
                is_other = false;
                capture.take(&fields, index == 0, may_be_cut)
            })
        })?;
        if is_other && may_be_cut {
            capture.end = Some(ReadError::content("there is no whole LaserScan message"));
        }
        others += usize::from(is_other && !may_be_cut);
    }
    let Capture { into, has_echoes, start, end, .. } = capture;
    let end = end
        .or(documents.cut_off().map(|fault| fault.clone().because("the message may be cut short")));
    if into.is_empty() {
        return Err(start
            .or(end)
            .unwrap_or_else(|| ReadError::content("there is no LaserScan message")));
    }
    let remarks = [
        start.map(|fault| format!("left out the first message, which is not whole: {fault}")),
        end.map(|_| "left out the last message, which is cut short".into()),
        (others > 0).then(|| format!("left out messages that are no LaserScan: {others} in all")),
        has_echoes.then(|| SEVERAL_ECHOES.into()),
    ];
    remarks.into_iter().flatten().for_each(|remark| into.skipped(remark));
    Ok(())
}

struct Capture<'a> {
    into: &'a mut Gathering,
    /// Whether a field followed the ranges of the last message.
    has_tails: bool,
    has_echoes: bool,
    /// What is wrong with the first message, and with the last, if they are not whole.
    start: Option<ReadError>,
    end: Option<ReadError>,
}

impl Capture<'_> {
    fn take(&mut self, fields: &Fields, is_first: bool, may_be_cut: bool) -> Result<(), ReadError> {
        let (mut sweep, has_echoes) = match fields.sweep() {
            Ok(read) => read,
            Err(fault) => {
                match (is_first && !fields.has_start(), may_be_cut) {
                    (true, _) => self.start = Some(fault),
                    (_, true) => self.end = Some(fault),
                    _ => return Err(fault),
                }
                return Ok(());
            }
        };
        let count = sweep.ranges.len() as f64;
        let is_short = sweep.expected_count().is_some_and(|expected| count + 1.0 < expected);
        if sweep.is_partial {
            self.into.note_truncated();
        } else if may_be_cut && fields.ends_in_ranges && (is_short || self.has_tails) {
            if !self.into.is_empty() {
                self.end = Some(ReadError::content("the last message is cut short"));
                return Ok(());
            }
            // The last range may have lost digits.
            sweep.ranges.pop();
            sweep.is_partial = true;
            self.into.skipped("the only message is cut short, so only its first beams are used");
        }
        (self.has_tails, self.has_echoes) = (!fields.ends_in_ranges, self.has_echoes || has_echoes);
        self.into.add_sweep(&sweep).map_err(|error| error.at_line(fields.line))
    }
}

/// The lines as UTF-8, without their comments.
struct PlainText<'a, R> {
    lines: TextLines<R>,
    line: Cursor<String>,
    ending: &'a RefCell<Ending>,
}

/// How the text so far ends.
#[derive(Default)]
struct Ending {
    /// A closing bracket shows that a list is whole.
    in_bracket: bool,
    failure: Option<ReadError>,
}

impl<R: BufRead> Read for PlainText<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.fill_buf()?.is_empty() {
            let mut ending = self.ending.borrow_mut();
            let line = self.lines.next().transpose().map_err(|failure| {
                ending.failure = Some(failure);
                io::ErrorKind::InvalidData
            })?;
            let Some(mut line) = line else { return Ok(0) };
            line.text.truncate(split_comment(&line.text).0.trim_end().len());
            // A cut in the intensities leaves all that is needed.
            if line.is_unended && line.text.starts_with("intensities: [") {
                line.text.replace_range(.., "intensities: []");
            }
            if !line.text.is_empty() {
                ending.in_bracket =
                    line.text.ends_with([']', ')']) && !line.text.trim_start().starts_with("- ");
            }
            self.line = Cursor::new(line.text + "\n");
        }
        self.line.read(buffer)
    }
}
