"""Taking back unproposed work or a past change, whole or for some records."""

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service import undo, undoable
from authority_file.service.change_set import How
from authority_file.service.opening import Repository
from authority_file.service.previews import Effect
from authority_file.web import current, jobs, previewing
from authority_file.web.links import Action

pages = flask.Blueprint("undo", __name__)

_MOST_PAST = 30


@pages.get("/undo")
def form() -> ResponseReturnValue:
    """`change` names a past change. `ids` are the records that start ticked."""
    change, words = request.args.get("change") or None, request.args.get("words", "").strip()
    if change:
        return jobs.computed(
            "Reading the change",
            lambda repository: undoable.parts_of(repository, change),
            lambda parts: flask.render_template("undo_change.html", work=parts, change=change),
            change,
        )
    repository = current.repository()
    return flask.render_template(
        "undo.html",
        work=undoable.parts_of(repository, None),
        past=undoable.past_changes(repository, words, _MOST_PAST),
        undos=undoable.past_undos(repository),
        words=words,
    )


@pages.post("/undo")
def take_back() -> ResponseReturnValue:
    past, is_whole = request.form.get("change") or None, "whole" in request.form
    names = [] if is_whole else request.form.getlist("ids")

    def change(repository: Repository, how: How) -> Effect:
        if not (names or is_whole):
            raise AuthorityError("Tick the records to take back.")
        done = undo.undo(repository, names, past, dry_run=how["dry_run"], force=how["force"])
        remarks = [f"Put back: {name}" for name in done.other_files]
        if done.ended_merge:
            remarks.append("This calls off the joining of your proposal with accepted work.")
        has_more = bool(remarks) or done.change_set.is_baseline_changed
        return Effect(done.change_set, remarks, changes_other_files=has_more)

    onward = Action("Back to Undo", "/undo")
    operation = previewing.Operation(
        "Undo", change, previewing.form_url(), onward, section="My changes"
    )
    return previewing.begin(operation)
