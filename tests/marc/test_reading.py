"""Files as people save them give the same records as clean ones."""

import codecs
import gzip
import json
import re

import pytest

from authority_file.errors import AuthorityError
from authority_file.marc import source
from authority_file.marc.faults import MAX_RECORD_BYTES
from authority_file.marc.reading import Unreadable, detect_format, read_records
from authority_file.marc.writing import FORMATS
from support.marc import SCRIPTS, WESTERN, written

ALL = (*WESTERN, SCRIPTS)
XML = written(WESTERN, "xml").decode()
BODY = re.sub(r"<\?xml.*\n|</?collection.*\n", "", XML)
MRK = written(WESTERN, "mrk").decode()
OBJECTS = json.loads(written(WESTERN, "json"))
NAMESPACE = ' xmlns="http://www.loc.gov/MARC21/slim"'

SAVED = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n\n" + text.replace("\n", "\n\n") + "\n\n").encode(),
    "DOS end of file": lambda text: text.encode() + b"\x1a",
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of UTF-16": lambda text: gzip.compress(text.encode("utf-16")),
}


def records(items):
    return tuple(getattr(item, "record", item) for item in items)


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("way", SAVED)
def test_ways_of_saving(read, form, way):
    items = read(SAVED[way](written(ALL, form).decode()), "Kopie für Łódź 目録.MRC")
    assert records(items) == ALL
    assert [item.repairs for item in items] == [()] * len(ALL)


@pytest.mark.parametrize("form", FORMATS)
def test_windows_1252_is_converted_and_reported(read, form):
    items = read(written(WESTERN, form).decode().encode("cp1252"))
    assert records(items) == WESTERN
    assert all("Windows-1252" in " ".join(item.repairs) for item in items)


@pytest.mark.parametrize("form", FORMATS)
def test_files_joined_end_to_end(read, form):
    assert records(read((codecs.BOM_UTF8 + written(ALL, form)) * 2)) == ALL * 2


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("size", [251, 300, 421])
def test_records_across_the_ends_of_chunks(read, monkeypatch, form, size):
    monkeypatch.setattr(source, "_CHUNK_BYTES", size)
    assert records(read(written(ALL * 9, form))) == ALL * 9


@pytest.mark.parametrize("form", FORMATS)
def test_only_the_tags_asked_for(read, form):
    items = read(written(ALL, form), tags=frozenset({"001", "100"}))
    assert records(items) == tuple(r.with_fields(r.tagged("001", "100")) for r in ALL)


@pytest.mark.parametrize("form", FORMATS)
def test_the_content_tells_the_format(tmp_path, form):
    (tmp_path / "export.txt").write_bytes(written(ALL, form))
    assert detect_format(tmp_path / "export.txt") == form


@pytest.mark.parametrize("between", [b"\n", b"\r\n", b"\x00\x00", b"  ", b"\x1d"])
def test_padding_between_iso_2709_records(read, between):
    assert records(read(written(ALL, "mrc").replace(b"\x1d", b"\x1d" + between))) == ALL


def test_a_long_file_without_record_terminators(read):
    assert records(read(written(ALL, "mrc").replace(b"\x1d", b"") * 150)) == ALL * 150


def wrapped(before, after, change=str):
    parts = re.findall(r"(?s)<record>.*?</record>", XML)
    return "<response>" + "".join(before + change(part) + after for part in parts) + "</response>"


