//! A request's parameters, which are named as the command's options are.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;

use fewray::io::{LengthUnit, printable};
use fewray::{Direction, Length, Point, Rational, checked_length, checked_reading};

use crate::refusal::{Blame, Outcome, Refusal};

#[derive(Default)]
pub(crate) struct Params(BTreeMap<String, String>);

impl Params {
    pub(crate) fn parse(query: &str) -> Self {
        Self(form_urlencoded::parse(query.as_bytes()).into_owned().collect())
    }

    pub(crate) fn set(&mut self, name: String, value: String) {
        self.0.insert(name, value);
    }

    pub(crate) fn all(&self) -> &BTreeMap<String, String> {
        &self.0
    }

    /// An empty value is as good as none.
    pub(crate) fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(|text| text.trim()).filter(|text| !text.is_empty())
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.text(name).is_some()
    }

    /// Text that is the same only where these parameters are.
    pub(crate) fn key(&self, names: &[&str]) -> String {
        format!("{:?}", names.iter().map(|name| self.text(name)).collect::<Vec<_>>())
    }

    pub(crate) fn optional<T: FromStr<Err: Display>>(
        &self,
        name: &'static str,
    ) -> Outcome<Option<T>> {
        let parsed = self.text(name).map(str::parse).transpose();
        parsed.map_err(|error| Refusal::plain(error).at(name))
    }

    pub(crate) fn required<T: FromStr<Err: Display>>(&self, name: &'static str) -> Outcome<T> {
        self.optional(name)?.ok_or_else(|| Refusal::plain(format!("`{name}` is missing")).at(name))
    }

    pub(crate) fn number(&self, name: &'static str) -> Outcome<Option<f64>> {
        Ok(self.optional::<Rational>(name)?.map(|number| number.to_f64()))
    }

    pub(crate) fn reading(&self, name: &'static str) -> Outcome<Rational> {
        checked_reading(self.required::<String>(name)?).at(name)
    }

    /// A reading that may be a root.
    pub(crate) fn length(&self, name: &'static str) -> Outcome<Length> {
        checked_length(self.required::<String>(name)?).at(name)
    }

    /// Exactly `N` numbers with commas between them.
    pub(crate) fn numbers<const N: usize>(&self, name: &'static str) -> Outcome<[Rational; N]> {
        let refuse = |cause: &dyn Display| Refusal::plain(cause).at(name);
        let text: String = self.required(name)?;
        let numbers: Result<Vec<Rational>, _> =
            text.split(',').map(|it| it.trim().parse()).collect();
        let numbers = numbers.map_err(|error| refuse(&error))?.try_into();
        numbers.map_err(|_| refuse(&format!("write {N} numbers with commas between them")))
    }

    pub(crate) fn point(&self, name: &'static str) -> Outcome<Point> {
        self.numbers(name).map(|[x, y]| Point::new(x, y))
    }

    /// From degrees.
    pub(crate) fn heading(&self) -> Outcome<Direction> {
        Ok(Direction::from_degrees(&self.required("heading")?))
    }

    /// One of `all`, by its name.
    pub(crate) fn choice<T: Copy>(
        &self,
        name: &'static str,
        all: &[(&str, T)],
    ) -> Outcome<Option<T>> {
        let Some(text) = self.text(name) else { return Ok(None) };
        let found = all.iter().find(|(known, _)| *known == text).map(|&(_, value)| Some(value));
        found.ok_or_else(|| {
            let known: Vec<_> = all.iter().map(|&(known, _)| known).collect();
            Refusal::plain(format!("{} is none of {}", printable(text), known.join(", "))).at(name)
        })
    }

    pub(crate) fn unit(&self, name: &'static str) -> Outcome<Option<LengthUnit>> {
        use LengthUnit::*;
        let units = [Millimetres, Centimetres, Decimetres, Metres, Inches, Feet, Yards];
        let names = units.map(|unit| unit.to_string());
        self.choice(name, &names.iter().map(String::as_str).zip(units).collect::<Vec<_>>())
    }
}
