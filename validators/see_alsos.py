"""Whether each 5XX leads to a record."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Change,
    Example,
    Fix,
    Problem,
    Problems,
    Tracing,
    When,
    by,
    change_rule,
    display,
    fixed,
    listed,
    rule,
)
from authority_file.checks.citations import number_of_another
from authority_file.checks.headings import may_point_to, names_heading, names_record, rebased

from ._abbreviations import may_end_in_abbreviation
from ._forms import replacing

_EARLIER = "110 2# $a American Material Handling Society"
_CATS = "150 ## $a Cats\n450 ## $a Felis catus"
_LATER = (
    "110 2# $a International Material Management Society\n"
    "510 2# $w a $a American Material Handling Society"
)


@rule(
    WARNING,
    "LCRI 26; NACO Authority File Comparison Rules",
    when=When.SEE_ALSOS,
    example=Example(wrong=_LATER, right=f"{_LATER}\n\n{_EARLIER}"),
)
def unresolved_see_also(authority: Authority, catalog: Catalog) -> Problems:
    """No record has a 5XX's heading.

    The reference would start from a heading that the file does not establish. That is normal in a
    library's share of a national file, so it only warns. A reference record establishes nothing.
    """
    for tracing in authority.see_alsos:
        if not names_heading(tracing, authority):
            continue
        targets = catalog.targets(tracing.key, authority.pool)
        if targets and all(other.fixed.kind in fixed.REFERENCE_KINDS for other in targets):
            message = f"is only the heading of a reference record, {listed(targets)}."
            yield Problem(
                message, "Use the heading that is meant.", tracing.field, targets, since=2
            )
        elif not targets:
            others = _with_variant(tracing, authority, catalog)
            if len(others) > 1:
                message = f"is not the heading of any record, but a variant in {listed(others)}."
                yield Problem(message, "Use the heading that is meant.", tracing.field, others)
            elif not others:
                advice = "Correct it, or import or make the record for that heading."
                remedy = by("fetch", display(tracing.field)) if authority.follows_lc else None
                yield Problem(
                    "is not the heading of any record.", advice, tracing.field, remedy=remedy
                )


@rule(
    WARNING,
    "NACO Authority File Comparison Rules",
    when=When.SEE_ALSOS,
    fix="safe",
    example=Example(
        wrong=f"150 ## $a Kittens\n550 ## $w g $a Felis catus\n\n{_CATS}",
        right=f"150 ## $a Kittens\n550 ## $w g $a Cats\n\n{_CATS}",
    ),
)
def see_also_to_variant(authority: Authority, catalog: Catalog) -> Problems:
    """A 5XX is no record's heading, but is a 4XX in one record.

    That heading has probably changed. The fix puts it in, and is unsafe if a $0 names some other
    record, or if either record is another agency's or thesaurus's.
    """
    for tracing in authority.see_alsos:
        if not names_heading(tracing, authority) or catalog.targets(tracing.key, authority.pool):
            continue
        others = _with_variant(tracing, authority, catalog)
        if len(others) == 1:
            other = others[0]
            numbers = tracing.field.values("01")
            is_meant = not numbers or any(names_record(number, other) for number in numbers)
            is_lc = authority.follows_lc and other.follows_lc
            safe = is_meant and is_lc and not may_end_in_abbreviation(other.heading)
            fix = _pointing_to(other, tracing, authority, safe)
            advice = f'Use its heading, "{other.label}".'
            yield Problem(f"is only a variant in {other}.", advice, tracing.field, others, fix)


@rule(
    WARNING,
    "MARC 21 Authority, Control Subfields",
    when=When.SEE_ALSOS,
    fix="unsafe",
    example=Example(
        wrong=f"150 ## $a Kittens\n550 ## $w g $a Pets $0 (local)r2\n\n{_CATS}",
        right=f"150 ## $a Kittens\n550 ## $w g $a Cats $0 (local)r2\n\n{_CATS}",
    ),
)
def identifier_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """A 5XX's $0 or $1 names a record that has a different heading.

    Systems that link by number and those that link by text would lead to different places.
    """
    for tracing in authority.see_alsos:
        for code, number in tracing.field.subfields:
            if code not in "01":
                continue
            others = [other for other in catalog.named_by(number) if not other.is_deleted]
            if others and all(other.key != tracing.key for other in others):
                fix = None
                if len(others) == 1:
                    fix = _pointing_to(others[0], tracing, authority, safe=False)
                message = f'has the number of {others[0]}, whose heading is "{others[0].label}".'
                advice = "Correct the heading or the number."
                since = 1 if code == "0" else 2
                yield Problem(message, advice, tracing.field, others, fix, since=since)
                break


@change_rule(
    ERROR,
    "NACO Authority File Comparison Rules",
    example=Example(
        before=f"{_LATER}\n\n{_EARLIER}",
        wrong=_LATER,
        right="110 2# $a International Material Management Society",
    ),
)
def broken_see_also(change: Change, catalog: Catalog) -> Problems:
    """A change removes or renames a heading that another record's 5XX still points to.

    The operations that rename, merge and delete a record carry the change into those records.
    """
    was, now = change.before, change.live_after
    if was.is_deleted or not was.key or (now and (now.key, now.pool) == (was.key, was.pool)):
        return
    for citing in catalog.with_see_also(was.key):
        is_itself = now is not None and citing.path == now.path
        if is_itself or not may_point_to(citing.pool, was.pool):
            continue
        if catalog.targets(was.key, citing.pool):
            continue
        if now:
            outcome, advice = f'makes "{now.label}"', "Change this field to match."
        else:
            outcome, advice = "removes", "Delete this field, or keep that record."
        for tracing in citing.see_alsos:
            if tracing.key == was.key and not number_of_another(tracing.field, [was], catalog):
                message = f"points to the heading of {was}, which this change {outcome}."
                yield Problem(message, advice, tracing.field, [was], at=citing)


def _with_variant(tracing: Tracing, authority: Authority, catalog: Catalog) -> list[Authority]:
    """The other records that have a 5XX as a 4XX: in its pool, or else of its kind across."""
    found = [o for o in catalog.with_variant(tracing.key) if o.path != authority.path and o.key]
    in_pool = [other for other in found if other.pool == authority.pool]
    if in_pool:
        return in_pool
    of_its_kind = [other for other in found if other.heading.tag[1:] == tracing.field.tag[1:]]
    return [other for other in of_its_kind if may_point_to(authority.pool, other.pool)]


def _pointing_to(
    other: Authority, tracing: Tracing, authority: Authority, safe: bool
) -> Fix | None:
    """Put a record's heading into a 5XX, or drop the 5XX if the record has that one already."""
    field = tracing.field
    if not tracing.key or not other.key:
        return None
    new = rebased(field, field, other.heading)
    if new is None:
        return None
    same = [t for t in authority.see_alsos if t.key == other.key and t is not tracing]
    if any((t.control, t.designator) == (tracing.control, tracing.designator) for t in same):
        return replacing(authority, field, safe=safe)
    return replacing(authority, field, new, safe=safe)
