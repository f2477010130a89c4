"""What a report covers: every unit or one, and all time or what is new since a revision."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any, TypeVar

from authority_file.errors import NotFoundError
from authority_file.headings.authority import Authority
from authority_file.headings.pools import NAMES
from authority_file.headings.tracing import INDEXES, NAME, SERIES, SUBJECT
from authority_file.store import history, revisions
from authority_file.store.blobs import read_blobs
from authority_file.store.catalog import Catalog
from authority_file.store.paths import is_usage_path, usage_unit
from authority_file.store.session import Session
from authority_file.store.snapshot import differences
from authority_file.usage.shards import SUBDIVISION, Use, read_uses
from authority_file.usage.uses import all_uses, records_by_unit

T = TypeVar("T")
Row = dict[str, Any]
Ordered = tuple[Any, Row]
"""A row, after the key that it sorts by."""


class Scope:
    def __init__(
        self, session: Session, since: str | None, unit: str | None, *, needs_usage: bool
    ) -> None:
        self.session, self.catalog = session, session.catalog
        self.before = None
        if since is not None:
            self.before = revisions.snapshot_at(session.repository, since)
        known = {code.lower(): code for code in self.catalog.units}
        if unit is not None and unit.lower() not in known and known and needs_usage:
            units = ", ".join(known.values())
            raise NotFoundError(
                f'The unit "{unit}" has no usage snapshot. These have: {units}.', unit
            )
        self.unit = None
        if unit:
            self.unit = known.get(unit.lower(), unit)

    def uses(self) -> Iterator[list[Use]]:
        """The uses in scope, a list for each key. With a revision, only the new ones."""
        if self.before is None:
            for uses in all_uses(self.catalog):
                in_scope = [use for use in uses if self.unit in (None, use.unit)]
                if in_scope:
                    yield in_scope
            return
        new: dict[str, list[Use]] = {}
        for old, now in self.changed_shards():
            had = {use.identity for use in old}
            for use in now:
                if use.identity not in had:
                    new.setdefault(use.key, []).append(use)
        yield from new.values()

    def in_batches(
        self, rows_of: Callable[[T, Catalog], Iterable[Ordered]], items: Iterable[T]
    ) -> Iterator[Ordered]:
        """The rows for each of the items, worked out on several cores if there are many."""
        work = partial(_rows_of_batch, rows_of, self.catalog)
        runtime = self.session.repository.runtime
        return chain.from_iterable(runtime.map_batches(work, items, "Looking up headings"))

    def changed_shards(self) -> Iterator[tuple[list[Use], list[Use]]]:
        """The lines of each shard in scope, as it was and as it is."""
        repository, now = self.session.repository, self.session.snapshot
        before = self.before or now._replace(tree=repository.empty_tree, changes={})

        def read(path: str, blob: str | None) -> list[Use]:
            if not blob:
                return []
            [data] = read_blobs(repository, [(path, blob)], now.unwritten)
            return read_uses(data, path)

        for path, old_blob, new_blob in list(differences(repository, before, now)):
            if is_usage_path(path) and self.unit in (None, usage_unit(path)):
                yield read(path, old_blob), read(path, new_blob)

    def records(self) -> Iterator[Authority]:
        """The live records; with a revision, those added or changed since."""
        if self.before is None:
            return self.catalog.records()
        changes = history.record_changes(
            self.session.repository, self.before, self.session.snapshot
        )
        return (after for _, after in changes if after and not after.is_deleted)


def _rows_of_batch(
    rows_of: Callable[[T, Catalog], Iterable[Ordered]], catalog: Catalog, items: list[T]
) -> list[Ordered]:
    return [row for item in items for row in rows_of(item, catalog)]


def is_made_by(authority: Authority, unit: str) -> bool:
    """Whether 040 $a, or without it 003, is the unit's code, alone or after the library's."""
    source, _ = authority.number
    agency = next(iter(authority.record.values("040", "a")), "") or source
    agency = agency.strip().lower()
    return agency == unit.lower() or agency.endswith("-" + unit.lower())


def use_cells(uses: Sequence[Use]) -> Row:
    """What the reports say of any heading in use."""
    by_unit = records_by_unit(uses)
    return {
        "heading": uses[0].label,
        "count": by_unit.total(),
        "units": sorted(by_unit),
        "record": uses[0].first,
    }


def heading_cells(uses: Sequence[Use]) -> Row:
    """What a record for a heading in use would be. `field` is its 1XX, and is no column."""
    field = uses[0].field
    if uses[0].kind == "place":
        field = field._replace(tag="151", indicators="  ")
    roles = {SUBJECT if use.role == SUBDIVISION else use.role for use in uses}
    return {
        "tag": field.tag,
        "thesaurus": next((use.pool for use in uses if use.pool != NAMES), ""),
        "indexes": [index for index in INDEXES if index in roles],
        "field": str(field),
    }


def record_cells(authority: Authority) -> Row:
    """What the reports say of any record. The last two are no columns, but filters go by them."""
    return {
        "id": authority.id,
        "tag": authority.heading.tag,
        "heading": authority.label,
        "thesaurus": "" if authority.is_name else authority.pool,
        "indexes": [SERIES] if authority.is_series else [],
    }


def thesauri_of(row: Row) -> set[str]:
    """A name that is both an author and a subject is of the name file and of its thesaurus."""
    found = {row["thesaurus"] or NAMES}
    if NAME in row["indexes"] or SERIES in row["indexes"]:
        found.add(NAMES)
    return found


def sorted_rows(found: Iterable[Ordered]) -> list[Row]:
    """The rows, in the order of the keys that come with them."""
    return [row for _, row in sorted(found, key=lambda pair: pair[0])]
