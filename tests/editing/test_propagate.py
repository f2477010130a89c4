import pytest

from authority_file.cli.remedies import with_remedy
from authority_file.editing.heading_change.propagate import carry
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.marc.lines import parse_field
from authority_file.testing import make_record


def change(draft, **headings):
    """Change 1XX fields alone, as an overlay does, and carry that."""
    olds = {id: draft[id] for id in headings}
    changes = [
        HeadingChange(
            old, draft.put(old, old.record.replace(old.heading, parse_field(headings[id])))
        )
        for id, old in olds.items()
    ]
    return [with_remedy(str(item), item.remedy) for item in carry(draft, changes)]


@pytest.mark.parametrize(
    ("old", "new", "built", "expected"),
    [
        (
            "100 1# $a Lee, Ann, $d 1950-",
            "100 1# $a Lee, Ann, $d 1950-2020",
            "100 1# $a Lee, Ann, $d 1950- $t Poems",
            "100 1# $a Lee, Ann, $d 1950-2020. $t Poems",
        ),
        (
            "100 1# $a Lee, Ann",
            "100 1# $a Lee, Ann, $d 1950-",
            "100 1# $a Lee, Ann. $t Poems. $l French",
            "100 1# $a Lee, Ann, $d 1950- $t Poems. $l French",
        ),
        (
            "100 1# $a Lee, A.",
            "100 0# $a Ann B.",
            "100 1# $a Lee, A. $t Poems",
            "100 0# $a Ann B. $t Poems",
        ),
        (
            "100 1# $a Lee, A. $t Sonatas",
            "100 1# $a Lee, A. $t Suites",
            "100 1# $a Lee, A. $t Sonatas, $m piano",
            "100 1# $a Lee, A. $t Suites, $m piano",
        ),
        (
            "151 ## $a Ceylon",
            "151 ## $a Kandy (Sri Lanka)",
            "110 1# $a Ceylon. $b Police",
            "110 1# $a Kandy (Sri Lanka). $b Police",
        ),
        (
            "151 ## $a Ceylon",
            "151 ## $a Sri Lanka",
            "151 ## $a Ceylon $x History",
            "151 ## $a Sri Lanka $x History",
        ),
        (
            "110 2# $a Acme Co.",
            "111 2# $a Acme Forum",
            "110 2# $a Acme Co. $b Board",
            "111 2# $a Acme Forum. $e Board",
        ),
        (
            "111 2# $a Forum",
            "111 2# $a Art Forum",
            "111 2# $a Forum $n (2nd : $d 1990)",
            "111 2# $a Art Forum $n (2nd : $d 1990)",
        ),
        (
            "130 #0 $a Koran",
            "130 #0 $a Qurʼan",
            "130 #0 $a Koran. $l English",
            "130 #0 $a Qurʼan. $l English",
        ),
    ],
)
def test_a_heading_and_its_tracings_follow_their_stem(desk, old, new, built, expected):
    pointer = f"150 ## $a Other\n5{built[1:]}"
    draft = desk(f"{old}\n\n{built}\n\n{pointer}")
    assert change(draft, r1=new) == []
    assert draft.fields("r2") == [expected, f"4{built[1:7]}$w nne {built[7:]}"]
    assert draft.fields("r3", "5") == [f"5{expected[1:]}"]


@pytest.mark.parametrize(
    ("old", "other"),
    [
        ("100 1# $a Smith, John", "100 1# $a Smith, John, $d 1950- $t Poems"),
        ("151 ## $a Turkey", "150 ## $a Turkey $x Diseases"),
        ("151 ## $a Turkey", "110 2# $a Turkey. $b Fan Club"),
        ("151 ## $a Turkey", "008/11 c\n151 ## $a Turkey $x epidemiology"),
        ("150 ## $a Cats", "008/11 c\n150 ## $a Cats $x anatomy\n550 ## $a Cats"),
        ("150 ## $a Cats", "008/11 b\n150 ## $a Cats $v Fiction"),
        ("150 ## $a Cats", "150 ## $a Cats in art"),
        ("150 ## $a Comics", "155 ## $a Manga\n555 ## $a Comics"),
        ("150 ## $a Cats", "150 ## $a Pets\n450 ## $w nne $a Cats $x Keeping"),
        ("150 ## $a Music", "150 ## $a Song\n360 ## $i subdivision $a Music $i under peoples"),
    ],
)
def test_what_only_looks_alike_is_left(desk, old, other):
    draft = desk(f"{old}\n\n{other}")
    change(draft, r1=old + " (New)")
    assert [edit.after.id for edit in draft.edits] == ["r1"]


def test_changes_apply_together(desk):
    draft = desk("""
        150 ## $a Owls

        150 ## $a Hawks

        150 ## $a Owls $x Food

        150 ## $a Hawks $x Food

        150 ## $a Birds
        550 ## $w h $a Owls
        550 ## $a Hawks $x Food
    """)
    assert change(draft, r1="150 ## $a Hawks", r2="150 ## $a Owls") == []
    assert draft.fields("r3") == [
        "150 ## $a Hawks $x Food",
        "667 ## $a Old catalog heading: Owls--Food",
    ]
    assert draft.fields("r5", "5") == ["550 ## $w h $a Hawks", "550 ## $a Owls $x Food"]


