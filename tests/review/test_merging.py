import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from authority_file.checks import baseline
from authority_file.marc import stored
from authority_file.resources import resource
from authority_file.review.merge_driver import join_file
from authority_file.testing import make_record

TWAIN = "100 1# $a Twain, Mark, $d 1835-1910\n670 ## $a Roughing it, 1872"
CLEMENS = "400 1# $a Clemens, Samuel, $d 1835-1910"
SNODGRASS = "400 1# $a Snodgrass, Quintus, $d 1835-1910"


def diverge(library, on_main, on_branch):
    """Leaves the library on the branch `mine`."""
    library.git("branch", "mine")
    for branch, records in (("main", on_main), ("mine", on_branch)):
        library.git("switch", "-q", branch)
        library.add(records)
        library.git("add", "-A")
        library.git("commit", "-q", "--no-verify", "-m", "Change")


def without_driver(library):
    library.git("config", "--remove-section", "merge.authority")


def test_two_branches_that_add_different_references_merge_into_a_valid_record(team):
    library = team.first
    diverge(library, f"{TWAIN}\n{CLEMENS}", f"{TWAIN}\n{SNODGRASS}")
    library.git("merge", "-q", "--no-edit", "main")
    assert library.fields("r1", "4") == [SNODGRASS, CLEMENS]
    assert library.is_clean()
    library.run("check", "--strict")


def test_a_true_clash_keeps_both_sides_and_is_refused(team):
    library = team.first
    diverge(library, f"{TWAIN} $b t.p.\n{CLEMENS}", f"{TWAIN} $b cover")
    said = library.git("merge", "main", status=1).output
    assert "theirs: 670 ## $a Roughing it, 1872 $b t.p." in said
    assert "authority edit authorities/r1/r1.xml" in said
    assert all(text in library.file("r1").read_text() for text in ("t.p.", "cover", "Clemens"))
    assert library.findings() == [("unreadable-record", "r1")]
    library.commit(status=1)


def test_both_sides_are_kept_when_the_driver_cannot_start(team):
    library = team.first
    diverge(library, f"{TWAIN}\n{CLEMENS}", f"{TWAIN}\n{SNODGRASS}")
    library.git("config", "alias.authority", "!no-such-python")
    # Git would find an installed git-authority before the alias.
    folders = [f for f in os.get_exec_path() if not shutil.which("git-authority", path=f)]
    library.git("merge", "main", status=1, env={"PATH": os.pathsep.join(folders)})
    assert all(text in library.file("r1").read_text() for text in ("<<<<<<<", "Clemens", "Snod"))


@pytest.mark.parametrize("suffix", [".xml", ".json"])
def test_either_side_of_the_markers_is_a_whole_record(suffix):
    versions = [make_record(TWAIN + end) for end in ("", " $b t.p.", " $b cover")]
    data = [stored.serialize(record, suffix) for record in versions]
    marked = join_file(f"authorities/r1{suffix}", *data).content
    conflict = re.compile(rb"<{7} ours\n(.*?)={7}\n(.*?)>{7} theirs\n", re.DOTALL)
    assert [conflict.sub(side, marked) for side in (rb"\1", rb"\2")] == data[1:]


def test_baselines_keep_what_each_side_added_and_drop_what_either_removed():
    def file(ids):
        return baseline.serialize(baseline.Entry(id, "terminal-period") for id in ids)

    joined = join_file(baseline.FILE_NAME, file("abcc"), file("bccde"), file("acdf"))
    assert joined.content == file("cdef")


def test_the_baseline_and_usage_snapshots_use_the_driver(team):
    library = team.first
    use = "‡aCATS\tsubject\tlcsh\ttopic\t{}\t0\t650\tb1\t150 ## $a Cats\n"
    for branch, count, id in (("main", 1, "a"), ("other", 3, "b"), ("mine", 4, "c")):
        library.git("switch", "-qC", branch, "main")
        library.write("usage/GL/00.tsv", use.format(count))
        library.write(baseline.FILE_NAME, f"{id}\tterminal-period\n")
        library.git("add", "-A")
        library.git("commit", "-q", "--no-verify", "-m", "Change")
    assert library.findings("--base", "other") == [
        ("merge-conflict", "00"),
        ("merge-conflict", "authority-baseline"),
    ]
    library.git("merge", "-q", "--no-edit", "other")
    assert (library.root / "usage/GL/00.tsv").read_text("utf-8") == use.format(6)
    assert [e.id for e in baseline.parse((library.root / baseline.FILE_NAME).read_bytes())] == [
        "b",
        "c",
    ]


