"""Stopped at any change to a file, a command leaves the old state or the new one."""

import shutil
import sys
from itertools import count

import pytest

from authority_file.marc.writing import write_records
from authority_file.testing import bibliographic_records
from support import Library, sabotage
from support.small_library import AUSTEN, CATS, FAULTY, PETS, export_file

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and POSIX signals")

RECORDS = [CATS, PETS, "001 felines\n150 ## $a Felines", "001 dogs\n150 ## $a Dogs\nFILE do/x.xml"]
STATUSES = {sabotage.kill: {-9}, sabotage.full_disk: {0, 2}, sabotage.ctrl_c: {130}}
COMMANDS = {
    "import": ["import", "--accept", "../new.mrc"],
    "fix": ["fix"],
    "rename": ["rename", "pets", "150 ## $a Companion animals"],
    "merge": ["merge", "pets", "felines", "--into", "felines"],
    "revise": ["revise", "../list.csv"],
    "usage scan": ["usage", "scan", "--unit", "MAIN", "../after.xml"],
    "build": ["build"],
}


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("template")
    export_file(folder / "new.mrc", [AUSTEN, FAULTY, PETS + "\n670 ## $a Web. 3"])
    (folder / "list.csv").write_text("Pets,Companion animals\n")
    for name, heading in (("before.xml", "Dogs"), ("after.xml", "Cats")):
        with (folder / name).open("wb") as file:
            write_records(bibliographic_records(f"245 00 $a T\n650 #0 $a {heading}"), file, "xml")
    library = Library.create(folder / "library")
    shutil.rmtree(library.root / ".git" / "hooks", ignore_errors=True)
    library.run("build")
    library.add("\n\n".join(RECORDS))
    library.run("usage", "scan", "--unit", "MAIN", "../before.xml")
    library.run("baseline")
    library.commit()
    library.run("check")
    return folder


def state(root):
    """Every file outside Git's folder, so that litter counts as a difference."""
    files = [file for file in root.rglob("*") if file.is_file()]
    named = {file.relative_to(root).as_posix(): file for file in files}
    return {name: file.read_bytes() for name, file in named.items() if name[:5] != ".git/"}


def without_litter(files):
    return {name: data for name, data in files.items() if not name.startswith(".authority-")}


@pytest.fixture
def fresh(template, tmp_path):
    def copy():
        shutil.rmtree(tmp_path)
        return shutil.copytree(template, tmp_path) / "library"

    return copy


# The commands share their way of writing, so one is killed at every change and the rest at some.
@pytest.mark.parametrize(
    ("command", "fault", "every"),
    [
        *[(command, sabotage.kill, 1 if command == "import" else 5) for command in COMMANDS],
        *[(command, sabotage.full_disk, 8) for command in COMMANDS],
        *[(command, sabotage.ctrl_c, 11) for command in ("rename", "build")],
    ],
)
def test_the_next_command_sees_the_old_state_or_the_new(fresh, command, fault, every):
    arguments, root = COMMANDS[command], fresh()
    old = (state(root), sabotage.run(root, ["check"]).output)
    assert sabotage.run(root, arguments).status == 0
    new = (state(root), sabotage.run(root, ["check"]).output)
    assert sum(old[0].get(name) != new[0].get(name) for name in old[0] | new[0]) > 1
    for at in count(2, every):
        stopped = sabotage.run(fresh(), arguments, fault, at)
        if not stopped.struck:
            break
        assert stopped.status in STATUSES[fault], (at, stopped.output)
        left = without_litter(state(root))
        told = sabotage.run(root, ["check"]).output
        now = state(root)
        outcome = new if now == new[0] or stopped.status == 0 else old
        assert now == outcome[0], (at, told)
        assert told.endswith(outcome[1]), at
        assert left == now or "interrupted" in told, at
    assert at > 2 + every


def half_renamed(fresh):
    """Killed with one of the two files in place. Returns the library and the other's id."""
    for at in range(8, 40):
        library = Library(fresh())
        sabotage.run(library.root, COMMANDS["rename"], sabotage.kill, at)
        for done, waiting in (("cats", "pets"), ("pets", "cats")):
            if b"Companion" in library.file(done).read_bytes():
                return library, waiting
    raise AssertionError("no file was ever renamed")


def test_half_of_a_change_cannot_be_committed(fresh):
    library, waiting = half_renamed(fresh)
    library.git("add", "-A")
    assert "commit again" in library.run("check", "--staged", status=2).stderr
    assert b"Companion" in library.file(waiting).read_bytes()


def test_an_edit_made_after_the_interruption_is_kept(fresh):
    library, waiting = half_renamed(fresh)
    file = library.file(waiting)
    file.write_text("My later edit")
    assert f"kept as {file.name}.orig" in library.run("check").stderr
    assert file.with_suffix(".xml.orig").read_text() == "My later edit"
