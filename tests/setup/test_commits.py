"""Real `git commit` and `git merge`, through each kind of hook."""

import os
import shutil
from pathlib import Path

import pytest

from support import Library
from support.small_library import (
    AUSTEN,
    CATS,
    CLASH,
    CLASH_RULE,
    ELIOT,
    FAULTY,
    TWAIN,
    assert_guarded,
    refused,
    started,
)

BASELINE = "authority-baseline.txt"
NOTE = "\n670 ## $a Letters, 1917"
AS_TWAIN = "\n400 1# $a Twain, Mark, $d 1835-1910"


@pytest.fixture(scope="module", params=["pre-commit", "direct"])
def template(request, tmp_path_factory):
    return started(tmp_path_factory.mktemp("template") / "library", "--hook", request.param).root


@pytest.fixture
def library(template, tmp_path):
    """Every test here runs in a folder with blanks, a quote and non-ASCII letters in its name."""
    return Library(shutil.copytree(template, tmp_path / "Łódź's authority file"))


def unchecked_commit(library, records):
    library.git("add", *library.add(records))
    library.git("commit", "--no-verify", "-m", "Unchecked")


def test_a_reference_equal_to_another_heading_is_refused(library):
    library.add(CLASH)
    library.git("add", "-A")
    output = refused(library, "commit", "-m", "Clash")
    assert f"authorities/sh/clash.xml:17: error[{CLASH_RULE}]" in output
    assert "400 1# $a Twain, Mark, $d 1835-1910" in output
    assert "authorities/in/twain.xml" in output


def test_a_heading_equal_to_an_untouched_records_reference_is_refused(library):
    unchecked_commit(library, ELIOT + "\n400 1# $a Austen, Jane, $d 1775-1817")
    library.git("add", *library.add(AUSTEN))
    assert "authorities/ot/eliot.xml" in refused(library, "commit", "-m", "Add Austen")


def test_only_deleting_the_target_of_a_see_also_is_refused(library):
    library.git("rm", library.file("pets"))
    assert "broken-see-also" in refused(library, "commit", "-m", "Delete")
    library.git("rm", library.file("cats"))
    library.git("commit", "-m", "Delete both")


def test_what_is_not_staged_does_not_sink_a_commit(library):
    library.git("add", *library.add(AUSTEN + "\n\n" + FAULTY + NOTE))
    library.add(CLASH)
    library.add(AUSTEN + AS_TWAIN)
    library.file("eliot").write_text("<record>")
    library.file("pets").unlink()
    library.write(BASELINE, "")
    library.write("authority.toml", "format-version = 99")
    library.git("commit", "-m", "Add Austen")
    assert library.fields("austen", "400") == [AS_TWAIN.strip()]


def test_what_is_not_staged_does_not_save_a_commit(library):
    library.git("add", *library.add(ELIOT + AS_TWAIN))
    library.git("rm", library.file("pets"))
    library.run("baseline")
    library.add(ELIOT)
    library.add("001 pets2\n150 ## $a Pets")
    library.write("authority.toml", f'[rules]\n{CLASH_RULE} = "off"\nbroken-see-also = "off"')
    output = refused(library, "commit", "-m", "Clash")
    assert CLASH_RULE in output
    assert "broken-see-also" in output


def test_commit_all_checks_the_tracked_changes(library):
    library.add(ELIOT + AS_TWAIN)
    assert CLASH_RULE in refused(library, "commit", "-a", "-m", "Clash")
    library.add(ELIOT + NOTE + "\n\n" + CLASH)
    library.git("commit", "-a", "-m", "Cite a source")


def test_commit_of_a_path_checks_that_path_alone(library):
    library.git("add", *library.add(CLASH))
    [eliot] = library.add(ELIOT + AS_TWAIN)
    assert "eliot.xml" in refused(library, "commit", "-m", "Clash", eliot)
    library.add(ELIOT + NOTE)
    Library(eliot.parent).git("commit", "-m", "From inside a folder", eliot.name)


def test_amending_is_checked(library):
    library.git("add", *library.add(CLASH))
    assert CLASH_RULE in refused(library, "commit", "--amend", "--no-edit")
    library.git("rm", "-f", library.file("clash"))
    library.git("commit", "--amend", "-m", "Reworded")


