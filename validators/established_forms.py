"""Whether a record gives other records' headings as those are established."""

import re
from collections.abc import Iterator
from itertools import pairwise

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Fix,
    Problem,
    Problems,
    When,
    listed,
    naco_key,
    rule,
)
from authority_file.checks.citations import BUILT_ON_NAMES, number_of_another
from authority_file.checks.headings import (
    SUBDIVISION_CODES,
    can_lead,
    elements,
    rebased,
    stem_keys,
    undated_name,
)

from ._abbreviations import may_end_in_abbreviation
from ._forms import is_written_as, replacing
from ._relations import was_split

_TWAIN = (
    "100 1# $a Twain, Mark, $d 1835-1910\n400 1# $a Tven, Mark, $d 1835-1910\n\n"
    "100 1# $a {}, Mark, $d 1835-1910. $t Roughing it"
)
_ECOLE = (
    "110 2# $a École du Louvre\n\n100 1# $a Roux, Anne\n510 2# $w r $i Employer: $a {} du Louvre"
)


@rule(
    ERROR,
    "OCLC, Authority Record Change Requests",
    when=When.LC,
    fix="unsafe",
    since=2,
    example=Example(wrong=_TWAIN.format("Tven"), right=_TWAIN.format("Twain")),
)
def leading_part_not_established_form(authority: Authority, catalog: Catalog) -> Problems:
    """A heading's author, higher body or main heading is not in the form that its own record has.

    The two would file apart. It is an error if that part is a 4XX in one record, and a warning if
    it differs from a heading in dates, capitals, diacritics or punctuation, or is a title. A
    heading that was split is reported by `obsolete-citation`.
    """
    heading = authority.heading
    is_person_alone = heading.tag == "100" and not heading.has("tk" + SUBDIVISION_CODES)
    if is_person_alone or len(heading.subfields) < 2 or not authority.is_established:
        return
    for stem in _leading_parts(heading):
        problem = _disagreement(stem, authority, catalog)
        if problem is None:
            continue
        # The record for a longer part has the same fault, and is corrected first.
        longer = [key for key in stem_keys(heading) if len(key) > len(naco_key(stem))]
        if any(map(catalog.established, longer)):
            problem = problem._replace(fix=None)
        yield problem
        return


@rule(
    WARNING,
    "LCRI 26",
    when=When.SEE_ALSOS,
    fix="safe",
    since=2,
    example=Example(wrong=_ECOLE.format("Ecole"), right=_ECOLE.format("École")),
)
def link_differs_from_heading(authority: Authority, catalog: Catalog) -> Problems:
    """A 5XX leads to a heading, but differs from it in tag, capitals, diacritics or punctuation.

    A system that links by the exact text finds nothing. The fix is unsafe where another heading may
    be meant: if the tag differs, or outside LC's names and subjects.
    """
    for tracing in authority.see_alsos:
        field = tracing.field
        targets = catalog.targets(tracing.key, authority.pool) if tracing.key else []
        if len(targets) != 1 or tracing.key == authority.key:
            continue
        [other] = targets
        is_same_kind = can_lead(other.heading, field)
        if is_same_kind and is_written_as(field, other.heading):
            continue
        # Across pools, or by its number, it may mean a record that the file lacks.
        is_far = not is_same_kind and other.pool != authority.pool
        if is_far or number_of_another(field, targets, catalog):
            continue
        is_lc = authority.follows_lc and other.follows_lc and other.pool == authority.pool
        safe = is_lc and field.tag[1:] == other.heading.tag[1:]
        new = rebased(field, field, other.heading)
        fix = None
        if new and new != field:
            safe = safe and not may_end_in_abbreviation(other.heading)
            fix = replacing(authority, field, new, safe=safe)
        message = f"differs from the heading of {other}, {other.heading}"
        yield Problem(message, "Correct whichever is wrong.", field, targets, fix)


def _leading_parts(heading: Field) -> Iterator[Field]:
    """The stems that could have a record: not part of a title, or a meeting without its number."""
    leading = []
    for element, following in pairwise(elements(heading)):
        leading += element
        stem = heading.with_subfields(leading)
        code, _ = following[0]
        if not _is_title(stem):
            is_whole = code not in "ndc"
        elif stem.tag == "130" and len(stem.subfields) == 1:
            is_whole = code in "lnp" + SUBDIVISION_CODES
        else:
            is_whole = code in "l" + SUBDIVISION_CODES
        if is_whole:
            yield stem
        if code in SUBDIVISION_CODES:
            return


def _is_title(stem: Field) -> bool:
    return stem.tag == "130" or stem.has("tk")


def _disagreement(stem: Field, authority: Authority, catalog: Catalog) -> Problem | None:
    key = naco_key(stem)
    if key in ("", authority.key):
        return None
    holders = [o for o in catalog.established(key) if _may_lead(o, o.heading, authority)]
    if holders:
        if any(is_written_as(stem, other.heading) for other in holders):
            return None
        return _problem("is spelled otherwise in", stem, authority, holders)
    holders = [o for o in catalog.with_variant(key) if _has_only_as_variant(o, key, authority)]
    if holders:
        if was_split(key, holders[0].pool, catalog):
            return None
        problem = _problem("is only a variant in", stem, authority, holders)
        is_certain = len(holders) == 1 and holders[0].follows_lc and not _is_title(stem)
        return problem._replace(warning=not is_certain)
    holders = _with_other_dates(stem, catalog)
    if len(holders) == 1 and _may_lead(holders[0], holders[0].heading, authority):
        return _problem("has other dates in", stem, authority, holders)
    return None


def _has_only_as_variant(other: Authority, key: str, authority: Authority) -> bool:
    # A record may refer from the start of its own heading, which is then right.
    if other.key in ("", *stem_keys(authority.heading)) or key in stem_keys(other.heading):
        return False
    return any(t.key == key and _may_lead(other, t.field, authority) for t in other.variants)


def _may_lead(other: Authority, form: Field, authority: Authority) -> bool:
    is_in_reach = other.pool == authority.pool or (
        other.is_name and authority.pool in BUILT_ON_NAMES
    )
    return is_in_reach and other.is_established and can_lead(form, authority.heading)


def _with_other_dates(stem: Field, catalog: Catalog) -> list[Authority]:
    """The persons of this name who may be the same: the stem has no dates, or one of theirs."""
    name = undated_name(stem)
    if not name:
        return []
    years = _years(stem)
    return [
        other
        for other in catalog.dated_namesakes(name)
        if other.heading.get("q").strip(",. ") == stem.get("q").strip(",. ")
        and (not stem.has("d") or years & _years(other.heading))
    ]


def _years(name: Field) -> set[str]:
    return set(re.findall(r"\d{3,4}", name.get("d")))


def _problem(fault: str, stem: Field, authority: Authority, holders: list[Authority]) -> Problem:
    heading, advice = authority.heading, "Use the heading that is meant."
    fix: Fix | None = None
    if len(holders) == 1:
        advice = f'If that is what is meant, use "{holders[0].label}".'
        new = rebased(heading, stem, holders[0].heading)
        if new and new != heading:
            fix = replacing(authority, heading, new)
    message = f'starts with "{authority.shown(stem)}", which {fault} {listed(holders)}.'
    return Problem(message, advice, heading, holders, fix, warning=True)
