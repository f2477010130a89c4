"""A running server, and clients that check each reply against the protocol's schema."""

import json
import os
import socket
import subprocess
import time
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import jsonschema
import urllib3
from lxml import etree
from referencing import Registry
from referencing.jsonschema import DRAFT7

from authority_file.server.running import Server
from authority_file.service.opening import Reporting, open_repository

SCHEMAS = Path(os.environ.get("AUTHORITY_TEST_DATA", "absent"), "services/schemas")
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


@cache
def _xml_schema(name):
    return etree.XMLSchema(etree.parse(SCHEMAS / f"xml/check-{name}.xsd"))


@cache
def _json_schema(name):
    schemas = {f.stem: json.loads(f.read_bytes()) for f in SCHEMAS.glob("reconciliation-0.2/*")}
    named = [
        ((schema.get("$id") or schema["id"]).rstrip("#"), DRAFT7.create_resource(schema))
        for schema in schemas.values()
    ]
    return jsonschema.Draft7Validator(schemas[name], registry=Registry().with_resources(named))


def texts(element, name):
    return [found.text for found in element.iterfind(f".//{{*}}{name}")]


def content(record):
    """A MARCXML record as plain data."""
    return [
        (e.tag, dict(e.attrib), e.text if len(e) == 0 else "") for e in record.iterdescendants()
    ]


def built(library, folder):
    """What `build` writes, by 001."""
    tree = etree.parse(library.build(folder).folder / "authorities.xml")
    return {record.findtext("*[@tag='001']"): content(record) for record in tree.getroot()}


def commit_on(library, date, message="Change"):
    """Commit everything, with a date such as 2020-01-02T03:04:05Z."""
    library.commit(message, env={"GIT_AUTHOR_DATE": date, "GIT_COMMITTER_DATE": date})


class Client:
    def __init__(self, server, notices):
        self.server, self.address, self.notices = server, server.address, notices

    def ask(self, path, arguments=(), method="GET", **options):
        self.server.catch_up()
        query = urlencode(arguments)
        if method == "POST":
            options = {"body": query, "headers": FORM, **options}
        elif query:
            path += "?" + query
        return urllib3.request(method, self.address + path, retries=False, timeout=60, **options)

    def xml(self, schema, *request, **options):
        reply = self.ask(*request, **options)
        assert (reply.status, reply.headers["Content-Type"]) == (200, "text/xml; charset=utf-8")
        root = etree.fromstring(reply.data)
        if schema and SCHEMAS.is_dir():
            _xml_schema(schema).assertValid(root)
        return root

    def json(self, schema, *request, **options):
        reply = self.ask(*request, **options)
        assert (reply.status, reply.headers["Access-Control-Allow-Origin"]) == (200, "*")
        if SCHEMAS.is_dir():
            _json_schema(schema).validate(reply.json())
        return reply.json()

    def oai(self, verb, path="oai", **arguments):
        given = {name.rstrip("_"): value for name, value in arguments.items()}
        # There is no schema at hand for Dublin Core.
        schema = "" if given.get("metadataPrefix") == "oai_dc" else "oai"
        return self.xml(schema, path, {"verb": verb, **given})

    def pages(self, verb="ListRecords", **arguments):
        page = self.oai(verb, metadataPrefix="marc21", **arguments)
        yield page
        while token := page.findtext(".//{*}resumptionToken"):
            page = self.oai(verb, resumptionToken=token)
            yield page

    def headers(self, **arguments):
        """Each id's datestamp, with `deleted` before it if it is."""
        return {
            id_in(header): f"{header.get('status', '')} {texts(header, 'datestamp')[0]}".strip()
            for page in self.pages("ListIdentifiers", **arguments)
            for header in page.iterfind(".//{*}header")
        }

    def sru(self, query, version="1.2", **arguments):
        given = {"version": version, "operation": "searchRetrieve", "query": query, **arguments}
        return self.xml(f"sru-{version}", "sru", given)

    def found(self, query):
        reply = self.sru(query, maximumRecords=100)
        assert texts(reply, "uri") == []
        return [field.text for field in reply.iterfind(".//*[@tag='001']")]

    def reconcile(self, query, **more):
        form = {"queries": json.dumps({"q0": {"query": query, **more}})}
        return self.json("reconciliation-result-batch", "reconcile", form, "POST")["q0"]["result"]


def id_in(header):
    return header.findtext("{*}identifier").removeprefix("oai:authority-file:")


class Harvester:
    """Like Koha, it takes a record again only if its datestamp has grown."""

    def __init__(self, **arguments):
        self.records, self._datestamps, self._arguments = {}, {}, arguments

    def harvest(self, client):
        """Returns the ids that were taken."""
        pages, taken = list(client.pages(**self._arguments)), set()
        for page in pages:
            for item in page.iterfind("{*}ListRecords/{*}record"):
                id, [datestamp] = id_in(item[0]), texts(item, "datestamp")
                if datestamp > self._datestamps.get(id, ""):
                    self._datestamps[id] = datestamp
                    self.records.pop(id, None)
                    taken.add(id)
                    if not item[0].get("status"):
                        self.records[id] = content(item[1][0])
        self._arguments["from"] = pages[0].findtext("{*}responseDate")
        return taken


@contextmanager
def serving(folder, **options):
    notices = []
    runtime = Reporting(notify=lambda message, remedy: notices.append(message))
    with Server(open_repository(folder, runtime), "127.0.0.1", 0, **options) as server:
        yield Client(server, notices)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def listening(command, port, **options):
    """Run another program until the block ends, which starts once the program has its port."""
    import psutil

    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.STDOUT, **options)
    try:
        for _ in range(1200):
            assert process.poll() is None
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield
    finally:
        for each in [*process.children(recursive=True), process]:
            each.kill()
        process.wait()
