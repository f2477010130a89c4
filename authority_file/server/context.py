"""What every view needs: the served file, the server's address and the request's parameters."""

from typing import NamedTuple

from flask import current_app, request
from werkzeug.datastructures import MultiDict

from authority_file.service.serve import ServedFile

EXTENSION = "authority-file"


class Context(NamedTuple):
    file: ServedFile
    base_url: str
    """The address that clients use, without a last slash. Empty for the one in each request."""
    admin_email: str


def context() -> Context:
    found: Context = current_app.extensions[EXTENSION]
    return found


def address(path: str) -> str:
    """Where clients find a path such as `/oai`."""
    return (context().base_url or request.url_root.rstrip("/")) + path


def parameters() -> MultiDict[str, str]:
    """Those of the address and of the form. Raises werkzeug's `RequestEntityTooLarge`."""
    return MultiDict([*request.args.items(multi=True), *request.form.items(multi=True)])
