"""Headings and references that match under the NACO comparison rules, within one pool."""

from authority_file.checks import (
    ERROR,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    Tracing,
    When,
    by,
    fixed,
    listed,
    rule,
)
from authority_file.checks.codes import usable_in
from authority_file.checks.headings import PERSON, are_comparable, is_non_latin, names_heading

from ._forms import as_written
from ._relations import MOST_RELATED

_SOURCE = "NACO Authority File Comparison Rules"
_MAY_DIFFER = "If they are different words, accept this finding."
_GOLDSTEIN = "100 1# $a Goldstein, Charles"


@rule(
    ERROR,
    _SOURCE,
    example=Example(
        wrong="100 1# $a Müller, Hans\n\n100 1# $a Muller, Hans",
        right="100 1# $a Müller, Hans\n\n100 1# $a Muller, Hans, $d 1931-",
    ),
)
def duplicate_heading(authority: Authority, catalog: Catalog) -> Problems:
    """Two records have the same heading.

    Case, diacritics, most punctuation and the tag do not tell headings apart, so a catalog could
    not keep their works apart either. That is LC's practice. In another agency's or thesaurus's
    record, and between two non-Latin forms, this and the other rules of conflict give an error only
    for an exact match: Finnish `saaret` and `sääret` are different words.
    """
    others = _holders(authority.heading, authority.key, authority, catalog)
    if others:
        advice = f"If they are one, merge them. If not, add {_addition(authority.heading)}."
        remedy = by("merge", authority.id, others[0].id)
        yield _same_as(others, authority.heading, authority, advice)._replace(remedy=remedy)


@rule(
    ERROR,
    _SOURCE,
    when=When.VARIANTS,
    example=Example(
        wrong="100 1# $a Lévy, André\n400 1# $w nne $a Levy, Andre",
        right="100 1# $a Lévy, André\n667 ## $a Old catalog heading: Levy, Andre",
    ),
)
def reference_matches_own_heading(authority: Authority, catalog: Catalog) -> Problems:
    """A 4XX is the same as its own record's heading, whatever its $w.

    It would send the searcher to the place where they already are.
    """
    for tracing in authority.variants:
        if tracing.key == authority.key != "" and are_comparable(tracing.field, authority.heading):
            if tracing.is_former_heading:
                advice = "Put the former heading in a 667 note instead (LCRI 26)."
            else:
                advice = "Delete it: case, diacritics and punctuation make no variant (LCRI 26.1)."
            problem = Problem("normalizes to the same form as the heading.", advice, tracing.field)
            yield _weighed(problem, _is_certain(tracing.field, authority.heading, authority))


@rule(
    ERROR,
    _SOURCE,
    when=When.VARIANTS,
    example=Example(
        wrong="110 2# $a Unesco\n410 2# $a U.N.E.S.C.O.\n410 2# $a U. N. E. S. C. O.",
        right="110 2# $a Unesco\n410 2# $a U.N.E.S.C.O.",
    ),
)
def duplicate_reference(authority: Authority, catalog: Catalog) -> Problems:
    """Two 4XX in one record are the same.

    The searcher would see one reference twice. The same 4XX in two records is fine.
    """
    seen: dict[str, list[Tracing]] = {}
    for tracing in authority.variants:
        if not tracing.key:
            continue
        earlier = seen.setdefault(tracing.key, [])
        if earlier:
            yield from _repeating(tracing, earlier, authority, "Delete one of the two.")
        earlier.append(tracing)


@rule(
    ERROR,
    "LCRI 26.1; " + _SOURCE,
    when=When.VARIANTS,
    example=Example(
        wrong=f"100 1# $a Goldstein, Chaim Itsl\n400 1# $a Goldstein, Charles\n\n{_GOLDSTEIN}",
        right="100 1# $a Goldstein, Chaim Itsl\n400 1# $a Goldstein, Charles, $d 1920-\n\n"
        + _GOLDSTEIN,
    ),
)
def reference_matches_other_heading(authority: Authority, catalog: Catalog) -> Problems:
    """A 4XX is the same as another record's heading.

    It would lead the searcher away from a heading that is in use. A traced reference record (008/09
    c or g) is meant to match, and $w/1 may keep a reference to indexes that the heading is not in.
    The heading of a subject reference record counts as a 4XX, and gives only a warning.
    """
    for tracing in authority.variants:
        others = _holders(tracing.field, tracing.key, authority, catalog, tracing)
        if not others:
            continue
        if all(other.fixed.kind in fixed.REFERENCE_KINDS for other in others):
            advice = "That is a reference record. Since it is traced here, give it c in 008/09."
            problem = _same_as(others, tracing.field, authority, advice)
            yield problem._replace(warning=problem.warning or not authority.is_name)
        else:
            advice = f"Add {_addition(tracing.field)} to tell them apart (LCRI 26.1)."
            yield _same_as(others, tracing.field, authority, advice)


