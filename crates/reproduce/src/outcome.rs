//! The result of drawing a figure.

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// A figure picks its example from what was computed; this is the failure if there is none.
pub(crate) fn found<T>(example: Option<T>, what: &str) -> Outcome<T> {
    example.ok_or_else(|| format!("the figure's map has no {what}").into())
}
