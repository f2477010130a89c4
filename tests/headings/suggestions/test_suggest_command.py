from authority_file.editing.suggest import suggestions_for
from authority_file.headings.authority import Authority
from authority_file.testing import make_record, record_files, session_on

RECORDS = """
100 1# $a García Lorca, Federico, $d 1898-1936

110 2# $a Donahue & Associates

100 1# $a Twain, Mark
"""
LORCA = "400 1# $a Lorca, Federico García, $d 1898-1936"


def suggested(library, *arguments):
    rows = library.json("suggest", *arguments, status=0)["suggestions"]
    return [(row["id"], row["field"]) for row in rows]


def allowed(record, others="", settings=""):
    """What is suggested for a record that is not yet in the file."""
    with session_on(record_files(others) | {"authority.toml": settings.encode()}) as session:
        found = suggestions_for(Authority(make_record(record, "new1")), session.catalog)
    return [str(suggestion.field) for suggestion in found]


def test_suggestions_are_listed_with_reasons_and_change_nothing(library):
    library.add(RECORDS)
    library.commit()
    assert suggested(library) == [("r1", LORCA), ("r2", "410 2# $a Donahue and Associates")]
    text = library.run("suggest").stdout
    assert f'  + {LORCA}\n      Entry under "Lorca", another element of the compound' in text
    assert "Suggested 2 references for 2 records." in text
    assert "Would add 2 references" in library.run("suggest", "--apply", "--dry-run").stdout
    assert library.is_clean()


def test_applying_adds_the_references_of_the_named_record_once(library):
    library.add(RECORDS, ".json")
    library.commit()
    assert library.record("r1").control("008")[29] == "n"
    heading = "garcia lorca, federico, 1898-1936"
    assert suggested(library, "r1", heading, "--apply") == [("r1", LORCA)]
    assert library.fields("r1", "4") == [LORCA]
    assert library.record("r1").control("008")[29] == "a"
    assert library.fields("r2", "4") == []
    assert library.findings() == []
    assert library.run("suggest", "r1", "--apply").stdout == "No references to suggest.\n"


def test_an_unknown_record_stops_the_whole_command(library):
    library.add(RECORDS)
    library.commit()
    assert "Nobody" in library.run("suggest", "r1", "Nobody", "--apply", status=2).stderr
    assert library.is_clean()


def test_a_reference_that_is_another_records_heading_is_left_out():
    record, other = "100 1# $a La Roche, Anne de", "100 1# $a De la Roche, Anne"
    rest = ["400 1# $a Roche, Anne de La"]
    assert allowed(record) == ["400 1# $a De La Roche, Anne", *rest]
    assert allowed(record, other) == rest
    assert allowed(record, other, '[rules]\nreference-matches-other-heading = "off"') == rest
    assert allowed(record, "100 1# $a Roe, A.\n500 1# $a De la Roche, Anne") == rest


def test_other_references_deleted_records_and_subjects_are_no_conflict():
    others = """
    110 2# $a World Methodist Organization\n410 2# $a W.M.O.

    110 2# $a W.M.O.\nLDR/05 d

    150 ## $a W.M.O.
    """
    assert allowed("110 2# $a WMO", others) == ["410 2# $a W.M.O."]


def test_a_reference_that_would_draw_a_finding_is_left_out():
    # A reference would repeat the second $d, which MARC 21 does not allow.
    assert allowed("100 1# $a Meier-David, Eva, $d 1900- $d 1980") == []


def test_a_finding_that_the_record_already_has_does_not_stop_suggestions():
    record = "100 1# $a Meier-David, Eva\n670 9# $a Faulty indicator"
    assert allowed(record) == ["400 1# $a David, Eva Meier-"]


def test_subjects_and_deleted_records_get_none():
    assert allowed("150 ## $a Rhythm & blues") == []
    assert allowed("100 1# $a Meier-David, Eva\nLDR/05 d") == []
