import shutil

import pytest

from support import COMMAND, Library, for_brief_records, run

RECORDS = """
100 1# $a Twain, Mark, $d 1835-1910
670 ## $a Roughing it, 1872

100 1# $a Harte, Bret, $d 1836-1902
"""


class Team:
    """A bare repository, and two catalogers' clones of it."""

    def __init__(self, folder):
        self.server, self.first, self.second = (
            Library(folder / name) for name in ("server.git", "first", "second")
        )


@pytest.fixture(scope="session")
def _team(tmp_path_factory, _isolated_git):
    folder = tmp_path_factory.mktemp("team")
    team = Team(folder)
    run(["git", "init", "-q", "--bare", "-b", "main", team.server.root], folder)
    run([*COMMAND, "init", "first", "--hook", "direct"], folder)
    settings = (team.first.root / "authority.toml").read_text(encoding="utf-8")
    team.first.write("authority.toml", for_brief_records(settings))
    team.first.add(RECORDS)
    team.first.commit("Add two authors")
    # A relative address lets each test have its own copy of all three.
    team.first.git("remote", "add", "origin", "../server.git")
    team.first.git("push", "-q", "-u", "origin", "main")
    run(["git", "clone", "-q", "server.git", "second"], folder)
    team.second.git("remote", "set-url", "origin", "../server.git")
    team.second.run("init", "--hook", "direct")
    return folder


@pytest.fixture
def team(_team, tmp_path):
    return Team(shutil.copytree(_team, tmp_path / "team"))
