"""What a record's page says, on the site and in the workspace: the values of record.html."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from authority_file.citations.numbers import address_at_lc
from authority_file.headings.authority import Authority
from authority_file.headings.elements import stem_keys
from authority_file.headings.filing import filing_key
from authority_file.headings.references import linking_references, references
from authority_file.headings.tracing import INDEXES
from authority_file.headings.use_codes import LABELS
from authority_file.marc.record import Record
from authority_file.publish.site import labels
from authority_file.publish.site.browse_lists import link_to_heading
from authority_file.publish.site.facts import facts, sources
from authority_file.publish.site.history import Changes, Commit, Event
from authority_file.publish.site.pages import Link, Links
from authority_file.publish.site.pictures import pictures
from authority_file.publish.site.relations import Relations
from authority_file.records.diff import FieldChange, code_changes, field_changes
from authority_file.settings import Settings
from authority_file.store.catalog import Catalog
from authority_file.store.history import ADDED
from authority_file.store.successors import successors
from authority_file.usage.uses import usage_counts

_NOTES = {"680": "ia", "678": "ab", "665": "a", "666": "a"}
_MOST_LED = 100


class Step(NamedTuple):
    """A line of a record's history."""

    commit: Commit
    kind: str
    fields: Sequence[FieldChange] = ()
    codes: Sequence[str] = ()


def record_view(
    authority: Authority, record: Record, catalog: Catalog, links: Links, relations: Relations
) -> dict[str, Any]:
    """`record` is as much of it as the reader may see. The caller adds the `history`."""
    drawn = list(pictures(authority, relations))
    in_pictures = {box.node.path for picture in drawn for box in picture.boxes}
    return {
        "authority": authority,
        "record": record,
        "description": labels.description(authority),
        "notes": [" ".join(f.values(_NOTES[f.tag])) for f in record.tagged(*_NOTES)],
        "facts": facts(record),
        "sources": list(sources(record)),
        "at_lc": address_at_lc(authority.lccn, "https"),
        "replacements": _replacements(authority, links, catalog),
        "variants": [(authority.shown(t.field), t) for t in authority.variants if t.key],
        "related": _related(authority, relations, links, catalog),
        "pictures": drawn,
        "addresses": {path: links.link("", path).address for path in in_pictures},
        "references": list(_references(authority, links, catalog)),
        "use_codes": list(_use_codes(authority, catalog.settings)),
        "usage": usage_counts(authority, catalog) if catalog.units else None,
        "places": {},
        "file": "",
    }


def _replacements(authority: Authority, links: Links, catalog: Catalog) -> list[Link]:
    if not authority.is_deleted:
        return []
    found = successors(authority, catalog).records
    return [links.link(other.label, other.path) for other in found]


def _related(
    authority: Authority, relations: Relations, links: Links, catalog: Catalog
) -> dict[str, list[Link]]:
    related = {
        role: [links.link(relation.label, relation.path) for relation in group]
        for role, group in groupby(relations(authority.path), lambda relation: relation.role)
    }
    if authority.is_deleted or not authority.key:
        return related
    listed = {link for group in related.values() for link in group}
    leading = [
        o for key in stem_keys(authority.heading) for o in catalog.targets(key, authority.pool)
    ]
    led = sorted(catalog.led_by(authority.key), key=lambda other: filing_key(other.key))
    for role, others in (("Entered under", leading), ("Headings under it", led)):
        group = [links.link(other.label, other.path) for other in others]
        group = [link for link in group if link not in listed]
        if len(group) > _MOST_LED:
            group[_MOST_LED:] = [Link(f"and {len(group) - _MOST_LED:,} more")]
        if group:
            related[role] = group
    return related


def _references(
    authority: Authority, links: Links, catalog: Catalog
) -> Iterator[tuple[str, str, Link]]:
    style, label = catalog.settings.style, authority.label
    found = [*references(authority, style), *linking_references(authority, style)]
    distinct = dict.fromkeys((each.source, each.phrase, each.target) for each in found)
    for source, phrase, target in distinct:
        if target == label:
            yield source, phrase, Link(target)
        else:
            yield source, phrase, link_to_heading(target, links, catalog)


def _use_codes(authority: Authority, settings: Settings) -> Iterator[tuple[str, str, str, str]]:
    for index, label, code in zip(INDEXES, LABELS, authority.fixed.use_codes, strict=True):
        yield index, label, code, labels.use_code_meaning(code, notis=settings.notis)


def steps(
    events: list[Event], changes: Changes, shown: Callable[[Record], Record]
) -> Iterator[Step]:
    """A record's history. `shown` gives what the reader may see of a version."""
    for event in events:
        change = changes.get(event)
        if not event.new_blob:
            yield Step(event.commit, "removed")
        elif not event.old_blob:
            yield Step(event.commit, ADDED)
        elif change and change.before and change.after:
            old, new = shown(change.before.record), shown(change.after.record)
            fields = [found for found in field_changes(old, new) if found.field.tag != "008"]
            yield Step(event.commit, change.kind, fields, [*map(str, code_changes(old, new))])
