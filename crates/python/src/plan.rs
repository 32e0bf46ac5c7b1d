//! Making, describing and storing a map.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use fewray::io::{self, LoadedMap};
use fewray::{Map, Occupancy, OccupancyGrid, Point, Room, VertexId};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::arrays::{Array, bytes, collected, floats, indices};
use crate::content::Content;
use crate::failure::{Outcome, refused, warn};
use crate::keywords::Keywords;
use crate::site::{Settings, Site};
use crate::subject::Subject;
use crate::values::{Source, point};
use crate::work;

/// Each room's rings, with exact coordinates.
type Rooms = Vec<Vec<Vec<[String; 2]>>>;
/// A byte for each cell, then the width, the resolution and the origin.
type Grid<'py> = (Bound<'py, PyBytes>, usize, f64, [f64; 3]);
/// What those bytes stand for. Pickles hold them.
const CELLS: [Occupancy; 3] = [Occupancy::Free, Occupancy::Occupied, Occupancy::Unknown];
/// A layer's name, whether it is read and hidden, and its entities.
type Layer = (String, bool, bool, Vec<(String, usize)>);

#[pyclass(frozen, module = "fewray._native")]
pub(crate) struct Plan {
    /// Locked only with the GIL, and so never during a fork.
    site: Mutex<Arc<Site>>,
    is_triangulated: AtomicBool,
    #[pyo3(get)]
    layers: Vec<Layer>,
}

impl Plan {
    fn of(site: Arc<Site>, layers: Vec<Layer>) -> Self {
        Self { site: site.into(), is_triangulated: AtomicBool::new(false), layers }
    }

    fn of_loaded(py: Python<'_>, loaded: LoadedMap, settings: Settings) -> PyResult<Self> {
        warn(py, loaded.warnings())?;
        let layer = |it: &io::Layer| {
            let entities = it.entities().map(|(kind, count)| (kind.into(), count)).collect();
            (it.name().into(), it.is_read(), it.is_hidden(), entities)
        };
        let settings = Settings { crs: loaded.crs().map(Into::into), ..settings };
        let site = Site::new(loaded.map().clone(), loaded.occupancy().cloned(), settings)?;
        Ok(Self::of(site, loaded.layers().iter().map(layer).collect()))
    }

    pub(crate) fn site(&self) -> Outcome<Arc<Site>> {
        let mut site = self.site.lock().unwrap_or_else(PoisonError::into_inner);
        *site = site.usable()?;
        Ok(Arc::clone(&site))
    }

    pub(crate) fn map(&self) -> Outcome<Map> {
        Ok(self.site()?.locator.map().clone())
    }

    /// The site, once sight is quick in it.
    pub(crate) fn triangulated(&self, py: Python<'_>) -> PyResult<Arc<Site>> {
        let site = self.site()?;
        if !self.is_triangulated.load(Relaxed) {
            site.ask(py, false, |it| it.triangulation().map(drop))?;
            self.is_triangulated.store(true, Relaxed);
        }
        Ok(site)
    }
}

#[pymethods]
impl Plan {
    #[staticmethod]
    fn read(source: Source, keywords: &Bound<'_, PyDict>, settings: Settings) -> PyResult<Self> {
        let (py, options) = (keywords.py(), Keywords(keywords).of_map()?);
        let loaded = work::long(py, move |_| {
            source.read(|path| io::read_map(path, &options), |it| io::read_map_from(it, &options))
        })?;
        Self::of_loaded(py, loaded, settings)
    }

    #[staticmethod]
    fn trace(grid: Grid<'_>, keywords: &Bound<'_, PyDict>, settings: Settings) -> PyResult<Self> {
        let (py, options, grid) = (keywords.py(), Keywords(keywords).of_map()?, to_grid(grid)?);
        let loaded = work::long(py, move |_| io::read_grid(&grid, &options).map_err(refused))?;
        Self::of_loaded(py, loaded, settings)
    }

    #[staticmethod]
    fn restore(
        py: Python<'_>,
        rooms: Rooms,
        grid: Option<Grid<'_>>,
        settings: Settings,
        layers: Vec<Layer>,
    ) -> PyResult<Self> {
        let grid = grid.map(to_grid).transpose()?;
        let map = work::long(py, move |_| {
            let room = |rings: &Vec<Vec<[String; 2]>>| -> Outcome<Room> {
                let mut rings = rings.iter().map(|ring| ring.iter().map(point).collect());
                let outer = rings.next().transpose()?.unwrap_or_default();
                Ok(Room::new(outer, rings.collect::<Outcome<_>>()?))
            };
            Map::new(rooms.iter().map(room).collect::<Outcome<_>>()?).map_err(refused)
        })?;
        Ok(Self::of(Site::new(map, grid, settings)?, layers))
    }

    fn settings(&self) -> PyResult<Settings> {
        Ok(self.site()?.settings.clone())
    }

    fn rooms(&self, py: Python<'_>) -> PyResult<Rooms> {
        let map = self.map()?;
        let text = |point: &Point| [point.x().to_string(), point.y().to_string()];
        let rings = |room: &Room| room.rings().map(|it| it.iter().map(text).collect()).collect();
        work::quick(py, || Ok(map.rooms().iter().map(rings).collect()))
    }

    fn grid<'py>(&self, py: Python<'py>) -> PyResult<Option<Grid<'py>>> {
        let site = self.site()?;
        let Some(grid) = site.locator.occupancy() else { return Ok(None) };
        let code = |cell| CELLS.iter().position(|known| known == cell).unwrap_or(2) as u8;
        let cells = bytes(py, &collected(grid.cells().iter().map(code))?)?;
        Ok(Some((cells, grid.width(), grid.resolution(), grid.origin().into())))
    }

    fn equals(&self, other: &Self) -> PyResult<bool> {
        let (own, other) = (&self.site()?.locator, &other.site()?.locator);
        Ok(own.map() == other.map() && own.occupancy() == other.occupancy())
    }

    /// The numbers of vertices, rooms and holes.
    fn counts(&self) -> PyResult<[usize; 3]> {
        let map = self.map()?;
        Ok([map.vertex_count(), map.room_count(), map.hole_count()])
    }

    fn area(&self, py: Python<'_>) -> PyResult<String> {
        let map = self.map()?;
        work::quick(py, || Ok(map.area().to_string()))
    }

    fn bounds(&self) -> PyResult<[[f64; 2]; 2]> {
        Ok(self.map()?.bounds().map(Point::to_f64))
    }

    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        let map = self.map()?;
        let points = map.vertex_ids().filter_map(|vertex| map.vertex(vertex));
        floats(py, 2 * map.vertex_count(), points.flat_map(Point::to_f64))
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        let map = self.map()?;
        let ends = map.edge_ids().filter_map(|edge| map.edge(edge)).flatten();
        indices(py, 2 * map.edge_count(), ends.map(VertexId::index))
    }

    fn outline(&self) -> PyResult<Subject> {
        Ok(Subject::new(self.site()?, Content::Map))
    }
}

fn to_grid((cells, width, resolution, origin): Grid<'_>) -> Outcome<OccupancyGrid> {
    let cells = collected(cells.as_bytes().iter().map(|&code| CELLS[usize::from(code.min(2))]))?;
    OccupancyGrid::new(cells, width, resolution, origin.into()).map_err(refused)
}
