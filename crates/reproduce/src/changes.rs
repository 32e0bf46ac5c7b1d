//! Figures 11, 12 and 22: the readings at which an answer changes.

use std::f64::consts::{FRAC_PI_2, PI};

use fewray::ChangeType::{I, II, III, IV, V};
use fewray_export::internal::{Colour, Key, counted, edge_ends, rounded};

use crate::gallery::Gallery;
use crate::geometry::{ahead, distance, meet, vertex_position};
use crate::outcome::Outcome;
use crate::page::Number::Figure;
use crate::passage::{Example, Passage, Tally};
use crate::sketch::Sketch;

const HOURGLASS: &str =
    "0 0 e₂, 12 0.9, 12 5.2, 6.2 6.2 v₁, 12 7.4, 12 8 e, 0 8, 0 4.8 e₁, 4.8 3.8 v₂, 0 2";

pub(crate) fn five_types(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(11),
        "The five types of combinatorial change",
        "As d grows, result vertices appear and vanish. That of v₁ and v₂ lasts from a change of type I \
         (a) to one of type II (b). Those of v₃ and e₁ begin at type III (c), and end at two changes of \
         type IV (d, e). At type V the beam first reaches v₄ (f). Beside each room, σ(e, d) is laid flat \
         round the critical pose, and cut into the shares of the RTD's cells. As in the paper, an arc \
         dies when the feature at one of its ends changes. Since σ(e, d) only shrinks, a cell's share \
         can be born only where another falls apart.",
    );
    let examples = [
        (HOURGLASS, I, 4.9, 0.4, [2.5, 22.0], "The beam through v₁ first reaches v₂."),
        (
            HOURGLASS,
            II,
            9.0,
            0.6,
            [0.8, 9.0],
            "The beam through v₁ and v₂ is as long as it can be.",
        ),
        (
            "1.4 4 e₁, 8.8 0, 12 2.1, 12 8 e, 0 8, 0 6.8, 4.6 6.3 v₃, 0 6",
            III,
            5.4,
            0.3,
            [2.0, 34.0],
            "The chord from e₁ through v₃ is as short as it can be.",
        ),
        (
            "1.4 4 e₁, 8.8 0, 12 2.1, 12 8 e, 0 8, 0 6.8, 4.6 6.3 v₃, 0 6 e₂",
            IV,
            6.85,
            0.3,
            [1.2, 9.0],
            "That chord is as long as it can be on one side.",
        ),
        (
            "1.4 4 e₁, 8.8 0 e₂, 12 2.1, 12 8 e, 0 8, 0 6.8, 4.6 6.3 v₃, 0 6",
            IV,
            9.6,
            0.3,
            [1.2, 13.0],
            "It is as long as it can be on the other side.",
        ),
        (
            "0.6 1 e₃, 6 4 v₄ e₄, 11 0.4, 12 8 e, 0 8",
            V,
            4.0,
            0.4,
            [3.2, 38.0],
            "The perpendicular from v₄ to e is d long.",
        ),
    ];
    for (ring, kind, near, step, reach, claim) in examples {
        let passage = Passage::new(&Example { ring, kind, near, step, reach })?;
        let reading = passage.change.reading().to_f64();
        let mut plan =
            passage.plan("d", if kind == III { "its beam: Philo's line" } else { "its beam" })?;
        let equal = (kind == III).then(|| equal_angles(&passage, &mut plan)).transpose()?;
        let (scene, tally) =
            passage.draw(plan.finish(&format!("Type {kind}, at d = {}", rounded(reading))))?;
        gallery.add(scene)?;
        let panel = gallery.last_panel();
        gallery.remark(
            format!("{panel} Type {kind}: {claim}"),
            format!("d = {}. {}", rounded(reading), told(&tally)),
        );
        if let Some((length, [first, second])) = equal {
            gallery.compare(
                format!(
                    "{panel} That chord makes equal angles with e and e₁, and so is {} long.",
                    rounded(length)
                ),
                format!(
                    "It is Philo's line, {} long, at angles of {first:.1}° and {second:.1}°. See \
                     <a href=\"#correction-1\">correction 1</a>.",
                    rounded(reading)
                ),
                rounded(length) == rounded(reading),
            );
        }
    }
    Ok(())
}

/// Draws the paper's chord. Gives its length, and the angles in degrees that the true one makes.
fn equal_angles(passage: &Passage, plan: &mut Sketch) -> Outcome<(f64, [f64; 2])> {
    let (room, heading) = (&passage.room, passage.pose.heading());
    let (walls, vertex) = ([room.edge("e₁")?, room.edge("e")?], passage.change.vertex());
    let [[x0, y0], [x1, y1]] = edge_ends(room.map(), walls[0]);
    let slope = (y1 - y0).atan2(x1 - x0);
    let chord = walls.map(|wall| {
        meet(room.map(), wall, vertex_position(room.map(), vertex), FRAC_PI_2 + slope / 2.0)
    });
    plan.dashed(chord, Colour::ORANGE);
    plan.explain(Key::Dashed(Colour::ORANGE), "the paper's chord, with equal angles");
    let angles = [heading, PI + slope - heading].map(f64::to_degrees);
    let tip = ahead(passage.pose, passage.change.reading().to_f64());
    plan.angle(&format!("{:.1}°", angles[0]), tip, [PI, PI + heading], 26.0, Colour::INK);
    plan.angle(
        &format!("{:.1}°", angles[1]),
        passage.pose.position(),
        [heading, PI + slope],
        50.0,
        Colour::INK,
    );
    Ok((distance(chord), angles))
}

