"""A page for each record. Workers write these, a batch at a time."""

import hashlib
import posixpath
from functools import partial
from typing import NamedTuple
from urllib.parse import quote

from authority_file.headings.authority import Authority
from authority_file.marc import stored
from authority_file.marc.faults import UnwritableRecord
from authority_file.marc.record import Record
from authority_file.publish.distributed_record import without_local
from authority_file.publish.site.history import Event, edits_among
from authority_file.publish.site.pages import Pages, record_place, render
from authority_file.publish.site.record_view import record_view, steps
from authority_file.publish.site.relations import relations_in
from authority_file.settings import Settings
from authority_file.store.catalog import Catalog
from authority_file.store.paths import split_name
from authority_file.store.repository import Repository


class Job(NamedTuple):
    path: str
    events: list[Event]
    places: dict[str, str]
    """The record's address in each list."""


def write_records(
    pages: Pages, catalog: Catalog, repository: Repository, jobs: list[Job]
) -> dict[str, str]:
    """Returns each file's SHA-256 by its place, so that the manifest need not read them back."""
    # Few records are looked up by more than one batch, so holding them would only cost memory.
    catalog.forget()
    relations, shown = relations_in(catalog), partial(public, settings=pages.settings)
    changes = edits_among(repository, [event for job in jobs for event in job.events])
    files: dict[str, bytes] = {}
    for job in jobs:
        authority = catalog.at(job.path)
        assert authority
        record = shown(authority.record)
        values = record_view(authority, record, catalog, pages, relations)
        values["places"], values["file"] = job.places, _file(authority, record, pages, files)
        values["history"] = list(steps(job.events, changes, shown))
        place = record_place(pages.name(job.path))
        files[place] = render(place, "record.html", pages.settings, values).encode()
    for place, content in files.items():
        pages.save(place, content)
    return {place: hashlib.sha256(content).hexdigest() for place, content in files.items()}


def public(record: Record, settings: Settings) -> Record:
    """As much of a record as the library publishes."""
    if settings.export.local_fields:
        return record
    return without_local(record, settings.local)


def file_url(path: str, settings: Settings) -> str:
    """The address of a record's file, if the settings give one."""
    start = settings.site.file_url.strip()
    if not start:
        return ""
    if start.endswith(("/", "=")):
        return start + quote(path)
    return f"{start}/{quote(path)}"


def _file(authority: Authority, record: Record, pages: Pages, files: dict[str, bytes]) -> str:
    """The address of the record's file: where the settings say, or a copy added to `files`."""
    url = file_url(authority.path, pages.settings)
    if url:
        return url
    _, suffix = split_name(authority.path)
    place = record_place(pages.name(authority.path), suffix)
    try:
        files[place] = stored.serialize(record, suffix)
    except UnwritableRecord:
        return ""
    return quote(posixpath.basename(place))
