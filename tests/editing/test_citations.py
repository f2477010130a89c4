"""A changed heading reaches every kind of citation, or lists it with the proposed field."""

# ruff: noqa: E501 - a case reads best on one line

import pytest

from authority_file.editing.operations import delete, merge, rename, split
from authority_file.editing.survivor import choose_survivor
from authority_file.marc.lines import parse_field

TARVIA = "151 ## $a Tarvia\n781 #0 $z Tarvia"
OSK = "151 ## $a Osk (Tarvia)\n781 #0 $z Tarvia $z Osk"
PERSON = "100 1# $a Lee, Ann\n"
SOURCES = "008/09 d\n180 ## $x Sources"
ACME = "010 ## $a n  99000001\n110 2# $a Acme"
APEX = "010 ## $a n  99000002\n110 2# $a Apex"


def renamed(draft, heading, id="r1"):
    return rename(draft, draft[id], parse_field(heading))


def proposals(attention):
    return [str(item.proposed) for item in attention if item.proposed]


def with_field(field):
    """A record that has this field."""
    if field.startswith("1"):
        return field
    if field.startswith("37"):
        return PERSON + field
    return f"150 ## $a Owls\n{field}"


# The record, its new heading, and a field of another record before and after.
CERTAIN = [
    (TARVIA, "151 ## $a Ruvia", "150 ## $a Bees $z Tarvia $z Osk $v Maps", "150 ## $a Bees $z Ruvia $z Osk $v Maps"),
    (OSK, "151 ## $a Oskby (Tarvia)", "550 ## $a Bees $z Tarvia $z Osk", "550 ## $a Bees $z Tarvia $z Oskby"),
    (OSK, "151 ## $a Osk (Ohio)", "150 ## $a Bees $z Tarvia $z Osk", "150 ## $a Bees $z Ohio $z Osk"),
    ("151 ## $a Lyle (Mass.)", "151 ## $a Lisle (Mass.)", "150 ## $a Bees $z Massachusetts $z Lyle", "150 ## $a Bees $z Massachusetts $z Lisle"),
    ("151 ## $a Yarra (Vic.)", "151 ## $a Yarrow (Vic.)", "150 ## $a Bees $z Australia $z Yarra (Vic.)", "150 ## $a Bees $z Australia $z Yarrow (Vic.)"),
    (TARVIA, "151 ## $a Tarvia (Republic)", "150 ## $a Bees $z Tarvia", "150 ## $a Bees $z Tarvia (Republic)"),
    (TARVIA, "151 ## $a Ruvia", "151 ## $a Fen (Osk, Tarvia : Lake)", "151 ## $a Fen (Osk, Ruvia : Lake)"),
    (OSK, "151 ## $a Oskby (Tarvia)", "150 ## $a Tarn Bridge (Osk, Tarvia)", "150 ## $a Tarn Bridge (Oskby, Tarvia)"),
    ("151 ## $a Oregon", "151 ## $a Cascadia", "151 ## $a Fen River (Or. and Wash.)", "151 ## $a Fen River (Cascadia and Wash.)"),
    (TARVIA, "151 ## $a Ruvia", "110 1# $a Osk (Tarvia). $b Council", "110 1# $a Osk (Ruvia). $b Council"),
    (TARVIA, "151 ## $a Ruvia", "370 ## $a Osk (Tarvia) $c Tarvia $2 naf", "370 ## $a Osk (Ruvia) $c Ruvia $2 naf"),
    ("150 ## $a Apiarists", "150 ## $a Beekeepers", "374 ## $a Beekeepers $a Apiarists $2 lcsh", "374 ## $a Beekeepers $2 lcsh"),
    ("150 ## $a Bees", "150 ## $a Honeybee", "372 ## $a Bees--Diseases $2 lcsh", "372 ## $a Honeybee--Diseases $2 lcsh"),
    (ACME, "110 2# $a Apex", "373 ## $a Acme. Library $2 naf", "373 ## $a Apex. Library $2 naf"),
    (TARVIA, "151 ## $a Ruvia", "510 1# $a Tarvia", "510 1# $a Ruvia"),
    (ACME, "110 2# $a Apex", "710 20 $a Acme. $b Library", "710 20 $a Apex. $b Library"),
    (SOURCES, "180 ## $x Documents", "150 ## $a Bees $x Sources $v Maps", "150 ## $a Bees $x Documents $v Maps"),
    (SOURCES, "185 ## $v Sources", "150 ## $a Bees $x Sources", "150 ## $a Bees $v Sources"),
    (ACME, "110 2# $a Apex", "510 2# $a Acme Works $0 (DLC)n 99000001", "510 2# $a Apex $0 (DLC)n 99000001"),
    (ACME, "110 2# $a Apex", "373 ## $a Acme $0 (DLC)n 99000001", "373 ## $a Apex $0 (DLC)n 99000001"),
    ("151 ## $a Georgia", "151 ## $a Peachland", "151 ## $a Osk (Ga.)", "151 ## $a Osk (Peachland)"),
    ("151 ## $a Fen County (Ohio)", "151 ## $a Bog County (Ohio)", "150 ## $a Bees $z Ohio $z Elm (Fen County)", "150 ## $a Bees $z Ohio $z Elm (Bog County)"),
    ("151 ## $a Zelm\n781 #0 $z Tarvia $z Zelm", "151 ## $a Selm", "150 ## $a Bees $z Tarvia $z Zelm", "150 ## $a Bees $z Tarvia $z Selm"),
    (SOURCES, "180 ## $x Documents", "360 ## $i subdivision $a Sources $i under topics", "360 ## $i subdivision $a Documents $i under topics"),
]  # fmt: skip
UNCERTAIN = [
    (TARVIA, "151 ## $a Ruvia", "110 2# $a Owl Club (Osk, Tarvia)", "110 2# $a Owl Club (Osk, Ruvia)"),
    (TARVIA, "151 ## $a Ruvia", "111 2# $a Owl Fair $d (1990 : $c Tarvia)", "111 2# $a Owl Fair $d (1990 : $c Ruvia)"),
    (TARVIA, "151 ## $a Ruvia", "130 #0 $a Report (Tarvia. Mint)", "130 #0 $a Report (Ruvia. Mint)"),
    (TARVIA, "151 ## $a Ruvia", "370 ## $a Osk, Tarvia", "370 ## $a Osk, Ruvia"),
    (TARVIA, "151 ## $a Ruvia", "372 ## $a Bees--Tarvia $2 lcsh", "372 ## $a Bees--Ruvia $2 lcsh"),
    (OSK, "151 ## $a Osk (Nowhere)", "150 ## $a Bees $z Tarvia $z Osk", "150 ## $a Bees $z Nowhere $z Osk"),
    ("151 ## $a Korea (South)", "151 ## $a Hanguk", "151 ## $a Osk (Korea)", "151 ## $a Osk (Hanguk)"),
    ("150 ## $a Apiarists", "150 ## $a Beekeepers", "374 ## $a Apiarists", "374 ## $a Beekeepers"),
    (ACME, "110 2# $a Apex", "130 #0 $a Report (Acme)", "130 #0 $a Report (Apex)"),
    (TARVIA, "151 ## $a Ruvia", "150 ## $a Fen, Battle of, Osk, Tarvia, 1801", "150 ## $a Fen, Battle of, Osk, Ruvia, 1801"),
    (OSK, "151 ## $a Oskby (Tarvia)", "150 ## $a Fen Riot, Osk, Tarvia, 1801-1802 $v Maps", "150 ## $a Fen Riot, Oskby, Tarvia, 1801-1802 $v Maps"),
    (OSK, "151 ## $a Oskby (Tarvia)", "151 ## $a Osk Region (Tarvia)", "151 ## $a Oskby Region (Tarvia)"),
    (OSK, "151 ## $a Oskby (Tarvia)", "150 ## $a Osk (Tarvia) in art", "150 ## $a Oskby (Tarvia) in art"),
    ("151 ## $a Oregon", "151 ## $a Cascadia", "151 ## $a Oregon, Eastern", "151 ## $a Cascadia, Eastern"),
    ("150 ## $a Apiarists", "150 ## $a Beekeepers", "150 ## $a Apiarists in literature", "150 ## $a Beekeepers in literature"),
    (SOURCES, "180 ## $x Documents", "150 ## $a Bees $v Sources", "150 ## $a Bees $x Documents"),
]  # fmt: skip
UNRELATED = [
    ("151 ## $a Georgia", "151 ## $a Peachland", "151 ## $a Osk (Georgia)"),
    (TARVIA, "151 ## $a Ruvia", "150 ## $a Bees $z Ohio $z Tarvia"),
    (TARVIA, "151 ## $a Ruvia", "110 2# $a Tarvia Shave Company"),
    (OSK, "151 ## $a Oskby (Tarvia)", "151 ## $a Osk Region (Ohio)"),
    (ACME, "110 2# $a Apex", "150 ## $a Acme in art"),
    (TARVIA, "151 ## $a Ruvia", "100 1# $a Lee, T. $q (Tarvia)"),
    (TARVIA, "151 ## $a Ruvia", "370 ## $c Tarvia $2 tgn"),
    (TARVIA, "151 ## $a Ruvia", "751 #7 $a Tarvia $2 fast"),
    ("151 ## $a Massachusetts", "151 ## $a Bay State", "130 #0 $a Kyrie (Mass)"),
    ("151 ## $a Tobago", "151 ## $a Tabaco", "151 ## $a Osk (Trinidad and Tobago)"),
    (TARVIA, "151 ## $a Tarvia (Republic)", "151 ## $a Osk (Tarvia)"),
    (SOURCES, "180 ## $x History $x Sources", "150 ## $a Bees $x History $x Sources"),
]


