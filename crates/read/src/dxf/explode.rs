//! Follows the inserted blocks, and gathers the lines of the chosen layers.

use std::collections::BTreeMap;

use fewray_plane::internal::Vec2;

use super::curves::Detail;
use super::document::{Document, Entity};
use super::entity;
use super::placement::Placement;
use super::records::Record;
use crate::error::{ReadError, quoted};
use crate::layer::Layer;
use crate::limits::Limit;
use crate::options::ReadOptions;

/// What a drawing holds once its blocks are put in their places.
#[derive(Default)]
pub(super) struct Exploded {
    /// By their names in upper case.
    pub(super) layers: BTreeMap<String, Layer>,
    /// Those of the layers that are read, up to the limit on vertices, with their place in the file.
    pub(super) lines: Vec<(Vec<Vec2>, usize)>,
    pub(super) vertices: u64,
    /// What could be a wall on those layers and is not read, with its number.
    pub(super) unread: BTreeMap<String, usize>,
}

pub(super) fn explode(document: &Document, options: &ReadOptions) -> Result<Exploded, ReadError> {
    let bytes_left = options.max(Limit::FileSize);
    let result = Exploded::default();
    let mut walk = Walk { document, options, bytes_left, open: Vec::new(), result };
    walk.entities(&document.entities, "0", Placement::scaling(1.0, 1.0))?;
    Ok(walk.result)
}

struct Walk<'a> {
    document: &'a Document<'a>,
    options: &'a ReadOptions,
    /// Each copy of a block counts as if it were written out.
    bytes_left: u64,
    /// The blocks that are being inserted.
    open: Vec<String>,
    result: Exploded,
}

impl Walk<'_> {
    /// What a block has on layer 0 goes to the layer that it is `inserted_on`.
    fn entities(
        &mut self,
        all: &[Entity],
        inserted_on: &str,
        at: Placement,
    ) -> Result<(), ReadError> {
        for entity in all {
            let record = entity.record;
            self.spend(entity.vertices.iter().fold(record.size(), |sum, part| sum + part.size()))?;
            let layer = record.text(8).filter(|&name| name != "0").unwrap_or(inserted_on);
            if record.text(60) == Some("1") {
                continue; // Invisible, as the other states of a dynamic block are.
            } else if record.name == "INSERT" {
                self.insert(record, layer, at)?;
            } else if self.count(record, layer) {
                self.draw(entity, at)?;
            }
        }
        Ok(())
    }

    fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        const LEAST: usize = 8;
        self.bytes_left =
            self.bytes_left.checked_sub(bytes.max(LEAST) as u64).ok_or_else(|| {
                let refusal = Limit::FileSize.exceeded(self.options.max(Limit::FileSize));
                refusal.because("with its blocks written out")
            })?;
        Ok(())
    }

    /// Adds the record to its layer's list, and tells whether that layer is read.
    fn count(&mut self, record: Record, layer: &str) -> bool {
        let layer = self.result.layers.entry(layer.to_uppercase()).or_insert_with_key(|key| {
            Layer::new(layer, self.document.hidden.contains(key), self.options.layers.as_deref())
        });
        layer.add(record.name);
        layer.is_read()
    }

    fn draw(&mut self, entity: &Entity, at: Placement) -> Result<(), ReadError> {
        let Some(left) = self.options.max(Limit::Vertices).checked_sub(self.result.vertices) else {
            return Ok(());
        };
        const SAG_IN_METRES: f64 = 0.005;
        let unit = self.options.unit.or(self.document.unit());
        let sag = SAG_IN_METRES / (unit.map_or(1.0, |unit| 1.0 / unit.per_metre()) * at.stretch());
        match entity::lines(entity, Detail { sag, most: left.try_into().unwrap_or(usize::MAX) })? {
            None => *self.result.unread.entry(quoted(entity.record.name)).or_default() += 1,
            Some(lines) => {
                for mut line in lines {
                    line.iter_mut().for_each(|point| *point = at.apply(*point));
                    if !line.iter().all(|point| point.hypot() < 1e100) {
                        return Err(entity.record.fault("reaches beyond ±1e100"));
                    }
                    self.result.vertices += line.len() as u64;
                    self.result.lines.push((line, entity.record.line));
                }
            }
        }
        Ok(())
    }

    fn insert(&mut self, record: Record, layer: &str, at: Placement) -> Result<(), ReadError> {
        let is_read = self.count(record, layer);
        let name = record.text(2).unwrap_or_default();
        let key = name.to_uppercase();
        let block = self.document.blocks.get(&key).filter(|block| !block.is_external);
        let (Some(block), Some(plane)) = (block, Placement::plane_of(record)?) else {
            let state = if block.is_some() { "tilted" } else { "not in this file" };
            if is_read {
                *self
                    .result
                    .unread
                    .entry(format!("block {} ({state})", quoted(name)))
                    .or_default() += 1;
            }
            return Ok(());
        };
        if self.open.contains(&key) {
            return Err(record.fault(&format!("puts the block {} inside itself", quoted(name))));
        }
        let deepest = Limit::Nesting.default_value();
        if self.open.len() as u64 >= deepest {
            return Err(Limit::Nesting.exceeded(deepest).at_line(record.line));
        }
        let grid = at.after(plane).after(Placement::shift(record.point(10)?));
        let grid = grid.after(Placement::rotation(record.number_or(50, 0.0)?));
        let copy = Placement::scaling(record.number_or(41, 1.0)?, record.number_or(42, 1.0)?);
        let copy = copy.after(Placement::shift(-block.base));
        let [columns, rows] = [record.number_or(70, 1.0)?, record.number_or(71, 1.0)?];
        let [across, up] = [record.number_or(44, 0.0)?, record.number_or(45, 0.0)?];
        self.open.push(key);
        for row in 0..(rows as u32).max(1) {
            for column in 0..(columns as u32).max(1) {
                self.spend(0)?;
                let cell =
                    Placement::shift(Vec2::new(f64::from(column) * across, f64::from(row) * up));
                self.entities(&block.entities, layer, grid.after(cell).after(copy))?;
            }
        }
        self.open.pop();
        Ok(())
    }
}
