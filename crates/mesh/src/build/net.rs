//! A plane graph that can be edited. It sees no coordinates.

use std::iter;

use fewray_exact::VertexId;
use fewray_exact::internal::id_type;

id_type! {
    /// One direction of a link between two vertices. Its face is on its left.
    pub(super) struct Dart;
}

impl Dart {
    pub(super) fn twin(self) -> Self {
        Self::new(self.index() ^ 1)
    }

    /// The number that it shares with its twin.
    pub(super) fn link(self) -> usize {
        self.index() / 2
    }
}

#[derive(Clone, Copy)]
struct Entry {
    origin: VertexId,
    next: Dart,
    previous: Dart,
}

pub(super) struct Net {
    entries: Vec<Entry>,
    /// A dart from each vertex.
    leaving: Vec<Dart>,
    /// Removed links, to be used again. A complete triangulation leaves none.
    spare: Vec<Dart>,
}

impl Net {
    pub(super) fn new(vertex_count: usize) -> Self {
        let entries = Vec::with_capacity(6 * vertex_count);
        Self { entries, leaving: vec![Dart::new(0); vertex_count], spare: Vec::new() }
    }

    pub(super) fn dart_count(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn origin(&self, dart: Dart) -> VertexId {
        self.entries[dart.index()].origin
    }

    pub(super) fn end(&self, dart: Dart) -> VertexId {
        self.origin(dart.twin())
    }

    pub(super) fn next(&self, dart: Dart) -> Dart {
        self.entries[dart.index()].next
    }

    pub(super) fn previous(&self, dart: Dart) -> Dart {
        self.entries[dart.index()].previous
    }

    /// The vertices of the triangle on a dart's left, from its origin.
    pub(super) fn triangle(&self, dart: Dart) -> [VertexId; 3] {
        [self.origin(dart), self.end(dart), self.origin(self.previous(dart))]
    }

    /// The next dart counter-clockwise around the origin.
    pub(super) fn turn_left(&self, dart: Dart) -> Dart {
        self.previous(dart).twin()
    }

    pub(super) fn turn_right(&self, dart: Dart) -> Dart {
        self.next(dart.twin())
    }

    pub(super) fn leaving(&self, vertex: VertexId) -> Dart {
        self.leaving[vertex.index()]
    }

    /// The darts around a face, from `first`.
    pub(super) fn face(&self, first: Dart) -> impl Iterator<Item = Dart> {
        iter::successors(Some(first), move |&dart| Some(self.next(dart)).filter(|&it| it != first))
    }

    /// A link that is joined to nothing.
    pub(super) fn add(&mut self, from: VertexId, to: VertexId) -> Dart {
        let dart = self.spare.pop().unwrap_or(Dart::new(self.entries.len()));
        let entry = |origin, other| Entry { origin, next: other, previous: other };
        if dart.index() == self.entries.len() {
            self.entries.extend([entry(from, dart); 2]);
        }
        for (origin, own) in [(from, dart), (to, dart.twin())] {
            self.entries[own.index()] = entry(origin, own.twin());
            self.leaving[origin.index()] = own;
        }
        dart
    }

    /// Makes `second` follow `first` around their face.
    pub(super) fn chain(&mut self, first: Dart, second: Dart) {
        self.entries[first.index()].next = second;
        self.entries[second.index()].previous = first;
    }

    /// Adds the dart that follows `after` and is followed by `before`.
    pub(super) fn connect(&mut self, after: Dart, before: Dart) -> Dart {
        let dart = self.add(self.end(after), self.origin(before));
        let (onward, back) = (self.next(after), self.previous(before));
        self.chain(back, dart.twin());
        self.chain(dart.twin(), onward);
        self.chain(after, dart);
        self.chain(dart, before);
        dart
    }

    /// Removes a link whose ends both have others.
    pub(super) fn remove(&mut self, dart: Dart) {
        for own in [dart, dart.twin()] {
            let (vertex, onward) = (self.origin(own), self.turn_right(own));
            self.chain(self.previous(own), onward);
            self.leaving[vertex.index()] = onward;
        }
        self.spare.push(dart);
    }

    /// Makes a link the other diagonal of its two triangles.
    pub(super) fn flip(&mut self, dart: Dart) {
        let (after, before) = (self.next(dart.twin()), self.previous(dart));
        self.remove(dart);
        self.connect(after, before);
    }
}
