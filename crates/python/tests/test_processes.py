"""Threads, Ctrl-C and fork. A fault here is a hang, so each case runs in a process that has a deadline."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import fewray
import numpy as np
import pytest
from fewray import Map

POSES = np.random.default_rng(1).uniform(0, 9, (50_000, 3))


def hall(vertices):
    """Convex, so that every vertex sees every other."""
    return Map([(x / vertices, (x / vertices) ** 2) for x in range(vertices)], max_memory=2**40)


@contextmanager
def interrupted():
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        yield
    assert caught.value.__context__ is None


def await_rest():
    while True:
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.005:
            return


def ctrl_c_stops_work_of_minutes_and_the_map_goes_on(_):
    huge = hall(30_000)
    for call in huge.visibility_graph, huge.changes, lambda: huge.single(1, method="direct"):
        with interrupted():
            call()
        await_rest()
    assert huge.sees((0, 0), (0.5, 0.25))


def a_build_that_was_interrupted_is_done_again(_):
    large = hall(700)
    with interrupted():
        while True:
            large.prepare("antipodal", method="cells")
    assert len(large.visibility_graph().edges) == large.info()["visibility_edges"] == 700 * 699 // 2


def ctrl_c_loses_no_step_of_live_input(folder):
    table = folder / "live.csv"
    table.write_text("odom_x,odom_y,odom_heading,bearing,range\n0,0,0,0,1.5\n\n")
    steps = fewray.read_drive(table, follow=True)
    next(steps)
    with interrupted():
        next(steps)
    with table.open("a") as more:
        more.write("1,0,0,0,0.5\n\n")
    assert next(steps).odometry[0] == 1


def a_tracker_goes_on_after_an_interrupted_step(_):
    flat = Map.read("apartment.wkt")
    tracker, twin, taken = flat.tracker(), flat.tracker(), 0

    def step(robot, number):
        return robot.step((0.3 * (number % 2), 0, 0), [0], [1.5]).to_dict()["hypotheses"]

    with interrupted():
        while True:
            step(tracker, taken)
            taken += 1
    after = step(tracker, taken)
    expected = [step(twin, number) for number in [*range(taken + 1), taken]]
    # The signal may also have come just as a step had ended.
    assert after in expected[-2:]


def the_gil_is_free_during_short_and_long_calls(_):
    flat = Map.read("apartment.wkt")
    # Now no thread takes the GIL from another.
    sys.setswitchinterval(1000)
    for call in lambda: flat.single(1), flat.changes:
        go, done = threading.Event(), threading.Event()
        threading.Thread(target=lambda go=go, done=done: go.wait() and done.set()).start()
        go.set()
        while not done.is_set():
            call()


def parallel_work(flat):
    step = flat.tracker().step((0, 0, 0), [0, 1, 2], [1, 2, 3])
    return np.nansum(flat.measure(POSES)), flat.single(9).to_bytes("geojson"), step.to_dict()


def children_work_after_the_parent_has_used_its_threads(_):
    flat = Map.read("apartment.wkt")
    expected = parallel_work(flat)
    for way in "fork", "spawn":
        with multiprocessing.get_context(way).Pool(1) as pool:
            assert pool.apply(parallel_work, (flat,)) == expected
    in_child(lambda: parallel_work(flat) == expected and in_child(lambda: parallel_work(flat) == expected))


def in_child(check):
    child = multiprocessing.get_context("fork").Process(target=lambda: sys.exit(not check()))
    child.start()
    child.join()
    assert child.exitcode == 0
    return True


def a_child_builds_what_a_thread_of_its_parent_had_begun(_):
    large = hall(700)
    builder = threading.Thread(target=large.info)
    builder.start()
    time.sleep(0.05)
    in_child(lambda: large.info()["visibility_edges"] == 700 * 699 // 2)
    builder.join()


def ctrl_c_ends_the_command(_):
    program = [Path(sys.executable).with_name("fewray"), "single", "apartment.wkt", "--batch", "-"]
    with subprocess.Popen(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as run:
        run.stdin.write(b"100\n")
        assert b'"patches":[]' in run.stdout.readline()
        run.send_signal(signal.SIGINT)
        assert run.wait() == -signal.SIGINT


CASES = [
    ctrl_c_ends_the_command,
    ctrl_c_stops_work_of_minutes_and_the_map_goes_on,
    a_build_that_was_interrupted_is_done_again,
    ctrl_c_loses_no_step_of_live_input,
    a_tracker_goes_on_after_an_interrupted_step,
    the_gil_is_free_during_short_and_long_calls,
    children_work_after_the_parent_has_used_its_threads,
    a_child_builds_what_a_thread_of_its_parent_had_begun,
]


@pytest.mark.parametrize("case", CASES)
def test_in_a_process_of_its_own(case, tmp_path):
    subprocess.run([sys.executable, __file__, case.__name__, tmp_path], check=True, timeout=100)


if __name__ == "__main__":
    # A shell makes its background jobs ignore it.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    globals()[sys.argv[1]](Path(sys.argv[2]))
