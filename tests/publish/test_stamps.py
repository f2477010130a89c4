"""The 005 that comes from Git."""

import json

import pytest

from support import Library

CATS = "005 19990101000000.0\n150 ## $a Cats"
EDITED = CATS + "\n450 ## $a Felis catus"


def commit(library, day):
    library.commit(env={"GIT_COMMITTER_DATE": f"2026-03-{day:02}T23:30:00-05:00"})


@pytest.fixture
def library(library):
    library.add(f"{CATS}\n\n150 ## $a Dogs")
    commit(library, 1)
    return library


@pytest.fixture
def stamps(library, built):
    return lambda: [record.control("005") for record in built(library).records().values()]


def test_only_a_changed_record_is_stamped_and_in_utc(library, stamps, built):
    assert stamps() == ["19990101000000.0", ""]
    library.add(EDITED)
    assert stamps() == ["19990101000000.0", ""]
    commit(library, 2)
    assert stamps() == ["20260303043000.0", ""]
    assert [record.leader[5] for record in built(library).records().values()] == ["c", "n"]
    assert library.fields("r1", "005") == ["005 19990101000000.0"]


def test_reformatting_converting_and_moving_keep_the_stamp(library, stamps):
    library.add(EDITED)
    commit(library, 2)
    for id in ("r1", "r2"):
        file = library.file(id)
        file.write_bytes(file.read_bytes().replace(b"\n  ", b"\n\t"))
    commit(library, 3)
    library.file("r1").unlink()
    library.add(f"FILE moved/r1.json\n{EDITED}")
    commit(library, 4)
    assert stamps() == ["20260303043000.0", ""]


def test_a_change_made_while_moving_counts(library, stamps):
    library.file("r1").unlink()
    library.add(f"FILE moved/r1.xml\n{EDITED}")
    commit(library, 2)
    assert stamps()[0] == "20260303043000.0"


def test_a_record_added_again_starts_afresh(library, stamps):
    library.add(EDITED)
    commit(library, 2)
    library.file("r1").unlink()
    commit(library, 3)
    library.add(CATS)
    commit(library, 4)
    assert stamps()[0] == "19990101000000.0"


def test_a_branch_dates_from_its_merge(library, stamps):
    library.git("switch", "-q", "-c", "work")
    library.add(EDITED)
    commit(library, 2)
    library.git("switch", "-q", "main")
    library.git("merge", "-q", "--no-ff", "--no-commit", "work")
    commit(library, 9)
    assert stamps() == ["20260310043000.0", ""]


def test_a_shallow_clone_is_told_so(library, tmp_path):
    shallow = Library(tmp_path / "shallow")
    library.git("clone", "-q", "--depth=1", library.root.as_uri(), shallow.root)
    assert "Fetch the whole history" in shallow.run("build").stderr
    assert json.loads((shallow.root / "dist/manifest.json").read_bytes())["shallow"]
    refusal = shallow.run("build", "--since", "HEAD", status=2).stderr
    assert "clone is shallow" in refusal
    assert "git fetch --unshallow" in refusal
