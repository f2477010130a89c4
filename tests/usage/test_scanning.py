import unicodedata
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority_file.errors import AuthorityError
from authority_file.marc.record import Field, Record
from authority_file.store.repository import Repository
from authority_file.testing import usage_files
from authority_file.usage import tally
from authority_file.usage.scan import scan
from authority_file.usage.shards import merge_shard, read_uses, shard_bytes

CATS, DOGS = "650 #0 $a Cats.", "650 #0 $a Dogs."


def scanned(library, *files, unit="GL", **options):
    return scan(Repository.find(library.root), files, unit, **options)


def snapshot(library, unit="GL"):
    return {file.name: file.read_bytes() for file in (library.root / "usage" / unit).iterdir()}


def counts(library, unit="GL"):
    uses = read_uses(b"".join(snapshot(library, unit).values()), f"usage/{unit}/")
    return {use.label: use.records for use in uses}


def test_a_line_has_the_key_the_counts_and_the_heading(library, bib_file):
    scanned(
        library,
        bib_file(f"650 #0 $a Cats $z Borneo.\n{CATS}\n\nLDR 00000nam#a22000008a#4500\n{CATS}"),
    )
    assert (
        "‡aCATS\tsubject\tlcsh\ttopic\t2\t1\t650 650$z\tb1\t150 ## $a Cats\n"
        "‡aCATS‡zBORNEO\tsubject\tlcsh\ttopic\t1\t0\t650\tb1\t150 ## $a Cats $z Borneo\n"
    ).encode() in snapshot(library).values()


def test_a_scan_replaces_its_own_unit_only(library, bib_file):
    scanned(library, bib_file(CATS))
    scanned(library, bib_file(CATS), unit="LL")
    result = scanned(library, bib_file(DOGS), unit="gl")
    assert (counts(library), counts(library, "LL")) == ({"Dogs": 1}, {"Cats": 1})
    assert (result.units["GL"].new, result.units["GL"].gone) == (1, 1)


def test_adding_a_batch_gives_what_a_whole_scan_gives_and_counts_once(library, bib_file):
    old, new = bib_file(CATS, "old.mrc"), bib_file(f"001 n1\n{CATS}\n{DOGS}", "new.mrc")
    scanned(library, old, new, unit="ALL")
    scanned(library, old)
    assert not scanned(library, new, add=True).units["GL"].is_repeat
    assert scanned(library, new, add=True).units["GL"].is_repeat
    assert snapshot(library) == snapshot(library, "ALL")
    scanned(library, bib_file(f"001 n2\n{CATS}"), add=True)
    assert counts(library) == {"Cats": 3, "Dogs": 1}


def test_spilling_to_disk_changes_nothing(library, bib_file, monkeypatch):
    file = bib_file("\n\n".join(f"650 #0 $a Topic {n % 7} $x Part {n % 3}" for n in range(50)))
    scanned(library, file)
    monkeypatch.setattr(tally, "MOST_HELD", 2)
    scanned(library, file, unit="LL")
    assert snapshot(library, "LL") == snapshot(library)


def test_units_from_a_subfield(library, bib_file):
    file = bib_file(
        f"{CATS}\n852 ## $b GL\n852 ## $b gl\n852 ## $b Law Library\n\n"
        f"{DOGS}\n852 ## $b ../con\n\n{DOGS}"
    )
    result = scanned(library, file, unit=None, unit_from="852$b")
    assert counts(library) == counts(library, "Law-Library") == {"Cats": 1}
    assert {path.name for path in (library.root / "usage").iterdir()} == set(result.units)
    assert (len(result.units), result.skipped) == (3, {"without 852$b": 1})
    scanned(library, file, unit="REST", unit_from="852b")
    assert counts(library, "REST") == {"Dogs": 1}


@pytest.mark.parametrize("unit", ["", "../x", "a/b", "CON", "x.", "a:b"])
def test_a_unit_must_be_a_safe_folder_name(library, bib_file, unit):
    with pytest.raises(AuthorityError, match="cannot be a unit's code"):
        scanned(library, bib_file(CATS), unit=unit)


def test_a_dry_run_and_a_scan_that_fails_change_nothing(library, bib_file, tmp_path):
    scanned(library, bib_file(CATS))
    library.commit()
    assert scanned(library, bib_file(DOGS), dry_run=True).units["GL"].new == 1
    (tmp_path / "notes.txt").write_text("Not MARC")
    with pytest.raises(AuthorityError, match=r"notes\.txt"):
        scanned(library, bib_file(DOGS), tmp_path / "notes.txt")
    with pytest.raises(AuthorityError, match="1 not bibliographic"):
        scanned(library, bib_file("LDR 00000nz##a2200000n##4500\n150 ## $a Cats"))
    assert library.is_clean()


