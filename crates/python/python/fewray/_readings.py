"""Noisy readings, and the files that hold them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _native
from ._arguments import File, Floats
from ._options import ScanOptions, checked
from ._result import counted

if TYPE_CHECKING:
    from typing_extensions import Unpack

# The native module's row: bearing, range, the sensor's x and y, cone, reach and error bound.
_BLANK = np.array([0, 0, 0, 0, np.nan, np.nan, np.nan])
_COLUMNS: dict[str, int | slice] = {"sensors": slice(2, 4), "cones": 4, "range_max": 5, "errors": 6}


def _rows(bearings: Any, ranges: Any, **optional: Any) -> Floats:
    bearings, ranges = _arguments.floats(bearings, "bearings"), _arguments.floats(ranges, "ranges")
    if bearings.ndim > 1 or bearings.shape != ranges.shape:
        raise ValueError(f"bearings and ranges must both have the shape (n,), not {bearings.shape} and {ranges.shape}")
    rows = np.empty((bearings.size, 7))
    rows[:] = _BLANK
    rows[:, 0], rows[:, 1] = bearings, ranges
    for name, value in optional.items():
        if value is not None:
            column, array = rows[:, _COLUMNS[name]], _arguments.floats(value, name)
            if array.shape not in (column.shape, column.shape[1:]):
                raise ValueError(f"{name} must have the shape {column.shape} or {column.shape[1:]}, not {array.shape}")
            column[:] = array
    return rows


class Scan:
    """The readings from one pose, for sensors that are not all alike or not at the robot's origin.

    The robot's frame has x forward and y to the left. Each keyword takes one value for all readings, or one for each;
    NaN leaves a cone, a reach or an error bound to the options of the search or the tracker.

    Args:
        bearings: Radians counter-clockwise from the robot's heading, of shape (n,).
        ranges: The distances that were read; `inf` for a beam that met nothing.
        sensors: Where each sensor is on the robot, of shape (n, 2).
        cones: The whole width of each sensor's cone, in radians.
        range_max: How far each sensor reaches.
        errors: How far each reading may be from the map's distance.
        name: What outputs call the scan.
    """

    def __init__(
        self,
        bearings: ArrayLike,
        ranges: ArrayLike,
        *,
        sensors: ArrayLike | None = None,
        cones: ArrayLike | None = None,
        range_max: ArrayLike | None = None,
        errors: ArrayLike | None = None,
        name: str | None = None,
    ) -> None:
        self.name = name
        self._rows = _rows(bearings, ranges, sensors=sensors, cones=cones, range_max=range_max, errors=errors)

    @property
    def bearings(self) -> Floats:
        """Of shape (n,), like the others."""
        return self._rows[:, 0]

    @property
    def ranges(self) -> Floats:
        """Infinite where a beam met nothing."""
        return self._rows[:, 1]

    @property
    def sensors(self) -> Floats:
        """Of shape (n, 2)."""
        return self._rows[:, 2:4]

    @property
    def cones(self) -> Floats:
        """NaN where a reading has none of its own."""
        return self._rows[:, 4]

    @property
    def range_max(self) -> Floats:
        """NaN where a reading has none of its own."""
        return self._rows[:, 5]

    @property
    def errors(self) -> Floats:
        """NaN where a reading has none of its own."""
        return self._rows[:, 6]

    def __len__(self) -> int:
        return len(self.bearings)

    def __repr__(self) -> str:
        return f"<Scan{'' if self.name is None else f' {self.name!r}'}: {counted(len(self), 'reading')}>"


def _scan(name: str, table: bytearray) -> Scan:
    scan = Scan.__new__(Scan)
    scan.name, scan._rows = name, _arguments.table(table, 7)
    return scan


def named_table(bearings: ArrayLike | Scan, ranges: ArrayLike | None, number: int) -> tuple[str, bytes]:
    """A scan, or bearings and ranges, for the native module. Without a name it gets the number."""
    if isinstance(bearings, Scan) != (ranges is None):
        raise TypeError("give bearings and ranges, or one Scan")
    if not isinstance(bearings, Scan):
        return str(number), _rows(bearings, ranges).tobytes()
    return str(number if bearings.name is None else bearings.name), bearings._rows.tobytes()


@dataclass(frozen=True, eq=False)
class Step:
    """A step of a drive.

    Attributes:
        odometry: The pose that odometry gave, in a frame of its own.
        scan: What was read there.
        time: In seconds, if it is known.
        drive: The drive's name. Where that changes, nothing is known of the robot any more.
    """

    odometry: Floats
    scan: Scan
    time: float | None = None
    drive: str = "1"


def read_scans(file: File, **options: Unpack[ScanOptions]) -> list[Scan]:
    """Reads the scans of a table, of `LaserScan` messages or of a ROS bag, from a path or an open file.

    Keyword Args:
        range_max: A range of this or more is no return. With `inf`, no finite range is taken for that.
        beams: Thins each scan to this many evenly spaced beams.
        clockwise: Bearings run clockwise, as those of a sensor that is upside down do.
        angle_unit, length_unit: "rad" or "deg", and "mm" to "yd", for numbers that state none.
        spacing: What to believe where a `LaserScan` contradicts itself: "increment", "ends" or "reversed".
        xy: Whether the columns x and y are the "sensor", or to "ignore".
        rig: The path of a file with the sensors' mountings.
        topic, odom_topic, odom_frame, base_frame: What to take from a bag.
        every: Takes at most one step of a bag in this many seconds.
        max_file_size: In bytes.
    """
    return [_scan(*scan) for scan in _native.read_scans(_arguments.source(file), checked(options, ScanOptions))]


def read_drive(file: File, *, follow: bool = False, **options: Unpack[ScanOptions]) -> Iterator[Step]:
    """Reads the steps of a table or a ROS bag one at a time, from a path or an open file.

    A pipe is read as it arrives if it is given by its path, and with `follow` so is a table that grows.
    The options are those of `read_scans`.
    """
    source = _arguments.source(file)
    if follow and isinstance(source, bytes):
        raise ValueError("`follow` takes a path, not an open file")
    return _Steps(_native.Drive(source, follow, checked(options, ScanOptions)))


class _Steps(Iterator[Step]):
    """Unlike a generator, it goes on after Ctrl-C."""

    def __init__(self, drive: _native.Drive) -> None:
        self._drive = drive

    def __next__(self) -> Step:
        parts = self._drive.next_step()
        if parts is None:
            raise StopIteration
        drive, name, time, odometry, table = parts
        return Step(np.array(odometry), _scan(name, table), time, drive)