@pytest.mark.parametrize(("record", "heading", "before", "after"), CERTAIN)
def test_a_certain_citation_is_rewritten(desk, record, heading, before, after):
    draft = desk(f"{record}\n\n{with_field(before)}")
    assert renamed(draft, heading) == []
    assert draft.fields("r2", before[:3]) == [after]


@pytest.mark.parametrize(("record", "heading", "before", "after"), UNCERTAIN)
def test_an_uncertain_one_is_proposed_and_can_be_taken(desk, record, heading, before, after):
    draft = desk(f"{record}\n\n{with_field(before)}")
    undo = draft.mark()
    assert after in proposals(renamed(draft, heading))
    assert draft.fields("r2", before[:3]) == [before]
    undo()
    draft.take_proposed = True
    assert renamed(draft, heading) == []
    assert draft.fields("r2", before[:3]) == [after]


@pytest.mark.parametrize(("record", "heading", "field"), UNRELATED)
def test_what_only_reads_alike_is_left_alone(desk, record, heading, field):
    draft = desk(f"{record}\n\n{with_field(field)}")
    assert renamed(draft, heading) == []
    assert draft.fields("r2", field[:3]) == [field]


def test_a_place_takes_along_the_places_within_it_and_what_cites_those(desk):
    draft = desk(f"{TARVIA}\n\n{OSK}\n\n150 ## $a Owls\n551 ## $w g $a Osk (Tarvia)")
    assert renamed(draft, "151 ## $a Ruvia") == []
    assert draft.fields("r1", "781") == ["781 #0 $z Ruvia"]
    assert draft.fields("r2", "1", "4", "7") == [
        "151 ## $a Osk (Ruvia)",
        "451 ## $w nne $a Osk (Tarvia)",
        "781 #0 $z Ruvia $z Osk",
    ]
    assert draft.fields("r3", "5") == ["551 ## $w g $a Osk (Ruvia)"]
    assert draft.rules() == []


