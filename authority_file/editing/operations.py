"""Rename, merge, split and delete. Each changes a draft and returns what needs a person."""

from collections.abc import Sequence

from authority_file.citations.succession import under_former_headings
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.former_headings import with_note
from authority_file.editing.heading_change.loose_ends import loose_ends
from authority_file.editing.heading_change.propagate import carry
from authority_file.editing.heading_change.replacing import Replacing
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.errors import AmbiguousError, AuthorityError
from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.stems import are_comparable
from authority_file.marc.record import Field
from authority_file.remedy import by
from authority_file.store.lookup import candidates, listing


def rename(draft: Draft, authority: Authority, heading: Field) -> list[Attention]:
    require_live(authority)
    require_heading(heading)
    if heading == authority.heading and draft.take_proposed is not False:
        return _follow_former_headings(draft, authority)
    if heading == authority.heading:
        raise AuthorityError(f"{authority} has that heading already.")
    replacing = Replacing(draft)
    replacing.rename(authority, heading)
    return replacing.finish(join=False) + loose_ends(draft)


def _follow_former_headings(draft: Draft, authority: Authority) -> list[Attention]:
    """Carry the record's earlier changes of heading again, for the proposals that they left."""
    changes = [
        HeadingChange(old, authority)
        for old in under_former_headings(authority)
        if not draft.catalog.targets(old.key, old.pool)
    ]
    return carry(draft, changes) + loose_ends(draft)


def merge(draft: Draft, *records: Authority) -> list[Attention]:
    """Merge records into the last of them."""
    require_different(records)
    *losers, survivor = records
    replacing = Replacing(draft)
    for loser in losers:
        replacing.merge(loser, survivor)
    return replacing.finish() + loose_ends(draft)


def split(draft: Draft, authority: Authority, headings: Sequence[Field]) -> list[Attention]:
    """Split a record. A heading that has a record, even this one, takes part as it is."""
    require_live(authority)
    for heading in headings:
        require_heading(heading)
    if len(set(map(naco_key, headings))) < max(len(headings), 2):
        raise AuthorityError(
            "A split needs two or more different headings. For one, rename the record.",
            remedy=by("rename", authority.id, "FIELD"),
        )
    replacing = Replacing(draft)
    held = [_holder(draft, authority, heading) for heading in headings]
    heirs = [
        holder or replacing.establish(authority, heading)
        for holder, heading in zip(held, headings, strict=True)
    ]
    divide(replacing, authority, heirs)
    return replacing.finish() + loose_ends(draft)


def divide(replacing: Replacing, authority: Authority, heirs: Sequence[Authority]) -> None:
    """Split a record among heirs, of which it may be one."""
    others = [heir for heir in heirs if heir.path != authority.path]
    if len(others) == len(heirs):
        replacing.split(authority, heirs)
        return
    draft, number = replacing.draft, authority.lccn or authority.id
    note = f"Formerly on record: {number}"
    if authority.is_undifferentiated:
        note = f"Formerly on undifferentiated name record: {number}"
    for heir in map(draft.latest, others):
        draft.put(heir, with_note(heir.record, note))
    ids = ", ".join(heir.id for heir in others)
    message = (
        f"It stays, with its references, sources and links. Move those that belong to {ids}, "
        "and review the bibliographic records that use it."
    )
    replacing.attention.append(Attention(message, authority))


def delete(draft: Draft, authority: Authority, reason: str = "") -> list[Attention]:
    require_live(authority)
    replacing = Replacing(draft)
    replacing.delete(authority, reason)
    return replacing.finish() + loose_ends(draft)


def require_live(authority: Authority) -> None:
    if authority.is_deleted:
        note = " ".join(authority.record.values("682", "ia"))
        raise AuthorityError(f"{authority} is a deleted record. {note}".rstrip())
    if not authority.record.tagged(*HEADING_TAGS):
        raise AuthorityError(
            f"{authority} has no heading. Give it one first.", remedy=by("edit", authority.id)
        )


def require_heading(field: Field) -> None:
    if field.tag not in HEADING_TAGS or not naco_key(field):
        raise AuthorityError(
            f'"{field}" is no heading. Give a 1XX, such as 100 1# $a Twain, Mark, $d 1835-1910'
        )


def require_different(records: Sequence[Authority]) -> None:
    """They are live, and none is named twice."""
    seen = set()
    for one in records:
        require_live(one)
        if one.path in seen:
            raise AuthorityError(f"Both are the same record, {one}. Name each record by its id.")
        seen.add(one.path)


def _holder(draft: Draft, authority: Authority, heading: Field) -> Authority | None:
    key = naco_key(heading)
    if key == authority.key:
        return authority
    held = draft.catalog.established(key, authority.pool)
    held = [other for other in held if are_comparable(heading, other.heading)]
    if len(held) > 1:
        raise AmbiguousError(
            f"{heading} has several records. Merge them first:{listing(held)}",
            candidates(held),
            remedy=by("merge", held[0].id, held[1].id),
        )
    return next(iter(held), None)
