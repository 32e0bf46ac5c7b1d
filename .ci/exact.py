"""Checks what --exact prints, with SymPy and none of Fewray's code. Usage: exact.py BINARY

An identity among fractions and plain square roots is expanded to 0. One with a nested root or a CRootOf must
hold to 40 digits.
"""

import json
import math
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain, pairwise, product
from pathlib import Path
from typing import Any

import sympy as sp
from sympy.abc import x, y

Json = dict[str, Any]
Vector = tuple[sp.Expr, sp.Expr]

BINARY = sys.argv[1]
FIXTURES = Path(__file__).resolve().parent.parent / "fixtures"
METHODS = ["output-sensitive", "direct", "cells"]
DIGITS = 70
# The fixtures have few slanted walls. Each of these has Philo's lines.
SLANTED = {
    "philo": "POLYGON ((0 0, 200 0, 200 200, 0 200, 0 0), (27 64, 40 110, 60 90, 27 64))",
    "leaning": "POLYGON ((0 0, 9 1, 10.5 7, 1 8, 0 0), (2 2, 3 4.5, 5 3, 2 2))",
}
checked: Counter[str] = Counter()


def require(holds: bool, what: str, *details: object) -> None:
    if not holds:
        sys.exit(f"not true: {what}\n" + "\n".join(str(detail)[:2000] for detail in details))
    checked[what] += 1


def ask(*arguments: object, lines: Sequence[str] | None = None) -> list[Json]:
    command = [BINARY, *map(str, arguments), *(["--json"] if lines is None else ["--batch", "-"])]
    done = subprocess.run(command, input="\n".join(lines or []), capture_output=True, text=True, check=False)
    records = [json.loads(line) for line in done.stdout.splitlines()]
    require(done.returncode == 0 and len(records) == len(lines or [""]), "a query is answered", command, done.stderr)
    return records


@cache
def parsed(text: str) -> sp.Expr:
    value = sp.sympify(text)
    require(not value.has(sp.Float), "a text has no rounded number", text)
    for written in re.findall(r"CRootOf\(([^,]*),", text):
        polynomial = sp.Poly(written, x)
        is_minimal = polynomial.is_irreducible and polynomial.content() == 1 and polynomial.LC() > 0
        require(is_minimal, "a CRootOf has the minimal polynomial", text)
    return value


@cache
def digits(root: sp.Expr) -> sp.Expr:
    return root.eval_approx(DIGITS) if isinstance(root, sp.CRootOf) else root.evalf(DIGITS)


@cache
def number(text: str) -> sp.Expr:
    """Exact, but for each CRootOf and nested root."""
    value = parsed(text)
    value = value.xreplace({root: digits(root) for root in value.atoms(sp.CRootOf)})
    nested = [power for power in value.atoms(sp.Pow) if power.is_number and not power.base.is_Rational]
    return value.xreplace({root: digits(root) for root in nested})


def vector(texts: Sequence[str]) -> Vector:
    return number(texts[0]), number(texts[1])


def moved(start: Vector, steps: sp.Expr, along: Vector) -> Vector:
    return start[0] + steps * along[0], start[1] + steps * along[1]


def offset(start: Vector, end: Vector) -> Vector:
    return moved(end, sp.Integer(-1), start)


def cross(a: Vector, b: Vector) -> sp.Expr:
    return a[0] * b[1] - a[1] * b[0]


def dot(a: Vector, b: Vector) -> sp.Expr:
    return a[0] * b[0] + a[1] * b[1]


def height(edge: Sequence[Sequence[str]], point: Vector) -> sp.Expr:
    start, end = map(vector, edge)
    return cross(offset(start, end), offset(start, point))


def is_zero(value: sp.Expr, size: sp.Expr = sp.S.One) -> bool:
    value = sp.expand(value)
    return bool(abs(value.evalf(DIGITS)) < 1e-40 * size) if value.has(sp.Float) else bool(value == 0)


