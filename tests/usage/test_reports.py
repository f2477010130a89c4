import csv
import io

import pytest

from authority_file.errors import AuthorityError
from authority_file.service.report import ROW_KINDS, to_show
from authority_file.store.repository import Repository
from authority_file.store.session import open_session
from authority_file.testing import record_files, session_on, usage_files
from authority_file.usage.reports.rendering import RENDERERS, as_csv, as_html, as_text
from authority_file.usage.reports.report import REPORTS, make_report
from authority_file.usage.scan import scan

SUBJECT_PLACE = "008/10 nannbab\n151 ## $a "


def report(name, records="", bibliographic="", **options):
    with session_on(record_files(records) | usage_files(bibliographic, "GL")) as session:
        return make_report(session, name, **options)


def cells(found, *columns):
    rows = [tuple(row[column] for column in columns) for row in found.rows]
    return rows if len(columns) > 1 else [value for (value,) in rows]


def library_report(library, name, **options):
    with open_session(Repository.find(library.root)) as session:
        return make_report(session, name, **options)


def test_the_notis_example_list(library, bib_file):
    library.add(
        """008/15 c
        150 ## $a Rural roads

        001 BHB7858
        008/12 aaaac
        040 ## $a GL
        130 #0 $a Safety series. $p Procedures and data

        001 BHA2346
        008/14 cab
        040 ## $a GL
        100 0# $a Sakkariya, $d 1945-"""
    )
    earlier = [
        "650 #0 $a Rural roads.\n830 #0 $a Safety series.\n111 2# $a Sagamore Computer Conference.",
        *["100 0# $a Sakkariya, $d 1945-"] * 2,
    ]
    drill = "610 10 $a Russia (1923- U.S.S.R.). $b Armii︠a︡ $x Drill."
    new = [
        "001 ECE6647\n650 #0 $a Rural roads $z North Dakota.",
        "001 ECE7020\n100 1# $a Ruschau, John J., $d 1950-",
        *[f"001 ECF{number}\n{drill}" for number in (1978, 1979, 1980)],
        *["830 #0 $a Safety series. $p Procedures and data ; $v no. 1."] * 10,
        "001 ECF1223\n111 2# $a Sagamore Computer Conference $d (1992 : $c York, Ont.)",
        "001 ECE9696\n651 #0 $a Saintes Islands (Guadeloupe) $v Maps.",
        "001 EBY5962\n600 00 $a Sakkariya, $d 1945- $x Translations into English.",
    ]
    repository = Repository.find(library.root)
    scan(repository, [bib_file("\n\n".join(earlier))], "GL")
    library.commit()
    scan(repository, [bib_file("\n\n".join(new))], "GL", add=True)
    lines = library.run("report", "new-headings", "--since", "HEAD").stdout.splitlines()
    assert [" ".join(line.split()) for line in lines if line.startswith("GL")] == [
        "GL ECE6647 1 . . . . c . 80 RURAL ROADS* -NORTH DAKOTA",
        "GL ECE7020 1 . . . c . . 0 RUSCHAU JOHN J 1950",
        "GL ECF1978 3 . . . . c . 1 RUSSIA 1923 U S S R",
        "GL ECF1978 3 . . . . c . 1 RUSSIA 1923 U S S R ARMIIA",
        "GL ECF1978 3 . . . . c . 10 RUSSIA 1923 U S S R ARMIIA -DRILL",
        "GL BHB7858 + a a c . . c 3 SAFETY SERIES PROCEDURES AND DATA*",
        "GL ECF1223 1 . . . c . . 2 SAGAMORE COMPUTER CONFERENCE 1992 YORK ONT",
        "GL ECE9696 1 . . . . c . 9 SAINTES ISLANDS GUADELOUPE",
        "GL ECE9696 1 . . . . c . 90 SAINTES ISLANDS GUADELOUPE -MAPS",
        "GL BHA2346 3 c a . . c . 0 SAKKARIYA 1945*",
        "GL EBY5962 1 . . . . c . 00 SAKKARIYA 1945* -TRANSLATIONS INTO ENGLISH",
    ]
    library.commit()
    assert library.json("report", "new-headings", "--since", "HEAD")["rows"] == []


