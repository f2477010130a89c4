"""Citations that outlive their heading, in subdivisions, qualifiers, attributes and elsewhere."""

from collections.abc import Iterator

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Change,
    Example,
    Field,
    Fix,
    Problem,
    Problems,
    When,
    change_rule,
    rule,
)
from authority_file.checks.citations import (
    CitingField,
    Kind,
    dangling,
    renumbered,
    replace_paired,
    rewrite,
    stated_subdivisions,
    successors,
    under_former_headings,
)

from ._relations import was_split

_SOURCE = "MARC 21 Authority, 368-386, 7XX and Control Subfields; SHM H 830"
_POET = "100 1# $a Hla, U\n370 ## $c {} $2 naf"
_RENAMED = "151 ## $a Myanmar\n451 ## $w nne $a Burma"


@rule(
    WARNING,
    _SOURCE,
    when=When.ALWAYS,
    fix="unsafe",
    since=2,
    example=Example(
        wrong=f"{_RENAMED}\n\n{_POET.format('Burma')}",
        right=f"{_RENAMED}\n\n{_POET.format('Myanmar')}",
    ),
)
def obsolete_citation(authority: Authority, catalog: Catalog) -> Problems:
    """Another record still cites this one's former heading, or this deleted record.

    The citation is a subdivision, a qualifier, an attribute, a 7XX, a note, the start of a longer
    heading or a number. A body's name may rightly keep an earlier place in its qualifier: accept
    that finding. The fix changes any field but a heading.
    """
    for gone in _earlier_selves(authority):
        left = list(_left_behind(gone, authority.is_deleted, catalog))
        # The heirs of a split all have its heading, and none is the one that is meant.
        if not left or (not authority.is_deleted and was_split(gone.key, gone.pool, catalog)):
            continue
        heirs = successors(gone, catalog).records if authority.is_deleted else [authority]
        for cited in left:
            citing, field, _ = cited
            is_reported_by_heir = authority.is_deleted and cited.citation and _is_kept(gone, heirs)
            if is_reported_by_heir or _has_followed(cited, gone, heirs):
                continue
            yield Problem(
                f'"{gone.label}" is no heading any more, but {citing} still has {field}',
                _advice(heirs),
                related=[citing],
                fix=_following(cited, gone, heirs),
                detail=f"{citing.id} {field}",
            )


@change_rule(
    WARNING,
    _SOURCE,
    since=2,
    example=Example(
        before=f"151 ## $a Burma\n\n{_POET.format('Burma')}",
        wrong=f"151 ## $a Myanmar\n\n{_POET.format('Burma')}",
        right=f"151 ## $a Myanmar\n\n{_POET.format('Myanmar')}",
    ),
)
def broken_citation(change: Change, catalog: Catalog) -> Problems:
    """A change takes away a heading or a number that is still cited, other than by a 5XX.

    The operations that rename, merge and delete a record carry the change into those records, or
    list them. Where the record keeps its old heading, `obsolete-citation` reports this instead.
    """
    was, now = change.before, change.live_after
    if was.is_deleted or not was.key:
        return
    if now and (now.key, stated_subdivisions(now)) == (was.key, stated_subdivisions(was)):
        return
    reported = {
        (cited.authority.path, cited.field)
        for gone in _earlier_selves(change.after)
        for cited in _left_behind(gone, now is None, catalog)
    }
    heirs = [now] if now else []
    for cited in _left_behind(was, now is None, catalog):
        citing, field, _ = cited
        if (citing.path, field) not in reported and not _has_followed(cited, was, heirs):
            message = f'cites "{was.label}" as {was} had it before this change.'
            yield Problem(message, _advice(heirs), field, [was], at=citing)


def _earlier_selves(authority: Authority | None) -> list[Authority]:
    if authority is None or not authority.key:
        return []
    if authority.is_deleted:
        return [authority]
    return list(under_former_headings(authority))


def _is_kept(gone: Authority, heirs: list[Authority]) -> bool:
    """Whether a record's only heir has its heading as a former one."""
    return len(heirs) == 1 and gone.key in [old.key for old in under_former_headings(heirs[0])]


def _left_behind(gone: Authority, by_number: bool, catalog: Catalog) -> Iterator[CitingField]:
    """The dangling citations, but for those that the rules about 5XX report."""
    for cited in dangling(gone, catalog, by_number=by_number):
        is_whole = cited.citation is not None and cited.citation.kind is Kind.HEADING
        is_own_variant = cited.authority.path == gone.path and cited.field.tag[0] in "14"
        if not (is_whole and cited.field.tag[0] == "5") and not is_own_variant:
            yield cited


def _advice(heirs: list[Authority]) -> str:
    if len(heirs) == 1:
        return f'If that is what is meant, use "{heirs[0].label}".'
    return "Change that field, or delete it."


def _proposed(cited: CitingField, gone: Authority, heirs: list[Authority]) -> Field | None:
    _, field, citation = cited
    if len(heirs) != 1:
        return None
    new = rewrite(field, citation, gone, heirs[0]).field if citation else field
    return renumbered(new, gone, heirs[0]) if new else None


def _has_followed(cited: CitingField, gone: Authority, heirs: list[Authority]) -> bool:
    """Whether the field reads as it should, since the new heading starts with the old one."""
    return cited.citation is not None and _proposed(cited, gone, heirs) == cited.field


def _following(cited: CitingField, gone: Authority, heirs: list[Authority]) -> Fix | None:
    citing, field, _ = cited
    new = _proposed(cited, gone, heirs)
    if new is None or new == field or field is citing.heading:
        return None
    return Fix(citing, replace_paired(citing.record, field, new), safe=False)
