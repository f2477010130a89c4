"""A page for each record. Workers write these, a batch at a time."""

import posixpath
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple
from urllib.parse import quote

from authority_file.headings.authority import Authority
from authority_file.headings.elements import display, filing_key, stem_keys
from authority_file.headings.references import linking_references, references
from authority_file.headings.tracing import INDEXES
from authority_file.headings.use_codes import LABELS
from authority_file.marc import stored
from authority_file.marc.faults import UnwritableRecord
from authority_file.marc.record import Record
from authority_file.publish.distributed_record import without_local
from authority_file.publish.site import labels
from authority_file.publish.site.browse_lists import link_to_heading
from authority_file.publish.site.history import Commit, Event, changes_of
from authority_file.publish.site.pages import Link, Pages, record_place
from authority_file.publish.site.pictures import pictures
from authority_file.publish.site.relations import Relations, relations_in
from authority_file.records.diff import FieldChange, code_changes, field_changes
from authority_file.settings import Settings
from authority_file.store import cache
from authority_file.store.catalog import Catalog
from authority_file.store.history import ADDED, RecordChange
from authority_file.store.paths import split_name
from authority_file.store.repository import Repository
from authority_file.store.successors import successors
from authority_file.usage.uses import usage_counts

_NOTES = {"680": "ia", "678": "ab", "665": "a", "666": "a"}
_MOST_LED = 100


class Job(NamedTuple):
    path: str
    content: bytes
    events: list[Event]
    places: dict[str, str]
    """The record's address in each list."""


class Step(NamedTuple):
    """A line of a record's history."""

    commit: Commit
    kind: str
    fields: Sequence[FieldChange] = ()
    codes: Sequence[str] = ()


def write_records(pages: Pages, catalog: Catalog, repository: Repository, jobs: list[Job]) -> None:
    # Few records are looked up by more than one batch, so holding them would only cost memory.
    catalog.forget()
    relations = relations_in(catalog)
    edits = [event for job in jobs for event in job.events if event.old_blob and event.new_blob]
    changes = dict(zip(edits, changes_of(repository, edits), strict=True))
    for job in jobs:
        authority = cache.unpack_record(job.path, job.content)
        record = _public(authority.record, pages.settings)
        pages.write(
            record_place(pages.name(job.path)),
            "record.html",
            authority=authority,
            record=record,
            description=labels.description(authority),
            notes=[" ".join(f.values(_NOTES[f.tag])) for f in record.tagged(*_NOTES)],
            replacements=_replacements(authority, pages, catalog),
            variants=[(display(t.field), t) for t in authority.variants if t.key],
            related=_related(authority, relations, pages, catalog),
            pictures=list(pictures(authority, relations)),
            references=list(_references(authority, pages, catalog)),
            use_codes=list(_use_codes(authority, pages.settings)),
            usage=usage_counts(authority, catalog) if catalog.units else None,
            places=job.places,
            history=list(_history(job.events, changes, pages.settings)),
            file=_file(authority, record, pages),
            pages=pages,
        )


def _public(record: Record, settings: Settings) -> Record:
    if settings.export.local_fields:
        return record
    return without_local(record, settings.local)


def _replacements(authority: Authority, pages: Pages, catalog: Catalog) -> list[Link]:
    if not authority.is_deleted:
        return []
    found = successors(authority, catalog).records
    return [pages.link(other.label, other.path) for other in found]


def _related(
    authority: Authority, relations: Relations, pages: Pages, catalog: Catalog
) -> dict[str, list[Link]]:
    related = {
        role: [pages.link(relation.label, relation.path) for relation in group]
        for role, group in groupby(relations(authority.path), lambda relation: relation.role)
    }
    if authority.is_deleted or not authority.key:
        return related
    listed = {link for links in related.values() for link in links}
    leading = [
        o for key in stem_keys(authority.heading) for o in catalog.targets(key, authority.pool)
    ]
    led = sorted(catalog.led_by(authority.key), key=lambda other: filing_key(other.key))
    for role, others in (("Entered under", leading), ("Headings under it", led)):
        links = [pages.link(other.label, other.path) for other in others]
        links = [link for link in links if link not in listed]
        if len(links) > _MOST_LED:
            links[_MOST_LED:] = [Link(f"and {len(links) - _MOST_LED:,} more")]
        if links:
            related[role] = links
    return related


def _references(
    authority: Authority, pages: Pages, catalog: Catalog
) -> Iterator[tuple[str, str, Link]]:
    style, label = pages.settings.style, authority.label
    found = [*references(authority, style), *linking_references(authority, style)]
    distinct = dict.fromkeys((each.source, each.phrase, each.target) for each in found)
    for source, phrase, target in distinct:
        if target == label:
            yield source, phrase, Link(target)
        else:
            yield source, phrase, link_to_heading(target, pages, catalog)


def _use_codes(authority: Authority, settings: Settings) -> Iterator[tuple[str, str, str, str]]:
    for index, label, code in zip(INDEXES, LABELS, authority.fixed.use_codes, strict=True):
        yield index, label, code, labels.use_code_meaning(code, notis=settings.notis)


def _history(
    events: list[Event], changes: dict[Event, RecordChange | None], settings: Settings
) -> Iterator[Step]:
    for event in events:
        change = changes.get(event)
        if not event.new_blob:
            yield Step(event.commit, "removed")
        elif not event.old_blob:
            yield Step(event.commit, ADDED)
        elif change and change.before and change.after:
            old = _public(change.before.record, settings)
            new = _public(change.after.record, settings)
            fields = [found for found in field_changes(old, new) if found.field.tag != "008"]
            yield Step(event.commit, change.kind, fields, [*map(str, code_changes(old, new))])


def _file(authority: Authority, record: Record, pages: Pages) -> str:
    """The address of the record's file: where the settings say, or else a copy beside the page."""
    start = pages.settings.site.file_url.strip()
    if start.endswith(("/", "=")):
        return start + quote(authority.path)
    if start:
        return f"{start}/{quote(authority.path)}"
    _, suffix = split_name(authority.path)
    place = record_place(pages.name(authority.path), suffix)
    try:
        pages.save(place, stored.serialize(record, suffix))
    except UnwritableRecord:
        return ""
    return quote(posixpath.basename(place))
