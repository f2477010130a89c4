"""New records: a short form for each kind, which leads to the editor."""

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service import new_form
from authority_file.service.editor import Sheet
from authority_file.service.new_form import FORMS, Alike, Form
from authority_file.web import current, sheets
from authority_file.web.failures import Failure, failure_of
from authority_file.web.links import fetch_url, proposal_url, record_url

pages = flask.Blueprint("new", __name__)


@pages.route("/new", methods=["GET", "POST"])
def kinds() -> ResponseReturnValue:
    """The kinds to choose from, and a place to paste a whole record."""
    text, failure = request.form.get("record", ""), None
    if request.method == "POST":
        try:
            return _to_editor(new_form.pasted_sheet(current.repository(), text))
        except AuthorityError as error:
            failure = failure_of(error)
    page = flask.render_template("new_kinds.html", forms=FORMS, text=text, failure=failure)
    return page, failure.status if failure else 200


@pages.get("/new/<kind>")
def form(kind: str) -> str:
    """`?heading=` gives a whole 1XX or plain words, and any other answer can be given by name."""
    answers = {each.name: each.default for each in _form(kind).questions} | request.args.to_dict()
    if kind != "other" and not new_form.is_field(answers.get("heading", "$a")):
        answers |= new_form.answers_in(kind, answers.pop("heading"))
    return _page(kind, answers)


@pages.post("/new/<kind>")
def begin(kind: str) -> ResponseReturnValue:
    _form(kind)
    answers = request.form.to_dict()
    try:
        return _to_editor(new_form.sheet_for(current.repository(), kind, answers))
    except AuthorityError as error:
        return _page(kind, answers, failure_of(error)), 422


@pages.post("/new/<kind>/preview")
def preview(kind: str) -> dict[str, object]:
    _form(kind)
    found = new_form.prospect(current.repository(), kind, request.form.to_dict())
    proposed = [
        _entry("warning", "Proposed", each.heading, proposal_url(each.proposal), str(each))
        for each in found.proposals
    ]
    like = [*map(_alike, found.alike), *proposed]
    shown: dict[str, object] = {
        "fields": [*map(str, found.fields)],
        "doubts": found.doubts,
        "like": like,
    }
    if found.fields and not any(alike.is_same for alike in found.alike):
        shown["fetchUrl"] = fetch_url(str(found.fields[0]))
    return shown


def _form(kind: str) -> Form:
    return FORMS.get(kind) or flask.abort(404)


def _page(kind: str, answers: dict[str, str], failure: Failure | None = None) -> str:
    values = {"kind": kind, "form": FORMS[kind], "answers": answers, "failure": failure}
    return flask.render_template("new_form.html", **values)


def _to_editor(sheet: Sheet) -> ResponseReturnValue:
    return flask.redirect(sheets.draft_url(sheets.new_draft(sheet)), 303)


def _alike(alike: Alike) -> dict[str, str]:
    other = alike.authority
    source = next(iter(other.record.values("670", "a")), "").rstrip(":")
    parts = [other.id, alike.variant and f"used for {alike.variant}", source]
    style, words = ("error", "The same") if alike.is_same else ("warning", "Alike")
    return _entry(style, words, other.label, record_url(other.id), " · ".join(filter(None, parts)))


def _entry(style: str, words: str, label: str, url: str, detail: str) -> dict[str, str]:
    return {"style": style, "words": words, "label": label, "url": url, "detail": detail}
