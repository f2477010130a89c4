"""Settling clashes, a file at a time."""

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service.clashes import clashing, first_clash, settle
from authority_file.web import current
from authority_file.web.failures import Failure, failure_of

pages = flask.Blueprint("clashes", __name__)


@pages.app_template_global()
def open_clashes() -> list[str]:
    """For every page to say: a record in a clash is in no search, and so seems to be missing."""
    try:
        return clashing(current.repository())
    except Exception:
        # The page that reports a failure must be shown, whatever is wrong with the file.
        return []


@pages.before_app_request
def lead_to_the_choice() -> ResponseReturnValue | None:
    """A record in a clash can be neither shown nor changed."""
    if request.method != "GET" or not request.path.startswith("/records/"):
        return None
    id = (request.view_args or {}).get("id")
    return flask.redirect("/clashes", 303) if id in open_clashes() else None


@pages.get("/clashes")
def choose() -> ResponseReturnValue:
    return _page(None)


@pages.post("/clashes")
def save() -> ResponseReturnValue:
    form = request.form
    keeps_own = [side == "yours" for name, side in form.items() if name.startswith("choice-")]
    try:
        settle(
            current.repository(), form["path"], form["version"], keeps_own, force="force" in form
        )
    except AuthorityError as error:
        return _page(failure_of(error))
    current.notify("That clash is settled.")
    return flask.redirect("/clashes", 303)


def _page(failure: Failure | None) -> ResponseReturnValue:
    clash = first_clash(current.repository())
    if clash is None:
        if failure:
            current.notify(failure.message, kind="error")
        return flask.redirect("/changes", 303)
    # Choices that were made for one clash must not be offered as those of another.
    chosen = request.form if request.form.get("version") == clash.version else {}
    page = flask.render_template("clash.html", clash=clash, chosen=chosen, failure=failure)
    return page, failure.status if failure else 200
