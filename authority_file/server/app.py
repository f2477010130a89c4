"""The WSGI application."""

import re

from flask import Flask, Response

from authority_file.errors import AuthorityError
from authority_file.server import oai, pages, reconcile, sru
from authority_file.server.context import EXTENSION, Context
from authority_file.service.serve import NotReadyError

LARGEST_REQUEST = 2**20
NO_EMAIL = "nobody@example.invalid"
_SECONDS_UNTIL_RETRY = 30


def create_app(context: Context) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=LARGEST_REQUEST, MAX_FORM_MEMORY_SIZE=LARGEST_REQUEST)
    app.extensions[EXTENSION] = context
    for module in (oai, sru, reconcile, pages):
        app.register_blueprint(module.blueprint)
    app.register_error_handler(NotReadyError, _not_ready)
    app.after_request(_with_headers)
    return app


def require_valid(base_url: str, admin_email: str) -> None:
    if base_url and not re.fullmatch(
        r"https?://([\w.-]+|\[[\w:]+\])(:\d{1,5})?(/[^\s?#]*)?", base_url
    ):
        raise AuthorityError(
            f'"{base_url}" is no base URL. Write one as https://example.org/authorities.'
        )
    if not re.fullmatch(r"\S+@\S+\.\S+", admin_email):
        raise AuthorityError(f'"{admin_email}" is no email address.')


def _not_ready(error: NotReadyError) -> Response:
    headers = {"Retry-After": str(_SECONDS_UNTIL_RETRY)}
    return Response(f"{error}\n", 503, headers, mimetype="text/plain")


def _with_headers(response: Response) -> Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    # A proxy's old copy of a list would hide changes from a harvester.
    response.headers.setdefault("Cache-Control", "no-cache")
    return response
