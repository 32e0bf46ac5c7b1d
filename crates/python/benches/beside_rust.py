#!/usr/bin/env python3
"""Times queries and tracking steps beside Rust, and `measure` beside ray casting with shapely.

    pip install shapely crates/python && python crates/python/benches/beside_rust.py [MAP ...]

The two sides take turns, and each figure is the median of the rounds: on the clock, then in processor time.
"""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import fewray
import numpy as np
import shapely
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[3]
FLAT, DRIVE = ROOT / "fixtures/apartment.wkt", ROOT / "fixtures/apartment-drive.csv"
ROUNDS, POSES, SHAPELY_POSES = 41, 1_000_000, 5_000

Floats = NDArray[np.float64]


def seconds_each(call: Callable[[Any], object], arguments: Sequence[Any]) -> Floats:
    clock, processors = time.perf_counter(), time.process_time()
    for argument in arguments:
        call(argument)
    spent = time.perf_counter() - clock, time.process_time() - processors
    return np.array([seconds / len(arguments) for seconds in spent])


def build_rust_side() -> str:
    command = "cargo bench -p fewray-python --features extension --bench rust_side --no-run --message-format json"
    lines = subprocess.run(command.split(), cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    return str(next(filter(None, (json.loads(line).get("executable") for line in reversed(lines)))))


def compare(rust: "subprocess.Popen[str]", work: Sequence[object], python: Callable[[], Floats]) -> None:
    assert rust.stdin
    assert rust.stdout
    rounds = []
    for _ in range(ROUNDS):
        print(*work, sep="\t", file=rust.stdin, flush=True)
        rounds.append((np.array(rust.stdout.readline().split(), float), python()))
    theirs, ours = np.median(rounds, axis=0) * 1e6
    ratios = [statistics.median(python[at] / rust[at] for rust, python in rounds) for at in (0, 1)]
    columns = (f"Rust {theirs[at]:8.1f} µs, Python {ours[at]:8.1f} µs, {ratios[at] - 1:+6.1%}" for at in (0, 1))
    print(f"  {work[0]:<10}", *columns, sep=" | ")


def drive(plan: fewray.Map, start: tuple[float, float, float] | None) -> Floats:
    tracker = plan.tracker(range_max=4, start=start, start_noise=start and (0.05, 0.05))
    return seconds_each(lambda step: tracker.step(step.odometry, step.scan).pose, list(fewray.read_drive(DRIVE)))


def compare_all(program: str, path: Path, plan: fewray.Map) -> None:
    plan.prepare()
    reading = float(f"{(plan.bounds[2] - plan.bounds[0]) / 10:.2g}")
    queries: dict[str, Callable[[float], object]] = {
        "single": plan.single,
        "direct": lambda d: plan.single(d, method="direct"),
        "antipodal": lambda d: plan.antipodal(d, d),
    }
    with subprocess.Popen([program, path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as rust:
        for name, query in queries.items():
            calls = 1 + int(0.02 / seconds_each(query, [reading] * 3)[1])
            compare(rust, (name, calls, reading), partial(seconds_each, query, [reading] * calls))
        if path == FLAT:
            compare(rust, ("search", 0, DRIVE), partial(drive, plan, None))
            compare(rust, ("follow", 0, DRIVE), partial(drive, plan, (0.8, 0.8, 0.25)))


def rays(plan: fewray.Map, poses: Floats) -> Any:
    reach = np.hypot(*np.ptp(plan.vertices, axis=0))
    ends = poses[:, :2] + reach * np.column_stack([np.cos(poses[:, 2]), np.sin(poses[:, 2])])
    return shapely.linestrings(np.stack([poses[:, :2], ends], axis=1))


def cast_at_boundary(plan: fewray.Map, boundary: Any, poses: Floats) -> Any:
    return shapely.distance(shapely.points(poses[:, :2]), shapely.intersection(rays(plan, poses), boundary))


def cast_at_tree(plan: fewray.Map, tree: Any, poses: Floats) -> Any:
    beams, ranges = rays(plan, poses), np.full(len(poses), np.inf)
    beam, wall = tree.query(beams, predicate="intersects")
    hits = shapely.intersection(beams[beam], tree.geometries[wall])
    np.minimum.at(ranges, beam, shapely.distance(shapely.points(poses[beam, :2]), hits))
    return ranges


def compare_measure(plan: fewray.Map) -> None:
    left, bottom, right, top = plan.bounds
    poses, random = np.empty((0, 3)), np.random.default_rng(0)
    while len(poses) < POSES:
        more = random.uniform((left, bottom, 0), (right, top, 2 * np.pi), (POSES, 3))
        poses = np.concatenate([poses, more[np.isfinite(plan.measure(more))]])[:POSES]
    ours = np.median([seconds_each(plan.measure, [poses]) for _ in range(5)], axis=0) / POSES
    print(f"  measure    | {ours[0] * 1e9:.0f} ns a pose | {ours[1] * 1e9:.0f} ns a pose")
    casters = {
        "boundary": partial(cast_at_boundary, plan, shapely.geometry.shape(plan).boundary),
        "STRtree": partial(cast_at_tree, plan, shapely.STRtree(shapely.linestrings(plan.vertices[plan.edges]))),
    }
    few = poses[:SHAPELY_POSES]
    for name, cast in casters.items():
        np.testing.assert_allclose(cast(few[:200]), plan.measure(few[:200]), rtol=1e-6)
        theirs = seconds_each(cast, [few]) / len(few)
        columns = (f"{theirs[at] * 1e6:.0f} µs a pose, {theirs[at] / ours[at]:.0f} times as long" for at in (0, 1))
        print(f"  {name:<10}", *columns, sep=" | ")


def main() -> None:
    program = build_rust_side()
    for path in [FLAT, *map(Path, sys.argv[1:])]:
        plan = fewray.Map.read(path)
        print(plan)
        compare_all(program, path, plan)
        compare_measure(plan)


if __name__ == "__main__":
    main()
