"""Leftovers, numbers and subdivisions. A case is a field, and what is listed for it."""

# ruff: noqa: E501
import pytest

from authority_file.citations.pairs import partners
from authority_file.errors import AuthorityError
from authority_file.flip.exemptions import Exemptions
from authority_file.flip.records import Flipper
from authority_file.marc.lines import parse_record
from authority_file.testing import record_files, session_on

RECORDS = """
100 1# $a Hesse, Hermann. $t Glasperlenspiel. $l English
400 1# $a Hesse, Hermann. $t Magister Ludi

111 2# $a Bee Forum $n (2nd : $d 1980 : $c Oslo, Norway)
411 2# $a Bienenforum

150 ## $a Tea $v Periodicals
450 ## $a Tea magazines

150 ## $a Art, Peruvian
450 ## $a Art $z Peru

150 ## $a Malls $z Ohio
450 ## $a Buckeye malls

150 ## $a Bees $v Handbooks
450 ## $a Bees $v Manuals

001 n1
010 ## $a n  79000011 $z n  79000012
024 7# $a Q11 $2 wikidata
100 1# $a Roe, Jane, $d 1960-
400 1# $a Roe, J.
400 1# $a Roe, Janey

001 n2
100 1# $a Roe, John, $d 1900-1950
400 1# $a Roe, J.

001 21
LDR/05 x
100 1# $a Doe, Al
682 ## $i Replaced by $0 22

001 22
LDR/05 x
100 1# $a Doe, Alan
682 ## $i Replaced by $0 23

001 23
100 1# $a Doe, Alan, $d 1940-

001 24
100 1# $a Doe, Al

001 25
LDR/05 d
100 1# $a Gone, Ida

001 31
110 2# $a Acme Works

001 32
LDR/05 x
110 2# $a Acme Works
682 ## $i Replaced by $0 31

100 1# $a Poe, Ed $c (Diver)
400 1# $a Poe, Ed
667 ## $a Formerly on undifferentiated name record: n 79000099

100 1# $a Twice, Al $a Twice, Bo
400 1# $a Twice, A.

100 1# $a Peña, Inés

100 1# $a MÃ¼ller, Jan
400 1# $a Mueller, Jan

110 2# $a Open Club (Oslo
410 2# $a Open Society

100 1# $a Roe, John, $d 1900-1950. $t Odes
400 1# $a Doe, Al. $t Odes

111 2# $a Olympic Games
410 2# $a Olympic Festival

151 ## $a Burkina Faso
451 ## $w nne $a Upper Volta

151 ## $a Mumbai (India)
451 ## $w nne $a Bombay (India)
781 #0 $z India $z Mumbai

151 ## $a Zimbabwe
451 ## $a Rhodesia

151 ## $a Zambia
451 ## $a Rhodesia

151 ## $a Eswatini
451 ## $w nne $a Swaziland
781 #0 $z Swaziland

008/09 d
185 ## $v Early works
485 ## $v Old books
"""
CASES = """
700 12 $a Hesse, Hermann. $t Magister Ludi. $l English. $f 1969. => 700 12 $a Hesse, Hermann. $t Glasperlenspiel. $l English. $f 1969.
700 12 $a Hesse, Hermann. $t Magister Ludi. $l French. => does-not-fit
700 12 $a Hesse, Hermann. $t Magister Ludi. $p Legend. => does-not-fit
711 2# $a Bienenforum $n (2nd : $d 1980 : $c Oslo, Norway) => 711 2# $a Bee Forum $n (2nd : $d 1980 : $c Oslo, Norway)
711 2# $a Bienenforum $d (1984 : $c Rome, Italy) => does-not-fit
650 #0 $a Tea magazines $x Periodicals. => 650 #0 $a Tea $v Periodicals.
650 #0 $a Tea magazines $x History $v Periodicals. => 650 #0 $a Tea $v Periodicals $x History.
650 #0 $a Art $z Peru $z Lima. => does-not-fit
650 #0 $a Buckeye malls $z Ohio $z Akron. => 650 #0 $a Malls $z Ohio $z Akron.
650 #0 $a Buckeye malls $z France. => does-not-fit
650 #0 $a Bees $x Manuals. => 650 #0 $a Bees $v Handbooks.
650 #0 $a Bees $x Manuals $x History. => subdivision: 650 #0 $a Bees $v Handbooks $x History.
700 1# $a Roe, J. $0 (local)n2 => 700 1# $a Roe, John, $d 1900-1950. $0 (local)n2
700 1# $a Roe, Jane. $1 http://id.loc.gov/rwo/agents/n79000011 => 700 1# $a Roe, Jane, $d 1960- $1 http://id.loc.gov/rwo/agents/n79000011
700 1# $a Roe, Jane, $d 1960- $0 (DLC)n  79000012 => 700 1# $a Roe, Jane, $d 1960- $0 (DLC)n  79000011
700 1# $a Smith, Bo. $0 (local)n2 => ambiguous: 700 1# $a Roe, John, $d 1900-1950. $0 (local)n2
700 1# $a Roe, Janey. $0 (local)n2 => ambiguous
700 1# $a Roe, Janey. $9 24 => ambiguous
700 1# $a Roe, Janey. $0 (local)n1 $0 (local)n2 => ambiguous
700 1# $a Roe, Janey. $1 http://www.wikidata.org/entity/Q12 => ambiguous
700 1# $a Roe, Janey. $1 http://www.wikidata.org/entity/Q11 => 700 1# $a Roe, Jane, $d 1960- $1 http://www.wikidata.org/entity/Q11
600 10 $a Roe, Janey $x Homes. $0 (DLC)n  85000001 => ambiguous
700 1# $a Doe, Al. $9 21 => 700 1# $a Doe, Alan, $d 1940- $9 23
700 1# $a Doe, Al. $9 24 => nothing
700 1# $a Gone, Ida B. $0 (local)25 => deleted
710 2# $a Acme Works. $b Library. $0 (local)32 $9 32 => 710 2# $a Acme Works. $b Library. $0 (local)31 $9 31
710 2# $a Acme Works. $9 9001 => unknown-link
650 #0 $a Cats. $9 24 => nothing
700 1# $a Roe, Janey. $0 (local)25 => ambiguous
710 2# $a Upper Volta. $b Army. => does-not-fit
650 #4 $a Cats $z Upper Volta. => subdivision: 650 #4 $a Cats $z Burkina Faso.
700 1# $a Mueller, Jan. => faulty-record
710 2# $a Open Society. => faulty-record
700 1# $a Doe, Al. $t Odes. $0 (local)24 => ambiguous
700 1# $a Poe, Ed. => undifferentiated
700 1# $a Twice, A. => faulty-record
700 1# $a Roe, Janey. $9 NO_LINKAGE => exempt
700 1# $a Pena, Ines. => nothing
600 12 $a Roe, Janey. => 600 12 $a Roe, Jane, $d 1960-
651 #2 $a Upper Volta. => other-thesaurus
650 #0 $a Cats $z Upper Volta $z Dori $v Maps. => 650 #0 $a Cats $z Burkina Faso $z Dori $v Maps.
650 #0 $a Cats $z India $z Bombay. => 650 #0 $a Cats $z India $z Mumbai.
650 #0 $a Cats $z Ohio $z Upper Volta. => nothing
650 #7 $a Cats $z Upper Volta. $2 fast => nothing
650 #0 $a Cats $z Rhodesia. => subdivision
650 #0 $a Cats $z Swaziland. => subdivision: 650 #0 $a Cats $z Eswatini.
650 #0 $a Cats $v Old books. => 650 #0 $a Cats $v Early works.
650 #0 $a Cats $x Old books. => subdivision: 650 #0 $a Cats $v Early works.
710 2# $a Art Club (Bombay, India) => qualifier: 710 2# $a Art Club (Mumbai, India)
651 #0 $a Dori (Upper Volta) $v Maps. => qualifier: 651 #0 $a Dori (Burkina Faso) $v Maps.
"""