def test_a_place_that_comes_to_lie_in_another_gives_no_third_level(desk):
    draft = desk(
        f"{TARVIA}\n\n{OSK}\n\n151 ## $a Ruvia\n\n150 ## $a Bees $z Tarvia\n\n"
        "150 ## $a Bees $z Tarvia $z Osk\n\n150 ## $a Bees $z Tarvia $z Elm"
    )
    attention = renamed(draft, "151 ## $a Tarvia (Ruvia)")
    assert [draft[id].label for id in ("r4", "r5")] == [
        "Bees--Ruvia--Tarvia",
        "Bees--Ruvia--Osk (Tarvia)",
    ]
    assert proposals(attention) == ["150 ## $a Bees $z Ruvia $z Elm"]


def test_merged_places_leave_one_town_with_one_781(desk):
    draft = desk(
        f"{TARVIA}\n\n{OSK}\n\n151 ## $a Ruvia\n\n151 ## $a Osk (Ruvia)\n781 #0 $z Ruvia $z Osk"
        "\n\n150 ## $a Bees $z Tarvia $z Osk"
    )
    assert merge(draft, draft["r1"], draft["r3"]) == []
    assert draft.fields("r4", "781") == ["781 #0 $z Ruvia $z Osk"]
    assert draft.fields("r5", "1") == ["150 ## $a Bees $z Ruvia $z Osk"]


CLUBS = (
    f"{TARVIA}\n\n110 2# $a Owl Club (Tarvia)\n\n110 2# $a Bee Club (Tarvia)\n\n"
    f"{PERSON}373 ## $a Owl Club (Tarvia) $2 naf"
)


def test_some_proposals_can_be_taken_and_what_cites_those_follows(desk):
    draft = desk(CLUBS)
    undo = draft.mark()
    keys = [item.key for item in renamed(draft, "151 ## $a Ruvia") if item.authority.id == "r2"]
    undo()
    draft.take_proposed = keys
    assert proposals(renamed(draft, "151 ## $a Ruvia")) == ["110 2# $a Bee Club (Ruvia)"]
    assert draft.fields("r4", "3") == ["373 ## $a Owl Club (Ruvia) $2 naf"]


def test_proposals_can_be_taken_later_by_repeating_the_heading(desk):
    draft = desk(CLUBS.replace(TARVIA, "151 ## $a Ruvia\n451 ## $w nne $a Tarvia"))
    draft.take_proposed = True
    assert renamed(draft, "151 ## $a Ruvia") == []
    assert draft.fields("r3", "1") == ["110 2# $a Bee Club (Ruvia)"]


