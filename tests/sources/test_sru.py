"""SRU sources: a real Zebra server, our own, and scripted replies for what those would not do."""

import shutil
import socket
import subprocess
import time
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import parse_qs, urlsplit
from xml.sax.saxutils import escape

import pytest

from authority_file.api import AuthorityError
from authority_file.server.running import Server
from authority_file.service.opening import open_repository
from authority_file.settings import parse_settings
from authority_file.testing import make_record
from support import Library, run
from support.marc import written
from support.stand_in import lc_text, marcxml

RECORDS = [
    lc_text("n79021164", "100 1# $a Twain, Mark, $d 1835-1910\n400 1# $a Snodgrass, Quintus"),
    lc_text("n80000001", '010 ## $a n  80000001 $z n  80000002\n130 #0 $a Who? "Me" * \\ you'),
    lc_text("n80000003", "100 1# $a Dvor\u030ca\u0301k, Antoni\u0301n"),
    "001 x1\n150 ## $a Cats",
    "001 x2\n130 #0 $a Cats",
    "001 x3\nLDR/05 d\n150 ## $a Kittens\n682 ## $i Use $a Cats",
    *(f"001 w{n}\n100 1# $a Twain, Mark, $d 1835-1910. $t Work {n}" for n in range(60)),
]
ZEBRA = {
    "zebra.cfg": "profilePath: .:{tables}\nattset: bib1.att\nrecordType: grs.marcxml.auth\n"
    "encoding: utf-8\n",
    "auth.abs": "name auth\nattset bib1.att\nmarc usmarc.mar\nesetname F @\nencoding utf-8\n"
    "xpath disable\nmelm 001 Local-number\nmelm 010 LC-card-number\n"
    + "".join(f"melm {tag} Any\n" for tag in ("100", "130", "150", "400")),
    "cql.properties": """set.cql = info:srw/cql-context-set/1/cql-v1.2
set.rec = info:srw/cql-context-set/2/rec-1.1
set.bath = http://zing.z3950.org/cql/bath/2.0/
index.cql.serverChoice = 1=1016
index.rec.id = 1=12
index.bath.lccn = 1=9
relation.eq = 2=3
position.any = 3=3 6=1
structure.* = 4=1
""",
    "server.xml": """<yazgfs><listen id="here">tcp:127.0.0.1:{port}</listen>
<server listenref="here"><config>zebra.cfg</config><cql2rpn>cql.properties</cql2rpn>
<retrievalinfo><retrieval syntax="xml" name="marcxml"><backend syntax="xml" name="F"/></retrieval>
</retrievalinfo></server></yazgfs>""",
}


@contextmanager
def zebra_with(folder, records):
    if not shutil.which("zebrasrv"):
        pytest.skip("Zebra is not installed")
    tables = Path(shutil.which("zebrasrv")).resolve().parents[1] / "share/idzebra-2.0/tab"
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    for name, text in ZEBRA.items():
        Library(folder).write(name, text.format(tables=tables, port=port))
    Library(folder).write("records/all.mrc", records)
    run(["zebraidx", "-v", "none,fatal", "update", "records"], folder)
    with subprocess.Popen(["zebrasrv", "-l", "log", "-f", "server.xml"], cwd=folder) as server:
        try:
            while not is_listening(port):
                assert server.poll() is None
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}/Default"
        finally:
            server.terminate()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def zebra(tmp_path_factory):
    records = written(map(make_record, RECORDS), "mrc")
    with zebra_with(tmp_path_factory.mktemp("zebra"), records) as address:
        yield address


@pytest.fixture
def ask(library, file):
    """Sets the source `far` up at an address, and gives the answer to one question."""
    start = (library.root / "authority.toml").read_text()

    def answer(address, wanted, more=""):
        library.write(
            "authority.toml", f'{start}[sources.far]\nsru = "{address}"\ndelay = 0\n{more}'
        )
        return file.fetch(wanted, source="far").answers[0]

    return answer


@pytest.mark.parametrize(
    ("wanted", "outcome", "numbers"),
    [
        ("n 79-21164", "found", ["n79021164"]),
        ("Twain, Mark, 1835-1910", "found", ["n79021164"]),
        ("Twain, Mark, 1835-1910. Work 59", "found", ["w59"]),
        ('Who? "Me" * \\ you', "found", ["n80000001"]),
        ("Dvořák, Antonín", "found", ["n80000003"]),
        ("150 ## $a Cats", "found", ["x1"]),
        ("x2", "found", ["x2"]),
        ("Cats", "ambiguous", ["x1", "x2"]),
        ("Snodgrass, Quintus", "variant", ["n79021164"]),
        ("n80000002", "cancelled", ["n80000001"]),
        ("Kittens", "cancelled", []),
        ("Twain, Mark", "missing", []),
        ("n99999999", "missing", []),
    ],
)
def test_zebra(zebra, ask, library, wanted, outcome, numbers):
    answer = ask(zebra, wanted)
    taken = [path.stem for path in library.root.glob("authorities/*/*")]
    assert (answer.outcome, taken + [lead.number for lead in answer.leads]) == (outcome, numbers)
    assert bool(taken) == (outcome == "found")


