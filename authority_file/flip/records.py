"""Bringing the headings of one bibliographic record to their established forms."""

from collections.abc import Iterable
from typing import NamedTuple

from authority_file.editing.revise.lists import Revision
from authority_file.editing.revise.subdivisions import SubdivisionRevisions, is_automatic
from authority_file.flip.choices import LeftAlone, choose
from authority_file.flip.fields import flipped
from authority_file.flip.former import FormerHeadings
from authority_file.headings.pools import CHILDRENS, LCSH
from authority_file.marc.record import Field, Record
from authority_file.store.catalog import Catalog
from authority_file.usage.extraction import HEADING_CODES, BibHeading, heading_of, is_bibliographic
from authority_file.wording import listed

FLIPPED, REVISED = "flipped", "revised"
"""The reasons for a change: an authority record, or a row of the list."""

# A new name can make the name and title a variant, and that can need a new subdivision.
_MOST_ROUNDS = 6


class FieldFlip(NamedTuple):
    """What became of a field that was not in its established form."""

    position: int
    """Its index among the record's fields."""
    old: Field
    new: Field | None
    """None if it was left alone."""
    reason: str
    explanation: str
    ids: list[str]


class Flipper:
    def __init__(
        self,
        catalog: Catalog,
        revisions: Iterable[Revision] = (),
        *,
        add_ids: bool = False,
        former: FormerHeadings | None = None,
    ) -> None:
        self._catalog, self._add_ids = catalog, add_ids
        self._former = former or FormerHeadings()
        self._subdivisions = SubdivisionRevisions(revisions)

    def flip(self, record: Record, kept: frozenset[int] = frozenset()) -> list[FieldFlip]:
        """Go on until nothing changes, so that a second run has nothing left to do.

        `kept` are the places of fields whose changes have proved to go round in a circle.
        """
        if not is_bibliographic(record):
            return []
        # The 240 goes first: its variant may be traced under the old form of the name.
        places = [n for n, field in enumerate(record.fields) if field.tag in HEADING_CODES]
        places.sort(key=lambda n: record.fields[n].tag != "240")
        now = record
        causes: dict[int, list[FieldFlip]] = {}
        for _ in range(_MOST_ROUNDS):
            changed, left = set(), []
            for place in places:
                heading = heading_of(now.fields[place], now)
                if heading is None or kept & set(map(now.place_of, heading.sources)):
                    continue
                for step in (self._by_authority, self._by_list):
                    try:
                        outcomes = step(heading, now)
                    except LeftAlone as why:
                        field = now.fields[place]
                        left.append(FieldFlip(place, field, None, why.reason, str(why), why.ids))
                        continue
                    for outcome in outcomes:
                        now = now.replace(outcome.old, outcome.new or outcome.old)
                        causes.setdefault(outcome.position, []).append(outcome)
                        changed.add(outcome.position)
                    if outcomes:
                        break
            if not changed:
                circular = [_circular(place, record) for place in kept]
                made = [_joined(steps, now) for steps in causes.values()]
                found = [*[o for o in made if o.old != o.new], *left, *circular]
                return sorted(found, key=lambda outcome: outcome.position)
        return self.flip(record, kept | changed)

    def _by_authority(self, heading: BibHeading, record: Record) -> list[FieldFlip]:
        choice = choose(heading, self._catalog, self._former)
        if choice is None:
            return []
        fields = map(self._normalized, flipped(heading, choice, record, add_id=self._add_ids))
        id = choice.authority.id
        explanation = f"Replaced by {id}." if choice.replaced else f"A variant in {id}."
        return [
            FieldFlip(record.place_of(old), old, new, FLIPPED, explanation, [id])
            for old, new in zip(heading.sources, fields, strict=True)
            if old != new
        ]

    def _by_list(self, heading: BibHeading, record: Record) -> list[FieldFlip]:
        old = heading.sources[0]
        if not self._subdivisions or old.tag[0] != "6":
            return []
        new, rows = self._subdivisions.apply(old)
        if not rows:
            return []
        lines = f"Line {listed([row.line for row in rows])} of the list"
        if heading.pool not in (LCSH, CHILDRENS):
            explanation = f"{lines} is for LC's subjects; the field's thesaurus is {heading.pool}."
            raise LeftAlone("other-thesaurus", explanation)
        if new == old:
            if choices := [t for row in rows if not is_automatic(row) for t in row.replacements]:
                raise LeftAlone("split", f"{lines} leaves a choice: {listed(choices, 5)}.")
            if any(not row.replacements for row in rows):
                raise LeftAlone("deleted", f"{lines} cancels a subdivision, and gives no other.")
            return []
        if self._subdivisions.apply(new)[0] != new:
            raise LeftAlone("circular", f"{lines} gives a subdivision that the list also cancels.")
        place = record.place_of(old)
        return [FieldFlip(place, old, self._normalized(new), REVISED, f"{lines}.", [])]

    def _normalized(self, field: Field) -> Field:
        """In the Unicode form that the library's system gets its authority records in."""
        form = self._catalog.settings.export.normalization
        return field if form == "none" else field.normalized(form)


def _joined(steps: list[FieldFlip], record: Record) -> FieldFlip:
    """One outcome for all the changes to a field."""
    first, new = steps[0], steps[-1].new
    explanations = [step.explanation for step in steps]
    if new and record.fields.count(new) > 1:
        explanations.append("The record now has this field twice.")
    ids = [id for step in steps for id in step.ids]
    return first._replace(new=new, explanation=" ".join(explanations), ids=ids)


def _circular(place: int, record: Record) -> FieldFlip:
    explanation = "Its changes lead back to where they start. Was the list applied with `revise`?"
    return FieldFlip(place, record.fields[place], None, "circular", explanation, [])
