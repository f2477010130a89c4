"""Libraries' own files, with pymarc and yaz-marcdump as independent readers."""

import io
import re
import shutil
import subprocess

import pymarc
import pytest

from authority_file.marc import stored
from authority_file.marc.convert import from_pymarc
from authority_file.marc.reading import read_records
from authority_file.marc.writing import FORMATS
from support.marc import written

COUNTS = {
    "authority/lc-names.mrc": 2500,
    "authority/lcsh.mrc": 2500,
    "authority/mixed-thesauri.mrc": 427,
    "authority/koha.xml": 1706,
    "authority/evergreen.xml": 195,
    "authority/id-loc-gov.xml": 14,
    "authority/mesh.xml": 12,
    "bib/koha.xml": 435,
    "bib/evergreen.xml": 344,
    "bib/uva-marc8.mrc": 2000,
    "bib/hebrew-marc8.mrc": 20,
    "bib/utf8-labelled-marc8.mrc": 52,
    "bib/marc8-labelled-utf8.mrc": 100,
    "awkward/hash-for-blank.xml": 10,
    "awkward/sru-response.xml": 20,
    "awkward/oai-response.xml": 1,
    "awkward/gnd.mrc": 8,
    "awkward/odd-leader.mrc": 17,
    "awkward/empty-indicators.xml": 97,
    "awkward/wrong-lengths.mrc": 5,
    "awkward/wrong-offsets.mrc": 1,
    "awkward/marcedit.mrk": 1,
}
needs_yaz = pytest.mark.skipif(not shutil.which("yaz-marcdump"), reason="yaz is not installed")


@pytest.fixture(scope="module", params=COUNTS)
def sample(shared, request):
    """Up to 200 records, spread over a file from which every record must be read."""
    records = [item.record for item in read_records(shared / "data" / request.param)]
    assert len(records) == COUNTS[request.param]
    return records[:: len(records) // 200 + 1]


def yaz(*arguments):
    done = subprocess.run(["yaz-marcdump", *map(str, arguments)], capture_output=True, check=True)
    assert not done.stderr and b"<!--" not in done.stdout  # It complains in comments.
    return done.stdout


def fields(records):
    """MARCXML puts the control fields first."""
    return [sorted(record.fields, key=lambda field: not field.is_control) for record in records]


def test_round_trips(read, sample):
    for form in FORMATS:
        items = read(written(sample, form))
        assert [(item.record, item.repairs) for item in items] == [(r, ()) for r in sample]
    for suffix in (".xml", ".json"):
        for record in sample:
            assert stored.parse(stored.serialize(record, suffix), suffix) == (record, None)


@pytest.mark.filterwarnings("error")
def test_pymarc_reads_what_is_written(sample):
    for theirs in (
        pymarc.MARCReader(written(sample, "mrc")),
        pymarc.parse_xml_to_array(io.BytesIO(written(sample, "xml")), strict=True),
        pymarc.JSONReader(written(sample, "json").decode()),
    ):
        assert fields(map(from_pymarc, theirs)) == fields(sample)


@needs_yaz
@pytest.mark.parametrize(("form", "name"), [("mrc", "marc"), ("xml", "marcxml")])
def test_yaz_reads_what_is_written(read, tmp_path, sample, form, name):
    (tmp_path / "ours").write_bytes(written(sample, form))
    theirs = read(yaz("-i", name, "-o", "marcxml", tmp_path / "ours"))
    assert fields(item.record for item in theirs) == fields(sample)


@pytest.mark.parametrize("name", ["lc-names.mrc", "lcsh.mrc"])
def test_a_sound_file_is_written_back_byte_for_byte(shared, name):
    path = shared / "data" / "authority" / name
    assert written((item.record for item in read_records(path)), "mrc") == path.read_bytes()


@needs_yaz
@pytest.mark.parametrize("name", ["uva-marc8.mrc", "hebrew-marc8.mrc"])
def test_marc8_is_decoded_as_yaz_does(read, shared, name):
    path = shared / "data" / "bib" / name
    theirs = read(yaz("-f", "marc8", "-t", "utf8", "-o", "marcxml", path))
    for ours, other in zip(read_records(path), theirs, strict=True):
        # yaz joins the halves of a ligature, and drops an undefined byte in silence.
        text = re.sub("[\ufe21\ufe23\ufffd]", "", str(ours.record))
        assert text.replace("\ufe20", "\u0361").replace("\ufe22", "\u0360") == str(other.record)
