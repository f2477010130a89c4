"""A faulty record is mended and reported, or set aside as it came. The others still come in."""

import pytest

from authority_file.marc.reading import Unreadable
from support.marc import LEADER, WESTERN, iso2709, written

FIRST, SECOND, THIRD = WESTERN
MARC8 = LEADER[:9] + " " + LEADER[10:]


def with_second_changed(form, old, new):
    data = written(WESTERN, form)
    start = data.index(b"\x1d" if form == "mrc" else b"1824-1898") + 1
    assert old in data[start:]
    return data[:start] + data[start:].replace(old, new, 1)


@pytest.mark.parametrize(
    ("form", "old", "new", "repair"),
    [
        ("mrc", b"00", b"09", "record length corrected"),
        ("mrc", b"2200073", b"2200000", "base address corrected"),
        ("mrc", b"0010003", b"0010009", "field lengths in the directory corrected"),
        ("mrc", b"\x1e\x1d", b"\x1e", "missing record terminator added"),
        ("mrc", b"\x1e\x1d", b"\x1d", "missing field terminator added"),
        ("mrc", b"4500", b"45\x920", "leader/20-23 set to 4500"),
        ("mrc", b"a22", b"a  ", "leader/10-11 set to 22"),
        ("mrc", b"nz  a", b"nz   ", "read as UTF-8, although leader/09 says MARC-8"),
        ("mrc", b"  \x1fa", b"\x1fa", "missing indicator set to blank"),
        ("xml", b'"151" ind1=" "', b'"151" ind1=""', "missing indicator set to blank"),
        ("xml", b'"151" ind1=" "', b'"151" ind1="#"', "# in the leader, 008 or an indicator"),
        ("xml", b"n| a", "n|\xa0a".encode(), "no-break space in the leader, 008"),
        ("xml", b"n  4500", b"n 4500", "leader brought to 24 characters"),
        ("xml", b"Draben", b"Dra\x07ben", "control characters removed"),
        ("xml", b"Draben", b"Dra&#x1B;ben", "control characters removed"),
        ("xml", b"Draben", b"<i>Draben</i>", "markup inside a field dropped"),
        ("xml", b"Draben", b"Dra<!-- sic -->ben", "XML comment dropped"),
        ("xml", b'code="a">Dra', b'code="a ">Dra', "subfield code trimmed"),
        ("json", b'"151":{"ind1":" ",', b'"151":{', "missing indicator set to blank"),
        ("mrk", b"\\\\$aDraben", b"\\\\Draben", "text outside any subfield put in $a"),
    ],
)
def test_a_repair_restores_the_record(read, form, old, new, repair):
    items = read(with_second_changed(form, old, new))
    assert [item.record for item in items] == list(WESTERN)
    assert any(done.startswith(repair) for done in items[1].repairs)
    assert items[0].repairs == items[2].repairs == ()


def test_a_bare_ampersand_is_kept(read):
    first = read(written(WESTERN, "xml").replace(b"&amp;", b"&"))[0]
    assert (first.record, first.repairs) == (FIRST, ("bare & read as an ampersand",))


@pytest.mark.parametrize(
    ("form", "old", "new", "cause"),
    [
        ("mrc", b"0010003", b"001003", "leader or directory is damaged"),
        ("mrc", b"(Germany)\x1e", b"(Germany)", "lists 4 fields, but the record holds 3"),
        ("mrc", b"\\ too\x1e\x1d", b"", "cut short"),
        ("xml", b'tag="151"', b'tag="51"', "The tag '51' is not three"),
        ("xml", b'"151" ind1=" "', b'"151" ind1="10"', '"10" for one indicator'),
        ("xml", b"(Germany)</subfield>", b"(Germany)", "Line 21: The XML is not well-formed"),
        ("xml", b"(Germany)</subfield>", b"</subfield>Germany", '"Germany" stands outside'),
        ("xml", b"a2</controlfield>", b"a2</controlfield><field/>", "unknown element <field>"),
        ("xml", b"too</subfield>\n  </datafield>\n</record>", b"", "cut short"),
        ("xml", f"<leader>{LEADER}</leader>".encode(), b"", "no leader"),
        ("json", b'(Germany)"', b"(Germany)", "The JSON is not well-formed"),
        ("json", b'{"leader"', b'{"leeder"', "no leader"),
        ("json", b'"151":{', b'"151":{"ind1":"1",', "same key twice"),
        ("mrk", b"4500\n=001", b"4500=001", "The leader has 32 characters"),
        ("mrk", b"=001", b"001", 'Line 8: "001'),
        ("mrk", b"=151", b"151", 'Line 10: "151'),
        ("mrk", f"=LDR  {LEADER}\n".encode(), b"", "no leader"),
    ],
)
def test_a_broken_record_is_set_aside_and_spoils_no_other(read, form, old, new, cause):
    data = with_second_changed(form, old, new)
    first, broken, third = read(data)
    assert (first.record, third.record) == (FIRST, THIRD)
    assert isinstance(broken, Unreadable) and cause in broken.cause
    assert broken.place.startswith("record 2 (") and broken.suffix == f".{form}"
    assert broken.raw in data and b"Draben" in broken.raw


