"""`rename`, `merge`, `split` and `delete`. Each is carried into the records that cite it."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from authority_file.editing import operations
from authority_file.editing.draft import Draft
from authority_file.editing.duplicates import doubts_about
from authority_file.editing.survivor import choose_among
from authority_file.editing.typed_fields import Typed, doubts, heading_for
from authority_file.errors import AmbiguousError, AuthorityError
from authority_file.headings.authority import Authority
from authority_file.service.change_set import ChangeSet, TakeProposed, conclude
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.lookup import find_record
from authority_file.store.repository import Repository
from authority_file.store.session import open_session, reading_session


class Merge(NamedTuple):
    survivor: str
    """The id of the record that was kept."""
    reason: str
    """Why that one. Empty if the user chose it."""
    change_set: ChangeSet


class Rivals(NamedTuple):
    """Records that might be merged."""

    records: list[Authority]
    survivor: str
    """The id of the one that a merge would keep. Empty if only a person can say."""
    reason: str
    alike: list[Authority]
    """Other records that have the heading of one of them."""
    doubts: list[str]


@retry_on_damaged_cache
def changeable(repository: Repository, name: str) -> Authority:
    """A record that can be renamed, merged, split or deleted."""
    with reading_session(repository) as session:
        authority = find_record(session, name)
    operations.require_live(authority)
    return authority


@retry_on_damaged_cache
def rivals(repository: Repository, names: Sequence[str]) -> Rivals:
    """A record that is named twice counts once."""
    with reading_session(repository) as session:
        records = {found.path: found for found in (find_record(session, name) for name in names)}
        same = (o for each in records.values() for o in session.catalog.established(each.key))
        alike = {other.path: other for other in same if other.path not in records}
    chosen, survivor, reason = list(records.values()), "", ""
    operations.require_different(chosen)
    doubts = []
    if len(chosen) > 1:
        doubts = list(doubts_about(chosen))
        with suppress(AmbiguousError):
            best, reason = choose_among(chosen)
            survivor = best.id
    return Rivals(chosen, survivor, reason, list(alike.values()), doubts)


@retry_on_damaged_cache
def rename(
    repository: Repository,
    name: str,
    heading: Typed,
    *,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> ChangeSet:
    """The heading may be plain text, where the old one shows how to code it."""
    with open_session(repository) as session:
        authority, draft = find_record(session, name), Draft(session, take_proposed)
        operations.require_live(authority)
        field = heading_for(heading, authority, session.catalog)
        attention = doubts(field) + operations.rename(draft, authority, field)
        return conclude(draft, attention, dry_run=dry_run, force=force)


@retry_on_damaged_cache
def merge(
    repository: Repository,
    one: str,
    other: str,
    *more: str,
    into: str | None = None,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> Merge:
    """`into` names the one of them to keep. By default it is the one that stands highest."""
    with open_session(repository) as session:
        records = [find_record(session, name) for name in (one, other, *more)]
        operations.require_different(records)
        if into:
            survivor, reason = find_record(session, into), ""
        else:
            survivor, reason = choose_among(records)
        if survivor.path not in [record.path for record in records]:
            ids = " or ".join(record.id for record in records)
            raise AuthorityError(f"The record to keep must be {ids}, not {survivor.id}.")
        draft = Draft(session, take_proposed)
        losers = [record for record in records if record.path != survivor.path]
        attention = operations.merge(draft, *losers, survivor)
        return Merge(survivor.id, reason, conclude(draft, attention, dry_run=dry_run, force=force))


@retry_on_damaged_cache
def split(
    repository: Repository,
    name: str,
    headings: Sequence[Typed],
    *,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> ChangeSet:
    """Each heading is new or established. If the record's own is among them, it stays."""
    with open_session(repository) as session:
        authority, draft = find_record(session, name), Draft(session, take_proposed)
        operations.require_live(authority)
        fields = [heading_for(heading, authority, session.catalog) for heading in headings]
        attention = operations.split(draft, authority, fields)
        return conclude(draft, attention, dry_run=dry_run, force=force)


@retry_on_damaged_cache
def delete(
    repository: Repository,
    name: str,
    reason: str = "",
    *,
    dry_run: bool = False,
    force: bool = False,
    take_proposed: TakeProposed = False,
) -> ChangeSet:
    """The record stays, marked as deleted, with the reason in its 682."""
    with open_session(repository) as session:
        authority, draft = find_record(session, name), Draft(session, take_proposed)
        attention = operations.delete(draft, authority, reason.strip())
        return conclude(draft, attention, dry_run=dry_run, force=force)
