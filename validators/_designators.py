"""Tags, indicators and subfield codes against MARC 21, worked out once for the rules that ask."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from string import ascii_letters, ascii_lowercase, digits, punctuation
from typing import NamedTuple

from authority_file.checks import Authority, Field, Problem
from authority_file.checks.formats import FieldDefinition, Local, field_definition, spell


class _Fault(NamedTuple):
    rule: str
    message: str
    advice: str = ""
    since: int = 1


# What MARCXML's schema allows in any field, local ones too.
_INDICATORS = frozenset(ascii_lowercase + digits + " ")
_CODES = frozenset(ascii_letters + digits + punctuation) - set("@|")
# A blank second indicator in these was once reported as undefined.
_CALL_NUMBER_TAGS = ("050", "053", "055", "060", "083")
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
                faults += (_Fault("repeated-field", f"is a second {tag}.", "Only one is allowed."),)
            seen.add(tag)
        if not is_filled:
            faults += _empty(field, local)
        for rule, message, advice, since in faults:
            found.append((rule, Problem(message, advice, field, since=since)))
    return found


@cache
def _shapes(local: Local) -> dict[str, tuple[tuple[_Fault, ...], bool]]:
    """What `_of_shape` gave for each run of tag, indicators and codes met so far."""
    return {}


def _empty(field: Field, local: Local) -> tuple[_Fault, ...]:
    is_local = local.has_field(field.tag)
    if not field.subfields:
        since = 2 if is_local else 1
        return (_Fault("empty-subfield", "has no subfields.", "Delete the field.", since),)
    if is_local:
        return ()
    return tuple(
        _Fault("empty-subfield", f"has nothing in ${code}.", "Fill it in or delete it.")
        for code, value in field.subfields
        if not value.strip() and not local.has_subfield(field.tag, code)
    )


def _of_shape(
    tag: str, indicators: str, codes: list[str], local: Local
) -> tuple[tuple[_Fault, ...], bool]:
    """The faults of any field with these designators, and whether it may repeat."""
    if local.has_field(tag):
        return tuple(_local_faults(indicators, codes)), True
    definition = field_definition(tag)
    if definition is None:
        fault = _Fault(
            "undefined-field", "is not a field of MARC 21 authority records.", _OR_DECLARE
        )
        return (fault,), True
    if definition.obsolete:
        return (_Fault("obsolete-designator", "is an obsolete field."),), True
    faults = _indicator_faults(tag, indicators, definition)
    if definition.once or definition.many:
        standard = [code for code in codes if not local.has_subfield(tag, code)]
        faults += _subfield_faults(tag, standard, definition)
    return tuple(faults), definition.repeats


def _local_faults(indicators: str, codes: list[str]) -> Iterator[_Fault]:
    for ordinal, value in zip(_ORDINALS, indicators, strict=False):
        if value not in _INDICATORS:
            message = f"has a {ordinal} indicator that MARC 21 allows in no field, {value}."
            yield _Fault("invalid-indicator", message, "Use a digit, a small letter or #.", since=2)
    for code in sorted(set(codes) - _CODES):
        message = f"has ${code}, which MARC 21 allows in no field."
        yield _Fault("undefined-subfield", message, "Use a small letter or a digit.", since=2)


def _indicator_faults(tag: str, indicators: str, definition: FieldDefinition) -> list[_Fault]:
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
            since = 2 if value in obsolete and tag in _CALL_NUMBER_TAGS else 1
            faults.append(_Fault(rule, message, f"Use {spell(defined)}.", since))
    return faults


def _subfield_faults(tag: str, codes: list[str], definition: FieldDefinition) -> list[_Fault]:
    faults = []
    for code, count in Counter(codes).items():
        if code in definition.once:
            if count > 1:
                faults.append(
                    _Fault("repeated-subfield", f"repeats ${code}.", "Only one is allowed.")
                )
        elif code in definition.many:
            continue
        elif code in definition.obsolete_subfields:
            faults.append(_Fault("obsolete-designator", f"has ${code}, which is obsolete."))
        else:
            message = f"has ${code}, which is not defined for field {tag}."
            faults.append(_Fault("undefined-subfield", message, _OR_DECLARE))
    return faults
