"""`new` and `rename` code a record as its heading requires."""

import pytest

from authority_file.editing.importing.overlay import with_local_data
from authority_file.editing.new import create
from authority_file.editing.operations import rename
from authority_file.editing.suggest import with_suggestions
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.suggestions.suggest import suggest_references
from authority_file.marc.lines import parse_field
from authority_file.settings import parse_settings
from authority_file.testing import make_record

LEE = "100 1# $a Lee, Ann, $d "


def made(draft, heading, *others, **options):
    return create(draft, parse_field(heading), [*map(parse_field, others)], **options)


@pytest.mark.parametrize(
    ("dates", "coded"),
    [
        ("1950-2020", "$f 1950 $g 2020"),
        ("-950", "$g 0950"),
        ("1950 March 4-", "$f 1950-03-04"),
        ("approximately 1500-1560?", "$f 1500~ $g 1560?"),
        ("1768 or 1769-", "$f [1768,1769]"),
        ("384-322 B.C.", "$f -0383 $g -0321"),
        ("63 B.C.-14 A.D.", "$f -0062 $g 0014"),
        ("active 1610-1620", "$s 1610 $t 1620"),
    ],
)
def test_new_fills_046_from_the_dates(desk, dates, coded):
    draft = desk("")
    assert str(made(draft, LEE + dates).record.get("046")) == f"046 ## {coded} $2 edtf"
    assert draft.rules() == []


@pytest.mark.parametrize(
    "heading",
    [LEE + "1950- $t Poems", LEE + "active 12th century", LEE + "1950", "111 2# $a Expo $d (1967)"],
)
def test_new_codes_no_date_that_is_not_a_persons_for_certain(desk, heading):
    assert made(desk(""), heading).record.get("046") is None


@pytest.mark.parametrize(("tag", "code"), [("", "b"), (" $7 (bcp47)ru", "a")])
def test_new_takes_a_non_latin_reference_as_evaluated_if_its_script_is_tagged(desk, tag, code):
    authority = made(desk(""), "100 1# $a Lee, Ann", "400 1# $a Ли, Энн" + tag)
    assert authority.fixed.reference_evaluation == code


def test_new_keeps_a_given_046(desk):
    given = "046 ## $f 1950-03-04 $2 edtf"
    assert [*map(str, made(desk(""), LEE + "1950-", given).record.tagged("046"))] == [given]


@pytest.mark.parametrize(
    "heading",
    ["100 3# $a Lee (Family : $d 1800-1950)", "110 1# $a Ruvia. $b President (1953-1961 : Lee)"],
)
def test_new_bars_a_family_or_an_official_from_subject_use(desk, heading):
    draft = desk("")
    authority = made(draft, heading)
    assert (authority.fixed.thesaurus, authority.fixed.use_codes) == ("n", "abb")
    assert authority.record.values("667", "a")[0].startswith("SUBJECT USAGE:")
    assert draft.rules() == []


def test_a_family_in_lcsh_is_a_subject(desk):
    assert made(desk(""), "100 3# $a Lee family", thesaurus="lcsh").fixed.use_codes == "bab"


@pytest.mark.parametrize(
    ("heading", "cause"),
    [
        ("100 1# $d 1950-", "has no .a"),
        ("100 1# $a Lee, Ann, $e author", "relator"),
        ("110 2# $a Acme $4 pbl", "relator"),
        ("111 2# $a Expo, $j host", "relator"),
    ],
)
def test_new_refuses_what_is_no_heading(desk, heading, cause):
    with pytest.raises(AuthorityError, match=cause):
        made(desk(""), heading)


@pytest.mark.parametrize(
    ("before", "dates", "after", "rules"),
    [
        ("$f 1950-03-04 $2 edtf", "1950-2020", "$f 1950-03-04 $g 2020 $2 edtf", []),
        ("$f 1950", "1951-", "$f 1951", []),
        ("$f 1950 $g 2020-05-06 $2 edtf", "1950-2020", "$f 1950 $g 2020-05-06 $2 edtf", []),
        ("$f 1950-03-04 $2 edtf", "1951-", "$f 1950-03-04 $2 edtf", ["coded-date-differs"]),
        ("$f 1950 $v Her diary", "1951-", "$f 1950 $v Her diary", ["coded-date-differs"]),
    ],
)
def test_rename_keeps_046_in_step_or_says_so(desk, before, dates, after, rules):
    draft = desk(f"046 ## {before}\n{LEE}1950-")
    rename(draft, draft["r1"], parse_field(LEE + dates))
    assert draft.fields("r1", "046") == [f"046 ## {after}"]
    assert draft.rules() == rules


def test_rename_bars_subject_use_and_opens_it_again(desk):
    office = "110 1# $a Ruvia. $b President"
    draft = desk(office)
    rename(draft, draft["r1"], parse_field(f"{office} (1953-1961 : Lee)"))
    assert (draft["r1"].fixed.subject_use, len(draft.fields("r1", "667"))) == ("b", 1)
    rename(draft, draft["r1"], parse_field(office))
    assert (draft["r1"].fixed.subject_use, draft.fields("r1", "667")) == ("a", [])
    assert draft.rules() == []


def test_a_new_reference_sets_no_code_in_an_008_whose_positions_are_unknown():
    record = make_record("100 1# $a García Márquez, Gabriel")
    faulty = record.with_control("008", record.control("008")[1:])
    suggestions = list(suggest_references(Authority(record)))
    assert suggestions
    assert with_suggestions(faulty, suggestions).control("008") == faulty.control("008")
    marked = make_record("100 1# $a García Márquez, Gabriel\n400 1# $a Gabo $5 local")
    kept = with_local_data(Authority(faulty), Authority(marked), parse_settings(b'org = "local"'))
    assert kept.tagged("400") and kept.control("008") == faulty.control("008")
