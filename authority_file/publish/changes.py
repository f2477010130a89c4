"""changes/: what turns the full file of an earlier commit into the present one.

Both sides are compared as they are distributed, each with its own settings and 005s. So a record
is sent again whenever its distributed form differs, even if its own file does not: when it gains a
narrower term, or was changed and changed back.
"""

import hashlib
import sqlite3
import time
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc import fixed
from authority_file.publish.batches import encoded, mrc_encoder
from authority_file.publish.bulletin import write_bulletin
from authority_file.publish.distributed_record import (
    Stamped,
    exported,
    live_records,
    stamped_records,
)
from authority_file.publish.heading_changes import HeadingTable
from authority_file.remedy import again_with
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import cache
from authority_file.store import snapshot as snapshots
from authority_file.store.catalog import Catalog
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import Repository
from authority_file.store.session import Session
from authority_file.store.stamps import stamps_at

FOLDER = "changes"
NEW, CHANGED, DELETED = FILES = ("new", "changed", "deleted")
_STATUSES = {NEW: fixed.NEW, CHANGED: fixed.CORRECTED, DELETED: fixed.DELETED}
# In a file of a few records, one day's merges and deletions can cancel most of them.
_SMALL_FILE, _LEAST_GREAT_LOSS = 10, 3

_DIFFERENT = """SELECT {columns} FROM {side} AS one WHERE NOT EXISTS
    (SELECT 1 FROM {other} AS other WHERE other.number = one.number AND other.digest = one.digest)
    ORDER BY rowid"""


def write_changes(
    session: Session,
    since: str | None,
    stamps: dict[str, str],
    folder: Path,
    scratch: sqlite3.Connection,
    warnings: list[str],
    *,
    allow_loss: bool = False,
) -> dict[str, int]:
    """Write the folder and count its records. `since` is a commit, or None for before the first."""
    folder.mkdir()
    _note_digests(session, session.catalog, stamps, scratch, "later")
    _keep_earlier_forms(session, since, scratch)
    removed = 0
    counts = dict.fromkeys(FILES, 0)
    headings = HeadingTable(scratch)
    catalog = session.catalog
    with ExitStack() as stack:
        files = {name: stack.enter_context((folder / f"{name}.mrc").open("wb")) for name in FILES}
        for name, before, after in _changes(catalog, scratch):
            latest = after or before
            assert latest
            record = latest.record
            if after:
                record = exported(after, stamps.get(after.path, ""), catalog)
            if not (after and after.is_deleted):
                record = record.with_leader(fixed.STATUS, _STATUSES[name])
            data = encoded(mrc_encoder(catalog), record, latest, f"{FOLDER}/{name}.mrc", warnings)
            if data:
                files[name].write(data)
                counts[name] += 1
            removed += after is None
            headings.add(before, after, catalog)
    loss = "" if allow_loss else _great_loss(scratch, counts[DELETED], removed)
    if loss and session.settings.rules_version >= 2:
        message = f"Nothing was built: {loss} If that is meant, allow the loss."
        raise AuthorityError(message, remedy=again_with(allow_loss=""))
    if loss:
        # A build that passed before the package was upgraded must still pass.
        warnings.append(loss)
    headings.write_csv(folder / "headings.csv")
    title, period = session.settings.site.title, _period(session.repository, since)
    write_bulletin(folder / "bulletin.md", title, period, counts, headings)
    return counts


def _great_loss(scratch: sqlite3.Connection, deleted: int, removed: int) -> str:
    """A sentence if most of the file is lost. The `removed` have left no deleted record."""
    (held,) = scratch.execute("SELECT count(*) FROM earlier").fetchone()
    lost = deleted if held >= _SMALL_FILE else removed
    if lost < _LEAST_GREAT_LOSS or lost <= held / 2:
        return ""
    return (
        f"{lost:,} of the {held:,} records that the file had then are gone or have another "
        f"number, and {FOLDER}/{DELETED}.mrc would delete them from your system."
    )


