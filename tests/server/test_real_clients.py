"""Other people's clients, on LC's records."""

import json
import os
import re
import shutil
import subprocess
import time
from pathlib import Path
from urllib.parse import urlencode

import pytest
import sruthi
import urllib3
from sickle import Sickle

from support import run
from support.serving import Harvester, built, free_port, listening

DOCS = Path(__file__).parents[2] / "docs/reference/serving.md"
# As Koha's harvester calls the library, which then keeps only the last page.
LIKE_KOHA = """
$h = HTTP::OAI::Harvester->new(baseURL => $ARGV[0]);
$r = $h->ListRecords(metadataPrefix => "marc21", set => "series", from => "");
$n++ while $r->next; print $n;
"""


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def test_a_harvest_is_valid_and_is_the_build(real, tmp_path):
    harvester = Harvester()
    assert len(harvester.harvest(real)) == 2500
    expected = built(real.file, tmp_path / "dist")
    assert harvester.records == {id.replace(" ", ""): record for id, record in expected.items()}


def test_sickle(real):
    client = Sickle(real.address + "oai", http_method="POST")
    headers = list(client.ListIdentifiers(metadataPrefix="oai_dc"))
    assert (len(headers), sum(header.deleted for header in headers)) == (2500, 40)
    record = client.GetRecord(identifier="oai:authority-file:n00032378", metadataPrefix="oai_dc")
    assert record.metadata["title"] == ["Coste, Jean, 1926-1994"]


@needs("oai_pmh")
def test_perls_harvester(real, tmp_path):
    def harvest(*options):
        command = ["oai_pmh", "--metadataPrefix", "marc21", *options, real.address + "oai"]
        # It prints Latin-1 where it can.
        return subprocess.run(command, capture_output=True, check=True, encoding="latin-1").stdout

    assert harvest("-X", "ListIdentifiers").count("identifier: oai:") == 2500
    assert harvest("-X", "ListRecords", "--set", "series").count("</leader>") == 31
    command = ["perl", "-MHTTP::OAI", "-e", LIKE_KOHA, real.address + "oai/unpaged"]
    assert int(run(command, tmp_path).stdout) == len(real.headers(set="series"))


def test_sruthi(real):
    query = "bath.corporateName=university"
    found = sruthi.searchretrieve(real.address + "sru", query=query, maximum_records=7)
    assert len(list(found)) == found.count > 7
    assert "lccn" in sruthi.explain(real.address + "sru").index["bath"]


@needs("zoomsh")
@pytest.mark.parametrize("way", ["soap", "get", "post"])
def test_zoomsh(real, tmp_path, way):
    search = 'search cql:bath.personalName="Coste, Jean" and bath.lccn="n 00032378"'
    script = [f"set sru {way}", f"connect {real.address}sru", search, "show 0 1", "quit"]
    output = run(["zoomsh", "-e", *script], tmp_path).stdout
    assert ": 1 hits" in output and "1926-1994" in output


@needs("simple2zoom")
def test_z3950_as_the_docs_show_it(real, tmp_path):
    text, port = DOCS.read_text("utf-8"), free_port()
    [configuration] = re.findall(r"(?s)```xml\n(<client>.*?)```", text)
    configuration = configuration.replace("http://127.0.0.1:8210/", real.address)
    (tmp_path / "gateway.xml").write_text(configuration)
    start, search = (
        re.findall(f"(?m)^{program} .*", text)[0].replace("2100", str(port))
        for program in ("simple2zoom", "zoomsh")
    )
    with listening(start.split(), port, cwd=tmp_path):
        output = run(["sh", "-c", search.replace("Twain, Mark", "Tucek, Milan")], tmp_path).stdout
    assert "syntax=USmarc" in output and re.search(r"100 1  \$a Tu(č|c\u030c)ek, Milan", output)


@needs("openrefine")
@pytest.mark.skipif(not os.environ.get("AUTHORITY_TEST_OPENREFINE"), reason="it takes a minute")
def test_openrefine(real, tmp_path):
    port = free_port()

    def command(name, method="GET", fields=None):
        url = f"http://127.0.0.1:{port}/command/core/{name}"
        if method == "POST":
            url += "&" if "?" in name else "?"
            url += "csrf_token=" + command("get-csrf-token").json()["token"]
        return urllib3.request(
            method, url, fields=fields, redirect=False, retries=False, timeout=120
        )

    def operate(name, **fields):
        form = {key: v if isinstance(v, str) else json.dumps(v) for key, v in fields.items()}
        query = urlencode({"project": project, "engine": '{"facets": []}', **form})
        assert command(f"{name}?{query}", "POST").json()["code"] in ("ok", "pending")
        while command(f"get-processes?project={project}").json()["processes"]:
            time.sleep(0.2)
        return command(f"get-rows?project={project}").json()

    table = "Name\tBorn\nJean Coste\t1926\nCoste, Jean\t\nTucek, Milan, 1953-\t\n"
    start = ["openrefine", "-i", "127.0.0.1", "-p", str(port), "-d", str(tmp_path)]
    start += ["-x", "refine.display.new.version.notice=false"]
    manifest = real.json("manifest", "reconcile")
    spaces = {name: manifest[name] for name in ("identifierSpace", "schemaSpace")}
    service = real.address + "reconcile"
    with listening(start, port, env={**os.environ, "JAVA_OPTIONS": "-Drefine.headless=true"}):
        upload = {"project-file": ("names.tsv", table), "format": "text/line-based/*sv"}
        created = command("create-project-from-upload", "POST", upload)
        project = created.headers["Location"].rpartition("=")[2]
        born = {"column": "Born", "propertyName": "Year of birth", "propertyID": "birth"}
        config = {"mode": "standard-service", "service": service, **spaces, "autoMatch": True}
        config |= {"type": {"id": "person", "name": "Person"}, "columnDetails": [born], "limit": 0}
        operate("reconcile", columnName="Name", config=config)
        extension = {"properties": [{"id": "heading", "name": "Heading"}]}
        place = {"baseColumnName": "Name", "columnInsertIndex": "2", "endpoint": service}
        rows = operate("extend-data", **place, **spaces, extension=extension)["rows"]
    added = [(row["cells"][2:] or [None])[0] for row in rows]
    headings = [cell and cell["v"] for cell in added]
    assert headings == ["Coste, Jean, 1926-1994", None, "Tuček, Milan, 1953-"]
