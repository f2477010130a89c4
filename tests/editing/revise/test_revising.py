import re

import pytest

from authority_file.editing.draft_check import check_draft
from authority_file.editing.revise.heading_rows import revise
from authority_file.editing.revise.lists import parse_revisions


def revised(draft, rows, thesaurus=None):
    text = "\n".join(line.strip().replace(" | ", "\t") for line in rows.split("\n"))
    return revise(draft, parse_revisions(text.encode(), "list"), thesaurus)


def test_renames_merges_and_splits_apply_together(desk):
    draft = desk("""
        150 ## $a Speotyto
        670 ## $a Owls of the world

        150 ## $a Athene

        150 ## $a Game shows

        150 ## $a Owls
        550 ## $w h $a Speotyto
        550 ## $w h $a Athene

        150 ## $a Speotyto $x Food
    """)
    attention, unused = revised(
        draft,
        """Speotyto | Athene (Birds) | YES
        Athene | Athene (Birds) | YES
        Game shows | Radio game shows | YES
        Game shows | Television game shows | NO
        Lippia | Lippia (Genus) | YES""",
    )
    assert draft.fields("r2") == [
        "150 ## $a Athene (Birds)",
        "450 ## $w nne $a Athene",
        "450 ## $w nne $a Speotyto",
        "670 ## $a Owls of the world",
    ]
    assert [draft[id].record.leader[5] for id in ("r1", "r3")] == ["x", "s"]
    assert draft.fields("r4", "5") == ["550 ## $w h $a Athene (Birds)"]
    assert {a.label: a.fixed.geographic_subdivision for a in draft.catalog.records()} == {
        "Athene (Birds)": "i",
        "Athene (Birds)--Food": "|",
        "Owls": "|",
        "Radio game shows": "i",
        "Television game shows": " ",
    }
    assert (attention, [row.line for row in unused], draft.rules()) == ([], [5], [])


def test_a_chain_moves_each_record_one_step(desk):
    draft = desk(
        "150 ## $a Speotyto\n\n150 ## $a Athene\n\n150 ## $a Owls\n550 ## $w h $a Speotyto"
    )
    revised(draft, "Speotyto | Athene\nAthene | Little owls")
    assert [draft[id].label for id in ("r1", "r2")] == ["Athene", "Little owls"]
    assert draft.fields("r2")[1:] == ["667 ## $a Old catalog heading: Athene"]
    assert draft.fields("r3", "5") == ["550 ## $w h $a Athene"]


@pytest.mark.parametrize(
    ("old", "row", "new"),
    [
        ("151 ## $a Spain $x History $y 1975-", "Spain—History—1975- | Spain—History—1982-", None),
        (
            "151 ## $a Scotland $x Literatures",
            "Scottish literature",
            "150 ## $a Scottish literature",
        ),
        ("150 ## $a Roman art", "Art--History--To 500", "150 ## $a Art $x History $y To 500"),
        ("150 ## $a Owls $v Maps", "Birds--Maps", "150 ## $a Birds $v Maps"),
        ("100 1# $a Lee, A.", "Lee, A. (Ann), 1950-", "100 1# $a Lee, A. $q (Ann), $d 1950-"),
        ("100 1# $a Lee, A. $t Poems", "Lee, Ann. Poems", "100 1# $a Lee, Ann. $t Poems"),
        ("110 1# $a Ohio. $b Dept. of Art", "Ohio. Art Board", "110 1# $a Ohio. $b Art Board"),
        ("150 ## $a Mars", "151 ## $a Mars (Planet)", "151 ## $a Mars (Planet)"),
    ],
)
def test_plain_text_is_coded_like_the_heading_that_it_replaces(desk, old, row, new):
    draft = desk(old)
    revised(draft, f"{draft['r1'].label} | {row}" if new else row)
    assert str(draft["r1"].heading) == (new or old.replace("1975", "1982"))


def test_subjects_replaced_by_names(desk):
    draft = desk("""
        150 ## $a FamilySearch (Computer system)

        130 #0 $a FamilySearch (Computer file)

        008/10 n
        008/14 b
        110 2# $a Willy-Brandt-Haus (Berlin, Germany)

        110 2# $a Willy-Brandt-Haus (Berlin, Germany)

        150 ## $a Ban Dainagon ekotoba (Scrolls)

        150 ## $a FamilySearch (Computer system) $v Handbooks
    """)
    [attention], _ = revised(
        draft,
        """Cancelled Subject Heading | Replacement Name Heading
        FamilySearch (Computer system) | FamilySearch (Computer file)
        Willy-Brandt-Haus (Berlin, Germany) | Willy-Brandt-Haus (Berlin, Germany)
        Ban Dainagon ekotoba (Scrolls) | Ban Dainagon ekotoba""",
    )
    assert [a.id for a in draft.catalog.records()] == ["r2", "r4", "r5", "r6"]
    assert str(draft["r6"].heading) == "130 #0 $a FamilySearch (Computer file) $v Handbooks"
    assert attention.authority.id == "r5"
    assert not check_draft(draft).errors


def test_a_name_that_reads_like_a_new_subject_is_left_alone(desk):
    draft = desk("150 ## $a Juniper\n\n110 2# $a Junipers\n\n130 #0 $a Juniper")
    revised(draft, "Juniper | Junipers | YES")
    assert [edit.after.id for edit in draft.edits] == ["r1"]


