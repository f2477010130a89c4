import os
import subprocess

import pytest

from authority_file.api import AuthorityError, AuthorityFile, RefusedError
from authority_file.service.batch import Batch, batch
from authority_file.service.find import find
from authority_file.service.opening import open_repository
from support import COMMAND

RECORDS = """
001 lee
010 ## $a n  79012345
100 1# $a Lée, Ann, $d 1900-1980
374 ## $a Poets $a Editors $2 lcsh
400 1# $6 880-01 $a Li, An, $d 1900-1980
670 ## $a Times, 1980: $b Obituary (Ann Lée; http://example.org/a)
880 1# $6 400-01 $a 李安

001 poems
100 1# $a Lée, Ann, $d 1900-1980. $t Poems

001 kim
008/10 c
100 1# $a Kim, Bo
374 ## $a poets. $2 lcsh
500 1# $a Lée, Ann, $d 1900-1980

001 owls
150 ## $a Owls.

001 gone
LDR/05 d
100 1# $a Gone, Al
374 ## $a Poets
682 ## $i Made in error.
"""


@pytest.fixture
def file(library):
    library.add(RECORDS)
    library.commit()
    return AuthorityFile(library.root)


def ids(records):
    return " ".join(record["001"].data for record in records)


def test_conditions(file):
    for where, expected in {
        "374": "kim lee",
        "374a=POETS": "kim lee",
        "374a=Poet": "",
        "374=Poets": "kim",
        "374b": "",
        "3742=lcsh": "kim lee",
        "670~obituary": "lee",
        "670b~ann lee;": "lee",
        "670a~obituary": "",
        "670~1980: obit": "lee",
        "1xx=Lee, Ann, 1900-1980": "lee",
        "X00~lée": "kim lee poems",
        "XXX~李": "lee",
        "010a=n79-12345": "lee",
        "001=owls": "owls",
        "008/10=c": "kim",
        "008/09-10=ac": "kim",
        "008/18-19=##": "kim lee poems owls",
        "LDR/05=d": "gone",
        "682": "gone",
    }.items():
        assert ids(file.find(where)) == expected, where
    assert ids(file.find(["100", "374"], without=["670", "024"])) == "kim"
    file.baseline()
    assert ids(file.find(rule="terminal-period")) == "owls"
    assert file.find("100", rule="terminal-period") == []


def test_a_match_has_the_fields_that_meet_the_conditions(file):
    _, second, _ = find(open_repository(file.root), ["100"], [], None)
    assert second.fields == ["100 1# $a Lée, Ann, $d 1900-1980"]


def test_bad_conditions(file):
    for where, says in {
        "Poets": "Write it like",
        "374$a=Poets": "takes no",
        "374a=": "nothing follows",
        "008/40=a": "00 to 39",
        "008/14-16=a": "3 in all",
        "008/10": "give the code",
        "100/1=a": "only 008 and LDR",
        "001a": "no subfields",
        "100=$a Kim, Bo": "without subfield codes",
    }.items():
        with pytest.raises(AuthorityError, match=says):
            file.find(where)
    with pytest.raises(AuthorityError, match="terminal-period"):
        file.find(rule="terminal-periods")


def test_the_forms_of_output(file, library):
    find = ("find", "--where", "008/10=c")
    assert library.json(*find) == {"records": [{"id": "kim", "heading": "Kim, Bo"}]}
    assert library.run(*find, "--output", "ids").stdout == "kim\n"
    assert 'kim,"Kim, Bo",008' in library.run(*find, "--output", "csv").stdout
    assert library.run("find", "--where", "150").stdout.endswith("\n  150 ## $a Owls.\n")


def test_a_subfield_is_replaced_or_removed_alone(file, library):
    file.batch(replace={"374a=Poets": "Authors", "670~ANN LEE": "A. L.", "670~http:": "https:"})
    assert library.fields("lee", "374", "670") == [
        "374 ## $a Authors $a Editors $2 lcsh",
        "670 ## $a Times, 1980: $b Obituary (A. L.; https://example.org/a)",
    ]
    file.batch(remove="374a=Authors")
    assert library.fields("lee", "374") == ["374 ## $a Editors $2 lcsh"]
    assert library.fields("kim", "374") == []
    assert library.fields("gone", "374") == ["374 ## $a Poets"]


