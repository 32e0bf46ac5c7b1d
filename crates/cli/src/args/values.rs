//! Headings, sizes and other values, from their text.

use fewray::io::LengthUnit;
use fewray::{Direction, NumberError, Point, Rational};

use crate::failure::{Failure, Outcome};

/// A value that may begin with a minus sign, and is not a mistyped option.
pub(super) fn operand(text: &str) -> Result<String, &'static str> {
    if text.starts_with("--") { Err("there is no such option") } else { Ok(text.into()) }
}

pub(super) fn number(text: &str) -> Result<f64, String> {
    Ok(text.parse::<Rational>().map_err(|error| error.to_string())?.to_f64())
}

/// A positive number, or `inf`.
pub(super) fn reach(text: &str) -> Result<f64, String> {
    if text == "inf" { Ok(f64::INFINITY) } else { positive(text) }
}

/// Radians, or degrees as in `27deg`.
pub(super) fn angle(text: &str) -> Result<f64, String> {
    match text.strip_suffix("deg").or_else(|| text.strip_suffix('°')) {
        Some(degrees) => number(degrees).map(f64::to_radians),
        None => number(text.strip_suffix("rad").unwrap_or(text)),
    }
}

pub(super) fn positive(text: &str) -> Result<f64, String> {
    let number: Rational = text.parse().map_err(|error: NumberError| error.to_string())?;
    match number.to_f64() {
        _ if !number.is_positive() => Err("it must be more than 0".into()),
        value if value.is_normal() => Ok(value),
        _ => Err("it is past the limits of floating point, about 1e-308 and 1e308".into()),
    }
}

/// A number of bytes, with a decimal unit (`500MB`, `4G`), a binary one (`4GiB`) or none.
pub(super) fn bytes(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "write a positive size such as 500MB or 4GiB";
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_lowercase();
    let prefix = unit.strip_suffix('b').unwrap_or(&unit);
    let (prefix, base) = prefix.strip_suffix('i').map_or((prefix, 1e3), |prefix| (prefix, 1024f64));
    let power =
        ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix).ok_or(EXPECTED)?;
    let size = positive(number).map_err(|_| EXPECTED)? * base.powi(power as i32);
    Ok(size.round() as u64)
}

pub(super) fn unit(text: &str) -> Result<LengthUnit, &'static str> {
    Ok(match text.to_lowercase().replace("meter", "metre").trim_end_matches('s') {
        "mm" | "millimetre" => LengthUnit::Millimetres,
        "cm" | "centimetre" => LengthUnit::Centimetres,
        "dm" | "decimetre" => LengthUnit::Decimetres,
        "m" | "metre" => LengthUnit::Metres,
        "in" | "inch" | "inche" => LengthUnit::Inches,
        "ft" | "foot" | "feet" => LengthUnit::Feet,
        "yd" | "yard" => LengthUnit::Yards,
        _ => return Err("the units are mm, cm, dm, m, in, ft and yd"),
    })
}

pub(crate) fn point(x: &str, y: &str) -> Outcome<Point> {
    let coordinate = |name: &str, text: &str| {
        let number = text.parse::<Rational>();
        number.map_err(|error| Failure::Input(format!("the {name} coordinate {error}")))
    };
    Ok(Point::new(coordinate("x", x)?, coordinate("y", y)?))
}

/// Radians, degrees as in `90deg`, or a vector as in `3,4`.
pub(crate) fn heading(text: &str) -> Outcome<Direction> {
    let refusal = |cause: &dyn std::fmt::Display| {
        let forms = "a heading is radians (1.57), degrees (90deg) or a direction (3,4)";
        Failure::Input(format!("{forms}, and {cause}"))
    };
    let number = |text: &str| text.parse::<Rational>().map_err(|error| refusal(&error));
    if let Some(degrees) = text.strip_suffix("deg").or_else(|| text.strip_suffix('°')) {
        Ok(Direction::from_degrees(&number(degrees)?))
    } else if let Some((dx, dy)) = text.split_once(',') {
        Direction::new(number(dx)?, number(dy)?).ok_or_else(|| refusal(&"0,0 points nowhere"))
    } else {
        let radians = number(text.strip_suffix("rad").unwrap_or(text))?.to_f64();
        Direction::from_radians(radians).ok_or_else(|| refusal(&"this angle is past 1e308"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_decimal_or_binary_units() {
        let sizes = ["1500", "1.5kB", "2 G", "4GiB", "1e6"].map(|text| bytes(text).unwrap());
        assert_eq!(sizes, [1500, 1500, 2_000_000_000, 4 << 30, 1_000_000]);
        for text in ["", "GB", "0", "-1G", "2 pints", "1,5G"] {
            assert!(bytes(text).is_err(), "{text}");
        }
    }

    #[test]
    fn headings_are_exact_where_they_can_be() {
        for (text, [dx, dy]) in [
            ("90deg", [0, 1]),
            ("-45°", [1, -1]),
            ("-3,4", [-3, 4]),
            ("0", [1, 0]),
            ("0rad", [1, 0]),
        ] {
            assert_eq!(heading(text).ok(), Direction::new(dx, dy), "{text}");
        }
        for text in ["0,0", "north", "1,2,3", "deg", "1e400", "NaN"] {
            assert!(heading(text).is_err(), "{text}");
        }
    }
}
