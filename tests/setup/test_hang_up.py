"""The terminal is closed while the real pre-commit has set the unstaged edits aside."""

import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import time
from contextlib import contextmanager

import pytest

from authority_file.service.opening import Reporting, open_repository
from authority_file.store.processes import is_alive
from support import Library
from support.small_library import AUSTEN, CLASH, ELIOT, refused, started

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")

EDITED = ELIOT + "\n670 ## $a Letters"
PAUSE = """      - id: pause
        name: pause
        entry: sh -c 'echo $PPID > .git/pid; mv .git/pid .git/paused; sleep 60'
        language: system
        always_run: true
"""


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    return started(tmp_path_factory.mktemp("template") / "library", "--hook", "pre-commit").root


@pytest.fixture
def library(template, tmp_path, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / "pre-commit"))
    library = Library(shutil.copytree(template, tmp_path / "library"))
    library.git("add", *library.add(AUSTEN))
    library.add(EDITED)
    return library


@pytest.fixture(params=["on PATH", "through the alias", "with an option"])
def any_hook(request, library, monkeypatch):
    """Each way in which the check is reached. A desktop Git client has only the alias."""
    folders = [f for f in os.get_exec_path() if not shutil.which("git-authority", path=f)]
    if request.param != "through the alias":
        folders.insert(0, sysconfig.get_path("scripts"))
    monkeypatch.setenv("PATH", os.pathsep.join(folders))
    if request.param == "with an option":
        config = library.root / ".pre-commit-config.yaml"
        config.write_text(config.read_text().replace("--staged", "--staged --no-baseline"))
        library.git("add", config)


@contextmanager
def paused_commit(library, where):
    """A commit that stands before or after our hook, and is hung up on leaving."""
    config = library.root / ".pre-commit-config.yaml"
    text, ours = config.read_text(), "      - id: authority-check"
    config.write_text(text.replace(ours, PAUSE + ours) if where == "before" else text + PAUSE)
    library.git("add", config)
    paused = library.root / ".git/paused"
    command = ["git", "commit", "-m", "Add Austen"]
    with subprocess.Popen(command, cwd=library.root, start_new_session=True) as commit:
        try:
            while not paused.exists():
                assert commit.poll() is None
                time.sleep(0.02)
            yield
        finally:
            os.killpg(commit.pid, signal.SIGHUP)
    while is_alive(int(paused.read_text())):
        time.sleep(0.02)


def notices(library):
    told = []
    open_repository(library.root, Reporting(notify=lambda message, remedy: told.append(message)))
    return "".join(told)


def has_edit(library):
    return library.fields("eliot", "670") == ["670 ## $a Letters"]


@pytest.mark.parametrize("where", ["before", "after"])
def test_edits_are_restored_once_and_only_in_their_own_clone(library, template, tmp_path, where):
    other = Library(shutil.copytree(template, tmp_path / "other"))
    with paused_commit(library, where):
        assert not notices(library) and not has_edit(library)
    assert not notices(other) and not has_edit(other)
    assert "have been restored" in library.run("check").stderr and has_edit(library)
    library.git("restore", library.file("eliot"))
    shutil.rmtree(library.root / ".git/authority")
    assert not notices(library) and not has_edit(library)


@pytest.mark.parametrize("where", ["before", "after"])
def test_a_patch_that_no_longer_applies_is_named(library, tmp_path, where):
    with paused_commit(library, where):
        pass
    library.add(ELIOT + "\n670 ## $a Journals")
    [patch] = (tmp_path / "pre-commit").glob("patch*")
    assert str(patch) in notices(library)
    assert library.fields("eliot", "670") == ["670 ## $a Journals"]


@pytest.mark.usefixtures("any_hook")
def test_edits_that_came_back_and_were_discarded_stay_so(library):
    assert "Restored changes" in library.git("commit", "-m", "Add Austen").output
    library.git("restore", library.file("eliot"))
    assert not notices(library) and not has_edit(library)


@pytest.mark.usefixtures("any_hook")
def test_a_refused_commit_is_no_interruption(library):
    library.git("add", *library.add(CLASH))
    assert "Restored changes" in refused(library, "commit", "-m", "Clash")
    library.add(ELIOT + "\n670 ## $a Journals")
    assert not notices(library)
