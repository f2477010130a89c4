"""Applying the rows of a list that replace a subdivision, to every record of a thesaurus."""

from collections.abc import Collection, Sequence

from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.citing_records import tracing_identity
from authority_file.editing.heading_change.former_headings import would_conflict
from authority_file.editing.heading_change.steps import Replacing, standing
from authority_file.editing.revise.lists import Revision
from authority_file.editing.revise.subdivisions import SubdivisionRevisions, is_automatic
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.tracing import Tracing
from authority_file.marc.record import Field, Record
from authority_file.store.catalog import Catalog
from authority_file.wording import listed


def revise_subdivisions(
    draft: Draft, revisions: Sequence[Revision], pool: str, settled: Collection[str]
) -> tuple[list[Attention], list[Revision]]:
    """What needs a person, and the rows that matched nothing.

    The records whose paths are `settled` keep their headings, which other rows gave them.
    """
    rows = SubdivisionRevisions(revisions)
    if not rows:
        return [], []
    replacing, catalog = Replacing(draft), draft.catalog
    used: set[int] = set()
    moves: dict[str, list[tuple[Authority, Field]]] = {}
    tracings: list[tuple[Authority, list[Field]]] = []

    def revised(authority: Authority, field: Field) -> Field:
        new, matched = rows.apply(field)
        used.update(revision.line for revision in matched)
        for revision in matched:
            if not is_automatic(revision):
                replacing.attention.append(Attention(_choice(revision), authority, field))
        return new

    for authority in catalog.records():
        if authority.pool != pool:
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
        held = [other for other in catalog.established(key, pool) if other.path not in leaving]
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
    return attention, [revision for revision in revisions if revision.line not in used]


def _is_loose(tracing: Tracing, authority: Authority, catalog: Catalog) -> bool:
    if tracing.is_see_also:
        return not catalog.targets(tracing.key, authority.pool)
    # The 48X of a subdivision record is there to refer from the old form.
    return not tracing.is_former_heading and not tracing.field.tag.startswith("48")


def _with_tracings(
    authority: Authority, fields: list[Field], rows: SubdivisionRevisions, catalog: Catalog
) -> Record:
    for field in [field for field in fields if field in authority.record.fields]:
        revised, _ = rows.apply(field)
        new = Tracing(revised)
        is_repeat = tracing_identity(new) in map(tracing_identity, authority.tracings)
        if is_repeat:
            if new.is_see_also:
                authority = authority.with_record(authority.record.remove(field))
        elif new.is_see_also or not would_conflict(revised, authority, catalog):
            authority = authority.with_record(authority.record.replace(field, revised))
    return authority.record


def _choice(revision: Revision) -> str:
    choices = listed([f'"{term}"' for term in revision.replacements], most=6) or "nothing"
    return f'Line {revision.line} replaces "--{revision.cancelled}" by {choices}. Left as it was.'
