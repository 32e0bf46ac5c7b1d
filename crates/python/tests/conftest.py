import subprocess
import sys
from pathlib import Path

import fewray
import pytest
import shapely

FIXTURES = Path(__file__).resolve().parents[3] / "fixtures"


@pytest.fixture(autouse=True)
def in_fixtures(monkeypatch):
    monkeypatch.chdir(FIXTURES)


@pytest.fixture(scope="session")
def flat():
    return fewray.Map.read(FIXTURES / "apartment.wkt")


@pytest.fixture(scope="session")
def outline():
    return shapely.from_wkt((FIXTURES / "apartment.wkt").read_text())


@pytest.fixture
def corridor():
    return fewray.Map(shapely.box(0, 0, 10, 1))


@pytest.fixture(scope="session")
def command():
    """Runs the installed `fewray`."""
    program = Path(sys.executable).with_name("fewray")

    def run(words, check=False, input=None):
        return subprocess.run([program, *words.split()], capture_output=True, timeout=120, check=check, input=input)

    return run
