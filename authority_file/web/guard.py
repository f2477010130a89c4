"""Keeping the workspace to the one person who started it, and other sites' pages out of it.

Whoever has the printed address gets a cookie. Whatever changes something must also bring the
token, which only the workspace's own pages hold: as the form field `token` or the header `X-Token`.
"""

import secrets
from functools import partial
from typing import NamedTuple
from urllib.parse import urlencode

import flask
from flask import request
from werkzeug.wrappers import Response

HOST = "127.0.0.1"
MOST_BYTES = 2_000_000
MOST_BYTES_OF_AN_IMPORT = 2_000_000_000

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    # With no-referrer, a browser would send "null" as the Origin of the workspace's own forms.
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_STRANGER = (
    "This is someone's own workspace. If it is yours, open the whole address that it showed when "
    "it started. The address is a new one each time."
)
_FOREIGN = "This request came from another site, so it was refused."
_FORGED = (
    "This form is not from the workspace as it is running now, so nothing was changed. "
    "Open the page again."
)


class Keys(NamedTuple):
    """What admits a request, new at each start."""

    port: int
    secret: str
    cookie: str
    token: str

    @classmethod
    def make(cls, port: int) -> "Keys":
        return cls(port, *(secrets.token_urlsafe(24) for _ in range(3)))

    @property
    def address(self) -> str:
        return f"http://{HOST}:{self.port}/?secret={self.secret}"

    @property
    def cookie_name(self) -> str:
        # Cookies take no notice of ports, and two workspaces may run at once.
        return f"authority-{self.port}"


def install(app: flask.Flask, keys: Keys) -> None:
    # A long list of ticked boxes is bounded by the size of the request.
    app.config.update(MAX_FORM_MEMORY_SIZE=MOST_BYTES, MAX_FORM_PARTS=MOST_BYTES)
    app.before_request(partial(_admit, keys))
    app.after_request(_with_headers)
    app.add_url_rule("/token", "token", lambda: {"token": keys.token})
    app.jinja_env.globals["token"] = keys.token


def most_bytes(path: str) -> int:
    """How large a request for this address may be."""
    if path == "/import" or path.startswith("/import/"):
        return MOST_BYTES_OF_AN_IMPORT
    return MOST_BYTES


def _admit(keys: Keys, /) -> Response | None:
    hosts = [f"{name}:{keys.port}".removesuffix(":80") for name in (HOST, "localhost")]
    host = request.headers.get("Host", "")
    own = f"http://{host}"
    if host not in hosts or request.headers.get("Origin", own) != own:
        return _refusal(_FOREIGN)
    # A page on another port of this computer counts as the same site, and is sent the cookie.
    if request.headers.get("Sec-Fetch-Site") == "same-site":
        return _refusal(_FOREIGN)
    if request.method == "GET" and _is_same(request.args.get("secret", ""), keys.secret):
        return _welcome(keys)
    if not _is_same(request.cookies.get(keys.cookie_name, ""), keys.cookie):
        return _refusal(_STRANGER)
    request.max_content_length = most_bytes(request.path)
    if request.method not in ("GET", "HEAD"):
        token = request.headers.get("X-Token") or request.form.get("token", "")
        if not _is_same(token, keys.token):
            flask.abort(403, _FORGED)
    return None


def _welcome(keys: Keys) -> Response:
    """Exchange the secret for the cookie, so that it does not stay in the address bar."""
    others = [pair for pair in request.args.items(multi=True) if pair[0] != "secret"]
    response = flask.redirect(f"{request.base_url}?{urlencode(others)}".rstrip("?"), 303)
    response.set_cookie(keys.cookie_name, keys.cookie, httponly=True, samesite="Strict")
    return response


def _refusal(message: str) -> Response:
    """Plain text, since a page would hold the token and the name of the folder."""
    return flask.Response(message, 403, mimetype="text/plain")


def _is_same(given: str, wanted: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), wanted.encode())


def _with_headers(response: flask.Response) -> flask.Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response
