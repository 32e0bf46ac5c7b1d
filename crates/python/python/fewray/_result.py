"""What every result can do: be written, be converted and show itself."""

from __future__ import annotations

import io
import json
import os
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, overload

from . import _files, _plot
from ._arguments import File
from ._native import Subject
from ._options import OutputOptions, checked

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from typing_extensions import Unpack

PICTURES = ("svg", "png", "pdf")
WALLS = {"facecolor": "0.96", "edgecolor": "0.2", "linewidth": 1, "alpha": 1, "zorder": 0}


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


class Result:
    """A map or an answer, which can be written in each of its `formats`, as the command writes it."""

    formats: ClassVar[tuple[str, ...]] = ("json",)
    """The extensions of the files that it can be written to."""

    def __init__(self, subject: Subject) -> None:
        self._subject = subject

    def to_bytes(self, format: str, **options: Unpack[OutputOptions]) -> bytes:
        """The content of a file in one of the `formats`, such as "svg".

        Keyword Args:
            tolerance: How far polylines and polygons may be from the curves. The default is a thousandth of the
                reading. Pictures keep within a pixel.
            title: A picture's title. The default is the name of the map's file.
            exact: Adds "exact" to the JSON: the numbers as text that SymPy reads.
            counts: Keeps of an answer's JSON only the numbers of its pieces.
            samples, seed: Writes this many poses of `sample` in place of the answer.
        """
        extension = str(format).lower().removeprefix(".")
        if extension not in self.formats:
            raise ValueError(f"a {type(self).__name__} is written as {', '.join(self.formats)}, not as {format!r}")
        return self._subject.export(extension, checked(options, OutputOptions))

    def write(self, file: File, *, format: str | None = None, **options: Unpack[OutputOptions]) -> None:
        """Writes to a path, in the format of its extension, or to an open file.

        A file that exists is replaced only once the new one is whole. The options are those of `to_bytes`.
        """
        if isinstance(file, str | bytes | os.PathLike):
            path = Path(os.fsdecode(file))
            _files.replace(path, self.to_bytes(format or path.suffix, **options))
            return
        content = self.to_bytes(format or Path(str(getattr(file, "name", ""))).suffix, **options)
        stream: Any = file
        stream.write(content.decode() if isinstance(file, io.TextIOBase) else content)

    def to_dict(self, format: str = "json", **options: Unpack[OutputOptions]) -> dict[str, Any]:
        """The command's JSON, or with "geojson" its GeoJSON. The options are those of `to_bytes`."""
        if format not in ("json", "geojson"):
            raise ValueError(f"a dict is made of 'json' or 'geojson', not of {format!r}")
        content: dict[str, Any] = json.loads(self.to_bytes(format, **options))
        return content

    @cached_property
    def _json(self) -> dict[str, Any]:
        return self.to_dict()

    def _repr_svg_(self) -> str | None:
        return self.to_bytes("svg").decode() if "svg" in self.formats else None

    def __getstate__(self) -> dict[str, Any]:
        raise TypeError(f"a {type(self).__name__} cannot be pickled; send its attributes or its to_dict()")


class Geometry:
    """Positions in the plane, for `shapely.geometry.shape` and whatever else takes `__geo_interface__`."""

    def __init__(self, geometry: dict[str, Any]) -> None:
        self.__geo_interface__ = geometry

    def __repr__(self) -> str:
        count = sum(1 for _ in _plot.simple_parts([self.__geo_interface__]))
        return f"<Geometry: {self.__geo_interface__['type']} of {counted(count, 'part')}>"


class Drawable(Result):
    """A result that lies in the map."""

    formats: ClassVar[tuple[str, ...]] = ("json", "geojson", *PICTURES)
    _kind: ClassVar[str] = "Point"
    """Of the parts of its geometry, if it has none."""

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """Its positions as one GeoJSON geometry. `to_dict("geojson")` has them as features with properties."""
        parts = list(_plot.simple_parts(feature["geometry"] for feature in self.to_dict("geojson")["features"]))
        kinds = {kind for kind, _ in parts} or {self._kind}
        if len(kinds) == 1:
            return {"type": "Multi" + kinds.pop(), "coordinates": [part for _, part in parts]}
        return {"type": "GeometryCollection", "geometries": [{"type": k, "coordinates": part} for k, part in parts]}

    def plot(self, ax: Axes | None = None, *, walls: bool = True, **style: Any) -> Axes:
        """Draws its positions with matplotlib, in the map's coordinates, and returns the axes.

        Args:
            ax: The default is the current axes.
            walls: Whether to draw the map underneath.
            **style: Such as `color`, `alpha`, `linewidth` and `label`.
        """
        ax = _plot.axes(ax)
        if walls:
            _plot.draw(ax, json.loads(self._subject.outline().export("geojson", {})), WALLS)
        _plot.draw(ax, self.__geo_interface__, style)
        return ax


def exact_json(subject: Subject) -> Any:
    return json.loads(subject.export("json", {"exact": True}))


def single_part(geometry: dict[str, Any]) -> dict[str, Any]:
    """The geometry's only part, if it has just one."""
    parts = list(_plot.simple_parts([geometry]))
    return {"type": parts[0][0], "coordinates": parts[0][1]} if len(parts) == 1 else geometry


_Item = TypeVar("_Item")


class Listing(Sequence[_Item]):
    """A result that is a sequence of its `_items`."""

    @cached_property
    def _items(self) -> list[_Item]:
        raise NotImplementedError

    @overload
    def __getitem__(self, index: int) -> _Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[_Item]: ...
    def __getitem__(self, index: int | slice) -> _Item | list[_Item]:
        return self._items[index]

    def __len__(self) -> int:
        return len(self._items)


def shown(numbers: Iterable[float]) -> str:
    """A pose or a point, for a person."""
    return f"({', '.join(repr(round(float(number), 3) + 0.0) for number in numbers)})"
