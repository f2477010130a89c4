"""Taking changes back in a draft, joined by fields with all that has happened since."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from authority_file.citations.succession import under_former_headings
from authority_file.editing.agency import credited, is_changing_anothers, is_credited
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.loose_ends import loose_ends
from authority_file.editing.heading_change.propagate import carry
from authority_file.editing.heading_change.retiring import retire
from authority_file.editing.heading_change.successions import HeadingChange
from authority_file.errors import AuthorityError
from authority_file.headings.authority import Authority
from authority_file.marc.record import Record
from authority_file.records.merge import Clash, merge_records
from authority_file.remedy import by
from authority_file.review.undoing.parts import Descent, revived, without_cancelled
from authority_file.store.history import RecordChange

_MOST_SHOWN = 20
_IN_ERROR = "This heading was established in error."


class UndoClashError(AuthorityError):
    """Later work has changed what the undo would. `clashes` has each record's id and clash."""

    def __init__(self, clashes: Sequence[tuple[str, Clash]]) -> None:
        lines = ["Nothing was undone, since later work has changed the same fields:"]
        for id, (place, changed, now, was) in clashes[:_MOST_SHOWN]:
            lines.append(f"{id}, {place}")
            if changed or now or was:
                versions = {"before the change": was, "after it": changed, "now": now}
                lines += [f"  {when + ':':18} {v or 'nothing'}" for when, v in versions.items()]
        if len(clashes) > _MOST_SHOWN:
            lines.append(f"and {len(clashes) - _MOST_SHOWN:,} more")
        lines.append("Undo the later change first, or edit the record.")
        super().__init__("\n  ".join(lines), remedy=by("log", clashes[0][0]))
        self.clashes = list(clashes)

    def __reduce__(self) -> tuple[type["UndoClashError"], tuple[object, ...]]:
        return UndoClashError, (self.clashes,)


class Reverting:
    def __init__(self, draft: Draft, lines: dict[str, Descent], loaded: set[str]) -> None:
        """`loaded` has the paths of the records that catalogs may have, which must not vanish."""
        self.draft, self.loaded = draft, loaded
        self.clashes: list[tuple[str, Clash]] = []
        self._sources = {
            heir.path: source for source, heirs in lines.values() if heirs[1:] for heir in heirs
        }
        self._headings: list[HeadingChange] = []

    def revert(self, changes: Sequence[RecordChange]) -> None:
        """Raises `UndoClashError`."""
        held = [self._held(change.latest) for change in changes]
        for (before, after), now in zip(changes, held, strict=True):
            if before:
                self._restore(before, after, now)
        for (before, _), now in zip(changes, held, strict=True):
            if before is None and now:
                self._take_away(now)
        if self.clashes:
            raise UndoClashError(self.clashes)

    def follow(self, earlier: Callable[[str], Record | None], is_mistake: bool) -> list[Attention]:
        """Bring later citations along. `earlier` gives a path's record before the change.

        A field that the record had then meant something else, and stays.
        """
        draft = self.draft
        restored = {after.path: after for _, after in draft.edits if after}
        # These go first, since a restored record whose heading stayed may cite them in it.
        reworded = [c for c in self._headings if not c.new or c.new.heading != c.old.heading]
        attention = carry(draft, reworded, keeps_former=not is_mistake)
        unmoved = [c for c in self._headings if c.new and _has_stayed(c.old, c.new, draft)]
        attention += carry(draft, unmoved, keeps_former=not is_mistake)
        for was, now in draft.edits:
            start = now and restored.get(now.path, was)
            if now and start and now.record != start.record:
                lost = set(start.record.fields) - set(now.record.fields)
                had = earlier(now.path)
                if had and lost <= set(had.fields):
                    draft.put(now, start.record)
        attention += carry(draft, [*self._later_headings(restored.values())])
        return attention + loose_ends(draft)

    def _held(self, then: Authority) -> Authority | None:
        """The record now, even if its file has moved."""
        catalog = self.draft.catalog
        _, number = then.number
        moved = [other for other in catalog.numbered(number) if other.number == then.number]
        return catalog.at(then.path) or (moved[0] if len(moved) == 1 else None)

    def _restore(self, before: Authority, after: Authority | None, now: Authority | None) -> None:
        if now is None:
            if after:
                self.clashes.append((after.id, Clash("whose file is gone", None, None, None)))
            else:
                self.draft.exchange(None, before)
            return
        merged = merge_records(after.record if after else None, now.record, before.record)
        self.clashes += [(now.id, clash) for clash in merged.clashes]
        restored = now.with_record(self._with_credit(merged.record, before, now))
        if after and after.path != before.path:
            restored = Authority(restored.record, before.id, before.path)
        if restored.record != now.record:
            self.draft.exchange(now, restored)
            if now.is_deleted and now.key != restored.key:
                # It was renamed before it went, and that heading may still be cited.
                now = now.with_record(revived(now.record))
            self._headings.append(HeadingChange(now, None if restored.is_deleted else restored))

    def _with_credit(self, record: Record, before: Authority, now: Authority) -> Record:
        """The library stays in 040 $d while a later change of its own does."""
        org = self.draft.settings.org
        if is_credited(now.record, org) and is_changing_anothers(before, record, org):
            return credited(record, org)
        return record

    def _take_away(self, now: Authority) -> None:
        draft, source = self.draft, self._sources.get(now.path)
        heirs = [draft.latest(source)] if source else []
        heirs = [heir for heir in heirs if not heir.is_deleted]
        if now.path not in self.loaded:
            draft.exchange(now, None)
        elif not now.is_deleted:
            draft.put(now, without_cancelled(now.record, {heir.lccn for heir in heirs}))
            retire(draft, now, heirs, _IN_ERROR)
        self._headings.append(HeadingChange(now, heirs[0] if heirs else None))

    def _later_headings(self, restored: Iterable[Authority]) -> Iterator[HeadingChange]:
        """A see also reference that comes back may be to a heading that has changed meanwhile."""
        catalog = self.draft.catalog
        lost = {
            (tracing.key, authority.pool)
            for authority in restored
            for tracing in authority.see_alsos
            if not catalog.targets(tracing.key, authority.pool)
        }
        for key, pool in sorted(lost):
            for holder in catalog.with_variant(key, pool):
                olds = [old for old in under_former_headings(holder) if old.key == key]
                yield from (HeadingChange(old, holder) for old in olds)


def _has_stayed(old: Authority, new: Authority, draft: Draft) -> bool:
    return old.heading == new.heading == draft.latest(new).heading
