"""The build: one pass over the records, into a folder that then replaces the last build."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.checks.check import every_finding
from authority_file.checks.findings import Finding, in_order
from authority_file.errors import AuthorityError
from authority_file.marc import marcxml
from authority_file.publish import changes, entries, manifest, skos, sqlite_index
from authority_file.publish.batches import BY_TYPE, JSONL, MRC, TTL, XML, make_batch
from authority_file.publish.distributed_record import TYPES, stamped_records
from authority_file.publish.loading_hazards import Hazards
from authority_file.remedy import by
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store import revisions
from authority_file.store.cache import naming_full_disk
from authority_file.store.paths import is_record_path, is_usage_path
from authority_file.store.session import Session
from authority_file.store.stamps import stamps_at
from authority_file.wording import counted

DEFAULT_FOLDER = "dist"
SITE_FOLDER = "site"
_SHALLOW = "This clone is shallow, so Git cannot tell when each record last changed"
_UNSHALLOW = "Fetch the whole history (in CI, set a fetch depth of 0)."


class BuildRefusedError(AuthorityError):
    def __init__(self, errors: list[Finding]) -> None:
        super().__init__(
            f"Nothing was built: the file has {counted(len(errors), 'error')} outside the baseline."
        )
        self.errors = errors


class Build(NamedTuple):
    folder: Path
    commit: str | None
    uncommitted: bool
    """Whether the records, settings or usage that were built differ from the commit's."""
    counts: dict[str, int]
    warnings: list[str]
    is_shallow: bool = False
    """Whether the clone lacks part of its history, of which the first warning speaks."""


def build(
    session: Session,
    out: Path | None = None,
    *,
    since: str | None = None,
    site: bool = False,
    allow_loss: bool = False,
) -> Build:
    """Build the session's work tree. Raises `BuildRefusedError` if it has errors.

    `since` is a branch, tag, commit or date, and adds the changes from then on. `site` adds the
    browsable site. Changes that delete most of the file need `allow_loss`.
    """
    repository = session.repository
    out = (out or repository.root / DEFAULT_FOLDER).resolve()
    manifest.require_replaceable(out, repository)
    commit = repository.resolve("HEAD")
    is_shallow = bool(commit) and repository.is_shallow
    if is_shallow and since is not None:
        raise AuthorityError(
            f"{_SHALLOW}, which the files of changes need. {_UNSHALLOW}", remedy=by("fetch-history")
        )
    earlier = None
    if since is not None:
        earlier = revisions.commit_at(repository, since)
    _require_no_errors(session)
    warnings = []
    if is_shallow:
        warnings.append(f"{_SHALLOW}, and some 005s may be too early. {_UNSHALLOW}")
    stamps = stamps_at(session, commit)
    uncommitted = any(map(_is_built_from, session.snapshot.changes))
    facts = {"commit": commit, "uncommitted": uncommitted, "shallow": is_shallow}
    with repository.replacing_folder(out) as folder:
        with _new_database(folder.parent / "scratch.sqlite") as scratch:
            counts = _write_files(session, stamps, folder, scratch, warnings)
            if since is not None:
                place = folder / changes.FOLDER
                counts |= changes.write_changes(
                    session, earlier, stamps, place, scratch, warnings, allow_loss=allow_loss
                )
                facts["since"] = earlier
        digests = {}
        if site:
            from authority_file.publish.site.hosts import size_warnings
            from authority_file.publish.site.writing import write_site

            digests = write_site(session, folder / SITE_FOLDER)
            warnings += size_warnings(folder / SITE_FOLDER, session.settings)
        manifest.write_manifest(folder, {**facts, "counts": counts}, digests)
        # Again, since someone may have saved a file there meanwhile.
        manifest.require_replaceable(out, repository)
    return Build(out, commit, uncommitted, counts, warnings, is_shallow)


def _require_no_errors(session: Session) -> None:
    # Warnings are dropped as they come: a large file can have more than memory holds.
    errors = (finding for finding in every_finding(session) if finding.is_error)
    remaining, _, _ = baseline.sift(errors, baseline.parse(session.read(baseline.FILE_NAME)))
    if remaining:
        raise BuildRefusedError(in_order(remaining))


def _is_built_from(path: str) -> bool:
    return path == SETTINGS_FILE or is_record_path(path) or is_usage_path(path)


def _write_files(
    session: Session,
    stamps: dict[str, str],
    folder: Path,
    scratch: sqlite3.Connection,
    warnings: list[str],
) -> dict[str, int]:
    catalog, runtime = session.catalog, session.repository.runtime
    filer, hazards = entries.Filer(scratch), Hazards(scratch)
    counts = Counter(dict.fromkeys(TYPES, 0))
    (folder / "by-type").mkdir()
    with ExitStack() as stack:
        index = stack.enter_context(_new_database(folder / sqlite_index.FILE_NAME))
        sqlite_index.start(index)
        names = (MRC, XML, JSONL, TTL, *BY_TYPE.values())
        files = {name: stack.enter_context((folder / name).open("wb")) for name in names}
        files[XML].write(marcxml.HEADER)
        files[TTL].write(skos.header(session.settings).encode())
        work, records = partial(make_batch, catalog), stamped_records(catalog, stamps)
        for batch in runtime.map_batches(work, records, "Writing records", catalog.count()):
            for name, content in batch.contents.items():
                files[name].write(content)
            sqlite_index.insert(index, batch.index_rows)
            filer.add(batch.entries)
            counts.update(batch.counts)
            warnings += batch.warnings
            hazards.add(batch.marks)
        files[XML].write(marcxml.FOOTER)
        sqlite_index.finish(index)
    warnings += hazards.warnings()
    references = entries.write_entries(runtime.track(filer, "Filing references"), folder)
    return {"records": counts.total(), **counts, **references}


@contextmanager
def _new_database(path: Path) -> Iterator[sqlite3.Connection]:
    """A database with no journal and no flushing: an unfinished build is thrown away."""
    with naming_full_disk("Cannot write the build"), closing(sqlite3.connect(path)) as database:
        database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;")
        yield database
