"""Checks what the caller gives, and puts it in the forms that the native module takes."""

import json
import math
import numbers
import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import IO, Any, Protocol, SupportsFloat, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.int64]
Number: TypeAlias = "str | int | float | Fraction | Decimal | np.integer[Any] | np.floating[Any]"
Length: TypeAlias = "Number | SupportsFloat"
"""A number, an `Exact` or an expression of SymPy's."""
PathLike: TypeAlias = "str | os.PathLike[str]"
File: TypeAlias = "PathLike | IO[bytes] | IO[str]"
_Array = TypeVar("_Array", bound=NDArray[Any])


class HasGeometry(Protocol):
    @property
    def __geo_interface__(self) -> Any: ...


Point: TypeAlias = "Sequence[Number] | NDArray[Any] | HasGeometry"
Heading: TypeAlias = "Number | Sequence[Number] | NDArray[Any]"
Pose: TypeAlias = "Sequence[Heading] | NDArray[Any]"


def exact(value: object, name: str) -> str:
    """A number as the text that the library reads exactly."""
    if type(value) is float or type(value) is int:
        return repr(value)
    if isinstance(value, str | Decimal):
        return str(value)
    if isinstance(value, np.floating):
        # The shortest decimal at its own precision, so float32's 0.3 is 0.3.
        return np.format_float_positional(value, unique=True, trim="-")
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return exact(value[()], name)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return f"{value.numerator}/{value.denominator}".removesuffix("/1")
    if isinstance(value, float):
        return float.__repr__(value)
    # An `Exact`, or an expression of SymPy's.
    if hasattr(value, "_sympy_") or getattr(value, "is_number", False):
        return str(value)
    raise TypeError(f"{name} must be a number or its text, not {type(value).__name__}")


def rounded(value: object, name: str) -> float:
    """The finite float that is nearest to what an exact number means."""
    text = exact(value, name)
    try:
        number = float(Fraction(text)) if "/" in text else float(text)
    except (ValueError, ArithmeticError):
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(f"{name} must be a finite number, not {'NaN' if text == 'nan' else text}")
    return number


def parts(value: Any, count: int, name: str) -> list[Any]:
    """The items of a sequence that must have this many."""
    if isinstance(value, str | bytes | Mapping) or not isinstance(value, Iterable):
        raise TypeError(f"{name} must be a sequence of {count} numbers, not {type(value).__name__}")
    items = list(value)
    if len(items) != count:
        raise ValueError(f"{name} must have {count} numbers, not {len(items)}")
    return items


def pair(value: Any, name: str) -> tuple[str, str]:
    """Two exact numbers, or a point's coordinates."""
    geometry = getattr(value, "__geo_interface__", None)
    if geometry is not None and geometry["type"] == "Point":
        value = geometry["coordinates"][:2]
    first, second = parts(value, 2, name)
    return exact(first, f"{name}[0]"), exact(second, f"{name}[1]")


def heading(value: Any) -> float | str | tuple[str, str]:
    """Radians, the text of degrees, or an exact direction."""
    if isinstance(value, str) and value.endswith("deg"):
        return value.removesuffix("deg")
    if isinstance(value, Sequence | np.ndarray) and np.ndim(value) == 1:
        return pair(value, "heading")
    return rounded(value, "a heading in radians")


def pose(value: Any) -> tuple[tuple[str, str], float | str | tuple[str, str]]:
    """An exact position, and a heading."""
    x, y, towards = parts(value, 3, "pose")
    return pair((x, y), "pose"), heading(towards)


def is_one_pose(value: Any) -> bool:
    """Whether it is a sequence that starts with a number, and so no table."""
    if isinstance(value, Sequence):
        return len(value) > 0 and isinstance(value[0], str | numbers.Number)
    return np.ndim(value) == 1


