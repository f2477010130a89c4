"""Applying the rows of a list that replace a subdivision, to every record of a thesaurus."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from authority_file.citations.pairs import replace_paired
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.citing_records import tracing_identity
from authority_file.editing.heading_change.former_headings import would_conflict
from authority_file.editing.heading_change.replacing import Replacing
from authority_file.editing.revise.lists import Revision
from authority_file.editing.revise.subdivisions import (
    SubdivisionRevisions,
    is_automatic,
    main_heading,
)
from authority_file.editing.survivor import standing
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.tracing import Tracing
from authority_file.marc.record import Field, Record
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.wording import listed


def subdivided(revisions: Sequence[Revision], pool: str, catalog: Catalog) -> list[Authority]:
    """The records of a pool that may have a subdivision which one of these rows cancels."""
    lasts = (revision.cancelled.parts[-1] for revision in revisions)
    found = (other for text in lasts for other in catalog.reading_as(text, keys.MENTIONED))
    return sorted({o.path: o for o in found if o.pool == pool}.values(), key=lambda o: o.path)


def unmatched(revisions: Sequence[Revision], records: Sequence[Authority]) -> list[Revision]:
    """The rows that match no heading or current tracing of these records."""
    rows, used = SubdivisionRevisions(revisions), set()
    for authority in records:
        current = [t.field for t in authority.tracings if _is_current(t)]
        for field in (authority.heading, *current):
            used.update(rows.apply(field)[1])
    return [revision for revision in revisions if revision not in used]


def revise_subdivisions(
    draft: Draft,
    revisions: Sequence[Revision],
    records: Sequence[Authority],
    settled: Collection[str],
) -> list[Attention]:
    """Apply the rows to these records, as the draft has them by now.

    The records whose paths are `settled` keep their headings, which other rows gave them.
    """
    rows = SubdivisionRevisions(revisions)
    if not records:
        return []
    replacing, catalog = Replacing(draft), draft.catalog
    touched: dict[Revision, set[str]] = defaultdict(set)
    moves: dict[str, list[tuple[Authority, Field]]] = {}
    tracings: list[tuple[Authority, list[Field]]] = []

    def revised(authority: Authority, field: Field) -> Field:
        new, matched = rows.apply(field)
        for revision in matched:
            if not is_automatic(revision):
                replacing.attention.append(Attention(_choice(revision), authority, field))
            elif not revision.under and main_heading(field):
                touched[revision].add(main_heading(field))
        return new

    for authority in map(draft.latest, _with_heirs(records, draft)):
        if authority.is_deleted:
            continue
        if authority.path not in settled:
            heading = revised(authority, authority.heading)
            if heading != authority.heading:
                moves.setdefault(naco_key(heading), []).append((authority, heading))
        # A 5XX that leads to a record follows that record.
        loose = [t for t in authority.tracings if _is_loose(t, authority, catalog)]
        fields = [t.field for t in loose if revised(authority, t.field) != t.field]
        if fields:
            tracings.append((authority, fields))

    leaving = {authority.path for group in moves.values() for authority, _ in group}
    for key, group in moves.items():
        held = [
            other
            for other in catalog.established(key, records[0].pool)
            if other.path not in leaving
        ]
        group.sort(key=lambda move: standing(move[0]), reverse=True)
        if len(held) == 1:
            survivor = held[0]
        else:
            best, heading = group.pop(0)
            survivor = replacing.rename(best, heading)
        for authority, _ in group:
            replacing.merge(authority, survivor)
    attention = replacing.finish()
    catalog = draft.catalog
    heirs = {old.path: new for old, new in replacing.changes}
    for authority, fields in tracings:
        now = draft.latest(heirs.get(authority.path) or authority)
        if not now.is_deleted:
            draft.put(now, _with_tracings(now, fields, rows, catalog))
    return attention + [_reach(revision, headings) for revision, headings in touched.items()]


def _with_heirs(records: Sequence[Authority], draft: Draft) -> list[Authority]:
    """These records, and those of their pool that have taken their fields."""
    found = {record.path: record for record in records}
    for record in records:
        for id in draft.heirs.get(record.id, []):
            heirs = [heir for heir in draft.catalog.numbered(id) if heir.pool == record.pool]
            found.update({heir.path: heir for heir in heirs})
    return list(found.values())


def _is_loose(tracing: Tracing, authority: Authority, catalog: Catalog) -> bool:
    if tracing.is_see_also:
        return not catalog.targets(tracing.key, authority.pool)
    return _is_current(tracing)


def _is_current(tracing: Tracing) -> bool:
    # The 48X of a subdivision record is there to refer from the old form.
    is_history = tracing.is_former_heading or tracing.field.tag.startswith("48")
    return tracing.is_see_also or not is_history


def _with_tracings(
    authority: Authority, fields: list[Field], rows: SubdivisionRevisions, catalog: Catalog
) -> Record:
    for field in [field for field in fields if field in authority.record.fields]:
        revised, _ = rows.apply(field)
        new = Tracing(revised)
        is_repeat = tracing_identity(new) in map(tracing_identity, authority.tracings)
        if is_repeat:
            if new.is_see_also:
                authority = authority.with_record(replace_paired(authority.record, field))
        elif new.is_see_also or not would_conflict(revised, authority, catalog):
            authority = authority.with_record(replace_paired(authority.record, field, revised))
    return authority.record


def _choice(revision: Revision) -> str:
    choices = listed([f'"{term}"' for term in revision.replacements], most=6) or "nothing"
    return f'Line {revision.line} replaces "--{revision.cancelled}" by {choices}. Left as it was.'


def _reach(revision: Revision, headings: set[str]) -> Attention:
    """A list made for one class of headings, such as wars, does not say so in its rows."""
    names = "; ".join(sorted(headings))
    return Attention(
        f'Line {revision.line} changed "--{revision.cancelled}" under: {names}. If it is meant '
        'only for some headings, give their words in a column "Only under".'
    )
