"""How likely readings are."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _plot
from ._arguments import Floats, Indices
from ._native import Subject
from ._result import PICTURES, Result, counted

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Profile(Result):
    """A table with a row for each of some single readings, from `Map.profile`. A column not asked for is `None`.

    Attributes:
        readings: Evenly spaced.
        density: Of each reading, for a pose that is uniform over the map and the headings.
        area: An estimate of that of the positions which can give it.
        patches, arcs: Their numbers in its answer.
    """

    formats = ("json", "csv", *PICTURES)

    def __init__(self, subject: Subject) -> None:
        super().__init__(subject)
        columns: dict[str, NDArray[Any]] = {name: np.array(column) for name, column in self.to_dict().items()}
        self.readings: Floats = columns["readings"]
        self.density: Floats | None = columns.get("density")
        self.area: Floats | None = columns.get("area")
        self.patches: Indices | None = columns.get("patches")
        self.arcs: Indices | None = columns.get("arcs")

    def plot(self, ax: Axes | None = None, *, column: str = "density", **style: Any) -> Axes:
        """Plots a column against the readings with matplotlib, on the current axes by default, and returns them."""
        if column not in ("density", "area", "patches", "arcs") or getattr(self, column) is None:
            raise ValueError(f"this profile has no column {column!r}")
        ax = _plot.axes(ax)
        ax.plot(self.readings, getattr(self, column), **style)
        ax.set(xlabel="reading", ylabel=column)
        return ax

    def __repr__(self) -> str:
        return f"<Profile: {counted(len(self.readings), 'reading')} from {self.readings[0]:g} to {self.readings[-1]:g}>"
