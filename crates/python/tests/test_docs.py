"""The examples of the docs, and the notebook's cells, run as they are written."""

import ast
import doctest
import json
import re
from pathlib import Path

import fewray
import matplotlib
import pytest

ROOT = Path(__file__).resolve().parents[3]
matplotlib.use("agg")


@pytest.fixture(autouse=True)
def in_a_copy_of_the_checkout(in_fixtures, tmp_path, monkeypatch):
    (tmp_path / "fixtures").symlink_to(ROOT / "fixtures")
    (tmp_path / "docs").mkdir()
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_page(page):
    blocks, names = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL), {}
    assert blocks
    for block in blocks:
        exec(compile(block, page, "exec"), names)


def test_docstring():
    assert doctest.testmod(fewray) == (0, 3)


def test_notebook(monkeypatch):
    monkeypatch.chdir("docs")
    cells, names, pictures = json.loads((ROOT / "docs/tour.ipynb").read_text())["cells"], {}, 0
    for cell in (cell for cell in cells if cell["cell_type"] == "code"):
        code = ast.parse("".join(cell["source"]))
        # Jupyter shows the value of a last expression.
        last = code.body.pop().value if isinstance(code.body[-1], ast.Expr) else ast.parse("None").body[0].value
        exec(compile(code, "cell", "exec"), names)
        shown = eval(compile(ast.Expression(last), "cell", "eval"), names)
        pictures += hasattr(shown, "_repr_svg_") and shown._repr_svg_().startswith("<svg")
    assert pictures >= 5