def rounds_to(exact: Sequence[sp.Expr], rounded: Sequence[float], within: float = 1e-9) -> bool:
    return all(math.isclose(a.evalf(20), b, rel_tol=1e-14, abs_tol=within) for a, b in zip(exact, rounded, strict=True))


def solves(equation: str, point: Vector) -> bool:
    polynomial = number(equation)
    size = max(abs(term.as_coeff_Mul()[0]) for term in sp.Add.make_args(polynomial))
    return polynomial.has(x, y) and is_zero(polynomial.xreplace({x: point[0], y: point[1]}), size)


def halfway(exact: Json, ahead: sp.Expr, behind: sp.Expr) -> Vector:
    """A position between the ends, from the vertex and the edges alone."""
    (first, start), (last, end) = [
        [tuple(part.evalf(DIGITS) for part in vector(pose[key])) for key in ("position", "direction")]
        for pose in exact["ends"]
    ]
    if exact["ends"][0]["direction"] == exact["ends"][1]["direction"]:
        return moved(first, sp.S.Half, offset(first, last))
    along = offset(*map(vector, exact["ahead"]))
    turned = (along[1], -along[0]) if is_zero(dot(start, end) + 1) else moved(start, sp.S.One, end)
    beam = moved((0, 0), 1 / sp.sqrt(dot(turned, turned)).evalf(DIGITS), turned)
    if exact["vertex"]:
        pole = vector(exact["vertex"])
        return moved(pole, height(exact["ahead"], pole) / cross(beam, along) - ahead, beam)
    corner = vector(exact["ahead"][0])
    slant = cross(offset(*map(vector, exact["behind"])), along)
    tip = moved(corner, -height(exact["behind"], moved(corner, -ahead - behind, beam)) / slant, along)
    return moved(tip, -ahead, beam)


def check_curve(curve: Json, ahead: sp.Expr, behind: sp.Expr) -> None:
    exact = curve["exact"]
    for end, (*position, heading) in zip(exact["ends"], [curve["poses"][0], curve["poses"][-1]]):
        sensor, beam = vector(end["position"]), vector(end["direction"])
        # At Philo's line a rounded end is a double root, and has half the digits.
        rounded = [*position, math.cos(heading), math.sin(heading)]
        require(rounds_to([*sensor, *beam], rounded, 1e-5), "an end lies where its numbers say", curve)
        conditions = [dot(beam, beam) - 1, height(exact["ahead"], moved(sensor, ahead, beam))]
        if exact["behind"]:
            conditions.append(height(exact["behind"], moved(sensor, -behind, beam)))
        if exact["vertex"]:
            conditions.append(cross(beam, offset(sensor, vector(exact["vertex"]))))
        require(all(map(is_zero, conditions)), "an end's beam meets its edges and its vertex", exact)
        if curve["kind"] != "point":
            require(solves(exact["equation"], sensor), "an end satisfies its equation", exact)
    if curve["kind"] == "point":
        require(exact["equation"] is None, "an isolated pose has no equation", exact)
    else:
        require(solves(exact["equation"], halfway(exact, ahead, behind)), "an equation holds between the ends", exact)