def test_a_namesake_makes_a_citation_uncertain(desk):
    draft = desk(f"110 2# $a Acme\n\n110 2# $a Acme\n\n{PERSON}373 ## $a Acme $2 naf")
    assert proposals(renamed(draft, "110 2# $a Apex")) == ["373 ## $a Apex $2 naf"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("$0 (DLC)n 99000001", "$0 (DLC)n  99000002"),
        ("$0 (local)r1 $9 r1", "$0 (local)r2 $9 r2"),
        (
            "$1 https://id.loc.gov/rwo/agents/n99000001",
            "$1 https://id.loc.gov/rwo/agents/n99000002",
        ),
        ("$1 http://viaf.org/viaf/1", "$1 http://viaf.org/viaf/1"),
    ],
)
def test_a_number_follows_a_merge_in_its_own_form_though_the_text_stays(desk, before, after):
    twin = APEX.replace("Apex", "Acme")
    draft = desk(
        f"{ACME}\n\n{twin}\n\n{PERSON}373 ## $a Acme $2 naf {before}\n510 2# $a Acme {before}"
    )
    assert merge(draft, draft["r1"], draft["r2"]) == []
    assert draft.fields("r3", "3", "5") == [
        f"373 ## $a Acme $2 naf {after}",
        f"510 2# $a Acme {after}",
    ]


def test_a_number_of_someone_else_stops_a_rewrite(desk):
    field = "510 2# $a Acme $0 (DLC)n 99000002"
    draft = desk(f"{ACME}\n\n{APEX}\n\n{PERSON}{field}")
    assert proposals(renamed(draft, "110 2# $a Zenith")) == [field.replace("Acme", "Apex")]
    assert draft.fields("r3", "5") == [field]
    assert "broken-see-also" not in draft.rules()


@pytest.mark.parametrize("is_split", [False, True])
def test_what_cites_a_deleted_or_split_heading_is_listed(desk, is_split):
    draft = desk(
        f"{TARVIA}\n\n150 ## $a Bees $z Tarvia\n\n{PERSON}370 ## $c Elsewhere $0 (local)r1"
    )
    draft.take_proposed = True
    if is_split:
        attention = split(draft, draft["r1"], [parse_field(f"151 ## $a {n}") for n in "AB"])
    else:
        attention = delete(draft, draft["r1"])
    assert {"r2", "r3"} <= {item.authority.id for item in attention}
    assert {edit.after.id for edit in draft.edits}.isdisjoint({"r2", "r3"})


ORLOV = """100 1# $6 880-01 $a Orlov, Ian
400 1# $6 880-02 $a Orel, Ian
880 1# $6 100-01 $a Орлов, Ян
880 1# $6 400-02 $a Орел, Ян"""


def test_880s_change_places_with_a_promoted_variant(desk):
    draft = desk(ORLOV)
    assert renamed(draft, "100 1# $a Orel, Ian") == []
    assert draft.fields("r1", "1", "4", "8") == [
        "100 1# $6 880-01 $a Orel, Ian",
        "400 1# $6 880-02 $w nne $a Orlov, Ian",
        "880 1# $6 100-01 $a Орел, Ян",
        "880 1# $6 400-02 $a Орлов, Ян",
    ]


def test_the_880_of_a_changed_link_takes_its_tag_and_is_listed(desk):
    draft = desk(f"{ACME}\n\n{PERSON}510 2# $6 880-01 $a Acme\n880 2# $6 510-01 $a Акме")
    [item] = renamed(draft, "111 2# $a Acme Fair")
    assert str(item.field) == "880 2# $6 511-01 $a Акме"
    assert draft.rules() == []


def test_the_880_of_a_removed_link_goes_with_it(desk):
    draft = desk(f"{ACME}\n\n{PERSON}510 2# $6 880-01 $a Acme\n880 2# $6 510-01 $a Акме")
    delete(draft, draft["r1"])
    assert draft.fields("r2", "5", "8") == []


def test_a_vendors_number_is_kept_as_a_cancelled_one(desk):
    draft = desk("035 ## $a (BNA)77\n110 2# $a Acme\n\n110 2# $a Apex")
    merge(draft, draft["r1"], draft["r2"])
    assert draft.fields("r2", "035") == ["035 ## $z (BNA)77"]


def test_a_code_that_only_has_the_vendors_letters_is_no_mark(desk):
    draft = desk("035 ## $a (CtYBnA1)7 $z BNA\n110 2# $a Acme\n670 ## $a Web\n\n110 2# $a Apex")
    assert choose_survivor(draft["r2"], draft["r1"])[0].id == "r1"