pub(crate) fn cases_of_type_1(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(12),
        "The cases of a change of type I",
        "The beam through v₁ reaches v₂, whose wall e₁ is seen from v₁. Just before, an arc of e₁ ends \
         nearby in (a) and (c), and none does in (b) and (d). The walls of v₁ and v₂ are on one side of \
         the beam in (a) and (b), and on opposite sides in (c) and (d). The charts are as in figure 11. \
         Section 4.2 and appendix B list the arcs to remove and to add. Each list lacks one \
         arc, without which the boundary would not close.",
    );
    let examples = [
        (
            "0 1, 12 1.3, 12 8 e, 0 8, 0 7.2, 6.2 7 v₁, 4.2 6.6 e₁, 5.8 4 v₂",
            4.04,
            [2.4, 42.0],
            ["e₁ v₁", "v₁ v₂"],
        ),
        (
            "0 1, 12 1.5, 12 8 e, 0 8, 0 7.2, 6.6 6.6 v₁, 1.4 4.4 e₁, 5.2 4.2 v₂",
            4.4,
            [1.6, 14.0],
            ["v₁", "e₁ v₁ v₂"],
        ),
        (
            "0 1, 12 1.5, 12 5.6, 5.4 6.6 v₁, 12 7.2, 12 8 e, 0 8, 0 6 e₁, 6.8 4 v₂",
            4.54,
            [1.6, 16.0],
            ["e₁ v₁", "v₁ v₂"],
        ),
        (
            "6.2 0.5, 12 1, 12 5.4, 5.6 6.6 v₁, 12 7.4, 12 8 e, 0 8, 0 2, 2.6 0.2 e₁, 6.4 4 v₂",
            4.18,
            [1.1, 18.0],
            ["v₁", "e₁ v₁ v₂"],
        ),
    ];
    for (ring, near, reach, claim) in examples {
        case(gallery, &Example { ring, kind: I, near, step: 0.4, reach }, "d", claim)?;
    }
    Ok(())
}

pub(crate) fn cases_of_type_5(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(22),
        "The cases of a change of type V",
        "The beam reaches v along s̄, its perpendicular to e. Just before, both walls of v have an arc \
         nearby in (a), only e₂ has in (b) and (c), and neither has in (d) and (e), where a hole opens. \
         The two walls are on one side of s̄ in (b) and (d). The charts are as in figure 11. Appendix B \
         lists the arcs to remove and to add.",
    );
    let examples = [
        ("0.8 6.3 e₁, 6 4 v e₂, 11 5.8, 12 8 e, 0 8", ["e₁ e₂", "e₁ e₁ e₂ e₂"]),
        ("1.6 1, 9 1.4 e₁, 6 4 v e₂, 11 5.8, 12 8 e, 0 8", ["e₂", "e₂ e₂ v"]),
        ("1.6 1.6 e₁, 6 4 v e₂, 11 5.8, 12 8 e, 0 8", ["e₂", "e₁ e₂ e₂"]),
        ("1.6 0.6, 8.6 1 e₁, 6 4 v e₂, 11 2.7, 12 8 e, 0 8", ["", "e₂ v"]),
        ("1.6 1.6 e₁, 6 4 v e₂, 11 2, 12 8 e, 0 8", ["", "e₁ e₂"]),
    ];
    for (ring, claim) in examples {
        case(
            gallery,
            &Example { ring, kind: V, near: 4.0, step: 0.25, reach: [3.2, 38.0] },
            "s̄",
            claim,
        )?;
    }
    Ok(())
}

/// One case, held against the names of the arcs that the paper removes and adds.
fn case(gallery: &mut Gallery, example: &Example, beam: &str, claim: [&str; 2]) -> Outcome {
    let passage = Passage::new(example)?;
    let caption =
        format!("Type {}, at d = {}", example.kind, rounded(passage.change.reading().to_f64()));
    let (scene, tally) = passage.draw(passage.plan(beam, "its beam")?.finish(&caption))?;
    gallery.add(scene)?;
    let (panel, claim) =
        (gallery.last_panel(), claim.map(|it| it.split_whitespace().collect::<Vec<_>>()));
    gallery.compare(
        format!("{panel} Remove {}; add {}.", arcs_of(&claim[0]), arcs_of(&claim[1])),
        told(&tally),
        claim == tally.arcs,
    );
    Ok(())
}

fn told(Tally { arcs: [dying, born], shares: [old, new] }: &Tally) -> String {
    let [old, new] = [old, new].map(|&count| counted(count, "share", "shares"));
    format!("Dying: {}, and {old} of cells. Born: {}, and {new}.", arcs_of(dying), arcs_of(born))
}

fn arcs_of(names: &[&str]) -> String {
    match names {
        [] => "no arc".into(),
        _ => format!("{} ({})", counted(names.len(), "arc", "arcs"), names.join(", ")),
    }
}
