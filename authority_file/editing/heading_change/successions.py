"""Which heading a field meant before a set of changes, and what has become of that heading."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from authority_file.citations.finding import Citation
from authority_file.citations.index import number_texts_for, text_of, text_of_number, texts_for
from authority_file.citations.numbers import NUMBER_CODES, Named, whom
from authority_file.citations.places import (
    is_place_heading,
    place_name,
    qualifier_form,
    stated_subdivisions,
)
from authority_file.citations.succession import Succession
from authority_file.citations.vocabulary import BUILT_ON_NAMES, may_mean, pool_cited
from authority_file.editing.draft import Draft
from authority_file.headings.authority import Authority
from authority_file.headings.elements import heading_subfields, stems
from authority_file.headings.naco import flatten, naco_key
from authority_file.headings.places import larger_place_headings
from authority_file.headings.pools import NAMES, may_point_to
from authority_file.headings.stems import are_comparable, can_lead
from authority_file.marc.record import Field
from authority_file.store.catalog import Catalog
from authority_file.wording import listed


class HeadingChange(NamedTuple):
    """A record as it was, and the record that now stands for its heading.

    `new` is the same record after a rename, the survivor after a merge, and None after a deletion.
    Several changes with the same `old` are a split.
    """

    old: Authority
    new: Authority | None


class Successions:
    def __init__(self, draft: Draft, changes: Iterable[HeadingChange]) -> None:
        self.draft = draft
        self.catalog: Catalog = draft.catalog
        self.olds: dict[tuple[str, str], Authority] = {}
        self._new: dict[tuple[str, str], list[Authority]] = defaultdict(list)
        self._were: dict[str, dict[str, Authority]] = defaultdict(dict)
        self._by_text: dict[str, dict[tuple[str, str], Authority]] = defaultdict(dict)
        self._larger: dict[str, str] = {}
        self._restated: set[str] = set()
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
        if not old.key or old.is_deleted or (new and _is_same(old, new)):
            return
        self.olds[old.path, old.key] = self._were[flatten(old.key)][old.path] = old
        self._new[old.path, old.key] += [new] if new else []
        for text in texts_for(old) | number_texts_for(old):
            self._by_text[text][old.path, old.key] = old
        if new and is_place_heading(new.heading):
            self._larger[qualifier_form(new.heading)] = new.heading.get("a")
            is_renamed = new.path == old.path and new.key != old.key
            if is_renamed and stated_subdivisions(new) == stated_subdivisions(old):
                self._restated.add(new.path)

    def plan(self, old: Authority, new: Authority) -> None:
        """Add a change that is yet to be made, in place of any earlier plan for that record."""
        self._new.pop((old.path, old.key), None)
        self.add(HeadingChange(old, new))

    def as_cited(self, new: Authority) -> Authority:
        """A successor, without a 781 that has yet to follow its new heading."""
        if new.path not in self._restated:
            return new
        return new.with_record(
            new.record.with_fields(f for f in new.record.fields if f.tag != "781")
        )

    def larger_place(self, place: Authority) -> str:
        """The heading of the last place in a place's qualifier, if the file has it."""
        name = place_name(place.heading).larger
        if not name or larger_place_headings(name):
            return self._larger.get(name, "")
        held = [o.heading for o in self.catalog.reading_as(name) if is_place_heading(o.heading)]
        return self._larger.get(name) or "".join(heading.get("a") for heading in held[:1])

    def of_see_also(self, field: Field, citing: Authority) -> Succession | None:
        """For a 5XX: its own heading's succession if that had a record, else a stem's."""
        found = [
            other
            for other in self._holders(naco_key(field), field, citing)
            if are_comparable(field, other.heading)
            and (other.pool == citing.pool or can_lead(other.heading, field))
        ]
        found = _nearest(found, citing.pool)
        return self._settle(found, field) if found else self.of_stem(field, citing)

    def of_citation(self, field: Field, citation: Citation, citing: Authority) -> Succession | None:
        """For a subdivision, a qualifier, an attribute's term or a 7XX."""
        olds = self._by_text.get(text_of(citation), {}).values()
        changed = [old for old in olds if may_mean(field, citation, citing, old)]
        if not changed:
            return None
        holders = self.catalog.reading_as(flatten(changed[0].key))
        is_typed = citing.path == changed[0].path and field.tag == "781"
        if self._is_current(field, citing, [citing] if is_typed else holders):
            return None
        found = {old.path: old for old in changed}
        for text in {citation.text, *(flatten(old.key) for old in changed)}:
            for other in self._before(text):
                if may_mean(field, citation, citing, other):
                    found.setdefault(other.path, other)
        if field.tag == "781" and citing.path in found:
            return self._settle([found[citing.path]], field)
        in_pool = [other for other in found.values() if other.pool == pool_cited(field, citing)]
        return self._settle(in_pool or list(found.values()), field)

    def of_numbers(self, field: Field) -> list[Succession]:
        """The successions of the records whose numbers a field has."""
        found = {}
        for number in field.values(NUMBER_CODES):
            for place, old in self._by_text.get(text_of_number(number), {}).items():
                if whom(number, old) is Named.THIS:
                    found[place] = Succession(old, self._new[place], field)
        return list(found.values())

    def holders(self, field: Field, citation: Citation, citing: Authority) -> list[Authority]:
        """The records that have a cited heading, and keep it."""
        found = self.catalog.reading_as(citation.text)
        found = [other for other in found if (other.path, other.key) not in self.olds]
        return [other for other in found if may_mean(field, citation, citing, other)]

    def of_variant(self, field: Field, citing: Authority) -> Succession | None:
        """For a 4XX, which follows a stem or the reference record (008/09 c) that it traces."""
        found = self._holders(naco_key(field), field, citing)
        traced = [o for o in found if o.pool == citing.pool and o.is_traced_reference]
        return self._settle(traced, field) if traced else self.of_stem(field, citing)

    def of_stem(self, field: Field, citing: Authority) -> Succession | None:
        """The succession of the longest heading that leads the field and has changed."""
        for stem in reversed(stems(field)):
            found = [
                other
                for other in self._holders(naco_key(stem), field, citing)
                if can_lead(other.heading, field)
                and (other.pool == citing.pool or (other.is_name and citing.pool in BUILT_ON_NAMES))
            ]
            if succession := self._settle(_nearest(found, citing.pool), stem):
                return succession
        return None

    def of_text(
        self, text: str, note: Field, citing: Authority, is_subdivision: bool
    ) -> Succession | None:
        """For a heading that a note cites without subfield codes. `text` is normalized."""
        if text not in self._were or self._is_current(note, citing, self.catalog.reading_as(text)):
            return None
        pool = NAMES if note.tag in ("663", "664") and citing.is_name else citing.pool
        found = [o for o in self._before(text) if pool != NAMES or o.is_name]
        if is_subdivision:
            found = [other for other in found if other.heading.tag.startswith("18")]
        return self._settle(_nearest(found, pool), note)

    def _holders(self, key: str, field: Field, citing: Authority) -> list[Authority]:
        if flatten(key) not in self._were:
            return self.catalog.established(key)
        if self._is_current(field, citing, self.catalog.targets(key, citing.pool)):
            return []
        return [other for other in self._before(flatten(key)) if other.key == key]

    def _before(self, text: str) -> list[Authority]:
        were = self._were.get(text, {})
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
            if any(other.key != old.key for other in found):
                doubt = f"This may mean {ids}. Which is meant here?"
        return Succession(old, self._new[old.path, old.key], stem, doubt)


def _nearest(found: list[Authority], pool: str) -> list[Authority]:
    own = [other for other in found if other.pool == pool]
    return own or [other for other in found if may_point_to(pool, other.pool)]


def reads_the_same(old: Authority, new: Authority) -> bool:
    """Whether a citation of the one reads as a citation of the other."""
    forms = [
        (a.heading[:2], heading_subfields(a.heading), stated_subdivisions(a)) for a in (old, new)
    ]
    return forms[0] == forms[1]


def _is_same(old: Authority, new: Authority) -> bool:
    return old.path == new.path and reads_the_same(old, new)