@pytest.fixture(scope="module")
def catalog():
    with session_on(record_files(RECORDS)) as session:
        yield session.catalog


def flip(catalog, lines, **options):
    """The record afterward, and what was listed, after proving a second run idle."""
    record = parse_record(f"LDR 00000nam#a2200000#a#4500\n{lines}")
    outcomes = Flipper(catalog, **options).flip(record)
    fields = list(record.fields)
    for outcome in outcomes:
        fields[outcome.position] = outcome.new or fields[outcome.position]
    record = record.with_fields(fields)
    assert not any(outcome.new for outcome in Flipper(catalog, **options).flip(record))
    return record, [
        f"{o.reason}: {o.proposed}" if o.proposed else str(o.new or o.reason) for o in outcomes
    ]


@pytest.mark.parametrize("case", CASES.strip().split("\n"))
def test_field(catalog, case):
    field, expected = case.split(" => ")
    assert flip(catalog, field)[1] == ([] if expected == "nothing" else [expected])
    proposed = expected.partition(": ")[2]
    if not expected[0].isdigit():
        record, _ = flip(catalog, field, take_proposed=True)
        assert str(record.fields[0]) == (proposed or field)


@pytest.mark.parametrize(
    ("option", "field", "expected"),
    [
        ("diacritics", "600 10 $a PENA, Ines $x Art.", "600 10 $a Peña, Inés $x Art."),
        ("diacritics", "650 #0 $a Cats $z Burkina faso.", "650 #0 $a Cats $z Burkina Faso."),
        ("drop_links", "710 2# $a Acme Works. $9 9001", "710 2# $a Acme Works."),
        (
            "drop_links",
            "700 1# $a Roe, Janey $9 9001 $9 LOCAL",
            "700 1# $a Roe, Jane, $d 1960- $9 LOCAL",
        ),
        ("add_ids", "700 1# $a Roe, Janey $0 (X)7", "700 1# $a Roe, Jane, $d 1960- $0 (X)7"),
    ],
)
def test_option(catalog, option, field, expected):
    assert flip(catalog, field, **{option: True})[1] == [expected]


