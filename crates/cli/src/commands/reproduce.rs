//! `reproduce`: the paper's figures and experiments, in a folder.

use std::fs;
use std::io::{Write, stdout};
use std::path::Path;

use crate::failure::{Failure, Outcome};
use crate::progress::Progress;
use crate::replace::replace;
use crate::wording::shown;

pub(super) fn run(folder: &Path, most: usize) -> Outcome {
    fs::create_dir_all(folder).map_err(|error| {
        Failure::Input(format!("{}: cannot make the folder: {error}", shown(folder)))
    })?;
    let (progress, figures) = (Progress::start(), fewray_reproduce::reproduce(most));
    let total = figures.len();
    progress.count([0, total], "drawing and measuring".into());
    for (done, files) in (1..).zip(figures) {
        for (name, content) in files.map_err(|error| Failure::Input(error.to_string()))? {
            replace(&folder.join(name), |mut file| Ok(file.write_all(&content)?))?;
        }
        progress.count([done, total], "drawing and measuring".into());
    }
    progress.finish();
    Ok(writeln!(stdout(), "open {}", shown(&folder.join("index.html")))?)
}
