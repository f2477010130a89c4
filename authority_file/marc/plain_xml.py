"""Everyday MARCXML records, read by pattern: building a tree costs more than all the rest.

Whatever the patterns do not cover is left to the XML parser, which gives the same record.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from authority_file.marc.faults import FORBIDDEN
from authority_file.marc.record import Field, Record
from authority_file.marc.repair import control_field, mend_leader

_PREFIX = re.compile(r"<(\w{1,40}:|)record").match
_SPACE = r"[ \t\r\n]*+"
_TEXT = r"[ -;=-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]*+"
_NOTHING = "(?!)"
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_NAME = r"amp|lt|gt|quot|apos|#x[0-9a-fA-F]{1,5}|#[0-9]{1,6}"
_REFERENCE = re.compile(f"&({_NAME});")
_ODD_REFERENCE = re.compile(f"&(?!(?:{_NAME});)").search
_SUBFIELDS = re.compile(r'subfield code="(.)">([^<]*)').findall
_new = tuple.__new__


class _Patterns(NamedTuple):
    record: re.Pattern[str]
    control_fields: re.Pattern[str]
    data_fields: re.Pattern[str]


def read_plain(text: str, tags: frozenset[str] | None, repairs: list[str]) -> Record | None:
    """The record, if the text is one <record> that is well-formed and has nothing unusual."""
    prefix = _PREFIX(text)
    if not prefix:
        return None
    patterns = _patterns(prefix[1], tags)
    match = patterns.record.fullmatch(text)
    if not match or "]]>" in text:
        return None
    escaped = "&" in text
    if escaped and (_ODD_REFERENCE(text) or FORBIDDEN.search(_unescape(text))):
        return None
    leader, controls = match.group(1, 2)
    fields = [
        control_field(tag, _unescape(data), repairs)
        for tag, data in patterns.control_fields.findall(controls)
    ]
    for before, ind1, ind2, after, body in patterns.data_fields.findall(text, match.end(2)):
        subfields = _SUBFIELDS(body)
        if escaped and "&" in body:
            subfields = [(code, _unescape(value)) for code, value in subfields]
        fields.append(_new(Field, (before or after, ind1 + ind2, tuple(subfields), "")))
    return _new(Record, (mend_leader(_unescape(leader), repairs), tuple(fields)))


@lru_cache
def _patterns(prefix: str, tags: frozenset[str] | None) -> _Patterns:
    p, s = prefix, _SPACE  # Short, so that the patterns read as the XML does.
    tag, indicators = 'tag="(?!00)[0-9]{3}"', 'ind1="[0-9 ]" ind2="[0-9 ]"'
    record = (
        rf'<{p}record(?:[ \t\r\n]++[\w:]++="[ !#-%\'-;=-~]*+")*{s}>'
        rf"{s}<{p}leader>({_TEXT})</{p}leader>"
        rf'((?:{s}<{p}controlfield tag="00[1-9]">{_TEXT}</{p}controlfield>)*)'
        rf"(?:{s}<{p}datafield (?:{tag} {indicators}|{indicators} {tag})>"
        rf'(?:{s}<{p}subfield code="[0-9a-zA-Z]">{_TEXT}</{p}subfield>)*{s}</{p}datafield>)*'
        rf"{s}</{p}record>"
    )
    wanted = "..."
    if tags is not None:
        wanted = "|".join(sorted(filter(str.isdigit, tags))) or _NOTHING
    data_field = (
        rf'<{p}datafield (?:tag="({wanted})" )?ind1="(.)" ind2="(.)"(?(1)| tag="({wanted})")>'
        rf"((?:[^<]*+<{p}s[^<]*+<)*)"
    )
    control = rf'<{p}controlfield tag="({wanted})">([^<]*)'
    return _Patterns(re.compile(record), re.compile(control), re.compile(data_field))


def _unescape(text: str) -> str:
    if "&" not in text:
        return text
    return _REFERENCE.sub(_referent, text)


def _referent(reference: re.Match[str]) -> str:
    name = reference[1]
    if name.startswith("#x"):
        return chr(int(name.removeprefix("#x"), 16))
    if name.startswith("#"):
        return chr(int(name.removeprefix("#")))
    return _ENTITIES[name]
