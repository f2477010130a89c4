"""The site, for a file that is too large for a static host. Its pages have the same addresses."""

from flask import Blueprint, Response, jsonify, redirect, request
from werkzeug.exceptions import BadRequest, NotFound
from werkzeug.wrappers import Response as Redirect

from authority_file.resources import resource
from authority_file.server.context import context
from authority_file.service.served_search import TooCostlyError
from authority_file.service.served_site import INDEXES, asset, found_forms, open_site, search_page

_LIST = f"/<any({', '.join(INDEXES)}):index>"
_MEDIA_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
_MOST_FOUND, _LONGEST_TEXT = 200, 500

blueprint = Blueprint("pages", __name__)


@blueprint.get("/")
@blueprint.get("/index.html")
def home() -> str:
    with open_site(context().file) as site:
        return site.top_page("home.html")


@blueprint.get("/changes.html")
def changes() -> str:
    with open_site(context().file) as site:
        return site.top_page("changes.html")


@blueprint.get("/search.html")
def search() -> str:
    with context().file.reading() as served:
        return search_page(served)


@blueprint.get("/search.json")
def found() -> Response:
    most = min(max(request.args.get("most", _MOST_FOUND, int), 1), _MOST_FOUND)
    try:
        with context().file.reading() as served:
            results, more = found_forms(served, request.args.get("q", "")[:_LONGEST_TEXT], most)
    except TooCostlyError as error:
        raise BadRequest(str(error)) from None
    return jsonify(results=results, more=more)


@blueprint.get(f"{_LIST}/")
@blueprint.get(f"{_LIST}/index.html")
@blueprint.get(f"{_LIST}/<int:number>.html")
def browse(index: str, number: int = 1) -> str | Redirect:
    with open_site(context().file) as site:
        if "at" in request.args:
            return redirect("../" + _or_not_found(site.place_in_list(index, request.args["at"])))
        return _or_not_found(site.list_page(index, number))


@blueprint.get("/records/<name>")
@blueprint.get("/records/<folder>/<name>.html")
def record(name: str, folder: str = "") -> str:
    with open_site(context().file) as site:
        return _or_not_found(site.record_page(request.path.removeprefix("/"), name))


@blueprint.get("/assets/<name>")
def assets(name: str) -> Response:
    content = asset(name)
    if content is None:
        raise NotFound
    if name == "search.js":
        content += resource("server", "static/ask-server.js")
    response = Response(content, mimetype=_MEDIA_TYPES[name.rpartition(".")[2]])
    response.add_etag()
    response.make_conditional(request)
    return response


def _or_not_found(page: str | None) -> str:
    if page is None:
        raise NotFound("The authority file has no such page.")
    return page
