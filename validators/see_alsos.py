"""Whether each 5XX leads to a record."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Change,
    Example,
    Problem,
    Problems,
    When,
    change_rule,
    rule,
)
from authority_file.headings.pools import may_point_to

_EARLIER = "110 2# $a American Material Handling Society"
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
    library's share of a national file, so it only warns.
    """
    for tracing in authority.see_alsos:
        if tracing.key and not catalog.targets(tracing.key, authority.pool):
            advice = "Correct it, or import or make the record for that heading."
            yield Problem("is not the heading of any record.", advice, tracing.field)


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

    `authority rename`, `merge` and `delete` carry a change into those records.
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
        outcome = f'makes "{now.label}"' if now else "removes"
        advice = "Change this field to match." if now else "Delete this field, or keep that record."
        for tracing in citing.see_alsos:
            if tracing.key == was.key:
                message = f"points to the heading of {was}, which this change {outcome}."
                yield Problem(message, advice, tracing.field, [was], at=citing)
