import csv
import gzip
import io
import json
import unicodedata

import pymarc
import pytest

from authority_file.flip.files import flip_file
from authority_file.headings.elements import heading_subfields
from authority_file.marc import stored
from authority_file.marc.lines import parse_record
from authority_file.marc.reading import Incoming, read_records
from authority_file.marc.record import Field
from authority_file.marc.writing import FORMATS, MODULES
from authority_file.testing import record_files, session_on
from authority_file.usage.extraction import HEADING_CODES, bib_headings
from support.marc import written
from support.usage import find_authorities

RECORDS = """
100 1# $a Dvořák, Antonín
400 1# $a Dworschak, Anton
400 1# $a Smith, J.

100 1# $a Smith, John
400 1# $a =Smith, J.
"""
VARIANT, ESTABLISHED = "Dworschak, Anton.", "Dvořák, Antonín."


def bib(number, name, title="Title."):
    text = f"LDR 00000nam#a2200000#a#4500\n001 {number}\n245 10 $a {title}\n700 1# $a {name}"
    return parse_record(text)


def content(form, *records):
    return written(records, form)


@pytest.fixture(scope="module")
def session():
    with session_on(record_files(RECORDS)) as session:
        yield session


@pytest.fixture
def flip(session, tmp_path):
    def flip(data, name="out"):
        (tmp_path / "in").write_bytes(data)
        flip_file(session, tmp_path / "in", tmp_path / name)
        return (tmp_path / name).read_bytes()

    return flip


@pytest.mark.parametrize("form", FORMATS)
def test_only_the_heading_changes_and_an_unreadable_record_passes_through(flip, form):
    whole = MODULES[form].encode(bib("broken", VARIANT))
    broken = {
        "mrc": whole[:30] + whole[31:],
        "xml": whole.replace(b"</subfield>", b"", 1),
        "json": whole.replace(b'"ind1":', b'"ind1"', 1),
        "mrk": whole.replace(b"=245", b"=24"),
    }[form]

    def file(name):
        data = content(form, bib(1, "Smith, J."), bib("broken", VARIANT), bib(3, name))
        assert whole in data
        data = data.replace(whole, broken)
        return data if form == "mrc" else b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n")

    assert flip(file(VARIANT)) == file(ESTABLISHED)
    assert flip(file(ESTABLISHED)) == file(ESTABLISHED)


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_utf16_stays_utf16(flip, encoding):
    def file(name):
        return ("\ufeff" + content("mrk", bib(1, name)).decode()).encode(encoding)

    assert flip(file(VARIANT)) == file(ESTABLISHED)


def test_xml_keeps_its_prefix_and_declared_encoding(flip):
    def file(name):
        return (
            '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!-- export -->\n'
            '<m:record xmlns:m="http://www.loc.gov/MARC21/slim">'
            "<m:leader>00000nam a2200000 a 4500</m:leader><!-- <m:datafield tag='999'/> -->"
            "<m:datafield ind1='1' ind2='0' tag='245'><m:subfield code='a'>Ä</m:subfield>"
            '</m:datafield><m:datafield tag="700" ind1="1" ind2=" ">'
            f'<m:subfield code="a">{name}</m:subfield></m:datafield></m:record>'
        ).encode("latin-1")

    assert flip(file(VARIANT)) == file("Dvo&#345;&#225;k, Anton&#237;n.")


def test_marc8_stays_marc8(flip):
    data = bytearray(content("mrc", bib(1, VARIANT, "M?uller")).replace(b"?", b"\xe8"))
    data[9:10] = b" "
    result = flip(bytes(data))
    assert b"M\xe8uller" in result and b"Dvo\xe9r\xe2ak" in result and result[9:10] == b" "
    [record] = pymarc.MARCReader(result)
    assert unicodedata.normalize("NFC", record["700"]["a"]) == ESTABLISHED


def test_marc8_mnemonics_stay_mnemonics(flip):
    data = content("mrk", bib(1, VARIANT)).replace(b"nam a", b"nam  ")
    assert flip(data) == data.replace(VARIANT.encode(), b"Dvo{caron}r{acute}ak, Anton{acute}in.")


def test_gzip_in_and_out(flip):
    result = flip(gzip.compress(content("mrc", bib(1, VARIANT))), "out.gz")
    assert gzip.decompress(result) == content("mrc", bib(1, ESTABLISHED))


def test_the_listing(library):
    library.add(RECORDS)
    library.write("in.mrc", content("mrc", bib("=1+1", VARIANT), bib("b2", "Smith, J.")))
    text = library.run("flip", "in.mrc", "--out", "out.mrc", "--dry-run").stdout
    assert f"- 700 1# $a {VARIANT}\n  + 700 1# $a {ESTABLISHED}" in text
    assert "Left alone (ambiguous)" in text and "Would change 1 field in 1 of 2 records" in text
    assert not (library.root / "out.mrc").exists()
    listing = library.json("flip", "in.mrc", "--out", "out.mrc", status=0)
    assert [row["ids"] for row in listing["headings"]] == [["r1"], ["r1", "r2"]]
    assert listing["summary"]["changed"] == listing["summary"]["left-alone"] == 1
    table = library.run("flip", "in.mrc", "--dry-run", "--output", "csv").stdout
    assert [row["record"] for row in csv.DictReader(io.StringIO(table))] == ["'=1+1", "b2"]
    library.write("none.mrc", content("mrc", bib(1, ESTABLISHED)))
    assert json.loads(library.run("flip", "none.mrc", "--dry-run", "--output", "json").stdout)


