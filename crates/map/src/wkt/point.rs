//! The coordinates of one point.

use fewray_exact::{Point, Rational};

use super::scanner::{Scanner, WktError};

impl Scanner<'_> {
    /// Reads x and y. `dimensions` is how many coordinates a point has; the first point sets it.
    pub(super) fn point(&mut self, dimensions: &mut Option<usize>) -> Result<Point, WktError> {
        let start = *self;
        let point = Point::new(self.number()?, self.number()?);
        let mut found = 2;
        while found < 4 && self.skip_ordinate() {
            found += 1;
        }
        // Without this, a lost comma would turn the next point into a height and a measure.
        let expected = *dimensions.get_or_insert(found);
        if found != expected {
            let cause = format!("this point has {found} coordinates where {expected} are expected");
            return Err(start.error(cause));
        }
        Ok(point)
    }

    fn number(&mut self) -> Result<Rational, WktError> {
        if !self.at_word() {
            return Err(self.expected("a number"));
        }
        let start = *self;
        self.advance().parse::<Rational>().map_err(|error| start.error(error.to_string()))
    }

    /// Steps over a height or a measure. Tools write an unknown one as NaN.
    fn skip_ordinate(&mut self) -> bool {
        let is_number =
            |word: &str| word.parse::<f64>().is_ok() || word.parse::<Rational>().is_ok();
        let found = self.at_word() && is_number(self.peek());
        if found {
            self.advance();
        }
        found
    }
}
