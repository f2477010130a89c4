"""Search, its type-ahead, and browsing in filing order."""

import flask
from flask import request

from authority_file.service import records
from authority_file.service.browse import browse
from authority_file.service.type_ahead import completion, type_ahead
from authority_file.web import current
from authority_file.web.links import record_url

pages = flask.Blueprint("search", __name__)

_MOST_RESULTS, _MOST_COMPLETIONS, _ENTRIES_ON_A_PAGE = 200, 12, 50


@pages.get("/")
def search() -> str:
    words, repository = request.args.get("q", "").strip(), current.repository()
    hits = records.search(repository, words, _MOST_RESULTS + 1) if words else []
    return flask.render_template(
        "search_page.html",
        words=words,
        results=[completion(*hit) for hit in hits[:_MOST_RESULTS]],
        has_more=len(hits) > _MOST_RESULTS,
        proposed=records.pending(repository, words)[:_MOST_RESULTS],
    )


@pages.get("/type-ahead")
def complete() -> dict[str, object]:
    """`?q=twa`, and for each type of heading that is wanted, `&tag=100`."""
    words, tags = request.args.get("q", ""), request.args.getlist("tag")
    found = type_ahead(current.repository(), words, _MOST_COMPLETIONS, tags)
    results = [{**each._asdict(), "url": record_url(each.id)} for each in found.results]
    return {"results": results, "more": found.has_more}


@pages.get("/browse")
def browse_page() -> str:
    words, place = request.args.get("q", "").strip(), request.args.get("place", "")
    browsed = browse(current.repository(), _ENTRIES_ON_A_PAGE, words, place)
    return flask.render_template("browse.html", words=words, browsed=browsed)
