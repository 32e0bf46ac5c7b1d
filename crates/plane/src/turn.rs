//! The one integral over a turn that needs care.

/// The integral of sin² from −`half_turn` to `half_turn`, accurate also when that is tiny.
#[inline]
pub fn sine_squared_integral(half_turn: f64) -> f64 {
    let turn = 2.0 * half_turn;
    if turn.abs() > 0.25 {
        return (turn - turn.sin()) / 2.0;
    }
    let square = turn * turn;
    let series = [110.0, 72.0, 42.0, 20.0].iter().fold(1.0, |sum, by| 1.0 - square / by * sum);
    turn * square / 12.0 * series
}
