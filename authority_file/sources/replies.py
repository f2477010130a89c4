"""Reading a reply's body. What is not as it should be is a failure, and never "not found"."""

import json
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any

from authority_file.errors import AuthorityError, SourceError
from authority_file.headings.authority import Authority
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.reading import Unreadable, read_records
from authority_file.marc.source import InputFile, view
from authority_file.marc.xml_text import local_name, parse_xml

if TYPE_CHECKING:
    from lxml.etree import _Element

_AUTHORITY = "z"


def xml_in(body: bytes, host: str) -> "_Element":
    try:
        return parse_xml(body)
    except UnreadableRecord as error:
        raise SourceError(f"The reply from {host} cannot be read. {error}") from None


def named(parent: "_Element", name: str) -> "list[_Element]":
    """The children with this name, in any namespace."""
    return [child for child in parent if isinstance(child.tag, str) and local_name(child) == name]


def text_of(parent: "_Element", name: str) -> str:
    """The text of the first such child, on one line."""
    return next((" ".join((child.text or "").split()) for child in named(parent, name)), "")


def list_in(body: bytes, key: str, host: str) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """A JSON object, and the list of objects that it must have under a key."""
    try:
        document = json.loads(body)
    except (ValueError, RecursionError):
        raise SourceError(f"The reply from {host} cannot be read: it is not whole JSON.") from None
    items = document.get(key) if isinstance(document, dict) else None
    if not (isinstance(items, list) and all(isinstance(item, dict) for item in items)):
        raise SourceError(f'The reply from {host} cannot be read: it has no list "{key}".')
    return document, items


def as_texts(value: object) -> list[str]:
    """What JSON gives as one text or as a list of them."""
    values = value if isinstance(value, list) else [value]
    return [each for each in values if isinstance(each, str)]


def authority_in(xml: bytes, host: str) -> Authority:
    """The one MARCXML record in an element that has proved well-formed."""
    try:
        items = list(read_records(InputFile(Path("The reply"), lambda: view(BytesIO(xml)))))
    except AuthorityError:
        items = []
    if len(items) != 1:
        raise SourceError(f"What {host} sent is not one MARC 21 record in MARCXML.")
    [item] = items
    if isinstance(item, Unreadable):
        raise SourceError(f"The record that {host} sent cannot be read. {item.cause}")
    if item.record.leader[6:7] != _AUTHORITY:
        raise SourceError(f"What {host} sent is no authority record: its leader/06 is not z.")
    return Authority(item.record)
