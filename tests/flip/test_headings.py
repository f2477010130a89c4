"""Each case is a field, and either its new form or the reason for leaving it alone."""

# ruff: noqa: E501
import pytest

from authority_file.editing.revise.lists import parse_revisions
from authority_file.flip.records import Flipper
from authority_file.marc.lines import parse_record
from authority_file.testing import record_files, session_on

RECORDS = """
001 twain
100 1# $a Twain, Mark, $d 1835-1910
400 1# $a Clemens, Samuel
400 0# $a Quintus Curtius Snodgrass, $d 1835-

100 1# $a Twain, Mark, $d 1835-1910. $t Adventures of Huckleberry Finn
400 1# $a Twain, Mark, $d 1835-1910. $t Huck Finn
400 1# $a Finn, Huck. $t Life
430 #0 $a Huck's story

100 1# $a Ørn, Åse, $d 1950-
400 1# $a Orn, A.
400 1# $a Smith, J.
400 1# $a Hansen, Åse

100 1# $a Smith, John
400 1# $a Smith, J.

008/32 b
100 1# $a Brown, Tom
400 1# $a Brown, Thomas

010 ## $a n  79000001 $z n  79000002
110 2# $a International Business Machines Corporation
410 2# $a I.B.M.
410 2# $a I-B-M-C
410 2# $a Big Blue (Firm)

111 2# $a Olympic Games
410 2# $a Olympic Festival

151 ## $a Sri Lanka
451 ## $a Serendib
451 ## $w nb $a Ceylon

008/15 b
151 ## $a Ceylon
451 ## $a Zeylon

008/12 a
008/16 a
130 #0 $a Studies in art (Washington, D.C.)
430 #0 $a Art studies
410 2# $a National Gallery. $t Studies

130 #0 $a Arabian nights
430 #0 $a Thousand and one nights

150 ## $a Cats
450 ## $a Felines
450 ## $a Animals $x Cats

150 ## $a Felines $x Taxonomy

150 ## $a Shopping centers $z Ohio
450 ## $a Buckeye malls

001 gone
LDR/05 x
150 ## $a Aeroplanes
682 ## $i Replaced by $a Airplanes

001 planes
150 ## $a Airplanes

LDR/05 x
150 ## $a Big Blue computers
682 ## $i Replaced by $a International Business Machines Corporation

LDR/05 s
150 ## $a Game shows

150 ## $a Radio game shows
450 ## $a Game shows

LDR/05 d
150 ## $a Yellow peril

100 1# $t Nameless
400 1# $a Nobody, N.

400 1# $a Headless, H.

150 ## $a Ships $x Ballast
450 ## $a Ships $x Trim
"""
LIST = b"""Cancelled subdivision,Replacement subdivision
Biological control,Biocontrol
Relief work,War work
Relief work,Hospitals
Annals,Annals--Sources
Ballast,Trim
"""
CASES = """
100 1# $a Clemens, Samuel. => 100 1# $a Twain, Mark, $d 1835-1910.
100 1# $a Clemens, Samuel => 100 1# $a Twain, Mark, $d 1835-1910
100 1# $a CLEMENS, Samuel, $e author. $4 aut => 100 1# $a Twain, Mark, $d 1835-1910, $e author. $4 aut
100 0# $a Quintus Curtius Snodgrass, $d 1835- $e author. => 100 1# $a Twain, Mark, $d 1835-1910, $e author.
700 1# $a Hansen, Åse, $e editor. => 700 1# $a Ørn, Åse, $d 1950- $e editor.
700 1# $a Hansen, Åse. => 700 1# $a Ørn, Åse, $d 1950-
700 12 $i Contains: $a Clemens, Samuel. $t Tom Sawyer. => 700 12 $i Contains: $a Twain, Mark, $d 1835-1910. $t Tom Sawyer.
700 12 $a Clemens, Samuel. $t Huck Finn. $l French. => 700 12 $a Twain, Mark, $d 1835-1910. $t Adventures of Huckleberry Finn. $l French.
700 1# $a Finn, Huck, $e author. $t Life. => 700 1# $a Twain, Mark, $d 1835-1910, $e author. $t Adventures of Huckleberry Finn.
730 02 $a Huck's story. => 700 12 $a Twain, Mark, $d 1835-1910. $t Adventures of Huckleberry Finn.
600 10 $a Clemens, Samuel $x Homes $z Ohio. => 600 10 $a Twain, Mark, $d 1835-1910 $x Homes $z Ohio.
800 1# $a Clemens, Samuel. $t Works ; $v 3. => 800 1# $a Twain, Mark, $d 1835-1910. $t Works ; $v 3.
710 2# $a Big Blue (Firm) => 710 2# $a International Business Machines Corporation.
710 2# $a Big Blue (Firm). $b Library. => 710 2# $a International Business Machines Corporation. $b Library.
710 2# $a Big Blue (Firm) $0 (DLC)n  79000002 => 710 2# $a International Business Machines Corporation. $0 (DLC)n  79000001
710 2# $a Olympic Festival, $e host. => 711 2# $a Olympic Games, $j host.
110 1# $a Serendib. => 110 1# $a Sri Lanka.
710 1# $a Serendib. $b Army. => 710 1# $a Sri Lanka. $b Army.
651 #0 $a Serendib $x History. => 651 #0 $a Sri Lanka $x History.
651 #0 $a Ceylon. => 651 #0 $a Sri Lanka.
830 #4 $a The art studies ; $v no. 4. => 830 #0 $a Studies in art (Washington, D.C.) ; $v no. 4.
830 #0 $a Art studies. => 830 #0 $a Studies in art (Washington, D.C.)
440 #0 $a Art studies, $x 0091-7338 ; $v 4 => 440 #0 $a Studies in art (Washington, D.C.), $x 0091-7338 ; $v 4
810 2# $a National Gallery. $t Studies ; $v 4. => 830 #0 $a Studies in art (Washington, D.C.) ; $v 4.
630 40 $a The thousand and one nights $v Indexes. => 630 00 $a Arabian nights $v Indexes.
650 10 $a Felines $z Borneo. => 650 10 $a Cats $z Borneo.
650 #0 $a Animals $x Cats $v Fiction. => 650 #0 $a Cats $v Fiction.
650 #0 $a Buckeye malls. => 650 #0 $a Shopping centers $z Ohio.
650 #0 $a Aeroplanes $x Wings. $0 (local)gone => 650 #0 $a Airplanes $x Wings. $0 (local)planes
650 #0 $a Big Blue computers $x History. => 610 20 $a International Business Machines Corporation $x History.
650 #0 $a Felines $x Biological control. => 650 #0 $a Cats $x Biocontrol.
700 1# $a Smith, J. => ambiguous
710 2# $a Big Blue (Firm) $0 (DLC)n  85000009 => ambiguous
700 1# $a Brown, Thomas. => undifferentiated
710 2# $a IBM. => nothing
710 2# $a I-B-M-C => initialism
710 2# $a I.B.M. => initialism
650 #0 $a Game shows $z France. => split
650 #0 $a War $x Relief work. => split
650 #0 $a Yellow peril. => deleted
650 #2 $a Felines. => other-thesaurus
650 #2 $a Pests $x Biological control. => other-thesaurus
651 #0 $a Zeylon. => not-for-this-use
700 1# $a Nobody, N. => does-not-fit
700 1# $a Headless, H. => nothing
130 0# $a Huck's story. => does-not-fit
710 2# $6 880-01 $a Olympic Festival. => does-not-fit
650 #0 $a Rome $x Annals. => circular
650 #0 $a Ships $x Ballast. => circular
650 #0 $a Felines $x Taxonomy. => nothing
700 1# $a Clemens, Samuel, $d 1950- => nothing
710 1# $a Ceylon. => nothing
245 10 $a Clemens, Samuel. => nothing
490 1# $a Art studies => nothing
880 1# $6 100-01 $a Clemens, Samuel. => nothing
"""


