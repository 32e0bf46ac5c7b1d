//! Whether what a release wrote as JSON is contained in what is written now.

use serde_json::Value;

/// The members, at any depth, whose values a release did not promise in full.
#[derive(Clone, Debug, Default)]
pub struct Latitude<'a> {
    /// Only their members and types are held, and the length of a list of numbers such as a point.
    pub types: Vec<&'a str>,
    /// Polylines, of which only the first and the last point are held.
    pub ends: Vec<&'a str>,
    /// Lists whose items are all held, but in any order.
    pub any_order: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Held {
    Values,
    Ends,
    Items,
    Types,
}

impl Latitude<'_> {
    /// `present` may have more members than `recorded`, and its numbers may differ by rounding.
    ///
    /// # Errors
    /// The place of the first difference, and both values.
    pub fn contained(&self, recorded: &Value, present: &Value) -> Result<(), String> {
        self.compare(recorded, present, Held::Values)
    }

    fn compare(&self, recorded: &Value, present: &Value, held: Held) -> Result<(), String> {
        let same = match (recorded, present) {
            (Value::Object(old), Value::Object(new)) => {
                return old.iter().try_for_each(|(name, old)| {
                    let new = new.get(name).ok_or_else(|| format!(".{name} is missing"))?;
                    let compared = self.compare(old, new, self.held(name, held));
                    compared.map_err(|difference| format!(".{name}{difference}"))
                });
            }
            (Value::Array(old), Value::Array(new)) => return self.compare_lists(old, new, held),
            // A program may have read it into an integer.
            (Value::Number(old), Value::Number(new)) if !old.is_f64() => {
                !new.is_f64() && (held == Held::Types || old == new)
            }
            (Value::Number(_), Value::Number(_)) => {
                let [old, new] = [recorded, present].map(|number| number.as_f64().unwrap());
                held == Held::Types || (old - new).abs() <= 1e-9 * old.abs().max(1.0)
            }
            (Value::String(_), Value::String(_)) | (Value::Bool(_), Value::Bool(_)) => {
                held == Held::Types || recorded == present
            }
            _ => recorded == present,
        };
        if same { Ok(()) } else { Err(format!(" was {recorded} and is {present}")) }
    }

    fn compare_lists(&self, old: &[Value], new: &[Value], held: Held) -> Result<(), String> {
        let filled = !old.is_empty() && !new.is_empty();
        let (pairs, held) = match held {
            Held::Ends if filled => (vec![(0, 0), (old.len() - 1, new.len() - 1)], Held::Values),
            Held::Items if old.len() == new.len() => return self.compare_in_any_order(old, new),
            Held::Types if old.is_empty() => return Ok(()),
            Held::Types if filled && !old[0].is_number() => {
                ((0..old.len()).map(|index| (index, index.min(new.len() - 1))).collect(), held)
            }
            _ if old.len() == new.len() => ((0..old.len()).zip(0..).collect(), held),
            _ => return Err(format!(" had {} items and has {}", old.len(), new.len())),
        };
        pairs.into_iter().try_for_each(|(then, now)| {
            let compared = self.compare(&old[then], &new[now], held);
            compared.map_err(|difference| format!("[{now}]{difference}"))
        })
    }

    fn compare_in_any_order(&self, old: &[Value], new: &[Value]) -> Result<(), String> {
        let mut unmatched: Vec<&Value> = new.iter().collect();
        for item in old {
            let found = unmatched.iter().position(|it| self.contained(item, it).is_ok());
            unmatched.remove(found.ok_or_else(|| format!(" has lost {item}"))?);
        }
        Ok(())
    }

    fn held(&self, name: &str, around: Held) -> Held {
        if around == Held::Types || self.types.contains(&name) {
            Held::Types
        } else if self.ends.contains(&name) {
            Held::Ends
        } else if self.any_order.contains(&name) {
            Held::Items
        } else {
            Held::Values
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn difference(recorded: &str, present: &str) -> Option<String> {
        let latitude = Latitude { types: vec!["t"], ends: vec!["e"], any_order: vec!["o"] };
        latitude.contained(&recorded.parse().unwrap(), &present.parse().unwrap()).err()
    }

    #[test]
    fn additions_and_what_was_not_promised_may_differ() {
        for (recorded, present) in [
            (r#"[{"a":0.3}]"#, r#"[{"a":0.30000000000000004,"b":1}]"#),
            (r#"{"t":{"a":1,"b":"x","c":true}}"#, r#"{"t":{"a":2,"b":"y","c":false}}"#),
            (r#"{"t":[[0.5,1.5],[2.5,3.5]]}"#, r#"{"t":[[7.5,8.5]]}"#),
            (r#"{"e":[1,2,3]}"#, r#"{"e":[1,7,8,3]}"#),
            (r#"{"o":[1,2,1]}"#, r#"{"o":[2,1,1]}"#),
        ] {
            assert_eq!(difference(recorded, present), None);
        }
    }

    #[test]
    fn every_other_difference_is_named() {
        for (recorded, present, expected) in [
            (r#"{"a":[{"b":null}]}"#, r#"{"a":[{"c":null}]}"#, ".a[0].b is missing"),
            ("[0.5]", "[0.500001]", "[0] was 0.5 and is 0.500001"),
            ("[3]", "[4]", "[0] was 3 and is 4"),
            ("[3]", "[3.0]", "[0] was 3 and is 3.0"),
            ("[null]", "[0]", "[0] was null and is 0"),
            (r#"["x"]"#, r#"["y"]"#, r#"[0] was "x" and is "y""#),
            ("[]", "[1]", " had 0 items and has 1"),
            (r#"{"t":1}"#, r#"{"t":"1"}"#, r#".t was 1 and is "1""#),
            (r#"{"t":[{"a":1}]}"#, r#"{"t":[{"b":1}]}"#, ".t[0].a is missing"),
            (r#"{"t":[{"a":1}]}"#, r#"{"t":[]}"#, ".t had 1 items and has 0"),
            (r#"{"t":[1,2]}"#, r#"{"t":[1,2,3]}"#, ".t had 2 items and has 3"),
            (r#"{"e":[1,2]}"#, r#"{"e":[1,2,3]}"#, ".e[2] was 2 and is 3"),
            (r#"{"o":[1,2,1]}"#, r#"{"o":[2,2,1]}"#, ".o has lost 1"),
            (r#"{"o":[[1,2]]}"#, r#"{"o":[[2,1]]}"#, ".o has lost [1,2]"),
        ] {
            assert_eq!(difference(recorded, present).as_deref(), Some(expected));
        }
    }
}
