"""Every library here has the stand-in for its `lc`, so that nothing leaves this computer."""

import os
from contextlib import closing

import pytest

from authority_file.api import AuthorityFile
from support import Library
from support.stand_in import LibraryOfCongress, Server


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    # With a variable set, the system's own proxy is not looked for.
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def lc():
    with closing(LibraryOfCongress()) as server:
        yield server


@pytest.fixture
def other():
    """A second server, which has nothing until it is given a script."""
    with closing(Server()) as server:
        yield server


@pytest.fixture
def library(tmp_path, lc):
    settings = f'[import]\nlocal-changes = "keep"\n{lc.settings()}'
    return Library.create(tmp_path / "library", settings)


@pytest.fixture
def file(library):
    return AuthorityFile(library.root)


@pytest.fixture
def configure(library, lc):
    """Gives the source `lc` more settings, or other ones."""

    def change(**more):
        text = (library.root / "authority.toml").read_text()
        library.write("authority.toml", text.replace(lc.settings(), lc.settings(**more)))

    return change
