"""One SRU search: its pages, its records and its diagnostics."""

import re
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import quote, urlencode

from lxml import etree

from authority_file.errors import SourceError
from authority_file.headings.authority import Authority
from authority_file.marc.xml_text import local_name
from authority_file.settings import Source
from authority_file.sources.client import NOT_FOUND, Client
from authority_file.sources.replies import authority_in, named, text_of, xml_in
from authority_file.sources.transport import Reply

if TYPE_CHECKING:
    from lxml.etree import _Element

_PAGE_SIZE, _MOST_RECORDS = 50, 500
_SETTINGS_OF_INDEXES = "Set heading-indexes, lccn-index and id-index to those that it has."
# By the numbers of info:srw/diagnostic/1: what is wrong with the settings, for every search alike.
_OF_SETTINGS = {
    "3": "It wants a login.",
    "5": "It does not speak this version of SRU. Set version for this source.",
    "15": f"It does not know the index's prefix. {_SETTINGS_OF_INDEXES}",
    "16": f"It has no such index. {_SETTINGS_OF_INDEXES}",
    "66": "It does not know this schema. Set record-schema to its name for MARCXML.",
    "67": "It cannot give the record in this schema. Set record-schema to its name for MARCXML.",
    "235": "It has no such database. Check the last part of the address.",
}
_OF_ONE_SEARCH = {
    "1": "Something went wrong there.",
    "2": "It is unavailable for the moment.",
    "10": "It does not understand the query.",
}
_UNAVAILABLE = "2"
# Zebra puts the size and place of each record inside it.
_ZEBRAS_NOTE = "{http://www.indexdata.dk/zebra/}idzebra"


class _UnavailableError(SourceError):
    """Worth one more try."""


class Hits(NamedTuple):
    records: list[Authority]
    total: int


def search(client: Client, source: Source, query: str) -> Hits:
    records: list[Authority] = []
    while True:
        page = _get(client, source, query, len(records) + 1)
        records += page.records
        if len(records) >= min(page.total, _MOST_RECORDS):
            break
        if not page.records:
            raise SourceError(f"{client.host} counts {page.total:,} hits, but does not send them.")
    # A server that ignores startRecord sends its first page again and again.
    distinct = {each.record: each for each in records}
    return Hits(list(distinct.values()), page.total)


def _get(client: Client, source: Source, query: str, start: int) -> Hits:
    parameters = {
        "version": source.version,
        "operation": "searchRetrieve",
        "query": query,
        "recordSchema": source.record_schema,
        "startRecord": start,
        "maximumRecords": _PAGE_SIZE,
    }
    joint = "&" if "?" in client.address else "?"
    url = client.address + joint + urlencode(parameters, quote_via=quote)
    try:
        return client.get(url, lambda reply: _hits(reply, client))
    except _UnavailableError:
        return client.get(url, lambda reply: _hits(reply, client))


def _hits(reply: Reply, client: Client) -> Hits:
    host = client.host
    no_server = SourceError(f"There is no SRU server at {client.address}.", is_general=True)
    if reply.status == NOT_FOUND:
        raise no_server
    root = xml_in(reply.body, host)
    found = list(root.iterfind("{*}records/{*}record/{*}recordData"))
    # Beside records, a diagnostic is only a remark. One inside stands for a record that is lost.
    for place in found or [root]:
        for diagnostic in place.iter("{*}diagnostic"):
            raise _explained(diagnostic, host)
    total = text_of(root, "numberOfRecords")
    if local_name(root) != "searchRetrieveResponse" or not re.fullmatch("[0-9]{1,18}", total):
        raise no_server
    return Hits([authority_in(_packed_in(data), host) for data in found], int(total))


def _packed_in(data: "_Element") -> bytes:
    """A record comes as XML, or as the text of it."""
    for record in named(data, "record") + named(data, "collection"):
        etree.strip_elements(record, _ZEBRAS_NOTE)
        return etree.tostring(record, encoding="utf-8", with_tail=False)
    return (data.text or "").strip().encode()


def _explained(diagnostic: "_Element", host: str) -> SourceError:
    number = text_of(diagnostic, "uri").rpartition("/")[2]
    said = ": ".join(filter(None, (text_of(diagnostic, part) for part in ("message", "details"))))
    meaning = (_OF_SETTINGS | _OF_ONE_SEARCH).get(number, "")
    message = f'{host} could not search (SRU diagnostic {number}, "{said[:200]}"). {meaning}'
    if number == _UNAVAILABLE:
        return _UnavailableError(message, is_general=True)
    return SourceError(message.strip(), is_general=number in _OF_SETTINGS)
