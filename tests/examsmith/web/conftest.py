import shutil

import pytest

from tests.examsmith.web.serving import Visitor, build, serving, write_folder


@pytest.fixture
def visitor(tmp_path):
    """At an empty folder."""
    with serving(tmp_path / "teacher") as server:
        yield Visitor(server)


@pytest.fixture(scope="session")
def built_folder(tmp_path_factory):
    return build(write_folder(tmp_path_factory.mktemp("built"), "spare = 1"))


@pytest.fixture
def teacher(visitor, built_folder):
    """At a folder whose exam the command line has built: 1a [2], 1b [3] and the written 2 [4]."""
    shutil.copytree(built_folder, visitor.folder, dirs_exist_ok=True)
    return visitor
