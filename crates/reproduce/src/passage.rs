//! One critical reading of the wall e: the beam that makes it, and σ(e, d) before, at and after.

use std::f64::consts::FRAC_PI_2;

use fewray::{Arc, Change, ChangeType, Feature, Locator, Method, Pose, Rational};
use fewray_export::internal::{Colour, Key, Scene};
use itertools::Itertools;

use crate::chart::{self, Chart, Window};
use crate::fates::{arcs, changed_arcs, changed_shares};
use crate::geometry::{ahead, decimal, meet, vertex_position};
use crate::named::Named;
use crate::outcome::{Outcome, found};
use crate::sketch::{BORN, DYING, Sketch, WIDTH, area_key, tint};

/// A change in a room whose wall `e` is level, and on top.
pub(crate) struct Example {
    pub(crate) ring: &'static str,
    pub(crate) kind: ChangeType,
    /// The change is the one of its type that is nearest to this reading.
    pub(crate) near: f64,
    /// How far before and after it the answer is shown.
    pub(crate) step: f64,
    /// How far the charts reach from the critical pose: along e, and in degrees.
    pub(crate) reach: [f64; 2],
}

pub(crate) struct Passage {
    pub(crate) room: Named,
    pub(crate) change: Change,
    /// The pose at which it happens.
    pub(crate) pose: Pose,
    /// The readings before and after, with no other change of e between them.
    beside: [Rational; 2],
    window: Window,
}

/// The names of the arcs that die and of those that are born, and as many shares of cells.
pub(crate) struct Tally {
    pub(crate) arcs: [Vec<&'static str>; 2],
    pub(crate) shares: [usize; 2],
}

impl Passage {
    pub(crate) fn new(example: &Example) -> Outcome<Self> {
        let room = Named::new(example.ring)?;
        let edge = room.edge("e")?;
        let changes =
            room.locator.changes()?.into_iter().filter(|it| it.edge() == edge).collect_vec();
        let miss = |change: &Change, reading: f64| (change.reading().to_f64() - reading).abs();
        let of_kind = changes.iter().filter(|change| change.paper_type() == Some(example.kind));
        let nearest =
            of_kind.min_by(|a, b| miss(a, example.near).total_cmp(&miss(b, example.near)));
        let change = found(nearest, "such change")?.clone();
        let reading = change.reading().to_f64();
        let is_apart = |it: &Change| {
            it.reading() == change.reading() || miss(it, reading) > 1.05 * example.step
        };
        found(changes.iter().all(is_apart).then_some(()), "room round the change")?;

        let heading = match change.heading() {
            Some(heading) => heading.to_radians(),
            None if example.kind == ChangeType::V => FRAC_PI_2,
            None => philo_heading(&room.locator, &change)?,
        };
        let [x, y] = meet(room.map(), edge, vertex_position(room.map(), change.vertex()), heading);
        let window = Window {
            centre: [x, heading],
            reach: [example.reach[0], example.reach[1].to_radians()],
        };
        let [x, y] = ahead(Pose::new(x, y, heading), -reading);
        let beside = [-example.step, example.step].map(|step| decimal(reading + step));
        Ok(Self { room, change, pose: Pose::new(x, y, heading), beside, window })
    }

    /// The room from above at the critical reading, with the beam's label and its line in the legend.
    pub(crate) fn plan(&self, beam: &str, meaning: &str) -> Outcome<Sketch<'_>> {
        let answer = self.room.locator.single(self.change.reading())?;
        let mut sketch = Sketch::new(self.room.map())?;
        sketch.patches(&self.room.patches(&answer)?, Colour::BLUE)?;
        sketch.mark_edge(self.change.edge());
        let ends = sketch.sensor(self.pose, [self.change.reading().to_f64(), 0.0]);
        self.room.label(&mut sketch);
        sketch.disc(self.pose.position(), Colour::YELLOW);
        sketch.label_line(beam, ends, Colour::INK);
        sketch.explain(area_key(Colour::BLUE), "σ(e, d) and its arcs, seen from above");
        sketch.explain(Key::Disc(Colour::YELLOW), "the pose at which it changes");
        sketch.explain(Key::Line(Colour::INK), meaning);
        Ok(sketch)
    }

