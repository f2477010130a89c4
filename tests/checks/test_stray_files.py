"""Files that are misnamed or out of place, and removals, at every gate."""

import shutil

import pytest

from authority_file.checks.baseline_update import accept
from authority_file.service.check import check
from authority_file.service.pre_receive import check_push
from authority_file.store.repository import Repository
from authority_file.store.runtime import Runtime
from authority_file.store.session import open_session
from support import Library

RECORDS = "150 ## $a Cats\n\n150 ## $a Dogs\n\n150 ## $a Owls\n\n150 ## $a Bats"
EXPECTED = [
    ("embedded-repository", "authorities/theirs"),
    ("name-forbidden-on-windows", "notes/aux.txt"),
    ("name-forbidden-on-windows", f"notes/{'long' * 50}"),
    ("names-differ-only-in-case", "authorities/R1"),
    ("names-differ-only-in-case", "authorities/r1"),
    ("record-outside-authorities", "r2.xml"),
    ("unknown-file", "authorities/r3/r3.xlm"),
]


@pytest.fixture
def library(tmp_path):
    library = Library.create(tmp_path / "library", "rules-version = 2")
    library.add(RECORDS)
    library.commit()
    library.git("switch", "-c", "change")
    return library


def checked(library, **options):
    return check(Repository.find(library.root), **options)


def places(outcome):
    return sorted((finding.rule, finding.path) for finding in outcome.findings)


def scatter(library):
    if (library.root / "AUTHORITIES").exists():
        pytest.skip("these names cannot be made on this file system")
    Library.create(library.root / "authorities/theirs")
    for name in ("authority.toml", ".gitignore"):
        (library.root / "authorities/theirs" / name).unlink()
    for name in ("notes/aux.txt", f"notes/{'long' * 50}", "authorities/.DS_Store", "list.json"):
        library.write(name, "{}")
    library.write(
        "export.xml",
        b"<collection>" + library.file("r1").read_bytes().partition(b"?>")[2] + b"</collection>",
    )
    (library.root / "authorities/R1").mkdir()
    library.file("r4").rename(library.root / "authorities/R1/r4.xml")
    library.file("r2").rename(library.root / "r2.xml")
    library.file("r3").rename(library.root / "authorities/r3/r3.xlm")


def test_every_gate_gives_the_same_findings_and_count(library):
    scatter(library)
    outcomes = [checked(library)]
    library.git("add", "-A")
    outcomes.append(checked(library, staged=True))
    library.commit()
    outcomes.append(checked(library, base="main"))
    new = library.git("rev-parse", "HEAD").stdout.strip()
    server = Library(library.root.with_name("server"))
    library.git("clone", "--bare", "--branch=main", ".", server.root)
    for branch in ("main", "change"):
        update = f"{'0' * 40} {new} refs/heads/{branch}\n".encode()
        [(_, outcome)] = check_push(server.root, update, Runtime())
        outcomes.append(outcome)
    for outcome in outcomes:
        assert places(outcome) == EXPECTED
        assert outcome.errors == len(EXPECTED)
        assert outcome.summary.endswith("The change removes 2 records.")
    assert library.json("check", "--base", "main")["summary"]["removed"] == 2
    assert "removes 2" in library.run("check", "--base=main", "--output=markdown", status=1).stdout
    library.git("switch", "main")
    shutil.rmtree(library.root / "authorities/theirs")
    assert places(checked(library)) == []


def test_a_copy_without_git_gives_the_same_findings(library):
    scatter(library)
    shutil.rmtree(library.root / ".git")
    assert places(checked(library)) == EXPECTED


def test_they_can_be_accepted_and_do_not_fail_an_older_repository(library):
    scatter(library)
    with open_session(Repository.find(library.root)) as session:
        baseline = library.write("authority-baseline.txt", accept(session).content)
    library.commit()
    assert checked(library, base="main").accepted == len(EXPECTED)
    baseline.unlink()
    library.git("add", "-A")
    assert places(checked(library, staged=True)) == EXPECTED
    library.write("authority.toml", '[rules]\nunknown-file = "off"')
    outcome = checked(library)
    assert places(outcome) == EXPECTED[:-1] and not outcome.fails(strict=True)


def test_a_repository_started_among_committed_records_is_found(library):
    library.git("init", "authorities")
    assert places(checked(library)) == [("embedded-repository", "authorities")]


def test_removing_a_record_makes_its_stray_copy_an_error(library):
    library.write("copy.xml", library.file("r1").read_bytes())
    library.commit()
    library.git("rm", library.file("r1"))
    outcome = checked(library, staged=True)
    assert places(outcome) == [("record-outside-authorities", "copy.xml")] and outcome.fails()


def test_a_record_marked_as_deleted_is_counted_apart_and_propose_says_both(library):
    library.run("delete", "r1")
    library.file("r2").unlink()
    said = library.run("propose", "-m", "Weed").stdout
    assert "The change removes 1 record. The change marks 1 record as deleted." in said


def test_fix_unwraps_a_heading(library):
    library.write(
        library.file("r3"), library.file("r3").read_text().replace("Owls", "Owls,\n\t Fossil\n")
    )
    library.run("fix")
    assert library.fields("r3", "150") == ["150 ## $a Owls, Fossil"]