def test_the_input_is_never_overwritten_and_a_failure_leaves_the_old_output(library):
    library.add(RECORDS)
    data = content("mrc", *[bib(number, VARIANT) for number in range(200)])
    file = library.write("in.mrc", data)
    (library.root / "twin.mrc").hardlink_to(file)
    for name in ("authorities/../in.mrc", "twin.mrc"):
        assert "never overwrites" in library.run("flip", "in.mrc", "--out", name, status=2).stderr
    assert "keeps the format" in library.run("flip", "in.mrc", "--out", "o.xml", status=2).stderr
    library.write("cut.gz", gzip.compress(data)[:-40])
    out = library.write("out.mrc", "earlier")
    assert "cut short" in library.run("flip", "cut.gz", "--out", "out.mrc", status=2).stderr
    assert file.read_bytes() == data and out.read_text() == "earlier"
    assert not list(library.root.glob("*.part"))


@pytest.fixture(scope="module")
def evergreen(shared):
    records = read_records(shared / "data/authority/evergreen.xml")
    files = {f"authorities/{r.number}.xml": stored.serialize(r.record, ".xml") for r in records}
    with session_on(files) as session:
        yield session


def test_real_files_change_only_in_headings_and_only_once(shared, tmp_path):
    """The authority file has a variant for every 20th heading that the files use."""
    for path in sorted((shared / "data/bib").iterdir()):
        before = [item for item in read_records(path) if isinstance(item, Incoming)]
        headings = [h for item in before for h in bib_headings(item.record) if h.pool == "names"]
        fields = {h.key: h.field for h in headings[::20] if h.field.tag == "100"}.values()
        variants = [str(field._replace(tag="400")) for field in fields if not field.has("t")]
        text = "\n\n".join(f"100 1# $a Müller, Åse, $d {n}-\n{v}" for n, v in enumerate(variants))
        with session_on(record_files(text)) as session:
            first = flip_file(session, path, tmp_path / "once")
            second = flip_file(session, tmp_path / "once", tmp_path / "twice")
        assert first["changed"] >= len(variants) and not second["changed"], path
        assert (tmp_path / "once").read_bytes() == (tmp_path / "twice").read_bytes()
        after = [item for item in read_records(tmp_path / "once") if isinstance(item, Incoming)]
        for old, new in zip(before, after, strict=True):
            pairs = zip(old.record.fields, new.record.fields, strict=True)
            changed = [field for was, field in pairs if was != field]
            assert changed or old.raw == new.raw
            for field in changed:
                assert field.tag in HEADING_CODES
                assert unicodedata.normalize("NFC", field.get("a")) == "Müller, Åse,"


def test_evergreens_headings_come_back_from_their_variants(shared, evergreen, tmp_path):
    source = shared / "data/bib/evergreen.xml"
    assert flip_file(evergreen, source, tmp_path / "out")["changed"] == 0
    assert (tmp_path / "out").read_bytes() == source.read_bytes()
    records, wanted = [], []
    for item in read_records(source):
        for heading in bib_headings(item.record):
            found = find_authorities(heading, evergreen.catalog).established
            old = heading.sources[-1]
            for tracing in found[0].variants if found and old.tag != "240" else ():
                tag = old.tag[0] + tracing.field.tag[1:]
                rest = [pair for pair in old.subfields if pair[0] not in HEADING_CODES[old.tag]]
                field = Field(tag, old.indicators, (*heading_subfields(tracing.field), *rest))
                records.append(item.record.with_fields([field]))
                wanted.append(heading.key)
    (tmp_path / "in").write_bytes(content("mrc", *records))
    reports = {}
    flip_file(evergreen, tmp_path / "in", tmp_path / "out", lambda r: reports.update({r.place: r}))
    keys = [bib_headings(item.record)[0].key for item in read_records(tmp_path / "out")]
    left = [r for r in reports.values() if not r.outcomes[0].new]
    # The file has duplicate records, whose variants are ambiguous.
    assert sum(map(str.__ne__, keys, wanted)) == len(left) < len(wanted) / 3


def test_since_follows_a_heading_that_changed_and_left_no_reference(library, tmp_path):
    library.add("100 1# $a Hyde, M.\n\n100 1# $a Lee, A.\n\n100 1# $a Roe, J.")
    library.commit()
    library.add(
        "100 1# $a Hyde, M., $d 1900-1980\n\n100 1# $a Lee, Ann\n\n100 1# $a Roe, Jo\n\n"
        "100 1# $a Lee, Al\n400 1# $a Lee, A.\n\n100 1# $a Roe, J."
    )
    names = "Hyde, M.", "Lee, A.", "Roe, J."
    (tmp_path / "in").write_bytes(content("mrc", *[bib("b", name) for name in names]))
    rows = library.json("flip", tmp_path / "in", "--dry-run", "--since", "HEAD")["headings"]
    assert [(row["reason"], row["new"]) for row in rows] == [
        ("flipped", "700 1# $a Hyde, M., $d 1900-1980."),
        ("ambiguous", ""),
    ]
