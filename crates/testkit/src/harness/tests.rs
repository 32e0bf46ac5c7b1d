use super::*;
use crate::named::SQUARE;

/// Its second method has the pieces of the first, in another order.
struct Planted;

impl Structures for Planted {
    type Answer = [u8; 2];
    type Outline = ();

    const METHODS: &[Method<Self>] = &[
        Method { name: "first", is_maximal: true, query: |_, _| [1, 2] },
        Method { name: "shuffled", is_maximal: true, query: |_, _| [2, 1] },
    ];

    fn build(_: &Map) -> (Self, Vec<Length>) {
        (Self, Vec::new())
    }
    fn readings(length: &Rational) -> Vec<Rational> {
        vec![length.clone()]
    }
    fn outline(_: &Self::Answer) {}
    fn contains(_: &Self::Answer, _: &Point, _: &Direction) -> bool {
        false
    }
    fn check_pieces(&self, _: &Reference, _: &Case, _: &[Self::Answer]) {}
}

#[test]
#[should_panic = "shuffled in POLYGON"]
fn maximal_pieces_in_another_order_are_refused() {
    Harness::<Planted>::of(SQUARE).checked("0.5");
}
