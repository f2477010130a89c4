"""Asking who the user is, so that nobody has to tell Git."""

import flask
from flask import request
from flask.typing import ResponseReturnValue

from authority_file.errors import AuthorityError
from authority_file.service.identity import set_identity
from authority_file.web import current
from authority_file.web.failures import failure_of

pages = flask.Blueprint("identity", __name__)


@pages.get("/identity")
def form() -> str:
    return flask.render_template("identity.html", failure=None)


@pages.post("/identity")
def save() -> ResponseReturnValue:
    try:
        take_identity()
    except AuthorityError as error:
        return flask.render_template("identity.html", failure=failure_of(error)), 422
    current.notify("Your proposals and decisions will have that name on them.")
    return flask.redirect("/changes", 303)


def take_identity() -> None:
    """Note the name and address, if the form had to ask for them."""
    if "email" in request.form:
        set_identity(current.repository(), request.form["name"], request.form["email"])
