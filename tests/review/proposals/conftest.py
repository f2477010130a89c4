import shutil

import pytest

from support.office import Office, furnish


@pytest.fixture(scope="session")
def _office(tmp_path_factory, _isolated_git):
    folder = tmp_path_factory.mktemp("office")
    furnish(folder)
    return folder


@pytest.fixture
def office(_office, tmp_path):
    return Office(shutil.copytree(_office, tmp_path / "office"))
