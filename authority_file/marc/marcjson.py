"""MARC-in-JSON as it is exchanged: one record, an array or a record a line.

Records are found by their keys and parsed one by one, so a broken record spoils no other.
"""

import json
import re
from json.encoder import encode_basestring as quote

from authority_file.marc.charset import Charset
from authority_file.marc.faults import UnreadableRecord
from authority_file.marc.record import Field, Record
from authority_file.marc.repair import control_field, data_field, mend_leader
from authority_file.marc.source import RunTogether
from authority_file.marc.stored_json import json_fault

HEADER = b"["
SEPARATOR = b","
FOOTER = b"]\n"

PADDING = re.compile(rb"(?:[\s\[,\x1e]++|\xef\xbb\xbf)*")

# A system may put members of its own, such as an id, before the leader.
_VALUE = rb'"[^"]*+"|[\w.+-]++|\{[^{}]*+\}|\[[^\[\]{}]*+\]'
_OTHER_MEMBER = rb'"[^"]{2,40}+"\s*+:\s*+(?:%b)\s*+,\s*+' % _VALUE
START = re.compile(rb'\{\s*+(?:%b){0,20}?"(?:leader|fields)"\s*+:' % _OTHER_MEMBER)
_CONTENT = re.compile(rb'"(?:leader|fields|subfields)"\s*:')
# Objects load as tuples of pairs, so that a repeated key loses nothing.
_load = json.JSONDecoder(object_pairs_hook=tuple, strict=False, parse_int=str).raw_decode


def boundary(buffer: bytes, start: int) -> int:
    match = START.search(buffer, start + 1)
    if not match:
        return -1
    return match.start()


def decode(
    raw: bytes, charset: Charset, tags: frozenset[str] | None, repairs: list[str]
) -> Record | None:
    """The record, or None for a piece of a wrapper."""
    if not _CONTENT.search(raw):
        return None
    text = charset.decode(raw, repairs)
    try:
        document, end = _load(text)
    except (ValueError, RecursionError) as error:
        raise json_fault(error) from None
    if _CONTENT.search(text[end:].encode()):
        # A record with a damaged start follows. Latin-1 gives the index in bytes.
        _, end_in_bytes = _load(raw.decode("latin-1"))
        raise RunTogether(end_in_bytes)
    members = _members(document, "The record")
    leader, fields = members.get("leader"), members.get("fields")
    if not isinstance(fields, list):
        raise UnreadableRecord('The record is not MARC-in-JSON: it has no array of "fields".')
    if not isinstance(leader, str):
        leader = None
    return Record(
        mend_leader(leader, repairs),
        tuple(
            _field(tag, value, repairs)
            for tag, value in _pairs(fields, "A field")
            if tags is None or tag in tags
        ),
    )


def _field(tag: str, value: object, repairs: list[str]) -> Field:
    if isinstance(value, str):
        return control_field(tag, value, repairs)
    members = _members(value, f"Field {tag}")
    ind1, ind2 = members.get("ind1") or "", members.get("ind2") or ""
    pairs = _pairs(members.get("subfields"), f"A subfield of {tag}")
    subfields = [(code, text) for code, text in pairs if isinstance(text, str)]
    if not (isinstance(ind1, str) and isinstance(ind2, str) and len(subfields) == len(pairs)):
        raise UnreadableRecord(f"An indicator or subfield of field {tag} is not a string.")
    return data_field(tag, ind1, ind2, subfields, repairs)


def _members(value: object, name: str) -> dict[str, object]:
    if not isinstance(value, tuple):
        raise UnreadableRecord(f"{name} is not a JSON object.")
    members = dict(value)
    if len(members) != len(value):
        raise UnreadableRecord(f"{name} has the same key twice.")
    return members


def _pairs(objects: object, name: str) -> list[tuple[str, object]]:
    if not isinstance(objects, list) or not all(type(item) is tuple for item in objects):
        raise UnreadableRecord(f"{name} is not a JSON object in an array.")
    return [pair for item in objects for pair in item]


def encode(record: Record) -> bytes:
    """The record as one line, with its line end."""
    fields = ",".join([field_object(field) for field in record.fields])
    return f'{{"leader":{quote(record.leader)},"fields":[{fields}]}}\n'.encode()


def field_object(field: Field) -> str:
    tag, indicators, subfields, data = field
    if not indicators:
        return f"{{{quote(tag)}:{quote(data)}}}"
    pairs = ",".join([f"{{{quote(code)}:{quote(value)}}}" for code, value in subfields])
    return (
        f'{{{quote(tag)}:{{"ind1":{quote(indicators[0])},"ind2":{quote(indicators[1:])},'
        f'"subfields":[{pairs}]}}}}'
    )
