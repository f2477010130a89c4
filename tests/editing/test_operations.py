import pytest

from authority_file.editing.operations import delete, merge, rename, split
from authority_file.editing.survivor import choose_survivor
from authority_file.errors import AmbiguousError, AuthorityError
from authority_file.marc.lines import parse_field
from authority_file.remedy import again_with


def renamed(draft, id, heading):
    return [str(item) for item in rename(draft, draft[id], parse_field(heading))]


def test_rename_keeps_the_old_heading_and_promotes_a_variant(desk):
    draft = desk("150 ## $a Hydrology, Forest\n450 ## $a Forest hydrology")
    renamed(draft, "r1", "150 ## $a Forest hydrology")
    assert draft.fields("r1") == [
        "150 ## $a Forest hydrology",
        "450 ## $w nne $a Hydrology, Forest",
    ]
    assert draft.rules() == []


def test_renaming_back_leaves_one_former_heading(desk):
    draft = desk("150 ## $a Junipers\n450 ## $w nne $a Juniper")
    renamed(draft, "r1", "150 ## $a Juniper")
    assert draft.fields("r1") == ["150 ## $a Juniper", "450 ## $w nne $a Junipers"]


@pytest.mark.parametrize(
    ("records", "heading"),
    [
        ("100 1# $a Levy, Andre", "100 1# $a Lévy, André"),
        ("100 1# $a Levy, Andre\n\n100 1# $a Levy, Andre", "100 1# $a Levy, Andre, $d 1925-"),
    ],
)
def test_an_old_heading_that_would_conflict_goes_to_a_667(desk, records, heading):
    draft = desk(records)
    renamed(draft, "r1", heading)
    assert draft.fields("r1") == [heading, "667 ## $a Old catalog heading: Levy, Andre"]


def test_references_follow_the_headings_dates(desk):
    draft = desk("""
        008/10 c
        100 1# $a Lee, Ann
        400 1# $a Lee, A. B. $q (Ann B.)
        400 1# $w nna $a Lee, Annie
        400 1# $a Ли, Анн

        100 1# $a Roe, Bo, $d 1950-
        400 1# $a Rowe, Bo, $d 1950-
        400 1# $a Row, Bo

        100 1# $a Roe, Bo, $d 1950- $t Poems
        400 1# $a Rowe, Bo, $d 1950- $t Verse
    """)
    renamed(draft, "r1", "100 1# $a Lee, Ann, $d 1940-")
    renamed(draft, "r2", "100 1# $a Roe, Bo, $d 1950-2020")
    assert draft.fields("r1", "4")[:3] == [
        "400 1# $a Lee, A. B. $q (Ann B.), $d 1940-",
        "400 1# $w nna $a Lee, Annie",
        "400 1# $a Ли, Анн",
    ]
    assert draft.fields("r2", "4")[:2] == ["400 1# $a Rowe, Bo, $d 1950-2020", "400 1# $a Row, Bo"]
    assert draft.fields("r3", "4")[0] == "400 1# $a Rowe, Bo, $d 1950-2020. $t Verse"


LC, LOCAL = "010 ## $a n  79000001\n100 1# $a Lee, A.", "100 1# $a Lee, A.\n670 ## $a Poems"
VENDOR = "035 ## $a BNA\n100 1# $a Lee, A.\n400 1# $a Li, A.\n670 ## $a Verse"


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        (LC, LOCAL + "\n670 ## $a Songs"),
        (LOCAL, VENDOR),
        (LC, LC.replace("001", "002") + "\n667 ## $a Duplicate. Submitted for deletion."),
        (LC, VENDOR),
        ("151 ## $a Ohio", "008/10 n\n008/14 b\n010 ## $a sh 85000001\n151 ## $a Ohio"),
    ],
)
def test_the_survivor(desk, better, worse):
    draft = desk(f"{better}\n\n{worse}")
    assert choose_survivor(draft["r1"], draft["r2"])[0].id == "r1"
    assert choose_survivor(draft["r2"], draft["r1"])[0].id == "r1"


