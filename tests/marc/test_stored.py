"""A record's own file: one canonical form, and a strict reader that gives the line of a fault."""

import json
import re

import pytest

from authority_file.marc import stored
from authority_file.marc.faults import MAX_RECORD_BYTES, UnreadableRecord
from support.marc import SCRIPTS, WESTERN, record

CATS = record("a1", "150 ## $a Cats & cafés $z Borneo")
XML = """\
<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">a1</controlfield>
  <controlfield tag="008">790418n| acannaabn          |a aaa      </controlfield>
  <datafield tag="150" ind1=" " ind2=" ">
    <subfield code="a">Cats &amp; cafés</subfield>
    <subfield code="z">Borneo</subfield>
  </datafield>
</record>
"""
JSON = """\
{
  "leader": "00000nz  a2200000n  4500",
  "fields": [
    {"001": "a1"},
    {"008": "790418n| acannaabn          |a aaa      "},
    {"150": {"ind1": " ", "ind2": " ", "subfields": [
      {"a": "Cats & cafés"},
      {"z": "Borneo"}
    ]}}
  ]
}
"""
TEXTS = {".xml": XML, ".json": JSON}
both = pytest.mark.parametrize("suffix", TEXTS)


@both
def test_the_canonical_form(suffix):
    with_lengths = CATS._replace(leader="00123nz  a2200061n  4500")
    assert stored.serialize(with_lengths, suffix).decode() == TEXTS[suffix]
    assert stored.parse(TEXTS[suffix].encode(), suffix.upper()) == (CATS, None)


@both
@pytest.mark.parametrize("sample", [*WESTERN, SCRIPTS])
def test_lines_are_those_of_the_file(suffix, sample):
    data = stored.serialize(sample, suffix)
    assert stored.parse(data + b"\n", suffix) == (sample, stored.canonical_lines(sample, suffix))


@both
@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [
        ("utf-8", "\r\n"),
        ("utf-8", "\r"),
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("utf-16-be", "\n"),
    ],
)
def test_saved_in_notepad(suffix, encoding, line_end):
    data = TEXTS[suffix].replace("\n", line_end).encode(encoding)
    assert stored.parse(data, suffix) == (CATS, stored.canonical_lines(CATS, suffix))


@both
def test_blank_lines_move_the_line_numbers(suffix):
    lines = tuple(line + 2 for line in stored.canonical_lines(CATS, suffix))
    assert stored.parse(f"\n \n{TEXTS[suffix]}".encode(), suffix) == (CATS, lines)


@pytest.mark.parametrize(
    ("suffix", "data"),
    [
        (".xml", re.sub(' xmlns=".*"', "", XML).encode()),
        (".xml", re.sub(r"<(/?)(?=[a-z])", r"<\1m:", XML).replace("xmlns", "xmlns:m").encode()),
        (".xml", (XML.replace("<record", "<collection><record") + "</collection>").encode()),
        (".xml", XML.replace("<record", "<!-- Exported --><?xml-stylesheet?><record").encode()),
        (".xml", XML.replace("é", "&#xE9;").encode()),
        (".xml", XML.replace("UTF-8", "windows-1252").encode("cp1252")),
        (".json", json.dumps(json.loads(JSON), sort_keys=True).encode()),
        (".json", f"[{JSON}]".encode()),
    ],
    ids=range(8),
)
def test_another_spelling_is_read_but_is_not_canonical(suffix, data):
    found, lines = stored.parse(data, suffix)
    assert found == CATS and lines is not None


@pytest.mark.parametrize(
    ("suffix", "old", "new", "line", "cause"),
    [
        (".xml", "&amp;", "&", 7, "ampersand must be written &amp;"),
        (".xml", "Borneo", "a < b", 8, "must be written &lt;"),
        (".xml", "Borneo", "<i>Borneo</i>", 8, "holds the markup <i>"),
        (".xml", "Borneo", "&nbsp;", 8, "never resolved"),
        (".xml", "Borneo</subfield>", "</subfield>Borneo", 8, '"Borneo" stands outside'),
        (".xml", "datafield", "datafeild", 6, "<datafeild> stands where only"),
        (".xml", 'tag="150"', 'tag="50"', 6, "not three characters"),
        (".xml", 'tag="150"', 'tag="005"', 6, "is a control field"),
        (".xml", 'tag="001"', 'tag="100"', 4, "needs indicators"),
        (".xml", 'ind1=" "', 'ind1=""', 6, "must be one character"),
        (".xml", ' ind2=" "', "", 6, 'no "ind2" attribute'),
        (".xml", 'code="z"', 'cod="z"', 8, 'unknown attribute "cod"'),
        (".xml", 'code="z"', "code=“z”", 8, "straight quotes"),
        (".xml", "Borneo", "Borneo<!-- Ask Maps -->", 8, "Put a note in a 667"),
        (".xml", "slim", "thin", 2, "namespace"),
        (".xml", "<record", '<!DOCTYPE r [<!ENTITY e "x">]><record', 2, "DOCTYPE"),
        (".xml", "  <datafield", "<<<<<<< HEAD\n  <datafield", 6, "conflict markers"),
        (".xml", "</record>", "</record><record/>", 10, "more than one record"),
        (".json", '"a1"},', '"a1"}', 5, "not well-formed"),
        (".json", '"Borneo"}', '"Borneo"},', 8, "comma"),
        (".json", '"Borneo"', "“Borneo”", 8, "straight quotes"),
        (".json", '"Borneo"', "7", 8, "in field 150"),
        (".json", '"z": "Borneo"', '"z": "Borneo", "z": "Java"', 8, "occurs twice"),
        (".json", '"ind1": " "', '"ind1": ""', 6, "in field 150"),
        (".json", '"150"', '"50"', 6, "not three characters"),
        (".json", "Borneo", "\\ud800", 8, "half a character"),
        (".json", '"leader"', '"Leader"', 1, "not MARC-in-JSON"),
        (".json", '    {"008', '=======\n    {"008', 5, "conflict markers"),
    ],
)
def test_a_fault_has_its_cause_and_line(suffix, old, new, line, cause):
    with pytest.raises(UnreadableRecord, match=cause) as caught:
        stored.parse(TEXTS[suffix].replace(old, new).encode(), suffix)
    assert caught.value.line == line


@both
def test_ansi_is_refused_because_it_may_have_lost_letters(suffix):
    with pytest.raises(UnreadableRecord, match=r"ANSI.*é.*Save it as UTF-8") as caught:
        stored.parse(TEXTS[suffix].encode("cp1252"), suffix)
    assert caught.value.line == 7


@pytest.mark.parametrize(
    ("suffix", "data", "cause"),
    [
        (".xml", b"\xef\xbb\xbf\r\n", "empty"),
        (".xml", b" " * (MAX_RECORD_BYTES + 1), "larger than 16 MB"),
        (".xml", b"<record>" * 5000, "nested too deeply"),
        (".json", b"[" * 900_000, "nested too deeply"),
        (".json", b"[" * 200 + b"]" * 200, "nested too deeply"),
        (".json", f"[{JSON},{JSON}]".encode(), "2 records"),
        (".json", XML.encode(), "holds XML"),
        (".xml", JSON.encode(), "holds JSON"),
    ],
    ids=range(8),
)
def test_files_that_are_no_record(suffix, data, cause):
    with pytest.raises(UnreadableRecord, match=cause):
        stored.parse(data, suffix)
