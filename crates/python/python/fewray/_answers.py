"""The answers to exact readings."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments
from ._arguments import Floats, Pose
from ._exact import Later
from ._native import Subject
from ._records import Arc, CrossPoint, Curve, Patch, record
from ._result import Drawable, Geometry, counted, exact_json


class _Answer(Drawable):
    def __init__(self, subject: Subject, readings: Sequence[str]) -> None:
        self._subject = subject
        self._readings = readings

    @cached_property
    def positions(self) -> Geometry:
        """Where the sensor can be, whatever its heading, to a thousandth of the reading."""
        return Geometry(self.__geo_interface__)

    def __len__(self) -> int:
        return self._subject.count()

    def _described(self, *pieces: str) -> str:
        return f"<{type(self).__name__} for {', '.join(self._readings)}: {', '.join(pieces)}>"


class _Poses(_Answer):
    formats = (*Drawable.formats, "obj")

    @property
    def counts(self) -> dict[str, int]:
        """The number of its pieces of each kind."""
        return self.to_dict(counts=True)

    def sample(self, count: int, *, seed: int = 0) -> Floats:
        """Random poses that give the readings, of shape (count, 3), or none if the answer is empty.

        They are drawn from the posterior, for a robot that was as likely to be at any pose as at any other.
        The same seed gives the same poses.
        """
        count, seed = _arguments.natural(count, "count"), _arguments.natural(seed, "seed")
        return _arguments.table(self._subject.sample(count, seed), 3)

    @overload
    def contains(self, poses: Pose) -> bool: ...
    @overload
    def contains(self, poses: ArrayLike, *, tolerance: float) -> NDArray[np.bool_]: ...
    def contains(self, poses: Any, *, tolerance: float | None = None) -> bool | NDArray[np.bool_]:
        """Whether one pose is in the answer, decided exactly; its heading may be "90deg" or a direction (3, 4).

        With a `tolerance`, it takes an array of shape (..., 3), and tells of each pose whether one of the answer is
        that near in position, and within the tolerance over the reading in heading.
        """
        if tolerance is None:
            if not _arguments.is_one_pose(poses):
                raise ValueError("an exact test takes one pose (x, y, heading); give a `tolerance` for an array")
            return self._subject.contains(*_arguments.pose(poses))
        if not 0 <= tolerance < np.inf:
            raise ValueError(f"`tolerance` must be finite and not negative, not {tolerance}")
        array = _arguments.poses(poses)
        found = np.array(self._subject.contains_within(array.tobytes(), tolerance), np.bool_)
        return found.reshape(array.shape[:-1])[()]


class SingleAnswer(_Poses):
    """Every pose that gives one reading, from `Map.single`. Its length is the number of its patches."""

    _kind = "Polygon"

    @cached_property
    def patches(self) -> list[Patch]:
        """The connected surfaces of poses."""
        subject, number = self._subject, itertools.count()
        exact = cache(
            lambda: [arc["exact"] for it in exact_json(subject)["patches"] for loop in it["loops"] for arc in loop]
        )

        def arcs(loop: list[dict[str, Any]]) -> list[Arc]:
            return [record(Arc, arc, _exact=Later(exact, next(number))) for arc in loop]

        return [record(Patch, it, loops=[arcs(loop) for loop in it["loops"]]) for it in self.to_dict()["patches"]]

    @property
    def density(self) -> float:
        """The probability density of the reading, for a pose that is uniform over the map and the headings."""
        return self._subject.density()

    @cached_property
    def area(self) -> float:
        """The area of its `positions`."""
        return self._subject.size()

    def __repr__(self) -> str:
        return self._described(counted(len(self), "patch", "patches"))


class AntipodalAnswer(_Poses):
    """Every pose that gives two opposite readings, from `Map.antipodal`. Its length is the number of its curves."""

    _kind = "LineString"

    @cached_property
    def curves(self) -> list[Curve]:
        """The curves of poses. The first reading is along their headings."""
        subject, curves = self._subject, self.to_dict()["curves"]
        exact = cache(lambda: [curve["exact"] for curve in exact_json(subject)["curves"]])
        return [record(Curve, curve, _exact=Later(exact, index)) for index, curve in enumerate(curves)]

    def __repr__(self) -> str:
        return self._described(counted(len(self), "curve"))


class HeadingAnswer(_Answer):
    """Every position that gives a reading or a pair at a known heading. Its length counts segments and points."""

    formats = (*Drawable.formats, "wkt")
    _kind = "LineString"

    @cached_property
    def segments(self) -> Floats:
        """The two ends of each, of shape (n, 2, 2). A pair has them only between parallel walls."""
        return np.array(self._json["segments"], np.float64).reshape(-1, 2, 2)

    @cached_property
    def points(self) -> Floats:
        """The positions that are on no segment, of shape (n, 2). A single reading has none."""
        return np.array(self._json.get("points", []), np.float64).reshape(-1, 2)

    def __repr__(self) -> str:
        return self._described(counted(len(self.segments), "segment"), counted(len(self.points), "point"))


class CrossAnswer(_Answer):
    """The positions that give two antipodal pairs, from `Map.cross`. Its length counts points and curves."""

    @cached_property
    def points(self) -> list[CrossPoint]:
        """The single positions."""
        return [record(CrossPoint, point) for point in self._json["points"]]

    @cached_property
    def curves(self) -> list[Curve]:
        """What the two answers share along a whole stretch, as in a corridor."""
        return [record(Curve, curve, second=record(Curve, curve["second"])) for curve in self._json["curves"]]

    def __repr__(self) -> str:
        return self._described(counted(len(self.points), "point"), counted(len(self.curves), "curve"))