@pytest.mark.parametrize(
    ("field", "headings"),
    [
        (
            "810 2# $a Catholic University of America. $t Philosophical series ; $v 1.",
            ["CATHOLIC UNIVERSITY OF AMERICA", "+ .PHILOSOPHICAL SERIES"],
        ),
        (
            "610 20 $a Catholic Church $x Relations $x Eastern churches $v Congresses.",
            ["CATHOLIC CHURCH", "+ -RELATIONS", "+ -EASTERN CHURCHES", "+ -CONGRESSES"],
        ),
        (
            "111 2# $a Conference of the Nigerian Economic Society $d (1975 : $c Ibadan, Nigeria)",
            ["CONFERENCE OF THE NIGERIAN ECONOMIC SOCIETY", "+ 1975 IBADAN NIGERIA"],
        ),
        ("710 1# $a Ohio. $b Senate. $b Library.", ["OHIO", "+ SENATE LIBRARY"]),
        ("730 0# $a Treaty of Paris $d (1783)", ["TREATY OF PARIS", "+ 1783"]),
        ("700 1# $a Poe, E. $d 1809- $t Works. $f 1922.", ["POE E 1809", "+ .WORKS 1922"]),
    ],
)
def test_a_heading_yields_itself_and_its_stems(field, headings):
    expected = [headings[0]]
    for more in headings[1:]:
        expected.append(expected[-1] + more[1:])
    assert cells(report("new-headings", "", field), "heading") == expected


def test_each_unit_has_its_own_list_and_provisional_mark(library, bib_file):
    brief, repository = "LDR 00000nam#a22000005a#4500\n", Repository.find(library.root)
    library.add("150 ## $a Cats")
    scan(repository, [bib_file(f"{brief}650 #0 $a Cats\n650 #2 $a Cats\n\n650 #0 $a Cats")], "GL")
    scan(repository, [bib_file(f"{brief}650 #0 $a Cats")], "HL")
    columns = ("unit", "record", "count", "appropriate", "scheme", "provisional", "heading")
    assert cells(library_report(library, "new-headings"), *columns) == [
        ("GL", "b1", "2", ".a.", "0", "", "CATS*"),
        ("GL", "b1", "1", "...", "2", "P", "CATS"),
        ("HL", "b1", "1", ".a.", "0", "P", "CATS*"),
    ]
    assert cells(library_report(library, "new-headings", unit="hl"), "unit") == ["HL"]
    with pytest.raises(AuthorityError, match="These have: GL, HL"):
        library_report(library, "unestablished", unit="XX")


def test_unestablished_headings_come_most_used_first_with_near_matches():
    found = report(
        "unestablished",
        """100 1# $a Smith, John, $d 1950-

        150 ## $a Cats
        450 ## $a Felines

        111 2# $a Conference on History

        150 ## $a Nematodes

        130 #0 $a Trends (Bloomington, Ind.)""",
        """100 1# $a Smith, John.
        650 #0 $a Cats $z Borneo.
        650 #0 $a Felines.
        650 #2 $a Cats.
        650 #0 $a Nemetodes $x Control.
        711 2# $a Conference on History $n (2nd : $d 1962)
        830 #0 $a Trends (Boston, Mass.)

        600 10 $a Smith, John $v Biography.""",
    )
    assert cells(found, "heading", "count", "near") == [
        ("Smith, John", 2, ["Smith, John, 1950- [r1]"]),
        ("Cats", 1, ["Cats [r2, lcsh]"]),
        ("Nemetodes", 1, ["Nematodes [r4]"]),
        ("Trends (Boston, Mass.)", 1, ["Trends (Bloomington, Ind.) [r5]"]),
    ]


