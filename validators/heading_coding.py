"""The subfield codes and indicators of a heading or tracing."""

import re
from functools import lru_cache

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    When,
    fixed,
    naco_key,
    rule,
)
from authority_file.checks.headings import (
    BODY,
    MEETING,
    PERSON,
    PLACE,
    SUBDIVISION_CODES,
    TITLE,
    TOPIC,
    heading_subfields,
    is_in_direct_order,
    is_person,
    is_under_jurisdiction,
    without_final_mark,
)
from authority_file.checks.names import (
    larger_place_headings,
)

from ._access_points import access_points
from ._forms import has_volume_number, name_and_title

_STARTS_WITH_A = frozenset({"00", "10", "11", "30", "47", "48", "50", "51", "55", "62"})
_NAME_KINDS = frozenset({PERSON, BODY, MEETING, TITLE, PLACE})
_TYPED_DELIMITER = r"(?<=[\s,.)])[$ǂ‡|][a-z](?=[\s\d(A-Z])|^[$ǂ‡][a-z] "
_DATES = r"(?:^|, ?|\()(?:(?:b\.|d\.|fl\.|ca\.|active|approximately) )*-?\d{3,4}\b|\d{4}\??-"
_NUMBER_AND_YEAR = r"\(\d+(?:st|nd|rd|th|d) ?[:,] ?\d{4}"
_MEETING_ADDITIONS = rf"{_NUMBER_AND_YEAR}|\(\d+(?:st|nd|rd|th)\b ?[:)]|\(\d{{4}}(?: ?:|\))"
_SIGN_OF_TYPED_CODE = re.compile("[$ǂ‡|]|--")
_SIGN_OF_ADDITION = re.compile(
    r"\t(?:[abq][^\t\n\d]*\d|c[^\t\n\d]*\d{3}|[nd][^\t\n:]*: \w|a[^\t\n(]*\()"
)


@rule(
    ERROR,
    "MARC 21 Authority, X00-X62 and 008/14; DCM Z1, 100; LC Guidelines, 500",
    since=2,
    example=Example(wrong="100 1# $d 1835-1910", right="100 1# $a Twain, Mark, $d 1835-1910"),
)
def heading_structure(authority: Authority, catalog: Catalog) -> Problems:
    """A heading or tracing has no $a, has its subfields out of order, or has one that it may not.

    The lack of $a is an error. The rest are warnings, in LC's practice only: $a comes first, a
    fuller form before dates, and a meeting's number before its date and place. A relator term
    belongs in bibliographic records, and a heading that is used as a name has no subdivisions.
    """
    points = access_points(authority)
    # Other agencies have their own ways with tracings.
    for field in points.every if authority.follows_lc else [authority.heading]:
        if field.subfields and not field.has("a") and field.tag[1:] in _STARTS_WITH_A:
            yield Problem("has no $a.", "Give the name or term in $a.", field)
    if not authority.follows_lc:
        return
    for field in points.current:
        codes = "".join([code for code, _ in field.subfields])
        is_used_as_name = field is authority.heading and authority.fixed.name_use in fixed.USABLE
        if "v" in codes and authority.is_series and has_volume_number(field):
            codes = codes.replace("v", "")  # That is series-statement-in-heading's.
        fault = _structural_fault(field.tag, codes, is_used_as_name)
        if fault:
            yield Problem(*fault, field, warning=True)


@lru_cache(maxsize=1024)
def _structural_fault(tag: str, codes: str, is_used_as_name: bool) -> tuple[str, str] | None:
    """The message and the advice for a field with these subfield codes."""
    kind = tag[1:]
    if "a" not in codes or kind not in _STARTS_WITH_A:
        return None
    name = codes.partition("t")[0]
    relator = {PERSON: "e", BODY: "e", MEETING: "j"}.get(kind)
    if not codes.lstrip("0123456789wi").startswith("a"):
        return "does not start with $a.", "Put $a first."
    if kind == PERSON and re.search("d.*q", name):
        return "has $d before $q.", "Put the fuller form before the dates."
    if kind in (BODY, MEETING) and re.search("[dc]n|cd", name):
        return "has a meeting's additions out of order.", "Give $n, then $d, then $c."
    if relator and relator in codes:
        return f"has a relator term in ${relator}.", "Delete it, with the comma before it."
    if relator and "4" in codes and tag.startswith("1"):
        return "has a relator code in $4.", "Delete it."
    if is_used_as_name and kind in _NAME_KINDS and re.search(f"[{SUBDIVISION_CODES}]", codes):
        advice = "Delete it, or code the record for subject use only."
        return "has a subdivision, but 008/14 says that it is used as a name.", advice
    return None


@rule(
    WARNING,
    "MARC 21 Authority, X00 first indicator",
    when=When.LC,
    since=2,
    example=Example(wrong="100 0# $a Twain, Mark", right="100 1# $a Twain, Mark"),
)
def name_indicator_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """A personal name is inverted under first indicator 0, or has $b under first indicator 1.

    Indicator 0 is for a name in direct order, and only such a name has numeration. A phrase
    that is inverted to "..., Author of" passes.
    """
    for field in access_points(authority).persons:
        if is_in_direct_order(field):
            after_comma = field.get("a").partition(",")[2].strip(" ,")
            if after_comma[:1].isalpha() and not re.match(f"{_DATES}|Author of", after_comma):
                advice = "Use 1 for a surname, or put words that are added to a forename in $c."
                yield Problem("has a comma in $a, but first indicator 0.", advice, field)
        elif field.indicators.startswith("1") and field.has("b"):
            advice = "Use 0 for a forename. After a surname, a numeral goes in $c."
            yield Problem("has $b, but first indicator 1.", advice, field)


