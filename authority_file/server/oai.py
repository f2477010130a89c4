"""OAI-PMH 2.0."""

import time
from collections.abc import Generator, Iterable, Iterator
from itertools import chain, islice
from urllib.parse import quote, unquote

from flask import Blueprint, Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from authority_file.server.context import address, context, parameters
from authority_file.server.oai_requests import (
    MARC21,
    OAI_DC,
    TOKEN,
    Listing,
    OaiError,
    checked_arguments,
    checked_prefix,
    listing_of,
)
from authority_file.server.xml_replies import (
    DC,
    DECLARATION,
    XSI,
    dc_elements,
    element,
    leaf,
    start_tag,
    xml_response,
)
from authority_file.service import harvest
from authority_file.service.harvest import Header
from authority_file.service.serve import Served

PAGE_SIZE = 250
# Koha keeps only the last page of a list.
UNPAGED = "/oai/unpaged"
# With an authority record, Koha deletes every bibliographic field that is linked to it.
NO_DELETIONS = "/oai/unpaged/no-deletions"

_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_FORMATS = {
    MARC21: (
        "http://www.loc.gov/MARC21/slim",
        "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
    ),
    OAI_DC: (f"{_NAMESPACE}oai_dc/", f"{_NAMESPACE}oai_dc.xsd"),
}
# Nothing in it comes from the settings or the address: a system would add every record again.
_IDENTIFIER = "oai:authority-file:"

blueprint = Blueprint("oai", __name__)


@blueprint.route("/oai", methods=["GET", "POST"], strict_slashes=False)
@blueprint.route(UNPAGED, methods=["GET", "POST"], strict_slashes=False)
@blueprint.route(NO_DELETIONS, methods=["GET", "POST"], strict_slashes=False)
def oai() -> Response:
    parts = _reply(request.path.rstrip("/"))
    # Taking the first part opens the index, while a failure can still have its own status.
    start = next(parts)
    response = xml_response(chain([start], parts))
    response.call_on_close(parts.close)
    return response


def _reply(path: str) -> Generator[str, None, None]:
    """Only the first part needs the request."""
    arguments = {}
    with context().file.reading() as served:
        try:
            arguments = checked_arguments(parameters())
            body = _answer(served, arguments, path)
        except OaiError as error:
            body = [leaf("error", error, code=error.code)]
        except RequestEntityTooLarge:
            body = [leaf("error", "The request is too large.", code="badArgument")]
        schema = {"xmlns:xsi": XSI, "xsi:schemaLocation": f"{_NAMESPACE} {_NAMESPACE}OAI-PMH.xsd"}
        yield (
            DECLARATION
            + start_tag("OAI-PMH", xmlns=_NAMESPACE, **schema)
            + leaf("responseDate", _date(served.seconds))
            + leaf("request", address(path), **arguments)
        )
        yield from body
        yield "</OAI-PMH>\n"


def _answer(served: Served, arguments: dict[str, str], path: str) -> Iterable[str]:
    verb = arguments["verb"]
    if verb == "Identify":
        return [_identify(served, path)]
    if verb == "ListMetadataFormats":
        if "identifier" in arguments:
            _identified(served, arguments["identifier"], path)
        return [element(verb, *map(_format, _FORMATS))]
    if verb == "ListSets":
        if TOKEN in arguments:
            raise OaiError("badResumptionToken", "The list of sets has one page.")
        return [element(verb, *map(_set, harvest.TYPES))]
    if verb == "GetRecord":
        prefix = checked_prefix(arguments)
        header = _identified(served, arguments["identifier"], path)
        return [element(verb, _record(served, header, prefix))]
    listing = listing_of(arguments)
    selection = listing.selection._replace(has_deletions=path != NO_DELETIONS)
    listing = listing._replace(selection=selection)
    left = harvest.count_headers(served, listing.selection)
    if not left:
        raise OaiError("noRecordsMatch", "No record has this set and a datestamp in this period.")
    return _list(served, verb, listing, left, left if path.startswith(UNPAGED) else PAGE_SIZE)


def _identify(served: Served, path: str) -> str:
    return element(
        "Identify",
        leaf("repositoryName", served.settings.site.title),
        leaf("baseURL", address(path)),
        leaf("protocolVersion", "2.0"),
        leaf("adminEmail", context().admin_email),
        leaf("earliestDatestamp", _date(harvest.earliest_datestamp(served))),
        leaf("deletedRecord", "no" if path == NO_DELETIONS else "persistent"),
        leaf("granularity", "YYYY-MM-DDThh:mm:ssZ"),
    )


def _format(prefix: str) -> str:
    namespace, schema = _FORMATS[prefix]
    names = leaf("metadataPrefix", prefix), leaf("schema", schema)
    return element("metadataFormat", *names, leaf("metadataNamespace", namespace))


def _set(type: str) -> str:
    return element("set", leaf("setSpec", type), leaf("setName", type.capitalize()))


def _identified(served: Served, identifier: str, path: str) -> Header:
    name = unquote(identifier.removeprefix(_IDENTIFIER))
    header = harvest.header_of(served, name)
    if not header or not identifier.startswith(_IDENTIFIER):
        raise OaiError("idDoesNotExist", f"No record has it. One is written {_IDENTIFIER}ID.")
    if header.record is None and path == NO_DELETIONS:
        raise OaiError("idDoesNotExist", "The record has been deleted.")
    return header


def _list(served: Served, verb: str, listing: Listing, left: int, size: int) -> Iterator[str]:
    headers = islice(harvest.headers_in(served, listing.selection), size)
    yield f"<{verb}>\n"
    # In batches, since each part is a call to the system and a chunk to the client.
    while batch := list(islice(headers, PAGE_SIZE)):
        if verb == "ListRecords":
            yield "".join(_record(served, header, listing.prefix) for header in batch)
        else:
            yield "".join(map(_header, batch))
        rest = listing.selection.after(batch[-1])
    place = {"completeListSize": listing.cursor + left, "cursor": listing.cursor}
    if left > size:
        yield leaf(TOKEN, Listing(listing.prefix, rest, listing.cursor + size).token, **place)
    elif listing.cursor:
        yield leaf(TOKEN, "", **place)
    yield f"</{verb}>"


def _header(header: Header) -> str:
    parts = (
        leaf("identifier", _IDENTIFIER + quote(header.name, safe="")),
        leaf("datestamp", _date(header.datestamp)),
        leaf("setSpec", header.type),
    )
    if header.record is None:
        return element("header", *parts, status="deleted")
    return element("header", *parts)


def _record(served: Served, header: Header, prefix: str) -> str:
    if header.record is None:
        return element("record", _header(header)) + "\n"
    namespace, schema = _FORMATS[prefix]
    # Declared again, since harvesters keep this part alone.
    located = {"xmlns:xsi": XSI, "xsi:schemaLocation": f"{namespace} {schema}"}
    if prefix == MARC21:
        _, _, rest = served.xml(header.record).decode().partition(">")
        content = start_tag("record", xmlns=namespace, **located) + rest
    else:
        elements = dc_elements(harvest.dublin_core(served, header.record))
        namespaces = {"xmlns:oai_dc": namespace, "xmlns:dc": DC}
        content = element("oai_dc:dc", elements, **namespaces, **located)
    return element("record", _header(header), element("metadata", content)) + "\n"


def _date(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(seconds))
