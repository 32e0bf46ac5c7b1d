"""Results without rounding."""

import importlib
import re
from collections.abc import Callable
from copy import copy
from fractions import Fraction
from functools import partial
from typing import Any


class Exact:
    """An irrational number or a curve's polynomial in x and y, which `sympy.sympify` converts.

    `str` gives its text, such as "sqrt(2)/2". A length can be given back as a reading. `float` rounds a number; for
    any but a reading, that needs SymPy.
    """

    def __init__(self, text: str, rounded: float | None = None) -> None:
        self._text = text
        self._rounded = rounded

    def _sympy_(self) -> Any:
        return importlib.import_module("sympy").sympify(self._text)

    def __float__(self) -> float:
        return float(self._sympy_()) if self._rounded is None else self._rounded

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Exact({self._text!r})"

    def __eq__(self, other: object) -> bool:
        return self._text == other._text if isinstance(other, Exact) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._text)


def exact_number(text: str, rounded: float | None = None) -> Fraction | Exact:
    return Fraction(text) if re.fullmatch(r"-?\d+(/\d+)?", text) else Exact(text, rounded)


def exact_member(value: Any) -> Any:
    """A member "exact" of the JSON, with a number for each text."""
    if isinstance(value, dict):
        return {name: exact_member(part) for name, part in value.items()}
    if isinstance(value, list):
        return [exact_member(part) for part in value]
    return exact_number(value) if isinstance(value, str) else value


class Later:
    """One of a list that is worked out when it is first needed, or pickled."""

    def __init__(self, items: Callable[[], list[Any]], index: int) -> None:
        self._items = items
        self._index = index

    def __call__(self) -> Any:
        return self._items()[self._index]

    def __reduce__(self) -> tuple[Any, ...]:
        return partial, (copy, self())
