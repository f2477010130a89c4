import errno
import hashlib
import json
import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest

from authority_file.errors import AuthorityError
from authority_file.publish import entries
from support import Library, run
from support.builds import Dist

RECORDS = """
    010 ## $a n  79021164 $z n  50000001
    100 1# $a Dvořák, Antonín, $d 1841-1904
    400 1# $a Dworzak, Łukasz, $d 1841-1904

    150 ## $a Cats
    450 ## $a Felis catus

    008/12 aa
    008/16 a
    130 #0 $a Occasional symposium

    LDR/05 d
    150 ## $a Moggies
    682 ## $i Replaced by $a Cats
    """
KILLED = """
import os, sys
from authority_file.cli.main import main
name, event = sys.argv.pop(), sys.argv.pop()
sys.addaudithook(lambda e, about: e == event and str(about[0]).endswith(name) and os._exit(9))
main()
"""


@pytest.fixture
def library(library):
    library.add(RECORDS)
    library.commit()
    return library


def test_the_files_and_the_manifest(library):
    said = library.run("build").output
    assert said == "Built 3 records (names 1, subjects 1, series 1) and 2 references into dist.\n"
    assert library.is_clean()
    dist = Dist(library.root / "dist")
    records = dist.records()
    assert {id: r.fields for id, r in records.items()} == {
        id: library.record(id).fields for id in ("r1", "r2", "r3")
    }
    assert dist.records("authorities.xml") == dist.records("authorities.jsonl") == records
    for name, id in [("names", "r1"), ("subjects", "r2"), ("series", "r3")]:
        assert dist.records(f"by-type/{name}.mrc") == {id: records[id]}
    files = dist.files()
    manifest = json.loads(files.pop("manifest.json"))
    assert manifest["files"] == {n: hashlib.sha256(data).hexdigest() for n, data in files.items()}
    assert manifest["commit"] == library.git("rev-parse", "HEAD").stdout.strip()
    assert (manifest["uncommitted"], manifest["counts"]["records"]) == (False, 3)


def test_the_search_index(library, built):
    with closing(sqlite3.connect(built(library).folder / "index.sqlite")) as index:

        def one(query):
            [(value,)] = index.execute(query)
            return value

        assert one("SELECT heading FROM records WHERE id = 'r2'") == "Cats"
        assert one("SELECT id FROM records WHERE lccn = 'n79021164'") == "r1"
        assert one("SELECT id FROM cancelled_lccns WHERE lccn = 'n50000001'") == "r1"
        assert one("SELECT id FROM forms WHERE text = 'Felis catus' AND kind = 'variant'") == "r2"
        assert one("SELECT id FROM forms WHERE key = 'DVORAK ANTONIN 1841 1904'") == "r1"
        for words in ("antonin dvorak", "lukasz", "Łukasz", "dwor*"):
            assert one(f"SELECT id FROM words WHERE words MATCH '{words}'") == "r1"
        assert json.loads(one("SELECT marc FROM records WHERE id = 'r3'"))["fields"][0] == {
            "001": "r3"
        }


def test_uncommitted_changes_are_built_and_declared(library):
    library.add("001 r9\n150 ## $a Dogs")
    assert "not committed" in library.run("build").output
    dist = Dist(library.root / "dist")
    assert "r9" in dist.records()
    assert json.loads(dist.text("manifest.json"))["uncommitted"]


def test_an_empty_file_without_git(dist_of):
    dist = dist_of("")
    assert json.loads(dist.text("manifest.json"))["commit"] is None
    assert dist.marc("authorities.mrc") == []
    assert dist.text("references.csv") == "from,phrase,to,kind,indexes,id\r\n"


def test_errors_outside_the_baseline_refuse_the_build(library, built):
    dist = built(library)
    before = dist.files()
    library.add("001 r9\n150 ## $a Cats")
    said = library.run("build", status=1).output
    assert "duplicate-heading" in said and "Nothing was built" in said
    assert dist.files() == before
    library.run("baseline")
    library.run("build")
    assert "r9" in dist.records()


