"""Merging records that are shown side by side, and merging all duplicates."""

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service import heading_changes
from authority_file.service.change_set import How
from authority_file.service.duplicates import merge_duplicates
from authority_file.service.opening import Repository
from authority_file.service.previews import Effect
from authority_file.web import current, jobs, previewing
from authority_file.web.failures import failure_of
from authority_file.web.links import Action, record_url
from authority_file.wording import counted

pages = flask.Blueprint("merge", __name__)


@pages.get("/merge")
def form() -> str:
    names, failure = request.args.getlist("ids"), jobs.failure()
    names = [name for name in names if name != request.args.get("without")]
    added = request.args.get("add", "").strip()
    try:
        rivals = heading_changes.rivals(current.repository(), [*filter(None, [*names, added])])
        added = ""
    except AuthorityError as error:
        if not added:
            raise
        rivals, failure = heading_changes.rivals(current.repository(), names), failure_of(error)
    fields = [set(authority.record.fields) for authority in rivals.records]
    return flask.render_template(
        "merge.html",
        rivals=rivals,
        common=set.intersection(*fields) if fields else set(),
        added=added,
        failure=failure,
    )


@pages.post("/merge")
def merge() -> ResponseReturnValue:
    ids, into = request.form.getlist("ids"), request.form.get("into", "")

    def change(repository: Repository, how: How) -> Effect:
        if len(ids) < 2 or not into:
            raise AuthorityError("Choose two or more records, and the one of them to keep.")
        one, other, *more = ids
        merged = heading_changes.merge(repository, one, other, *more, into=into, **how)
        return Effect(merged.change_set)

    title = f"Merge {counted(len(ids), 'record')} into {into}"
    onward = Action("Open the record", record_url(into))
    return previewing.begin(previewing.Operation(title, change, previewing.form_url(), onward))


@pages.post("/merge/duplicates")
def duplicates() -> ResponseReturnValue:
    def change(repository: Repository, how: How) -> Effect:
        merged = merge_duplicates(repository, **how)
        return Effect(merged.change_set, [merged.summary])

    onward = Action("Work lists", "/work")
    operation = previewing.Operation(
        "Merge all duplicates", change, "/merge", onward, section="Work lists"
    )
    return previewing.begin(operation)
