"""Noisy readings, standing and moving."""

import json
import os

import fewray
import numpy as np
import pytest
from fewray import InputWarning, Scan, Step, Trajectory

BEARINGS = np.radians([0, 50, 90, 135, 180, 200, 270, 300])


def ranges_from(flat, pose, bearings=BEARINGS):
    return flat.measure([(pose[0], pose[1], pose[2] + bearing) for bearing in bearings])


def test_a_simulated_scan_is_located(flat):
    pose = (8.6, 4.4, 0.5)
    found = flat.locate(BEARINGS, ranges_from(flat, pose).astype(np.float32), error=0.03, outliers=0)
    assert np.allclose(found.pose, pose, atol=0.01)
    assert (found.complete, found.ambiguous, found.outliers, found.advice) == (True, False, 0, None)
    assert found.candidates[0].bounds["x"][0] < 8.6 < found.candidates[0].bounds["x"][1]


def test_a_scan_places_its_sensors(flat):
    scan = Scan(BEARINGS, ranges_from(flat, (8.6, 4.9, 0)), sensors=(0, 0.5), errors=0.03, name="mast")
    found = flat.locate_all([scan, Scan([0], [1])], outliers=0)
    assert np.allclose(found[0].pose, (8.6, 4.4, 0), atol=0.01)
    assert [location.scan for location in found] == ["mast", "2"]
    assert found[1].pose is None
    assert "too few" in found[1].advice


def test_search_options_are_the_commands(flat, command):
    scans = fewray.read_scans("apartment-scan.csv", beams=6, clockwise=True)
    found = flat.locate_all(scans, error=0.2, error_growth=0.01, outliers=1, best=2, range_max=9, cone=0.02)
    flags = "--beams 6 --clockwise --error 0.2 --error-growth 0.01 --outliers 1 --best 2 --range-max 9 --cone 0.02"
    assert found.to_bytes("json") == command(f"locate apartment.wkt apartment-scan.csv --json {flags}").stdout


@pytest.mark.filterwarnings("ignore::fewray.InputWarning")
@pytest.mark.parametrize(
    ("drive", "reading", "tracking", "flags"),
    [
        ("apartment-drive.csv", {}, {"range_max": 4, "seed": 3}, "--range-max 4 --seed 3"),
        (
            "drives/wide.csv",
            {"rig": "drives/rig.yaml"},
            {"region": (0, 0, 2, 2)},
            "--rig drives/rig.yaml --region 0,0,2,2",
        ),
        ("drives/sonars.mcap", {"every": 2}, {"start": (0.8, 0.8, 0.2)}, "--every 2 --start 0.8,0.8,0.2"),
        (
            "drives/laser.bag",
            {"beams": 4},
            {"noise": (0.1, 0.01), "outlier_share": 0.2, "position_noise": (0.1, 0.2), "heading_noise": (0.2, 0.1)},
            "--beams 4 --noise 0.1,0.01 --outlier-share 0.2 --position-noise 0.1,0.2 --heading-noise 0.2,0.1",
        ),
    ],
)
def test_drives_are_tracked_as_by_the_command(flat, command, drive, reading, tracking, flags):
    path = Trajectory(flat.tracker(**tracking).follow(fewray.read_drive(drive, **reading)))
    lines = command(f"track apartment.wkt {drive} --json {flags}", check=True).stdout.splitlines()
    expected = [json.loads(line) for line in lines]
    assert path.to_dict() == {"steps": expected}
    assert [estimate.status for estimate in path] == [step["status"] for step in expected]
    assert path[-1].pose.tolist() == path.poses[-1].tolist() == expected[-1]["pose"]
    assert path[-1].covariance.tolist() == expected[-1]["covariance"]
    assert [it.weight for it in path[-1].hypotheses] == [it["weight"] for it in expected[-1]["hypotheses"]]


def test_a_simulated_robot_is_followed_and_a_bad_step_changes_nothing(flat):
    tracker, twin = flat.tracker(), flat.tracker()
    for x in np.arange(4.6, 9, 0.4):
        step = (x - 4.6, 0, 0), BEARINGS, ranges_from(flat, (x, 4.4, 0))
        with pytest.raises(ValueError, match=r"reading 1: a range .* not NaN"):
            tracker.step(step[0], [0, 1], [1, np.nan])
        estimate = tracker.step(*step, time=x)
        assert estimate.to_dict() == twin.step(*step, time=x).to_dict()
    assert (estimate.status, estimate.scan, estimate.time) == ("localized", "11", x)
    assert np.allclose(estimate.pose, (x, 4.4, 0), atol=0.1)


def test_a_new_drive_starts_afresh(flat):
    steps = list(fewray.read_drive("apartment-drive.csv"))[:8]
    again = [Step(step.odometry, step.scan, drive="again") for step in steps]
    poses = Trajectory(flat.tracker(range_max=4).follow(steps + again)).poses
    np.testing.assert_array_equal(poses[:8], poses[8:])


def test_no_return_without_a_reach_warns_once(flat):
    tracker = flat.tracker()
    with pytest.warns(InputWarning, match="range_max"):
        assert tracker.step((0, 0, 0), [0], [np.inf]).pose is None
    tracker.step((1, 0, 0), [0], [np.inf])


def test_a_table_is_followed_as_it_grows(tmp_path):
    table = tmp_path / "live.csv"
    table.write_text("odom_x,odom_y,odom_heading,bearing,range\n0,0,0,0,1.5\n\n")
    steps = fewray.read_drive(table, follow=True)
    assert next(steps).scan.ranges.tolist() == [1.5]
    with table.open("a") as more:
        more.write("1,0,0,0,0.5\n\n")
    assert next(steps).odometry.tolist() == [1, 0, 0]
    os.truncate(table, 0)
    with pytest.raises(OSError, match="shorter"):
        next(steps)
