"""What an import's changed, cancelled and deleted headings mean for the rest of the file."""

from collections.abc import Iterable, Mapping

from authority_file.citations.places import stated_subdivisions
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.draft_check import check_draft
from authority_file.editing.heading_change.loose_ends import loose_ends
from authority_file.editing.heading_change.propagate import carry
from authority_file.editing.heading_change.retiring import retire
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.editing.importing.overlay import with_local_data
from authority_file.headings.authority import Authority
from authority_file.store.citing import dangling
from authority_file.store.history import RecordChange
from authority_file.store.successors import successors
from authority_file.wording import listed


def changes_heading(before: Authority, after: Authority) -> bool:
    """Whether citations must follow, as they do a place's form as a subdivision too."""
    if before.is_deleted:
        return False
    is_restated = stated_subdivisions(before) != stated_subdivisions(after)
    return after.is_deleted or before.heading != after.heading or is_restated


def follow(
    draft: Draft, updates: Iterable[RecordChange], cancelled: Mapping[str, Iterable[str]]
) -> list[Attention]:
    """Make updates that change or delete a heading, and carry them into the other records.

    `cancelled` has the paths of held records whose number is in an incoming 010 $z, each with the
    paths of the records that say so. Those are retired, though no delete record came for them.
    """
    pairs = [(old, draft.put(old, new.record)) for old, new in updates if old and new]
    catalog = draft.catalog
    changes = [HeadingChange(old, new) for old, new in pairs if not new.is_deleted]
    attention: list[Attention] = []
    gone = []
    for old, new in pairs:
        if new.is_deleted:
            heirs, unheld = successors(new, catalog)
            if unheld:
                message = (
                    f"Deleted in favor of {listed(unheld)}, for which there is no record here."
                )
                attention.append(Attention(message, old))
            if heirs or not unheld:
                gone.append((old, heirs))
            else:
                message = f'This cites "{old.label}", which gave way to {listed(unheld)}.'
                left = dangling(old, catalog, by_number=True)
                attention += [Attention(message, citing, field) for citing, field, _ in left]
    for path, cancelling in cancelled.items():
        held = catalog.at(path)
        heirs = [
            heir for heir in map(catalog.at, sorted(cancelling)) if heir and not heir.is_deleted
        ]
        if held and heirs and not held.is_deleted:
            retire(draft, held, heirs)
            gone.append((held, heirs))
    for old, heirs in gone:
        draft.heirs[old.id] = [heir.id for heir in heirs]
        changes += [HeadingChange(old, heir) for heir in heirs] or [HeadingChange(old, None)]
        for heir in map(draft.latest, heirs):
            record = with_local_data(heir, old, draft.settings)
            if record != heir.record:
                draft.put(heir, record)
                if len(heirs) > 1:
                    message = (
                        f"It has the local fields of {old.id}, which was split. Do they belong?"
                    )
                    attention.append(Attention(message, heir))
    attention += carry(draft, changes) + loose_ends(draft)
    return attention + [
        Attention(f"{error.id}: {error.text}") for error in check_draft(draft).errors
    ]
