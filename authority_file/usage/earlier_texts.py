"""Telling, without a look-up, that a heading has no part in an earlier or a variant form.

Nearly all of a catalog's headings have none. "Perhaps" is always a safe answer.
"""

from collections.abc import Iterable
from functools import lru_cache

from authority_file.citations.finding import (
    Citation,
    names_in_qualifier,
    qualifier_places,
    qualifiers_in,
    subdivisions_in,
)
from authority_file.citations.phrases import event_place
from authority_file.citations.places import headings_for
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.naco import normalize
from authority_file.marc.record import Field, Subfield
from authority_file.store import keys
from authority_file.store.catalog import Catalog

_MOST_HELD = 20_000


class EarlierTexts:
    """The normalized words of every 4XX and deleted heading in the file, and any `others`."""

    def __init__(self, catalog: Catalog, others: Iterable[str] = ()) -> None:
        self._texts = {*catalog.texts(keys.VARIANT), *catalog.texts(keys.DELETED), *others}
        self._held_are_in_run = lru_cache(_MOST_HELD)(self._are_in_run)
        self._held_are_in_qualifier = lru_cache(_MOST_HELD)(self._are_in_qualifier)

    def __contains__(self, text: str) -> bool:
        return text in self._texts

    def may_be_in(self, field: Field, codes: str) -> bool:
        """Whether one may lead or be cited in the heading that the subfields `codes` make."""
        text, is_subdivided, is_qualified, is_event = "", False, False, False
        for code, value in field.subfields:
            if code in SUBDIVISION_CODES:
                is_subdivided = True
            if code == "c" or "(" in value:
                is_qualified = True
            if code == "a" and event_place(field.tag, value):
                is_event = True
            if code in codes:
                words = normalize(value)
                text = f"{text} {words}" if text else words
                # A subfield of marks alone compares by its punctuation, which a heading may shed.
                if text in self._texts or not words[:1].isalnum():
                    return True
        if is_subdivided and self.may_subdivide(field):
            return True
        if is_event:
            return self._are_among(qualifiers_in(field))
        return is_qualified and any(
            self._held_are_in_qualifier(field.subfields[index][1][start:end])
            for index, (start, end) in qualifier_places(field)
        )

    def may_subdivide(self, field: Field) -> bool:
        """Whether one may be among the field's subdivisions."""
        for place, (code, _) in enumerate(field.subfields):
            if code in SUBDIVISION_CODES:
                return self._held_are_in_run(field.subfields[place:])
        return False

    def _are_in_run(self, subdivisions: tuple[Subfield, ...]) -> bool:
        return self._are_among(subdivisions_in(Field("650", "  ", subdivisions)))

    def _are_in_qualifier(self, text: str) -> bool:
        return self._are_among([*names_in_qualifier(text, (0, len(text)), 0)])

    def _are_among(self, citations: list[Citation]) -> bool:
        return any(not self._texts.isdisjoint(headings_for(citation)) for citation in citations)
