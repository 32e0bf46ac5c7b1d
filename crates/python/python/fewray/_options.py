"""The keyword arguments that several functions share. `None` always stands for the default."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

from ._arguments import Number, PathLike, exact

Method: TypeAlias = Literal["automatic", "direct", "output-sensitive", "cells"]
Unit: TypeAlias = Literal["mm", "cm", "dm", "m", "in", "ft", "yd"]


class MapOptions(TypedDict, total=False):
    repair: bool | None
    simplify: "Number | None"
    min_area: "Number | None"
    wall_thickness: "Number | None"
    max_memory: int | None
    max_file_size: int | None
    max_pixels: int | None
    max_vertices: int | None
    max_crossings: int | None


class FileOptions(MapOptions, total=False):
    resolution: "Number | None"
    layers: str | Sequence[str] | None
    unit: Unit | None


class ScanOptions(TypedDict, total=False):
    range_max: float | None
    beams: int | None
    clockwise: bool | None
    angle_unit: Literal["rad", "deg"] | None
    length_unit: Unit | None
    spacing: Literal["increment", "ends", "reversed"] | None
    xy: Literal["sensor", "ignore"] | None
    rig: "PathLike | None"
    topic: str | Sequence[str] | None
    odom_topic: str | None
    odom_frame: str | None
    base_frame: str | None
    every: float | None
    max_file_size: int | None


class SearchOptions(TypedDict, total=False):
    error: float | None
    error_growth: float | None
    outliers: int | None
    best: int | None
    range_max: float | None
    cone: float | None
    through_unknown: bool | None
    max_work: int | None


class TrackOptions(TypedDict, total=False):
    start: Sequence[float] | Any
    start_noise: Sequence[float] | None
    region: Sequence[float] | None
    range_max: float | None
    cone: float | None
    noise: Sequence[float] | None
    outlier_share: float | None
    position_noise: Sequence[float] | None
    heading_noise: Sequence[float] | None
    seed: int | None


class ProfileOptions(TypedDict, total=False):
    steps: int | None
    positions: int | None
    columns: str | Sequence[Literal["density", "area", "counts", "critical"]] | None


class OutputOptions(TypedDict, total=False):
    tolerance: float | None
    title: str | None
    exact: bool | None
    counts: bool | None
    samples: int | None
    seed: int | None


_EXACT = {"simplify", "min_area", "wall_thickness", "resolution"}
_LISTS = {"layers", "topic", "columns"}
_RIVALS = [("start", "region"), ("odom_topic", "odom_frame")]


def checked(options: Mapping[str, object], kind: type) -> dict[str, Any]:
    """The options for the native module, if `kind` has them all."""
    known = kind.__annotations__
    for name in options.keys() - known.keys():
        raise TypeError(f"unexpected keyword argument {name!r}; there are {', '.join(known)}")
    given = {name: value for name, value in options.items() if value is not None}
    for first, second in _RIVALS:
        if first in given and second in given:
            raise ValueError(f"give `{first}` or `{second}`, not both")
    for name, value in given.items():
        if name in _EXACT:
            given[name] = exact(value, name)
        elif name in _LISTS and isinstance(value, str):
            given[name] = [value]
    return given