@pytest.fixture(scope="module")
def catalog():
    with session_on(record_files(RECORDS)) as session:
        yield session.catalog


def flip(catalog, lines, leader="00000nam#a2200000#a#4500", **options):
    """The new fields and the reasons for leaving others, after proving a second run idle."""
    flipper = Flipper(catalog, parse_revisions(LIST, "list.csv"), **options)
    record = parse_record(f"LDR {leader}\n{lines}")
    outcomes = flipper.flip(record)
    for outcome in outcomes:
        record = record.replace(outcome.old, outcome.new) if outcome.new else record
    assert not any(outcome.new for outcome in flipper.flip(record))
    return [str(outcome.new or outcome.reason) for outcome in outcomes]


@pytest.mark.parametrize("case", CASES.strip().split("\n"))
def test_field(catalog, case):
    field, expected = case.split(" => ")
    assert flip(catalog, field) == ([] if expected == "nothing" else [expected])


@pytest.mark.parametrize(
    "lines",
    [
        "100 1# $a Clemens, Samuel, $e author.\n240 10 $a Huck Finn. $l French",
        "100 1# $a Finn, Huck, $e author.\n240 14 $a The life. $l French",
    ],
)
def test_a_name_and_a_uniform_title_flip_together(catalog, lines):
    assert flip(catalog, lines) == [
        "100 1# $a Twain, Mark, $d 1835-1910, $e author.",
        "240 10 $a Adventures of Huckleberry Finn. $l French",
    ]


def test_a_record_without_punctuation_gets_none(catalog):
    expected = ["710 2# $a International Business Machines Corporation"]
    assert flip(catalog, "710 2# $a Big Blue (Firm)", "00000nam#a2200000#c#4500") == expected


def test_an_id_is_added_only_where_it_stands_for_the_whole_heading(catalog):
    lines = "600 10 $a Clemens, Samuel $x Homes.\n700 1# $a Clemens, Samuel."
    assert flip(catalog, lines, add_ids=True) == [
        "600 10 $a Twain, Mark, $d 1835-1910 $x Homes.",
        "700 1# $a Twain, Mark, $d 1835-1910. $0 (local)twain",
    ]


def test_an_authority_record_is_not_touched(catalog):
    assert flip(catalog, "100 1# $a Clemens, Samuel", "00000nz##a2200000n##4500") == []
