//! A map, and what it can be asked.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fewray::io::{self, LoadedMap};
use fewray::locate::Scan;
use fewray::{Locator, Map, Occupancy, OccupancyGrid, Point, Query, Room, VertexId};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use rayon::prelude::*;

use crate::arrays::{Array, bytes, collected, floats, indices, reserved, rows};
use crate::failure::{Failure, Outcome, refused, warn};
use crate::keywords::Keywords;
use crate::readings::from_table;
use crate::site::{Settings, Site};
use crate::subject::{Content, Subject};
use crate::values::{Heading, Source, choice, method, number, point};
use crate::work;

/// With this many vertices, building every structure takes about a tenth of a second at worst.
const FEW_VERTICES: usize = 400;
/// The same for crossing two answers, and for a shortest path.
const FEW_TO_CROSS: usize = 100;
const FEW_TO_WALK: usize = 10_000;
/// Poses that one thread measures between two looks at the cancellation.
const BATCH: usize = 1024;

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
    site: std::sync::Mutex<Arc<Site>>,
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
        let mut site = self.site.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        *site = site.usable()?;
        Ok(Arc::clone(&site))
    }

    fn map(&self) -> Outcome<Map> {
        Ok(self.site()?.locator.map().clone())
    }

    /// The query is quick on a map of at most `few` vertices.
    fn ask(
        &self,
        py: Python<'_>,
        few: usize,
        query: impl FnOnce(Locator) -> Result<Content, fewray::Error> + Send + 'static,
    ) -> PyResult<Subject> {
        let site = self.site()?;
        let content = site.ask(py, site.locator.map().vertex_count() <= few, query)?;
        Ok(Subject::new(site, content))
    }

    /// The site, once sight is quick in it.
    fn triangulated(&self, py: Python<'_>) -> PyResult<Arc<Site>> {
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

    fn info(&self, py: Python<'_>) -> PyResult<Subject> {
        self.ask(py, FEW_VERTICES, |it| Ok(Content::Info(it.decomposition()?.clone())))
    }

    fn prepare(&self, py: Python<'_>, queries: Vec<String>, by: &str) -> PyResult<()> {
        let known =
            [("single", Query::Single), ("antipodal", Query::Antipodal), ("locate", Query::Locate)];
        let queries = queries.iter().map(|name| choice("queries", name, &known));
        let (queries, by) = (queries.collect::<Outcome<Vec<_>>>()?, method(by)?);
        self.site()?.ask(py, false, move |it| it.with_method(by).prepare(&queries))
    }

    fn single(&self, py: Python<'_>, reading: String, by: &str) -> PyResult<Subject> {
        let by = method(by)?;
        self.ask(py, FEW_VERTICES, move |it| {
            it.with_method(by).single(reading).map(Content::Single)
        })
    }

    fn antipodal(
        &self,
        py: Python<'_>,
        ahead: String,
        behind: String,
        by: &str,
    ) -> PyResult<Subject> {
        let by = method(by)?;
        self.ask(py, FEW_VERTICES, move |it| {
            it.with_method(by).antipodal(ahead, behind).map(Content::Antipodal)
        })
    }

    fn cross(&self, py: Python<'_>, pairs: [[String; 2]; 2], by: &str) -> PyResult<Subject> {
        let by = method(by)?;
        self.ask(py, FEW_TO_CROSS, move |it| {
            let answer = it.with_method(by).cross(pairs[0].each_ref(), pairs[1].each_ref())?;
            Ok(Content::Cross(answer, pairs, by))
        })
    }

    fn changes(&self, py: Python<'_>) -> PyResult<Subject> {
        self.ask(py, 0, |it| it.changes().map(Content::Changes))
    }

    fn visibility_graph(&self, py: Python<'_>) -> PyResult<Subject> {
        self.ask(py, FEW_VERTICES, |it| it.visibility_graph().map(|_| Content::Visibility))
    }

    fn decomposition(&self, py: Python<'_>, heading: Heading) -> PyResult<Subject> {
        let heading = heading.direction()?;
        self.ask(py, FEW_VERTICES, |it| {
            Ok(Content::Decomposition(it.decomposition()?.clone(), heading))
        })
    }

    fn sight(&self, py: Python<'_>, eye: [String; 2], range: Option<&str>) -> PyResult<Subject> {
        let (eye, range) = (point(&eye)?, range.map(|it| number("the range", it)).transpose()?);
        let site = self.triangulated(py)?;
        let sight = site.ask(py, true, move |it| match range {
            Some(range) => it.sight_within(&eye, range),
            None => it.sight(&eye),
        })?;
        Ok(Subject::new(site, Content::Sight(sight)))
    }

    fn sees(&self, py: Python<'_>, start: [String; 2], goal: [String; 2]) -> PyResult<bool> {
        let (start, goal) = (point(&start)?, point(&goal)?);
        self.triangulated(py)?.ask(py, true, move |it| it.sees(&start, &goal))
    }

    fn shortest_path(
        &self,
        py: Python<'_>,
        start: [String; 2],
        goal: [String; 2],
    ) -> PyResult<Subject> {
        let ends = [point(&start)?, point(&goal)?];
        self.ask(py, FEW_TO_WALK, |it| {
            Ok(Content::Path(it.shortest_path(&ends[0], &ends[1])?, ends))
        })
    }

    fn measure(&self, py: Python<'_>, at: [String; 2], heading: Heading) -> PyResult<f64> {
        let (map, at, heading) = (self.map()?, point(&at)?, heading.direction()?);
        work::quick(py, || Ok(map.measure(&at, &heading).map_err(refused)?.distance().to_f64()))
    }

    fn measure_all<'py>(&self, py: Python<'py>, poses: &[u8]) -> PyResult<Array<'py>> {
        let (map, poses) = (self.map()?, collected(rows::<3>(poses))?);
        let is_quick = poses.len() <= 16 * BATCH;
        let measure = move |flag: fewray::Cancellation| {
            let mut ranges = reserved(poses.len())?;
            ranges.resize(poses.len(), f64::NAN);
            let batches = ranges.par_chunks_mut(BATCH).zip(poses.par_chunks(BATCH));
            batches.filter(|_| !flag.is_cancelled()).for_each(|(ranges, poses)| {
                for (range, &pose) in ranges.iter_mut().zip(poses) {
                    *range = map.measure_rounded(pose).unwrap_or(f64::NAN);
                }
            });
            Ok(ranges)
        };
        let ranges = match is_quick {
            true => work::quick(py, || measure(fewray::Cancellation::new()))?,
            false => work::long(py, measure)?,
        };
        floats(py, ranges.len(), ranges.into_iter())
    }

    fn locate(
        &self,
        scans: Vec<(String, Bound<'_, PyBytes>)>,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Subject> {
        let (py, keywords) = (keywords.py(), Keywords(keywords));
        let (options, through) = (keywords.of_search()?, keywords.get("through_unknown")?);
        let scan = |(name, table): (String, Bound<'_, PyBytes>)| {
            let readings = from_table(table.as_bytes()).map_err(|failure| match failure {
                Failure::Value(cause) => Failure::Value(format!("scan {name:?}, {cause}")),
                other => other,
            })?;
            Ok(Scan::new(name, readings))
        };
        let scans = scans.into_iter().map(scan).collect::<Outcome<Vec<_>>>()?;
        self.ask(py, 0, move |it| {
            let found =
                it.with_through_unknown(through == Some(true)).locate_all(&scans, &options)?;
            Ok(Content::Locations(scans, found))
        })
    }
}

fn to_grid((cells, width, resolution, origin): Grid<'_>) -> Outcome<OccupancyGrid> {
    let cells = collected(cells.as_bytes().iter().map(|&code| CELLS[usize::from(code.min(2))]))?;
    OccupancyGrid::new(cells, width, resolution, origin.into()).map_err(refused)
}
