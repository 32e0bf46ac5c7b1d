"""What a map tells of itself: sight, paths, the visibility graph, cells and changes."""

from __future__ import annotations

from functools import cache, cached_property
from typing import Any

import numpy as np

from . import _arguments
from ._arguments import Floats, Indices
from ._exact import Later, exact_member
from ._native import Subject
from ._records import Change, Trapezoid, record
from ._result import PICTURES, Drawable, Listing, Result, counted, exact_json, single_part


class _Shape(Drawable):
    @cached_property
    def exact(self) -> dict[str, Any]:
        """Its numbers as `Fraction` and `Exact`, under the names of its attributes."""
        members: dict[str, Any] = exact_member(exact_json(self._subject)["exact"])
        return members

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return single_part(super().__geo_interface__)


class Sight(_Shape):
    """What a point sees, from `Map.sight`."""

    @property
    def area(self) -> float:
        """The area, with arcs counted as they are."""
        return self._subject.size()

    @cached_property
    def polygon(self) -> Floats:
        """Its outline, of shape (n, 2): counter-clockwise, and not closed."""
        return np.array(self._json["polygon"], np.float64)

    @cached_property
    def walls(self) -> list[Floats | None]:
        """The wall of the side from each point of the outline; `None` for a shadow's edge or an arc."""
        return [wall and np.array(wall, np.float64) for wall in self._json["walls"]]

    def __repr__(self) -> str:
        return f"<Sight: area {self.area:.6g}>"


class ShortestPath(_Shape):
    """A shortest path, from `Map.shortest_path`. It is false if there is no way."""

    _kind = "LineString"

    @property
    def length(self) -> float:
        """The length; infinite if there is no way."""
        return self._subject.size()

    @cached_property
    def points(self) -> Floats:
        """The start, each bend and the goal, of shape (n, 2); none if there is no way."""
        return np.array(self._json["points"] or [], np.float64).reshape(-1, 2)

    def __bool__(self) -> bool:
        return self._subject.count() > 0

    def __repr__(self) -> str:
        bends = counted(self._subject.count() - 2, "bend")
        return f"<ShortestPath: length {self.length:.6g}, {bends}>" if self else "<ShortestPath: there is no way>"


class VisibilityGraph(Drawable):
    """The pairs of vertices that see each other, walls included, from `Map.visibility_graph`.

    `networkx.Graph(g.edges.tolist())` and `scipy.sparse.coo_array((g.lengths, g.edges.T), shape=g.shape)` take it.

    Attributes:
        vertices: Those of the map, of shape (n, 2).
    """

    _kind = "LineString"

    def __init__(self, subject: Subject, vertices: Floats) -> None:
        super().__init__(subject)
        self.vertices = vertices

    @cached_property
    def edges(self) -> Indices:
        """Each edge once, as two indices into `vertices`, the smaller first: of shape (E, 2)."""
        return _arguments.index_pairs(self._subject.edges())

    @cached_property
    def lengths(self) -> Floats:
        """The length of each edge."""
        lengths: Floats = np.hypot(*(self.vertices[self.edges[:, 1]] - self.vertices[self.edges[:, 0]]).T)
        return lengths

    @property
    def shape(self) -> tuple[int, int]:
        """That of its adjacency matrix."""
        return len(self.vertices), len(self.vertices)

    def __repr__(self) -> str:
        return f"<VisibilityGraph: {len(self.vertices)} vertices, {self._subject.count()} edges>"


class Decomposition(Drawable):
    """The trapezoids that tile a map at one heading, from `Map.decomposition`."""

    formats = ("json", *PICTURES)

    @cached_property
    def trapezoids(self) -> list[Trapezoid]:
        """Those that have an area."""
        return [record(Trapezoid, trapezoid) for trapezoid in self._json["trapezoids"]]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        rings = (trapezoid["corners"] for trapezoid in self._json["trapezoids"])
        polygons = [{"type": "Polygon", "coordinates": [ring + ring[:1]]} for ring in rings]
        return {"type": "GeometryCollection", "geometries": polygons}

    def __repr__(self) -> str:
        return f"<Decomposition: {counted(len(self.trapezoids), 'trapezoid')}>"


class Transition(Result):
    """One change with the answers before it, at it and after it, from `Changes.draw`. Its picture has all three."""

    formats = ("json", *PICTURES)

    def __repr__(self) -> str:
        return f"<Transition: at the readings {', '.join(self._json['readings'])}>"


class Changes(Result, Listing[Change]):
    """A sequence of each `Change`, from `Map.changes`."""

    @cached_property
    def _items(self) -> list[Change]:
        subject, changes = self._subject, self.to_dict()["changes"]
        exact = cache(lambda: [change["exact"] for change in exact_json(subject)["changes"]])
        return [record(Change, change, _exact=Later(exact, index)) for index, change in enumerate(changes)]

    def draw(self, index: int) -> Transition:
        """What happens at `self[index]`, to show or to write."""
        if not -len(self) <= index < len(self):
            raise IndexError(f"there is no change {index}: the list has {len(self)}")
        return Transition(self._subject.item(index % len(self)))

    def __len__(self) -> int:
        return self._subject.count()

    def __repr__(self) -> str:
        return f"<Changes: {counted(len(self), 'change')}>"
