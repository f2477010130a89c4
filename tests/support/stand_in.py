"""A stand-in for id.loc.gov on loopback.

Records, searches and feed pages have the shape of recorded replies. No recording is known of a
label's redirect, a 429, a feed's entry for a removal, or the MARCXML of a cancelled record: those
are guesses from LC's documentation.
"""

import json
import threading
import time
from datetime import date, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, unquote, urlsplit
from xml.sax.saxutils import escape

from authority_file.headings.authority import Authority
from authority_file.headings.elements import display
from authority_file.headings.naco import normalize
from authority_file.marc.xml_text import NAMESPACE, elements
from authority_file.sources.sought import scheme_of
from authority_file.testing import make_record

NOT_FOUND = 404, {"Content-Type": "text/html"}, "<!DOCTYPE html><html><body>Not found</body></html>"
_RDF = (
    '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" '
    'xmlns:madsrdf="http://www.loc.gov/mads/rdf/v1#"><madsrdf:Topic rdf:about="{uri}">'
    '<rdf:type rdf:resource="http://www.loc.gov/mads/rdf/v1#{type}"/>{more}'
    "</madsrdf:Topic></rdf:RDF>"
)


def days_ago(days):
    return date.today() - timedelta(days=days)


def uri(lccn):
    return f"http://id.loc.gov/authorities/{scheme_of(lccn.partition('-')[0])}/{lccn}"


def lc_text(lccn, fields, changed=date(2001, 1, 1), number=None):
    """An LC record in shorthand. Its 010 has the blanks that its 001 lacks."""
    prefix = lccn.rstrip("0123456789")
    spaced = prefix.ljust(3 if len(lccn) - len(prefix) == 8 else 2) + lccn.removeprefix(prefix)
    head = f"001 {number or lccn}\n003 DLC\n005 {changed:%Y%m%d}120000.0\n040 ## $a DLC $c DLC\n"
    if "010 ##" not in fields:
        head += f"010 ## $a {spaced}\n"
    return head + fields


def marcxml(record):
    return f'<record xmlns="{NAMESPACE}">{elements(record)}</record>'


class Server:
    """Notes each request, and answers it from `scripts` or else by `answer`."""

    def __init__(self):
        self.requests = []
        """The path, headers and time of each."""
        self.scripts = {}
        """For part of a path: a reply, a function that may write one, or a list to use up."""
        server = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                server.requests.append((self.path, self.headers, time.monotonic()))
                try:
                    reply = server.scripted(self) or server.answer(self.path)
                    if reply is not True:
                        send(self, *reply)
                except ConnectionError:
                    pass  # The client has had enough.

            def log_message(self, *_):
                pass

        self._http = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self._http.server_port}"
        threading.Thread(target=self._http.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self._http.shutdown()
        self._http.server_close()

    def asked(self, part=""):
        return [path for path, _, _ in self.requests if part in path]

    def scripted(self, handler):
        for part, script in list(self.scripts.items()):
            if part in handler.path and script:
                reply = script.pop(0) if isinstance(script, list) else script
                return reply(handler) if callable(reply) else reply
        return None

    def answer(self, path):
        return NOT_FOUND


def send(handler, status, headers, body):
    body = body.encode() if isinstance(body, str) else body
    handler.send_response_only(status)
    for name, value in ({"Content-Length": len(body)} | headers).items():
        handler.send_header(name, value)
    handler.end_headers()
    handler.wfile.write(body)


class LibraryOfCongress(Server):
    page_size = 100

    def __init__(self):
        super().__init__()
        self.records, self.cancelled, self.entries = {}, {}, []

    def settings(self, **more):
        values = {"address": self.address, "delay": 0} | more
        return "[sources.lc]\n" + "".join(f"{k} = {json.dumps(v)}\n" for k, v in values.items())

    def has(self, lccn, fields, changed=date(2001, 1, 1)):
        self.records[lccn] = Authority(make_record(lc_text(lccn, fields, changed)))

    def changes(self, lccn, fields, day):
        self.has(lccn, fields, day)
        self.announces(lccn, day)

    def cancels(self, lccn, *instead, note="This authority record has been deleted."):
        self.cancelled[lccn] = instead, note

    def announces(self, lccn, day, type="Update", updated=None):
        about = {"id": uri(lccn), "updated": str(updated or day), "type": ["madsrdf:Authority"]}
        self.entries.insert(0, {"type": type, "published": str(day), "object": about})

    def answer(self, path):
        parts = urlsplit(path)
        _, _, scheme, rest = parts.path.split("/", 3)
        ours = {n: record for n, record in self.records.items() if scheme_of(n) == scheme}
        lccn, _, form = rest.partition(".")
        if rest == "suggest2":
            return self._search(ours, parse_qs(parts.query)["q"][0])
        if rest.startswith("label/"):
            return self._label(ours, unquote(rest.removeprefix("label/")))
        if rest.startswith("activitystreams/feed/") and form == "json":
            return self._page(scheme, int(lccn.rpartition("/")[2]))
        if lccn in ours and form == "marcxml.xml":
            return 200, {}, marcxml(ours[lccn].record)
        if lccn in ours and form == "madsrdf.rdf":
            return 200, {}, self._rdf(lccn)
        return NOT_FOUND

    def _rdf(self, lccn):
        if lccn not in self.cancelled:
            return _RDF.format(uri=uri(lccn), type="Authority", more="")
        instead, note = self.cancelled[lccn]
        more = f"<madsrdf:variantLabel>{escape(self.records[lccn].label)}</madsrdf:variantLabel>"
        more += f"<madsrdf:deletionNote>{note}</madsrdf:deletionNote>"
        more += "".join(f'<madsrdf:useInstead rdf:resource="{uri(n)}"/>' for n in instead)
        return _RDF.format(uri=uri(lccn), type="DeprecatedAuthority", more=more)

    def _search(self, records, words):
        hits, start = [], normalize(words)
        for lccn, record in records.items():
            variants = [display(tracing.field) for tracing in record.variants]
            forms = [normalize(form) for form in (record.label, *variants)]
            if lccn not in self.cancelled and any(form.startswith(start) for form in forms):
                more = {"variantLabels": variants}
                hits.append({"uri": uri(lccn), "aLabel": record.label, "vLabel": "", "more": more})
        return 200, {}, json.dumps({"count": len(hits), "hits": hits[:50]})

    def _label(self, records, label):
        """Variants and undated names redirect too."""
        for lccn, record in records.items():
            forms = [record.label, record.heading.get("a").rstrip(",")]
            forms += [display(tracing.field) for tracing in record.variants]
            if label.lower() in map(str.lower, forms):
                return 302, {"Location": uri(lccn), "X-URI": uri(lccn)}, ""
        return NOT_FOUND

    def _page(self, scheme, number):
        entries = [entry for entry in self.entries if f"/{scheme}/" in entry["object"]["id"]]
        page = {"orderedItems": entries[(number - 1) * self.page_size :][: self.page_size]}
        if len(entries) > number * self.page_size:
            feed = f"http://id.loc.gov/authorities/{scheme}/activitystreams/feed"
            page["next"] = f"{feed}/{number + 1}"
        return 200, {}, json.dumps(page)