@rule(
    ERROR,
    _SOURCE,
    when=When.SEE_ALSOS,
    example=Example(
        wrong="151 ## $a Sri Lanka\n451 ## $a Ceylon\n551 ## $w a $a Ceylon",
        right="151 ## $a Sri Lanka\n551 ## $w a $a Ceylon",
    ),
)
def see_also_matches_own_record(authority: Authority, catalog: Catalog) -> Problems:
    """A 5XX is the same as its record's heading or 4XX, or repeats a 5XX.

    A form is either not used (4XX) or another record's heading (5XX). Two 5XX may match if their
    relationships differ, and any two tracings if $w/1 keeps them to different indexes.
    """
    for place, tracing in enumerate(authority.see_alsos):
        if not tracing.key:
            continue
        if tracing.key == authority.key and are_comparable(tracing.field, authority.heading):
            problem = Problem("is the record's own heading.", "Delete it.", tracing.field)
            yield _weighed(problem, _is_certain(tracing.field, authority.heading, authority))
            continue
        earlier = authority.variants + authority.see_alsos[:place]
        alike = [other for other in earlier if other.key == tracing.key]
        yield from _repeating(tracing, alike, authority, "Keep the one that is right.")


def _repeating(
    tracing: Tracing, alike: list[Tracing], authority: Authority, advice: str
) -> Problems:
    """The problem of a tracing with the first of the same key that it clashes with, if any."""
    doubtful = []
    for other in alike:
        if _clash(tracing, other, authority):
            message = f"normalizes to the same form as {other.field}"
            problem = Problem(message, advice, tracing.field)
            if _is_certain(tracing.field, other.field, authority):
                return [problem]
            doubtful.append(_weighed(problem, is_certain=False))
    return doubtful[:1]


def _is_certain(one: Field, other: Field, *records: Authority) -> bool:
    """Whether two fields of one key conflict, and are not just words that fold alike."""
    is_lc = all(record.follows_lc for record in records)
    if is_lc and not (is_non_latin(one) and is_non_latin(other)):
        return True
    return as_written(one) == as_written(other)


def _weighed(problem: Problem, is_certain: bool) -> Problem:
    if is_certain:
        return problem
    return problem._replace(warning=True, advice=f"{problem.advice} {_MAY_DIFFER}")


def _holders(
    field: Field, key: str, authority: Authority, catalog: Catalog, tracing: Tracing | None = None
) -> list[Authority]:
    """The other records of the pool with this heading, up to one more than a finding lists."""
    if not key:
        return []
    found = []
    for other in catalog.each_established(key, authority.pool):
        if other.path == authority.path or not are_comparable(field, other.heading):
            continue
        if tracing is None or _is_rival(other, tracing):
            found.append(other)
        if len(found) > MOST_RELATED:
            break
    return found


def _is_rival(other: Authority, tracing: Tracing) -> bool:
    if other.is_traced_reference:
        return False
    used_in = usable_in(other)
    return not (tracing.confined_to and used_in and set(used_in).isdisjoint(tracing.confined_to))


def _clash(tracing: Tracing, other: Tracing, authority: Authority) -> bool:
    if tracing.is_see_also and not names_heading(tracing, authority):
        return False
    if other.is_see_also and tracing.full_relationship != other.full_relationship:
        return False
    return are_comparable(tracing.field, other.field) and _share_an_index(tracing, other, authority)


def _share_an_index(one: Tracing, other: Tracing, authority: Authority) -> bool:
    if one.confined_to == other.confined_to:
        return True
    return not set(_indexes(one, authority)).isdisjoint(_indexes(other, authority))


def _indexes(tracing: Tracing, authority: Authority) -> tuple[str, ...]:
    if tracing.confined_to is None:
        return usable_in(authority)
    return tracing.confined_to


def _same_as(others: list[Authority], field: Field, authority: Authority, advice: str) -> Problem:
    is_crowd = len(others) > MOST_RELATED
    holders = listed(others)
    if is_crowd:
        holders = f"more than {MOST_RELATED} records, among them {listed(others[:3])}"
    is_certain = any(_is_certain(field, other.heading, authority, other) for other in others)
    verb = "is the same as" if is_certain else "normalizes to the same form as"
    message = f"{verb} the heading of {holders}."
    problem = Problem(message, advice, field, others[:MOST_RELATED], is_crowd=is_crowd)
    return _weighed(problem, is_certain)


def _addition(field: Field) -> str:
    is_person = field.tag[1:] == PERSON and not field.has("t")
    if is_person:
        return "dates or a fuller form"
    return "a qualifier"
