"""Taking from a large file only what the library needs: `import --only-held` and `--needed`."""

from collections.abc import Iterable

from authority_file.editing.importing.intake import Intake
from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.naco import flatten, naco_key
from authority_file.marc.record import Record
from authority_file.store.catalog import Catalog
from authority_file.usage.related import REQUIRED, Related, related_headings, related_records
from authority_file.usage.uses import require_snapshots, uses_of


def take_held(intake: Intake, records: Iterable[Record]) -> None:
    for record in records:
        if intake.concerns_held(record):
            intake.take(record, lambda incoming, is_held: is_held)


def take_needed(
    intake: Intake, records: Iterable[Record], catalog: Catalog, *, and_held: bool
) -> None:
    """Take the records for headings in use, and the related records that those require.

    A related record may have gone by before the record that calls for it, so the input is read
    again for as long as a reading turns up new needs. That keeps memory flat at any size.
    """
    require_snapshots(catalog)
    needs = _Needs(catalog)
    for held in catalog.records():
        if uses_of(held, catalog):
            needs.add_those_of(held)

    def is_wanted(incoming: Authority, is_held: bool) -> bool:
        if is_held:
            return and_held or bool(uses_of(incoming, catalog))
        if incoming.is_deleted or catalog.established(incoming.key, incoming.pool):
            return False
        return bool(uses_of(incoming, catalog)) or needs.is_met_by(incoming)

    is_first = True
    while is_first or needs.has_new():
        needs.mark_sought()
        for record in records:
            key = next((naco_key(f) for f in record.fields if f.tag in HEADING_TAGS), "")
            is_candidate = flatten(key) in needs.open or (
                is_first and (catalog.usage(key) or (and_held and intake.concerns_held(record)))
            )
            if not is_candidate:
                continue
            taken = intake.take(record, is_wanted)
            if taken:
                needs.add_those_of(taken)
        is_first = False


class _Needs:
    """Required related records that the file lacks, by the plain text of their headings."""

    def __init__(self, catalog: Catalog) -> None:
        self.open: dict[str, Related] = {}
        self._met: set[str] = set()
        self._sought: set[str] = set()
        self._catalog = catalog

    def add_those_of(self, authority: Authority) -> None:
        text = flatten(authority.key)
        if _could_be_related(authority):
            self._met.add(text)
            if text in self.open:
                for other in self.open[text].texts:
                    self.open.pop(other, None)
        for related in related_headings(authority):
            is_open = related.need == REQUIRED and self._met.isdisjoint(related.texts)
            if is_open and not related_records(related, self._catalog):
                self.open.update(dict.fromkeys(related.texts, related))

    def is_met_by(self, authority: Authority) -> bool:
        related = self.open.get(flatten(authority.key))
        if related is None or not _could_be_related(authority):
            return False
        return not related.key or (related.key == authority.key and authority.is_name)

    def has_new(self) -> bool:
        return not self._sought.issuperset(self.open)

    def mark_sought(self) -> None:
        self._sought.update(self.open)


def _could_be_related(authority: Authority) -> bool:
    is_national = authority.is_name or (authority.is_lcsh and authority.heading.tag == "151")
    return is_national and authority.is_established and authority.heading.tag != "100"
