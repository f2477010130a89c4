"""new, rename, merge, split, delete and revise, as a cataloger runs them."""

import pytest

from authority_file.cli.group import authority
from authority_file.errors import AuthorityError

BASELINE = "authority-baseline.txt"
RECORDS = """
    100 1# $a Lee, Ann

    100 1# $a Lee, Ann. $t Poems

    110 2# $a Acme
    500 1# $a Lee, Ann

    100 1# $a Roe, Bo
"""


@pytest.fixture
def library(library):
    library.add(RECORDS)
    library.commit()
    return library


def new_id(done):
    return done.stdout.split()[1].rstrip(":")


@pytest.mark.parametrize(
    "command",
    [
        ["new", "100 1# $a Poe, Cy"],
        ["rename", "Lee, Ann", "Lee, Ann, 1950-"],
        ["merge", "r1", "r4", "--into", "r4"],
        ["split", "r1", "100 1# $a Lee, Ann, $d 1950-", "100 1# $a Lee, Ann, $d 1971-"],
        ["delete", "r1"],
        ["revise", "../list.csv"],
    ],
    ids=lambda command: command[0],
)
def test_a_dry_run_changes_nothing_and_a_real_one_passes_the_check(library, command):
    library.write("../list.csv", '"Lee, Ann","Lee, Anna"\n')
    assert "This was a dry run" in library.run(*command, "--dry-run").stdout
    assert library.is_clean()
    assert "\n  + " in library.run(*command).stdout
    assert not library.is_clean()
    # Nobody can tell whose "Poems" are now.
    is_left = command[0] in ("split", "delete")
    assert library.findings() == ([("obsolete-citation", "r1")] if is_left else [])


def test_one_that_cannot_finish_changes_nothing(library):
    done = library.run("rename", "r1", "100 1# $a Roe, Bo", status=1)
    assert "error[duplicate-heading]" in done.stdout and "Nothing was changed" in done.stdout
    assert library.is_clean()
    library.run("rename", "r1", "100 1# $a Roe, Bo", "--force")
    assert library.fields("r2", "1") == ["100 1# $a Roe, Bo. $t Poems"]


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (["rename", "r1", "400 1# $a Li, Ann"], "is no heading"),
        (["rename", "r1", "100 1#  Lee, Ann,  1950-"], "'single quotes'"),
        (["batch", "--where", "100", "--add", "374 ##  Poets  lcsh"], "'single quotes'"),
        (["batch", "--replace", "374", "374 ##  Poets  lcsh"], "'single quotes'"),
        (["rename", "r1", "Lee, Ann, Lady, 1950-"], "with its tag and subfield codes"),
        (["merge", "r1", "r4", "--into", "r3"], "to keep must be r1 or r4"),
        (["merge", "r1", "Lee, Ann"], "the same record"),
        (["split", "r1", "100 1# $a Li, Ann"], "two or more"),
        (["new", "150 ## $a Owls", "--series"], "A series is a title"),
        (["revise", "none.csv"], "none.csv"),
    ],
)
def test_a_mistake_is_explained(library, monkeypatch, command, message):
    monkeypatch.chdir(library.root)
    with pytest.raises((AuthorityError, FileNotFoundError), match=message):
        authority.main(command, standalone_mode=False)


def test_accepted_faults_move_with_their_fields_and_mended_ones_go(library):
    library.add("""
        001 a1
        100 1# $a Poe, Cy, $d 1950-
        400 1# $a Roe, Bo
        670 9# $a Poems

        001 a2
        100 1# $a Poe, Cy, $d 1950-

        001 a3
        110 2# $a Zenith
        500 19 $a Poe, Cy, $d 1950-
    """)
    library.run("baseline")
    library.commit()
    library.run("merge", "a1", "a2", "--into", "a2")
    library.run("rename", "a2", "Poe, Cy, 1950-2020")
    entries = (library.root / BASELINE).read_text().splitlines()[1:]
    assert [entry.split("\t")[:2] for entry in entries] == [
        ["a1", "invalid-indicator"],
        ["a2", "invalid-indicator"],
        ["a2", "reference-matches-other-heading"],
    ]
    library.git("add", "-A")
    assert library.findings("--staged") == []


def test_a_fault_that_was_never_accepted_is_shown_and_stays_unaccepted(library):
    library.add("001 a1\n100 1# $a Poe, Cy\n670 9# $a Poems")
    assert "were there before" in library.run("merge", "a1", "r4", "--into", "r4").stdout
    assert not (library.root / BASELINE).exists()


def test_headings_in_use(library):
    bib = "=LDR  00000nam a2200000 a 4500\n=001  b1\n=100  1\\$aLee, Ann.\n=245  10$aSongs.\n"
    library.run("usage", "scan", "--unit", "GL", library.write("../bib.mrk", bib))
    library.commit()
    assert "heading-in-use-removed" in library.run("delete", "r1", status=1).stdout
    assert "used in 1 bibliographic record (GL 1)" in library.run("rename", "r1", "Li, Ann").stdout


def test_new_takes_references_and_sources_and_warns_of_near_duplicates(library):
    done = library.run(
        *["new", "100 1# $a Lee, A. B.", "690 ## $a Local author", "--see", "Leigh, A. B."],
        *["--see-also", "110 2# $a Acme", "--source", "On $5 a day, 1990: $b t.p. (A.B. Lee)"],
    )
    assert library.fields(new_id(done), "4", "5", "6") == [
        "400 1# $a Leigh, A. B.",
        "510 2# $a Acme",
        "670 ## $a On {dollar}5 a day, 1990: $b t.p. (A.B. Lee)",
        "690 ## $a Local author",
    ]
    assert "r1  Lee, Ann\n" in done.stdout and "r2  Lee" not in done.stdout


def test_new_offers_references(library):
    heading, reference = "110 2# $a Art & Science Club", "410 2# $a Art and Science Club"
    assert f"\n  {reference}\n" in library.run("new", heading, "--dry-run").stdout
    assert library.fields(new_id(library.run("new", heading, "--suggestions")), "4") == [reference]


@pytest.mark.parametrize(
    ("arguments", "codes"),
    [
        (["130 #0 $a Owl studies", "--series"], "azaaaaaa"),
        (["100 3# $a Lee family", "--subject"], "anannbab"),
        (["150 ## $a Owls", "--thesaurus", "local"], "anznnbab"),
        (["110 2# $a Guild", "--aacr2"], "acannaab"),
    ],
)
def test_new_codes_the_kind_of_record(library, arguments, codes):
    done = library.run("new", *arguments)
    assert library.record(new_id(done)).control("008")[9:17] == codes
    assert "warning" not in done.stdout
