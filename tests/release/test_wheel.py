from email import message_from_bytes
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

import pytest
from hatchling.builders.wheel import WheelBuilder

import examsmith

ROOT = Path(__file__).parents[2]
PACKAGES = ("examsmith", "generator", "grader", "question_bank", "templates")
KINDS = {".py", ".typed", ".toml", ".j2", ".css", ".js", ".csv", ".svg"}
ABOUT = f"examsmith-{examsmith.__version__}.dist-info"


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("wheel"))
    (path,) = WheelBuilder(str(ROOT)).build(directory=folder, versions=["standard"])
    with ZipFile(path) as archive:
        yield archive


def test_the_wheel_holds_every_question_template_and_asset(wheel):
    files = (path for package in PACKAGES for path in (ROOT / package).rglob("*"))
    wanted = {path.relative_to(ROOT).as_posix() for path in files if path.suffix in KINDS}
    assert {"templates/typst/paper.typ.j2", "examsmith/py.typed"} <= wanted
    assert sum(name.startswith("question_bank/questions/") for name in wanted) > 100
    assert wanted - set(wheel.namelist()) == set()


def test_the_wheel_holds_nothing_stray(wheel):
    paths = [PurePosixPath(name) for name in wheel.namelist() if not name.startswith(ABOUT)]
    assert {path.parts[0] for path in paths} == set(PACKAGES)
    assert [path for path in paths if path.suffix not in KINDS or "/." in str(path)] == []


def test_the_wheel_names_its_command_and_licence(wheel):
    metadata = message_from_bytes(wheel.read(f"{ABOUT}/METADATA"))
    assert (metadata["License-Expression"], metadata["Requires-Python"]) == ("MIT", ">=3.11")
    assert b"Permission is hereby granted" in wheel.read(f"{ABOUT}/licenses/LICENSE")
    assert b"examsmith = examsmith.cli:main" in wheel.read(f"{ABOUT}/entry_points.txt")