def test_two_records_are_not_taken_for_one(read):
    both, third = read(with_second_changed("mrk", b"=LDR", b"=LRD"))
    assert "Two records run together" in both.cause and third.record == THIRD


def test_what_follows_an_unclosed_comment_is_set_aside(read):
    first, rest = read(with_second_changed("xml", b"Draben", b"<!-- Draben"))
    assert first.record == FIRST
    assert rest.cause.startswith("Line 20: A comment or CDATA section is never closed")
    assert b"Bibliographies" in rest.raw


@pytest.mark.parametrize("form", ["mrc", "xml", "json"])
def test_a_file_cut_short(read, form):
    data = written(WESTERN, form)
    first, second, last = read(data[: data.index(b"Bibliographies")])
    assert (first.record, second.record) == (FIRST, SECOND)
    assert isinstance(last, Unreadable) and last.number == 3


def test_fields_stored_in_another_order_than_the_directory(read):
    data = iso2709(("670", b"  \x1faSource"), ("150", b"  \x1faCats"))
    (item,) = read(data[:24] + data[36:48] + data[24:36] + data[48:])
    assert list(map(str, item.record.fields)) == ["150 ## $a Cats", "670 ## $a Source"]
    assert item.repairs == ()


@pytest.mark.parametrize(
    ("marc8", "text"),
    [
        (b"Eug\xe1ene", "Euge\u0300ne"),
        (b"\xa1\xe2od\xe2z", "Ło\u0301dz\u0301"),
        (b"Nguy\xe3\xe4en", "Nguye\u0302\u0303n"),
        (b"K\xebi\xecustin, Adol\xa7f", "Ki\ufe20u\ufe21stin, Adolʹf"),
        (b"\x1b(NtOLSTOJ\x1b(B, L.", "Толстой, L."),
        (b"\x1b(2cec\x1b(B", "דוד"),
        (b"\x1b$1!0!\x1b(B", "一"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"O&#x2019;Brien", "O’Brien"),
    ],
)
def test_marc8(read, marc8, text):
    (item,) = read(iso2709(("100", b"1 \x1fa" + marc8), leader=MARC8))
    assert (item.record.get("100").get("a"), item.repairs) == (text, ())
    assert item.record.leader == LEADER


@pytest.mark.parametrize(
    ("content", "leader", "text", "repair"),
    [
        (b"M\xe8uller, Ren\xe2e", LEADER, "Mu\u0308ller, Rene\u0301", "converted from MARC-8"),
        (b"M\xfcller, Ren\xe9 A.", MARC8, "Müller, René A.", "converted from Windows-1252"),
        (b"\xc3\x89mile Andr\xc3\xa9 \xc3", LEADER, "Émile André \ufffd", "undefined character"),
        (b"\x1b(2c\x7fc\x1b(B", MARC8, "ד\ufffdד", "undefined character"),
    ],
)
def test_the_bytes_decide_the_encoding(read, content, leader, text, repair):
    (item,) = read(iso2709(("100", b"1 \x1fa" + content), leader=leader))
    assert item.record.get("100").get("a") == text
    assert item.repairs[0].startswith(repair)


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        ("{dollar}5 {lcub}x{rcub} {bsol}", "$5 {x} \\"),
        ("Ren{acute}e Ren{eacute} {Ccaron}apek", "Rene\u0301 Rene\u0301 C\u030capek"),
        ("{Lstrok}{aelig}{softsign}{copy}", "Łæʹ©"),
        ("{llig}t{rlig}s {E2}a {U+05D0}", "t\ufe20s\ufe21 a\u0301 א"),
        ("{esc}(NtOLSTOJ{esc}(B", "Толстой"),
        ("{no such} {thing} {U+}", "{no such} {thing} {U+}"),
    ],
)
def test_mnemonics(read, typed, text):
    (item,) = read(f"=LDR  {MARC8}\r\n=100  1\\$a{typed}$d1900\r\n".encode())
    assert item.record.get("100").subfields == (("a", text), ("d", "1900"))