def test_a_merge_copies_no_note_that_is_true_only_of_the_record_that_goes(library):
    notes = [
        "Do not use; to be deleted",
        "THIS 1XX FIELD CANNOT BE USED UNDER RDA UNTIL THIS RECORD HAS BEEN REVIEWED",
        "Not the poet.",
    ]
    fields = [f"667 ## $a {note}" for note in notes]
    library.add("100 1# $a Lee, Ann\n\n100 1# $a Lee, A.\n" + "\n".join(fields))
    library.run("merge", "r2", "r1")
    assert library.fields("r1", "667") == fields[2:]
    assert library.fields("r2", "667") == fields


@pytest.mark.parametrize("other", ["008/11 c\n150 ## $a Cats", "130 #0 $a Cats"])
def test_unlike_records_are_merged_only_when_told(desk, other):
    draft = desk(f"150 ## $a Cats\n\n{other}")
    with pytest.raises(AmbiguousError, match="name the record to keep") as raised:
        choose_survivor(draft["r1"], draft["r2"])
    assert {candidate.id for candidate in raised.value.candidates} == {"r1", "r2"}
    assert raised.value.remedy == again_with(into="RECORD")


def test_a_split_does_not_choose_between_two_holders_of_a_heading(desk):
    draft = desk("150 ## $a Pets\n\n150 ## $a Cats\n\n150 ## $a Cats")
    headings = [parse_field("150 ## $a Cats"), parse_field("150 ## $a Dogs")]
    with pytest.raises(AmbiguousError, match="Merge them first") as raised:
        split(draft, draft["r1"], headings)
    assert [candidate.id for candidate in raised.value.candidates] == ["r2", "r3"]


def test_merge_joins_everything_once(desk):
    draft = desk(
        """
        010 ## $a n  79000001
        100 1# $a Lee, Ann, $d 1950-
        400 1# $a Li, Ann, $d 1950-
        500 1# $a Lee, A.
        670 ## $a Poems, 1990.

        008/14 cab
        010 ## $a no2001000002 $z nr 91000003
        035 ## $a (OCoLC)5
        100 1# $a Lee, A.
        400 1# $a LI, Ann, $d 1950-
        400 1# $a Lee, Ann, $d 1950-
        400 1# $a Leigh, A.
        500 1# $a Lee, Ann, $d 1950-
        670 ## $a Poems, 1990
        670 ## $a Songs, 1995
        690 ## $a BB: checked
        """,
        'profile = "io"',
    )
    assert merge(draft, draft["r2"], draft["r1"]) == []
    assert draft.fields("r1", "01", "03", "1", "4", "5", "6") == [
        "010 ## $a n  79000001 $z no2001000002 $z nr 91000003",
        "035 ## $z (OCoLC)5",
        "100 1# $a Lee, Ann, $d 1950-",
        "400 1# $a Li, Ann, $d 1950-",
        "400 1# $a Leigh, A.",
        "400 1# $w nne $a Lee, A.",
        "670 ## $a Poems, 1990.",
        "670 ## $a Songs, 1995",
        "690 ## $a BB: checked",
    ]
    assert draft["r1"].fixed.use_codes == "cab"
    assert draft["r2"].record.leader[5] == "x"
    assert draft.fields("r2", "682") == [
        "682 ## $i This heading has been replaced by the heading $a Lee, Ann, 1950- "
        "$0 (DLC)n  79000001"
    ]
    assert draft.rules() == []


def test_local_references_are_marked_in_lcs_record(desk):
    draft = desk(f"{LC}\n\n{VENDOR}")
    merge(draft, draft["r2"], draft["r1"])
    assert draft.fields("r1", "035", "4") == ["400 1# $a Li, A. $5 local"]


def test_merge_joins_what_is_built_on_both(desk):
    draft = desk("""
        110 2# $a Acme

        110 2# $a Acme Company

        110 2# $a Acme. $b Board
        670 ## $a Minutes

        110 2# $a Acme Company. $b Board

        100 1# $a Lee, Ann
        510 2# $a Acme. $b Board $0 (local)r3
    """)
    assert merge(draft, draft["r1"], draft["r2"]) == []
    assert draft.fields("r4")[1:] == ["410 2# $w nne $a Acme. $b Board", "670 ## $a Minutes"]
    assert (draft["r3"].is_deleted, draft["r3"].label) == (True, "Acme. Board")
    assert draft.fields("r5", "5") == ["510 2# $a Acme Company. $b Board $0 (local)r4"]
    assert draft.rules() == []


