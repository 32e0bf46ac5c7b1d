//! Opening a drive in any format.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

use super::follow::Growing;
use super::steps::Steps;
use super::table::TableSteps;
use crate::bag::playback;
use crate::container::{Bag, sniff};
use crate::error::{ReadError, ReadErrorKind};
use crate::readings::checks::Checks;
use crate::readings::options::ScanOptions;

/// Opens a drive: a long or a wide table, or a ROS bag as a file or a folder. The format is
/// recognised by content.
///
/// A table has the columns `odom_x`, `odom_y` and `odom_heading`, and optionally `drive`, `scan`
/// and `time`. Its readings are in rows as for [`read_scans`](crate::read_scans), or in a column for
/// each sensor, named by a bearing in degrees or by a [`Rig`](crate::Rig). It is read as its steps
/// are taken, and may be of any length. A bag is read at once, and needs the feature `bags`.
///
/// # Errors
/// If the file is unreadable, a table's header does not describe a drive, or a bag's topics and
/// frames leave a choice. A later fault comes from the iterator, after the steps before it.
pub fn read_drive(
    path: impl AsRef<Path>,
    options: &ScanOptions,
) -> Result<Steps<'static>, ReadError> {
    let path = path.as_ref();
    let open = || {
        if let Some(bag) = Bag::at(path)? {
            return of_bag(bag, options);
        }
        let file = || File::open(path).map_err(ReadError::io);
        if !path.is_file() {
            return read_drive_from(file()?, options);
        }
        let mut counted = BufReader::new(file()?);
        let lines =
            std::iter::from_fn(|| counted.skip_until(b'\n').ok().filter(|&length| length > 0))
                .count();
        of_table(BufReader::new(file()?), options, Some(lines))
    };
    open().map(|steps| steps.in_file(path)).map_err(|error| error.in_file(path))
}

/// Opens a drive on a stream, as [`read_drive`] does a file. It waits for no more than the step that
/// it gives. A step of a long table is complete when the next begins, or at an empty line.
///
/// ```
/// let table = "odom_x,odom_y,odom_heading,0,90\n0,0,0,2.5,inf\n0.4,0,0,2.1,3.2\n";
/// let steps = fewray_read::read_drive_from(table.as_bytes(), &Default::default())?;
/// let steps = steps.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(steps[1].odometry().x(), 0.4);
/// assert!(steps[0].readings()[1].is_no_return());
/// # Ok::<(), fewray_read::ReadError>(())
/// ```
///
/// # Errors
/// As for [`read_drive`].
pub fn read_drive_from<'a>(
    input: impl Read + Send + 'a,
    options: &ScanOptions,
) -> Result<Steps<'a>, ReadError> {
    match sniff(input)? {
        (Some(container), input) => of_bag(Bag::Stream(container, Box::new(input)), options),
        (None, input) => of_table(input, options, None),
    }
}

/// Opens a table that is still being written, as [`read_drive_from`] does a stream. At the end of
/// the file its steps wait for more, so they end only with an error.
///
/// # Errors
/// As for [`read_drive`], and for a bag, whose steps are not known until it is whole.
pub fn follow_drive(
    path: impl AsRef<Path>,
    options: &ScanOptions,
) -> Result<Steps<'static>, ReadError> {
    let path = path.as_ref();
    let open = || match Bag::at(path)? {
        Some(_) => {
            Err(ReadError::new(ReadErrorKind::Options, "only a table can be followed, not a bag"))
        }
        None => read_drive_from(Growing(File::open(path).map_err(ReadError::io)?), options),
    };
    open().map(|steps| steps.in_file(path)).map_err(|error| error.in_file(path))
}

/// A table whose `lines` are not known is live.
fn of_table<'a>(
    input: impl BufRead + Send + 'a,
    options: &ScanOptions,
    lines: Option<usize>,
) -> Result<Steps<'a>, ReadError> {
    options.check()?;
    let table = TableSteps::new(input, options, lines)?;
    // The first few beams of a drive are too little evidence that x and y are anything else.
    let mut checks = Checks::new(&options.clone().with_sensor_columns(true));
    checks.set_units(table.layout.units());
    Ok(Steps::new(Box::new(table), checks, options.beams, Vec::new()))
}

fn of_bag(bag: Bag, options: &ScanOptions) -> Result<Steps<'static>, ReadError> {
    options.check()?;
    let files = if let Bag::Files(files) = &bag { files.clone() } else { Vec::new() };
    let source = playback::open(bag, options, true)?;
    Ok(Steps::new(source, Checks::new(&options.for_mounted_beams()), options.beams, files))
}