@rule(
    WARNING,
    "MARC 21 Authority, X00, X11 and X50",
    when=When.LC,
    since=2,
    example=Example(
        wrong="100 1# $a Twain, Mark, 1835-1910", right="100 1# $a Twain, Mark, $d 1835-1910"
    ),
)
def uncoded_subfield(authority: Authority, catalog: Catalog) -> Problems:
    """Dates, a fuller form, a meeting's additions or a subdivision lack their subfield code.

    The codes are part of the NACO key, so such a heading matches neither its duplicate nor the
    bibliographic records that use it. A delimiter that was typed as text is reported too.
    """
    points = access_points(authority)
    suspects = points.current
    if not _SIGN_OF_TYPED_CODE.search(points.text):
        if not _SIGN_OF_ADDITION.search(points.text):
            return
        # A body's qualifier is no sign, unless it starts with a number.
        has_number = re.search(r"\(\d", points.text) or "d" in points.codes
        suspects = points.persons + points.corporate if has_number else points.persons
    for field in suspects:
        fault = _uncoded(field, is_subject=not authority.is_name)
        if fault:
            yield Problem(*fault, field)


def _uncoded(field: Field, *, is_subject: bool) -> tuple[str, str] | None:
    """The message and the advice."""
    kind = field.tag[1:]
    # A dash may be part of a name or a title.
    undivided = SUBDIVISION_CODES + "a" if is_subject or kind >= TOPIC else SUBDIVISION_CODES
    for code, value in heading_subfields(field):
        typed = re.search(_TYPED_DELIMITER, value)
        if typed:
            return f'has "{typed[0].strip()}" as text in ${code}.', "Start a new subfield there."
        if "--" in value and code in undivided:
            return f"has a dash in ${code}.", "Put each subdivision in its own $v, $x, $y or $z."
    name, _ = name_and_title(field)
    for code, value in name.subfields:
        if is_person(field) and code in "acq" and re.search(_DATES, value):
            # "(Fictitious character, 1990 film)" describes, and a name may be a number.
            is_description = code == "c" and re.match(r"\(.*[^\W\d]{3}", value)
            if not is_description and not (code == "a" and value[:1].isdigit()):
                return f"has dates in ${code}.", "Put them in $d."
        if is_person(field) and code == "a" and re.search(r" \([^()]+\)[,.]?$", value):
            return "has an addition in $a.", "Put a fuller form in $q, and other words in $c."
        pattern = {MEETING: _MEETING_ADDITIONS, BODY: _NUMBER_AND_YEAR}.get(kind)
        if pattern and code in "ab" and re.search(pattern, value):
            return f"has a meeting's number or date in ${code}.", "Use $n, $d and $c."
        if kind == MEETING and code in "nd" and re.search(r" : \w", value):
            return f"has more than one addition in ${code}.", "Use $n, $d and $c."
    return None


@rule(
    WARNING,
    "MARC 21 Authority, X10 and X51",
    when=When.LC | When.NAME,
    since=2,
    example=Example(
        wrong="110 2# $a France. $b Ministère de la culture",
        right="110 1# $a France. $b Ministère de la culture",
    ),
)
def jurisdiction_coding(authority: Authority, catalog: Catalog) -> Problems:
    """A jurisdiction alone is coded as a body, or a body under one has first indicator 2.

    A jurisdiction is established as a 151, and leads an X10 with first indicator 1. A 110 with a
    690 passes: IUCAT codes a superseded jurisdiction so.
    """
    for field in access_points(authority).corporate:
        if field.tag[1:] != BODY:
            continue
        is_alone = [code for code, _ in heading_subfields(field)] == ["a"]
        if is_under_jurisdiction(field):
            if is_alone and field.tag != "510" and "690" not in authority.tags:
                advice = f"Tag a jurisdiction {field.tag[0]}51. Give any other body indicator 2."
                yield Problem("has first indicator 1 and nothing after $a.", advice, field)
        elif field.indicators.startswith("2") and field.has("btk"):
            name = without_final_mark(field.get("a"))
            found = catalog.established(
                naco_key(Field("151", "  ", (("a", name),))), authority.pool
            )
            places = [other for other in found if other.heading.tag == "151"]
            if places or name in larger_place_headings(name):
                message = "is entered under a jurisdiction, but has first indicator 2."
                yield Problem(message, "Use 1.", field, related=places)


@rule(
    WARNING,
    "LCRI 26.1, Initial Articles; LC Guidelines, 430",
    when=When.LC | When.NAME,
    since=2,
    example=Example(
        wrong="110 2# $a The Library Association", right="110 2# $a Library Association"
    ),
)
def initial_article(authority: Authority, catalog: Catalog) -> Problems:
    """The name of a body or meeting, or a title, begins with "The".

    NACO omits an initial article, and does not count nonfiling characters. Other articles pass,
    since they are words in other languages.
    """
    points = access_points(authority)
    if "The " not in points.text:
        return
    for field in points.current:
        kind = field.tag[1:]
        is_place = kind == BODY and is_under_jurisdiction(field)
        codes = "abt" if kind in (BODY, MEETING, TITLE) and not is_place else "bt"
        if any(value.startswith("The ") for value in field.values(codes)):
            advice = "Omit it, unless it is part of the name of a person or place."
            yield Problem('has the initial article "The".', advice, field)