def test_variants_in_use_with_the_ambiguous_ones_apart():
    found = report(
        "variants-in-use",
        """150 ## $a Cats
        450 ## $a Felines
        450 ## $a Pets

        150 ## $a Dogs
        450 ## $a Pets
        450 ## $a Canines

        LDR/05 x
        150 ## $a Hounds
        682 ## $i Replaced by $a Dogs""",
        "650 #0 $a Felines $x Food.\n650 #0 $a Pets.\n650 #0 $a Canines.\n\n" * 25
        + "650 #0 $a Felines.\n650 #0 $a Hounds.\n650 #0 $a Cats.\n650 #2 $a Canines.",
    )
    assert cells(found, "heading", "matches", "ids", "global", "ambiguous") == [
        ("Felines", "4XX", ["r1"], True, False),
        ("Canines", "4XX", ["r2"], False, False),
        ("Hounds", "deleted", ["r2"], False, False),
        ("Pets", "4XX", ["r1", "r2"], False, True),
    ]
    text = "".join(as_text(found))
    assert text.index("Hounds") < text.index("Ambiguous") < text.index("Pets")


def test_unused_records_allow_for_what_others_need():
    records = [
        "110 2# $a Art Club (Boston, Mass.)\n410 2# $a Harvard. $b Art Club\n510 2# $a Old Club",
        *("151 ## $a Boston (Mass.)", "151 ## $a Massachusetts"),
        *("110 2# $a Harvard", "110 2# $a Old Club"),
        "110 2# $a Acme\n690 ## $a FORCE REFERENCES: NAME",
        "150 ## $a Cats\n450 ## $a Felines",
        *("151 ## $a Bloomington (Ind.)", "151 ## $a Indiana", "151 ## $a Peru"),
        "008/12 aaaaa\n130 #0 $a Trends (Peru)",
        *("110 2# $a Zoo (Ohio)", "151 ## $a Ohio"),
    ]
    bibliographic = """110 2# $a Art Club (Boston, Mass.)
        490 0# $a Trends ; $v 2
        650 #0 $a Felines $z Indiana $z Bloomington."""
    found = report("unused", "\n\n".join(records), bibliographic)
    assert cells(found, "heading") == ["Ohio", "Zoo (Ohio)"]


def test_reports_since_a_revision(library, bib_file):
    library.add("150 ## $a Cats\n035 ## $a BNA\n\n150 ## $a Dogs")
    repository = Repository.find(library.root)
    scan(repository, [bib_file("650 #0 $a Cats\n650 #0 $a Mice")], "GL")
    library.commit()
    library.add("001 r3\n150 ## $a Eels\n035 ## $a (BNA)123")
    scan(repository, [bib_file("650 #0 $a Mice\n650 #0 $a Rats")], "GL")
    for name, heading in (("unused", "Cats"), ("unestablished", "Rats"), ("unverified", "Eels")):
        assert cells(library_report(library, name, since="HEAD"), "heading") == [heading]


def test_marked_records_need_no_snapshot():
    records = """110 2# $a Acme
        690 ## $a BB: NACO update requested

        110 2# $a Beta
        035 ## $a BNA

        110 2# $a Gamma
        035 ## $a (OCoLC)1"""
    assert cells(report("naco-requests", records), "id") == ["r1"]
    assert cells(report("naco-requests", records, unit="BB"), "id") == ["r1"]
    assert cells(report("naco-requests", records, unit="LW"), "id") == []
    assert cells(report("unverified", records), "id") == ["r2"]
    assert report("unused", records).rows == []


