"""Folders, archives, standard input, files that break off, and UNIMARC."""

import io
import json
import re
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

from authority_file.api import AuthorityFile
from authority_file.errors import AuthorityError
from authority_file.marc.inputs import Inputs
from authority_file.marc.lines import parse_record
from authority_file.marc.reading import Incoming, Unreadable, read_records
from authority_file.marc.writing import FORMATS
from support.marc import WESTERN, written

MEMBERS = {
    "README.txt": b"Our export",
    "Thumbs.db": b"\xd0\xcf",
    "__MACOSX/._a.mrc": b"\x00\x05",
    "a.mrc": written(WESTERN[:1], "mrc"),
    "manifest.xml": b"<files/>",
    "more/b.xml": written(WESTERN[1:], "xml"),
}
BIB = "LDR 00000nam#a2200000#a#4500\n001 b{0}\n245 00 $a Title\n650 #0 $a Topic {0}."
BIBS = [parse_record(BIB.format(number)) for number in range(3)]
UNIMARC = [
    "LDR 00000nx##a2200000###45##\n001 u\n100 ## $a 20200101afrey50      ba0\n200 #1 $a Lunt",
    "LDR 00000nz##j2200000###45##\n001 u\n250 ## $a Hiboux",
    "LDR 00000nam0#2200000###450#\n001 u\n101 0# $a fre\n200 1# $a Titre\n700 #1 $a Lunt",
]


def pack(path, members):
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in members.items():
                archive.writestr(name, data)
    elif path.suffix:
        with tarfile.open(path, "w:gz" if path.suffix == ".gz" else "w") as archive:
            for name, data in members.items():
                entry = tarfile.TarInfo(name)
                entry.size = len(data)
                archive.addfile(entry, io.BytesIO(data))
    else:
        for name, data in members.items():
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            (path / name).write_bytes(data)
    return path


def items_of(inputs):
    return [item for file in inputs for item in read_records(file)]


def breaks(items):
    return [item for item in items if isinstance(item, Unreadable) and item.is_break]


def whole(items):
    return tuple(item.record for item in items if isinstance(item, Incoming))


@pytest.mark.parametrize("name", ["export", "export.zip", "export.tar", "export.tar.gz"])
@pytest.mark.parametrize("is_piped", [False, True])
def test_members_are_read_again_and_strays_are_named_once(tmp_path, monkeypatch, name, is_piped):
    path, told = pack(tmp_path / name, MEMBERS), []
    if is_piped and path.is_file():
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(path.read_bytes())))
        path = Path("-")
    inputs = Inputs([path], told.append)
    assert whole(items_of(inputs)) == whole(items_of(inputs)) == WESTERN
    assert [file.path.name for file in inputs] == ["a.mrc", "b.xml"]
    assert len(told) == 4 and all(message.startswith("Passed over") for message in told)


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({"README": b"Hello"}, r"export\.zip holds no file of MARC records"),
        ({**MEMBERS, "c.mrc": b""}, r"export\.zip.c\.mrc is empty"),
        ({**MEMBERS, "c.mrc": b"Sign in"}, r"export\.zip.c\.mrc is not a file of MARC"),
    ],
)
def test_a_member_that_should_hold_records_is_not_passed_over(tmp_path, members, message):
    with pytest.raises(AuthorityError, match=message):
        items_of(Inputs([pack(tmp_path / "export.zip", members)], print))


@pytest.mark.parametrize("name", ["export.zip", "export.tar", "export.tar.gz"])
def test_an_archive_cut_anywhere_is_reported(tmp_path, name):
    path = pack(tmp_path / name, {f"{n}.mrk": written(WESTERN, "mrk") for n in range(3)})
    data = path.read_bytes()
    end = len(data.rstrip(b"\0")) if name.endswith(".tar") else len(data)
    for size in {*range(100, end, 37), *range(512, end, 512), end - 1}:
        path.write_bytes(data[:size])
        try:
            items = items_of(Inputs([path], print))
        except AuthorityError as error:
            assert name in str(error)
        else:
            assert breaks(items) and set(whole(items)) <= set(WESTERN), size


@pytest.mark.parametrize(
    "data",
    [
        written(BIBS, "xml"),
        b"<OAI-PMH>%b<token/></OAI-PMH>" % written(BIBS, "xml").partition(b"\n")[2],
        written(BIBS, "json"),
        json.dumps({"records": json.loads(written(BIBS, "json")), "n": 3}, indent=1).encode(),
        written(BIBS, "mrc"),
    ],
    ids=["xml", "wrapped xml", "json", "wrapped json", "mrc"],
)
def test_a_file_cut_anywhere_is_reported(read, data):
    assert not breaks(read(data))
    for size in range(len(data) // 2, len(data.rstrip())):
        if b"\x1d" not in data[size - 1 : size + 1]:
            items = read(data[:size])
            assert len(breaks(items)) == 1, size
            assert list(whole(items)) == BIBS[: len(whole(items))], size


@pytest.mark.parametrize("end", ["=LDR  00000n", "=001  b2", "=24", "=245  0", "=245  00$a"])
def test_a_line_form_that_ends_in_half_a_record(read, end):
    data = written(BIBS, "mrk")
    items = read(data[: data.rindex(end.encode()) + len(end)])
    assert breaks(items) and list(whole(items)) == BIBS[:2]


def test_a_line_form_shorter_than_its_leader_says(read):
    length = written(BIBS[:1], "mrc")[:5]
    data = re.sub(rb"(?<==LDR  )00000", length, written(BIBS, "mrk"))
    assert list(whole(read(data.rstrip()))) == BIBS
    assert breaks(read(data[: data.rindex(b"=650")]))


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize("text", UNIMARC)
def test_unimarc_is_refused_by_name(read, form, text):
    record = parse_record(text)
    with pytest.raises(AuthorityError, match="is UNIMARC"):
        read(written([record], form), tags=frozenset({"001"}))
    assert "is UNIMARC" in read(written([*WESTERN, record], form))[-1].cause


@pytest.mark.parametrize("records", [[parse_record(UNIMARC[0])], BIBS, []])
def test_init_makes_nothing_without_an_authority_record(tmp_path, records):
    (tmp_path / "export.xml").write_bytes(written(records, "xml"))
    with pytest.raises(AuthorityError, match=r"UNIMARC|no authority record"):
        AuthorityFile.init(tmp_path / "new", [tmp_path / "export.xml"], org="XxU")
    assert not (tmp_path / "new").exists()


def test_what_each_operation_does_with_a_file_that_breaks_off(library, tmp_path):
    file, out = AuthorityFile(library.root), tmp_path / "out.xml"
    file.scan_usage(pack(tmp_path / "whole.zip", {"bib.xml": written(BIBS, "xml")}), "M")
    library.commit()
    cut = tmp_path / "cut.xml"
    cut.write_bytes(written(BIBS[:1], "xml").removesuffix(b"</collection>\n"))
    with pytest.raises(AuthorityError, match="breaks off"):
        file.scan_usage(cut, "M")
    with pytest.raises(AuthorityError, match="breaks off"):
        file.flip(cut, out)
    assert library.is_clean() and not out.exists()
    piped = written(WESTERN, "json").decode().removesuffix("]\n")
    report = library.run("import", "-", input=piped, status=1).stdout
    assert "3 added" in report and "standard input breaks off" in report
