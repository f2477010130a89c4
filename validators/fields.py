"""Which fields a record has, and their tags, indicators and subfield codes."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Fix,
    Problem,
    Problems,
    When,
    fixed,
    rule,
)
from authority_file.checks.codes import UNCODED
from authority_file.checks.formats import positions
from authority_file.checks.headings import HEADING_TAGS

from ._designators import problems

_SOURCE = "MARC 21 Authority"
_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"
_CONTROL_TAGS = frozenset(f"00{digit}" for digit in range(1, 10))
_REQUIRED = {
    "001": ("control number", ERROR),
    "008": ("fixed-length data", ERROR),
    "003": ("control number identifier", WARNING),
    "040": ("cataloging source", WARNING),
}


def _example(wrong: str, right: str = _TWAIN) -> Example:
    return Example(wrong, right)


@rule(ERROR, _SOURCE, when=When.ALWAYS, example=_example(f"{_TWAIN}\n100 1# $a Clemens, Samuel"))
def heading_count(authority: Authority, catalog: Catalog) -> Problems:
    """A record does not have exactly one 1XX.

    The heading is what every reference in the record leads to.
    """
    headings = [field for field in authority.record.fields if field.tag in HEADING_TAGS]
    # Some agencies distribute a deletion as its number alone.
    if not headings and not authority.is_deleted:
        yield Problem("The record has no heading.", "Add a 1XX.")
    elif headings and not authority.key:
        yield Problem("has no text that could be a heading.", "Fill in $a.", headings[0])
    for field in headings[1:]:
        yield Problem("is a second heading.", "Make it a 4XX, or a record of its own.", field)


@rule(ERROR, _SOURCE, when=When.ALWAYS, example=_example(f"NO 008\n{_TWAIN}"))
def missing_field(authority: Authority, catalog: Catalog) -> Problems:
    """A record has no 001 or no 008; a missing 003 or 040 is a warning.

    Systems match updates on 001 and 003, and take a heading's kind and uses from the 008.
    """
    for tag, (name, severity) in _REQUIRED.items():
        fields = authority.fields(tag)
        # A blank 008 is invalid-fixed-field's.
        if not fields or (not fields[0].data.strip() and fields[0].is_control and tag != "008"):
            message = f"The record has no {tag} ({name})."
            yield Problem(message, warning=severity == WARNING, detail=tag)


@rule(
    ERROR,
    "MARC 21 Record Structure; MARC21slim.xsd",
    when=When.ALWAYS,
    fix="safe",
    since=2,
    example=_example(f"{_TWAIN}\n005 20260101120000.0", f"005 20260101120000.0\n{_TWAIN}"),
)
def misplaced_control_field(authority: Authority, catalog: Catalog) -> Problems:
    """A control field (00X) comes after a data field.

    A system that validates MARCXML refuses the whole file. The fix moves the control fields to the
    top, and keeps the order of the others.
    """
    fields = authority.record.fields
    count = len(authority.tags & _CONTROL_TAGS)
    if _CONTROL_TAGS.issuperset([field.tag for field in fields[:count]]):
        return
    late = [field for field in fields[count:] if field.tag in _CONTROL_TAGS]
    ordered = sorted(fields, key=lambda field: field.tag not in _CONTROL_TAGS)
    fix = Fix(authority, authority.record.with_fields(ordered))
    advice = "Put the fields 001 to 009 before all others."
    yield Problem("comes after a data field.", advice, late[-1], fix=fix, detail="00X")


@rule(ERROR, _SOURCE, when=When.ALWAYS, example=_example(f"{_TWAIN}\n245 10 $a Roughing it"))
def undefined_field(authority: Authority, catalog: Catalog) -> Problems:
    """A tag is not defined for authority records.

    9XX and X9X are local and pass. `fields` under `[local]` in the settings declares others.
    """
    return problems("undefined-field", authority, catalog.settings.local)


@rule(ERROR, _SOURCE, when=When.ALWAYS, example=_example("100 5# $a Twain, Mark, $d 1835-1910"))
def invalid_indicator(authority: Authority, catalog: Catalog) -> Problems:
    """An indicator has a value that is not defined for its field.

    Indicators say how a name is entered and how a title files. A local field may have any digit
    or small letter, but no other character: MARCXML could not hold it.
    """
    return problems("invalid-indicator", authority, catalog.settings.local)


@rule(ERROR, _SOURCE, when=When.ALWAYS, example=_example("100 1# $a Twain, Mark, $u 1835-1910"))
def undefined_subfield(authority: Authority, catalog: Catalog) -> Problems:
    """A subfield code is not defined for its field.

    `$9` is local and passes. `subfields` under `[local]` in the settings declares others.
    """
    return problems("undefined-subfield", authority, catalog.settings.local)


@rule(
    ERROR,
    _SOURCE,
    when=When.ALWAYS,
    example=Example(
        wrong=f"{_TWAIN}\n675 ## $a Who's who\n675 ## $a Britannica",
        right=f"{_TWAIN}\n675 ## $a Who's who; $a Britannica",
    ),
)
def repeated_field(authority: Authority, catalog: Catalog) -> Problems:
    """A field that is not repeatable occurs again.

    Systems keep one of the two and drop the other.
    """
    return problems("repeated-field", authority, catalog.settings.local)


@rule(ERROR, _SOURCE, when=When.ALWAYS, example=_example("100 1# $a Twain, Mark, $a 1835-1910"))
def repeated_subfield(authority: Authority, catalog: Catalog) -> Problems:
    """A subfield that is not repeatable occurs again in one field.

    It is usually a mistyped code, which changes how the heading compares and files.
    """
    return problems("repeated-subfield", authority, catalog.settings.local)


@rule(ERROR, _SOURCE, when=When.ALWAYS, example=_example("100 1# $a Twain, Mark, $d"))
def empty_subfield(authority: Authority, catalog: Catalog) -> Problems:
    """A subfield is empty or blank, or a field has no subfields.

    Some systems refuse the whole record.
    """
    return problems("empty-subfield", authority, catalog.settings.local)


@rule(
    WARNING,
    _SOURCE,
    when=When.ALWAYS,
    example=Example(wrong="100 2# $a Lloyd George, David", right="100 1# $a Lloyd George, David"),
)
def obsolete_designator(authority: Authority, catalog: Catalog) -> Problems:
    """A field, indicator, subfield or code was once valid and is now obsolete.

    Older records may keep them, but new work should not use them.
    """
    yield from problems("obsolete-designator", authority, catalog.settings.local)
    data = authority.fixed.data
    for position in _WITH_OBSOLETE_CODES:
        code = data[position.first]
        if code in position.obsolete:
            detail = f"008/{position} {code.replace(' ', '#')}"
            message = f"has an obsolete code in 008/{position} ({position.name})."
            yield Problem(message, "", authority.record.get("008"), detail=detail)
    for tracing in authority.tracings:
        if tracing.control != UNCODED:
            for position, code in zip(positions("tracing-w"), tracing.control, strict=False):
                if code in position.obsolete:
                    message = f"has the obsolete code {code} in $w/{position.first}."
                    yield Problem(message, "", tracing.field)


# The use codes have their own rule, which knows that NOTIS keeps c.
_WITH_OBSOLETE_CODES = [
    position
    for position in positions("008")
    if position.obsolete and position.first not in fixed.USE_POSITIONS
]
