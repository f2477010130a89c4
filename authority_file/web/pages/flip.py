"""Flipping a file of bibliographic records, which comes back as a download."""

import codecs
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service import flip_listing
from authority_file.service.flip import Options, RecordFlips, flip
from authority_file.service.opening import Repository
from authority_file.web import jobs, previewing, uploads
from authority_file.web.uploads import Upload

pages = flask.Blueprint("flip", __name__)

_MOST_SHOWN = 2_000


class _Flipped(NamedTuple):
    summary: str
    first: list[RecordFlips]
    """The start of the list, which has what most deserves a look."""
    results: Upload
    """The records and the whole list."""
    back: str


@pages.get("/import/flip")
def form() -> str:
    return flask.render_template("flip.html")


@pages.post("/import/flip")
def start() -> ResponseReturnValue:
    upload, revisions = uploads.received(), uploads.received("revisions")
    if upload is None:
        return uploads.missing(previewing.form_url())
    back = previewing.form_url(
        kept_files=upload.id, kept_revisions=revisions.id if revisions else ""
    )
    run = partial(
        flip,
        revisions=revisions.files[0] if revisions else None,
        since=request.form.get("since", "").strip() or None,
        options=Options(*(name in request.form for name in Options._fields)),
        by_field=True,
        encoding=request.form.get("encoding", "").strip() or None,
    )
    file, results = upload.files[0], Upload()
    out, listing = results.place(f"flipped-{file.name}"), results.place(f"list-{file.stem}.csv")
    results.keep()

    def work(repository: Repository) -> _Flipped:
        if len(upload.files) > 1:
            raise AuthorityError("Give one file at a time.")
        first: list[RecordFlips] = []
        with listing.open("wb") as rows:

            def note(flips: RecordFlips) -> None:
                rows.writelines(_encoded(flip_listing.csv_lines(flips)))
                if len(first) < _MOST_SHOWN:
                    first.append(flips)

            rows.writelines([codecs.BOM_UTF8, flip_listing.CSV_HEADER.encode()])
            counts = run(repository, file, out, note)
        return _Flipped(flip_listing.summary(counts), first, results, back)

    job = jobs.start(jobs.Job(f"Flip {file.name}", _page, back, upload.folder), work)
    return flask.redirect(job.url, 303)


def _encoded(lines: Iterator[str]) -> Iterator[bytes]:
    return (line.encode(errors="replace") for line in lines)


def _page(flipped: _Flipped) -> str:
    is_cut = len(flipped.first) == _MOST_SHOWN
    return flask.render_template("flipped.html", flipped=flipped, is_cut=is_cut)
