"""A robot with a map reads one distance, two opposite ones, or a few. Where can it be?

    >>> import fewray
    >>> room = fewray.Map([(0, 0), (10, 0), (10, 4), (6, 4), (6, 8), (0, 8)])
    >>> room.single(2.5).sample(1000, seed=1).shape
    (1000, 3)

Start from `Map`. A pose is (x, y, heading), in radians counter-clockwise from +x.

Readings and coordinates are exact: text, `int`, `Fraction`, `Decimal` or `float`. A float means its shortest decimal,
so 0.3 + 0.7, as two readings, is exactly a corridor's width of 1.
"""

import os

from . import _native
from ._answers import AntipodalAnswer, CrossAnswer, HeadingAnswer, SingleAnswer
from ._exact import Exact
from ._locations import Location, Locations
from ._map import Map
from ._native import InputWarning
from ._profile import Profile
from ._readings import Scan, Step, read_drive, read_scans
from ._records import Arc, Candidate, Change, CrossPoint, Curve, Hypothesis, Layer, Patch, Trapezoid
from ._result import Geometry, Result
from ._structures import Changes, Decomposition, ShortestPath, Sight, Transition, VisibilityGraph
from ._tracking import Estimate, Tracker, Trajectory

__version__: str = _native.VERSION

__all__ = [
    "AntipodalAnswer",
    "Arc",
    "Candidate",
    "Change",
    "Changes",
    "CrossAnswer",
    "CrossPoint",
    "Curve",
    "Decomposition",
    "Estimate",
    "Exact",
    "Geometry",
    "HeadingAnswer",
    "Hypothesis",
    "InputWarning",
    "Layer",
    "Location",
    "Locations",
    "Map",
    "Patch",
    "Profile",
    "Result",
    "Scan",
    "ShortestPath",
    "Sight",
    "SingleAnswer",
    "Step",
    "Tracker",
    "Trajectory",
    "Transition",
    "Trapezoid",
    "VisibilityGraph",
    "read_drive",
    "read_scans",
]

# Pickles name a class by its module, and the private ones may change.
for _name in __all__:
    globals()[_name].__module__ = __name__

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_native.after_fork)