def test_adding_twice_adds_once_and_008_29_follows(file, library):
    assert len(file.batch("150", add=["450 ## $a Strigiformes"] * 2).changes) == 1
    assert file.batch("150", add="450 ## $a STRIGIFORMES").changes == []
    assert library.fields("owls", "4") == ["450 ## $a Strigiformes"]
    assert library.record("owls").control("008")[29] == "a"
    file.batch(remove="450")
    assert library.is_clean()


def test_880s_follow(file, library):
    assert "880" not in file.batch(remove="400", dry_run=True).changes[0].after
    file.batch(remove="880")
    assert library.fields("lee", "4", "8") == ["400 1# $a Li, An, $d 1900-1980"]


def test_a_changed_heading_is_a_rename(file, library):
    file.batch("001=lee", replace={"100a=Lee, Ann": "Leigh, Ann"})
    assert library.fields("poems", "1") == ["100 1# $a Leigh, Ann, $d 1900-1980. $t Poems"]
    assert library.fields("kim", "5") == ["500 1# $a Leigh, Ann, $d 1900-1980"]
    assert "400 1# $w nne $a Lée, Ann, $d 1900-1980" in library.fields("lee")


def test_what_is_refused_changes_nothing(file, library):
    for arguments, says in [
        ({"add": "667 ## $a Seen"}, "every record"),
        ({"where": "100"}, "Say what"),
        ({"remove": "1XX"}, "no heading"),
        ({"remove": "008"}, "no 008"),
        ({"remove": "00X"}, "001 and 003"),
        ({"remove": "400a"}, r"lose its \$a"),
        ({"remove": "008/10=c"}, "not removed"),
        ({"replace": {"008/10=c": "zz"}}, "one code for each"),
        ({"replace": {"LDR/05=n": "d"}}, "does not delete"),
        ({"replace": {"670": "Seen"}}, "several subfields"),
        ({"replace": {"374a": "Poets $2 x $b y"}}, "plain text"),
        ({"where": "100", "add": "150 ## $a Owls"}, "only one"),
    ]:
        with pytest.raises(AuthorityError, match=says):
            file.batch(**arguments)
    with pytest.raises(RefusedError):
        file.batch("374", add="400 1# $a Kim, Bo")
    assert library.is_clean()
    assert len(file.batch(add="667 ## $a Seen", every_record=True).changes) == 4


def test_only_what_was_previewed_is_saved(file, library):
    repository, wanted = open_repository(file.root), Batch(["150"], add=["667 ## $a Seen"])
    previewed = batch(repository, wanted, dry_run=True)
    file.new("150 ## $a Larks")
    with pytest.raises(AuthorityError, match="since the preview"):
        batch(repository, wanted, previewed=previewed)


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("answer", ["y", "n"])
def test_a_terminal_is_asked(file, library, answer):
    ours, theirs = os.openpty()
    os.write(ours, f"{answer}\n".encode())
    command = [*COMMAND, "batch", "--replace", "008/10=c", "z"]
    subprocess.run(command, cwd=library.root, stdin=theirs, stdout=theirs, check=True)
    os.close(theirs)
    assert b"c -> z" in os.read(ours, 4096)
    os.close(ours)
    assert library.is_clean() == (answer == "n")


def test_a_subfield_of_a_heading_goes_with_the_mark_that_led_to_it(file, library):
    file.batch("001=lee", remove=["100d", "400d"])
    assert library.fields("lee", "1") == ["100 1# $a Lée, Ann"]
    assert "400 1# $6 880-01 $a Li, An" in library.fields("lee", "4")
    assert library.fields("poems", "1") == ["100 1# $a Lée, Ann. $t Poems"]
    file.batch("001=poems", add="400 1# $a Li, An, $d 1900- $t Verse")
    file.batch("001=poems", remove="400d=1900-")
    assert "400 1# $a Li, An. $t Verse" in library.fields("poems", "4")
