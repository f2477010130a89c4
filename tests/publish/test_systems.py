"""What the build does for each library system."""

import re
import shutil
import subprocess
import unicodedata
from io import BytesIO

import pymarc
import pytest

from authority_file.api import AuthorityFile
from authority_file.errors import AuthorityError
from authority_file.marc.convert import from_pymarc
from authority_file.marc.writing import write_records

FOREIGN = """
    001 n1
    100 1# $a Sand, George
    500 1# $a Dudevant, A. $9 77
    690 ## $a Our note
    901 ## $c 12 $t authority
    999 ff $i 5f3e
    """
SHARING = "035 ## $a (OCoLC) 12\n150 ## $a Cats\n\n035 ## $a (OCoLC)12\n150 ## $a Dogs"
SCRIPTS = "100 1# $a Dvořák, Antonín\n400 1# $a Дворжак\n400 1# $a 德沃夏克 $c d’or"


@pytest.mark.parametrize(
    ("settings", "tags", "has_link", "warns"),
    [
        ("", "690 901 999", True, True),
        ('system = "other"', "690 901 999", True, False),
        ('system = "koha"', "035 690 901 999", False, False),
        ('system = "evergreen"', "035 690 999", True, False),
        ('system = "folio"', "690 901", True, False),
        ('system = "alma"', "035 690 901 999", True, False),
        ('system = "evergreen"\nid-in-035 = false\nomit = ["69X"]', "901 999", True, True),
    ],
)
def test_a_system_chooses_defaults(dist_of, settings, tags, has_link, warns):
    dist = dist_of(FOREIGN, f"[export]\n{settings}")
    record = dist.records()["n1"]
    assert [field.tag for field in record.tagged("035", "69", "9")] == tags.split()
    assert bool(record.values("500", "9")) == has_link
    assert ["901 $c (n1)" in warning for warning in dist.warnings] == [True] * warns


@pytest.mark.parametrize(
    ("settings", "count"), [("", 0), ('system = "koha"', 1), ("id-in-035 = true", 1)]
)
def test_a_shared_035_is_a_warning_where_it_is_the_match_point(dist_of, settings, count):
    warnings = dist_of(SHARING, f"[export]\n{settings}").warnings
    assert [warning[:26] for warning in warnings] == ["r1 and r2 share the 035 $a"] * count


def test_folio_needs_the_whole_run_of_letters_to_be_a_prefix(dist_of):
    ids = ("sh 85", "local7k", "localk7", "aat3")
    records = "\n\n".join(f"001 {id}\n150 ## $a Term {id}" for id in ids)
    [warning] = dist_of(records, '[export]\nsystem = "folio"').warnings
    assert "(aat3 and localk7)" in warning and '"aat" and "localk"' in warning
    prefixes = 'folio-prefixes = ["sh", "aat", "localk"]'
    assert dist_of(records, f'[export]\nsystem = "folio"\n{prefixes}').warnings == []


def test_marc8_is_for_the_mrc_files_alone(dist_of):
    dist = dist_of(SCRIPTS, '[export]\nencoding = "marc-8"')
    data = (dist.folder / "by-type/names.mrc").read_bytes()
    assert data[9:10] == b" " and b"Dvo\xe9r\xe2ak" in data and b"d&#x2019;or" in data
    record = dist.records("authorities.mrc")["r1"]
    assert record.values("066", "c") == ["$1", "(N"]
    assert record.values("400", "a") == ["Дворжак", "德沃夏克"]
    assert re.search(r"<leader>.{9}a", dist.text("authorities.xml"))


def test_export_writes_marc8_only_as_mrc(library, tmp_path):
    library.add(SCRIPTS)
    library.run("export", "--out", tmp_path / "a.mrc", "--encoding", "marc-8")
    assert b"Dvo\xe9r\xe2ak" in (tmp_path / "a.mrc").read_bytes()
    with pytest.raises(AuthorityError, match="xml cannot be written in marc-8"):
        AuthorityFile(library.root).export(tmp_path / "a.xml", encoding="marc-8")
    assert not (tmp_path / "a.xml").exists()


def plain(text):
    """Text without the differences that MARC-8 cannot keep."""
    text = re.sub("&#x([0-9A-F]+);", lambda found: chr(int(found[1], 16)), text)
    text = text.translate({0xFE20: 0x361, 0xFE21: None, 0xFE22: 0x360, 0xFE23: None})
    return unicodedata.normalize("NFD", text)


@pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="needs yaz-marcdump")
@pytest.mark.parametrize("name", ["lc-names.mrc", "other-agencies.xml"])
def test_yaz_reads_real_records_back_from_marc8(shared, tmp_path, name):
    source, file = shared / "data/authority" / name, tmp_path / "marc8.mrc"
    if source.suffix == ".xml":
        records = [*map(from_pymarc, pymarc.parse_xml_to_array(str(source)))]
    else:
        records = [*map(from_pymarc, pymarc.MARCReader(source.read_bytes()))]
    with file.open("wb") as out:
        write_records(records, out, "mrc", "marc-8")
    command = ["yaz-marcdump", "-f", "marc8", "-t", "utf8", "-o", "marcxml", file]
    done = subprocess.run(command, capture_output=True, check=True)
    for record, back in zip(records, pymarc.parse_xml_to_array(BytesIO(done.stdout)), strict=True):
        ours = [plain(value) for field in record.fields for _, value in field.subfields]
        assert [plain(value) for field in back.fields for _, value in field.subfields] == ours


def test_changes_that_delete_most_of_the_file_must_be_allowed(library):
    files = library.add("\n\n".join(f"150 ## $a Term {number}" for number in range(10)))
    library.commit()
    library.git("tag", "loaded")
    for file in files[:5]:
        file.unlink()
    assert AuthorityFile(library.root).build(since="loaded").counts["deleted"] == 5
    files[5].unlink()
    assert "6 of the 10" in AuthorityFile(library.root).build(since="loaded").warnings[0]
    library.write("authority.toml", "rules-version = 2")
    last = (library.root / "dist/manifest.json").read_bytes()
    said = library.run("build", "--since", "loaded", status=2).output
    assert "6 of the 10 records" in said and "--allow-loss" in said
    assert (library.root / "dist/manifest.json").read_bytes() == last
    assert "6 deleted" in library.run("build", "--since", "loaded", "--allow-loss").stdout
