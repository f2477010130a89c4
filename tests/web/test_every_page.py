"""Every page in Chromium: axe-core finds no serious fault, and a tablet is wide enough."""

import threading
from pathlib import Path

import flask
import pytest

from authority_file import web
from authority_file.web import jobs
from support.jobs import decide, found, link, outcome, send, upload
from support.workspace import assert_accessible, client_of

OWLS = "=LDR  00000nz  a2200000n  4500\n=001  owls\n=150  \\\\$aOwls\n"
CATALOG = "=LDR  00000nam a2200000 a 4500\n=001  b1\n=650  \\0$aCats.\n=650  \\0$aCatz.\n"
PLAIN_ADDRESSES = """
    / /?q=cats /browse /find?where=150 /records/cats /records/none /records/cats/rename
    /records/cats/split /records/cats/delete /merge?ids=cats&ids=dogs /batch /new /new/body /work
    /work/rules/spacing /work/reports/unestablished /import /import/revise /import/scan
    /import/flip /export /fetch /update /identity /changes /undo
""".split()  # noqa: SIM905
NO_PAGES = {"operation.html"}
SEEN_IN_OTHER_TESTS = {"editor.html", "draft_clash.html", "not_fetched.html"}


def pages_of_files(client):
    preview = send(client, "/import/scan", files=upload("bib.mrk", CATALOG), unit="GL")
    yield decide(client, preview)
    yield send(client, "/import", files=upload("new.mrk", OWLS))
    yield send(client, "/import/flip", files=upload("bib.mrk", CATALOG))
    yield send(client, "/export", to="mrk")
    yield send(client, "/records/cats/split", headings="Lions\nTigers")
    yield client.get(link(client.get("/undo"), "Undo…"))


def pages_of_proposals(office, client):
    office.bob.api.rename("dogs", "150 ## $a Hounds")
    name = office.bob.api.propose("Rename Dogs").branch
    yield client.get("/proposals")
    yield client.get(f"/proposals/{name}")
    hook = office.server.write("hooks/pre-receive", "#!/bin/sh\necho Protected branch\nexit 1\n")
    hook.chmod(0o755)
    yield send(client, f"/proposals/{name}", action="accept")
    hook.unlink()
    office.ann.api.rename("dogs", "150 ## $a Canines")
    office.rita.api.accept(name)
    yield send(client, "/changes", message="Mine")
    clash = client.get("/clashes")
    yield clash
    client.post("/clashes", data={**found(clash, "//main//form")[0].fields, "choice-1": "yours"})
    proposed = send(client, "/changes", message="Mine")
    yield proposed
    yield send(client, link(proposed, "See the proposal"), action="withdraw")
    yield send(client, "/sync")


def page_of_progress(client, monkeypatch):
    monkeypatch.setattr(jobs, "SECONDS_BEFORE_PROGRESS", 0)
    go_on = threading.Event()
    with client.application.test_request_context():
        url = jobs.run("Waiting", lambda _: go_on.wait(), str).location
    page = client.get(url)
    go_on.set()
    return page


@pytest.fixture
def tablet(browser):
    context = browser.new_context(viewport={"width": 768, "height": 1024})
    yield context.new_page()
    context.close()


def test_every_page_is_accessible_and_fits_a_tablet(office, tablet, monkeypatch):
    client, drawn = client_of(office.ann), set()
    office.ann.add("001 rats\n150 ## $a Roof  rats")
    with flask.template_rendered.connected_to(lambda _, template, **__: drawn.add(template.name)):
        pages = [*pages_of_files(client), *(outcome(client, url) for url in PLAIN_ADDRESSES)]
        pages += [*pages_of_proposals(office, client), page_of_progress(client, monkeypatch)]
    templates = (Path(web.__file__).parent / "templates").glob("*.html")
    whole = {file.name for file in templates if "{% extends" in file.read_text("utf-8")}
    assert whole - drawn == NO_PAGES | SEEN_IN_OTHER_TESTS

    def answer(route):
        """The test client is the server. The progress page's script would leave the page."""
        path = route.request.url.removeprefix("http://localhost")
        if path.endswith("/progress.js"):
            return route.fulfill(content_type="text/javascript", body="")
        reply = pages[int(path[6:])] if path.startswith("/page/") else client.get(path)
        with reply:
            return route.fulfill(content_type=reply.content_type, body=reply.data)

    tablet.route("**/*", answer)
    for number, page in enumerate(pages):
        tablet.goto(f"http://localhost/page/{number}")
        assert_accessible(tablet)
        assert tablet.evaluate("document.documentElement.scrollWidth") <= 768, page.request.url
