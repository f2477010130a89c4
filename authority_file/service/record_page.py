"""One record's page, made on request from what the cache and Git know of that record alone."""

from typing import Any, NamedTuple

from authority_file.headings.authority import Authority
from authority_file.publish.site.history import edits_among, events_of
from authority_file.publish.site.pages import LinksById
from authority_file.publish.site.record_view import record_view, steps
from authority_file.publish.site.relations import relations_in
from authority_file.service.operation import operation
from authority_file.store.lookup import find_record
from authority_file.store.repository import Repository
from authority_file.store.session import reading_session

__all__ = ["SITE_PACKAGE", "RecordPage", "record_page"]

SITE_PACKAGE = "authority_file.publish.site"
"""Holds the `templates` and `assets` that the site shares."""


class RecordPage(NamedTuple):
    authority: Authority
    values: dict[str, Any]
    """For the site's record.html."""


@operation
def record_page(repository: Repository, name: str) -> RecordPage:
    """The page as the library's own staff see it, with local fields."""
    with reading_session(repository) as session:
        authority, catalog = find_record(session, name), session.catalog
        links, relations = LinksById(catalog), relations_in(catalog)
        values = record_view(authority, authority.record, catalog, links, relations)
    events = events_of(repository, authority.path)
    values["history"] = list(steps(events, edits_among(repository, events), lambda whole: whole))
    return RecordPage(authority, values)
