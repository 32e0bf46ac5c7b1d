//! Figure 1: the unit square's answer, in the plane and as a surface of poses.

use std::f64::consts::TAU;

use fewray::io::{Export, ExportFormat};
use fewray::{Pose, Region, SingleAnswer};
use fewray_export::internal::{Anchor, Colour, Font, Path, Scene, cut_polygon};

use crate::gallery::Gallery;
use crate::geometry::TOLERANCE;
use crate::maps::{self, UNIT_SQUARE};
use crate::outcome::Outcome;
use crate::page::Number::Figure;
use crate::sketch::{Sketch, WIDTH};

pub(crate) fn unit_square(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(1),
        "One reading in the unit square",
        "A sensor reads d = 0.15 (a). It is somewhere in a margin along the walls (b). With the heading θ \
         as a third axis, its possible poses form curved sheets (c, d). Where the paper has shades of grey, \
         the heading has a colour here; in both, (b) shows the greatest heading at each position.",
    );
    let answer = maps::locator(UNIT_SQUARE)?.single("0.15")?;
    let mut sketch = Sketch::new(answer.map())?;
    let beam = sketch.sensor(Pose::new(0.88, 0.6, 0.6_f64.atan2(0.8)), [0.15, 0.0]);
    sketch.label_line("d", beam, Colour::INK);
    sketch.explain_sensor("the sensor", "its beam");
    gallery.add(sketch.finish("One pose that reads d = 0.15"))?;
    gallery.add_export(&Export::single(&answer))?;

    let facets = facets(&answer)?;
    for camera in
        [Camera { azimuth: 0.45, elevation: 0.3 }, Camera { azimuth: 1.15, elevation: 0.6 }]
    {
        gallery.add(camera.draw(&facets))?;
    }
    let area: f64 = answer.positions(TOLERANCE)?.iter().map(Region::area).sum();
    gallery.remark(
        "One reading leaves a surface of poses, whose shadow is a margin.",
        format!(
            "It is {} patches of {} arcs in all. The margin's area is {area:.2}.",
            answer.patches().len(),
            answer.arcs().len()
        ),
    );
    gallery.attach("unit-square.obj", |file| {
        Ok(Export::single(&answer).write(ExportFormat::Obj, file)?)
    })
}

/// A point of the unit cube: x, y, and the heading in turns.
type Place = [f64; 3];

/// The answer's triangles, with what lies past a full turn brought down to the bottom.
fn facets(answer: &SingleAnswer) -> Outcome<Vec<Vec<Place>>> {
    let mut facets = Vec::new();
    for patch in answer.patches() {
        let mesh = patch.mesh(1.5e-4)?;
        for triangle in mesh.triangles() {
            for turns in [0.0, 1.0] {
                let place = |pose: Pose| [pose.x(), pose.y(), pose.heading() / TAU - turns];
                let corners = triangle.map(|index| place(mesh.vertices()[index]));
                facets
                    .push(cut_polygon(&cut_polygon(&corners, |[_, _, z]| z), |[_, _, z]| 1.0 - z));
            }
        }
    }
    facets.retain(|facet| facet.len() >= 3);
    Ok(facets)
}

/// A parallel projection from above, on the side of large x and small y.
struct Camera {
    azimuth: f64,
    elevation: f64,
}

impl Camera {
    /// Rightwards, upwards and towards the eye, from the cube's centre.
    fn view(&self, place: Place) -> Place {
        let [x, y, z] = place.map(|part| part - 0.5);
        let ((sin, cos), (rise, level)) = (self.azimuth.sin_cos(), self.elevation.sin_cos());
        let away = y * cos - x * sin;
        [x * cos + y * sin, z * level + away * rise, z * rise - away * level]
    }

    fn on_page(&self, place: Place) -> [f64; 2] {
        let [right, up, _] = self.view(place);
        [WIDTH / 2.0 + 14.0 + 320.0 * right, 305.0 - 320.0 * up]
    }

    fn draw(&self, facets: &[Vec<Place>]) -> Scene {
        let mut scene = Scene::new([WIDTH, 590.0]);
        let font = Font::new(15.0).coloured(Colour::MUTED);
        scene.text(
            "Reading 0.15: the poses (x, y, θ), coloured by θ and shaded",
            [14.0, 28.0],
            font,
        );
        self.draw_cube(&mut scene);
        let mut far_first: Vec<_> = facets.iter().map(|facet| (centre(facet), facet)).collect();
        far_first.sort_by(|a, b| self.view(a.0)[2].total_cmp(&self.view(b.0)[2]));
        for ([_, _, turns], facet) in far_first {
            let colour = Colour::of_heading(turns * TAU).towards(Colour::INK, self.shade(facet));
            let outline = Path::ring(facet.iter().map(|&corner| self.on_page(corner)));
            scene.fill(outline.clone(), colour);
            // Without it, the page would shimmer through between the facets.
            scene.stroke(outline, colour, 0.8);
        }
        scene
    }

    /// Darker the more a facet turns from the eye.
    fn shade(&self, facet: &[Place]) -> f64 {
        let [a, b, c] = [0, 1, 2].map(|corner| self.view(facet[corner]));
        let normal = [(1, 2), (2, 0), (0, 1)]
            .map(|(i, j)| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
        let length = normal[0].hypot(normal[1]).hypot(normal[2]).max(f64::MIN_POSITIVE);
        0.4 * (1.0 - normal[2].abs() / length)
    }

    /// The floor and the two far walls, with the axes' labels.
    fn draw_cube(&self, scene: &mut Scene) {
        let path = |places: &[Place]| Path::line(places.iter().map(|&place| self.on_page(place)));
        let floor = [[0., 0., 0.], [1., 0., 0.], [1., 1., 0.], [0., 1., 0.], [0., 0., 0.]];
        let (font, grid) = (Font::new(14.0), Colour::MUTED.paler(0.6));
        let mut label = |text: &str, place, [dx, dy]: [f64; 2], anchor| {
            let [x, y] = self.on_page(place);
            scene.text(text, [x + dx, y + dy], font.anchored(anchor));
        };
        for (share, x, y) in [(0.0, "0", "0"), (0.5, "x", "y"), (1.0, "1", "1")] {
            label(x, [share, -0.09, 0.0], [0.0, 10.0], Anchor::Middle);
            label(y, [1.09, share, 0.0], [0.0, 10.0], Anchor::Middle);
        }
        let heights = [0.0, 0.25, 0.5, 0.75, 1.0];
        for z in heights {
            label(&format!("{}°", 360.0 * z), [0.0, 0.0, z], [-8.0, 1.0], Anchor::End);
        }
        label("θ", [0.0, 0.0, 1.0], [-8.0, -20.0], Anchor::End);
        scene.fill(path(&floor), Colour::SOLID.paler(0.4));
        for z in heights {
            scene.stroke(path(&[[0.0, 0.0, z], [0.0, 1.0, z], [1.0, 1.0, z]]), grid, 1.0);
        }
        for [x, y] in [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0]] {
            scene.stroke(path(&[[x, y, 0.0], [x, y, 1.0]]), grid, 1.0);
        }
        scene.stroke(path(&floor), Colour::INK, 1.6);
    }
}

fn centre(facet: &[Place]) -> Place {
    [0, 1, 2].map(|axis| facet.iter().map(|corner| corner[axis]).sum::<f64>() / facet.len() as f64)
}