def natural(value: Any, name: str) -> int:
    """A whole number that fits 64 bits."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    if not 0 <= operator.index(value) < 2**64:
        raise ValueError(f"{name} must be from 0 to 2**64 - 1, not {value}")
    return operator.index(value)


def floats(value: Any, name: str) -> Floats:
    """An array of real numbers of any dtype or stride. What is masked becomes NaN."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "fiuO":
            raise TypeError(f"its dtype is {array.dtype}")
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"{name} must be an array of real numbers: {error}") from None
    return np.where(value.mask, np.nan, array) if hasattr(value, "filled") else array


def check_finite(array: NDArray[Any], name: str) -> None:
    finite = np.isfinite(array)
    if not finite.all():
        place = np.unravel_index(finite.argmin(), array.shape)
        value = "NaN" if np.isnan(array[place]) else array[place]
        raise ValueError(f"{name}[{', '.join(map(str, place))}] is {value}, and must be finite")


def poses(value: Any) -> Floats:
    """An array of shape (..., 3)."""
    array = floats(value, "poses")
    if array.shape == (0,):
        return array.reshape(0, 3)
    if array.shape[-1:] != (3,):
        raise ValueError(f"poses must have the shape (n, 3), for x, y and heading, not {array.shape}")
    check_finite(array, "poses")
    return array


def source(file: File) -> str | bytes:
    """A file's name, or an open file's content."""
    if not hasattr(file, "read"):
        return os.fsdecode(file)
    content = file.read()
    return content.encode() if isinstance(content, str) else bytes(content)


def document(geometry: object) -> bytes:
    """A geometry as a file that the library reads. Numbers that JSON lacks go in quotes."""

    def plain(value: Any) -> object:
        if hasattr(value, "__geo_interface__"):
            shape = value.__geo_interface__
            # Shapely has this type, and GeoJSON has not.
            return shape["coordinates"] if shape["type"] == "LinearRing" else shape
        if isinstance(value, np.ndarray) and value.dtype == np.float64:
            return value.tolist()
        if isinstance(value, numbers.Real | Decimal):
            return exact(value, "a coordinate")
        if isinstance(value, Mapping):
            return dict(value)
        # Anything else may stand among a feature's properties, and is refused as a coordinate.
        return list(value) if isinstance(value, Iterable) else str(value)

    if isinstance(geometry, str) and os.path.isfile(geometry):
        raise ValueError(f"{geometry!r} is the name of a file; Map.read takes a path")
    if isinstance(geometry, str | bytes):
        return geometry.encode() if isinstance(geometry, str) else geometry
    if not isinstance(geometry, Iterable) and not hasattr(geometry, "__geo_interface__"):
        kind = type(geometry).__name__
        raise TypeError(f"a map is made of a polygon, rings or WKT, not of {kind}; Map.read takes a path")
    if isinstance(geometry, np.ndarray) and geometry.dtype != object and geometry.shape[1:][-1:] != (2,):
        raise ValueError(f"a ring must have the shape (n, 2), and rings (k, n, 2), not {geometry.shape}")
    text = json.dumps(geometry, default=plain, skipkeys=True)
    if "NaN" in text or '"nan"' in text:
        _refuse_nan(json.loads(text), "geometry")
    return text.encode()


def _refuse_nan(value: Any, place: str) -> None:
    """The library would name only its line, and there is one."""
    if isinstance(value, list | dict):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            if key != "properties":
                _refuse_nan(part, f"{place}[{key!r}]")
    elif str(value).lower() == "nan":
        raise ValueError(f"{place} is NaN, and must be finite")


def table(content: bytearray, columns: int) -> Floats:
    """An array from the native module."""
    return np.frombuffer(content, np.float64).reshape(-1, columns)


def index_pairs(content: bytearray) -> Indices:
    return np.frombuffer(content, np.int64).reshape(-1, 2)


def frozen(array: _Array) -> _Array:
    """For an array that results share."""
    array.flags.writeable = False
    return array
