"""Bad input gets the exception that Python people expect, with its cause and its place."""

import inspect
import pickle
import re

import fewray
import numpy as np
import pytest
from fewray import Map, Scan, Trajectory

NAN = float("nan")

REFUSALS = [
    (lambda m: Map.read("missing.wkt"), FileNotFoundError, "missing.wkt: cannot read it"),
    (lambda m: Map.read("formats"), IsADirectoryError, "formats"),
    (lambda m: Map.read("apartment.wkt", max_vertices=9), ValueError, "`max_vertices`"),
    (lambda m: Map.read("apartment.wkt", unit="yards"), ValueError, '`unit` is one of "mm"'),
    (lambda m: Map.read("apartment.wkt", repare=True), TypeError, "'repare'; there are repair"),
    (lambda m: Map("apartment.wkt"), ValueError, "Map.read"),
    (lambda m: Map(3), TypeError, "not of int"),
    (lambda m: Map(np.zeros((4, 5))), ValueError, "(4, 5)"),
    (lambda m: Map([[(0, 0), (1, 0), (0, NAN)]]), ValueError, "geometry[0][2][1] is NaN"),
    (lambda m: Map([(0, 0), (1, 0), (0, True)]), ValueError, '"true" is not a number'),
    (lambda m: Map.from_grid([0, 0], 1), ValueError, "(rows, columns), not (2,)"),
    (lambda m: Map.from_grid([[0, NAN]], 1), ValueError, "grid[0, 1] is NaN"),
    (lambda m: Map.from_grid([[254, 0]], 1), ValueError, "image"),
    (lambda m: Map.from_grid([[1]], 1), ValueError, "no free cell"),
    (lambda m: Map.from_grid([[0]], 0), ValueError, "resolution"),
    (lambda m: Map.from_grid([[0]], 1, (NAN, 0)), ValueError, "origin must be a finite number, not NaN"),
    (lambda m: m.single(NAN), ValueError, "not a finite number"),
    (lambda m: m.single(np.float32("inf")), ValueError, "not a finite number"),
    (lambda m: m.single(-1), ValueError, "not positive"),
    (lambda m: m.single("far"), ValueError, '"far"'),
    (lambda m: m.single(10**400), ValueError, "1e150"),
    (lambda m: m.single(True), TypeError, "not bool"),
    (lambda m: m.single(np.True_), TypeError, "not bool"),
    (lambda m: m.single([1]), TypeError, "not list"),
    (lambda m: m.single(1, method="fast"), ValueError, '"direct"'),
    (lambda m: m.single(1, heading=(0, 0)), ValueError, "points nowhere"),
    (lambda m: m.antipodal(1), TypeError, "`behind` or `sum`"),
    (lambda m: m.antipodal(2, sum=1), ValueError, "less than the sum"),
    (lambda m: m.cross((1, 2, 3), (1, 2)), ValueError, "first must have 2 numbers, not 3"),
    (lambda m: Map(m.rooms, max_memory=99).single(1, method="cells"), MemoryError, "raise `max_memory`"),
    (lambda m: m.single(1).sample(10**15), MemoryError, "1000000000000000 samples"),
    (lambda m: m.single(1).sample(-1), ValueError, "count"),
    (lambda m: m.single(1).sample(1.5), TypeError, "count must be an integer"),
    (lambda m: m.single(1).to_bytes("json", tolerance=1e-15), MemoryError, "tolerance"),
    (lambda m: m.single(1).to_bytes("json", tolerance=NAN), ValueError, "NaN"),
    (lambda m: m.single(1).to_bytes("tum"), ValueError, "json, geojson, svg"),
    (lambda m: m.to_bytes("svg", samples=5), ValueError, "no samples"),
    (lambda m: m.single(1).contains(np.ones((2, 3))), ValueError, "`tolerance`"),
    (lambda m: pickle.dumps(m.single(1)), TypeError, "to_dict"),
    (lambda m: m.measure(np.ones((3, 2))), ValueError, "(n, 3), for x, y and heading, not (3, 2)"),
    (lambda m: m.measure([[1, 1, 0], [1, NAN, 0]]), ValueError, "poses[1, 1] is NaN"),
    (lambda m: m.measure(np.ma.masked_equal([[1, 1, 0]], 0)), ValueError, "poses[0, 2] is NaN"),
    (lambda m: m.measure(np.ones((1, 3), complex)), TypeError, "complex"),
    (lambda m: m.measure([[1, 1, 0], [1, 1]]), ValueError, "poses"),
    (lambda m: m.measure(np.broadcast_to([1.0, 1, 0], (10**15, 3))), MemoryError, ""),
    (lambda m: m.measure((-1, 1, 0)), ValueError, "outside"),
    (lambda m: m.measure((1, 1, NAN)), ValueError, "heading"),
    (lambda m: m.sight((1, 1), range=0), ValueError, "range"),
    (lambda m: m.shortest_path((1, 1), (99, 1)), ValueError, "outside"),
    (lambda m: m.profile(steps=10**15), ValueError, "steps"),
    (lambda m: m.locate([0, 1], [1]), ValueError, "not (2,) and (1,)"),
    (lambda m: m.locate([0, NAN], [1, 1]), ValueError, "reading 1: a bearing must be a finite number, not NaN"),
    (lambda m: m.locate([0], [1], outliers=-1), ValueError, "`outliers` cannot be -1"),
    (lambda m: m.locate([0], [1], error="a"), TypeError, "`error`"),
    (lambda m: Scan([0], [1], sensors=[1, 2, 3]), ValueError, "sensors must have the shape (1, 2) or (2,)"),
    (lambda m: m.tracker(start=(1, 1, 0), region=(0, 0, 1, 1)), ValueError, "not both"),
    (lambda m: m.tracker(range_max=NAN), ValueError, "`range_max`"),
    (lambda m: m.tracker().step((0, 0), [0], [1]), ValueError, "odometry must have the shape (3,)"),
    (lambda m: m.tracker().step((0, 0, NAN), [0], [1]), ValueError, "NaN"),
    (lambda m: fewray.read_drive("missing.csv"), FileNotFoundError, "missing.csv"),
    (lambda m: list(fewray.read_drive("apartment-scan.csv")), ValueError, "odom_x"),
    (lambda m: Trajectory([]), ValueError, "no step"),
]


@pytest.mark.parametrize(("call", "kind", "words"), REFUSALS, ids=[words for *_, words in REFUSALS])
def test_refusal(flat, call, kind, words):
    with pytest.raises(kind, match=re.escape(words) or None):
        call(flat)


def test_all_that_is_public_has_a_docstring():
    for name in fewray.__all__:
        item = getattr(fewray, name)
        own = [base for base in getattr(item, "__mro__", []) if base.__module__.startswith("fewray")]
        members = [it for base in own for name, it in vars(base).items() if not name.startswith("_")]
        for it in [item, *(it for it in members if inspect.isroutine(it) or isinstance(it, property))]:
            assert it.__doc__, (name, it)
