"""A record's page."""

import flask
from flask import request

from authority_file.service.record_page import record_page
from authority_file.web import current

pages = flask.Blueprint("records", __name__)


@pages.get("/records/<id>")
def record(id: str) -> str:
    # Where the baseline lets two records share an id, only the path tells them apart.
    page = record_page(current.repository(), request.args.get("path") or id)
    return flask.render_template("record_page.html", page=page, **page.values)