def test_the_first_commit_is_checked(library):
    library.git("checkout", "--orphan", "anew")
    library.git("add", *library.add(CLASH))
    assert CLASH_RULE in refused(library, "commit", "-m", "First")
    library.git("rm", "-f", library.file("clash"))
    library.git("commit", "-m", "First")


def test_a_merge_of_two_sound_branches_can_be_refused(library):
    for branch, records in (("same", AUSTEN.replace("austen", "jane")), ("other", CATS + NOTE)):
        library.git("switch", "-c", branch, "main")
        unchecked_commit(library, records)
    library.git("switch", "main")
    unchecked_commit(library, AUSTEN)
    assert "duplicate-heading" in refused(library, "merge", "--no-edit", "same")
    library.git("merge", "--abort")
    library.git("merge", "--no-edit", "other")


def test_a_merge_that_conflicts_is_checked_when_it_is_committed(library):
    library.git("switch", "-c", "theirs")
    unchecked_commit(library, ELIOT.replace("1880", "1881"))
    library.git("switch", "main")
    unchecked_commit(library, ELIOT.replace("1880", "1882"))
    assert "CONFLICT" in refused(library, "merge", "theirs")
    assert library.findings("--staged") == [("merge-conflict", "eliot")]
    library.git("add", "-A")
    assert "unreadable-record" in refused(library, "commit", "--no-edit")
    library.add(ELIOT)
    library.commit("Merge")
    assert len(library.git("log", "-1", "--format=%p").stdout.split()) == 2


def test_a_linked_work_tree_is_checked_by_itself(library, tmp_path):
    library.git("worktree", "add", "-b", "linked", tmp_path / "linked tree")
    library.git("rm", library.file("twain"))
    linked = Library(tmp_path / "linked tree")
    assert_guarded(linked)
    assert library.findings("--staged") == []


def test_an_accepted_fault_blocks_no_edit_but_a_second_one_does(library):
    library.add(FAULTY.replace("\n100", "\n035 ## $a (X)1\n100") + "\n\n" + TWAIN + NOTE)
    library.commit()
    library.add(FAULTY + "\n400 1# $a SAND, GEORGE")
    assert "SAND, GEORGE" in refused(library, "commit", "-a", "-m", "Again")


def test_a_warning_is_shown_and_does_not_block(library):
    library.add("001 dogs\n150 ## $a Dogs\n550 ## $w g $a Canidae")
    assert "warning[unresolved-see-also]" in library.commit().output


def test_the_hook_runs_with_authority_off_the_path(library):
    folders = [f for f in os.get_exec_path() if not shutil.which("authority", path=f)]
    path = os.pathsep.join(folders)
    if not shutil.which("git", path=path):
        pytest.skip("Git is installed in the same folder as authority")
    assert_guarded(library, env={"PATH": path})
    inside = Library(library.file("clash").parent)
    assert (
        CLASH_RULE
        in inside.git("authority", "check", "clash.xml", status=1, env={"PATH": path}).stdout
    )


def test_a_record_in_a_folder_with_any_name_is_checked(library):
    [file] = library.add(CLASH)
    library.write("authorities/auteurs français 日本/clash.xml", file.read_bytes())
    file.unlink()
    library.git("add", "-A")
    assert "auteurs français 日本/clash.xml:" in refused(library, "commit", "-m", "Clash")


def test_this_projects_own_records_are_guarded(tmp_path):
    project, copy = Path(__file__).parents[2], Library(tmp_path / "project")
    shutil.copytree(project / "authorities", copy.root / "authorities")
    for name in ("authority.toml", ".pre-commit-config.yaml", ".gitattributes"):
        shutil.copy(project / name, copy.root)
    copy.git("init")
    copy.commit()
    assert "(pre-commit hook)" in copy.run("init").stdout
    heading = copy.fields(next(copy.root.glob("authorities/*/*.xml")).stem, "1")[0]
    copy.git("add", *copy.add(f"001 one\n{heading}\n\n001 two\n{heading}"))
    assert "duplicate-heading" in refused(copy, "commit", "-m", "Twins")
