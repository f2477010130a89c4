"""Drafts, and how they end: saved at once, saved after a preview or a choice, or discarded."""

from functools import partial

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.service import drafts
from authority_file.service.change_set import How, RefusedError
from authority_file.service.drafts import KeptDraft
from authority_file.service.edit import LineError, StaleError
from authority_file.service.editor import save_rows
from authority_file.service.opening import Repository
from authority_file.service.previews import Effect
from authority_file.web import current, previewing, sheets
from authority_file.web.links import Action, record_url

pages = flask.Blueprint("drafts", __name__)
pages.add_app_template_global(sheets.draft_url)
pages.add_app_template_global(sheets.storage_name)


@pages.app_template_global()
def kept_drafts() -> list[KeptDraft]:
    return drafts.drafts(current.repository())


@pages.post("/editor/draft")
def keep() -> dict[str, object]:
    sheets.keep_sent_draft()
    return {}


@pages.post("/editor/discard")
def discard_open() -> dict[str, object]:
    draft = sheets.keep_sent_draft()
    drafts.discard(current.repository(), draft.key)
    current.notify(f"Your draft of {draft.label} is discarded.")
    return {"go": "/new" if draft.sheet.is_new else record_url(draft.sheet.id)}


@pages.post("/drafts/<key>/discard")
def discard(key: str) -> ResponseReturnValue:
    drafts.discard(current.repository(), key)
    current.notify("The draft is discarded.")
    return flask.redirect("/changes", 303)


@pages.post("/editor/save")
def save() -> dict[str, object]:
    """Either where to `go`, or why the editor stays."""
    draft, repository = sheets.keep_sent_draft(), current.repository()
    if not draft.sheet.has_work:
        current.notify("Nothing was changed.", kind="note")
        return {"go": record_url(draft.sheet.id)}
    try:
        saved = save_rows(repository, draft.sheet, if_plain=True)
    except StaleError:
        return {"go": f"/drafts/{draft.key}/clash"}
    except LineError as error:
        return {"message": f"Not saved. {error}", "notes": []}
    except RefusedError as error:
        notes = [sheets.finding_note(finding, draft.sheet) for finding in error.findings]
        return {
            "message": "Not saved, because of these errors. Your draft is kept.",
            "notes": notes,
        }
    if saved is None:
        return {"go": _to_preview(draft).location}
    drafts.discard(repository, draft.key, draft.stamp)
    is_joined = any(old and old.record != draft.sheet.basis for old, _ in saved.changes)
    joined = " It is joined with the changes that were made meanwhile." if is_joined else ""
    current.notify(f"{draft.label} is saved.{joined}")
    return {"go": "/changes"}


@pages.route("/drafts/<key>/clash", methods=["GET", "POST"])
def settle(key: str) -> ResponseReturnValue:
    repository, form = current.repository(), request.form
    draft = drafts.draft_named(repository, key)
    clash = drafts.clash_of(repository, draft.sheet)
    if request.method == "POST":
        if form["version"] == clash.version:
            sides = [form[f"choice-{number + 1}"] for number in range(len(clash.choices))]
            joined = sheets.new_draft(drafts.settled(draft.sheet, clash, sides))
            drafts.discard(repository, draft.key, draft.stamp)
            current.notify("The two versions are joined here. Look the record over, and save it.")
            return flask.redirect(sheets.draft_url(joined), 303)
        current.notify("The record has changed once more, so please choose again.", kind="note")
    if not clash.choices:
        return flask.redirect(sheets.draft_url(draft), 303)
    return flask.render_template("draft_clash.html", draft=draft, clash=clash, chosen={})


def _to_preview(draft: KeptDraft) -> flask.Response:
    onward = Action("See the record", record_url(draft.sheet.id))
    change = partial(_save, draft)
    operation = previewing.Operation(f"Save {draft.label}", change, sheets.draft_url(draft), onward)
    return flask.make_response(previewing.begin(operation))


def _save(draft: KeptDraft, repository: Repository, how: How) -> Effect:
    change_set = save_rows(repository, draft.sheet, **how)
    assert change_set
    if not how["dry_run"]:
        drafts.discard(repository, draft.key, draft.stamp)
    return Effect(change_set)