def some(items: Sequence[Any], most: int) -> Sequence[Any]:
    return items[:: len(items) // most + 1]


def pieces(answer: Json) -> list[Json]:
    loops = (loop for patch in answer.get("patches", []) for loop in patch["loops"])
    return [*answer.get("curves", []), *chain.from_iterable(loops)]


def check_answers(path: Path, reading: str, method: str, most: int) -> None:
    [single] = ask("single", path, reading, "--exact", "--method", method)
    [pair] = ask("antipodal", path, "1/3", "--sum", reading, "--exact", "--method", method)
    ahead, behind = vector(pair["exact"]["readings"])
    stated = [number(single["exact"]["reading"]), number(pair["exact"]["sum"]), ahead + behind]
    require(all(is_zero(it - number(reading)) for it in stated), "an answer states its reading", reading)
    for loop in (loop for patch in single["patches"] for loop in patch["loops"]):
        joins = (a["exact"]["ends"][1] == b["exact"]["ends"][0] for a, b in pairwise([*loop, loop[0]]))
        require(all(joins), "a loop closes", loop)
    for answer, readings in [(single, (number(reading), sp.S.Zero)), (pair, (ahead, behind))]:
        # Some of each kind of curve and of end.
        kinds: dict[object, list[Json]] = {}
        for piece in pieces(answer):
            kinds.setdefault((piece["shape"]["type"], "CRootOf" in str(piece["exact"]["ends"])), []).append(piece)
        for piece in chain.from_iterable(some(alike, most) for alike in kinds.values()):
            check_curve(piece, *readings)


def philo_lengths(vertex: Vector, first: Sequence[Vector], second: Sequence[Vector]) -> Iterator[sp.Expr]:
    """The stationary lengths of the chord from a point of the first line, through the vertex, to the second."""
    beam, along = offset(vertex, moved(first[0], x, offset(*first))), offset(*second)
    behind = cross(offset(second[0], vertex), along) / cross(beam, along)
    square = (1 + behind) ** 2 * dot(beam, beam)
    for root in sp.Poly(sp.numer(sp.cancel(square.diff(x))), x).real_roots():
        yield sp.sqrt(square.xreplace({x: digits(root)}))


def check_critical_texts(changes: list[Json]) -> None:
    for change in {change["exact"]: change for change in changes}.values():
        text = change["exact"]
        require(rounds_to([number(text)], [change["reading"]], 0), "a critical reading rounds to its number", change)
        if text.count("(") < 2:
            require(str(parsed(text)) == text, "a critical reading is as SymPy would write it", text)
        elif "ahead" in change:
            points = [change["vertex"], *change["ahead"], *change["behind"]]
            vertex, *ends = [(sp.Rational(str(a)), sp.Rational(str(b))) for a, b in points]
            found = (is_zero(length - number(text)) for length in philo_lengths(vertex, ends[:2], ends[2:]))
            require(any(found), "a nested root is Philo's line", change)


def check_counts(path: Path, of: str, changes: list[Json]) -> None:
    said = {change["exact"]: change["counts"] for change in changes}
    texts = sorted(said, key=lambda text: number(text).evalf(DIGITS))
    values = [sp.Rational(number(text).evalf(DIGITS)) for text in texts]
    hair, share = sp.Rational(1, 10**30), values[0] / 3
    cases = [(text, said[text]["at"]) for text in texts]
    for text, value in zip(texts, values):
        cases += [(str(value - hair), said[text]["below"]), (str(value + hair), said[text]["above"])]
    gaps = (said[shorter]["above"] == said[longer]["below"] for shorter, longer in pairwise(texts))
    require(all(gaps), "no count changes between critical readings", path, of)
    query = [of, path, *(["--sum"] if of == "antipodal" else [])]
    lines = [text if of == "single" else f"{text} {share}" for text, _ in cases]
    for method in METHODS:
        # The counts of the cell method are only bounded, so it is asked only the critical readings themselves.
        asked = lines[: len(texts)] if method == "cells" else lines
        for (text, counts), found in zip(cases, ask(*query, "--counts", "--method", method, lines=asked)):
            if method == "cells":
                # It cuts each piece at every cell, and nothing else.
                agrees = all(found[k] >= n and (found[k] == n or (n > 0 and k != "points")) for k, n in counts.items())
            else:
                agrees = all(found[kind] == count for kind, count in counts.items())
            require(agrees, f"the counts of {method} are as changes says", query, text, counts, found)
    sample = some(lines[: len(texts)], 12)
    for answers in zip(*(ask(*query, "--tolerance", "1e9", "--method", method, lines=sample) for method in METHODS)):
        maximal, direct, cells = map(rounded_ends, answers)
        require(maximal == direct and maximal <= cells, "the methods have the same ends", query, answers[0]["line"])


def rounded_ends(answer: Json) -> set[tuple[int, ...]]:
    ends = (piece["poses"][at] for piece in pieces(answer) for at in (0, -1))
    # The offset keeps round numbers away from the edges of the bins.
    return {tuple(round(1e3 * it + 0.1234) for it in (a, b, math.cos(h), math.sin(h))) for a, b, h in ends}


def check_places(path: Path) -> None:
    """For the map "leaning"."""
    corners = [vector(point.split()) for point in ["0 0", "9 1", "21/2 7", "1 8", "2 2", "3 9/2", "5 3"]]
    [info] = ask("info", path, "--exact")
    area = abs(sp.Polygon(*corners[:4]).area) - abs(sp.Polygon(*corners[4:]).area)
    require(number(info["exact"]["area"]) == area, "the map's area is right", info)
    require(info["exact"]["bounds"] == [["0", "0"], ["21/2", "8"]], "the map's bounds are right", info)

    eye = sp.Point(7, 2)
    [measured] = ask("measure", path, *eye, "1,2", "--exact")
    hits = sp.Polygon(*corners[:4]).intersection(sp.Line(eye, slope=2))
    distances = [eye.distance(hit) for hit in sorted(hits, key=lambda hit: -hit.y)]
    require([number(measured["exact"][key]) for key in ("ahead", "behind")] == distances, "measure is right", measured)

    for route in ask("path", path, "--exact", lines=["1 3 7 2", "2 1 2.5 7", "1 1 1 1", "1 1 2 2"]):
        points = [sp.Point(vector(point)) for point in route["exact"]["points"]]
        length = number(route["exact"]["length"])
        is_right = length == sum(a.distance(b) for a, b in pairwise(points)) and rounds_to([length], [route["length"]])
        require(is_right, "a path's length is right", route)

    for reach in [[], ["--range", "0.5"], ["--range", "2"], ["--range", "4.5"]]:
        for sight in ask("sees", path, "--exact", *reach, lines=["7 2", "1 3", "9 1"]):
            polygon, area = [vector(point) for point in sight["exact"]["polygon"]], number(sight["exact"]["area"])
            is_drawn = all(any(rounds_to(corner, point) for point in sight["polygon"]) for corner in polygon)
            require(is_drawn and rounds_to([area], [sight["area"]]), "a sight rounds to its numbers", sight)
            if not reach:
                require(sp.Polygon(*polygon).area == area, "a sight's area is its polygon's", sight)


def main(scratch: Path) -> None:
    for name, text in SLANTED.items():
        (scratch / name).write_text(text)
    philo, leaning = (scratch / name for name in SLANTED)
    # One fixture is there to be refused.
    fixtures = {it.read_text(): it for it in sorted(FIXTURES.glob("**/*.wkt")) if it.stem != "holes_share_edge"}
    critical: dict[Path, set[str]] = {}
    for path, of in product([philo, leaning, *fixtures.values()], ["single", "antipodal"]):
        [listed] = ask("changes", path, "--of", of, "--exact")
        check_critical_texts(listed["changes"])
        check_counts(path, of, listed["changes"])
        critical.setdefault(path, set()).update(change["exact"] for change in listed["changes"])
    require("125" in critical[philo], "the chord through (27, 64) is 125")

    check_answers(philo, "125", "output-sensitive", 4)
    check_answers(philo, "131", "cells", 4)
    check_answers(FIXTURES / "cases/utm.wkt", "7/2", "direct", 4)
    check_answers(FIXTURES / "cases/local.wkt", "3*sqrt(490)/10", "output-sensitive", 4)
    check_answers(FIXTURES / "apartment.wkt", "3/2", "output-sensitive", 6)
    check_answers(leaning, "5*sqrt(2)", "direct", 4)
    check_answers(leaning, min(sorted(text for text in critical[leaning] if "CRootOf" in text), key=len), "direct", 1)
    check_places(leaning)
    print("\n".join(f"{count:7} times: {what}" for what, count in checked.items()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
