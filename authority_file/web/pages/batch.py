"""Adding, removing and replacing in all the records that meet conditions."""

import re
from itertools import zip_longest

import flask
from flask import request
from flask.typing import ResponseReturnValue
from werkzeug.datastructures import MultiDict

from authority_file.service.batch import Batch, batch
from authority_file.service.change_set import How
from authority_file.service.opening import Repository
from authority_file.service.previews import Effect
from authority_file.service.rules import installed_rules
from authority_file.web import previewing

pages = flask.Blueprint("batch", __name__)

_AS_IN_MARC = re.compile(r"(\w{3}) *[$ǂ‡]([a-z0-9])(?: *([=~])| +|$)([^$ǂ‡]*)")


@pages.get("/batch")
def form() -> str:
    rules = sorted(rule.name for rule in installed_rules())
    return flask.render_template("batch.html", rules=rules, pairs=_replacements(request.args))


@pages.post("/batch")
def change_all() -> ResponseReturnValue:
    wanted = Batch(
        where=[*map(_condition, previewing.lines("where"))],
        without=[*map(_condition, previewing.lines("without"))],
        rule=request.form.get("rule") or None,
        add=previewing.lines("add"),
        remove=[*map(_condition, previewing.lines("remove"))],
        replace=[(_condition(old), new) for old, new in _replacements(request.form)],
        every_record="every_record" in request.form,
    )

    def change(repository: Repository, how: How) -> Effect:
        return Effect(batch(repository, wanted, **how))

    back = previewing.form_url()
    return previewing.begin(previewing.Operation("Change many records", change, back))


def _condition(typed: str) -> str:
    """Catalogers write `374 $a Poets`, and a condition has `374a=Poets`."""
    found = _AS_IN_MARC.fullmatch(typed)
    if not found:
        return typed
    tag, code, test, text = found.groups()
    return f"{tag}{code}{test or ('=' if text else '')}{text}"


def _replacements(sent: "MultiDict[str, str]") -> list[tuple[str, str]]:
    pairs = zip_longest(sent.getlist("replace"), sent.getlist("by"), fillvalue="")
    return [(condition.strip(), text) for condition, text in pairs if condition.strip() or text]
