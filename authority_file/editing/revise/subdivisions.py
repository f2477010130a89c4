"""Replacing a subdivision wherever it occurs."""

import re
from collections.abc import Iterable, Sequence

from authority_file.editing.revise.lists import Revision
from authority_file.headings.elements import SUBDIVISION_CODES, display
from authority_file.headings.naco import normalize
from authority_file.marc.record import Field, Subfield


class SubdivisionRevisions:
    """The rows of a list that replace subdivisions, ready to apply to many fields."""

    def __init__(self, revisions: Iterable[Revision]) -> None:
        self._rows: dict[tuple[str, ...], list[Revision]] = {}
        # A row that is limited to some headings has the first claim on them.
        for revision in sorted(revisions, key=lambda revision: not revision.under):
            if revision.is_subdivision:
                texts = tuple(map(normalize, revision.cancelled.parts))
                self._rows.setdefault(texts, []).append(revision)
        self._longest = max(map(len, self._rows), default=0)

    def __bool__(self) -> bool:
        return bool(self._rows)

    def apply(self, field: Field) -> tuple[Field, list[Revision]]:
        """A heading, tracing or 6XX with its subdivisions replaced, and every row that matched.

        Rows apply together, the longest first. One that is not `is_automatic` changes nothing.
        """
        subfields, matched, place = list(field.subfields), [], 0
        while place < len(subfields):
            above = field.with_subfields(subfields[:place])
            revision = self._row_at(subfields[place : place + self._longest], above)
            if not revision:
                place += 1
                continue
            matched.append(revision)
            end = place + len(revision.cancelled.parts)
            if is_automatic(revision):
                new = _replaced(subfields[place:end], revision)
                subfields[place:end] = new
                end = place + len(new)
            place = end
        return field.with_subfields(subfields), matched

    def _row_at(self, subfields: Sequence[Subfield], above: Field) -> Revision | None:
        found, texts = None, []
        for code, value in subfields:
            if code not in SUBDIVISION_CODES:
                break
            texts.append(normalize(value))
            rows = self._rows.get(tuple(texts), ())
            found = next((row for row in rows if _applies_under(row, above)), found)
        return found


def is_automatic(revision: Revision) -> bool:
    """Whether there is one replacement, with nothing to choose or fill in."""
    return len(revision.replacements) == 1 and not revision.replacements[0].is_pattern


def main_heading(field: Field) -> str:
    """A heading without its subdivisions."""
    return display(field.without(SUBDIVISION_CODES))


def _applies_under(revision: Revision, above: Field) -> bool:
    """Whether what precedes a subdivision has, as whole words, any phrase that limits the row."""
    words = f" {normalize(display(above))} "
    return not revision.under or any(f" {normalize(text)} " in words for text in revision.under)


def subdivision_code(text: str, old: Sequence[Subfield], place: int) -> str:
    """The code for a subdivision of a replacement, going by the subdivisions that it replaces."""
    for code, value in old:
        if normalize(value) == normalize(text):
            return code
    has_date = re.search(r"(^|, |To )(ca\. )?\d{3,4}\b|\d(st|nd|rd|th) centur", text)
    if has_date:
        return "y"
    if place < len(old):
        code, _ = old[place]
        return code
    return "x"


def _replaced(old: list[Subfield], revision: Revision) -> list[Subfield]:
    parts = list(revision.replacements[0].parts)
    # A bibliographic heading ends in a period, which the new one needs too.
    _, last = old[-1]
    has_period = last.rstrip().endswith(".") and not revision.cancelled.parts[-1].endswith(".")
    if has_period and not parts[-1].endswith((".", ")", "-", "?", "!")):
        parts[-1] += "."
    return [(subdivision_code(part, old, place), part) for place, part in enumerate(parts)]
