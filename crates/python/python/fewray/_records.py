"""The pieces of results. They are plain data, named as in the command's JSON, with arrays for lists of numbers.

An edge is an array of two points, with free space on its left.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from fractions import Fraction
from typing import Any, Literal, TypeVar

import numpy as np

from ._arguments import Floats
from ._exact import Exact, exact_member, exact_number

_Record = TypeVar("_Record")


def record(kind: type[_Record], members: dict[str, Any], **ready: Any) -> _Record:
    """Makes one of an object of the JSON, except for the fields that are `ready`."""

    def converted(value: Any) -> Any:
        if isinstance(value, dict):
            return {name: converted(part) for name, part in value.items()}
        return np.array(value, np.float64) if isinstance(value, list) else value

    of_kind: Any = kind
    names = (it.name for it in fields(of_kind) if it.name not in ready)
    return kind(**{name: converted(members.get(name)) for name in names}, **ready)


@dataclass(frozen=True, eq=False, kw_only=True)
class _Piece:
    _exact: Callable[[], Any] | None = field(repr=False)

    @property
    def exact(self) -> dict[str, Any] | None:
        """Its "equation", its "ends" as "position" and "direction", and its features, as `Fraction` and `Exact`.

        The first call works them out for the whole answer. Those of a `CrossAnswer` have none.
        """
        return exact_member(self._exact()) if self._exact else None


@dataclass(frozen=True, eq=False, kw_only=True)
class Arc(_Piece):
    """A curve of poses on the boundary of a `Patch`.

    Attributes:
        kind: Whether the beam touches `vertex`, starts on `edge`, or keeps one heading.
        side: Where the answer lies: "left", "right", "clockwise" or "counter-clockwise".
        shape: The plane curve that the sensor follows: its "type" and its parameters.
        poses: A polyline of shape (n, 3), within a thousandth of the reading.
    """

    kind: Literal["vertex", "edge", "heading"]
    side: str
    vertex: Floats | None
    edge: Floats | None
    shape: dict[str, Any] = field(repr=False)
    poses: Floats = field(repr=False)


@dataclass(frozen=True, eq=False, kw_only=True)
class Patch:
    """A connected surface of poses whose beams end on `edge`. The first of its `loops` is the outer one."""

    edge: Floats
    loops: list[list[Arc]] = field(repr=False)


@dataclass(frozen=True, eq=False, kw_only=True)
class Curve(_Piece):
    """Poses whose beams end on the edges `ahead` and `behind`.

    Attributes:
        shape: The plane curve that the sensor follows; `None` in a `CrossAnswer`.
        poses: A polyline of shape (n, 3), within a thousandth of the readings' sum.
        second: In a `CrossAnswer`, the same positions with the second pair's headings.
    """

    kind: Literal["arc", "segment", "point"]
    ahead: Floats
    behind: Floats
    shape: dict[str, Any] | None = field(repr=False)
    poses: Floats = field(repr=False)
    second: Curve | None = field(repr=False)


@dataclass(frozen=True, eq=False, kw_only=True)
class CrossPoint:
    """A position, with every heading that gives the `first` pair there, and the `second`."""

    position: Floats
    first: Floats
    second: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Candidate:
    """A cluster of poses that fit a scan.

    Attributes:
        pose: The best pose in it.
        weight: The probability that the robot is here, if it is at one of the candidates.
        matched: How many readings are within their error bound at the pose, and `rms` their residual.
        confirmed: False if the search could neither find a pose that fits nor rule one out.
        bounds: The least and greatest "x", "y" and "heading" of the cluster.
        covariance: Of x, y and heading.
    """

    pose: Floats
    weight: float
    matched: int
    rms: float
    confirmed: bool
    bounds: dict[str, Floats] = field(repr=False)
    covariance: Floats = field(repr=False)


@dataclass(frozen=True, eq=False, kw_only=True)
class Hypothesis:
    """A place where a tracked robot may be, with its probability and the covariance of x, y and heading."""

    pose: Floats
    weight: float
    covariance: Floats = field(repr=False)


@dataclass(frozen=True, eq=False, kw_only=True)
class Trapezoid:
    """A cell at one heading: four `corners` from the floor's left end, its two edges, and its range of `headings`."""

    corners: Floats
    ceiling: Floats = field(repr=False)
    floor: Floats = field(repr=False)
    headings: Floats = field(repr=False)


@dataclass(frozen=True, eq=False, kw_only=True)
class Change:
    """A reading, or a pair's sum, at which the answer changes its structure. What does not apply is `None`.

    Attributes:
        reading: Rounded; see `exact`.
        vertex: One that the critical beam touches.
        heading: That beam's, where a second vertex fixes it.
        counts: Those of the whole answer "below" the reading, "at" it and "above" it.
        type: For a single reading, the paper's type, "I" to "V".
        edge, feature: For a single reading, the edge whose answer changes, and the "vertex" or "edge" whose arcs do.
        kind, curve: For a pair, what happens, and to which kind of curve.
        chord, ahead, behind: For a pair, the critical chord's two ends, and their edges.
    """

    reading: float
    type: str | None
    kind: str | None
    vertex: Floats
    heading: float | None = field(repr=False)
    counts: dict[str, dict[str, int]] = field(repr=False)
    edge: Floats | None = field(repr=False)
    feature: dict[str, Floats] | None = field(repr=False)
    curve: str | None = field(repr=False)
    chord: Floats | None = field(repr=False)
    ahead: Floats | None = field(repr=False)
    behind: Floats | None = field(repr=False)
    _exact: Callable[[], str] = field(repr=False)

    @property
    def exact(self) -> Fraction | Exact:
        """The critical reading, for `Map.single` or as the `sum` of `Map.antipodal`."""
        return exact_number(self._exact(), self.reading)


@dataclass(frozen=True, kw_only=True)
class Layer:
    """A layer of a DXF drawing: whether it was `read` or is `hidden`, and how many `entities` of each kind it has."""

    name: str
    read: bool
    hidden: bool
    entities: dict[str, int]
