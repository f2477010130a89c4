"""Reading an OAI-PMH request: its arguments, its dates and its resumption token."""

import re
from datetime import UTC, datetime
from typing import NamedTuple
from urllib.parse import quote, unquote

from werkzeug.datastructures import MultiDict

from authority_file.service.harvest import TYPES, Selection

MARC21, OAI_DC = PREFIXES = ("marc21", "oai_dc")
TOKEN = "resumptionToken"

_LIST = ({"metadataPrefix"}, {"from", "until", "set"})
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), set()),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
"""The arguments that each verb needs, and those that it may have."""
_RESUMABLE = ("ListSets", "ListIdentifiers", "ListRecords")
# A reply repeats these arguments, and so they must be what the protocol's schema allows.
_WORD = r"[A-Za-z0-9_.!~*'()-]+"
_URI_CHARACTER = r"(?:[A-Za-z0-9_.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})"
_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_SYNTAX = {
    "metadataPrefix": _WORD,
    "set": rf"{_WORD}(:{_WORD})*",
    "identifier": rf"[A-Za-z][A-Za-z0-9+.-]*:(?!//){_URI_CHARACTER}+|{_WORD}",
    "from": _DATE,
    "until": _DATE,
}
_UNSET = (("set", ""), ("from", ""), ("until", ""))
_LONGEST_ARGUMENT = 1000
_NUMBER = "(-?[0-9]{1,13})"
_TOKEN = re.compile(
    rf"({'|'.join(PREFIXES)})!([0-9]{{1,10}})!({'|'.join(TYPES)}|)!{_NUMBER}!{_NUMBER}!([\w.~%-]+)"
)
_SECONDS_A_DAY = 24 * 60 * 60


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Listing(NamedTuple):
    """What is left of a list. A token holds all of it, so it outlasts a commit and a restart."""

    prefix: str
    selection: Selection
    cursor: int = 0

    @property
    def token(self) -> str:
        spec, datestamp, name, until, _ = self.selection
        return f"{self.prefix}!{self.cursor}!{spec}!{datestamp}!{until}!{quote(name, safe='')}"


def checked_arguments(given: MultiDict[str, str]) -> dict[str, str]:
    """Raises the two errors after which a reply must not repeat the arguments."""
    verbs = given.getlist("verb")
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb: {', '.join(_VERBS)}.")
    needed, optional = _VERBS[verbs[0]]
    if TOKEN in given and verbs[0] in _RESUMABLE:
        needed, optional = {TOKEN}, set()
    # Koha passes on an empty set and an empty date.
    given = MultiDict([pair for pair in given.items(multi=True) if pair not in _UNSET])
    for name, values in given.lists():
        if name not in {"verb", *needed, *optional}:
            raise OaiError("badArgument", f'This request cannot have "{name[:50]}".')
        if len(values) > 1:
            raise OaiError("badArgument", f"{name} is repeated.")
        if len(values[0]) > _LONGEST_ARGUMENT:
            raise OaiError("badArgument", f"{name} is too long.")
        if name in _SYNTAX and not re.fullmatch(_SYNTAX[name], values[0]):
            raise OaiError("badArgument", f'{name} cannot be "{values[0]}".')
    missing = sorted(needed - given.keys())
    if missing:
        raise OaiError("badArgument", f"This request needs {' and '.join(missing)}.")
    arguments = given.to_dict()
    _period(arguments)
    return arguments


def checked_prefix(arguments: dict[str, str]) -> str:
    prefix = arguments["metadataPrefix"]
    if prefix not in PREFIXES:
        raise OaiError("cannotDisseminateFormat", f"The formats are {' and '.join(PREFIXES)}.")
    return prefix


def listing_of(arguments: dict[str, str]) -> Listing:
    if TOKEN not in arguments:
        selection = _period(arguments)._replace(spec=arguments.get("set", ""))
        return Listing(checked_prefix(arguments), selection)
    match = _TOKEN.fullmatch(arguments[TOKEN])
    if not match:
        raise OaiError("badResumptionToken", "This server gave no such token.")
    prefix, cursor, spec, datestamp, until, name = match.groups()
    return Listing(prefix, Selection(spec, int(datestamp), unquote(name), int(until)), int(cursor))


def _period(arguments: dict[str, str]) -> Selection:
    selection = Selection()
    start, end = arguments.get("from"), arguments.get("until")
    if start and end and len(start) != len(end):
        raise OaiError("badArgument", "from and until must both be days, or both be seconds.")
    if start and end and start > end:
        raise OaiError("badArgument", "from is later than until.")
    if start:
        selection = selection._replace(datestamp=_seconds(start))
    if end:
        rest_of_day = 0 if "T" in end else _SECONDS_A_DAY - 1
        selection = selection._replace(until=_seconds(end) + rest_of_day)
    return selection


def _seconds(date: str) -> int:
    try:
        return int(datetime.fromisoformat(date).replace(tzinfo=UTC).timestamp())
    except ValueError:
        raise OaiError("badArgument", f"{date} is no date.") from None
