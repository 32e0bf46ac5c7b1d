//! The picture of a drive: the path with its uncertainty, and where the robot was still searching.

use std::f64::consts::TAU;

use fewray_plane::internal::Vec2;
use fewray_track::{Hypothesis, Pose};

use super::colour::Colour;
use super::legend::Key;
use super::scene::Path;
use super::sheet::Sheet;
use super::wording::counted;
use crate::waypoint::{Waypoint, stretches};

const LOCALIZED: Colour = Colour::BLUE;
const SEARCHING: Colour = Colour::ORANGE;
/// A normal distribution in the plane has 99% within this many deviations.
const DEVIATIONS: f64 = 3.035;
/// The hypotheses drawn for a drive that ends without an answer.
const MOST_RIVALS: usize = 4;

pub(super) fn draw(sheet: &mut Sheet, waypoints: &[Waypoint]) -> String {
    let drives = || waypoints.chunk_by(|a, b| a.drive() == b.drive());
    // Many drives share the page, so each takes less ink.
    let weight = (drives().count() as f64).powf(-0.2).clamp(0.4, 1.0);
    let localized = || waypoints.iter().filter(|waypoint| waypoint.trusted_pose().is_some());

    let halo = [LOCALIZED.paler(0.85), LOCALIZED.paler(0.6)];
    ellipses(sheet, localized().filter_map(|step| step.estimate().hypotheses().first()), halo);
    sheet.draw_walls();
    for stretch in stretches(waypoints) {
        path(
            sheet,
            stretch.iter().filter_map(Waypoint::trusted_pose).map(Pose::position),
            LOCALIZED,
            weight,
        );
    }
    drives().for_each(|drive| searches(sheet, drive, weight));
    for last in drives().filter_map(<[_]>::last) {
        for pose in ends(last) {
            let centre = sheet.nearest_in_panel(sheet.place(pose.position()));
            sheet.scene.pointer(centre, pose.heading(), 10.0 * weight.sqrt(), Colour::PAPER);
        }
    }

    sheet.explain(Key::Line(LOCALIZED), "localized");
    sheet.explain(Key::Area(halo), "where it was then, with 99% probability");
    sheet.explain(Key::Line(SEARCHING), "searching or lost: traced back by odometry");
    sheet.explain(Key::Pointer(0.0), "last pose, or the likeliest if it was still searching");
    let steps = counted(waypoints.len(), "step", "steps");
    let trusted = counted(localized().count(), "localized", "localized");
    match drives().count() {
        0 | 1 => format!("{steps}, {trusted}"),
        count => format!("{}: {steps}, {trusted}", counted(count, "drive", "drives")),
    }
}

/// Where a stretch that ends with this step may end.
fn ends(last: &Waypoint) -> impl Iterator<Item = Pose> {
    let count = if last.trusted_pose().is_some() { 1 } else { MOST_RIVALS };
    last.estimate().hypotheses().iter().take(count).map(Hypothesis::pose)
}

/// The best guesses of a search jump about the map, so its steps are drawn where odometry puts them
/// from the pose that ended it.
fn searches(sheet: &mut Sheet, drive: &[Waypoint], weight: f64) {
    let all = drive.split_inclusive(|waypoint| waypoint.trusted_pose().is_some());
    for search in all.filter(|search| search[0].trusted_pose().is_none()) {
        let last = &search[search.len() - 1];
        for end in ends(last) {
            let turn = end.heading() - last.odometry().heading();
            let traced = search.iter().map(|waypoint| {
                let away =
                    Vec2::from(waypoint.odometry().position()) - last.odometry().position().into();
                (Vec2::from(end.position()) + away.turned(Vec2::at_angle(turn))).into()
            });
            path(sheet, traced, SEARCHING, weight);
        }
        // The step that ends a search is no part of it.
        path(sheet, last.trusted_pose().map(Pose::position).into_iter(), LOCALIZED, weight);
    }
}

/// A line through the positions, with a dot at each unless they are too close to tell apart.
fn path(sheet: &mut Sheet, points: impl Iterator<Item = [f64; 2]>, ink: Colour, weight: f64) {
    let places: Vec<_> = points.map(|point| sheet.nearest_in_panel(sheet.place(point))).collect();
    let length: f64 =
        places.windows(2).map(|pair| Vec2::from(pair[0]).distance(pair[1].into())).sum();
    let mut dots = Path::default();
    let dotted = if length > 8.0 * places.len() as f64 { places.len() } else { 1 };
    places.iter().take(dotted).for_each(|&place| dots.add_line([place]));
    sheet.scene.stroke(Path::line(places), ink, 2.2 * weight);
    // A robot may search on the spot, and that must still show.
    sheet.scene.stroke(dots, ink, weight * if ink == SEARCHING { 7.5 } else { 5.5 });
}

/// One that would nearly hide behind the one before is left out.
fn ellipses<'a>(
    sheet: &mut Sheet,
    all: impl Iterator<Item = &'a Hypothesis>,
    [fill, outline]: [Colour; 2],
) {
    let (mut rings, mut last) = (Path::default(), [Vec2::splat(f64::INFINITY); 24]);
    for hypothesis in all {
        let (mean, [[xx, xy, _], [_, yy, _], _]) = (hypothesis.pose(), hypothesis.covariance());
        // The covariance's Cholesky factor takes the unit circle to the ellipse.
        let first = Vec2::new(xx, xy) / xx.sqrt();
        let second = Vec2::new(0.0, (yy - first.y * first.y).max(0.0).sqrt());
        let ring: [Vec2; 24] = std::array::from_fn(|corner| {
            let unit = Vec2::at_angle(TAU * corner as f64 / 24.0) * DEVIATIONS;
            let point = Vec2::from(mean.position()) + first * unit.x + second * unit.y;
            sheet.nearest_in_panel(sheet.place(point.into())).into()
        });
        if ring.iter().zip(last).any(|(point, earlier)| point.distance(earlier) > 1.5) {
            rings.add_ring(ring.map(Vec2::to_array));
            last = ring;
        }
    }
    // The fill covers the inner outlines, which leaves that of the union.
    sheet.scene.stroke(rings.clone(), outline, 2.0);
    sheet.scene.fill(rings, fill);
}
