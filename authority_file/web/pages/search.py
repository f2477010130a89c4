"""Search, with its type-ahead."""

import flask
from flask import request

from authority_file.service import records
from authority_file.service.type_ahead import type_ahead
from authority_file.web import current
from authority_file.web.links import record_url

pages = flask.Blueprint("search", __name__)

_MOST_RESULTS, _MOST_COMPLETIONS = 200, 12


@pages.get("/")
def search() -> str:
    words = request.args.get("q", "").strip()
    hits = records.search(current.repository(), words, _MOST_RESULTS) if words else []
    return flask.render_template("search_page.html", words=words, hits=hits)


@pages.get("/type-ahead")
def complete() -> dict[str, object]:
    """`?q=twa`, and for each type of heading that is wanted, `&tag=100`."""
    words, tags = request.args.get("q", ""), request.args.getlist("tag")
    found = type_ahead(current.repository(), words, _MOST_COMPLETIONS, tags)
    results = [{**each._asdict(), "url": record_url(each.id)} for each in found.results]
    return {"results": results, "more": found.has_more}
