import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from support import Library

pytest_plugins = ["support.office", "support.installing", "support.workspace"]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder with real records (data/) and standards' test vectors (standards/)."""
    folder = os.environ.get("AUTHORITY_TEST_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("AUTHORITY_TEST_DATA names no folder of real records")
    return Path(folder).resolve()


@pytest.fixture(scope="session", autouse=True)
def _isolated_git(tmp_path_factory):
    """Keep the user's Git settings, and a hook that runs these tests, out of their repositories."""
    home = tmp_path_factory.mktemp("home")
    (home / "gitconfig").write_text("[user]\nname = Test\nemail = test@example.org\n")
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("GIT_")]:
            patch.delenv(name)
        # Workers of pytest-xdist inherit a width, to which output would be wrapped.
        patch.delenv("COLUMNS", raising=False)
        patch.setenv("GIT_CONFIG_GLOBAL", str(home / "gitconfig"))
        patch.setenv("GIT_CONFIG_NOSYSTEM", "1")
        patch.setenv("PRE_COMMIT_HOME", str(home / "pre-commit"))
        yield


@pytest.fixture
def library(tmp_path):
    """An empty authority file with the default profile and no hook."""
    return Library.create(tmp_path / "library")
