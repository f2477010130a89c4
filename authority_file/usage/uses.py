"""What the usage snapshots say of a record, and of headings that have none."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from itertools import groupby
from operator import attrgetter

from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.headings.tracing import INDEXES
from authority_file.remedy import by
from authority_file.store.catalog import Catalog
from authority_file.store.paths import is_usage_path
from authority_file.usage import matching
from authority_file.usage.extraction import OLD_SERIES_TAGS
from authority_file.usage.shards import Use, parse_use
from authority_file.wording import listed


def require_snapshots(catalog: Catalog) -> None:
    if not catalog.units:
        raise AuthorityError(
            "What is needed goes by the headings in use, and there is no usage snapshot yet. "
            "Scan the bibliographic records first.",
            remedy=by("usage scan", "FILE", unit="CODE"),
        )


def require_sound_snapshots(catalog: Catalog) -> None:
    """Stop work that acts on a heading's being unused, if a damaged file may hide its uses."""
    damaged = [path for path in catalog.unreadable() if is_usage_path(path)]
    if damaged:
        raise AuthorityError(
            f"The usage snapshot is damaged: {listed(damaged)}. A check shows where. "
            "Restore it from Git, or scan the unit's whole catalog again.",
            remedy=by("check"),
        )


def uses_under(key: str, catalog: Catalog, roles: Container[str] | None = None) -> list[Use]:
    """The lines with this key, whatever their kind and thesaurus, in any role or in some."""
    return [parse_use(key, line.columns, line.unit) for line in catalog.usage(key, roles)]


def uses_of(authority: Authority, catalog: Catalog) -> list[Use]:
    """The uses of a record's heading as a name, a subject or a series, whole or leading."""
    if not catalog.units:
        return []
    found = uses_under(authority.key, catalog, INDEXES)
    return [use for use in found if is_use_of(use, authority)]


def edition_counting(uses: Iterable[Use], authority: Authority) -> int:
    """The first edition of the rules that counts any of these uses, for a problem's `since`.

    Edition 1 counts no name under children's headings or MeSH, no 400, 410 or 411, and no $z.
    """
    for use in uses:
        tags = {way[:3] for way in use.ways.split()}
        is_own = use.role in INDEXES and use.pool in matching.pools_served(authority)
        if is_own and not tags.issubset(OLD_SERIES_TAGS):
            return 1
    return 2


def first_edition_uses(authority: Authority, catalog: Catalog) -> list[Use]:
    return [use for use in uses_of(authority, catalog) if edition_counting([use], authority) == 1]


def usage_counts(authority: Authority, catalog: Catalog) -> dict[str, dict[str, int]]:
    """Bibliographic records by index, then unit: `{"subject": {"GL": 3}}`. Empty if unused."""
    counts: dict[str, dict[str, int]] = {}
    for use in uses_of(authority, catalog):
        by_unit = counts.setdefault(use.role, {})
        by_unit[use.unit] = by_unit.get(use.unit, 0) + use.records
    return {index: counts[index] for index in INDEXES if index in counts}


def records_by_unit(uses: Iterable[Use]) -> Counter[str]:
    """A record that uses a heading in two indexes counts in each."""
    counts: Counter[str] = Counter()
    for use in uses:
        counts[use.unit] += use.records
    return counts


def all_uses(catalog: Catalog) -> Iterator[list[Use]]:
    """Every line of every snapshot: a list for each key."""
    for key, lines in groupby(catalog.all_usage(), attrgetter("key")):
        yield [parse_use(key, line.columns, line.unit) for line in lines]


def records_for(use: Use, catalog: Catalog) -> list[Authority]:
    return matching.established(use.key, use.kinds, use.pool, catalog)


def is_use_of(use: Use, authority: Authority) -> bool:
    """Whether a record, which need not be in the file yet, establishes the heading of a use."""
    return (
        use.key == authority.key
        and matching.serves(authority, use.pool)
        and matching.is_of_kind(authority.heading, use.kinds)
    )
