//! Numbers as a caption has them.

/// "1 hole", "12,345 holes".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    let mut digits = count.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    format!("{digits} {}", if count == 1 { one } else { many })
}

/// A number to at most six digits.
pub fn rounded(number: f64) -> String {
    let number: f64 = format!("{number:.5e}").parse().unwrap_or(number);
    if number == 0.0 || (1e-4..1e7).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}
