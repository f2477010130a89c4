import pytest

from authority_file.api import AuthorityFile
from authority_file.editing.suggest import all_suggestions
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


def allowed(record, others="", settings="", *, all_kinds=False):
    """What is suggested for a record that is not yet in the file."""
    with session_on(record_files(others) | {"authority.toml": settings.encode()}) as session:
        authority = Authority(make_record(record, "new1"))
        found = list(all_suggestions([authority], session.catalog, all_kinds=all_kinds))
    return [str(each.field) for _, suggestions in found for each in suggestions]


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


@pytest.mark.parametrize(
    ("heading", "reference"),
    [
        ("110 2# $a BBC Radio", "410 2# $a B.B.C. Radio"),
        ("111 2# $a Conference on Literacy", "411 2# $a Literacy, Conference on"),
        ("110 1# $a India. $b Ministry of Law", "410 1# $a India. $b Law, Ministry of"),
        ("110 2# $a Trinity Church (Ada, Ohio)", "410 1# $a Ada (Ohio). $b Trinity Church"),
        ("110 2# $a National Library (Peru)", "410 1# $a Peru. $b National Library"),
        ("100 1# $a Fine, Ann S. $q (Ann Snead)", "400 1# $a Fine, Ann Snead"),
    ],
)
def test_an_rda_record_gets_the_seldom_traced_kinds_only_on_request(heading, reference):
    assert allowed(heading) == []
    assert allowed(heading, all_kinds=True) == [reference]
    assert allowed(f"{heading}\n008/10 c\n040 ## $a XX $b eng $c XX") == [reference]


def test_all_kinds_can_be_asked_for_and_applied(library):
    library.add("110 2# $a BBC Radio\n\n110 2# $a R.K.O. Pictures")
    library.commit()
    plain, dotted = ("r2", "410 2# $a RKO Pictures"), ("r1", "410 2# $a B.B.C. Radio")
    assert suggested(library) == [plain]
    file = AuthorityFile(library.root)
    assert file.suggest("r1") == []
    assert [str(each.field) for each in file.suggest("r1", all_kinds=True)] == [dotted[1]]
    assert list(file.suggest_all(all_kinds=True)) == ["r1", "r2"]
    assert suggested(library, "--all", "--apply") == [dotted, plain]
    assert library.fields("r1", "4") == [dotted[1]]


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
    assert allowed("110 2# $a WMO", others, all_kinds=True) == ["410 2# $a W.M.O."]


def test_a_reference_that_would_draw_a_finding_is_left_out():
    # A reference would repeat the second $d, which MARC 21 does not allow.
    assert allowed("100 1# $a Meier-David, Eva, $d 1900- $d 1980") == []


def test_a_finding_that_the_record_already_has_does_not_stop_suggestions():
    record = "100 1# $a Meier-David, Eva\n670 9# $a Faulty indicator"
    assert allowed(record) == ["400 1# $a David, Eva Meier-"]


def test_subjects_and_deleted_records_get_none():
    assert allowed("150 ## $a Rhythm & blues") == []
    assert allowed("100 1# $a Meier-David, Eva\nLDR/05 d") == []
