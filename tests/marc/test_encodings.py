"""The whole file decides the encoding, doubt is said, and the user can overrule both."""

import unicodedata

import pytest

from authority_file.errors import AuthorityError
from authority_file.marc import mrk
from authority_file.marc.lines import parse_field
from authority_file.marc.marc8_writing import encode_marc8
from authority_file.marc.reading import Incoming, charset_of, read_records
from authority_file.marc.source import input_file
from authority_file.marc.splicing import splice

FOREIGN = {
    "cp1251": "Толстой, Лев",
    "koi8-r": "Чехов, Антон",
    "cp1253": "Καζαντζάκης, Νίκος",
    "cp1255": "עגנון, שמואל",
    "gbk": "鲁迅 周树人",
    "big5": "臺灣大學圖書館",
    "shift_jis": "夏目漱石 表",
    "euc_kr": "김소월 시집",
    "cp1250": "Wałęsa, Gałązka, Książęcy",
}


def lines(*names):
    record = b"=LDR  00000nz   2200000n  4500\n=100  1\\$a%b\n\n"
    return b"".join(record % name for name in names)


def composed(value):
    return unicodedata.normalize("NFC", str(value))


def names(items):
    return [composed(item.record.get("100").get("a")) for item in items]


@pytest.mark.parametrize("name", ["Frédéric", "Hélène", "Jaén", "Täubner", "Táin", "Françoise"])
def test_an_ansi_record_alone(read, name):
    [item] = read(lines(name.encode("cp1252")))
    assert names([item]) == [name]
    assert "check the diacritics" in item.repairs[0]


def test_the_far_end_of_a_file_settles_a_doubt(read):
    filler = [b"Plain" * 1000] * 250
    items = read(lines(b"Milo\xe9s", *filler, encode_marc8("Müller, René")))
    assert names(items)[0] == "Miloš"


def test_encodings_mixed_by_record(read):
    name = "Müller, René Noël"
    assert (
        names(read(lines(name.encode(), name.encode("cp1252"), encode_marc8(name)))) == [name] * 3
    )


@pytest.mark.parametrize("encoding", FOREIGN)
def test_another_code_page_is_refused_until_it_is_named(tmp_path, encoding):
    file = tmp_path / "names.mrk"
    file.write_bytes(lines(FOREIGN[encoding].encode(encoding)))
    with pytest.raises(AuthorityError, match=r"names.mrk is not in UTF-8"):
        list(read_records(file))
    assert names(read_records(input_file(file, encoding))) == [FOREIGN[encoding]]


def test_a_stray_escape_does_not_make_utf8_marc8(read):
    assert names(read(lines("Zoë\x1b".encode()))) == ["Zoë"]


def test_one_foreign_record_is_set_aside(read):
    *_, last = read(lines(*["Müller, René".encode()] * 9, "Толстой".encode("cp1251")))
    assert "Name its encoding" in last.cause


def test_a_named_encoding_overrules_and_loses_nothing(tmp_path):
    file = tmp_path / "names.mrk"
    file.write_bytes(lines(b"Milo\xe9s"))
    assert names(read_records(input_file(file, "MARC8"))) == ["Miloš"]
    assert "E9 is not utf-8" in next(read_records(input_file(file, "UTF-8"))).cause
    with pytest.raises(AuthorityError, match="not an encoding"):
        input_file(file, "base64")


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8"])
def test_a_field_is_written_in_the_encoding_of_the_file(tmp_path, encoding):
    file = tmp_path / "names.mrk"
    file.write_bytes(lines(b"Plain", "Zoë".encode(encoding)))
    new = parse_field("100 1# $a Café")
    raw = splice(next(read_records(file)), {0: new}, "mrk", charset_of(file))
    assert raw == lines("Café".encode(encoding))


@pytest.mark.parametrize("name", ["authority/lc-names.mrc", "bib/koha.xml"])
def test_real_records_saved_as_ansi(shared, read, name):
    fitting = {}
    for item in read_records(shared / "data" / name):
        text = composed(mrk.encode(item.record.with_leader(9, " ")).decode())
        data = text.encode("cp1252", "ignore")
        if data.decode("cp1252") == text and not text.isascii():
            fitting[data] = composed(item.record)
    assert len(fitting) > 50
    assert [composed(item.record) for item in read(b"".join(fitting))] == [*fitting.values()]


def test_real_marc8_is_never_in_doubt(shared):
    items = list(read_records(shared / "data/bib/uva-marc8.mrc"))
    assert all(isinstance(item, Incoming) for item in items)
    assert not [repair for item in items for repair in item.repairs if "Windows" in repair]