def test_geographic_subdivision():
    records = f"""008/06 #
        150 ## $a Calculus

        008/06 i
        150 ## $a Cats

        008/06 #
        180 ## $x History

        {SUBJECT_PLACE}Easter Island
        781 #0 $z Easter Island

        151 ## $a Boston (Mass.)
        781 #0 $z Massachusetts $z Boston

        151 ## $a Lebanon
        781 #0 $z Lebanon"""
    right = ["Easter Island", "Massachusetts $z Boston", "Ohio $z Lebanon", "England $z Boston"]
    wrong = ["Chile $z Easter Island", "Boston (Mass.)", "Boston"]
    fields = [f"650 #0 $a Cats $z {place}." for place in right + wrong]
    fields += ["650 #0 $a Calculus $z Ohio $z Akron.", "650 #0 $a Cats $x History $z Ohio."]
    fields += ["650 #0 $a Calculus $x Study and teaching $z Ohio.", "650 #2 $a Calculus $z Boston."]
    assert cells(report("subdivisions", records, "\n".join(fields)), "heading", "id") == [
        ("Calculus--Ohio", "r1"),
        ("Cats--History--Ohio", "r3"),
        ("--Boston", "r5"),
        ("--Boston (Mass.)", "r5"),
        ("--Chile--Easter Island", "r4"),
    ]


def test_record_text_is_never_a_formula_or_markup():
    found = report("unestablished", "", '650 #0 $a =SUM(A1), "<b>x</b>"')
    [row] = csv.DictReader(io.StringIO("".join(as_csv(found))))
    assert row["heading"] == '\'=SUM(A1), "<b>x</b>"'
    page = "".join(as_html(found))
    assert "&lt;b&gt;x" in page and "<b>" not in page


@pytest.mark.parametrize("name", REPORTS)
def test_every_report_shows_its_rows_in_every_form(name):
    records = "008/06 #\n150 ## $a Émus\n450 ## $a Émeus\n\n110 2# $a Éole\n035 ## $a BNA\n"
    records += "690 ## $a NACO UPDATE REQUESTED"
    found = report(name, records, "650 #0 $a Émus $z Ohio\n650 #0 $a Émeus\n650 #0 $a Élans")
    for render in RENDERERS.values():
        assert found.rows[0]["heading"] in "".join(render(found))


def test_a_csv_file_opens_in_excel_and_a_wrong_name_gets_a_hint(library, tmp_path):
    library.add("110 2# $a Éole\n035 ## $a BNA")
    library.run("report", "unverified", "--output", "csv", "--out", tmp_path / "list.csv")
    expected = "\ufeffid,tag,heading,count,note\r\nr1,110,Éole,0,BNA\r\n"
    assert (tmp_path / "list.csv").read_bytes().decode() == expected
    assert 'Did you mean "unused"' in library.run("report", "unusd", status=2).stderr


MIXED_RECORDS = """100 1# $a Smith, John, $d 1950-

150 ## $a Cats"""
MIXED_CATALOG = """100 1# $a Lorne, Effie.
600 10 $a Lorne, Effie.
650 #0 $a Dogs.
650 #2 $a Neoplasms.
650 #7 $a Dogs. $2 fast
830 #0 $a Carp papers.

650 #0 $a Dogs."""


@pytest.mark.parametrize(
    ("form", "asked", "headings"),
    [
        ("text", {}, ["Dogs", "Lorne, Effie", "Carp papers"]),
        ("csv", {}, ["Dogs", "Lorne, Effie", "Carp papers", "Dogs", "Neoplasms"]),
        ("html", {"thesauri": ["all"], "kinds": ["topic"]}, ["Dogs", "Dogs", "Neoplasms"]),
        ("text", {"thesauri": ["MeSH", "names"]}, ["Lorne, Effie", "Carp papers", "Neoplasms"]),
        ("json", {"kinds": ["series", "person"]}, ["Lorne, Effie", "Carp papers"]),
        ("json", {"least": 2}, ["Dogs", "Lorne, Effie"]),
    ],
)
def test_filters(form, asked, headings):
    found = report("unestablished", MIXED_RECORDS, MIXED_CATALOG)
    assert cells(to_show(found, form, **asked), "heading") == headings


