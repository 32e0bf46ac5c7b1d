"""Following a moving robot."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _native
from ._arguments import Floats
from ._options import OutputOptions
from ._readings import Scan, Step, named_table
from ._records import Hypothesis
from ._result import Drawable, Listing, counted, shown

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Estimate(Drawable):
    """What is known of the robot's pose after a step."""

    formats = (*Drawable.formats, "csv", "tum")

    @property
    def status(self) -> Literal["searching", "localized", "lost"]:
        """How far the pose can be trusted: only when it is "localized"."""
        return self._subject.names()[3]

    @property
    def pose(self) -> Floats | None:
        """The best hypothesis's pose. There is none while nothing favours any place."""
        rows = np.frombuffer(self._subject.hypotheses())
        return rows[:3] if rows.size else None

    @property
    def covariance(self) -> Floats | None:
        """The best hypothesis's covariance of x, y and heading, which says nothing of its rivals."""
        return self.hypotheses[0].covariance if self.hypotheses else None

    @cached_property
    def hypotheses(self) -> list[Hypothesis]:
        """The likeliest places, best first. What their weights lack of 1 is spread over the rest of the map."""
        rows = _arguments.table(self._subject.hypotheses(), 13)
        return [Hypothesis(pose=row[:3], weight=float(row[3]), covariance=row[4:].reshape(3, 3)) for row in rows]

    @property
    def drive(self) -> str:
        """The drive's name."""
        return self._subject.names()[0]

    @property
    def scan(self) -> str:
        """The scan's name, or else the step's number from 1."""
        return self._subject.names()[1]

    @property
    def time(self) -> float | None:
        """The step's time in seconds, if it was given."""
        return self._subject.names()[2]

    def __repr__(self) -> str:
        return f"<Estimate: {self.status}{'' if self.pose is None else f' at {shown(self.pose)}'}>"


class Trajectory(Drawable, Listing[Estimate]):
    """A sequence of one or more estimates in one map, to write or to draw as a whole."""

    formats = Estimate.formats

    def __init__(self, estimates: Iterable[Estimate]) -> None:
        self._items = list(estimates)
        if not all(isinstance(estimate, Estimate) for estimate in self._items):
            raise TypeError("a Trajectory is made of the estimates that a Tracker gives")
        super().__init__(_native.Subject.joined([estimate._subject for estimate in self._items]))

    @cached_property
    def poses(self) -> Floats:
        """The best pose at each step, of shape (n, 3); NaN where there is none."""
        return np.array([[np.nan] * 3 if (pose := estimate.pose) is None else pose for estimate in self._items])

    def to_dict(self, format: str = "json", **options: Unpack[OutputOptions]) -> dict[str, Any]:
        """The command's lines of JSON as a list under "steps", or with "geojson" its GeoJSON."""
        if format != "json":
            return super().to_dict(format, **options)
        return {"steps": [json.loads(line) for line in self.to_bytes(format, **options).splitlines()]}

    def __repr__(self) -> str:
        localized = sum(estimate.status == "localized" for estimate in self._items)
        return f"<Trajectory: {counted(len(self), 'step')}, {localized} localized>"


class Tracker:
    """Follows one robot, from `Map.tracker`. One thread may use it at a time."""

    def __init__(self, tracker: _native.Tracker) -> None:
        self._tracker = tracker
        self._drive = "1"
        self._steps = 0

    def step(
        self,
        odometry: ArrayLike,
        bearings: ArrayLike | Scan,
        ranges: ArrayLike | None = None,
        *,
        time: float | None = None,
    ) -> Estimate:
        """Takes the pose that odometry gives, in a frame of its own, and what was read there.

        A step that is refused or interrupted changes nothing.

        Args:
            odometry: (x, y, heading).
            bearings: Radians counter-clockwise from the robot's heading, of shape (n,); or a `Scan`, and no ranges.
            ranges: The distances that were read, `inf` for a beam that met nothing. There may be none.
            time: In seconds, for the outputs.
        """
        pose = _arguments.floats(odometry, "odometry")
        if pose.shape != (3,):
            raise ValueError(f"odometry must have the shape (3,), for x, y and heading, not {pose.shape}")
        if time is not None and not -np.inf < time < np.inf:
            raise ValueError(f"time must be finite, not {time}")
        name, table = named_table(bearings, ranges, self._steps + 1)
        estimate = Estimate(self._tracker.step(pose.tolist(), table, self._drive, name, time))
        self._steps += 1
        return estimate

    def follow(self, steps: Iterable[Step]) -> Iterator[Estimate]:
        """Takes each step as it comes, such as those of `read_drive`. It starts afresh where the drive changes."""
        for step in steps:
            if not isinstance(step, Step):
                raise TypeError(f"follow takes steps, such as those of read_drive(path), not {type(step).__name__}")
            if step.drive != self._drive and self._steps:
                self._tracker.restart()
                self._steps = 0
            self._drive = step.drive
            yield self.step(step.odometry, step.scan, time=step.time)

    def __repr__(self) -> str:
        return f"<Tracker: after {counted(self._steps, 'step')}>"

    def __getstate__(self) -> NoReturn:
        raise TypeError("a Tracker cannot be pickled; send its Map, and make a tracker there")
