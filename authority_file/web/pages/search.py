"""Search, with its type-ahead."""

import flask
from flask import request

from authority_file.service import records
from authority_file.web import current

pages = flask.Blueprint("search", __name__)

_MOST_RESULTS = 200


@pages.get("/")
def search() -> str:
    words = request.args.get("q", "").strip()
    hits = records.search(current.repository(), words, _MOST_RESULTS) if words else []
    return flask.render_template("search_page.html", words=words, hits=hits)
