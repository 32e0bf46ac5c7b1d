//! Linear least squares in x, y and heading.

use super::residual::Residual;

/// Keeps a step short along directions that the readings leave free, as in a corridor.
const DAMPING: f64 = 1e-4;

pub(super) type Matrix = [[f64; 3]; 3];

#[derive(Default)]
pub(super) struct NormalEquations {
    pub matrix: Matrix,
    right: [f64; 3],
}

impl NormalEquations {
    pub(super) fn add(&mut self, Residual { value, gradient }: Residual, weight: f64) {
        add_square(&mut self.matrix, gradient, weight);
        for (entry, slope) in self.right.iter_mut().zip(gradient) {
            *entry -= weight * slope * value;
        }
    }

    /// The step towards the least sum of squares.
    pub(super) fn step(&self) -> Option<[f64; 3]> {
        let mut matrix = self.matrix;
        let shift = DAMPING * (matrix[0][0] + matrix[1][1]);
        matrix[0][0] += shift;
        matrix[1][1] += shift;
        matrix[2][2] += DAMPING * (matrix[2][2] + shift);
        let axes = axes_of_inverse(matrix)?;
        let along = axes.map(|axis| (0..3).map(|at| axis[at] * self.right[at]).sum());
        Some(combine(&axes, along))
    }
}

/// Adds the weighted outer product of a vector with itself.
pub(super) fn add_square(matrix: &mut Matrix, vector: [f64; 3], weight: f64) {
    for (row, a) in matrix.iter_mut().zip(vector) {
        row.iter_mut().zip(vector).for_each(|(entry, b)| *entry += weight * (a * b));
    }
}

/// The sum of three vectors with these factors.
pub(super) fn combine(axes: &Matrix, factors: [f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|at| axes.iter().zip(factors).map(|(axis, factor)| axis[at] * factor).sum())
}

/// Three vectors whose outer products add up to the inverse of a positive definite matrix: the rows
/// of the inverse of its Cholesky factor. Each ends at the diagonal.
pub(super) fn axes_of_inverse(matrix: Matrix) -> Option<Matrix> {
    let a = matrix[0][0].sqrt();
    let (b, d) = (matrix[1][0] / a, matrix[2][0] / a);
    let c = (matrix[1][1] - b * b).sqrt();
    let e = (matrix[2][1] - d * b) / c;
    let f = (matrix[2][2] - d * d - e * e).sqrt();
    let axes = [
        [1.0 / a, 0.0, 0.0],
        [-b / (a * c), 1.0 / c, 0.0],
        [(b * e - c * d) / (a * c * f), -e / (c * f), 1.0 / f],
    ];
    axes.as_flattened().iter().all(|entry| entry.is_finite()).then_some(axes)
}