def test_what_is_left_out_is_counted_and_names_alone_do_not_hold_lcs_topics():
    found = report("new-headings", "100 1# $a Smith, John", MIXED_CATALOG + "\n600 10 $a Vale, Di.")
    text = "".join(as_text(to_show(found, "text")))
    assert "does not hold their thesauri: lcsh 1, fast 1 and mesh 1" in text
    assert "VALE DI" in text and "DOGS" not in text


@pytest.mark.parametrize("name", REPORTS)
def test_every_report_takes_the_filters(name):
    records = """100 1# $a Vale, Di
        400 1# $a Lorne, Effie
        035 ## $a (BNA)1
        690 ## $a NACO UPDATE REQUESTED

        008/06 #
        150 ## $a Cats

        150 ## $a Owls"""
    found = report(name, records, MIXED_CATALOG + "\n650 #0 $a Cats $z Borneo.")
    assert found.rows
    assert to_show(found, "csv", kinds=ROW_KINDS, thesauri=["all"]).rows == found.rows
    assert not to_show(found, "csv", thesauri=["aat"]).rows


def test_filters_that_cannot_apply_are_refused():
    found = report("unused", MIXED_RECORDS, MIXED_CATALOG)
    for asked, says in [
        ({"least": 2}, "counts no uses"),
        ({"kinds": ["persn"]}, "person"),
        ({"plain": True}, "no codes"),
    ]:
        with pytest.raises(AuthorityError, match=says):
            to_show(found, "text", **asked)


def test_the_new_headings_list_in_plain_words():
    catalog = "650 #0 $a Cats $z Borneo.\n650 #0 $a Felines.\n700 1# $a Mörk, Zoë.\n\n" * 12
    found = report("new-headings", "150 ## $a Cats\n450 ## $a Felines", catalog)
    assert cells(to_show(found, "text", plain=True), "heading", "count", "kind", "status") == [
        ("Cats", 12, "topic", "established"),
        ("Cats--Borneo", 12, "topic", "first part established"),
        ("Felines", 12, "topic", "a 4XX, or deleted"),
        ("Mörk, Zoë", 12, "person", "no record"),
    ]


@pytest.mark.parametrize(
    ("record", "field", "is_near"),
    [
        ("100 1# $a Hayek, Salma, $d 1968-", "700 1# $a Hayek, Salma.", True),
        ("100 1# $a Hayek, Salma, $d 1968-", "700 1# $a Hayek, S.", True),
        ("100 1# $a Hayek, Salma, $d 1968-", "700 1# $a Hayek, Salma, $d 1901-1950.", False),
        ("100 1# $a Lee, Lila", "700 1# $a Lee.", False),
        ("100 0# $a Paul, $c the Deacon", "700 0# $a Paul, $c the Apostle, Saint.", False),
        ("100 0# $a Henry $b II", "700 0# $a Henry $b III.", False),
        ("100 1# $a Burns, Robert", "700 1# $a Burns, Robert. $t Poems.", False),
        ("150 ## $a Operas", "650 #0 $a Opera.", True),
        ("150 ## $a Men's health services", "650 #0 $a Mental health services.", False),
        ("150 ## $a Campaign literature, 1840", "650 #0 $a Campaign literature, 1827.", False),
        ("150 ## $a Nematodes", "650 #2 $a Nemetodes.", False),
        ("150 ## $a Cats", "650 #0 $a Catz.", True),
        ("151 ## $a Iraq", "651 #0 $a Iran.", False),
        ("151 ## $a Québec (Québec)", "651 #0 $a Québec (Province)", False),
    ],
)
def test_near_matches_are_really_near(record, field, is_near):
    found = report("unestablished", record, field)
    assert bool(found.rows[-1]["near"]) == is_near
