"""Running the rules about files and folders, and counting the records that a change removes."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from authority_file.checks.changes import changed_records
from authority_file.checks.checker import Checker
from authority_file.checks.findings import Finding, apply_rules
from authority_file.checks.rules import When
from authority_file.headings.authority import Authority
from authority_file.marc.record import Record
from authority_file.store import listing
from authority_file.store.listing import Listed
from authority_file.store.paths import is_record_path, split_name
from authority_file.store.session import Session
from authority_file.store.snapshot import Difference, Snapshot, differences, holds_records


class Removals(NamedTuple):
    removed: int = 0
    marked_deleted: int = 0


def all_file_findings(session: Session) -> list[Finding]:
    return _findings(session, listing.unusual(session.catalog.database))


def file_findings(session: Session, before: Snapshot, changed: list[Difference]) -> list[Finding]:
    """The findings on the changed files and their folders, and those that they cause on others."""
    database, after = session.catalog.database, session.snapshot
    if after.others:
        changed = list(differences(session.repository, before, after.in_full()))
    paths = [path for path, _, new in changed if new]
    gone = [split_name(path)[0] for path, _, new in changed if not new and is_record_path(path)]
    return _findings(session, listing.around(database, paths + listing.strays(database, gone)))


def count_removals(session: Session, before: Snapshot, changed: Sequence[Difference]) -> Removals:
    """The records of `before` that have no file left, and those newly marked as deleted."""
    removed = marked = 0
    if any(holds_records(path, old) for path, old, _ in changed):
        telling = [found for found in changed if not _is_live_edit(session, found)]
        for was, now in changed_records(session, before, telling):
            removed += now is None
            marked += now is not None and now.is_deleted and not was.is_deleted
    return Removals(removed, marked)


def _is_live_edit(session: Session, found: Difference) -> bool:
    """Most changed files are, and their earlier content need not be read."""
    if not (found.old and found.new):
        return False
    now = session.catalog.at(found.path)
    return now is not None and not now.is_deleted


def _findings(session: Session, files: Iterable[Listed]) -> list[Finding]:
    catalog = session.catalog
    rules = [rule for rule in Checker(catalog).rules if rule.when == When.FILE]
    found = []
    for listed in files:
        if session.snapshot.is_work_tree:
            listed = listing.as_on_disk(session.repository, listed)
        stem, suffix = split_name(listed.path)
        place = Authority(Record("", ()), stem or suffix, listed.path, lines=(1,))
        found += apply_rules(rules, listed, place, catalog)
    # The baseline knows each by its path. A copy without Git lists an embedded repository twice.
    return list(dict.fromkeys(finding._replace(detail=finding.path) for finding in found))