@pytest.mark.parametrize(
    ("dates", "is_flipped"), [("1885.", False), ("c1961.", False), ("1885-", True), ("1990", True)]
)
def test_a_book_is_not_older_than_its_author(catalog, dates, is_flipped):
    _, [listed] = flip(catalog, f"100 1# $a Roe, Janey\n260 ## $c {dates}")
    assert listed == ("100 1# $a Roe, Jane, $d 1960-" if is_flipped else "too-early")


@pytest.mark.parametrize("number", ["(local)24", "(DLC)n  85000001"])
def test_a_240_does_not_change_an_author_whose_number_is_anothers(catalog, number):
    assert flip(catalog, f"100 1# $a Doe, Al. $0 {number}\n240 10 $a Odes")[1] == ["ambiguous"]


def test_an_880_takes_the_tag_and_the_number_of_its_field(catalog):
    record, _ = flip(
        catalog,
        "710 2# $6 880-01 $a Olympic Festival\n710 2# $6 880-02 $a Acme Works $9 32\n"
        "880 2# $6 710-01/(N $a Олимпиада\n880 2# $6 710-02/(N $a Акме $9 32",
    )
    assert [str(script) for field in record.fields[:2] for script in partners(record, field)] == [
        "880 2# $6 711-01/(N $a Олимпиада",
        "880 2# $6 710-02/(N $a Акме $9 31",
    ]


@pytest.mark.parametrize(
    ("line", "is_exempt"),
    [
        ("700 1# $a ROE, JANEY", True),
        ("123\t700 1# $a Roe, Janey", True),
        ('123,"=700  1\\$aRoe, Janey.",', True),
        ("124  700 1# $a Roe, Janey", False),
        ("600 10 $a Roe, Janey", False),
    ],
)
def test_the_list_of_exemptions(catalog, line, is_exempt):
    exemptions = Exemptions(f"# Why\r\n{line}\r\n".encode("utf-16"))
    _, listed = flip(catalog, "001 123\n700 1# $a Roe, Janey, $e editor.", exemptions=exemptions)
    assert (listed == ["exempt"]) == is_exempt


def test_a_line_that_is_no_heading_is_refused():
    with pytest.raises(AuthorityError, match=r"exemptions\.txt, line 2"):
        Exemptions(b"\nRoe, Janey\n")