@pytest.mark.parametrize(
    ("on_branch", "status", "words"),
    [
        (f"LDR/05 d\n{TWAIN}", 1, "clashes with main at LDR/05"),
        (TWAIN.replace("\n", f"\n{SNODGRASS}\n"), 0, "GitHub and GitLab cannot join them"),
        (f"{TWAIN} $b cover", 1, "which there reads: 670 ## $a Roughing it, 1872 $b t.p."),
        (f"{TWAIN}\n400 1# $a Harte, Bret, $d 1836-1902", 1, "reference-matches-other-heading"),
    ],
)
def test_check_base_says_the_same_with_and_without_the_driver(team, on_branch, status, words):
    library = team.first
    diverge(library, TWAIN.replace("\n", f"\n{CLEMENS}\n") + " $b t.p.", on_branch)
    said = library.run("check", "--base", "main", status=status).stdout
    assert words in said
    assert "unreadable" not in said
    without_driver(library)
    assert library.run("check", "--base", "main", status=status).stdout == said


def test_check_base_refuses_what_a_merge_by_lines_would_garble(team):
    library = team.first
    clemens, snodgrass = (f"\n{field}" for field in (CLEMENS, SNODGRASS))
    library.add(TWAIN + clemens + snodgrass)
    library.commit()
    # Main swaps two references, and by lines the branch's $5 lands in the other one.
    diverge(library, TWAIN + snodgrass + clemens, f"{TWAIN}{clemens} $5 InU{snodgrass}")
    assert "would join it wrongly" in library.run("check", "--base", "main", status=1).stdout


def test_check_base_reports_a_record_changed_here_and_removed_there(team):
    library = team.first
    diverge(library, f"{TWAIN}\n{CLEMENS}", f"{TWAIN}\n{SNODGRASS}")
    library.file("r1").unlink()
    library.commit()
    assert "the other removed" in library.run("check", "--base", "main", status=1).stdout
    library.git("merge", "main", status=1)
    assert library.findings() == [("merge-conflict", "r1")]
    library.run("propose", "-m", "Merge", status=1)


def install_hook(server):
    server.write("hooks/pre-receive", resource("hooks", "pre-receive")).chmod(0o755)
    program = shutil.which("authority", path=Path(sys.executable).parent)
    server.git("config", "authority.command", Path(program).as_posix())


def test_the_second_cataloger_to_establish_a_heading_is_stopped(team):
    install_hook(team.server)
    for library, id in ((team.first, "one"), (team.second, "two")):
        library.git("switch", "-qc", id)
        library.add(f"001 {id}\n100 1# $a Cather, Willa, $d 1873-1947")
        library.commit("Establish Cather")
        library.run("check", "--base", "origin/main")
    team.first.git("push", "-q", "origin", "one", "one:main")
    accepted = team.server.git("rev-parse", "main").stdout

    second = team.second
    second.git("fetch", "-q")
    assert second.findings("--base", "origin/main") == [
        ("duplicate-heading", "one"),
        ("duplicate-heading", "two"),
    ]
    assert "duplicate-heading" in second.git("push", "origin", "two", status=1).stderr
    assert "duplicate-heading" in second.git("merge", "--no-edit", "origin/main", status=1).output
    second.git("commit", "-q", "--no-verify", "--no-edit")
    assert "duplicate-heading" in second.git("push", "origin", "two:main", status=1).stderr
    assert team.server.git("rev-parse", "main").stdout == accepted

    second.file("two").unlink()
    second.commit("Keep the first record")
    second.git("tag", "mended")
    second.git("push", "-q", "origin", "two:main", "mended", ":one")


def test_the_first_push_is_checked_whole_and_a_missing_program_refuses(team):
    server = team.server
    install_hook(server)
    server.git("update-ref", "-d", "refs/heads/main")
    server.git("symbolic-ref", "HEAD", "refs/heads/master")
    assert "main: Checked 2 records" in team.first.git("push", "origin", "main").stderr
    server.git("config", "authority.command", "no-such-program")
    assert "cannot check" in team.first.git("push", "origin", "main:other", status=1).stderr
