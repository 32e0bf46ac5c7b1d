//! Tells rooms from holes among rings that come with no labels.

use fewray_exact::Point;
use fewray_map::Room;

use super::arrangement::Arrangement;
use super::edge::edges_of;

/// A ring directly inside a room is its hole; any other is a room. The result means something only
/// if no rings cross or overlap, which validating it will show; plain crossings give `None`.
pub(crate) fn nest(rings: &[Vec<Point>]) -> Option<Vec<Room>> {
    let edges = rings.iter().enumerate().flat_map(|(index, ring)| edges_of(ring, index));
    let Arrangement { pieces, .. } = Arrangement::new(edges.collect(), &mut 0).ok()?;
    let mut places: Vec<Option<Place>> = vec![None; rings.len()];
    for piece in &pieces {
        if places[piece.ring].is_some() {
            continue;
        }
        // This is the ring's lowest piece at its leftmost point, so the ring's inside is above it.
        let parent = piece.below.and_then(|below| {
            let (below, place) = (&pieces[below], places[pieces[below].ring]?);
            if below.weight == place.weight_under_inside { Some(below.ring) } else { place.parent }
        });
        let is_hole =
            parent.and_then(|parent| places[parent]).is_some_and(|parent| !parent.is_hole);
        places[piece.ring] = Some(Place { parent, is_hole, weight_under_inside: piece.weight });
    }

    let places: Vec<Place> = places.into_iter().collect::<Option<_>>()?;
    let mut holes = vec![Vec::new(); rings.len()];
    for (ring, place) in rings.iter().zip(&places).filter(|(_, place)| place.is_hole) {
        holes[place.parent?].push(ring.clone());
    }
    let outers = rings.iter().zip(holes).zip(&places).filter(|(_, place)| !place.is_hole);
    Some(outers.map(|((outer, holes), _)| Room::new(outer.clone(), holes)).collect())
}

#[derive(Clone, Copy)]
struct Place {
    /// The smallest ring round this one.
    parent: Option<usize>,
    is_hole: bool,
    /// The weight of those of its pieces that have its inside above them.
    weight_under_inside: i64,
}
