"""Whether the terms in attributes and the places in qualifiers are in their established form."""

import re
import unicodedata

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    When,
    flatten,
    listed,
    normalize,
    rule,
    subfields_key,
)
from authority_file.checks.citations import (
    Citation,
    pool_cited,
    qualifier_form,
    qualifiers_in,
)
from authority_file.checks.headings import LCSH, NAMES, PERSON, PLACE
from authority_file.checks.names import abbreviation_of, larger_place_headings

from ._forms import replacing

_TERM_CODES = {"368": "abc", "370": "abcefg", "372": "a", "373": "a", "374": "a"}
_POSTAL_CODE = re.compile(
    "A[BKLRZ]|BC|C[AOT]|D[CE]|FL|GA|HI|I[ADLN]|K[SY]|LA|M[ABDEINOST]|N[BCDEHJLMSVY]|O[HKNR]|P[AE]"
    "|QC|RI|S[CDK]|T[NX]|UT|V[AT]|W[AIVY]"
)
# These are also a country, a city or a province of another country.
_NOT_ONLY_STATES = ("Georgia", "Victoria")
_AUTHOR = "150 ## $a Authors\n450 ## $a Writers\n\n100 1# $a Hla, U\n374 ## $a {} $2 lcsh"


@rule(
    WARNING,
    "DCM Z1, 368-374",
    tags=_TERM_CODES,
    fix="unsafe",
    since=2,
    example=Example(wrong=_AUTHOR.format("Writers"), right=_AUTHOR.format("Authors")),
)
def attribute_not_established_form(authority: Authority, catalog: Catalog) -> Problems:
    """A term in 368, 370 or 372-374 with $2 naf or lcsh is not the heading that the file has.

    It is only a 4XX, or differs in capitals, diacritics or punctuation, as `Boston, Mass.` does
    from `Boston (Mass.)`. A former heading is reported by `obsolete-citation`.
    """
    for field in authority.record.fields:
        if field.tag not in _TERM_CODES:
            continue
        pool = pool_cited(field, authority)
        if pool not in (NAMES, LCSH):
            continue
        for place, (code, term) in enumerate(field.subfields):
            if code not in _TERM_CODES[field.tag] or not term.strip():
                continue
            fault, holders = _fault_of_term(term, field, pool, catalog)
            if not holders:
                continue
            advice, fix = "Use the heading that is meant.", None
            if len(holders) == 1:
                subfields = list(field.subfields)
                subfields[place] = code, holders[0].label
                advice = f'If that is what is meant, use "{holders[0].label}".'
                fix = replacing(authority, field, field.with_subfields(subfields))
            message = f'has "{term}", which {fault} {listed(holders)}.'
            yield Problem(message, advice, field, holders, fix, detail=f"{field.tag} {term}")


@rule(
    WARNING,
    "LCRI 24.7B; Subject Headings Manual, H 810",
    when=When.LC,
    since=2,
    example=Example(wrong="151 ## $a Salem (Massachusetts)", right="151 ## $a Salem (Mass.)"),
)
def qualifier_not_established_form(authority: Authority, catalog: Catalog) -> Problems:
    """The place in a heading's qualifier is only a 451, or is a state not in its abbreviated form.

    A qualifier gives a place as its own heading does, and a state by its abbreviation, never by its
    postal code. A former heading is reported by `obsolete-citation`.
    """
    heading = authority.heading
    if heading.tag[1:] == PERSON or "(" not in "".join([value for _, value in heading.subfields]):
        return
    for citation in qualifiers_in(heading):
        if citation.is_fragment:
            continue
        problem = _state_not_abbreviated(citation, heading)
        problem = problem or _place_only_variant(citation, authority, catalog)
        if problem:
            yield problem
            return


def _state_not_abbreviated(citation: Citation, heading: Field) -> Problem | None:
    _, written = citation.parts[0]
    if not _stands_for_state(citation, heading):
        return None
    short = abbreviation_of(written)
    if short and written not in _NOT_ONLY_STATES:
        return Problem(f'spells out "{written}".', f'Use "{short}" in a qualifier.', heading)
    if _POSTAL_CODE.fullmatch(written):
        advice = "Use the state's abbreviation, such as Mass., or its name if it has none."
        return Problem(f"has the postal code {written}.", advice, heading)
    return None


def _place_only_variant(
    citation: Citation, authority: Authority, catalog: Catalog
) -> Problem | None:
    _, written = citation.parts[0]
    if larger_place_headings(written):
        return None
    places = [
        other
        for other in _with_current_variant(written, catalog)
        if other.heading.tag[1:] == PLACE and other.pool in (NAMES, LCSH)
    ]
    if not places or authority.path in [other.path for other in places]:
        return None
    forms = [qualifier_form(other.heading) for other in places]
    if citation.text in map(normalize, forms) or catalog.reading_as(written):
        return None
    message = f'has "{written}" in its qualifier, which is only a variant in {listed(places)}.'
    advice = f'If that place is meant, use "{forms[0]}".'
    return Problem(message, advice, authority.heading, places)


def _fault_of_term(
    term: str, field: Field, pool: str, catalog: Catalog
) -> tuple[str, list[Authority]]:
    """What is wrong with a term, and the records that show it. None do if it is right."""
    headings = [other for other in catalog.reading_as(term) if other.pool in (pool, NAMES)]
    if any(_bare(other.label) == _bare(term) for other in headings):
        return "", []
    if headings:
        return "is spelled otherwise in", _of_kind(headings, field, pool)
    return "is only a variant in", _of_kind(_with_current_variant(term, catalog), field, pool)


def _of_kind(found: list[Authority], field: Field, pool: str) -> list[Authority]:
    """Those that the field can mean. A person or a title may read like a place or a body."""
    kinds = ("110", "111", "150", "151") if field.tag in ("370", "373") else ("1",)
    return [
        o for o in found if o.pool == pool and o.is_established and o.heading.tag.startswith(kinds)
    ]


def _bare(text: str) -> str:
    return unicodedata.normalize("NFC", text).strip(" .")


def _with_current_variant(text: str, catalog: Catalog) -> list[Authority]:
    key = subfields_key([("a", text)])
    return [
        other
        for other in catalog.with_variant_text(key)
        if any(flatten(t.key) == flatten(key) and not t.is_former_heading for t in other.variants)
    ]


def _stands_for_state(citation: Citation, heading: Field) -> bool:
    """Whether it follows a smaller place, or is all that qualifies a place or a body."""
    _, value = heading.subfields[citation.first]
    start, _ = citation.span or (0, 0)
    if value[:start].endswith(", "):
        return True
    _, written = citation.parts[0]
    # A body may be qualified by its parent's initials.
    is_body = heading.tag in ("110", "111") and not written.isupper()
    return heading.tag[1:] == PLACE or (is_body and value[:start].endswith("("))
