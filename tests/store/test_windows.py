"""What differs on Windows, by imitation."""

import sqlite3
from contextlib import closing
from pathlib import PureWindowsPath

import git
import pytest

from authority_file.service.propose import propose
from authority_file.store import cache
from authority_file.store.repository import Repository


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (r"\\server\share\our file\c.sqlite", "file:////server/share/our%20file/c.sqlite"),
        (r"C:\50% #1\c.sqlite", "file:///C:/50%25%20%231/c.sqlite"),
    ],
)
def test_a_share_is_no_host_to_sqlite(path, uri):
    assert cache.sqlite_uri(PureWindowsPath(path)) == uri


def test_sqlite_opens_the_form_for_a_share(tmp_path):
    if tmp_path.drive:
        pytest.skip("only elsewhere is //folder the same as /folder")
    with closing(sqlite3.connect(tmp_path / "c.sqlite")) as database:
        database.execute("CREATE TABLE found (one)")
    uri = cache.sqlite_uri(PureWindowsPath(f"/{tmp_path}/c.sqlite"))
    with closing(sqlite3.connect(uri, uri=True)) as database:
        assert database.execute("SELECT * FROM found").fetchall() == []


def test_gitpython_runs_nothing_that_may_ask_a_question(library, tmp_path, monkeypatch):
    """On Windows it hides the console, where a passphrase would be waited for unseen."""
    library.git("init", "--bare", "-b", "main", tmp_path / "server")
    library.git("remote", "add", "origin", tmp_path / "server")
    library.add("150 ## $a Cats")
    commands, execute = set(), git.Git.execute

    def noting(self, command, **options):
        commands.add(command[1])
        return execute(self, command, **options)

    monkeypatch.setattr(git.Git, "execute", noting)
    assert propose(Repository.find(library.root), "Cats").pushed
    assert commands <= {"merge-base", "rev-parse", "cat-file", "version"}
