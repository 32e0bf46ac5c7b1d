"""Where noisy scans were taken."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from ._arguments import Floats
from ._native import Subject
from ._records import Candidate, record
from ._result import Drawable, Listing, counted, shown


class Location(Drawable):
    """Where the robot can be, given one scan, from `Map.locate`."""

    @property
    def _scan(self) -> Any:
        return self._json["scans"][0]

    @cached_property
    def candidates(self) -> list[Candidate]:
        """The clusters of poses that fit, best first."""
        return [record(Candidate, candidate) for candidate in self._scan["candidates"]]

    @property
    def pose(self) -> Floats | None:
        """The best candidate's pose, if there is one."""
        return self.candidates[0].pose if self.candidates else None

    @property
    def scan(self) -> str:
        """The scan's name."""
        return str(self._scan["scan"])

    @property
    def complete(self) -> bool:
        """Whether every pose that fits is within a candidate's bounds: not with `best`, nor with too few readings."""
        return bool(self._scan["complete"])

    @property
    def ambiguous(self) -> bool | None:
        """Whether the best candidate is not clearly better than the others; `None` if that is not known."""
        return None if self._scan["ambiguous"] is None else bool(self._scan["ambiguous"])

    @property
    def outliers(self) -> int:
        """How many readings were allowed to be wrong."""
        return int(self._scan["outliers"])

    @property
    def advice(self) -> str | None:
        """For an empty or rough answer, what would help."""
        return str(self._scan["advice"]) if "advice" in self._scan else None

    def __repr__(self) -> str:
        best = f", best at {shown(self.pose)}" if self.pose is not None else ""
        remarks = ", ambiguous" * bool(self.ambiguous) + (f"; {self.advice}" if self.advice else "")
        return f"<Location: {counted(len(self.candidates), 'candidate')}{best}{remarks}>"


class Locations(Drawable, Listing[Location]):
    """A sequence of the `Location` of each scan, from `Map.locate_all`."""

    def __init__(self, subject: Subject, count: int) -> None:
        super().__init__(subject)
        self._items = [Location(subject.item(index)) for index in range(count)]

    def __repr__(self) -> str:
        return f"<Locations: {counted(len(self), 'scan')}, {counted(self._subject.count(), 'candidate')}>"
