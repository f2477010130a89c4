"""Bringing the headings of one bibliographic record to their established forms."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

from authority_file.citations.numbers import NUMBER_CODES
from authority_file.citations.pairs import partners, replace_paired
from authority_file.editing.revise.lists import Revision
from authority_file.flip.choices import familiar_parts, longest_known
from authority_file.flip.exemptions import Exemptions
from authority_file.flip.former import FormerHeadings
from authority_file.flip.headings import Access, HeadingSteps, Options
from authority_file.flip.sieve import Sieve
from authority_file.flip.subdivisions import SubdivisionSteps
from authority_file.flip.verdicts import EXEMPT, FLIPPED, FieldFlip, LeftAlone, Verdict
from authority_file.marc.record import Field, Record
from authority_file.store.catalog import Catalog
from authority_file.usage.extraction import (
    HEADING_CODES,
    BibHeading,
    heading_of,
    is_bibliographic,
)
from authority_file.usage.links import links_in

# A new name can make the name and title a variant, and that can need new subdivisions.
_MOST_ROUNDS = 10
_MOST_HELD = 50_000

Suspect = tuple[Record, list[int]]
"""A record, and the places of the fields that may need something."""


class Flipper:
    def __init__(
        self,
        catalog: Catalog,
        revisions: Sequence[Revision] = (),
        *,
        former: FormerHeadings | None = None,
        exemptions: Exemptions | None = None,
        **options: bool,
    ) -> None:
        """`options` are those of `Options`."""
        self._catalog, self._options = catalog, Options(**options)
        self._revisions = revisions
        self._former = former or FormerHeadings()
        self._exemptions = exemptions or Exemptions()
        headings = HeadingSteps(catalog, self._former, self._options)
        subdivisions = SubdivisionSteps(catalog, self._former, self._options, revisions)
        self._heading_steps = (headings.establish, headings.renumber, headings.respell)
        self._further_steps = (
            subdivisions.revise,
            subdivisions.establish,
            subdivisions.respell,
            subdivisions.qualify,
        )
        self._in_order: set[Field] = set()
        """Fields that need nothing in any record. A catalog has the same ones again and again."""

    def flip(self, record: Record) -> list[FieldFlip]:
        [outcomes] = self.flip_each([self.sift(record)])
        return outcomes

    def sift(self, record: Record) -> Suspect | None:
        """The quick half of `flip`. Most records end here, with None."""
        if not is_bibliographic(record):
            return None
        catches = self._sieve.catches
        caught = [n for n, f in enumerate(record.fields) if f.tag in HEADING_CODES and catches(f)]
        return (record, caught) if caught else None

    def flip_each(self, sifted: list[Suspect | None]) -> list[list[FieldFlip]]:
        """The slow half, which a worker can do."""
        return [self._settle(*suspect) if suspect else [] for suspect in sifted]

    def __reduce__(self) -> tuple[Any, ...]:
        given = {"former": self._former, "exemptions": self._exemptions, **self._options._asdict()}
        return partial(Flipper, **given), (self._catalog, self._revisions)

    @cached_property
    def _sieve(self) -> Sieve:
        """It holds every variant of the file, and a worker has no need of it."""
        return Sieve(self._catalog, self._former, self._options, self._revisions)

    def _settle(
        self, record: Record, caught: list[int], kept: frozenset[int] = frozenset()
    ) -> list[FieldFlip]:
        """Go on until nothing changes, so that a second run has nothing left to do.

        `kept` are the places of fields whose changes have proved to go round in a circle.
        """
        places = [n for n, field in enumerate(record.fields) if field.tag in HEADING_CODES]
        # The 240 goes first: its variant may be traced under the old form of the name.
        places.sort(key=lambda place: record.fields[place].tag != "240")
        now = record
        causes: dict[int, list[Verdict]] = {}
        for _ in range(_MOST_ROUNDS):
            changed: set[int] = set()
            left = [_circular(place, record) for place in kept]
            for place in places:
                field = now.fields[place]
                is_cleared = place not in caught and field is record.fields[place]
                heading = None if is_cleared or field in self._in_order else heading_of(field, now)
                if not heading or (kept and kept & set(map(now.place_of, heading.sources))):
                    continue
                change, doubts = self._judge(heading, now)
                left += [_left_alone(place, heading, doubt) for doubt in doubts]
                if change:
                    before, now = now, self._applied(change, heading, now)
                    for position in _differences(before, now):
                        causes.setdefault(position, []).append(change)
                        changed.add(position)
            if not changed:
                made = [_change(at, record, now, causes[at]) for at in _differences(record, now)]
                return sorted(made + _not_said_yet(left, made), key=lambda each: each.position)
        return self._settle(record, caught, kept | changed)

    def _judge(self, heading: BibHeading, record: Record) -> tuple[Verdict | None, list[Verdict]]:
        """The first change that is to be made, or else what must be left alone."""
        catalog = self._catalog
        familiar = familiar_parts(heading, catalog, self._former)
        known = longest_known(heading, familiar, catalog, self._former)
        access = Access(heading, record, known, links_in(heading.sources[-1], catalog), familiar)
        doubts: list[Verdict] = []
        for step in (*self._heading_steps, *self._further_steps):
            if doubts and step in self._heading_steps:
                continue  # Numbers and spelling wait until it is known who is meant.
            try:
                verdict = step(access)
            except LeftAlone as stop:
                verdict = stop.verdict
            if not verdict or verdict.fields == heading.sources:
                continue
            for field in heading.sources:
                exemption = self._exemptions.reason_for(field, record)
                if exemption:
                    return None, [Verdict(EXEMPT, exemption, verdict.records)]
            if verdict.is_certain:
                return verdict, []
            if verdict.fields and self._options.take_proposed:
                return verdict._replace(reason=FLIPPED, review=(*verdict.review, "proposed")), []
            doubts.append(verdict)
        if not doubts and len(heading.sources) == 1:
            if len(self._in_order) > _MOST_HELD:
                self._in_order.clear()
            self._in_order.add(heading.sources[0])
        return None, doubts

    def _applied(self, change: Verdict, heading: BibHeading, record: Record) -> Record:
        # In the Unicode form that the library's system gets its authority records in.
        form = self._catalog.settings.export.normalization
        for old, new in zip(heading.sources, change.fields, strict=True):
            if old == new:
                continue
            if form != "none":
                new = new.normalized(form)
            for script in partners(record, old):
                record = record.replace(script, _with_numbers_of(script, old, new))
            record = replace_paired(record, old, new)
        return record


def _with_numbers_of(script: Field, old: Field, new: Field) -> Field:
    """An 880 with each number that it shared with its field changed, or dropped, as that was."""
    gone = [pair for pair in old.subfields if pair[0] in NUMBER_CODES and pair not in new.subfields]
    codes = [code for code, _ in set(gone).intersection(script.subfields)]
    kept = [pair for pair in script.subfields if pair not in gone]
    added = [pair for pair in new.subfields if pair[0] in codes and pair not in kept]
    return script.with_subfields(kept + added)


def _differences(old: Record, new: Record) -> list[int]:
    if old is new:
        return []
    pairs = enumerate(zip(old.fields, new.fields, strict=True))
    return [place for place, (was, now) in pairs if was != now]


def _change(place: int, before: Record, after: Record, causes: list[Verdict]) -> FieldFlip:
    """One outcome for all the changes to a field."""
    old, new = before.fields[place], after.fields[place]
    sentences = [cause.explanation for cause in causes]
    review = [mark for cause in causes for mark in cause.review]
    if after.fields.count(new) > 1:
        sentences.append("The record now has this field twice.")
    if new.tag in HEADING_CODES and causes[0].reason == FLIPPED and partners(after, new):
        sentences.append("Its 880 keeps its text.")
    ids = list(dict.fromkeys(other.id for cause in causes for other in cause.records))
    marks = tuple(dict.fromkeys(review))
    return FieldFlip(place, old, new, causes[0].reason, " ".join(sentences), ids, None, marks)


def _left_alone(place: int, heading: BibHeading, doubt: Verdict) -> FieldFlip:
    reason, explanation, records, fields, _, review = doubt
    *authors, proposed = fields or [None]
    if authors and authors[0] != heading.sources[0]:
        explanation += f" The main entry would be {authors[0]}"
    ids = [other.id for other in records]
    return FieldFlip(place, heading.sources[-1], None, reason, explanation, ids, proposed, review)


def _not_said_yet(left: list[FieldFlip], made: list[FieldFlip]) -> list[FieldFlip]:
    """A field whose change is marked for its $9 is not listed again for it."""
    said = {(change.position, mark) for change in made for mark in change.review}
    return [outcome for outcome in left if (outcome.position, outcome.reason) not in said]


def _circular(place: int, record: Record) -> FieldFlip:
    explanation = "Its changes lead back to where they start. Was the list applied with `revise`?"
    return FieldFlip(place, record.fields[place], None, "circular", explanation, [])
