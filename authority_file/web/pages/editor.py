"""The record editor: its page, and what its script asks while the record is typed."""

import flask
from flask import request

from authority_file.service import editor
from authority_file.web import current, sheets
from authority_file.web.characters import character_groups
from authority_file.web.sheets import sent, sent_sheet

pages = flask.Blueprint("editor", __name__)


@pages.get("/records/<id>/edit")
def edit(id: str) -> str:
    name, key = request.args.get("path") or id, request.args.get("draft", "")
    opened = editor.open_rows(current.repository(), name, key)
    resumes = opened.draft and {"key": opened.draft.key, "stamp": opened.draft.stamp}
    return flask.render_template(
        "editor.html",
        opened=opened,
        for_script={"sheet": opened.sheet.as_json(), "resumes": resumes},
        character_groups=character_groups(),
    )


@pages.get("/editor/definitions")
def definitions() -> dict[str, object]:
    return editor.described()


@pages.post("/editor/check")
def check() -> dict[str, object]:
    sheet = sent_sheet()
    return sheets.answer_of(editor.check_rows(current.repository(), sheet), sheet)


@pages.post("/editor/complete")
def complete() -> dict[str, object]:
    sheet, row = sent_sheet(), sent("row", int)
    if row not in range(len(sheet.rows)):
        flask.abort(400)
    found = [
        {"label": other.label, "source": other.pool, "variant": variant, "rows": rows}
        for other, variant, rows in editor.complete(
            current.repository(), sheet, row, sent("caret", int)
        )
    ]
    return {"found": found}


@pages.post("/editor/paste")
def paste() -> dict[str, object]:
    added, left_out, replaced = editor.paste(sent_sheet(), sent("text", str))
    return {"added": added, "leftOut": [*map(str, left_out)], "replaced": replaced}
