import pytest

from authority_file.api import AuthorityError, AuthorityFile
from authority_file.editing.duplicates import duplicates
from authority_file.marc.reading import read_records
from authority_file.testing import usage_files
from support import Library

LEE = "100 1# $a Lee, Ann\n"


def test_more_than_two(library):
    library.add(
        "150 ## $a Autos\n\n150 ## $a Cars\n680 ## $i Of any age.\n\n150 ## $a Motors\n\n"
        "150 ## $a Vans\n550 ## $a Autos\n550 ## $a Motors"
    )
    file = AuthorityFile(library.root)
    with pytest.raises(AuthorityError, match="same record"):
        file.merge("Autos", "Cars", "r1")
    assert "Keeping r2" in library.run("merge", "Autos", "Cars", "Motors").stdout
    assert library.fields("r2", "4") == ["450 ## $w nne $a Autos", "450 ## $w nne $a Motors"]
    assert library.fields("r4", "5") == ["550 ## $a Cars"]


@pytest.mark.parametrize(
    ("one", "other", "doubt"),
    [
        (LEE, "100 1# $a LEE, ANN, $e author.", ""),
        (LEE + "010 ## $a n 79000001", LEE, ""),
        (LEE + "010 ## $a n 79000001", LEE + "010 ## $a n 79000002", "LCCNs"),
        (LEE + "010 ## $a n 79000001", LEE + "010 ## $a n 79000002 $z n 79000001", ""),
        (LEE + "046 ## $f 1900-02-03", LEE + "046 ## $f 1900 $g 1980", ""),
        (LEE + "046 ## $f 1900", LEE + "046 ## $f 19510203", "dates (born): 1900 and 1951"),
        (LEE + "046 ## $f 1900", LEE + "670 ## $a Poems, 1990: $b (b. May 3, 1951)", "dates"),
        (LEE + "400 1# $a Lee, A., $d -1900", LEE + "046 ## $g 1980", "dates (died)"),
        (LEE + "046 ## $g 1850", LEE + "046 ## $f 1951", "dates"),
        (LEE + "024 7# $a 1 $2 viaf", LEE + "024 7# $a 2 $2 viaf", "identifiers"),
        (LEE + "024 7# $a 1 $2 viaf", LEE + "024 7# $a 2 $2 isni", ""),
        (LEE + "378 ## $q Ann Bo", LEE + "378 ## $q Ann Jo", "fuller forms"),
        (LEE + "008/32 b", LEE, "undifferentiated"),
        (LEE + "667 ## $a Not the same as the poet.", LEE, "warns"),
        (LEE, "110 2# $a Lee, Ann", "kinds"),
        (LEE, "100 1# $a Lée, Ann", "spelled"),
        ("100 1# $a Lee, Ann, $d 1900-", "100 1# $a Lée, Ann, $d 1900-", ""),
        ("150 ## $a Pâté", "150 ## $a Pate", "spelled"),
        ("150 ## $a AIDS", "150 ## $a Aids", "spelled"),
        ("150 ## $a EVALUATION", "150 ## $a Evaluation.", ""),
    ],
)
def test_who_is_surely_one(desk, one, other, doubt):
    [group] = duplicates(desk(f"{one.strip()}\n\n{other.strip()}").catalog)
    assert doubt in group.doubt
    assert bool(doubt) == bool(group.doubt)


def test_one_word_in_two_thesauri_or_as_topic_and_genre_is_no_duplicate(desk):
    records = "150 ## $a Poetry\n\n008/11 c\n150 ## $a Poetry\n\n155 ## $a Poetry"
    assert duplicates(desk(records).catalog) == []


def test_the_sure_are_merged_and_the_others_listed(library):
    library.add(
        f"{LEE}008/32 b\n\n{LEE}\n150 ## $a RAPTORS\n\n150 ## $a Raptors\n\n150 ## $a Raptors"
    )
    said = library.run("merge", "--duplicates").stdout
    assert "2 groups of duplicates: 1 surely one, 1 left for you." in said
    assert "r1 is an undifferentiated name.\n  Command: authority merge r1 r2" in said
    assert [library.record(f"r{n}").leader[5] for n in range(1, 6)] == list("nnxnx")


def test_kohas_sample_loses_its_duplicates_and_its_catalog_is_relinked(shared, tmp_path):
    sample = shared / "data/authority/koha.xml"
    file = AuthorityFile.init(tmp_path / "koha", [sample], hook="direct", org="csc")
    # The catalog links only to records that would be kept, so retire one of those by hand.
    findings = file.check("403", baseline=False).findings
    [twin, *_] = next(each.related for each in findings if each.rule == "duplicate-heading")
    file.merge("403", twin, into=twin)
    assert file.merge_duplicates().left == []
    assert file.find(rule="duplicate-heading") == []
    assert file.find(rule="repeated-identical-field") == []
    assert file.check().errors == 0
    deleted = {record["001"].data for record in file.find("LDR/05=x")}
    assert len(deleted) == 285

    def links(path):
        fields = (field for found in read_records(path) for field in found.record.fields)
        return [number for field in fields for number in field.values("9") if field.tag < "900"]

    catalog, flipped = shared / "data/bib/koha.xml", tmp_path / "flipped.xml"
    file.flip(catalog, flipped)
    assert deleted & set(links(catalog))
    assert not deleted & set(links(flipped))


def test_merging_two_that_read_alike_respells_no_other_heading(library):
    library.add("151 ## $a CHINA\n\n151 ## $a CHINA\n\n151 ## $a China $v Fiction")
    library.run("merge", "--duplicates")
    assert library.fields("r3", "1", "4", "6") == ["151 ## $a China $v Fiction"]


def test_a_group_that_would_bring_an_error_is_left_and_the_others_are_merged_once(tmp_path):
    library = Library.create(tmp_path / "file", '[rules]\nplace-reference-unqualified = "error"')
    bath = "151 ## $a Bath (England)\n"
    library.add(
        "150 ## $a Raptors\n\n150 ## $a RAPTORS\n\n"
        f"008/10 c\n{bath}667 ## $a One.\n667 ## $a Two.\n\n008/10 z\n{bath}451 ## $a Sulis"
    )
    for path, content in usage_files("650 #0 $a Raptors.").items():
        library.write(path, content)
    result = AuthorityFile(library.root).merge_duplicates()
    [left] = result.left
    assert "place-reference-unqualified" in left.doubt
    assert [change.id for change in result.changes] == ["r1", "r2"]
    assert "Change them, then scan them again." in result.attention[0]
