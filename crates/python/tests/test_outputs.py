"""Files, pictures and the command."""

import io
import subprocess
import sys

import fewray
import numpy as np
import pytest
from matplotlib.figure import Figure
from shapely.geometry import shape

# The command's words, and the same in Python.
RESULTS = {
    "convert MAP": lambda m: m,
    "single MAP 9": lambda m: m.single(9),
    "single MAP 2 --heading 3,4": lambda m: m.single(2, heading=(3, 4)),
    "antipodal MAP 4 5 --method cells": lambda m: m.antipodal(4, 5, method="cells"),
    "cross MAP 1.2 2.3 0.9 3.4": lambda m: m.cross((1.2, 2.3), (0.9, 3.4)),
    "locate MAP apartment-scan.csv --best 1": lambda m: m.locate(*fewray.read_scans("apartment-scan.csv"), best=1),
    "track MAP drives/sonars.csv --range-max 4 --start 0.8,0.8,0.2": lambda m: fewray.Trajectory(
        m.tracker(range_max=4, start=(0.8, 0.8, 0.2)).follow(fewray.read_drive("drives/sonars.csv"))
    ),
    "sees MAP 8.6 4.4 --range 3": lambda m: m.sight((8.6, 4.4), range=3),
    "path MAP 1 1 11 1": lambda m: m.shortest_path((1, 1), (11, 1)),
    "visibility MAP": lambda m: m.visibility_graph(),
    "decomposition MAP 30deg": lambda m: m.decomposition("30deg"),
    "changes MAP": lambda m: m.changes(),
    "changes MAP --of antipodal": lambda m: m.changes(of="antipodal"),
    "changes MAP --draw 3": lambda m: m.changes().draw(2),
    "profile MAP --from 1 --to 3 --steps 9 --positions 99": lambda m: m.profile(1, 3, steps=9, positions=99),
}


def written(command, words, extension):
    return command(f"{words.replace('MAP', 'apartment.wkt')} -o - --output-format {extension}", check=True).stdout


@pytest.mark.parametrize("words", RESULTS)
def test_each_result_is_written_as_by_the_command_and_shows_itself(flat, command, words):
    result = RESULTS[words](flat)
    # The two that are slow without optimization are tested once, below.
    files = {extension: result.to_bytes(extension) for extension in result.formats if extension not in ("png", "pdf")}
    assert len(set(files.values())) == len(files)
    for extension in {min(files), max(files)}:
        assert files[extension] == written(command, words, extension), extension
    assert repr(result).startswith(f"<{type(result).__name__}")
    assert (result._repr_svg_() or "").startswith("<svg") == ("svg" in result.formats)
    if "geojson" in result.formats:
        drawn = result.plot(Figure().subplots(), color="red", label="it")
        assert np.allclose(drawn.dataLim.extents, flat.bounds)
        assert drawn.get_legend_handles_labels()[1] == ["it"]
        assert shape(flat).buffer(0.1).contains(shape(result))


@pytest.mark.parametrize(
    ("extension", "options", "flags"),
    [
        ("png", {}, ""),
        ("pdf", {}, ""),
        ("json", {"tolerance": 0.1, "exact": True}, "--tolerance 0.1 --exact"),
        ("svg", {"samples": 50, "seed": 4}, "--samples 50 --seed 4"),
    ],
)
def test_output_options_are_the_commands(flat, command, extension, options, flags):
    assert flat.single(11).to_bytes(extension, **options) == written(command, f"single MAP 11 {flags}", extension)


def test_a_file_is_replaced_whole_or_not_at_all(corridor, tmp_path):
    answer, target, link = corridor.single(0.5), tmp_path / "a.json", tmp_path / "link.JSON"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    with pytest.raises(ValueError, match="tolerance"):
        answer.write(link, tolerance=0)
    assert target.read_text() == "old"
    answer.write(link)
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (answer.to_bytes("json"), 0o640)
    assert sorted(tmp_path.iterdir()) == [target, link]
    with pytest.raises(FileNotFoundError, match=r"no/a\.svg"):
        answer.write(tmp_path / "no/a.svg")


def test_open_files_are_written(corridor):
    text, binary = io.StringIO(), io.BytesIO()
    for stream in text, binary:
        corridor.write(stream, format="svg", title="a < b")
    assert "a &lt; b" in text.getvalue() == binary.getvalue().decode()


def test_a_profile_is_plotted(corridor):
    profile = corridor.profile(steps=5)
    assert np.array_equal(profile.plot(Figure().subplots()).lines[0].get_ydata(), profile.density)


def test_numpy_is_all_that_it_needs():
    work = "m = fewray.Map.read('apartment.wkt'); m.single(9).positions; m.changes()[0].exact; m._repr_svg_()"
    report = "print(*{name.split('.')[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)"
    code = f"import sys, numpy; before = set(sys.modules); import fewray; {work}; {report}"
    assert set(subprocess.check_output([sys.executable, "-c", code]).split()) <= {b"fewray", b"numpy"}


def test_only_plot_needs_matplotlib(corridor, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="plot needs matplotlib"):
        corridor.plot()


def test_the_command_has_its_exit_statuses(command):
    assert command("--version").stdout.decode().split() == ["fewray", fewray.__version__]
    assert [command(words).returncode for words in ("view --help", "single apartment.wkt -1", "single")] == [0, 1, 2]
    assert command("convert -", input=b"0 0\n4 0\n0 3").stdout == b"POLYGON ((0 0, 4 0, 0 3, 0 0))\n"
