//! Pictures of sampled poses.

use std::f64::consts::TAU;

use fewray_curves::Pose;

use super::colour::Colour;
use super::curves::HUES;
use super::legend::Key;
use super::scene::Path;
use super::sheet::Sheet;
use super::wording::counted;

/// Up to so many poses are arrowheads.
const MAX_POINTERS: usize = 500;
/// More dots would only cover each other.
const MAX_DOTS: usize = 50_000;
/// Dots are drawn a hue at a time, but in rounds of so many, so that no hue lies over the others.
const ROUND: usize = 1000;

pub(super) fn draw(sheet: &mut Sheet, poses: &[Pose]) -> String {
    let shown = &poses[..poses.len().min(MAX_DOTS)];
    let size = 30.0 / (shown.len() as f64).powf(0.3);
    if shown.len() <= MAX_POINTERS {
        sheet.draw_walls();
        for pose in shown {
            let (centre, heading) = (sheet.place(pose.position()), pose.heading());
            sheet.scene.pointer(centre, heading, size.clamp(6.5, 9.0), Colour::of_heading(heading));
        }
        sheet.explain(Key::Pointer(0.0), "a pose, coloured by its heading");
    } else {
        shown.chunks(ROUND).for_each(|round| dots(sheet, round, size));
        sheet.explain(Key::Headings, "poses, by heading");
    }
    sheet.legend.has_wheel = true;
    let all = counted(poses.len(), "sampled pose", "sampled poses");
    match shown.len() {
        count if count == poses.len() => all,
        count => format!("{all}; the first {}", counted(count, "is shown", "are shown")),
    }
}

fn dots(sheet: &mut Sheet, poses: &[Pose], diameter: f64) {
    let mut paths = vec![Path::default(); HUES];
    for pose in poses {
        let hue = (pose.heading() / TAU * HUES as f64).round().rem_euclid(HUES as f64);
        paths[hue as usize].add_line([sheet.place(pose.position())]);
    }
    for (hue, path) in paths.into_iter().enumerate() {
        sheet.scene.stroke(path, Colour::of_heading(hue as f64 * TAU / HUES as f64), diameter);
    }
}