    /// A plan with the three charts beside it.
    pub(crate) fn draw(&self, plan: Scene) -> Outcome<(Scene, Tally)> {
        let (room, critical) = (&self.room, self.change.reading());
        let ask = |locator: &Locator| -> Outcome<_> {
            let [before, after] = &self.beside;
            Ok([locator.single(before)?, locator.single(critical)?, locator.single(after)?])
        };
        let (whole, cut) =
            (ask(&room.locator)?, ask(&room.locator.clone().with_method(Method::Cells))?);
        let patches: Vec<_> = whole.iter().map(|answer| room.patches(answer)).try_collect()?;
        let shares: Vec<_> = cut.iter().map(|answer| room.patches(answer)).try_collect()?;
        let [dying, born] = changed_arcs(&patches[0], &patches[2]);
        let [old, new] = changed_shares(
            room.locator.decomposition()?,
            self.pose.heading(),
            [&shares[0], &shares[2]],
        )?;

        let (left, stride, top) = (WIDTH + 46.0, chart::SIZE[0] + 12.0, 40.0);
        let keys_top = top + chart::SIZE[1] + 48.0;
        let mut scene = Scene::new([left + 3.0 * stride, plan.size()[1].max(keys_top + 92.0)]);
        scene.paste(plan, [0.0; 2]);
        let moments = [
            ("Before", &dying[..], &old[..], DYING),
            ("At", &[], &[], Colour::BLUE),
            ("After", &born, &new, BORN),
        ];
        for (index, (moment, changed, changed_shares, colour)) in moments.into_iter().enumerate() {
            let reading = whole[index].reading().to_f64();
            let mut chart = Chart::new(self.window, reading);
            chart.fill(&patches[index], tint(Colour::BLUE))?;
            chart.fill(changed_shares, colour.paler(0.65))?;
            for arc in arcs(&shares[index]) {
                chart.stroke(&arc, Colour::MUTED.paler(0.3), 0.6)?;
            }
            let all = arcs(&patches[index]);
            for arc in all.iter().filter(|arc| changed.iter().all(|it| it.id() != arc.id())) {
                chart.arc(arc, Colour::BLUE, None)?;
            }
            for arc in changed {
                chart.arc(arc, colour, Some(room.name(arc.feature())?))?;
            }
            all.iter().for_each(|arc| chart.dot(arc.end_poses()[0]));
            if moment == "At" {
                chart.mark_centre(Colour::YELLOW);
            }
            let title = format!("{moment}: d = {reading:.3}");
            scene.paste(chart.finish(&title, index == 0), [left + index as f64 * stride, top]);
        }
        draw_keys(&mut scene, [left - 30.0, keys_top]);
        let names = |arcs: &[Arc]| -> Outcome<Vec<_>> {
            let names: Vec<_> = arcs.iter().map(|arc| room.name(arc.feature())).try_collect()?;
            Ok(names.into_iter().sorted().collect())
        };
        Ok((scene, Tally { arcs: [names(&dying)?, names(&born)?], shares: [old.len(), new.len()] }))
    }
}

fn draw_keys(scene: &mut Scene, [left, top]: [f64; 2]) {
    let share = |colour: Colour| Key::Area([colour.paler(0.65), Colour::MUTED]);
    let keys = [
        (Key::Line(DYING), "an arc that dies, and its feature"),
        (Key::Line(BORN), "an arc that is born"),
        (Key::Line(Colour::BLUE), "any other arc"),
        (Key::Dot, "a result vertex"),
        (share(DYING), "a cell's share that dies"),
        (share(BORN), "a part of it, born as a share"),
        (Key::Area([tint(Colour::BLUE), Colour::MUTED]), "any other share of a cell in σ(e, d)"),
        (Key::Area([Colour::PAPER, Colour::MUTED]), "no room for the beam"),
    ];
    for (index, (key, meaning)) in (0..).zip(keys) {
        scene.key(
            key,
            meaning,
            [left + 330.0 * f64::from(index / 4), top + 21.0 * f64::from(index % 4)],
        );
    }
}

/// The heading of a change at Philo's line: between the two result vertices that are born there.
pub(crate) fn philo_heading(locator: &Locator, change: &Change) -> Outcome<f64> {
    let above = Rational::from_f64_shortest(change.reading().to_f64() * (1.0 + 1e-12))?;
    let answer = locator.single(above)?;
    let ends_there = |arc: &Arc| {
        let features = [arc.feature(), arc.next().feature()];
        arc.boundary_loop().patch().edge() == change.edge()
            && features.contains(&Feature::Vertex(change.vertex()))
            && features.iter().any(|feature| matches!(feature, Feature::Edge(_)))
    };
    let headings = answer.arcs().filter(ends_there).map(|arc| arc.end_poses()[1].heading());
    let pairs = headings.sorted_by(f64::total_cmp).tuple_windows();
    let nearest = pairs.min_by(|(a, b), (c, d)| f64::total_cmp(&(b - a), &(d - c)));
    found(nearest.map(|(from, to)| from.midpoint(to)), "corner at Philo's line")
}
