"""Keeping up with LC."""

import pytest

from support import Library

OLD, NEW = "100 1# $a Hays, James D.", "100 1# $a Hays, James D., $d 1926-"
LOCAL = ["400 1# $a Hays, Jim $5 local", "690 ## $a Faculty author."]


@pytest.fixture
def holding(library, export):
    def hold(records):
        library.run("import", "--accept", export(records))
        library.commit()
        return library

    return hold


def test_a_newer_copy_keeps_what_is_local_and_says_what_changed(holding, export):
    library = holding(f"LC n79000001 2020\n{OLD}\n400 1# $a Hays, J. D.\n" + "\n".join(LOCAL))
    newer = export(f"LC n79000001 2021\n{OLD}\n670 ## $a Ice ages, 1976")
    output = library.run("import", newer).stdout
    assert library.fields("n79000001", "4", "6") == [LOCAL[0], "670 ## $a Ice ages, 1976", LOCAL[1]]
    assert "- 400 1# $a Hays, J. D." in output and "+ 670 ## $a Ice ages, 1976" in output
    assert library.findings() == []
    assert "1 unchanged" in library.run("import", newer).stdout


def test_a_local_reference_that_lc_has_made_is_not_doubled(holding, export):
    library = holding(f"LC n79000001 2020\n{OLD}\n{LOCAL[0]}")
    library.run("import", export(f"LC n79000001 2021\n{OLD}\n400 1# $a Hays, Jim"))
    assert library.fields("n79000001", "4") == ["400 1# $a Hays, Jim"]


def test_use_codes_stay_unless_lc_bars_the_use(tmp_path, export):
    library = Library.create(tmp_path / "io", 'profile = "io"')
    library.run("import", export("LC n79000001 2020\n008/14 ccb\n151 ## $a Ceylon"))
    library.run("import", export("LC n79000001 2021\n151 ## $a Ceylon\n667 ## $a Checked."))
    assert library.record("n79000001").control("008")[14:17] == "ccb"
    library.run("import", export("LC n79000001 2022\n008/11 nnnabb\n151 ## $a Ceylon"))
    assert library.record("n79000001").control("008")[14:17] == "cbb"


def test_an_older_copy_is_left_out_unless_asked_for(holding, export):
    library = holding(f"LC n79000001 2021\n{NEW}\n{LOCAL[1]}")
    older = export(f"LC n79000001 2020\n{OLD}")
    assert "the copy here is newer: n79000001" in library.run("import", older).stdout
    assert library.is_clean()
    library.run("import", "--replace", older)
    assert library.fields("n79000001", "1", "6") == [OLD]


def test_importing_a_file_again_does_not_undo_later_edits(holding, export):
    records = f"LC n79000001 2020\n{OLD}"
    library = holding(records)
    library.run("rename", "n79000001", NEW)
    library.run("import", export(records))
    assert library.fields("n79000001", "1") == [NEW]


def test_a_copy_edited_elsewhere_updates_though_its_005_is_the_same(holding, export):
    library = holding(f"LC n79000001 2020\n{OLD}")
    library.run("import", export(f"LC n79000001 2020\n{NEW}"))
    assert library.fields("n79000001", "1") == [NEW]


def test_lcs_copy_overlays_a_record_that_has_its_lccn_under_a_local_number(holding, export):
    library = holding(f"001 own1\n010 ## $a n  79000001\n{OLD}")
    library.run("import", export(f"LC n79000001 2021\n{NEW}"))
    assert library.fields("own1", "001", "1") == ["001 own1", NEW]


def test_a_changed_heading_is_carried_into_the_see_alsos(holding, export):
    library = holding(f"LC n79000001 2020\n{OLD}\n\n110 2# $a CLIMAP\n5{OLD[1:]}")
    library.run("import", export(f"LC n79000001 2021\n{NEW}"))
    assert library.fields("r2", "5") == [f"5{NEW[1:]}"]
    library.run("check")


