//! The layers of a drawing.

use std::collections::BTreeMap;

/// A layer of a DXF drawing, and what it holds once the blocks are put in their places.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layer {
    name: String,
    is_hidden: bool,
    is_read: bool,
    entities: BTreeMap<String, usize>,
}

impl Layer {
    /// With no layers `chosen`, those that are not hidden are read.
    pub(crate) fn new(name: &str, is_hidden: bool, chosen: Option<&[String]>) -> Self {
        let layer = Self { name: unescaped(name), is_hidden, is_read: false, entities: [].into() };
        let is_read = chosen.map_or(!is_hidden, |all| all.iter().any(|name| layer.is_called(name)));
        Self { is_read, ..layer }
    }

    pub(crate) fn add(&mut self, entity: &str) {
        *self.entities.entry(entity.into()).or_default() += 1;
    }

    pub(crate) fn is_called(&self, name: &str) -> bool {
        let name = name.trim().to_uppercase();
        [self.name(), self.short_name()].iter().any(|own| own.to_uppercase() == name)
    }

    /// Without the name of the drawing that it came from, as in `plan$0$A-WALL` or `plan|A-WALL`.
    pub(crate) fn short_name(&self) -> &str {
        self.name.rsplit(['$', '|']).next().filter(|name| !name.is_empty()).unwrap_or(&self.name)
    }

    /// Its name. Pass it through [`printable`](crate::printable) before showing it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the drawing has it switched off or frozen.
    pub fn is_hidden(&self) -> bool {
        self.is_hidden
    }

    /// Whether its lines were taken for the map.
    pub fn is_read(&self) -> bool {
        self.is_read
    }

    /// Each kind of entity on it, such as `LINE`, with its number, in the order of the alphabet.
    pub fn entities(&self) -> impl Iterator<Item = (&str, usize)> {
        self.entities.iter().map(|(kind, &count)| (kind.as_str(), count))
    }
}

/// Older files write what their code page lacks as `\U+00E4`.
fn unescaped(name: &str) -> String {
    let mut parts = name.split(r"\U+");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let code = part.get(..4).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        match code.and_then(char::from_u32) {
            Some(character) => format!("{text}{character}{}", &part[4..]),
            None => format!(r"{text}\U+{part}"),
        }
    })
}
