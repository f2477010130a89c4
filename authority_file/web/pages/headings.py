"""Renaming, splitting and deleting a record."""

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service import heading_changes, records
from authority_file.service.change_set import How
from authority_file.service.opening import Repository
from authority_file.service.previews import Change, Effect
from authority_file.web import current, previewing
from authority_file.web.links import Action, record_url

pages = flask.Blueprint("headings", __name__)


@pages.get("/records/<id>/<any(rename, split, delete):action>")
def form(id: str, action: str) -> str:
    authority = heading_changes.changeable(current.repository(), request.args.get("path") or id)
    return flask.render_template(f"{action}.html", authority=authority)


@pages.post("/records/<id>/rename")
def rename(id: str) -> ResponseReturnValue:
    name, heading = _named(id), request.form["heading"]

    def change(repository: Repository, how: How) -> Effect:
        return Effect(heading_changes.rename(repository, name, heading, **how))

    return _begin("Rename", id, change)


@pages.post("/records/<id>/split")
def split(id: str) -> ResponseReturnValue:
    name, headings = _named(id), previewing.lines("headings")

    def change(repository: Repository, how: How) -> Effect:
        return Effect(heading_changes.split(repository, name, headings, **how))

    return _begin("Split", id, change)


@pages.post("/records/<id>/delete")
def delete(id: str) -> ResponseReturnValue:
    name, reason = _named(id), request.form.get("reason", "").strip()
    replacement = request.form.get("replacement", "").strip()

    def change(repository: Repository, how: How) -> Effect:
        if not replacement:
            return Effect(heading_changes.delete(repository, name, reason, **how))
        if reason:
            raise AuthorityError(
                "Give a reason or a replacement, not both: the 682 of a replaced heading names "
                "its replacement."
            )
        merged = heading_changes.merge(repository, name, replacement, into=replacement, **how)
        return Effect(merged.change_set)

    return _begin("Delete", id, change)


def _named(id: str) -> str:
    """Where two records share an id, only the path tells them apart."""
    return request.form.get("path") or id


def _begin(verb: str, id: str, change: Change) -> ResponseReturnValue:
    authority = records.get(current.repository(), _named(id))
    back = previewing.form_url(record_url(id, verb.lower()))
    onward = Action("Open the record", record_url(authority.id))
    return previewing.begin(previewing.Operation(f"{verb} {authority.label}", change, back, onward))
