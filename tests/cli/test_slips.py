"""What people type by mistake or from habit, and what they are told."""

import pytest

from support import COMMAND, run


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("help", "Try `authority --help`"),
        ("commit", "Try `authority propose`"),
        ("merge r1", "Name two records"),
        ("new 100 1# $a Lee, Ann", "Put the whole field in quotes"),
        ("new '100 1# $a Lee, Ann'", 'in "double quotes"'),
        ("rename 'Lee, Ann' 'Lee, Anne'", 'in "double quotes"'),
    ],
)
def test_the_message_says_what_to_type(library, typed, told):
    assert told in library.run(*typed.split(), status=2).stderr


def test_init_beside_a_clone_starts_nothing(library, tmp_path):
    assert "library in it is" in run([*COMMAND, "init"], tmp_path, status=2).stderr
    assert not (tmp_path / ".git").exists()


def test_check_and_fix_take_a_record_for_a_path(library):
    library.add("150 ## $a Owls.\n\n150 ## $a Cats.")
    assert library.findings("r2") == [("terminal-period", "r2")]
    library.run("fix", "Cats")
    assert library.findings() == [("terminal-period", "r1")]


def test_a_deleted_heading_is_not_shown_as_one_that_may_be_used(library):
    library.add("150 ## $a Owls")
    library.run("delete", "Owls")
    assert "may be used" not in library.run("show", "Owls").stdout


def test_the_bulletin_does_not_replace_a_heading_by_itself(library):
    library.add("150 ## $a Owls\n\n150 ## $a Owls")
    library.commit()
    library.run("merge", "r1", "r2")
    library.run("build", "--since", "HEAD")
    assert "Owls" not in (library.root / "dist/changes/bulletin.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("heading", "told"),
    [
        ("150 ## $a Owls--Behavior", "its own $v"),
        ("100 1# $a Lee, Ann, 1950-", "dates in $d"),
        ("100 0# $a Lee, Ann", "first indicator 1"),
    ],
)
def test_a_heading_pasted_as_it_displays_is_queried(library, heading, told):
    assert told in library.run("new", heading).stdout


def test_a_well_coded_forename_is_not_queried(library):
    assert "a person" not in library.run("new", "100 0# $a Maria, $c Mother, $d 1912-1977").stdout


def test_a_scan_that_forgot_add_says_how_to_undo_it(library, tmp_path):
    def scan(*topics):
        fields = "".join(f"=650  \\0$a{topic}\n" for topic in topics)
        (tmp_path / "bib.mrk").write_text(f"=LDR  00000nam a2200000 a 4500\n=001  b1\n{fields}")
        return library.run("usage", "scan", "--unit", "GL", tmp_path / "bib.mrk").stdout

    assert "--add" not in scan("Owls", "Cats", "Dogs")
    library.commit()
    library.add("150 ## $a Wasps")
    assert "`authority undo usage/GL`" in scan("Bees")
    library.run("undo", "usage/GL")
    assert library.git("status", "--porcelain").stdout == "?? authorities/\n"


def test_copies_of_one_file_are_listed_by_path(library):
    [file] = library.add("150 ## $a Owls")
    library.write("authorities/r1 - Copy.xml", file.read_bytes())
    assert "authorities/r1 - Copy.xml" in library.run("show", "Owls", status=2).stderr


def test_a_record_without_a_heading_is_not_also_faulted_for_its_use_codes(library):
    [file] = library.add("100 1# $a Lee, Ann")
    file.write_bytes(file.read_bytes().replace(b'tag="100"', b'tag="400"'))
    assert ("heading-count", "r1") in library.findings()
    assert ("use-code-contradicts-record", "r1") not in library.findings()
