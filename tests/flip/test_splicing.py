import io
import shutil
import subprocess
import unicodedata

import pytest

from authority_file.marc.charset import Charset
from authority_file.marc.lines import parse_field, parse_record
from authority_file.marc.marc8 import decode_marc8
from authority_file.marc.marc8_writing import encode_marc8
from authority_file.marc.reading import Incoming, detect_format, read_pieces, read_records
from authority_file.marc.source import read_chunks
from authority_file.marc.splicing import splice
from authority_file.marc.writing import FORMATS, write_records

NAMES = ["Dvořák, Antonín", "Nguyễn, Lợi", "Łódź", "Чайковский, Пётр", "שלום", "毛澤東", "H₂O"]
NEW = parse_field('651 #0 $a Łódź & <Müller> "{dollar}5" $x Чехов.')


def composed(value):
    return unicodedata.normalize("NFC", str(value))


@pytest.mark.parametrize("name", [*NAMES, "O’Brien", "ქართული"])
def test_marc8_reads_back(name):
    assert composed(decode_marc8(encode_marc8(name), [])) == name


@pytest.mark.skipif(not shutil.which("yaz-iconv"), reason="needs yaz")
@pytest.mark.parametrize("name", NAMES)
def test_yaz_reads_our_marc8(name):
    command = ["yaz-iconv", "-f", "marc8", "-t", "utf8"]
    done = subprocess.run(command, input=encode_marc8(name), capture_output=True, check=True)
    assert composed(done.stdout.decode()) == name


def test_a_tie_is_written_as_two_halves():
    assert encode_marc8("T\u0361Svetaeva") == b"\xebT\xecSvetaeva"


@pytest.mark.parametrize("form", FORMATS)
def test_one_field_is_replaced(form, tmp_path):
    record = parse_record("LDR 00000nam#a2200000#a#4500\n001 b1\n650 #0 $a Old.\n700 1# $a Kept.")
    path, out = tmp_path / "in", io.BytesIO()
    write_records([record], out, form)
    path.write_bytes(out.getvalue())
    [incoming] = read_records(path)
    new = splice(incoming, {1: NEW}, form, Charset(out.getvalue()))
    path.write_bytes(out.getvalue().replace(incoming.raw, new))
    [again] = read_records(path)
    assert again.record == record.replace(record.fields[1], NEW)
    assert not again.repairs


def test_real_files_are_read_whole_and_take_a_field(shared):
    for path in [*(shared / "data/bib").iterdir(), *(shared / "data/awkward").iterdir()]:
        pieces = list(read_pieces(path))
        content = b"".join(read_chunks(path))
        assert b"".join(p if isinstance(p, bytes) else p.raw for p in pieces) == content, path
        form, charset = detect_format(path), Charset(content)
        for incoming in [piece for piece in pieces if isinstance(piece, Incoming)][:25]:
            new = NEW if "labelled-utf8" not in path.name else parse_field("651 #0 $a Köln")
            assert splice(incoming, {len(incoming.record.fields) - 1: new}, form, charset)
