import pytest

from support import Library

TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"
HAYS = "100 1# $a Hays, James D."


def names(library):
    return sorted(file.stem for file in library.root.glob("authorities/*/*"))


@pytest.mark.parametrize("format", ["mrc", "xml", "json", "mrk"])
def test_import_then_export_gives_the_same_file(library, export, tmp_path, format):
    file = export(
        f"{TWAIN}\n400 1# $a Tvėn, Mark\n670 ## $a Price $b {{dollar}}5\n\n{HAYS}", format
    )
    assert "2 added" in library.run("import", file).stdout
    library.run("export", "--to", format, "--out", tmp_path / "again")
    assert (tmp_path / "again").read_bytes() == file.read_bytes()


@pytest.mark.parametrize(
    ("records", "expected"),
    [
        (f"001 1\n003 DLC\n{TWAIN}\n\n001 1\n003 OCoLC\n{TWAIN}", ["1", "1-OCoLC"]),
        (f"001 ab\n{TWAIN}\n\n001 AB\n{HAYS}", ["AB-local", "ab"]),
        (f"001 7\n{TWAIN}\n\n001 7\n{HAYS}", ["7", "7-local"]),
        (f"001 1\n010 ## $a n79000001\n{TWAIN}\n\n001 2\n010 ## $a n79000001\n{TWAIN}", ["1", "2"]),
    ],
)
def test_records_that_share_a_number_all_survive(library, export, records, expected):
    file = export(records)
    library.run("import", file)
    library.commit()
    assert names(library) == expected
    assert "2 unchanged" in library.run("import", file).stdout
    assert library.is_clean()


def test_records_without_a_number_get_the_same_one_each_time(library, export):
    file = export(f"NO 001\n{TWAIN}\n\nNO 001\n{TWAIN}\n667 ## $a Another.")
    library.run("import", file)
    first = names(library)
    library.run("import", file)
    assert names(library) == first
    assert [name[:5] for name in first] == ["local", "local"]


def test_of_two_copies_in_one_file_the_later_stands(library, export):
    file = export(f"LC n79000001 2021\n{TWAIN}\n\nLC n79000001 2020\n{HAYS}")
    assert "1 added, 0 updated, 1 repeated" in library.run("import", file).stdout
    assert library.fields("n79000001", "100") == [TWAIN]


def test_an_unreadable_record_is_saved_aside_and_the_rest_come_in(library, export):
    file = export(f"{TWAIN}\n\n{HAYS}\n\n150 ## $a Cats")
    first, second, third = (part + b"\x1d" for part in file.read_bytes().split(b"\x1d")[:3])
    broken = second[:30] + second[35:]
    file.write_bytes(first + broken + third)
    output = library.run("import", file, status=1).stdout
    assert f"{file}, record 2 (byte {len(first)}): cannot be read" in output
    assert names(library) == ["r1", "r3"]
    assert [saved.read_bytes() for saved in library.root.glob("rejected/*.mrc")] == [broken]
    assert "rejected" not in library.git("status", "--porcelain").stdout


def test_bibliographic_records_are_skipped_and_counted(library, export):
    file = export(f"{TWAIN}\n\nLDR/06 a\n{HAYS}\n245 10 $a Ice ages")
    assert "Skipped 1 bibliographic" in library.run("import", file).stdout
    assert names(library) == ["r1"]


def test_a_bad_second_file_or_a_dry_run_changes_nothing(library, export, tmp_path):
    (tmp_path / "letter.txt").write_text("Dear colleague")
    failed = library.run("import", export(TWAIN), tmp_path / "letter.txt", status=2)
    assert "letter.txt is not a file of MARC records" in failed.stderr
    assert "1 added" in library.run("import", "--dry-run", "--accept", export(TWAIN)).stdout
    assert library.is_clean()


def test_accept_takes_the_incoming_findings_and_no_others(library, export):
    library.add(f"001 own\n{HAYS}\n\n001 faulty\n150 ## $a Cats $a Dogs")
    library.run(
        "import", "--accept", export(f"{HAYS}\n\n{TWAIN}\n400 1# $a TWAIN, MARK $d 1835-1910")
    )
    assert library.findings() == [("repeated-subfield", "faulty")]
    assert ("duplicate-heading", "own") in library.findings("--no-baseline")


def test_new_files_take_the_format_of_the_settings(tmp_path, export):
    library = Library.create(tmp_path / "json", 'record-format = "json"')
    library.add(TWAIN)
    library.run("import", export(f"{TWAIN}\n667 ## $a New.\n\n{HAYS}"))
    assert (library.file("r1").suffix, library.file("r2").suffix) == (".xml", ".json")
    assert library.fields("r1", "667") == ["667 ## $a New."]


REAL = {
    "authority/mixed-thesauri.mrc": 427,
    "authority/koha.xml": 1706,
    "authority/evergreen.xml": 195,
    "authority/id-loc-gov.xml": 14,
    "authority/mesh.xml": 12,
    "awkward/hash-for-blank.xml": 10,
    "awkward/sru-response.xml": 20,
    "awkward/oai-response.xml": 1,
    "awkward/gnd.mrc": 7,
    "awkward/odd-leader.mrc": 17,
    "awkward/empty-indicators.xml": 97,
    "awkward/wrong-lengths.mrc": 5,
    "awkward/wrong-offsets.mrc": 1,
    "awkward/marcedit.mrk": 1,
}


@pytest.mark.parametrize(("name", "count"), REAL.items())
def test_no_real_record_is_lost_or_doubled(library, shared, name, count):
    library.run("import", shared / "data" / name)
    assert len(names(library)) == count
    assert f"{count:,} unchanged" in library.run("import", shared / "data" / name).stdout
