"""Git dies with the command, in the middle of its work. The next command needs no help."""

import os
import shutil
import sys

import pytest

from authority_file.api import AuthorityFile, ServerError
from authority_file.store import git_leftovers
from support import COMMAND, Library, run
from support.small_library import assert_guarded, export_file

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs a shell and POSIX signals")

DOGS = "authorities/gs/dogs.xml"
KILL = "kill -9 $PPID"


@pytest.fixture
def git_with(tmp_path, monkeypatch):
    """Variables under which a Git command with these words runs a script. `real` runs Git."""
    monkeypatch.setattr(git_leftovers, "_SECONDS_FOR_GIT", 0)

    def environment(words, script):
        file = Library(tmp_path).write(
            "bin/git",
            f'#!/bin/sh\nreal() {{ "{shutil.which("git")}" "$@"; }}\n'
            f'case " $* " in *" {words} "*) {script};; *) real "$@";; esac\n',
        )
        file.chmod(0o755)
        return {"PATH": f"{file.parent}{os.pathsep}{os.environ['PATH']}"}

    return environment


@pytest.fixture
def bob(office):
    """He has renamed a record that accepted work renames too, besides adding Mice."""
    office.ann.api.rename("dogs", "150 ## $a Hounds")
    office.ann.api.accept(office.ann.establish("Mice"))
    office.bob.api.rename("dogs", "150 ## $a Canines")
    return office.bob


def litter(desk):
    return [*desk.root.rglob("*.orig"), *desk.root.glob(".merge_file_*")]


@pytest.mark.parametrize(
    ("words", "script"),
    [
        ("merge-tree", "touch .merge_file_a1B2c3"),
        ("read-tree --reset", f"printf '<?xml' > {DOGS}; touch .git/index.lock"),
        ("--index-info", "touch .git/index.lock"),
    ],
)
def test_a_merge_that_was_being_begun(bob, git_with, words, script):
    bob.run("propose", "-m", "Canines", env=git_with(words, f"{script}; {KILL}"), status=-9)
    if not bob.api.status().clashes:
        assert not bob.api.propose("Canines").pushed
    assert bob.api.status().clashes == [DOGS]
    assert not litter(bob)
    bob.git("checkout", "--ours", DOGS)
    bob.trace("dogs", "Hounds")
    assert bob.api.propose("Canines").pushed
    assert bob.headings() == ["Canines", "Cats", "Kittens", "Mice"]
    bob.git("merge-base", "--is-ancestor", "origin/main", "HEAD")


def test_a_merge_that_was_being_called_off_keeps_later_work(bob, git_with):
    assert not bob.api.propose("Canines").pushed
    bob.trace("cats", "House cats")
    [mice] = [record["001"].data for record in bob.api.records() if record["150"]["a"] == "Mice"]
    bob.trace(mice, "Mus")
    script = f'real "$@"; touch .git/index.lock; {KILL}'
    bob.run("withdraw", env=git_with("read-tree --reset", script), status=-9)
    bob.api.status()
    assert "450 ## $a House cats" in bob.fields("cats")
    assert "450 ## $a Mus" in bob.fields(mice)
    assert not (bob.root / ".git/MERGE_HEAD").exists() and not litter(bob)


def test_only_a_file_that_was_edited_afterward_is_set_aside(office, git_with):
    office.ann.add("001 mice\n150 ## $a Mice\n670 ## $a A source")
    office.ann.api.accept(office.ann.api.propose("Add Mice").branch)
    bob = office.bob
    bob.api.new("150 ## $a Rats")
    bob.run("sync", env=git_with("reset --quiet", f'real "$@"; {KILL}'), status=-9)
    bob.file("mice").write_text("My later edit")
    bob.api.sync()
    assert [file.read_text() for file in litter(bob)] == ["My later edit"]
    assert bob.headings() == ["Cats", "Dogs", "Kittens", "Mice", "Rats"]


def test_a_branch_that_was_being_deleted(office, git_with):
    ann = office.ann
    name = ann.establish("Mice")
    ann.git("pack-refs", "--all")
    script = f"touch .git/packed-refs.lock .git/packed-refs.new; {KILL}"
    ann.run("withdraw", env=git_with("branch --delete", script), status=-9)
    assert [each.name for each in ann.api.sync().ended] == [name]
    assert name not in ann.git("branch").stdout


def test_a_command_that_was_only_looking_at_the_files(office, git_with):
    office.ann.run("check", env=git_with("status", f"touch .git/index.lock; {KILL}"), status=-9)
    office.ann.establish("Mice")
    assert list(office.bob.states().values()) == ["open"]


def test_a_lock_of_another_program_is_left(office):
    lock = office.ann.write(".git/index.lock", "")
    office.ann.api.status()
    assert lock.exists()


def test_a_server_that_is_a_folder_is_not_left_locked(office, git_with):
    name = office.ann.establish("Mice")
    script = f"touch ../server.git/refs/heads/main.lock; {KILL}"
    office.rita.run("accept", name, env=git_with("push", script), status=-9)
    assert office.rita.api.accept(name).proposal.state == "accepted"


@pytest.mark.parametrize(("start", "says"), [("fatal", "disk is full"), ("remote", "be reached")])
def test_a_full_disk_is_not_blamed_on_the_server(office, git_with, monkeypatch, start, says):
    script = f"echo '{start}: write error: No space left on device' >&2; exit 128"
    monkeypatch.setenv("PATH", git_with("fetch", script)["PATH"])
    with pytest.raises(ServerError, match=says):
        office.ann.api.sync()


@pytest.mark.parametrize(
    ("words", "script"),
    [
        ("init", "mkdir .git; touch .git/HEAD.lock"),
        ("config --local", "touch .git/config.lock"),
        ("commit", "touch .git/index.lock .git/refs/heads/main.lock"),
    ],
)
def test_starting_a_file(tmp_path, git_with, words, script):
    export, library = export_file(tmp_path / "export.mrc"), Library(tmp_path / "library")
    command = [*COMMAND, "init", library.root, "--from", export]
    run(command, tmp_path, env=git_with(words, f"{script}; {KILL}"), status=-9)
    AuthorityFile.init(library.root, sources=[export], hook="direct")
    assert library.is_clean() and not list(library.root.glob(".authority-*"))
    assert_guarded(library)
