//! Which arcs and cells of σ(e, d) die and are born as d passes a critical reading.

use fewray::{Arc, Decomposition, Patch, Pose};
use fewray_export::internal::between;
use itertools::Itertools;

use crate::geometry::{TOLERANCE, cell_of, distance};
use crate::outcome::{Outcome, found};

pub(crate) fn arcs<'a>(patches: &[Patch<'a>]) -> Vec<Arc<'a>> {
    patches.iter().flat_map(Patch::loops).flat_map(|chain| chain.arcs()).collect()
}

/// The arcs of `before` that die, and those of `after` that are born. As in the paper, an arc lives on
/// only while its feature and those that make its ends stay the same.
pub(crate) fn changed_arcs<'a>(before: &[Patch<'a>], after: &[Patch<'a>]) -> [Vec<Arc<'a>>; 2] {
    let name =
        |arc: &Arc| ([arc.previous(), *arc, arc.next()].map(|it| it.feature()), arc.answer_side());
    let moved = |old: &Arc, new: &Arc| -> f64 {
        let ends = old.end_poses().into_iter().zip(new.end_poses());
        ends.map(|(old, new)| distance([old.position(), new.position()])).sum()
    };
    let (mut dying, mut born) = (arcs(before), arcs(after));
    // Several arcs can have one name. Those that have moved least are paired first.
    let pairs = dying.iter().cartesian_product(&born).filter(|(old, new)| name(old) == name(new));
    let pairs = pairs.sorted_by(|a, b| moved(a.0, a.1).total_cmp(&moved(b.0, b.1)));
    for (old, new) in pairs.map(|(old, new)| (old.id(), new.id())).collect_vec() {
        let places = [(&dying, old), (&born, new)]
            .map(|(arcs, id)| arcs.iter().position(|it| it.id() == id));
        if let [Some(old), Some(new)] = places {
            dying.remove(old);
            born.remove(new);
        }
    }
    [dying, born]
}

/// Of the cell method's patches, those of `before` that vanish or fall apart at the critical heading,
/// and the parts that these leave in `after`.
pub(crate) fn changed_shares<'a>(
    cells: &Decomposition,
    critical: f64,
    [before, after]: [&[Patch<'a>]; 2],
) -> Outcome<[Vec<Patch<'a>>; 2]> {
    let cell_name = |pose| {
        let cell = cell_of(cells, pose)?;
        Outcome::Ok((cell.floor(), cell.left_vertex(), cell.right_vertex(), cell.headings()))
    };
    let mut later = Vec::new();
    for &share in after {
        let pose = within(&share)?;
        later.push((share, cell_name(pose)?, pose.heading()));
    }
    let (mut dying, mut born) = (Vec::new(), Vec::new());
    for &share in before {
        let (cell, [least, most]) = (cell_name(within(&share)?)?, headings(&share));
        // A share only shrinks, so what is left of it lies within its headings.
        let parts = later.iter().filter(|it| it.1 == cell && (least..most).contains(&it.2));
        let parts = parts.map(|it| it.0).collect_vec();
        if parts.len() != 1 && (least - TOLERANCE..most + TOLERANCE).contains(&critical) {
            dying.push(share);
            born.extend(parts);
        }
    }
    Ok([dying, born])
}

/// A patch's least heading and its greatest.
fn headings(patch: &Patch) -> [f64; 2] {
    let headings = patch.outer().arcs().map(|arc| arc.end_poses()[0].heading());
    headings.fold([f64::MAX, f64::MIN], |[least, most], it| [least.min(it), most.max(it)])
}

/// A pose in the middle of a cell's share, which is one segment wide at each heading.
pub(crate) fn within(share: &Patch) -> Outcome<Pose> {
    let mut ring = Vec::new();
    for arc in share.outer().arcs() {
        ring.extend(arc.polyline(TOLERANCE)?);
    }
    let [least, most] = headings(share);
    let heading = least.midpoint(most);
    let crossings = ring.iter().circular_tuple_windows().filter_map(|(from, to)| {
        let share = (heading - from.heading()) / (to.heading() - from.heading());
        ((from.heading() < heading) != (to.heading() < heading))
            .then(|| between(from.position(), to.position(), share))
    });
    let [[x0, y0], [x1, y1]] = found(crossings.collect_array(), "share of that shape")?;
    Ok(Pose::new(x0.midpoint(x1), y0.midpoint(y1), heading))
}
