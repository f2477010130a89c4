"""Codes from MARC's lists, standard numbers and coordinates."""

import re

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
    rule,
)
from authority_file.checks.formats import spell
from authority_file.checks.values import (
    code_list,
    languages,
    nearest,
)

from ._near_codes import language_advice, offer

_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"
_ATTRIBUTE_TAGS = frozenset(map(str, range(368, 383)))
_COMMON_SOURCES = frozenset({"aat", "fast", "lcdgt", "lcgft", "lcmpt", "lcsh", "mesh", "naf"})
# The nearest code to lcnaf is lacnaf, which is Canada's file.
_SOURCES_BY_NICKNAME = {"lcnaf": "naf", "naco": "naf"}
_TREATMENTS = {"644": "fpn", "645": "tn", "646": "cms"}
_CODED_TAGS = frozenset({"043", "377", *_TREATMENTS})
_SOURCE_IN_2 = "7"
# The tag, which indicator, its value, and the subfield that this calls for.
_CALLS_FOR = (("024", 0, _SOURCE_IN_2, "2"), ("377", 1, _SOURCE_IN_2, "2"), ("053", 1, "4", "5"))
_NUMBER_AS_URI = r"HTTPS?://(?:WWW\.)?(ISNI|ORCID)\.ORG/(?:ISNI/)?([0-9][-0-9X ]*)/?"
_HEMISPHERES = {"d": "EW", "e": "EW", "f": "NS", "g": "NS"}


@rule(
    WARNING,
    "MARC Source Codes for Vocabularies, Rules, and Schemes",
    when=When.LC,
    tags=_ATTRIBUTE_TAGS,
    since=2,
    example=Example(
        wrong=f"{_TWAIN}\n374 ## $a Authors $2 lsch", right=f"{_TWAIN}\n374 ## $a Authors $2 lcsh"
    ),
)
def unknown_source_code(authority: Authority, catalog: Catalog) -> Problems:
    """$2 in 368-382 is on none of MARC's lists of sources.

    A term with a mistyped source is linked to nothing. The lists grow, so a new code may be right.
    """
    for field in authority.record.fields:
        if field.tag not in _ATTRIBUTE_TAGS:
            continue
        # A code may be followed by an edition or a language: yso/fin.
        source = field.get("2").partition("/")[0]
        if source and source not in _COMMON_SOURCES and source not in code_list("term-sources"):
            typed = source.lower()
            typed = _SOURCES_BY_NICKNAME.get(typed, typed)
            near = nearest(typed, _COMMON_SOURCES) or nearest(typed, code_list("term-sources"))
            advice = offer(near or nearest(typed, _COMMON_SOURCES, 2), "Look the code up.")
            yield Problem(f'has "{source}" in $2, which is no known source.', advice, field)


@rule(
    ERROR,
    "MARC 21 Authority, 043, 377 and 644-646; MARC Code Lists for Geographic Areas and Languages",
    tags=_CODED_TAGS,
    since=2,
    example=Example(wrong=f"{_TWAIN}\n377 ## $a English", right=f"{_TWAIN}\n377 ## $a eng"),
)
def unknown_code(authority: Authority, catalog: Catalog) -> Problems:
    """$a of a 043, a 377 or a series treatment (644-646) is not one of its codes.

    An area or a language is a warning, since those lists grow. A field with a $2 passes.
    """
    for field in authority.record.fields:
        if field.tag not in _CODED_TAGS:
            continue
        for code in filter(None, field.values("a")):
            advice = _advice_on_code(field, code)
            if advice:
                message = f'has "{code}" in $a, which is not one of its codes.'
                is_defined = code.strip(" .").lower() in tuple(_TREATMENTS.get(field.tag, ""))
                is_slight = field.tag not in _TREATMENTS or is_defined
                yield Problem(message, advice, field, warning=is_slight)
                break


def _advice_on_code(field: Field, code: str) -> str:
    """What to put instead, or nothing if the code is right."""
    if field.tag in _TREATMENTS:
        codes = _TREATMENTS[field.tag]
        return "" if code in tuple(codes) else f"Use {spell(codes)}."
    if field.has("2") or field.indicators[1:] == _SOURCE_IN_2:
        return ""
    if field.tag == "377":
        return "" if code in languages() else language_advice(code)
    areas = code_list("areas")
    if code in areas:
        return ""
    near = nearest(code.strip().lower().rstrip("-").ljust(7, "-"), areas)
    return offer(near, "Use a code from the MARC Code List for Geographic Areas.")


