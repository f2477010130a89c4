"""One record's page, made on request from what the cache and Git know of that record alone."""

from typing import Any, NamedTuple

from authority_file.checks import baseline, runner
from authority_file.checks.findings import Finding, errors_first
from authority_file.headings.authority import Authority
from authority_file.publish.site.history import edits_among, events_of
from authority_file.publish.site.markup import FUNCTIONS as SITE_FUNCTIONS
from authority_file.publish.site.pages import LinksById
from authority_file.publish.site.record_view import record_view, steps
from authority_file.publish.site.relations import relations_in
from authority_file.review.proposals.pending import Pending, pending_for
from authority_file.service.damaged_cache import retry_on_damaged_cache
from authority_file.store.history import RecordChange, changes_in
from authority_file.store.lookup import find_record
from authority_file.store.repository import Repository
from authority_file.store.session import Session, reading_session
from authority_file.store.snapshot import Difference

__all__ = ["SITE_FUNCTIONS", "SITE_PACKAGE", "RecordPage", "record_page"]

SITE_PACKAGE = "authority_file.publish.site"
"""Holds the `templates` and `assets` that the site shares."""


class RecordPage(NamedTuple):
    authority: Authority
    values: dict[str, Any]
    """For the site's record.html."""
    findings: list[Finding]
    accepted: list[Finding]
    """The findings that the baseline accepts."""
    unproposed: RecordChange | None
    proposed: list[Pending]
    """What open proposals, which this clone lacks, do to it."""


@retry_on_damaged_cache
def record_page(repository: Repository, name: str) -> RecordPage:
    """The page as the library's own staff see it, with local fields."""
    with reading_session(repository, runner.update) as session:
        authority, catalog = find_record(session, name), session.catalog
        links, relations = LinksById(catalog), relations_in(catalog)
        values = record_view(authority, authority.record, catalog, links, relations)
        found = errors_first(runner.findings_in(session, [authority.path]))
        entries = baseline.parse(session.read(baseline.FILE_NAME), [authority.id])
        unproposed = _unproposed(session, authority.path)
    events = events_of(repository, authority.path)
    values["history"] = list(steps(events, edits_among(repository, events), lambda whole: whole))
    findings, _, _ = baseline.sift(found, entries)
    accepted = [finding for finding in found if finding not in findings]
    proposed = pending_for(repository, authority)
    return RecordPage(authority, values, findings, accepted, unproposed, proposed)


def _unproposed(session: Session, path: str) -> RecordChange | None:
    blobs = session.snapshot.changes.get(path)
    if blobs is None or session.repository.git_folder is None:
        return None
    return next(changes_in(session.repository, [Difference(path, *blobs)], {}), None)