def test_merged_pseudonyms_do_not_cite_themselves(desk):
    note = "663 ## $a Search also under"
    draft = desk(f"""
        100 1# $a Lee, Ann
        500 1# $w nnnc $a Roe, Bo
        500 1# $w nnnc $a Roe, B.
        {note} $b Roe, Bo, $b Roe, B.

        100 1# $a Roe, Bo
        500 1# $w nnnc $a Lee, Ann
        {note} $b Lee, Ann

        100 1# $a Roe, B.
        500 1# $w nnnc $a Lee, Ann
        {note} $b Lee, Ann
    """)
    merge(draft, draft["r3"], draft["r2"])
    assert draft.fields("r1", "5", "6") == ["500 1# $w nnnc $a Roe, Bo", f"{note} $b Roe, Bo"]
    merge(draft, draft["r2"], draft["r1"])
    assert draft.fields("r1", "5", "6") == []
    assert draft.rules() == []


def test_a_field_that_cannot_repeat_is_kept_in_a_note(desk):
    draft = desk("110 2# $a Acme\n665 ## $a Founded\n\n110 2# $a Acme Co.\n665 ## $a Renamed")
    [attention] = merge(draft, draft["r2"], draft["r1"])
    assert str(attention.field) == "665 ## $a Renamed"
    assert draft["r1"].record.values("667", "a") == ["From r2: 665 ## $a Renamed"]


SHOWS = """
    010 ## $a sh 85000001
    053 #0 $a PN1992
    150 ## $a Game shows
    450 ## $a Contests
    450 ## $a TV game shows
    550 ## $w g $a Games

    150 ## $a Games

    150 ## $a Quiz shows
    550 ## $w g $a Game shows

    150 ## $a Game shows $x Law

    150 ## $a Radio game shows
"""


def test_split(desk):
    draft = desk(SHOWS)
    headings = map(parse_field, ["150 ## $a Radio game shows", "150 ## $a TV game shows"])
    attention = split(draft, draft["r1"], list(headings))
    [new] = [edit.after.id for edit in draft.edits if not edit.before]
    for id in ("r5", new):
        assert draft.fields(id, "010", "4", "5") == [
            "010 ## $z sh 85000001",
            "450 ## $a Contests",
            "450 ## $w nne $a Game shows",
            "550 ## $w g $a Games",
        ]
    assert draft["r1"].record.leader[5] == "s"
    assert draft["r1"].record.values("682", "a") == ["Radio game shows", "TV game shows"]
    assert draft.fields("r3", "5") == [
        "550 ## $w g $a Radio game shows",
        "550 ## $w g $a TV game shows",
    ]
    assert sorted(item.authority.id for item in attention) == ["r1", "r1", "r3", "r4"]
    assert draft.rules() == ["obsolete-citation"]


def test_a_split_can_leave_the_record_standing(desk):
    draft = desk("008/32 b\n100 1# $a Lee, Ann\n670 ## $a Poems")
    split(draft, draft["r1"], [draft["r1"].heading, parse_field("100 1# $a Lee, Ann, $d 1950-")])
    [(before, new)] = draft.edits
    assert (before, new.fixed.undifferentiated) == (None, "a")
    assert new.record.values("667", "a") == ["Formerly on undifferentiated name record: r1"]


def test_delete(desk):
    draft = desk(SHOWS)
    attention = delete(draft, draft["r1"], "Made in error.")
    assert (draft["r1"].record.leader[5], draft.fields("r1", "682")) == (
        "d",
        ["682 ## $i Made in error."],
    )
    assert draft.fields("r3") == ["150 ## $a Quiz shows"]
    assert sorted(item.authority.id for item in attention) == ["r3", "r4"]
    assert draft.rules() == ["obsolete-citation"]
    with pytest.raises(AuthorityError, match=r"is a deleted record\. Made in error"):
        delete(draft, draft["r1"])
