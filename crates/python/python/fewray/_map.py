"""The map, and all that it can be asked."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence, Sized
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _native, _plot
from ._answers import AntipodalAnswer, CrossAnswer, HeadingAnswer, SingleAnswer
from ._arguments import File, Floats, HasGeometry, Heading, Indices, Length, Number, Point, Pose, exact, pair
from ._exact import Exact, exact_number
from ._locations import Location, Locations
from ._native import Plan
from ._options import (
    FileOptions,
    MapOptions,
    Method,
    OutputOptions,
    ProfileOptions,
    SearchOptions,
    TrackOptions,
    checked,
)
from ._profile import Profile
from ._readings import Scan, named_table
from ._records import Layer
from ._result import PICTURES, WALLS, Result, counted, shown, single_part
from ._structures import Changes, Decomposition, ShortestPath, Sight, VisibilityGraph
from ._tracking import Tracker

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Self, Unpack

_PICKLE_VERSION = 1
# What ROS map savers write.
_FREE, _OCCUPIED = 0.196, 0.65


def _settings(keywords: dict[str, Any], name: str | None = None) -> dict[str, Any]:
    limit = keywords.get("max_memory")
    return {
        "name": name,
        "crs": None,
        "max_memory": limit if limit is None else _arguments.natural(limit, "max_memory"),
    }


def _cells(grid: Any) -> NDArray[np.uint8]:
    """0 for free, 1 for occupied and 2 for unknown."""
    array = grid.astype(np.float32).filled(-1) if hasattr(grid, "filled") else np.asarray(grid)
    if array.dtype.kind not in "biuf":
        array = _arguments.floats(array, "grid")
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"grid must have the shape (rows, columns), not {array.shape}")
    _arguments.check_finite(array, "grid")
    highest = float(array.max())
    if highest > 100:
        raise ValueError(f"grid holds {highest:g}, and occupancy is at most 100; for an image, give `image < 250`")
    certain = 1 if highest <= 1 else 100
    cells = np.full(array.shape, 2, np.uint8)
    cells[(array >= 0) & (array <= _FREE * certain)] = 0
    cells[array >= _OCCUPIED * certain] = 1
    return cells


class Map(Result):
    """One or more rooms with holes, which answer queries.

    It never changes, builds each index when a query first needs it, and may be shared by threads.

    Args:
        geometry: A shapely polygon or anything with `__geo_interface__`; GeoJSON as a dict; one ring of points, a
            list of rings whose first is the outer one, or a list of those; or the content of a map's file, such as WKT.

    Keyword Args:
        repair: Where rings cross or overlap, take each outer ring minus the union of its holes.
        min_area: Drops rooms and obstacles with less than this area.
        wall_thickness: Takes every line as a wall this thick.
        simplify: Straightens a grid's walls to within this distance. The default is one cell; 0 keeps the staircase.
        max_memory: The bytes that the indexes and an output may take. The default is what the process may have.
        max_file_size, max_pixels, max_vertices, max_crossings: Limits on the input.

    Raises:
        ValueError: If it is no valid map. What is dropped, repaired or assumed gives an `InputWarning`.
    """

    formats = ("wkt", "geojson", *PICTURES)

    def __init__(
        self, geometry: HasGeometry | Mapping[str, Any] | Iterable[Any] | str, **options: Unpack[MapOptions]
    ) -> None:
        keywords = checked(options, MapOptions)
        self._take(Plan.read(_arguments.document(geometry), keywords, _settings(keywords)))

    def _take(self, plan: Plan) -> Self:
        self._plan = plan
        self._subject = plan.outline()
        return self

    @classmethod
    def read(cls, file: File, **options: Unpack[FileOptions]) -> Self:
        """Reads WKT, WKB, GeoJSON, DXF, a list of points, a ROS map's YAML or an image, from a path or an open file.

        It takes the options of `Map`, and these.

        Keyword Args:
            resolution: The side of a pixel, for an image that has no YAML file.
            layers: Those of a DXF drawing that hold the walls. The default is all that are visible.
            unit: That of a DXF drawing: "mm", "cm", "dm", "m", "in", "ft" or "yd". The map is in metres.
        """
        keywords, source = checked(options, FileOptions), _arguments.source(file)
        name = os.fsencode(os.path.basename(source)).decode(errors="replace") if isinstance(source, str) else None
        return cls.__new__(cls)._take(Plan.read(source, keywords, _settings(keywords, name)))

    @classmethod
    def from_grid(
        cls, grid: ArrayLike, resolution: Number, origin: Sequence[Number] = (0, 0), **options: Unpack[MapOptions]
    ) -> Self:
        """Traces the free cells of an occupancy grid. The options are those of `Map`.

        Args:
            grid: Of shape (rows, columns), as a ROS `OccupancyGrid`: row 0 is at the origin, so flip an image.
                It holds True for a wall; or a probability, from 0 to 1 or in percent, of which up to 0.196 is free
                and from 0.65 a wall. Others, and negative numbers, are unknown: no robot is there, but a tracker's
                beams pass.
            resolution: The side of a cell.
            origin: The outer corner of `grid[0, 0]`, as (x, y) or (x, y, yaw).
        """
        keywords, cells = checked(options, MapOptions), _cells(grid)
        place = _arguments.parts(origin, 3 if isinstance(origin, Sized) and len(origin) == 3 else 2, "origin")
        x, y, yaw = [_arguments.rounded(part, "origin") for part in [*place, 0][:3]]
        parts = (cells.tobytes(), cells.shape[1], _arguments.rounded(resolution, "resolution"), [x, y, yaw])
        return cls.__new__(cls)._take(Plan.trace(parts, keywords, _settings(keywords)))

    @cached_property
    def vertices(self) -> Floats:
        """The distinct points, of shape (n, 2)."""
        return _arguments.frozen(_arguments.table(self._plan.vertices(), 2))

    @cached_property
    def edges(self) -> Indices:
        """The walls, each as two indices into `vertices`, with free space on its left."""
        return _arguments.frozen(_arguments.index_pairs(self._plan.edges()))

    @property
    def rooms(self) -> list[list[list[tuple[Fraction, Fraction]]]]:
        """Each room's rings, exactly: the outer one, then the holes. `Map(m.rooms)` has the same shape as `m`."""
        return [[[(Fraction(x), Fraction(y)) for x, y in ring] for ring in room] for room in self._plan.rooms()]

    @property
    def area(self) -> Fraction:
        """The exact area of the free space."""
        return Fraction(self._plan.area())

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least x and y, then the greatest."""
        (left, bottom), (right, top) = self._plan.bounds()
        return left, bottom, right, top

    @property
    def layers(self) -> list[Layer]:
        """Those of the DXF drawing that it was read from."""
        return [Layer(name=n, read=read, hidden=off, entities=dict(of)) for n, read, off, of in self._plan.layers]

    @overload
    def single(self, reading: Length, *, heading: None = None, method: Method = ...) -> SingleAnswer: ...
    @overload
    def single(self, reading: Length, *, heading: Heading, method: Method = ...) -> HeadingAnswer: ...
    def single(
        self, reading: Length, *, heading: Heading | None = None, method: Method = "automatic"
    ) -> SingleAnswer | HeadingAnswer:
        """Every pose from which the sensor reads this distance.

        Args:
            reading: Exact, and perhaps irrational, as "sqrt(2)" or a `Change.exact`. A float means its shortest
                decimal.
            heading: If it is known: radians, degrees as "90deg", or a direction (3, 4). It needs no method.
            method: "direct" prepares next to nothing, and "output-sensitive" builds an index that makes queries fast.
                "automatic" builds it once the direct queries have cost as much. All give the same answer, and "cells"
                gives the same poses in more pieces.

        Raises:
            MemoryError: If an index or the answer would not fit.
        """
        text = exact(reading, "the reading")
        if heading is None:
            return SingleAnswer(_native.single(self._plan, text, None, method), (text,))
        return HeadingAnswer(_native.single(self._plan, text, _arguments.heading(heading), method), (text,))

    @overload
    def antipodal(
        self,
        ahead: Number,
        behind: Number | None = None,
        *,
        sum: Length | None = None,
        heading: None = None,
        method: Method = ...,
    ) -> AntipodalAnswer: ...
    @overload
    def antipodal(
        self,
        ahead: Number,
        behind: Number | None = None,
        *,
        sum: Length | None = None,
        heading: Heading,
        method: Method = ...,
    ) -> HeadingAnswer: ...
    def antipodal(
        self,
        ahead: Number,
        behind: Number | None = None,
        *,
        sum: Length | None = None,
        heading: Heading | None = None,
        method: Method = "automatic",
    ) -> AntipodalAnswer | HeadingAnswer:
        """Every pose that reads `ahead` along its heading and `behind` against it.

        In place of `behind`, give the `sum` of the two, which may be irrational. The rest is as for `single`.
        """
        if (behind is None) == (sum is None):
            raise TypeError("give either `behind` or `sum`")
        first, other = exact(ahead, "ahead"), exact(behind, "behind") if sum is None else exact(sum, "sum")
        texts = first, other if sum is None else f"sum {other}"
        if heading is None:
            return AntipodalAnswer(_native.antipodal(self._plan, first, other, behind is None, None, method), texts)
        towards = _arguments.heading(heading)
        return HeadingAnswer(_native.antipodal(self._plan, first, other, behind is None, towards, method), texts)

    def cross(self, first: Point, second: Point, *, method: Method = "automatic") -> CrossAnswer:
        """The positions that give two pairs (ahead, behind), at any angle to each other. Crossing is numerical."""
        pairs = [pair(first, "first"), pair(second, "second")]
        return CrossAnswer(_native.cross(self._plan, pairs, method), pairs[0] + pairs[1])

    def prepare(self, *queries: Literal["single", "antipodal", "locate"], method: Method = "output-sensitive") -> None:
        """Builds the indexes of these queries now, by default of the first two. "automatic" then uses them at once."""
        _native.prepare(self._plan, queries or ("single", "antipodal"), method)

    @overload
    def measure(self, poses: Pose, *, exact: Literal[True]) -> Fraction | Exact: ...
    @overload
    def measure(self, poses: tuple[Number, Number, Heading], *, exact: Literal[False] = False) -> float: ...
    @overload
    def measure(self, poses: ArrayLike, *, exact: Literal[False] = False) -> Any: ...
    def measure(self, poses: Any, *, exact: bool = False) -> Any:
        """What a sensor reads: the distance to the first wall along its heading.

        One pose (x, y, heading) gives the nearest float, or with `exact` a `Fraction` or an `Exact`. Its heading may
        also be "90deg" or a direction (3, 4), and it is refused unless it is strictly inside the map.

        An array of shape (n, 3) gives one of shape (n,), computed on all cores, with NaN for each pose that is not
        strictly inside. The wall is chosen exactly, and a distance d is right to 1e-12 * (d + |x| + |y|).
        """
        if _arguments.is_one_pose(poses):
            distance, text = _native.measure(self._plan, *_arguments.pose(poses), exact)
            return distance if text is None else exact_number(text, distance)
        if exact:
            raise ValueError("`exact` takes one pose (x, y, heading)")
        array = _arguments.poses(poses)
        return np.frombuffer(_native.measure_all(self._plan, array.tobytes())).reshape(array.shape[:-1])

    def locate(
        self, bearings: ArrayLike | Scan, ranges: ArrayLike | None = None, **options: Unpack[SearchOptions]
    ) -> Location:
        """The poses that fit a few noisy readings from one spot.

        Every pose at which all but the outliers are within the error bound lies in the bounds of a candidate.

        Args:
            bearings: Radians counter-clockwise from the robot's heading, of shape (n,); or a `Scan`, and no ranges.
            ranges: The distances that were read; `inf` for a beam that met nothing.

        Keyword Args:
            error: How far a reading may be from the map's distance. The default, 0.1, suits a map in metres.
            error_growth: What that bound gains for each unit of range.
            outliers: How many readings may be wrong by any amount. The default is a quarter, or more if need be.
            best: Finds only this many candidates, which is faster but may leave the true pose out.
            range_max: How far the sensors reach. With it, a beam that met nothing is evidence.
            cone: The whole width of the sensors' cones, in radians. The default is rays.
            through_unknown: On an occupancy map, beams pass through unknown cells.
            max_work: The most steps of search, after which the answer is rough and says so.
        """
        return Location(_native.locate(self._plan, [named_table(bearings, ranges, 1)], checked(options, SearchOptions)))

    def locate_all(self, scans: Iterable[Scan], **options: Unpack[SearchOptions]) -> Locations:
        """`locate` for each scan, such as those of `read_scans`, on all cores."""
        tables = [named_table(scan, None, number) for number, scan in enumerate(scans, 1)]
        return Locations(_native.locate(self._plan, tables, checked(options, SearchOptions)), len(tables))

    def tracker(self, **options: Unpack[TrackOptions]) -> Tracker:
        """A tracker for one robot, which may start anywhere. The defaults suit a map in metres.

        Keyword Args:
            range_max: How far the sensors reach. With it, a beam that met nothing is evidence.
            cone: The whole width of the sensors' cones, in radians. The default is rays.
            start: The robot starts near this pose.
            start_noise: The standard deviations of that position and heading, by default 0.3 and 15 degrees.
            region: Or it starts in the box (x1, y1, x2, y2), facing any way.
            noise: A reading's standard deviation is noise[0] + noise[1] * range.
            outlier_share: The share of readings that have nothing to do with the map.
            position_noise, heading_noise: Odometry's standard deviations after a unit of travel, and after a radian
                of turning.
            seed: The same seed and steps give the same estimates.
        """
        keywords = checked(options, TrackOptions)
        if "start_noise" in keywords and "start" not in keywords:
            raise ValueError("`start_noise` needs a `start`")
        return Tracker(_native.Tracker(self._plan, keywords))

    def sight(self, point: Point, *, range: Number | None = None) -> Sight:
        """What a point of the map sees, as far as `range` if that is given."""
        return Sight(_native.sight(self._plan, pair(point, "point"), None if range is None else exact(range, "range")))

    def sees(self, start: Point, goal: Point) -> bool:
        """Whether two points see each other. The line may graze a vertex or run along a wall."""
        return _native.sees(self._plan, pair(start, "start"), pair(goal, "goal"))

    def shortest_path(self, start: Point, goal: Point) -> ShortestPath:
        """A shortest path between two points of the map. It is false if there is no way."""
        return ShortestPath(_native.shortest_path(self._plan, pair(start, "start"), pair(goal, "goal")))

    def visibility_graph(self) -> VisibilityGraph:
        """The pairs of vertices that see each other."""
        return VisibilityGraph(_native.visibility_graph(self._plan), self.vertices)

    def decomposition(self, heading: Heading = "90deg") -> Decomposition:
        """The trapezoids that tile the map at a heading: radians, degrees as "90deg", or a direction (3, 4)."""
        return Decomposition(_native.decomposition(self._plan, _arguments.heading(heading)))

    def changes(self, *, of: Literal["single", "antipodal"] = "single") -> Changes:
        """The readings at which the answer of `single` changes its structure, or the sums at which a pair's does."""
        return Changes(_native.changes(self._plan, of))

    def profile(
        self, start: Number | None = None, stop: Number | None = None, **options: Unpack[ProfileOptions]
    ) -> Profile:
        """The density, the area and the size of the answer for a range of single readings, by default all.

        Keyword Args:
            steps: The number of readings, from `start` to `stop` inclusive. The default is 500.
            positions: The number of those from which the areas are estimated.
            columns: Only some of "density", "area", "counts" and the picture's "critical" readings, to spare work.
        """
        ends = {name: exact(end, name) for name, end in [("start", start), ("stop", stop)] if end is not None}
        return Profile(_native.profile(self._plan, {**ends, **checked(options, ProfileOptions)}))

    def info(self) -> dict[str, Any]:
        """The size of the map and of its structures, which it builds: the JSON of `fewray info`."""
        return Result(_native.info(self._plan)).to_dict()

    def to_dict(self, format: str = "geojson", **options: Unpack[OutputOptions]) -> dict[str, Any]:
        """The map as GeoJSON."""
        return super().to_dict(format, **options)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """The map as a GeoJSON polygon or multipolygon, rounded to floats."""
        rooms = [[[[float(x), float(y)] for x, y in ring + ring[:1]] for ring in room] for room in self.rooms]
        return single_part({"type": "MultiPolygon", "coordinates": rooms})

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the map with matplotlib, on the current axes by default, and returns them."""
        ax = _plot.axes(ax)
        _plot.draw(ax, self.__geo_interface__, style if "color" in style else {**WALLS, **style})
        return ax

    def __repr__(self) -> str:
        (vertices, rooms, holes), name = self._plan.counts(), self._plan.settings()["name"]
        size = f"{vertices} vertices, {counted(rooms, 'room')}, {counted(holes, 'hole')}"
        return f"<Map{f' {name!r}' if name else ''}: {size}, {shown(self.bounds[:2])} to {shown(self.bounds[2:])}>"

    def __eq__(self, other: object) -> bool:
        return self._plan.equals(other._plan) if isinstance(other, Map) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.bounds)

    def __getstate__(self) -> dict[str, Any]:
        """Users keep this form, so it must always be read."""
        plan = self._plan
        state = {"rooms": plan.rooms(), "grid": plan.grid(), "settings": plan.settings(), "layers": plan.layers}
        return {"version": _PICKLE_VERSION, **state}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") != _PICKLE_VERSION:
            raise ValueError(f"this map was pickled in format {state.get('version')!r}; upgrade fewray to read it")
        self._take(Plan.restore(state["rooms"], state["grid"], state["settings"], state["layers"]))
