//! The stages of a run: how long each took, and a bar that shows them on a terminal.

use std::io::{IsTerminal, stderr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::tell;
use crate::wording::counted;

/// Work that is done sooner shows no bar.
const PATIENCE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(100);

/// In the order in which they run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    Read,
    Visibility,
    Cells,
    Index,
    Query,
    Curves,
    Write,
}

impl Stage {
    /// Its name in `"seconds"`, and what the bar says.
    fn words(self) -> [&'static str; 2] {
        match self {
            Self::Read => ["read", "reading"],
            Self::Visibility => ["visibility", "finding the visibility edges"],
            Self::Cells => ["cells", "sweeping the cells"],
            Self::Index => ["index", "building the index"],
            Self::Query => ["query", "answering"],
            Self::Curves => ["curves", "evaluating the curves"],
            Self::Write => ["write", "writing"],
        }
    }
}

pub(crate) type Seconds = Vec<(&'static str, f64)>;

/// The bar is cleared when this is dropped.
pub(crate) struct Progress {
    bar: ProgressBar,
    running: Mutex<Option<(Stage, Instant)>>,
    seconds: Mutex<Seconds>,
}

impl Progress {
    pub(crate) fn start() -> Arc<Self> {
        let style = ProgressStyle::with_template("[{bar:21}] {elapsed:>3} {wide_msg}");
        let style = style.expect("the template is valid").progress_chars("=> ");
        let bar = ProgressBar::hidden().with_style(style);
        if stderr().is_terminal() {
            let bar = bar.clone();
            // The work goes on without a bar if there is no thread for one.
            let _ = thread::Builder::new().spawn(move || show_if_slow(&bar));
        }
        Arc::new(Self { bar, running: Mutex::default(), seconds: Mutex::default() })
    }

    /// Ends the stage that is running, and begins another.
    pub(crate) fn begin(&self, stage: Stage) {
        if locked(&self.running).is_some_and(|(running, _)| running == stage) {
            return;
        }
        self.pause();
        *locked(&self.running) = Some((stage, Instant::now()));
        self.bar.set_length(Stage::Write as u64 + 1);
        self.bar.set_position(stage as u64);
        self.bar.set_message(stage.words()[1]);
    }

    /// Lists stages with no time, if they have none yet.
    pub(crate) fn skip(&self, stages: &[Stage]) {
        self.pause();
        stages.iter().for_each(|&stage| self.add(stage, 0.0));
    }

    /// Shows what the library reports. Its only counted steps are scans.
    pub(crate) fn follow(&self, report: fewray::Progress) {
        self.begin(match report.stage() {
            fewray::Stage::Visibility => Stage::Visibility,
            fewray::Stage::Cells => Stage::Cells,
            fewray::Stage::Query => Stage::Query,
            _ => Stage::Index,
        });
        if let Some(steps @ [_, total]) = report.steps() {
            self.count(steps, format!("locating {}", counted(total, "scan")));
        }
    }

    /// Until the next stage, the bar shows a count.
    pub(crate) fn count(&self, [done, total]: [usize; 2], message: String) {
        self.bar.set_length(total as u64);
        self.bar.set_position(done as u64);
        self.bar.set_message(message);
    }

    /// Ends the stage that is running, and gives the time of each since the last call.
    pub(crate) fn take_seconds(&self) -> Seconds {
        self.pause();
        std::mem::take(&mut locked(&self.seconds))
    }

    /// Prints a line on standard error, above the bar.
    pub(crate) fn tell(&self, line: impl std::fmt::Display) {
        self.bar.suspend(|| tell(line));
    }

    /// Clears the bar for good.
    pub(crate) fn finish(&self) {
        self.bar.finish_and_clear();
    }

    /// Ends the stage that is running.
    pub(crate) fn pause(&self) {
        let Some((stage, since)) = locked(&self.running).take() else { return };
        self.add(stage, since.elapsed().as_secs_f64());
    }

    fn add(&self, stage: Stage, elapsed: f64) {
        let ([name, _], mut seconds) = (stage.words(), locked(&self.seconds));
        match seconds.iter_mut().find(|(earlier, _)| *earlier == name) {
            Some((_, total)) => *total += elapsed,
            None => seconds.push((name, elapsed)),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.finish();
    }
}

fn show_if_slow(bar: &ProgressBar) {
    thread::sleep(PATIENCE);
    bar.set_draw_target(ProgressDrawTarget::stderr());
    while !bar.is_finished() {
        bar.tick();
        thread::sleep(REDRAW);
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
