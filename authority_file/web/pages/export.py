"""Exporting some records or all, as for MarcEdit."""

import time

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service.export import FORMATS, UTF_8, export
from authority_file.service.find import find
from authority_file.service.opening import Repository
from authority_file.web import downloads, jobs, previewing, uploads
from authority_file.web.uploads import Upload

pages = flask.Blueprint("export", __name__)


@pages.get("/export")
def form() -> str:
    """For the records named by `ids`, or found by `where`, `without` and `rule`; or for all."""
    return flask.render_template("export.html")


@pages.post("/export")
def start() -> ResponseReturnValue:
    names, rule = request.form.getlist("ids"), request.form.get("rule") or None
    where, without = previewing.lines("where"), previewing.lines("without")
    to, _, encoding = request.form["to"].partition(" ")
    if to not in FORMATS:
        flask.abort(400)
    # By its name, a file that comes back edited is known for this export.
    stem = names[0] if len(names) == 1 else "authorities"
    result = Upload()
    out = result.place(f"{stem}-{time.strftime('%Y%m%d-%H%M%S')}.{to}")
    result.keep()

    def work(repository: Repository) -> int:
        chosen = names
        if where or without or rule:
            chosen = [match.path for match in find(repository, where, without, rule)]
            if not chosen:
                raise AuthorityError("No record meets these conditions.")
        return export(repository, out, chosen, to, encoding=encoding or UTF_8)

    def show(count: int) -> str:
        return flask.render_template("exported.html", count=count, result=result)

    return jobs.run("Export", work, show, previewing.form_url())


@pages.get("/downloads/<id>/<int:number>")
def download(id: str, number: int) -> flask.Response:
    """A file that an export or a flip has made."""
    result = uploads.kept(id)
    if result is None or number >= len(result.files):
        raise AuthorityError("That file is no longer kept. Please make it again.")
    return downloads.of_file(result.files[number])
