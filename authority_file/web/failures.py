"""The one place where errors become pages. What was typed comes back with the message."""

from typing import NamedTuple

import flask
from flask import request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from authority_file.errors import (
    AmbiguousError,
    AuthorityError,
    BusyError,
    Candidate,
    NotFoundError,
)
from authority_file.remedy import Remedy
from authority_file.service.change_set import RefusedError
from authority_file.service.check import Finding
from authority_file.service.sync import ServerError
from authority_file.web.links import remedy_link

_FAULT = (
    "Something went wrong in authority-file, not in your records. The window from which the "
    "workspace was started has the details. Please report them."
)
_OF_HTTP = {
    400: "The request was incomplete, so nothing was changed. Open the page again.",
    404: "The workspace has no such page.",
    405: "This page cannot be opened by its address. Use the button that leads to it.",
    413: "That is too large to send. Records in a file can be brought in with Import.",
}


class Failure(NamedTuple):
    """An error as the macro `failure` shows it."""

    status: int
    message: str
    remedy: Remedy | None = None
    candidates: tuple[Candidate, ...] = ()
    findings: tuple[Finding, ...] = ()
    details: str = ""
    """What only an administrator can use, such as Git's own words."""


def install(app: flask.Flask) -> None:
    app.register_error_handler(Exception, _show)


def failure_of(error: Exception) -> Failure:
    """For a page that shows the failure above its own form."""
    if isinstance(error, RefusedError):
        message = "Nothing was changed, because the change would bring errors."
        return Failure(422, message, findings=tuple(error.findings))
    if isinstance(error, NotFoundError):
        return _with_candidates(404, error, error.near)
    if isinstance(error, AmbiguousError):
        return _with_candidates(409, error, error.candidates)
    if isinstance(error, ServerError):
        return _of_the_server(error)
    if isinstance(error, AuthorityError):
        return Failure(503 if isinstance(error, BusyError) else 422, str(error), error.remedy)
    if isinstance(error, HTTPException):
        status = error.code or 500
        return Failure(status, _OF_HTTP.get(status) or error.description or error.name)
    if isinstance(error, OSError):
        place = error.filename2 or error.filename
        return Failure(500, f"{place}: {error.strerror}." if place else f"{error}.")
    flask.current_app.logger.error("A request failed.", exc_info=error)
    return Failure(500, _FAULT)


def _of_the_server(error: ServerError) -> Failure:
    what = str(error).partition(":\n")[0]
    if "Git" in what or "push" in what:
        what = "Your proposal could not be sent"
    advice = "Nothing is lost. Try again later, or show the details to your administrator."
    return Failure(422, f"{what}. {advice}", error.remedy, details=str(error))


def _with_candidates(status: int, error: AuthorityError, found: list[Candidate]) -> Failure:
    message = str(error)
    if found:
        # The further lines list them, and the page has them as links.
        message = message.partition("\n")[0].replace("Give the id:", "Choose one:")
    return Failure(status, message, error.remedy, tuple(found))


def _show(error: Exception) -> ResponseReturnValue:
    failure = failure_of(error)
    if request.accept_mimetypes.best == "application/json" or request.is_json:
        link = remedy_link(failure.remedy)
        return {"error": failure.message, "remedy": link and link._asdict()}, failure.status
    page = flask.render_template("failure.html", failure=failure, typed=_typed())
    return page, failure.status


def _typed() -> list[tuple[str, str]]:
    try:
        return [pair for pair in request.form.items(multi=True) if pair[0] != "token"]
    except HTTPException:
        return []
