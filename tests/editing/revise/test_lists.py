import pytest

from authority_file.editing.revise.lists import parse_revisions
from authority_file.editing.revise.subdivisions import SubdivisionRevisions
from authority_file.errors import AuthorityError
from authority_file.marc.lines import parse_field

ROWS = [
    ["Hydrology, Forest", "Forest hydrology", "YES"],
    ["Dörfer—History", "Dörfer—History—1975-", "NO"],
]
EXPECTED = [
    ("Hydrology, Forest", [("Forest hydrology", True)]),
    ("Dörfer--History", [("Dörfer--History--1975-", False)]),
]


def read(text, encoding="utf-8"):
    return [
        (str(row.cancelled), [(str(term), term.geographic) for term in row.replacements])
        for row in parse_revisions(text.encode(encoding), "list.csv")
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", ["\t", ",", ";"])
@pytest.mark.parametrize("above", [[], [["Revised"], [], ["Cancelled Heading", "New", "Geog"]]])
def test_a_list_reads_the_same_however_it_was_saved(encoding, separator, above):
    rows = [[f'"{c}"' if separator in c else c for c in row] for row in above + ROWS]
    assert read("".join(separator.join(row) + "\r\n" for row in rows), encoding) == EXPECTED


def test_the_header_gives_the_order_of_the_columns():
    assert read("Note,New heading,Old heading\nsee list 4,Junipers,Juniper") == [
        ("Juniper", [("Junipers", None)])
    ]


@pytest.mark.parametrize(
    "cell",
    [
        "War, 1939-1945--1991---Maps",
        "War, 1939-1945 -- 1991- -- Maps",
        "War, 1939–1945—1991–—Maps",
        "War, 1939-1945–1991-–Maps",
        "War, 1939-1945 - 1991- - Maps",
    ],
)
def test_dashes_between_subdivisions(cell):
    [row] = parse_revisions(f"Old\t{cell}".encode(), "list")
    assert row.replacements[0].parts == ("War, 1939-1945", "1991-", "Maps")


def test_rows_for_one_heading_are_a_split():
    text = "Shows\tRadio shows (May Subd Geog)\n\tTV shows\nOwl\tOwls\nShows\tWeb shows\n"
    assert read(text)[0] == (
        "Shows",
        [("Radio shows", True), ("TV shows", None), ("Web shows", None)],
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Owl,Owls\nHydrology, Forest,Forest hydrology", "line 2: .* in double quotes"),
        ('Owl,Owls\n"Cat,Cats\nDog,Dogs\n', 'line 2: a " is not closed'),
        ("Owl\tYES", "line 1: .* where the replacement"),
        ("Owl\t--Owls", "line 1: .* is a subdivision"),
        ("#NAME?\t#NAME?", "took a leading -- for a formula"),
        ("Owls\nCats\n", "has no row with"),
        ("", "has no row with"),
        ("PK\x03\x04", "is a workbook that is damaged"),
    ],
)
def test_a_faulty_list_is_refused(text, message):
    with pytest.raises(AuthorityError, match=message):
        read(text)


SUBDIVISIONS = """\
—Blockade\t—Blockades
—Blockades\t—Sieges
—Foreign participation\t—Participation, Foreign
—Foreign participation--Portuguese\t—Participation, Portuguese
--Congresses, conferences, etc.\t--Congresses
—Humor, caricatures, etc.\t—Caricatures and cartoons —Humor
—Art\t—Art and the [war, revolution, etc.]
"""


@pytest.mark.parametrize(
    ("before", "after", "lines"),
    [
        ("$a War $x Blockade $v Maps.", "$a War $x Blockades $v Maps.", [1]),
        ("$a War $x Blockade. $0 x", "$a War $x Blockades. $0 x", [1]),
        ("$a Blockade", "$a Blockade", []),
        (
            "$a War $x Foreign participation $x Portuguese",
            "$a War $x Participation, Portuguese",
            [4],
        ),
        ("$a War $v Congresses, conferences, etc.", "$a War $v Congresses", [5]),
        ("$a War $x Humor, caricatures, etc.", "$a War $x Humor, caricatures, etc.", [6]),
        ("$a War $x Art", "$a War $x Art", [7]),
    ],
)
def test_subdivision_rows(before, after, lines):
    rows = SubdivisionRevisions(parse_revisions(SUBDIVISIONS.encode(), "list"))
    field, matched = rows.apply(parse_field(f"650 #0 {before}"))
    assert (str(field), [row.line for row in matched]) == (f"650 #0 {after}", lines)
