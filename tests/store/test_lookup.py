"""Finding records: `show`, `search` and `export`."""

import pymarc
import pytest

from authority_file.errors import AuthorityError
from authority_file.marc.reading import read_records
from authority_file.marc.writing import FORMATS
from authority_file.store.lookup import find_record, search
from authority_file.store.repository import Repository
from authority_file.store.session import open_session
from support import Library

RECORDS = """
001 n  79021164
010 ## $a n  79021164 $z n  50000001
100 1# $a Twain, Mark, $d 1835-1910
400 1# $a Clemens, Samuel, $d 1835-1910

001 bronte
010 ## $a no2001000123
100 1# $a Brontë, Anne

001 planet
150 ## $a Mercury

001 band
110 2# $a Mercury
410 2# $a Band of Mercury

001 freddie
100 1# $a Mercury, Freddie

001 twain2
LDR/05 d
100 1# $a Twain, Mark, $d 1835-1910

001 gone
LDR/05 d
150 ## $a Aeroplanes
"""


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    library = Library.create(tmp_path_factory.mktemp("lookup") / "library")
    library.add(RECORDS)
    return library


@pytest.fixture
def session(held):
    with open_session(Repository.find(held.root)) as session:
        yield session


@pytest.mark.parametrize(
    ("text", "id"),
    [
        ("n79021164", "n79021164"),
        ("N 79-21164", "n79021164"),
        ("n  79021164 ", "n79021164"),
        ("n 79021164 //r86", "n79021164"),
        ("https://id.loc.gov/authorities/names/n79021164", "n79021164"),
        ("(DLC)n  79021164", "n79021164"),
        ("n50-1", "n79021164"),
        ("no2001-123", "bronte"),
        ("BRONTE", "bronte"),
        ("authorities/te/bronte.xml", "bronte"),
        ("authorities\\te\\bronte.xml", "bronte"),
        ("Twain, Mark, 1835-1910", "n79021164"),
        ("bronte, anne.", "bronte"),
        ("150 ## $a Mercury", "planet"),
        ("=110  2\\$aMercury", "band"),
        ("Aeroplanes", "gone"),
    ],
)
def test_a_record_is_found_by_id_lccn_path_or_heading(session, text, id):
    assert find_record(session, text).id == id


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Mercury", r"(?s)matches 2 records.*band.*planet"),
        ("Clemens, Samuel, 1835-1910", r"see reference to:\s+n79021164"),
        ("Twain", r"have its words:\s+n79021164"),
        ("", "No record"),
        ("authorities/none.xml", "No record"),
    ],
)
def test_it_never_guesses(session, text, complaint):
    with pytest.raises(AuthorityError, match=complaint):
        find_record(session, text)


@pytest.mark.parametrize(
    ("words", "ids"),
    [
        ("mercury", ["planet", "band", "freddie"]),
        ("fred MERC", ["freddie"]),
        ("BRONTË", ["bronte"]),
        ("bronte", ["bronte"]),
        ("n 79-21164", ["n79021164"]),
        ("cury", []),
        ("aeroplanes", []),
        ("%", []),
    ],
)
def test_search_goes_by_the_starts_of_words_with_whole_matches_first(session, words, ids):
    found = [authority.id for authority, _ in search(session.catalog, words)]
    assert sorted(found) == sorted(ids)
    assert found[2:] == ids[2:]


def test_search_names_the_reference_that_matched(held):
    line = "n79021164  100  Twain, Mark, 1835-1910  (see from: Clemens, Samuel, 1835-1910)\n"
    assert held.run("search", "samuel", "clem").stdout == line
    assert "There are more" in held.run("search", "mercury", "--limit", "2").stderr


def test_show_gives_the_fields_and_references(held):
    output = Library(held.file("n79021164").parent).run("show", "n79021164.xml").stdout
    assert "\n100 1# $a Twain, Mark, $d 1835-1910\n" in output
    assert "Clemens, Samuel, 1835-1910\n    search under\n      Twain" in output


@pytest.mark.parametrize("format", FORMATS)
def test_export_writes_every_record_as_it_is_stored(held, tmp_path, format):
    out = tmp_path / f"all.{format.upper()}"
    assert "Wrote 7 records" in held.run("export", "--out", out).stdout
    stored = [held.record(file.stem).fields for file in sorted(held.root.glob("auth*/*/*.xml"))]
    assert [item.record.fields for item in read_records(out)] == stored


def test_export_writes_chosen_records_to_standard_output(held):
    data = held.run("export", "bronte", "n79-21164", "--to", "mrc").stdout.encode()
    assert [record["100"]["a"] for record in pymarc.MARCReader(data)] == [
        "Brontë, Anne",
        "Twain, Mark,",
    ]


def test_an_unreadable_file_stops_an_export_and_is_named_when_asked_for(library):
    library.write("authorities/en/broken.xml", "<record>")
    out = library.write("all.mrc", "The last export")
    assert "broken.xml" in library.run("export", "--out", out, status=2).stderr
    assert out.read_text() == "The last export"
    assert "broken.xml cannot be read" in library.run("show", "broken", status=2).stderr
