//! The names that release 0.1.0 gave to its panels. Copies are written under them, for scripts.

use crate::page::Number;

/// A name, and the figures and panels that were its (a), (b) and so on.
const NAMES: [(&str, &[(u8, &str)]); 16] = [
    ("unit-square", &[(1, "abcd")]),
    ("events", &[(2, "abc"), (3, "abc")]),
    ("opening", &[(4, "bc")]),
    ("decomposition", &[(6, "ab")]),
    ("curve-types", &[(7, "abc")]),
    ("cell-positions", &[(8, "abc")]),
    ("suboptimal-single", &[(9, "abc")]),
    ("result-vertices", &[(10, "a"), (15, "a")]),
    ("changes", &[(11, "abcdf")]),
    ("suboptimal-antipodal", &[(14, "abc")]),
    ("single", &[(16, "abcd")]),
    ("antipodal", &[(17, "abc")]),
    ("three-rooms", &[(18, "abcde")]),
    ("sixteen-gon", &[(19, "ab")]),
    ("regular-polygons", &[(20, "1234")]),
    ("overlay", &[(21, "abcd")]),
];

/// A panel's old file name without its extension, if it had one.
pub(crate) fn stem(number: Number, mark: char) -> Option<String> {
    NAMES.iter().find_map(|(name, figures)| {
        let panels =
            figures.iter().flat_map(|&(figure, marks)| marks.chars().map(move |it| (figure, it)));
        let is_it = |&((figure, own), _): &_| (Number::Figure(figure), own) == (number, mark);
        panels.zip('a'..).find(is_it).map(|(_, letter)| format!("{name}-{letter}"))
    })
}
