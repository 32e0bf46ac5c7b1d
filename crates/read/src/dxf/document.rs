//! The parts of a DXF file that say what is drawn.

use std::collections::{HashMap, HashSet};

use fewray_plane::internal::Vec2;

use super::records::{self, Record};
use crate::error::ReadError;
use crate::unit::LengthUnit;

pub(super) struct Entity<'a> {
    pub(super) record: Record<'a>,
    /// Those of a `POLYLINE`.
    pub(super) vertices: Vec<Record<'a>>,
}

pub(super) struct Block<'a> {
    pub(super) base: Vec2,
    /// Whether its entities are in another file.
    pub(super) is_external: bool,
    pub(super) entities: Vec<Entity<'a>>,
}

/// Names of layers and blocks are keys in upper case, since their case does not count.
#[derive(Default)]
pub(super) struct Document<'a> {
    /// The header's `$INSUNITS`.
    pub(super) unit_code: i64,
    /// The layers that are off or frozen.
    pub(super) hidden: HashSet<String>,
    pub(super) blocks: HashMap<String, Block<'a>>,
    /// Those of model space: paper space holds the sheet's frame and title.
    pub(super) entities: Vec<Entity<'a>>,
}

impl<'a> Document<'a> {
    pub(super) fn unit(&self) -> Option<LengthUnit> {
        Some(match self.unit_code {
            1 => LengthUnit::Inches,
            2 => LengthUnit::Feet,
            4 => LengthUnit::Millimetres,
            5 => LengthUnit::Centimetres,
            6 => LengthUnit::Metres,
            10 => LengthUnit::Yards,
            14 => LengthUnit::Decimetres,
            _ => return None,
        })
    }

    pub(super) fn parse(text: &'a str) -> Result<Self, ReadError> {
        let (mut document, mut section) = (Self::default(), "");
        let mut entities: Vec<Entity> = Vec::new();
        let mut block = None;
        records::each(text, |record| {
            match (section, record.name) {
                (_, "SECTION") => {
                    section = record.text(2).unwrap_or_default();
                    let mut groups = record.groups().skip_while(|group| group.value != "$INSUNITS");
                    if let Some(unit) = groups.nth(1) {
                        document.unit_code = unit.number()? as i64;
                    }
                }
                ("ENTITIES", "ENDSEC") => document.entities.append(&mut entities),
                (_, "ENDSEC") => section = "",
                ("TABLES", "LAYER") if record.has_flag(1)? || record.number_or(62, 0.0)? < 0.0 => {
                    document.hidden.extend(record.text(2).map(str::to_uppercase));
                }
                ("BLOCKS", "BLOCK") => block = Some(record),
                ("BLOCKS", "ENDBLK") => {
                    let start = block.take().ok_or_else(|| record.fault("ends no block"))?;
                    let base = Vec2::new(start.number_or(10, 0.0)?, start.number_or(20, 0.0)?);
                    let entities = std::mem::take(&mut entities);
                    let is_external = start.has_flag(4)? && entities.is_empty();
                    let name = start.text(2).unwrap_or_default().to_uppercase();
                    document.blocks.insert(name, Block { base, is_external, entities });
                }
                (_, "SEQEND" | "ATTRIB" | "EOF") => {}
                ("ENTITIES" | "BLOCKS", "VERTEX") => match entities.last_mut() {
                    Some(last) if last.record.name == "POLYLINE" => last.vertices.push(record),
                    _ => return Err(record.fault("follows no POLYLINE")),
                },
                ("ENTITIES" | "BLOCKS", _) => {
                    entities.push(Entity { record, vertices: Vec::new() })
                }
                _ => {}
            }
            Ok(())
        })?;
        document.entities.append(&mut entities);
        document.entities.retain(|entity| entity.record.text(67) != Some("1"));
        Ok(document)
    }
}