@rule(
    ERROR,
    "ISO 27729 (ISNI and ORCID); ISO 3297 (ISSN)",
    tags=("022", "024"),
    since=2,
    example=Example(
        wrong="022 ## $a 0028-0837\n130 #0 $a Nature", right="022 ## $a 0028-0836\n130 #0 $a Nature"
    ),
)
def check_digit(authority: Authority, catalog: Catalog) -> Problems:
    """An ISNI or ORCID in 024, or an ISSN in 022, fails its check.

    A mistyped number names nobody, or somebody else. One that is known to be wrong goes in 024 $z
    or 022 $y. An address at isni.org or orcid.org is checked whatever the $2.
    """
    for field in authority.record.tagged("022", "024"):
        scheme = "ISSN" if field.tag == "022" else field.get("2").strip().upper()
        for code, value in field.subfields:
            uri = re.fullmatch(_NUMBER_AS_URI, value.strip().upper())
            if uri and code in ("a", "0", "1"):
                kind, number = uri.groups()
            elif value and code in ("a", "l") and scheme in ("ISNI", "ISSN", "ORCID"):
                # The number may be followed by a note.
                kind, number = scheme, value.upper().partition("(")[0]
            else:
                continue
            if not _passes_check(kind, re.sub("[^0-9X]", "", number)):
                message = f'has "{value}", which is no valid {kind}.'
                yield Problem(message, "Copy the number again from its source.", field)


def _passes_check(scheme: str, digits: str) -> bool:
    # Not python-stdnum, whose import would add 50 ms to a commit.
    weights = range(8, 0, -1) if scheme == "ISSN" else [2**power for power in range(15, -1, -1)]
    if len(digits) != len(weights) or "X" in digits[:-1]:
        return False
    values = map("0123456789X".index, digits)
    total = sum(value * weight for value, weight in zip(values, weights, strict=True))
    return total % 11 == (0 if scheme == "ISSN" else 1)


@rule(
    WARNING,
    "MARC 21 Authority, 024, 053 and 377",
    tags=[tag for tag, *_ in _CALLS_FOR],
    since=2,
    example=Example(
        wrong=f"024 7# $a Q7245\n{_TWAIN}", right=f"024 7# $a Q7245 $2 wikidata\n{_TWAIN}"
    ),
)
def indicator_needs_subfield(authority: Authority, catalog: Catalog) -> Problems:
    """Indicator 7 in a 024 or 377 has no $2, or the reverse; or a local 053 has no $5.

    Without its source, nobody can tell what a number or a code means.
    """
    for tag, position, value, code in _CALLS_FOR:
        for field in authority.fields(tag):
            is_set = field.indicators[position : position + 1] == value
            indicator = f"{('first', 'second')[position]} indicator {value}"
            if is_set and not field.has(code) and (code == "2" or authority.follows_lc):
                yield Problem(
                    f"has {indicator}, but no ${code}.", f"Name the source in ${code}.", field
                )
            elif not is_set and code == "2" and field.has(code):
                yield Problem(f"has $2, but not {indicator}.", f"Use {indicator}.", field)


@rule(
    WARNING,
    "MARC 21 Authority, 034",
    tags=("034",),
    since=2,
    example=Example(
        wrong="034 ## $d E0022100 $e E0022100 $f E0485100 $g N0485100\n151 ## $a Paris (France)",
        right="034 ## $d E0022100 $e E0022100 $f N0485100 $g N0485100\n151 ## $a Paris (France)",
    ),
)
def invalid_coordinates(authority: Authority, catalog: Catalog) -> Problems:
    """A coordinate in 034 has the wrong hemisphere, or minutes or seconds over 59.

    $d and $e are longitudes, east or west. $f and $g are latitudes, north or south.
    """
    for field in authority.fields("034"):
        for code, value in field.subfields:
            due = _HEMISPHERES.get(code)
            if due and re.match("[NSEW]", value) and value[0] not in due:
                advice = f"Start ${code} with {spell(due)}."
            elif due and re.fullmatch(r"[NSEW]\d{3}([6-9]\d(\d\d)?|\d\d[6-9]\d)(\.\d+)?", value):
                advice = "Give minutes and seconds under 60, or decimal degrees with their point."
            else:
                continue
            yield Problem(f"has {value} in ${code}, which is no such coordinate.", advice, field)
            break
