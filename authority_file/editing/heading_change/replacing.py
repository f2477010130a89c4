"""The steps that rename, merge, split, delete and revise share."""

from collections.abc import Iterable, Sequence

from authority_file.citations.pairs import OTHER_SCRIPT
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.former_headings import (
    keep_former_headings,
    with_heading,
)
from authority_file.editing.heading_change.merge_fields import absorbed
from authority_file.editing.heading_change.propagate import carry
from authority_file.editing.heading_change.retiring import retire
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.editing.new import fresh_copy
from authority_file.editing.survivor import standing
from authority_file.headings.authority import Authority, is_local
from authority_file.marc.record import Field
from authority_file.wording import listed

# Numbers, attributes and links to other files say who or what one heading is.
_COPIED_IN_A_SPLIT = ("260", "360", "4", "5", "6", OTHER_SCRIPT)


class Replacing:
    """Changes of heading that take effect in other records together, at `finish`."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.changes: list[HeadingChange] = []
        self.attention: list[Attention] = []

    def rename(self, authority: Authority, heading: Field) -> Authority:
        now = self.draft.latest(authority)
        renamed = self.draft.put(now, with_heading(now, heading))
        self.changes.append(HeadingChange(authority, renamed))
        return renamed

    def merge(self, loser: Authority, survivor: Authority) -> Authority:
        survivor = self._join(loser, survivor)
        self.changes.append(HeadingChange(loser, survivor))
        return survivor

    def establish(self, source: Authority, heading: Field) -> Authority:
        """A record of the same kind as another, with nothing in it but the heading."""
        return self.draft.add(fresh_copy(self.draft, source, heading))

    def split(self, authority: Authority, heirs: Sequence[Authority]) -> None:
        fields = [
            field
            for field in authority.record.fields
            if field.tag.startswith(_COPIED_IN_A_SPLIT)
            or self.draft.settings.local.has_field(field.tag)
        ]
        taken = {heir.key for heir in heirs}
        promoted = [tracing.field for tracing in authority.variants if tracing.key in taken]
        copied = [field for field in fields if field not in promoted]
        heirs = [self._absorb(heir, authority, copied) for heir in heirs]
        retire(self.draft, authority, heirs)
        self.changes += [HeadingChange(authority, heir) for heir in heirs]
        left = [f for f in authority.record.tagged("0", "3", "7") if _describes(f, fields)]
        ids = listed([heir.id for heir in heirs], most=len(heirs))
        if fields:
            message = f"Its references, sources and notes are now in each of {ids}. "
            self.attention.append(
                Attention(message + "Delete those that do not belong.", authority)
            )
        message = f"Not copied. Add it to whichever of {ids} it describes."
        self.attention += [Attention(message, authority, field) for field in left]

    def delete(self, authority: Authority, reason: str = "") -> None:
        retire(self.draft, authority, [], reason)
        self.changes.append(HeadingChange(authority, None))

    def finish(self, unheld: Iterable[HeadingChange] = (), *, join: bool = True) -> list[Attention]:
        """Carry the changes, with those of headings that have no record, and keep the old forms.

        `join` merges the records built on a changed heading with any that have their new one.
        """
        draft = self.draft
        changes = [*self.changes, *unheld]
        carried = carry(draft, changes, join=self._join_built_on if join else None)
        keep_former_headings(draft, self.changes)
        return list(dict.fromkeys(self.attention + carried))

    def _join(self, loser: Authority, survivor: Authority) -> Authority:
        loser = self.draft.latest(loser)
        survivor = self._absorb(survivor, loser, loser.record.fields)
        retire(self.draft, loser, [survivor])
        return survivor

    def _join_built_on(self, moved: Authority, held: Authority) -> Authority:
        is_chosen = any(new and new.path == held.path for _, new in self.changes)
        if not is_chosen and standing(moved) > standing(held):
            return self._join(held, moved)
        survivor = self._absorb(held, moved, moved.record.fields)
        # A deleted record must show the heading that catalogs know it by.
        self.draft.put(moved, (self.draft.original(moved) or moved).record)
        retire(self.draft, moved, [survivor])
        return survivor

    def _absorb(self, receiver: Authority, giver: Authority, fields: Iterable[Field]) -> Authority:
        receiver = self.draft.latest(receiver)
        record, attention = absorbed(receiver, giver, fields, self.draft.settings)
        self.attention += attention
        self.draft.heirs.setdefault(giver.id, []).append(receiver.id)
        return self.draft.put(receiver, record)


def _describes(field: Field, copied: Sequence[Field]) -> bool:
    is_bookkeeping = field.is_control or field.tag in ("010", "035", "040", "042")
    return not is_bookkeeping and not is_local(field.tag) and field not in copied
