"""Making, reading and storing maps."""

import copy
import io
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import fewray
import numpy as np
import pytest
import shapely
from fewray import InputWarning, Map

TRIANGLE = [(0, 0), (4, 0), (0, 0.3)]
STORED = Path("stored/map-1.pickle")


@pytest.mark.parametrize(
    "geometry",
    [
        TRIANGLE,
        [TRIANGLE],
        [[TRIANGLE]],
        (point for point in TRIANGLE),
        [("0", 0), (Decimal(4), np.int8(0)), (0, Fraction(3, 10))],
        np.array(TRIANGLE, np.float32),
        np.array(TRIANGLE, np.float16),
        np.array(TRIANGLE, ">f8", order="F"),
        np.repeat(TRIANGLE, 2, axis=1)[:, ::2],
        shapely.Polygon(TRIANGLE),
        shapely.LinearRing(TRIANGLE),
        shapely.MultiPolygon([shapely.Polygon(TRIANGLE)]),
        {"type": "Feature", "properties": {"any": object()}, "geometry": shapely.Polygon(TRIANGLE)},
        "POLYGON ((0 0, 4 0, 0 0.3, 0 0))",
        shapely.Polygon(TRIANGLE).wkb,
    ],
)
def test_every_form_of_a_polygon_gives_the_same_exact_map(geometry):
    assert Map(geometry).rooms == [[[(0, 0), (4, 0), (0, Fraction(3, 10))]]]


def test_a_map_goes_to_shapely_and_back(flat, outline):
    assert shapely.geometry.shape(flat).equals(outline)
    assert Map(outline) == flat == Map(flat.rooms) != Map(TRIANGLE)
    assert (flat.area, flat.bounds) == (Fraction("88.46"), outline.bounds)
    assert shapely.multilinestrings(flat.vertices[flat.edges]).equals(outline.boundary)
    assert repr(flat) == "<Map 'apartment.wkt': 71 vertices, 1 room, 2 holes, (0.0, 0.0) to (12.0, 9.0)>"


@pytest.mark.filterwarnings("ignore::fewray.InputWarning")
@pytest.mark.parametrize(
    ("name", "options", "flags"),
    [
        ("studio.geojson", {}, ""),
        ("studio.wkb", {}, ""),
        ("attic.yaml", {"simplify": 0, "min_area": 0.1}, "--simplify 0 --min-area 0.1"),
        ("attic.png", {"resolution": Fraction(1, 20)}, "--resolution 0.05"),
        ("maze.wkt", {"wall_thickness": 0.1}, "--wall-thickness 0.1"),
        ("office.dxf", {"layers": ["WALLS", "COLUMNS"], "unit": "cm"}, "--layers WALLS,COLUMNS --unit cm"),
    ],
)
def test_files_are_read_as_by_the_command(command, name, options, flags):
    expected = command(f"convert formats/{name} {flags}", check=True).stdout
    assert Map.read(Path("formats", name), **options).to_bytes("wkt") == expected


def test_open_files_are_read(flat):
    with open("apartment.wkt") as text:
        assert Map.read(text) == flat == Map.read(io.BytesIO(flat.to_bytes("geojson")))


def test_a_drawing_names_its_layers():
    with pytest.warns(InputWarning):
        layers = Map.read("formats/office.dxf", layers="WALLS").layers
    assert [layer for layer in layers if layer.read] == [
        fewray.Layer(name="WALLS", read=True, hidden=False, entities={"LWPOLYLINE": 4})
    ]


def test_a_warning_points_at_the_caller_and_an_error_names_the_keyword():
    bow_tie = [(0, 0), (2, 2), (2, 0), (0, 2)]
    with pytest.raises(ValueError, match=r"crosses itself at \(1 1\); `repair` takes"):
        Map(bow_tie)
    with pytest.warns(InputWarning, match="repair") as caught:
        assert Map(bow_tie, repair=True).area == 2
    assert caught[0].filename == __file__


GRID = np.array([[0, 0, 0], [0, 100, -1]])


@pytest.mark.parametrize(
    "grid",
    [GRID, GRID.astype(np.int8), GRID / 100, GRID != 0, (GRID != 0) * 1, np.ma.masked_equal(GRID, -1), GRID.tolist()],
)
def test_a_grid_has_its_first_row_at_the_origin(grid):
    traced = Map.from_grid(grid, np.float32(0.1), (1, -0.3), simplify=0)
    expected = shapely.Polygon([(1, -0.3), (1.3, -0.3), (1.3, -0.2), (1.1, -0.2), (1.1, -0.1), (1, -0.1)])
    assert shapely.geometry.shape(traced).equals(expected)


def test_a_grid_can_be_turned():
    assert Map.from_grid([[0, 0]], 1, (0, 0, np.pi / 2), simplify=0).bounds == (-1, 0, 0, 2)


def stored_map():
    return Map.from_grid(GRID, 0.1, (1, -0.3), simplify=0, max_memory=10**9)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_maps_are_pickled_exactly(flat, protocol):
    for original in flat, stored_map(), Map([(0, 0), (Fraction(1, 3), 0), (0, 1e-300)]):
        again = pickle.loads(pickle.dumps(original, protocol))
        assert (again, hash(again), repr(again)) == (original, hash(original), repr(original))
        assert np.array_equal(again.edges, original.edges)
    assert copy.deepcopy(flat) == flat


def test_the_first_format_of_pickles_is_still_read():
    assert pickle.loads(STORED.read_bytes()) == stored_map()
    assert stored_map() != Map.from_grid(GRID != 0, 0.1, (1, -0.3), simplify=0), "unknown cells are kept"


def test_a_later_format_is_refused(flat):
    with pytest.raises(ValueError, match="format 99"):
        Map.__new__(Map).__setstate__({**flat.__getstate__(), "version": 99})