@pytest.mark.parametrize("version", ["1.2", "2.0"])
def test_other_versions(zebra, ask, version):
    assert ask(zebra, "n79021164", f'version = "{version}"').outcome == "found"


@pytest.mark.parametrize(
    ("end", "setting", "said"),
    [
        ("", 'heading-indexes = ["bath.name"]', "It has no such index. Set heading-indexes"),
        ("", 'record-schema = "MARC21-xml"', "Set record-schema"),
        ("s", "", "no SRU server at"),
    ],
)
def test_zebras_diagnostics_name_the_setting(zebra, ask, end, setting, said):
    answer = ask(zebra + end, "Cats", setting)
    assert (answer.outcome, said in answer.message) == ("failed", True), answer.message


def response(*data, total=None, more=""):
    records = "".join(f"<record><recordData>{each}</recordData></record>" for each in data)
    return (
        200,
        {},
        '<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/"><numberOfRecords>'
        f"{total or len(data)}</numberOfRecords><records>{records}</records>{more}"
        "</searchRetrieveResponse>",
    )


def diagnostic(number):
    return f"<diagnostic><uri>info:srw/diagnostic/1/{number}</uri></diagnostic>"


CATS = marcxml(make_record("001 x1\n150 ## $a Cats"))


def test_the_query_is_escaped_and_the_addresss_own_parameters_stay(ask, other):
    other.scripts["/"] = response()
    ask(f"{other.address}/sru?x-key=1", 'A" or b=* ^?\\', 'heading-indexes = ["one", "two"]')
    sent, term = parse_qs(urlsplit(other.asked()[0]).query), r'"A\" or b=\* \^\?\\"'
    assert (sent["x-key"], sent["query"]) == (["1"], [f"one={term} or two={term}"])


@pytest.mark.parametrize(
    ("replies", "outcome"),
    [
        ([response(escape(CATS))], "found"),
        ([response(more=diagnostic(2)), response(CATS)], "found"),
        ([response(more=diagnostic(2))] * 2, "failed"),
        ([response(CATS, diagnostic(64))], "failed"),
        ([response(total=3)], "failed"),
        ([response("<dc><title>Cats</title></dc>")], "failed"),
        ([response(CATS.replace("nz ", "nam"))], "failed"),
        ([(200, {}, "<explainResponse/>")], "failed"),
        ([], "failed"),
        ([response(*[CATS] * 50, total=9000)] * 10, "ambiguous"),
    ],
)
def test_odd_replies(ask, other, replies, outcome):
    other.scripts["/"] = list(replies)
    assert ask(other.address, "Cats").outcome == outcome


def test_a_recorded_envelope(shared, ask, other):
    envelope = (shared / "data/awkward/sru-response.xml").read_bytes()
    other.scripts["/"] = 200, {}, envelope.replace(b">1080<", b">20<")
    assert ask(other.address, "Cats").outcome == "missing"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[sources.far]\ndelay = 1", r'toml:1: \[sources.far\] lacks the setting "sru"'),
        ('[sources.far]\nsru = "example.org/sru"', "toml:2: .* http:// or https://"),
        ('[sources.far]\nsru = "https://me:pw@example.org"', "with no password"),
        ('[sources.lc]\nadress = ""', r'toml:2: .*\[sources.lc\]. Did you mean "address"'),
        ('[sources.lc]\ndelay = "3"', "must be a number"),
        ("[sources.lc]\ndelay = -1", "from 0 to 300"),
        ("[sources.lc]\ndelay = nan", "must be a number"),
    ],
)
def test_slips_in_the_settings(text, said):
    with pytest.raises(AuthorityError, match=said):
        parse_settings(text.encode())


def test_another_librarys_server(tmp_path, ask, library):
    partner = Library.create(tmp_path / "partner")
    partner.add("\n\n".join(RECORDS))
    partner.commit()
    with closing(Server(open_repository(partner.root), "127.0.0.1", 0)) as server:
        asked = ["n 79021164", 'Who? "Me" * \\ you', "Dvořák, Antonín", "x2"]
        answers = [ask(f"{server.address}sru", wanted) for wanted in [*asked, "Cats", "Dogs"]]
    assert [answer.outcome for answer in answers] == [*["found"] * 4, "ambiguous", "missing"]
    assert library.fields("n79021164", "1", "4") == partner.fields("n79021164", "1", "4")