SHAPES = {
    "no namespace": XML.replace(NAMESPACE, ""),
    "prefix": re.sub(r"<(/?)(?=[a-z])", r"<\1marc:", XML).replace("xmlns", "xmlns:marc"),
    "no collection": BODY,
    "one line": re.sub(r">\s+<", "><", XML),
    "single quotes": re.sub(r'="([^"]*)"', r"='\1'", XML),
    "attributes reordered": re.sub(r'(tag="...") (ind1="." ind2=".")', r"\2 \1", XML),
    "character references": XML.encode("ascii", "xmlcharrefreplace").decode(),
    "CDATA": XML.replace("Série C,", "<![CDATA[Série C,]]>"),
    "record commented out": XML.replace("<record>", f"<!-- {BODY} --><record>", 1),
    "OAI-PMH": wrapped("<record><header/><metadata>", "</metadata></record>"),
    "SRU string packing": wrapped(
        "<zs:record><zs:recordData>",
        "</zs:recordData></zs:record>",
        lambda text: text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"),
    ),
    "JSON lines": "\n".join(map(json.dumps, OBJECTS)),
    "JSON indented and sorted": json.dumps(OBJECTS, indent=2, sort_keys=True),
    "JSON wrapper": json.dumps({"total": 3, "records": [{"ids": [7], **o} for o in OBJECTS]}),
    "JSON under a remark": "// Exported\n" + json.dumps(OBJECTS),
    "mrk with padded lines": MRK.replace("\n", "  \n"),
    "mrk joined in mid-line": MRK.replace("\n\n", ""),
    "mrk from a web page": re.sub("(?m)^(=...)  ", "\\1\xa0 ", MRK),
    "mrk with 000": MRK.replace("=LDR", "=000"),
    "mrk with comments": "# Exported\n" + MRK.replace("=008", "# A note\n=008"),
    "mrk without blank lines": MRK.replace("\n\n", "\n"),
    "mrk wrapped": MRK.replace("Boudin, ", "Boudin,\n"),
    "mrk with backslashes in the leader": MRK.replace("nz  a", "nz\\\\a"),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes_of_a_format(read, shape):
    assert records(read(SHAPES[shape].encode())) == WESTERN


def test_a_declared_encoding_is_followed(read):
    text = XML.replace("UTF-8", "ISO-8859-2").replace("Eugène", "Łukasz")
    first = read(text.encode("iso8859-2", "xmlcharrefreplace"))[0]
    assert (first.record.get("100").get("a"), first.repairs) == ("Boudin, Łukasz,", ())


@pytest.mark.parametrize("form", ["xml", "json"])
def test_an_export_of_no_records_is_not_a_fault(read, form):
    assert read(written([], form)) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf\r\n", "is empty"),
        (b"heading,id\nCats,1\n", "not a file of MARC records"),
        (b"PK\x03\x04....", "ZIP archive"),
        (b"<html><body>Sign in</body></html>", "holds no MARC records"),
        (b'{"error": "not found"}', "holds no MARC records"),
        (b"\x1f\x8b\x08 not gzip", "gzip file is cut short or damaged"),
    ],
)
def test_other_files_are_named_for_what_they_are(read, data, cause):
    with pytest.raises(AuthorityError, match=rf"records\.dat.*{cause}"):
        read(data)


@pytest.mark.parametrize(("name", "cause"), [("missing.mrc", "does not exist"), ("", "folder")])
def test_a_path_that_is_no_file(tmp_path, name, cause):
    with pytest.raises(AuthorityError, match=cause):
        list(read_records(tmp_path / name))


def test_a_gzip_file_that_breaks_off_gives_its_records_and_says_so(read):
    *items, last = read(gzip.compress(written(ALL, "mrc"))[:-8])
    assert records(items) == ALL
    assert isinstance(last, Unreadable) and "cut short" in last.cause


@pytest.mark.parametrize("start", [b"<record><leader>", b'{"leader": "', b"=LDR  "])
def test_an_endless_record_is_refused(read, start):
    with pytest.raises(AuthorityError, match="larger than 16 MB"):
        read(gzip.compress(start + b"a" * (MAX_RECORD_BYTES + 1), 1))


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(b"<record><leader>" + b"<a>" * 5000 + b"</leader></record>", id="xml"),
        pytest.param(b'{"leader": ' + b"[" * 900_000, id="json"),
    ],
)
def test_deep_nesting_is_refused(read, data):
    assert "nested too deeply" in read(data)[0].cause


@pytest.mark.parametrize("value", ['SYSTEM "{uri}"', '"Private"'])
def test_entities_are_never_resolved(read, tmp_path, value):
    (tmp_path / "note.txt").write_text("Private")
    entity = f"<!ENTITY note {value.format(uri=(tmp_path / 'note.txt').as_uri())}>"
    text = XML.replace("<collection", f"<!DOCTYPE collection [{entity}]><collection")
    first, *rest = read(text.replace("Boudin", "&note;").encode())
    assert "&note; is an entity, which is never resolved" in first.cause
    assert records(rest) == WESTERN[1:]
