"""Exact readings, and the rest of what a map is asked, against shapely, SciPy and SymPy."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx
import numpy as np
import pytest
import scipy.sparse
import shapely
import sympy
from fewray import Exact, Map
from shapely.geometry import shape


def cast(outline, poses):
    origins = poses[:, :2]
    ends = origins + 100 * np.column_stack([np.cos(poses[:, 2]), np.sin(poses[:, 2])])
    hits = shapely.intersection(shapely.linestrings(np.stack([origins, ends], axis=1)), outline.boundary)
    return np.where(shapely.contains_xy(outline, *origins.T), shapely.distance(shapely.points(origins), hits), np.nan)


@pytest.mark.parametrize("number", [str, float, Decimal, Fraction, np.float32, np.float16, np.array, sympy.Rational])
def test_three_and_seven_tenths_are_exactly_the_width(corridor, number):
    ahead, behind = (np.array(float(text)) if number is np.array else number(text) for text in ("0.3", "0.7"))
    assert corridor.antipodal(ahead, behind).counts == {"curves": 10, "arcs": 8, "segments": 2, "points": 0}


def test_the_binary_values_are_not(corridor):
    assert corridor.antipodal(Fraction(0.3), Fraction(0.7)).counts["segments"] == 0


@pytest.mark.parametrize("method", ["automatic", "direct", "output-sensitive", "cells"])
def test_samples_give_the_readings_by_every_method(flat, outline, method):
    answer = flat.single(2.5, method=method)
    poses = answer.sample(300, seed=1)
    assert poses.shape == (300, 3)
    assert np.allclose(cast(outline, poses), 2.5)
    assert shapely.dwithin(shape(answer.positions), shapely.points(poses[:, :2]), 0.003).all()
    assert answer.contains(poses, tolerance=1e-6).all()
    assert np.array_equal(poses, answer.sample(300, seed=1))
    assert not np.array_equal(poses, answer.sample(300))
    assert (len(answer) > len(flat.single(2.5))) == (method == "cells")

    poses = flat.antipodal(1.21, 2.3, method=method).sample(300)
    assert np.allclose([cast(outline, poses), cast(outline, poses + np.array([0, 0, np.pi]))], [[1.21], [2.3]])


def test_samples_follow_the_posterior():
    poses = Map(shapely.box(0, 0, 10, 3)).antipodal(2, 1.05).sample(4000)
    across = np.isclose(np.abs(np.sin(poses[:, 2])), 3 / 3.05)
    # Even by length, it would be 0.68.
    assert across.mean() == pytest.approx(0.95, abs=0.02)


def test_an_empty_answer_is_false_and_has_nothing(corridor):
    for answer in corridor.single(11), corridor.antipodal(6, 6):
        assert not answer
        assert answer.sample(5).shape == (0, 3)
        assert shape(answer.positions).is_empty
        assert not answer.contains((1, 0.5, 0))


def test_pieces_are_plain_data(corridor):
    answer = corridor.single(0.15)
    assert repr(answer) == "<SingleAnswer for 0.15: 4 patches>"
    for patch in answer.patches:
        (loop,) = patch.loops
        assert all(np.allclose(a.poses[-1, :2], b.poses[0, :2]) for a, b in zip(loop, loop[1:] + loop[:1], strict=True))
    again = pickle.loads(pickle.dumps(answer.patches))
    assert again[3].loops[0][2].exact == answer.patches[3].loops[0][2].exact


def test_one_pose_is_tested_exactly(corridor):
    answer = corridor.antipodal(0.3, 0.7)
    assert answer.contains((5, 0.7, "90deg"))
    assert answer.contains((5, 0.3, (0, -1)))
    assert not answer.contains((5, "0.7000000000000000000001", "90deg"))


def test_two_pairs_give_the_position():
    answer = Map([(0, 0), (12, 0), (0, 12)]).cross((7, 3), (7, 2))
    (point,) = (point for point in answer.points if np.allclose(point.position, (3, 2)))
    assert np.isclose(np.cos(point.first), 1).any()
    assert np.isclose(point.second, np.pi / 2).any()


def test_two_pairs_across_a_corridor_give_stretches(corridor):
    curves = corridor.cross((0.3, 0.7), (0.7, 0.3)).curves
    assert curves
    assert all(np.allclose(curve.poses[:, :2], curve.second.poses[:, :2]) for curve in curves)


def test_a_heading_leaves_segments_and_points(corridor):
    assert shape(corridor.single(0.3, heading="90deg")).equals(shapely.LineString([(0, 0.7), (10, 0.7)]))
    points = Map([(0, 0), (4, 0), (0, 4)]).antipodal(1, 2, heading=(1, 0)).points
    assert points.tolist() == [[2, 1]]


def test_measure_agrees_with_shapely(flat, outline):
    poses = np.random.default_rng(1).uniform((-1, -1, -7), (13, 10, 7), (2000, 3))
    np.testing.assert_allclose(flat.measure(poses), cast(outline, poses), atol=1e-9)
    # Many are measured on other threads.
    np.testing.assert_array_equal(flat.measure(np.tile(poses, (40, 1, 1))), [flat.measure(poses)] * 40)


@pytest.mark.parametrize("dtype", ["i1", "u8", "f2", "f4", ">f8", "g", "O"])
def test_measure_takes_any_dtype_and_stride(flat, dtype):
    poses = np.array([[1, 1, 0], [5, 1, 3], [9, 6, 1], [0, 1, 0]])
    expected = [flat.measure(pose) for pose in poses[:3]] + [np.nan]
    for array in poses.astype(dtype), poses.astype(dtype, order="F"), poses[::-1, ::-1].astype(dtype)[::-1, ::-1]:
        np.testing.assert_allclose(flat.measure(array), expected, rtol=1e-14)
    assert flat.measure(np.empty((0, 3), dtype)).shape == (0,)


def test_exact_results_are_fractions_or_go_to_sympy_and_back():
    square = Map(shapely.box(0, 0, 1, 1))
    assert square.measure((0.1, 0.5, 0), exact=True) == Fraction(9, 10)
    diagonal = square.measure((0.5, 0.5, "45deg"), exact=True)
    assert isinstance(diagonal, Exact)
    assert (sympy.sympify(diagonal), float(diagonal)) == (sympy.sqrt(2) / 2, math.sqrt(0.5))
    for length in square.changes(of="antipodal")[-1].exact, sympy.sqrt(2), "sqrt(2)":
        assert square.antipodal(0.5, sum=length).counts["points"] == 4
        assert not square.single(length)
    assert square.single(1.414213562373095)


def test_changes_have_the_critical_readings():
    triangle = Map([(0, 0), (14, 0), (5, 12)])
    changes = triangle.changes()
    assert {Fraction(168, 13), 12, 13, 14, 15} <= {change.exact for change in changes}
    for change in changes:
        assert float(change.exact) == change.reading
        assert triangle.single(change.exact).counts == change.counts["at"]


def test_the_ends_of_a_curve_satisfy_its_equation():
    x, y = sympy.symbols("x y")
    for curve in Map([(0, 0), (14, 0), (5, 12)]).antipodal(1, 2).curves[:3]:
        for end, pose in zip(curve.exact["ends"], curve.poses[[0, -1]], strict=True):
            position = [sympy.sympify(part) for part in end["position"]]
            assert np.allclose([float(part) for part in end["position"]], pose[:2])
            assert sympy.sympify(curve.exact["equation"]).subs({x: position[0], y: position[1]}).expand() == 0


def test_density_is_that_of_the_needle():
    room = Map(shapely.box(0, 0, 10, 3))
    assert room.single(2).density == pytest.approx((26 - 4) / (np.pi * 30))
    assert room.single(1).area == pytest.approx(30 - 8, rel=1e-3)
    profile = room.profile(1, 3, steps=3)
    assert np.allclose(profile.density, (26 - 2 * np.array([1, 2, 3])) / (np.pi * 30))
    assert profile.patches.tolist() == [len(room.single(reading)) for reading in profile.readings]
    assert room.profile(columns="density").area is None


def test_scipy_and_networkx_find_the_shortest_path_in_the_graph(flat):
    graph = flat.visibility_graph()
    start, goal = 0, 26
    path = flat.shortest_path(graph.vertices[start], shapely.Point(graph.vertices[goal]))
    matrix = scipy.sparse.coo_array((graph.lengths, graph.edges.T), shape=graph.shape)
    assert scipy.sparse.csgraph.dijkstra(matrix, directed=False)[start, goal] == pytest.approx(path.length)
    assert networkx.Graph(graph.edges.tolist()).number_of_edges() == flat.info()["visibility_edges"]
    assert shape(path).length == pytest.approx(path.length) == float(sympy.sympify(path.exact["length"]))
    assert not flat.sees(path.points[0], path.points[-1])
    assert flat.sees(*path.points[:2])


def test_there_is_no_path_between_two_rooms():
    path = Map([shapely.box(0, 0, 1, 1), shapely.box(2, 0, 3, 1)]).shortest_path((0, 0), (3, 1))
    assert (bool(path), path.length, path.points.shape) == (False, math.inf, (0, 2))
    assert shape(path).is_empty


def test_sight_and_cells(flat, outline):
    sight = flat.sight((8.6, 4.4))
    assert outline.buffer(1e-9).contains(shape(sight))
    assert shapely.Polygon(sight.polygon).area == pytest.approx(sight.area) == sight.exact["area"]
    assert flat.sight((1, 1), range=0.5).area == pytest.approx(np.pi / 4)
    trapezoids = flat.decomposition((3, 4)).trapezoids
    assert sum(shapely.Polygon(it.corners).area for it in trapezoids) == pytest.approx(outline.area)
