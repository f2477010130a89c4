"""Tags, indicators and subfield codes against MARC 21, worked out once for the rules that ask."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

from authority_file.checks import Authority, Field, Problem
from authority_file.checks.formats import FieldDefinition, Local, field_definition, spell

_Fault = tuple[str, str, str]
"""A rule's name, its message and its advice."""

_ORDINALS = ("first", "second")
_OR_DECLARE = "Correct it, or declare it under [local] in authority.toml."
_last: tuple[Authority | None, list[tuple[str, Problem]]] = (None, [])
"""The record last asked about, and its problems: seven rules ask about each in turn."""


def problems(name: str, authority: Authority, local: Local) -> Sequence[Problem]:
    global _last
    last, found = _last
    if last is not authority:
        found = _of_record(authority, local)
        _last = authority, found
    return [problem for rule, problem in found if rule == name] if found else ()


def _of_record(authority: Authority, local: Local) -> list[tuple[str, Problem]]:
    found = []
    seen = set()
    shapes = _shapes(local)
    for field in authority.record.fields:
        tag, indicators, subfields, _ = field
        shape = tag + indicators
        is_filled = bool(subfields) or not indicators
        for code, value in subfields:
            shape += code
            if not value or value.isspace():
                is_filled = False
        if shape not in shapes:
            shapes[shape] = _of_shape(tag, indicators, [code for code, _ in subfields], local)
        faults, repeats = shapes[shape]
        if not repeats:
            # A second 1XX is heading-count's.
            if tag in seen and tag[0] != "1":
                faults += (("repeated-field", f"is a second {tag}.", "Only one is allowed."),)
            seen.add(tag)
        if not is_filled:
            faults += _empty(field, local)
        for rule, message, advice in faults:
            found.append((rule, Problem(message, advice, field)))
    return found


@cache
def _shapes(local: Local) -> dict[str, tuple[tuple[_Fault, ...], bool]]:
    """What `_of_shape` gave for each run of tag, indicators and codes met so far."""
    return {}


def _empty(field: Field, local: Local) -> tuple[_Fault, ...]:
    if local.has_field(field.tag):
        return ()
    if not field.subfields:
        return (("empty-subfield", "has no subfields.", "Delete the field."),)
    return tuple(
        ("empty-subfield", f"has nothing in ${code}.", "Fill it in or delete it.")
        for code, value in field.subfields
        if not value.strip() and not local.has_subfield(field.tag, code)
    )


def _of_shape(
    tag: str, indicators: str, codes: list[str], local: Local
) -> tuple[tuple[_Fault, ...], bool]:
    """The faults of any field with these designators, and whether it may repeat."""
    if local.has_field(tag):
        return (), True
    definition = field_definition(tag)
    if definition is None:
        fault = "undefined-field", "is not a field of MARC 21 authority records.", _OR_DECLARE
        return (fault,), True
    if definition.obsolete:
        return (("obsolete-designator", "is an obsolete field.", ""),), True
    faults = _indicator_faults(indicators, definition)
    if definition.once or definition.many:
        standard = [code for code in codes if not local.has_subfield(tag, code)]
        faults += _subfield_faults(tag, standard, definition)
    return tuple(faults), definition.repeats


def _indicator_faults(indicators: str, definition: FieldDefinition) -> list[_Fault]:
    faults = []
    for ordinal, value, defined, obsolete in zip(
        _ORDINALS, indicators, definition.indicators, definition.obsolete_indicators, strict=False
    ):
        if value not in defined:
            if value in obsolete:
                rule, kind = "obsolete-designator", "an obsolete"
            else:
                rule, kind = "invalid-indicator", "an undefined"
            message = f"has {kind} {ordinal} indicator, {spell(value)}."
            faults.append((rule, message, f"Use {spell(defined)}."))
    return faults


def _subfield_faults(tag: str, codes: list[str], definition: FieldDefinition) -> list[_Fault]:
    faults = []
    for code, count in Counter(codes).items():
        if code in definition.once:
            if count > 1:
                faults.append(("repeated-subfield", f"repeats ${code}.", "Only one is allowed."))
        elif code in definition.many:
            continue
        elif code in definition.obsolete_subfields:
            faults.append(("obsolete-designator", f"has ${code}, which is obsolete.", ""))
        else:
            message = f"has ${code}, which is not defined for field {tag}."
            faults.append(("undefined-subfield", message, _OR_DECLARE))
    return faults
