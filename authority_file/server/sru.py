"""SRU 1.1 and 1.2, by GET, by form POST and by SOAP."""

import re
from collections.abc import Mapping

from flask import Blueprint, Response, request
from lxml import etree
from werkzeug.exceptions import RequestEntityTooLarge

from authority_file.server import sru_explain
from authority_file.server.context import address, context, parameters
from authority_file.server.cql_query import DiagnosticError, parse_query
from authority_file.server.sru_explain import DC_SCHEMA, MOST_RECORDS, SCHEMAS, USUAL_RECORDS
from authority_file.server.xml_replies import (
    DC,
    DECLARATION,
    dc_elements,
    element,
    leaf,
    text,
    xml_response,
)
from authority_file.service.harvest import dublin_core
from authority_file.service.serve import NotReadyError, Served
from authority_file.service.served_search import TooCostlyError, search

_NAMESPACE = "http://www.loc.gov/zing/srw/"
_DIAGNOSTICS = "http://www.loc.gov/zing/srw/diagnostic/"
_SOAP = "http://schemas.xmlsoap.org/soap/envelope/"
_VERSIONS = ("1.1", "1.2")
_SEARCH, _EXPLAIN, _SCAN = "searchRetrieve", "explain", "scan"
_PARAMETERS = {
    *("operation", "version", "query", "startRecord", "maximumRecords", "recordPacking"),
    *("recordSchema", "resultSetTTL", "extraRequestData"),
}
_UNSUPPORTED = {
    "recordXPath": (72, "XPath retrieval unsupported"),
    "sortKeys": (80, "Sort not supported"),
    "stylesheet": (110, "Stylesheets not supported"),
}

blueprint = Blueprint("sru", __name__)


@blueprint.route("/sru", methods=["GET", "POST"], strict_slashes=False)
def sru() -> Response:
    is_soap = request.method == "POST" and request.mimetype.endswith("xml")
    given: Mapping[str, str] = {"operation": _SEARCH}  # For a request that cannot be read.
    try:
        given = _soap_parameters() if is_soap else parameters()
        content = _answer(given)
    except DiagnosticError as error:
        content = _failure(given, error)
    except RequestEntityTooLarge:
        content = _failure(given, DiagnosticError(12, "Too many characters in query"))
    except TooCostlyError as error:
        content = _failure(given, DiagnosticError(47, "Cannot process query", error))
    except NotReadyError as error:
        content = _failure(given, DiagnosticError(2, "System temporarily unavailable", error))
    operation = _operation(given)
    if operation not in (_EXPLAIN, _SCAN):
        operation = _SEARCH
    version = given.get("version", "")
    if version not in _VERSIONS:
        version = _VERSIONS[-1]
    reply = element(
        f"zs:{operation}Response", leaf("zs:version", version), content, **{"xmlns:zs": _NAMESPACE}
    )
    if is_soap:
        reply = element("soap:Envelope", element("soap:Body", reply), **{"xmlns:soap": _SOAP})
    return xml_response(DECLARATION + reply)


def _operation(given: Mapping[str, str]) -> str:
    return given.get("operation") or (_SEARCH if "query" in given else _EXPLAIN)


def _soap_parameters() -> dict[str, str]:
    """YAZ sends SOAP unless it is told otherwise."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    try:
        envelope = etree.fromstring(request.get_data(), parser)
    except etree.XMLSyntaxError as error:
        raise DiagnosticError(1, "The SOAP request is not well-formed", error) from None
    asked = envelope.find(f"{{*}}Body/{{{_NAMESPACE}}}*")
    if asked is None or next(envelope.iter(etree.Entity), None) is not None:
        raise DiagnosticError(4, "Unsupported operation", "This is no SOAP request of SRU 1.")
    given = {etree.QName(child).localname: child.text or "" for child in asked.iterfind("{*}*")}
    return {**given, "operation": etree.QName(asked).localname.removesuffix("Request")}


def _answer(given: Mapping[str, str]) -> str:
    if given.get("version", _VERSIONS[-1]) not in _VERSIONS:
        raise DiagnosticError(5, "Unsupported version", _VERSIONS[-1])
    operation = _operation(given)
    if operation not in (_SEARCH, _EXPLAIN):
        raise DiagnosticError(4, "Unsupported operation", operation)
    for name, value in given.items():
        if name in _UNSUPPORTED and value:
            raise DiagnosticError(*_UNSUPPORTED[name])
        if value and name not in _PARAMETERS and not name.startswith("x-"):
            raise DiagnosticError(8, "Unsupported parameter", name)
    packing = given.get("recordPacking") or "xml"
    if packing not in ("xml", "string"):
        raise DiagnosticError(71, "Unsupported record packing", packing)
    with context().file.reading() as served:
        if operation == _SEARCH:
            return _search(served, given, packing)
        explained = sru_explain.explain(served.settings.site.title, address("/sru"))
        return _record(sru_explain.NAMESPACE, packing, explained)


def _search(served: Served, given: Mapping[str, str], packing: str) -> str:
    if not given.get("query", "").strip():
        raise DiagnosticError(7, "Mandatory parameter not supplied", "query")
    start = _number(given, "startRecord", usual=1, least=1)
    most = min(_number(given, "maximumRecords", USUAL_RECORDS, least=0), MOST_RECORDS)
    schema = _schema(given.get("recordSchema") or "marcxml")
    total, rows = search(served, parse_query(given["query"]), start - 1, most)
    parts = [leaf("zs:numberOfRecords", total)]
    records = [
        _record(schema, packing, _content(served, row, schema), leaf("zs:recordPosition", position))
        for position, row in enumerate(rows, start)
    ]
    if records:
        parts.append(element("zs:records", *records))
    if records and start + len(records) <= total:
        parts.append(leaf("zs:nextRecordPosition", start + len(records)))
    if most and start > max(total, 1):
        parts.append(_diagnostics(DiagnosticError(61, "First record position out of range", start)))
    return "".join(parts)


def _number(given: Mapping[str, str], name: str, usual: int, least: int) -> int:
    value = given.get(name, "").strip() or str(usual)
    if not re.fullmatch("[0-9]{1,18}", value) or int(value) < least:
        raise DiagnosticError(6, "Unsupported parameter value", name)
    return int(value)


def _schema(name: str) -> str:
    for identifier, names in SCHEMAS.items():
        if name.lower() in (identifier, *names):
            return identifier
    raise DiagnosticError(66, "Unknown schema for retrieval", name)


def _content(served: Served, row: int, schema: str) -> str:
    if schema != DC_SCHEMA:
        return served.xml(row).decode()
    namespaces = {"xmlns:srw_dc": "info:srw/schema/1/dc-schema", "xmlns:dc": DC}
    return element("srw_dc:dc", dc_elements(dublin_core(served, row)), **namespaces)


def _record(schema: str, packing: str, content: str, position: str = "") -> str:
    if packing == "string":
        content = text(content)
    about = leaf("zs:recordSchema", schema) + leaf("zs:recordPacking", packing)
    return element("zs:record", about, element("zs:recordData", content), position)


def _failure(given: Mapping[str, str], error: DiagnosticError) -> str:
    if _operation(given) in (_EXPLAIN, _SCAN):
        return _diagnostics(error)
    return leaf("zs:numberOfRecords", 0) + _diagnostics(error)


def _diagnostics(error: DiagnosticError) -> str:
    parts = [leaf("uri", f"info:srw/diagnostic/1/{error.number}")]
    if error.details:
        parts.append(leaf("details", error.details))
    parts.append(leaf("message", error))
    return element("zs:diagnostics", element("diagnostic", *parts, xmlns=_DIAGNOSTICS))
