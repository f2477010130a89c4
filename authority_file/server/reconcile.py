"""The Reconciliation API 0.2, which OpenRefine speaks."""

import json
import re
from typing import Any

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import BadRequest, HTTPException, NotFound

import authority_file
from authority_file.server.context import address, context, parameters
from authority_file.server.reconcile_requests import (
    LONGEST_TEXT,
    plain_text,
    read_extension,
    read_queries,
)
from authority_file.service import reconcile
from authority_file.service.reconcile import PROPERTIES, Authority, Candidate, Value
from authority_file.service.serve import Served
from authority_file.service.served_search import TooCostlyError

_SUGGESTIONS = 10
_JSON = dict[str, Any]

blueprint = Blueprint("reconcile", __name__, url_prefix="/reconcile", template_folder="templates")


@blueprint.route("", methods=["GET", "POST"], strict_slashes=False)
def endpoint() -> Response:
    given = parameters()
    with context().file.reading() as served:
        if "queries" in given:
            return _reply(_results(served, given["queries"]))
        if "extend" in given:
            return _reply(_extension(served, given["extend"]))
        if request.method == "POST" and request.content_length and "callback" not in given:
            raise BadRequest('Send a form with the field "queries" or "extend".')
        return _reply(_manifest(served))


@blueprint.get("/suggest/entity")
def suggest_entity() -> Response:
    prefix = plain_text(request.args.get("prefix", ""))[:LONGEST_TEXT]
    with context().file.reading() as served:
        rows = reconcile.starting_with(served, prefix, _number("cursor", 0), _SUGGESTIONS).records
        found = [served.authority(row) for row in rows]
    return _reply({"result": [{**_entity(each), "notable": _types_of(each)} for each in found]})


@blueprint.get("/suggest/type")
def suggest_type() -> Response:
    with context().file.reading() as served:
        return _suggested([*map(_type, reconcile.heading_types(served))])


@blueprint.get("/suggest/property")
def suggest_property() -> Response:
    typed = request.args.get("prefix", "").strip()
    ids = [*PROPERTIES]
    if typed not in ids and reconcile.property_of(typed):
        ids.append(typed)
    return _suggested([*map(_property, ids)])


@blueprint.get("/properties")
def propose_properties() -> Response:
    limit = _number("limit", len(PROPERTIES))
    offered = [*map(_property, PROPERTIES)][:limit]
    return _reply({"type": request.args.get("type", ""), "limit": limit, "properties": offered})


@blueprint.get("/preview")
def preview() -> str:
    with context().file.reading() as served:
        authority = served.named(request.args.get("id", ""))
    if authority is None:
        raise NotFound("No record has this id.")
    return render_template(
        "preview.html",
        authority=authority,
        description=reconcile.description(authority),
        variants=[authority.shown(tracing.field) for tracing in authority.variants],
    )


@blueprint.errorhandler(HTTPException)
def _refused(error: HTTPException) -> Response:
    body = {"status": "error", "code": error.code, "message": error.description}
    return Response(json.dumps(body), error.code, mimetype="application/json")


@blueprint.errorhandler(TooCostlyError)
def _too_costly(error: TooCostlyError) -> Response:
    return _refused(BadRequest(str(error)))


@blueprint.after_request
def _allow_any_origin(response: Response) -> Response:
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers["Access-Control-Allow-Methods"] = "GET, POST"
    response.headers["Access-Control-Allow-Headers"] = "*"
    return response


def _reply(body: _JSON) -> Response:
    """JSON, or JSONP for an OpenRefine before 3.3."""
    callback = request.args.get("callback")
    if not callback:
        return Response(json.dumps(body), mimetype="application/json")
    if not re.fullmatch(r"[A-Za-z_$][\w$.]{0,100}", callback, re.ASCII):
        raise BadRequest("callback must be the name of a function.")
    return Response(f"{callback}({json.dumps(body)})", mimetype="text/javascript")


def _manifest(served: Served) -> _JSON:
    url = address("/reconcile")
    suggest = {
        what: {"service_url": url, "service_path": f"/suggest/{what}"}
        for what in ("entity", "type", "property")
    }
    return {
        "versions": ["0.2"],
        "name": served.settings.site.title,
        "identifierSpace": reconcile.concept_base(served.settings),
        "schemaSpace": "urn:authority-file:schema:",
        "serviceVersion": authority_file.__version__,
        "defaultTypes": [*map(_type, reconcile.heading_types(served))],
        "view": {"url": address("/records/{{id}}")},
        "preview": {"url": url + "/preview?id={{id}}", "width": 430, "height": 220},
        "suggest": suggest,
        "extend": {
            "propose_properties": {"service_url": url, "service_path": "/properties"},
            "property_settings": [],
        },
    }


def _results(served: Served, text: str) -> _JSON:
    types = {_type(name)["id"]: name for name in reconcile.heading_types(served)}
    return {
        key: {"result": [*map(_candidate, reconcile.candidates(served, sought, limit))]}
        for key, (sought, limit) in read_queries(text, types).items()
    }


def _extension(served: Served, text: str) -> _JSON:
    ids, wanted = read_extension(text)
    meta, rows = [*map(_property, wanted)], {}
    for id in ids:
        authority = served.named(id)
        row: dict[str, list[_JSON]] = {name: [] for name in wanted}
        for name in row:
            property = reconcile.property_of(name)
            if authority and property:
                row[name] = [*map(_value, reconcile.values_of(served, authority, property))]
        rows[id] = row
    return {"meta": meta, "rows": rows}


def _suggested(choices: list[_JSON]) -> Response:
    typed = request.args.get("prefix", "").strip().lower()
    fitting = [each for each in choices if typed in f"{each['id']} {each['name']}".lower()]
    return _reply({"result": fitting[_number("cursor", 0) :]})


def _number(name: str, usual: int) -> int:
    value = request.args.get(name) or str(usual)
    if not re.fullmatch("[0-9]{1,9}", value):
        raise BadRequest(f"{name} must be a whole number.")
    return int(value)


def _candidate(candidate: Candidate) -> _JSON:
    authority, score, is_match = candidate
    return {**_entity(authority), "type": _types_of(authority), "score": score, "match": is_match}


def _entity(authority: Authority) -> _JSON:
    description = ", ".join(reconcile.description(authority))
    return {"id": authority.id, "name": authority.label, "description": description}


def _types_of(authority: Authority) -> list[_JSON]:
    return [_type(reconcile.kind_of(authority)), _type(reconcile.type_of(authority))]


def _type(name: str) -> _JSON:
    if name.islower():
        return {"id": f"all-{name}", "name": f"All {name}"}
    return {"id": name.lower().replace(" ", "-"), "name": name}


def _property(id: str) -> _JSON:
    property = reconcile.property_of(id)
    if property is None:
        raise BadRequest(f'There is no property "{id[:50]}". Give a listed one, or one like 374a.')
    return {"id": id, "name": property.name}


def _value(value: Value) -> _JSON:
    if value.id:
        return {"id": value.id, "name": value.text}
    return {"str": value.text}
