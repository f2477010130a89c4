"""What the editor's script sends, and the answers as it shows them."""

import hashlib
import secrets
import time
from typing import Any

import flask
from flask import request

from authority_file.service import drafts
from authority_file.service.check import Finding
from authority_file.service.drafts import KeptDraft
from authority_file.service.editor import Checked, Note, OfferedFix, Sheet, row_of
from authority_file.web import current
from authority_file.web.links import record_url, remedy_link
from authority_file.web.phrasing import without_paths

_STALE = "The record has been changed elsewhere. Saving joins the two."
_PARTIAL = "Many records depend on this one. Saving checks them all."


def sent(name: str, kind: type) -> Any:
    """A part of the request's JSON."""
    body = request.get_json()
    if not isinstance(body, dict) or not isinstance(body.get(name), kind):
        flask.abort(400)
    return body[name]


def sent_sheet() -> Sheet:
    return Sheet.from_json(sent("sheet", dict))


def keep_sent_draft() -> KeptDraft:
    """The draft that the tab took up goes, unless another tab has typed in it since."""
    draft = KeptDraft(sent("key", str), sent_sheet(), sent("stamp", int))
    drafts.keep(current.repository(), draft)
    resumes = request.get_json().get("resumes")
    if isinstance(resumes, dict) and isinstance(resumes.get("stamp"), int):
        drafts.discard(current.repository(), str(resumes.get("key")), resumes["stamp"])
    return draft


def new_draft(sheet: Sheet) -> KeptDraft:
    draft = KeptDraft(secrets.token_hex(16), sheet, int(time.time() * 1000))
    drafts.keep(current.repository(), draft)
    return draft


def draft_url(draft: KeptDraft) -> str:
    return f"{record_url(draft.sheet.id, 'edit')}?draft={draft.key}"


def storage_name() -> str:
    """Tells this clone's drafts from another's in a browser's storage."""
    return hashlib.sha256(bytes(current.repository().root)).hexdigest()[:16]


def answer_of(checked: Checked, sheet: Sheet) -> dict[str, object]:
    notes = [_plain_note("error", cause, row=row) for row, cause in checked.faults.items()]
    if checked.failure:
        notes.append(_plain_note("error", checked.failure))
    notes += [_note(note, sheet) for note in sorted(checked.notes, key=_weight)]
    notes += map(_chosen, checked.chosen)
    return {
        "label": checked.label,
        "formerHeading": checked.former_heading,
        "notes": notes,
        "remarks": [_STALE] * checked.is_stale + [_PARTIAL] * checked.is_partial,
        "suggestions": [
            {"row": row_of(each.field), "reason": each.reason} for each in checked.suggestions
        ],
        "references": [
            {"source": each.source, "phrase": each.phrase, "target": each.target}
            for each in checked.references
        ],
    }


def finding_note(finding: Finding, sheet: Sheet) -> dict[str, Any]:
    """A finding away from its row. It names the other records by their ids."""
    ids = [id for id in (finding.id, *finding.related) if id != sheet.id]
    return _plain_note(finding.severity, without_paths(finding.message)) | {
        "name": f"{finding.id} {finding.rule} {finding.subject} {finding.message}",
        "rule": finding.rule,
        "field": finding.field,
        "advice": without_paths(finding.advice),
        "links": [{"label": id, "url": record_url(id)} for id in ids],
    }


def _weight(note: Note) -> tuple[bool, bool]:
    return note.is_accepted, not note.finding.is_error


def _note(note: Note, sheet: Sheet) -> dict[str, Any]:
    finding = note.finding
    shown = finding_note(finding, sheet)
    shown.update(row=note.row, fix=note.fix and _fix(note.fix))
    shown["links"] = [{"label": o.label or o.id, "url": record_url(o.id)} for o in note.others]
    if finding.id != sheet.id and note.others:
        shown["field"] = f"In {note.others[0].label}: {finding.field}".rstrip(": ")
    elif note.row is not None:
        shown["field"] = ""
        # Such a message goes on from the field's text, which the row has above it.
        if finding.field and finding.message[:1].islower():
            shown["message"] = f"This field {shown['message']}"
    # A record that is not saved yet cannot be merged, and this one is being edited.
    remedy = remedy_link(finding.remedy)
    if remedy and not sheet.is_new and remedy.url != record_url(sheet.id, "edit"):
        shown["links"].append(remedy._asdict())
    if note.is_accepted:
        shown["kind"] = "accepted"
    return shown


def _chosen(fix: OfferedFix) -> dict[str, Any]:
    assert fix.other
    link = {"label": fix.other.label, "url": record_url(fix.other.id)}
    message = f"Saving changes {fix.other.label} too."
    return _plain_note("chosen", message) | {"fix": _fix(fix), "links": [link]}


def _fix(fix: OfferedFix) -> dict[str, object]:
    return {
        "isSafe": fix.is_safe,
        "removes": fix.removes,
        "adds": fix.adds,
        "layout": fix.layout,
        "other": fix.other and fix.other.label,
        "choice": fix.choice,
    }


def _plain_note(kind: str, message: str, row: int | None = None) -> dict[str, Any]:
    return {"kind": kind, "message": message, "row": row, "advice": "", "rule": "", "links": []}
