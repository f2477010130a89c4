"""Reading the JSON that a client of the Reconciliation API sends."""

import json
import re
from collections.abc import Mapping
from typing import Any

from werkzeug.exceptions import BadRequest, RequestEntityTooLarge

from authority_file.service.reconcile import Dates, Sought, split_dates

MOST_QUERIES, MOST_IDS, MOST_PROPERTIES = 200, 1000, 50
USUAL_LIMIT, GREATEST_LIMIT = 10, 100
LONGEST_TEXT = 1000
_NOT_TEXT = re.compile("[\x00-\x1f\x7f\ud800-\udfff]")


def json_object(name: str, text: str) -> dict[str, Any]:
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        raise BadRequest(f"{name} is not JSON, or is nested too deeply.") from None
    if not isinstance(found, dict):
        raise BadRequest(f"{name} must be a JSON object.")
    return found


def read_queries(text: str, types: Mapping[str, str]) -> dict[str, tuple[Sought, int]]:
    """Each query with its limit. `types` has each type's name by its id."""
    queries = json_object("queries", text)
    if len(queries) > MOST_QUERIES:
        raise RequestEntityTooLarge(f"A batch may have {MOST_QUERIES} queries.")
    return {key: _query(query, types) for key, query in queries.items()}


def read_extension(text: str) -> tuple[list[str], list[str]]:
    """The ids of the records, and those of the properties."""
    asked = json_object("extend", text)
    if not all(isinstance(asked.get(name), list) for name in ("ids", "properties")):
        raise BadRequest('extend needs the lists "ids" and "properties".')
    return _texts(asked["ids"], MOST_IDS), _texts(asked["properties"], MOST_PROPERTIES)


def plain_text(text: str) -> str:
    """A cell may hold anything, and one odd cell must not fail the batch that it is in."""
    return _NOT_TEXT.sub(" ", text).strip()


def _query(query: Any, types: Mapping[str, str]) -> tuple[Sought, int]:
    if not isinstance(query, dict) or query.keys().isdisjoint({"query", "properties"}):
        raise BadRequest('Each query must be an object with "query" or "properties".')
    limit = query.get("limit") or USUAL_LIMIT
    if isinstance(limit, str) and re.fullmatch("[0-9]{1,9}", limit):
        limit = int(limit)
    if not isinstance(limit, int | float) or not limit >= 1:
        raise BadRequest("A limit must be a number from 1 up.")
    text = _text(query.get("query"))
    if len(text) > LONGEST_TEXT:
        return Sought(), 1
    names = [types.get(id, id) for id in _texts(query.get("type"), MOST_PROPERTIES) if id]
    sought = Sought(text, names)
    for given in _items(query.get("properties"), MOST_PROPERTIES):
        if not isinstance(given, dict) or "pid" not in given:
            raise BadRequest('Each property must be an object with "pid" and "v".')
        for value in filter(None, _texts(given.get("v"), MOST_PROPERTIES)):
            sought = _with_property(sought, _text(given["pid"]).lower(), value[:LONGEST_TEXT])
    return sought, int(min(limit, GREATEST_LIMIT))


def _with_property(sought: Sought, id: str, value: str) -> Sought:
    """Any other property is passed over, as the protocol allows."""
    if id in ("lccn", "uri"):
        return sought._replace(lccns=[*sought.lccns, value])
    if id == "dates":
        _, dates = split_dates(f"name {value}")
        return sought._replace(dates=[*sought.dates, dates])
    year = re.search(r"(?<!\d)\d{3,4}(?!\d)", value)
    if year and id in ("birth", "death"):
        plain = year[0].lstrip("0")
        dates = Dates(birth=plain) if id == "birth" else Dates(death=plain)
        return sought._replace(dates=[*sought.dates, dates])
    return sought


def _items(value: Any, most: int) -> list[Any]:
    """One item may stand for a list of one."""
    if value is None:
        return []
    if not isinstance(value, list):
        return [value]
    if len(value) > most:
        raise RequestEntityTooLarge(f"A list has {len(value):,} items, and may have {most:,}.")
    return value


def _texts(value: Any, most: int) -> list[str]:
    return [*map(_text, _items(value, most))]


def _text(value: Any) -> str:
    """A text, a number, or the id of an entity, a type or a property."""
    if isinstance(value, dict):
        value = value.get("id", [])
    if isinstance(value, list | dict):
        raise BadRequest('A value must be a text, a number or an object with "id".')
    return "" if value is None else plain_text(str(value))