@pytest.mark.parametrize(("thesaurus", "changed"), [(None, "r1"), ("mesh", "r2")])
def test_a_list_revises_one_thesaurus(desk, thesaurus, changed):
    draft = desk("150 ## $a Nematoda\n\n008/11 c\n150 ## $a Nematoda")
    revised(draft, "Nematoda | Nematodes", thesaurus)
    assert [edit.after.id for edit in draft.edits] == [changed]


def test_a_heading_without_a_record_is_still_followed(desk):
    draft = desk("150 ## $a Nematoda $x Food\n\n150 ## $a Hookworms\n550 ## $w g $a Nematoda")
    assert revised(draft, "Nematoda | Nematodes") == ([], [])
    assert draft["r1"].label == "Nematodes--Food"
    assert draft.fields("r2", "5") == ["550 ## $w g $a Nematodes"]


def test_rows_that_need_a_person_change_nothing(desk):
    draft = desk("150 ## $a Owls\n\n150 ## $a Owls\n\n150 ## $a Cats\n\n150 ## $a Art")
    attention, _ = revised(draft, "Owls | Strigiformes\nCats\nArt | Art and the [war]")
    assert [item.message[:6] for item in attention] == ["Line 1", "Line 2", "Line 3"]
    assert draft.edits == []


def test_subdivisions_are_replaced_wherever_they_occur(desk):
    draft = desk("""
        150 ## $a Great War $x Belgian troops

        150 ## $a Great War $x Belgian participation
        450 ## $a European War $x Belgian participation

        150 ## $a Armies
        550 ## $w h $a Great War $x Belgian troops
        550 ## $w h $a Boer War $x Belgian troops

        150 ## $a Great War $x Humor, caricatures, etc.

        008/11 c
        150 ## $a War $x Belgian troops
    """)
    [attention, *reach], unused = revised(
        draft,
        """—Belgian participation | —Participation, Belgian
        —Belgian troops | —Participation, Belgian
        —Humor, caricatures, etc. | —Caricatures and cartoons —Humor
        —Blockade | —Blockades""",
    )
    assert draft.fields("r1") == [
        "150 ## $a Great War $x Participation, Belgian",
        "450 ## $a European War $x Participation, Belgian",
        "450 ## $w nne $a Great War $x Belgian troops",
        "450 ## $w nne $a Great War $x Belgian participation",
    ]
    assert draft.fields("r3", "5") == [
        "550 ## $w h $a Great War $x Participation, Belgian",
        "550 ## $w h $a Boer War $x Participation, Belgian",
    ]
    assert (attention.authority.id, [row.line for row in unused]) == ("r4", [4])
    assert draft["r5"].label == "War--Belgian troops"
    assert reach and all(" under: " in item.message for item in reach)


def test_a_heading_that_two_rows_change_keeps_only_its_real_former_form(desk):
    draft = desk("150 ## $a Great War\n\n150 ## $a Great War $x Blockade")
    revised(draft, "Great War | World War\n--Blockade | --Blockades")
    assert draft.fields("r2") == [
        "150 ## $a World War $x Blockades",
        "450 ## $w nne $a Great War $x Blockade",
    ]


def test_the_list_of_2008(shared, library):
    text = (shared / "practice/csb-120-2008.txt").read_text(encoding="utf-8")
    table = text.partition("weekly lists 4-16, 2008")[2].partition("## SUBJECT HEADINGS")[0]
    rows = [line.split("\t") for line in table.split("\n") if line.endswith(("\tYES", "\tNO"))]
    assert len(rows) == 75
    # In one row the bulletin's text has a hyphen for the dash.
    cancelled = dict.fromkeys(re.sub("—|(?<=')-", " $x ", old) for old, _, _ in rows)
    library.add("\n\n".join(f"150 ## $a {heading}" for heading in cancelled))
    library.commit()
    library.run("revise", library.write("../list.tsv", table))

    records = [library.record(file.stem) for file in library.root.glob("authorities/*/*")]
    live = [record for record in records if record.leader[5] == "n"]
    found = [("—".join(r.values("150", "axy")), r.control("008")[6]) for r in live]
    assert sorted(found) == sorted({(new, "i" if may == "YES" else " ") for _, new, may in rows})
    assert library.json("check", status=0)["summary"]["errors"] == 0


WARS = """150 ## $a Clay $x Transport

150 ## $a Osk War, 1901 $x Transport

151 ## $a Tarvia $x History $y Revolution, 1848 $x Transport

150 ## $a Warblers $x Transport"""


def test_a_subdivision_row_can_be_limited_to_some_headings(desk):
    draft = desk(WARS)
    rows = "Old | New | Only under\n--Transport | --Logistics | War; Revolution"
    assert revised(draft, rows) == ([], [])
    assert [edit.after.id for edit in draft.edits] == ["r2", "r3"]


def test_an_unlimited_row_lists_the_main_headings_that_it_touched(desk):
    rows = "Old | New | Only under\n--Transport | --Carriage\n--Transport | --Logistics | War"
    draft = desk(WARS)
    [item], _ = revised(draft, rows)
    assert "under: Clay; Tarvia; Warblers." in item.message
    assert draft.fields("r2", "1") == ["150 ## $a Osk War, 1901 $x Logistics"]


def test_a_row_that_another_has_done_is_neither_unused_nor_left_to_do(desk):
    draft = desk("151 ## $a Tarvia\n781 #0 $z Tarvia\n\n150 ## $a Bees $z Tarvia")
    assert revised(draft, "--Tarvia | --Ruvia\nTarvia | Ruvia") == ([], [])
    assert draft.fields("r2", "1") == ["150 ## $a Bees $z Ruvia"]
