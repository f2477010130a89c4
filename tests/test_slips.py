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
