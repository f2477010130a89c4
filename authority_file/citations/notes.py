"""Changing the headings that complex references and scope notes cite as plain text."""

import re
from collections.abc import Callable

from authority_file.citations.succession import Succession
from authority_file.headings.elements import display, heading_subfields
from authority_file.headings.naco import normalize
from authority_file.headings.punctuation import with_period, without_final_mark
from authority_file.marc.record import Field, Subfield

Lookup = Callable[[str, bool], Succession | None]
"""Takes normalized text, and whether the note calls it a subdivision."""

_SUBJECT_NOTES = ("260", "360", "680", "681")

_TAIL = re.compile(r"(?:[,;]? (?:and|or)|[,;])\s*$")
_BEFORE_NO_HEADING = re.compile(r"\b(words?|phrases?|qualifiers?):?\s*$", re.I)
_BEFORE_SUBDIVISION = re.compile(r"\bsubdivisions?:?\s*$", re.I)


def recited(field: Field, own: str, lookup: Lookup) -> tuple[Field | None, list[Succession]]:
    """The note with its headings changed, and the successions that need a person.

    `own` is the path of its record. A 663 that has nothing left to cite is None.
    """
    unsettled: list[Succession] = []
    if field.tag in _SUBJECT_NOTES:
        return _subject_note(field, lookup, unsettled), unsettled
    groups: list[list[Subfield]] = []
    for code, value in field.subfields:
        if code != "t" or not groups:
            groups.append([])
        groups[-1].append((code, value))
    subfields: list[Subfield] = []
    for group in groups:
        if group[0][0] == "b":
            subfields += _names(group, field.tag, own, lookup, unsettled)
        else:
            subfields += group
    if tuple(subfields) == field.subfields:
        return field, unsettled
    changed = _without_repeats(field.with_subfields(subfields))
    return (changed if changed.has("b") else None), unsettled


def _names(
    group: list[Subfield], tag: str, own: str, lookup: Lookup, unsettled: list[Succession]
) -> list[Subfield]:
    """What stands for one $b with its $t."""
    for count in dict.fromkeys((len(group), 1)):
        text, tail = _parted(" ".join(value for _, value in group[:count]))
        found, rest = lookup(normalize(text), False), group[count:]
        if not found:
            continue
        if found.doubt or len(found.new) != 1:
            unsettled.append(found)
            if found.doubt or rest or (not found.new and tag == "664"):
                return group
        subfields: list[Subfield] = []
        for new in [new for new in found.new if rest or new.path != own]:
            subfields += _name_and_title(new.heading)
            code, value = subfields[-1]
            mark = "." if rest else tail if new is found.new[-1] else ","
            subfields[-1] = code, _ended(value, mark)
        return subfields + rest
    return group


def _name_and_title(heading: Field) -> list[Subfield]:
    own = heading_subfields(heading)
    place = next((n for n, (code, _) in enumerate(own) if code == "t"), len(own))
    parts = (("b", own[:place]), ("t", own[place:]))
    return [(code, display(heading.with_subfields(part))) for code, part in parts if part]


def _without_repeats(field: Field) -> Field:
    """After a merge, a note may name the survivor twice."""
    if field.has("t"):
        return field
    kept = {(code, normalize(_parted(value)[0])): (code, value) for code, value in field.subfields}
    subfields = list(kept.values())
    code, value = subfields[-1] if subfields else ("", "")
    if code == "b":
        subfields[-1] = code, _TAIL.sub("", value)
    return field.with_subfields(subfields)


def _subject_note(field: Field, lookup: Lookup, unsettled: list[Succession]) -> Field:
    subfields, is_heading, is_subdivision = [], True, False
    for code, value in field.subfields:
        if code == "i" and value.strip(" ,;") not in ("and", "or"):
            is_heading = not _BEFORE_NO_HEADING.search(value)
            is_subdivision = bool(_BEFORE_SUBDIVISION.search(value))
        elif code == "a" and is_heading:
            texts = value.split("; ")
            value = "; ".join(_subject(text, is_subdivision, lookup, unsettled) for text in texts)
        subfields.append((code, value))
    return field.with_subfields(subfields)


def _subject(value: str, is_subdivision: bool, lookup: Lookup, unsettled: list[Succession]) -> str:
    text, tail = _parted(value)
    parts = re.split("--(?!-)", text)
    for count in range(len(parts), 0, -1):
        found = lookup(normalize(" ".join(parts[:count])), is_subdivision)
        if found:
            if not found.doubt and len(found.new) == 1:
                return _ended("--".join([found.new[0].label, *parts[count:]]), tail)
            unsettled.append(found)
            break
    return value


def _parted(value: str) -> tuple[str, str]:
    """A cited heading, and the punctuation or connective after it."""
    value = value.strip()
    text = _TAIL.sub("", value) if _TAIL.search(value) else without_final_mark(value)
    return text, value[len(text) :]


def _ended(text: str, tail: str) -> str:
    return with_period(text) if tail == "." else text + tail
