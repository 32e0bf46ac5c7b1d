//! Quantities measured against the number of vertices, and how fast each grows.

use crate::outcome::{Outcome, found};
use fewray::{Locator, Method};
use fewray_export::internal::{Axis, Colour, Plot, Series};

pub(crate) const METHODS: [(Method, &str); 2] =
    [(Method::Cells, "Cell method"), (Method::OutputSensitive, "Output-sensitive")];

/// An exponent is fitted to this many of the largest sizes, where fixed costs matter least.
const FITTED: usize = 4;

/// Every column has a value for every size.
#[derive(Default)]
pub(crate) struct Table {
    columns: Vec<Column>,
}

struct Column {
    quantity: &'static str,
    method: Method,
    /// Pairs of n and the value.
    points: Vec<[f64; 2]>,
}

/// "1", "n" or "n²".
pub(crate) fn power_of_n(power: u8) -> &'static str {
    ["1", "n", "n²"][usize::from(power)]
}

impl Table {
    /// How many `items` each method reports on a polygon of each size.
    pub(crate) fn of_counts(
        sizes: &[usize],
        items: &'static str,
        polygon: fn(usize) -> Outcome<Locator>,
        count: impl Fn(Locator, usize) -> Outcome<usize>,
    ) -> Outcome<Self> {
        let mut table = Self::default();
        for &n in sizes {
            let locator = polygon(n)?;
            for (method, _) in METHODS {
                table.record(
                    items,
                    method,
                    n,
                    count(locator.clone().with_method(method), n)? as f64,
                );
            }
        }
        Ok(table)
    }

    pub(crate) fn exponent(&self, quantity: &str, method: Method) -> Outcome<f64> {
        found(self.column(quantity, method).map(Column::exponent), quantity)
    }

    fn column(&self, quantity: &str, method: Method) -> Option<&Column> {
        self.columns.iter().find(|column| (column.quantity, column.method) == (quantity, method))
    }

    pub(crate) fn record(&mut self, quantity: &'static str, method: Method, n: usize, value: f64) {
        let point = [n as f64, value];
        match self.columns.iter_mut().find(|old| (old.quantity, old.method) == (quantity, method)) {
            Some(column) => column.points.push(point),
            None => self.columns.push(Column { quantity, method, points: vec![point] }),
        }
    }

    /// Plots some quantities for each method. Each comes with the end of its label. The paper says
    /// that the first grows as n to the `power`, by the cell method.
    pub(crate) fn plot<'a>(
        &self,
        title: &'a str,
        unit: &'a str,
        quantities: &[(&str, &str)],
        power: u8,
    ) -> Plot<'a> {
        let claim = |column: &Column| {
            let [least, value] = column.points[0];
            let grown = |&[n, _]: &[f64; 2]| [n, value * (n / least).powi(power.into())];
            Series {
                label: format!(
                    "The paper's {} for the cell method, from our first point",
                    power_of_n(power)
                ),
                colour: Colour::MUTED.paler(0.5),
                points: column.points.iter().map(grown).collect(),
            }
        };
        let mut series = Vec::from_iter(self.column(quantities[0].0, Method::Cells).map(claim));
        for ((method, name), colour) in METHODS.into_iter().zip([Colour::ORANGE, Colour::BLUE]) {
            for (&(quantity, note), paleness) in quantities.iter().zip([0.0, 0.55]) {
                series.extend(self.column(quantity, method).map(|column| Series {
                    label: format!("{name}{note}: exponent {:.2}", column.exponent()),
                    colour: colour.paler(paleness),
                    points: column.points.clone(),
                }));
            }
        }
        Plot { title, axes: [Axis::Doubling("vertices n"), Axis::Decades(unit)], series }
    }

    pub(crate) fn csv(&self) -> String {
        let header: String = self.columns.iter().map(|it| format!(",{}", it.name())).collect();
        let rows = self.sizes().enumerate().map(|(row, n)| {
            let values = self.columns.iter().map(|column| format!(",{}", column.value(row)));
            format!("{n}{}\n", values.collect::<String>())
        });
        format!("n{header}\n{}", rows.collect::<String>())
    }

    /// This table's part of `exponents.csv`.
    pub(crate) fn exponent_rows(&self, table: &str) -> String {
        let row = |column: &Column| {
            let [from, to] = [0, column.fitted().len() - 1].map(|end| column.fitted()[end][0]);
            format!("{table},{},{from},{to},{:.3}\n", column.name(), column.exponent())
        };
        self.columns.iter().map(row).collect()
    }

    /// Transposed, since there are more quantities than sizes.
    pub(crate) fn html(&self) -> String {
        let sizes: String = self.sizes().map(|n| format!("<th>{n}</th>")).collect();
        let rows = self.columns.iter().map(|column| {
            let values =
                (0..column.points.len()).map(|row| format!("<td>{}</td>", column.value(row)));
            let (name, values) = (column.name().replace('_', " "), values.collect::<String>());
            format!("<tr><th>{name}</th>{values}<td>{:.2}</td></tr>\n", column.exponent())
        });
        format!(
            "<table class=\"data\">\n<thead><tr><th>n</th>{sizes}<th>exponent</th></tr></thead>\n\
             <tbody>\n{}</tbody>\n</table>\n",
            rows.collect::<String>()
        )
    }

    fn sizes(&self) -> impl Iterator<Item = f64> {
        self.columns.iter().take(1).flat_map(|column| &column.points).map(|&[n, _]| n)
    }
}

impl Column {
    fn name(&self) -> String {
        let method = if self.method == Method::Cells { "cell_method" } else { "output_sensitive" };
        format!("{method}_{}", self.quantity)
    }

    /// A count in full, or a time to three digits.
    fn value(&self, row: usize) -> String {
        let [_, value] = self.points[row];
        if value.fract() == 0.0 { value.to_string() } else { format!("{value:.2e}") }
    }

    fn fitted(&self) -> &[[f64; 2]] {
        &self.points[self.points.len().saturating_sub(FITTED)..]
    }

    /// The slope of the least-squares line on log-log axes.
    fn exponent(&self) -> f64 {
        let points: Vec<_> = self.fitted().iter().map(|point| point.map(f64::ln)).collect();
        let mean = points.iter().map(|[x, _]| x).sum::<f64>() / points.len() as f64;
        // The offset changes nothing, but makes the slope of a constant exactly 0.
        let rise: f64 = points.iter().map(|[x, y]| (x - mean) * (y - points[0][1])).sum();
        rise / points.iter().map(|[x, _]| (x - mean).powi(2)).sum::<f64>() + 0.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exponent_is_that_of_the_largest_sizes() {
        let mut table = Table::default();
        table.record("arcs", Method::Cells, 2, 1000.0);
        for n in [4, 16, 64, 256] {
            table.record("arcs", Method::Cells, n, 3.0 * (n as f64).powf(1.5));
        }
        assert_eq!(table.exponent_rows("t"), "t,cell_method_arcs,4,256,1.500\n");
    }
}