def test_an_unreadable_record_is_counted_and_named(library, bib_file):
    file = bib_file(f"{CATS}\n\nLDR 00000dam#a2200000#a#4500\n{DOGS}\n\n{DOGS}")
    data = file.read_bytes()
    third = data.rindex(b"\x1d", 0, -1) + 1
    file.write_bytes(data[: third + 30] + data[third + 31 :])  # Its directory loses a byte.
    output = library.run("usage", "scan", "--unit", "GL", file, status=1).output
    assert "bib.mrc: record 3" in output and "1 unreadable record" in output
    assert "1 record: deleted" in output
    assert counts(library) == {"Cats": 1}


def test_a_damaged_line_is_reported_and_a_whole_scan_cures_it(library, bib_file):
    library.add("150 ## $a Cats")
    scanned(library, bib_file(CATS))
    [file] = (library.root / "usage/GL").glob("??.tsv")
    file.write_bytes(file.read_bytes().replace(b"\t1\t", b"\tone\t"))
    assert library.findings() == [("unreadable-record", file.stem)]
    library.write("authority.toml", 'profile = "io"')
    for command in (["fix"], ["report", "unused"]):
        assert file.name in library.run(*command, status=2).stderr
    with pytest.raises(AuthorityError, match=f"{file.name}:1"):
        scanned(library, bib_file(CATS), add=True)
    scanned(library, bib_file(CATS))
    assert counts(library) == {"Cats": 1}


@given(
    st.sampled_from(["100", "110", "111", "240", "490", "610", "650", "730", "810", "830"]),
    st.text("01 4\t", min_size=2, max_size=2),
    st.lists(
        st.tuples(st.sampled_from("abdtvz2"), st.text("Aé‡$ .,\t\n\x85\x98\x9c#(", max_size=6))
    ),
)
def test_any_field_gives_lines_that_read_back(tag, indicators, subfields):
    fields = (Field("100", "1 ", (("a", "A"),)), Field(tag, indicators, tuple(subfields)))
    counted = tally.Tally(BytesIO())
    counted.add(Record(" " * 24, fields), "b1", ["GL"], False)
    for _, lines in counted.shards("GL"):
        uses = read_uses(shard_bytes(lines), "usage/GL/")
        assert len(uses) == len(lines)
        assert all(use.field.subfields for use in uses)


def shard(*numbers):
    """The shard for Cats, used by records with these numbers; `x` stands for a subdivided use."""
    records = [f"001 {n}\n650 #0 $a Cats" + " $x History" * ("x" in n) for n in numbers]
    files = usage_files("\n\n".join(records))
    return b"".join(data for path, data in files.items() if "about" not in path)


@pytest.mark.parametrize(
    ("base", "ours", "theirs", "merged"),
    [
        ("1", "1 2", "1 3 x4", "1 2 3 x4"),
        ("", "1", "2", "1 2"),
        ("", "1", "1 x2", "1 x2"),
        ("1 x2", "1", "1 x2 3", "1 3"),
        ("1", "", "1", ""),
        ("1 2", "1", "1", "1"),
    ],
)
def test_merging_shards_keeps_what_each_side_did(base, ours, theirs, merged):
    sides = [shard(*numbers.split()) for numbers in (base, ours, theirs)]
    assert merge_shard(*sides).decode() == shard(*merged.split()).decode()


@pytest.mark.parametrize(
    ("name", "records", "heading"),
    [
        ("koha.xml", 435, "é"),
        ("evergreen.xml", 341, "Cézanne"),
        ("uva-marc8.mrc", 2000, "Čapek, Karel, $d 1890-1938. $t Zahradníkův rok"),
        ("hebrew-marc8.mrc", 20, "ḥ"),
        ("utf8-labelled-marc8.mrc", 52, "Дьяконов"),
        ("marc8-labelled-utf8.mrc", 100, "é"),
    ],
)
def test_real_files_scan_with_their_diacritics(shared, library, name, records, heading):
    file = shared / "data/bib" / name
    result = scanned(library, file)
    text = b"".join(snapshot(library).values()).decode()
    assert (result.units["GL"].records, result.unreadable) == (records, 0)
    assert result.repairs or "labelled" not in name
    assert heading in text and unicodedata.is_normalized("NFC", text)
    assert "Ã©" not in text
    assert "\ufffd" not in text or "\ufffd".encode() in file.read_bytes()