def test_a_record_too_long_for_iso_2709_is_left_out_of_that_format(dist_of):
    dist = dist_of(f"150 ## $a Cats\n670 ## $a {'x' * 10_000}\n\n150 ## $a Dogs")
    assert list(dist.records()) == list(dist.records("by-type/subjects.mrc")) == ["r2"]
    assert list(dist.records("authorities.xml")) == ["r1", "r2"]
    [warning] = dist.warnings
    assert "authorities/r1/r1.xml" in warning and "left out of the .mrc files" in warning


def test_one_commit_gives_the_same_bytes_anywhere(library, tmp_path):
    library.git("tag", "start")
    library.add("001 r2\n150 ## $a Felines")
    library.commit()
    library.run("build", "--since", "start", env={"TZ": "AAA-14", "PYTHONHASHSEED": "1"})
    other = Library(tmp_path / "somewhere else")
    library.git("clone", "-q", "-c", "core.autocrlf=true", ".", other.root)
    options = {"env": {"TZ": "BBB+11", "PYTHONHASHSEED": "2", "LC_ALL": "C"}}
    other.run("build", "--since", "start", "--out", tmp_path / "a" / "b", **options)
    assert Dist(tmp_path / "a" / "b").files() == Dist(library.root / "dist").files()


@pytest.mark.parametrize("stranger", ["thesis.doc", "indexes/notes.txt", "manifest.json"])
def test_a_folder_with_other_files_is_never_replaced(library, built, stranger):
    dist = built(library)
    (dist.folder / stranger).write_text("[1]")
    before = dist.files()
    with pytest.raises(AuthorityError, match="not from an earlier build"):
        built(library)
    assert dist.files() == before


@pytest.mark.parametrize(
    ("out", "cause"),
    [
        (".", "not from an earlier build"),
        ("authorities/new", "part of the authority file"),
        (".git/new", "part of the authority file"),
        ("authority.toml", "is a file"),
    ],
)
def test_other_places_are_refused(library, built, out, cause):
    with pytest.raises(AuthorityError, match=cause):
        built(library, library.root / out)


def test_a_new_build_drops_the_files_of_the_last(library, built):
    dist = built(library, since="HEAD")
    (dist.folder / "Thumbs.db").touch()
    assert "changes/new.mrc" in dist.files()
    assert "changes/new.mrc" not in built(library).files()


def test_a_failed_build_leaves_the_last_one_whole(library, built, monkeypatch):
    dist = built(library)
    before, names = dist.files(), set(library.root.iterdir())
    library.add("001 r9\n150 ## $a Dogs")

    def fail(*_):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(entries, "write_entries", fail)
    with pytest.raises(OSError, match="No space"):
        built(library)
    assert (dist.files(), set(library.root.iterdir())) == (before, names)


def test_a_folder_that_windows_holds_open_is_left_whole(library, built, monkeypatch):
    dist = built(library)
    before, rename = dist.files(), Path.rename

    def refuse(path, target):
        if path.name == "new":
            raise PermissionError(errno.EACCES, "Access is denied")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", refuse)
    with pytest.raises(AuthorityError, match="Close any program"):
        built(library)
    assert dist.files() == before


@pytest.mark.parametrize(
    ("event", "name", "is_new"),
    [
        ("open", "references.csv", False),
        ("os.rename", "new", False),
        ("shutil.rmtree", "old", True),
    ],
)
def test_the_next_command_tidies_up_after_a_killed_build(library, built, event, name, is_new):
    dist = built(library)
    names = set(library.root.iterdir())
    library.add("001 r9\n150 ## $a Dogs")
    library.commit()
    run([sys.executable, "-c", KILLED, "build", event, name], library.root, status=9)
    assert library.is_clean()
    assert "was interrupted" in library.run("check").output
    assert set(library.root.iterdir()) == names
    assert ("r9" in dist.records()) == is_new
    assert set(dist.files()) == {"manifest.json", *json.loads(dist.text("manifest.json"))["files"]}