@pytest.mark.parametrize("notice", ["", f"\n\nLC n79000001 2021\nLDR/05 d\n{OLD}"])
def test_a_cancelled_number_retires_its_record(holding, export, notice):
    library = holding(
        f"LC n79000001 2020\n{OLD}\n" + "\n".join(LOCAL) + f"\n\n110 2# $a CLIMAP\n5{OLD[1:]}"
    )
    update = export(f"LC n79000002 2021 $z n79000001\n{NEW}{notice}")
    library.run("import", "--only-held", update)
    assert library.record("n79000001").leader[5] == ("d" if notice else "x")
    assert library.fields("n79000002", "4", "69") == LOCAL
    assert library.fields("r2", "5") == [f"5{NEW[1:]}"]
    library.run("check")
    library.commit()
    library.run("import", update)
    assert library.is_clean()


def test_a_bare_notice_of_deletion_keeps_the_heading(holding, export):
    library = holding(f"LC n79000001 2020\n{OLD}\n{LOCAL[1]}")
    library.run("import", export("LC n79000001 2021\nLDR/05 d"))
    assert library.record("n79000001").leader[5] == "d"
    assert library.fields("n79000001", "1", "6") == [OLD, LOCAL[1]]


def test_a_link_to_a_heading_replaced_by_one_not_held_is_left_to_a_person(holding, export):
    library = holding(f"LC n79000001 2020\n{OLD}\n\n110 2# $a CLIMAP\n5{OLD[1:]}")
    notice = f"LC n79000001 2021\nLDR/05 x\n{OLD}\n682 ## $i Replaced by $a Hays, Jim"
    assert "in favor of Hays, Jim" in library.run("import", export(notice)).stdout
    assert ("broken-see-also", "r2") in library.findings()


def test_only_held_passes_over_the_rest(holding, export):
    library = holding(f"LC n79000001 2020\n{OLD}")
    file = export(f"LC n79000002 2021\n150 ## $a Cats\n\nLC n79000001 2021\n{NEW}")
    assert "0 added, 1 updated, 1 passed over" in library.run("import", "--only-held", file).stdout


def test_needed_takes_headings_in_use_and_what_they_require(library, export):
    national = export("""
        151 ## $a Massachusetts

        151 ## $a Boston (Mass.)

        110 2# $a Trinity Church (Boston, Mass.)

        110 2# $a Trinity Church (Boston, Mass.). $b Vestry

        151 ## $a Salem (Mass.)

        008/11 c
        150 ## $a Cats

        150 ## $a Cats
    """)
    assert "usage scan" in library.run("import", "--needed", national, status=2).stderr
    catalog = export("""
        LDR/06 am
        110 2# $a Trinity Church (Boston, Mass.). $b Vestry.
        245 10 $a Minutes.
        650 #0 $a Cats $z Borneo.
    """)
    library.run("usage", "scan", "--unit", "main", catalog)
    assert "5 added, 0 updated, 2 passed over" in library.run("import", "--needed", national).stdout
    held = sorted(file.stem for file in library.root.glob("authorities/*/*"))
    assert held == ["r1", "r2", "r3", "r4", "r7"]


def test_a_781_that_lc_changes_alone_is_carried_into_subdivisions(holding, export):
    place = "151 ## $a Osk (Tarvia)\n781 #0 $z "
    library = holding(f"LC n79000001 2020\n{place}Tarvia $z Osk\n\n150 ## $a Bees $z Tarvia $z Osk")
    library.run("import", export(f"LC n79000001 2021\n{place}Osk (Tarvia)"))
    assert library.fields("r2", "1") == ["150 ## $a Bees $z Osk (Tarvia)"]


def test_an_import_lists_proposals_and_takes_them_on_request(holding, export):
    library = holding("LC n79000001 2020\n151 ## $a Tarvia\n\n110 2# $a Owl Club (Tarvia)")
    newer = export("LC n79000001 2021\n151 ## $a Ruvia")
    proposed = "110 2# $a Owl Club (Ruvia)"
    assert f"Proposed: {proposed}" in library.run("import", newer, "--dry-run").stdout
    library.run("import", newer, "--take-proposed")
    assert library.fields("r2", "1") == [proposed]
