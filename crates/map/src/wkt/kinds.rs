//! The kinds of geometry, by their keywords.

/// A geometry that is no collection.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Simple {
    Point,
    Line,
    /// Lines laid end to end.
    Compound,
    Arcs,
    Polygon,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    One(Simple),
    /// A list, whose members are of this kind unless they have a keyword.
    Many(Simple),
    Collection,
    /// The faces of a surface in space.
    Mesh,
}

pub(super) const KEYWORDS: [(&str, Kind); 16] = [
    ("POLYGON", Kind::One(Simple::Polygon)),
    ("MULTIPOLYGON", Kind::Many(Simple::Polygon)),
    ("LINESTRING", Kind::One(Simple::Line)),
    ("LINEARRING", Kind::One(Simple::Line)),
    ("GEOMETRYCOLLECTION", Kind::Collection),
    ("MULTILINESTRING", Kind::Many(Simple::Line)),
    ("POINT", Kind::One(Simple::Point)),
    ("MULTIPOINT", Kind::Many(Simple::Point)),
    ("TRIANGLE", Kind::One(Simple::Polygon)),
    ("CURVEPOLYGON", Kind::One(Simple::Polygon)),
    ("MULTISURFACE", Kind::Many(Simple::Polygon)),
    ("COMPOUNDCURVE", Kind::One(Simple::Compound)),
    ("MULTICURVE", Kind::Many(Simple::Line)),
    ("CIRCULARSTRING", Kind::One(Simple::Arcs)),
    ("TIN", Kind::Mesh),
    ("POLYHEDRALSURFACE", Kind::Mesh),
];

/// The tags that may follow a keyword, and how many coordinates they give a point.
pub(super) const TAGS: [(&str, usize); 3] = [("Z", 3), ("M", 3), ("ZM", 4)];

/// Every keyword that starts a geometry.
pub fn wkt_keywords() -> impl Iterator<Item = &'static str> {
    KEYWORDS.into_iter().map(|(keyword, _)| keyword)
}

/// The kind that `word` names, with the dimensions of a tag that is joined to it, as in `POLYGONZ`.
pub(super) fn keyword(word: &str) -> Option<(Kind, Option<usize>)> {
    KEYWORDS.into_iter().find_map(|(keyword, kind)| {
        let (start, tag) = word.split_at_checked(keyword.len())?;
        let dimensions =
            TAGS.iter().find(|known| known.0.eq_ignore_ascii_case(tag)).map(|known| known.1);
        (start.eq_ignore_ascii_case(keyword) && (tag.is_empty() || dimensions.is_some()))
            .then_some((kind, dimensions))
    })
}
