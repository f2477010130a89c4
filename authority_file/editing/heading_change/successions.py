"""Which heading a field meant before a set of changes, and what has become of that heading."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from authority_file.citations.numbers import names_record
from authority_file.editing.draft import Draft
from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields, stems
from authority_file.headings.naco import flatten, naco_key
from authority_file.headings.pools import CHILDRENS, LCSH, NAMES, UNSPECIFIED, may_point_to
from authority_file.headings.stems import are_comparable, can_lead
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.wording import listed

# Other thesauri, such as MeSH and FAST, establish their own forms of names.
_BUILT_ON_NAMES = (LCSH, CHILDRENS, UNSPECIFIED, "local")


class HeadingChange(NamedTuple):
    """A record as it was, and the record that now stands for its heading.

    `new` is the same record after a rename, the survivor after a merge, and None after a deletion.
    Several changes with the same `old` are a split.
    """

    old: Authority
    new: Authority | None


class Succession(NamedTuple):
    """What became of a heading that a field is, or is built on."""

    old: Authority
    new: list[Authority]
    stem: Field
    """The part of the field that is the old heading."""
    doubt: str = ""
    """Why the field cannot be changed without a person."""


class Successions:
    def __init__(self, draft: Draft, changes: Iterable[HeadingChange]) -> None:
        self.catalog: Catalog = draft.catalog
        self.olds: dict[tuple[str, str], Authority] = {}
        self._new: dict[tuple[str, str], list[Authority]] = defaultdict(list)
        self._were: dict[str, dict[str, Authority]] = defaultdict(dict)
        self._edited: set[str] = set()
        self._old_fields: set[Field] = set()
        for before, after in draft.edits:
            self._edited.update([after.path] if after else [])
            if before and not before.is_deleted:
                self._were[flatten(before.key)][before.path] = before
                self._old_fields.update(before.record.fields)
        for change in changes:
            self.add(change)

    def add(self, change: HeadingChange) -> None:
        old, new = change
        if old.key and not old.is_deleted and not (new and _is_same(old, new)):
            self.olds[old.path, old.key] = self._were[flatten(old.key)][old.path] = old
            self._new[old.path, old.key] += [new] if new else []

    def of_see_also(self, field: Field, citing: Authority) -> Succession | None:
        """For a 5XX: its own heading's succession if that had a record, else a stem's."""
        found = [
            other
            for other in self._holders(naco_key(field), field, citing)
            if are_comparable(field, other.heading)
            and (other.pool == citing.pool or can_lead(other.heading, field))
        ]
        found = _nearest(found, citing.pool)
        named = [o for o in found if any(names_record(value, o) for value in field.values("0"))]
        return self._settle(named or found, field) if found else self.of_stem(field, citing)

    def of_variant(self, field: Field, citing: Authority) -> Succession | None:
        """For a 4XX, which follows a stem or the reference record (008/09 c) that it traces."""
        found = self._holders(naco_key(field), field, citing)
        traced = [o for o in found if o.pool == citing.pool and o.fixed.kind in "cg"]
        return self._settle(traced, field) if traced else self.of_stem(field, citing)

    def of_stem(self, field: Field, citing: Authority) -> Succession | None:
        """The succession of the longest heading that leads the field and has changed."""
        for stem in reversed(stems(field)):
            found = [
                other
                for other in self._holders(naco_key(stem), field, citing)
                if can_lead(other.heading, field)
                and (
                    other.pool == citing.pool or (other.is_name and citing.pool in _BUILT_ON_NAMES)
                )
            ]
            if succession := self._settle(_nearest(found, citing.pool), stem):
                return succession
        return None

    def of_text(self, text: str, note: Field, citing: Authority) -> Succession | None:
        """For a heading that a note cites without subfield codes. `text` is normalized."""
        if text not in self._were or self._is_current(note, citing, self.catalog.reading_as(text)):
            return None
        pool = NAMES if note.tag in ("663", "664") and citing.is_name else citing.pool
        found = [o for o in self._before(text) if pool != NAMES or o.is_name]
        return self._settle(_nearest(found, pool), note)

    def _holders(self, key: str, field: Field, citing: Authority) -> list[Authority]:
        if flatten(key) not in self._were:
            return self.catalog.established(key)
        if self._is_current(field, citing, self.catalog.targets(key, citing.pool)):
            return []
        return [other for other in self._before(flatten(key)) if other.key == key]

    def _before(self, text: str) -> list[Authority]:
        were = self._were[text]
        held = [o for o in self.catalog.reading_as(text) if o.path not in self._edited]
        return [*were.values(), *(other for other in held if other.path not in were)]

    def _is_current(self, field: Field, citing: Authority, holders: list[Authority]) -> bool:
        """A field that the draft itself brought in means whichever record has the heading now."""
        return bool(holders) and citing.path in self._edited and field not in self._old_fields

    def _settle(self, found: list[Authority], stem: Field) -> Succession | None:
        changed = [other for other in found if (other.path, other.key) in self.olds]
        if not changed:
            return None
        old = changed[0]
        outcomes = {
            frozenset(new.key for new in self._new.get((other.path, other.key), [other]))
            for other in found
        }
        doubt = ""
        if len(outcomes) > 1:
            ids = listed([other.id for other in found])
            doubt = f'"{old.label}" was the heading of {ids}. Which is meant here?'
        return Succession(old, self._new[old.path, old.key], stem, doubt)


def _nearest(found: list[Authority], pool: str) -> list[Authority]:
    own = [other for other in found if other.pool == pool]
    return own or [other for other in found if may_point_to(pool, other.pool)]


def _is_same(old: Authority, new: Authority) -> bool:
    forms = [(a.path, a.heading[:2], heading_subfields(a.heading)) for a in (old, new)]
    return forms[0] == forms[1]