def test_the_longest_changed_stem_wins(desk):
    draft = desk("110 2# $a A\n\n110 2# $a A. $b B\n\n110 2# $a A. $b B. $b Unit")
    change(draft, r1="110 2# $a Alpha", r2="110 2# $a Beta")
    assert draft.fields("r3", "1") == ["110 2# $a Beta. $b Unit"]


def test_a_heading_with_two_records_is_not_guessed_at(desk):
    draft = desk("""
        100 1# $a Lee, Ann

        100 1# $a Lee, Ann

        100 1# $a Lee, Ann. $t Poems

        110 2# $a Acme
        500 1# $a Lee, Ann

        110 2# $a Zenith
        500 1# $a Lee, Ann $0 (local)r1
    """)
    attention = change(draft, r1="100 1# $a Lee, Ann, $d 1950-")
    assert [text.split()[0] for text in attention] == ["r3", "r4"]
    assert "was the heading of r1 and r2" in attention[0]
    assert [edit.after.id for edit in draft.edits] == ["r1", "r5"]
    assert draft.fields("r5", "5") == ["500 1# $a Lee, Ann, $d 1950- $0 (local)r1"]


def test_a_taken_heading_is_left_for_a_person(desk):
    draft = desk("110 2# $a Old\n\n110 2# $a Old. $b Unit\n\n110 2# $a New. $b Unit")
    [attention] = change(draft, r1="110 2# $a New")
    assert "authority merge r2 r3 --into r3" in attention
    assert draft.fields("r2") == ["110 2# $a Old. $b Unit"]


def test_a_merge_repoints_numbers_and_drops_repeats(desk):
    draft = desk("""
        010 ## $a n  79000001
        110 2# $a Old

        010 ## $a no2001000002
        110 2# $a New
        510 2# $a Old

        100 1# $a Lee, Ann
        510 2# $w r $i Employer: $a Old $0 (DLC)n  79000001 $0 (viaf)7
        510 2# $a Old $0 http://id.loc.gov/authorities/names/n79000001

        100 1# $a Roe, Bo
        510 2# $a New
        510 2# $a Old
    """)
    old, new = draft["r1"], draft["r2"]
    draft.put(old, old.record.with_leader(5, "x"))
    carry(draft, [HeadingChange(old, new)])
    assert draft.fields("r2") == ["110 2# $a New"]
    assert draft["r2"].fixed.reference_evaluation == "n"
    assert draft.fields("r3", "5") == [
        "510 2# $w r $i Employer: $a New $0 (DLC)no2001000002 $0 (viaf)7",
        "510 2# $a New $0 http://id.loc.gov/authorities/names/no2001000002",
    ]
    assert draft.fields("r4", "5") == ["510 2# $a New"]


def test_notes_that_cite_the_heading_follow(desk):
    draft = desk("""
        100 1# $a Hall, Ray, $d 1881-

        150 ## $a Corn

        100 1# $a Huff, Will
        663 ## $a Search also under $b Hall, Ray, 1881-, $b Hall, Ray, 1881- $t Songs

        150 ## $a Grain
        360 ## $i subdivision $a Corn $i under places, e.g. $a Corn--Seedlings, $i and $a Corn
        681 ## $i Notes under $a Barley; Corn
    """)
    change(draft, r1="100 1# $a Hall, Ray, $d 1881-1956", r2="150 ## $a Maize")
    assert draft.fields("r3", "663") == [
        "663 ## $a Search also under $b Hall, Ray, 1881-1956, $b Hall, Ray, 1881-1956. $t Songs"
    ]
    assert draft.fields("r4", "3", "6") == [
        "360 ## $i subdivision $a Corn $i under places, e.g. $a Maize--Seedlings, $i and $a Maize",
        "681 ## $i Notes under $a Barley; Maize",
    ]


def test_a_field_that_came_with_the_change_means_the_new_holder(desk):
    draft = desk("100 1# $a Lee, Ann")
    draft.add(make_record("100 1# $a Lee, Ann", "n1"))
    draft.add(make_record("110 2# $a Acme\n500 1# $a Lee, Ann", "n2"))
    change(draft, r1="100 1# $a Lee, Ann, $d 1950-")
    assert draft.fields("n2", "5") == ["500 1# $a Lee, Ann"]


def test_hierarchical_see_references_follow(desk):
    draft = desk("151 ## $a Ceylon\n\n110 2# $a Tea Board\n410 1# $a Ceylon. $b Tea Board")
    change(draft, r1="151 ## $a Sri Lanka")
    assert draft.fields("r2", "4") == ["410 1# $a Sri Lanka. $b Tea Board"]