def _period(repository: Repository, since: str | None) -> str:
    def dated(commit: str) -> str:
        seconds = int(repository.git("rev-list", "-1", "--timestamp", commit, "--").split()[0])
        return f"{time.strftime('%Y-%m-%d', time.gmtime(seconds))} (`{commit[:10]}`)"

    now = repository.resolve("HEAD")
    period = f"From {dated(since)}" if since else "From the start"
    if now:
        period += f" to {dated(now)}"
    return period


def _changes(
    catalog: Catalog, scratch: sqlite3.Connection
) -> Iterator[tuple[str, Authority | None, Authority | None]]:
    """The file that each goes to, the record as it was distributed, and as it is now stored."""
    query = _DIFFERENT.format(columns="number, path", side="later", other="earlier")
    earlier = "SELECT digest, path, content FROM earlier WHERE number = ? ORDER BY content IS NULL"
    for number, path in scratch.execute(query):
        digest, old_path, content = scratch.execute(earlier, (number,)).fetchone() or (b"", "", b"")
        before = None
        if content:
            before = cache.unpack_record(old_path, content)
        if digest:
            yield CHANGED, before, catalog.at(path)
        else:
            yield NEW, before, catalog.at(path)
    query = "SELECT path, content FROM earlier WHERE number NOT IN (SELECT number FROM later)"
    for path, content in scratch.execute(query + " ORDER BY rowid"):
        before = cache.unpack_record(path, content)
        _, number = before.number
        candidates = catalog.numbered(number or before.id)
        marked = (other for other in candidates if _number(other) == _number(before))
        yield DELETED, before, next(marked, None)


def _keep_earlier_forms(session: Session, since: str | None, scratch: sqlite3.Connection) -> None:
    """Fill the table `earlier`, with the content of each record that is no longer the same."""
    repository, now = session.repository, session.snapshot
    stamps = stamps_at(session, since)
    if since:
        session.move_to(snapshots.commit(repository, since))
    else:
        session.move_to(snapshots.Snapshot(repository.empty_tree))
    try:
        try:
            settings = read_settings(repository, session.read(SETTINGS_FILE))
        except AuthorityError:
            # That commit could not be built, so no system holds its records in another form.
            settings = session.settings
        catalog = Catalog(session.catalog.database, settings)
        _note_digests(session, catalog, stamps, scratch, "earlier")
        query = _DIFFERENT.format(columns="rowid, path", side="earlier", other="later")
        for row, path in scratch.execute(query):
            authority = catalog.at(path)
            if authority:
                record = exported(authority, stamps.get(path, ""), catalog)
                content = cache.pack_record(authority.with_record(record))
                scratch.execute("UPDATE earlier SET content = ? WHERE rowid = ?", (content, row))
    finally:
        session.move_to(now)


def _note_digests(
    session: Session,
    catalog: Catalog,
    stamps: dict[str, str],
    scratch: sqlite3.Connection,
    table: str,
) -> None:
    scratch.execute(f"CREATE TABLE {table} (number, digest, path, content)")
    work, records = partial(_digests, catalog), stamped_records(catalog, stamps)
    runtime = session.repository.runtime
    for rows in runtime.map_batches(work, records, "Comparing records", catalog.count()):
        scratch.executemany(f"INSERT INTO {table} VALUES (?, ?, ?, NULL)", rows)
    scratch.execute(f"CREATE INDEX {table}_by_number ON {table} (number, digest)")


def _digests(catalog: Catalog, batch: list[Stamped]) -> list[tuple[str, bytes, str]]:
    """A record that ISO 2709 cannot hold has an empty digest: no system has loaded it."""
    rows = []
    for authority, record in live_records(catalog, batch):
        data = encoded(mrc_encoder(catalog), record, authority, "", [])
        digest = data and hashlib.blake2b(data, digest_size=16).digest()
        rows.append((_number(authority), digest, authority.path))
    return rows


def _number(authority: Authority) -> str:
    source, number = authority.number
    if not number:
        return authority.id
    return f"({source}){number}"
