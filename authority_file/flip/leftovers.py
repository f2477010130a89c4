"""What follows the flipped part of a field, held against what the new heading says itself."""

from collections.abc import Sequence

from authority_file.flip.verdicts import DoesNotFit
from authority_file.headings.authority import Authority
from authority_file.headings.elements import (
    PLACE,
    SUBDIVISION_CODES,
    TITLE,
    elements,
    heading_subfields,
)
from authority_file.headings.naco import normalize
from authority_file.marc import fixed
from authority_file.marc.record import Field, Subfield

_MEETING_ADDITIONS = "ndc"
# A title has one language, date, key, arrangement, version and medium; a subject, one period.
_SINGLE = "tlfrosmy"
# The parts of a work's title come first, then those that name an expression of it, in this order.
_EXPRESSION_ORDER = {"o": 1, "l": 2, "s": 3, "f": 4}


def doubled(stem: Field, new: Field, rest: Sequence[Subfield]) -> list[int]:
    """The indexes of the leftovers that the new heading has already.

    Raises `DoesNotFit` if another contradicts it, or cannot follow it.
    """
    own = heading_subfields(new)
    had = [_compared(pair) for pair in stem.subfields]
    added = [pair for pair in own[1:] if _compared(pair) not in had]
    found: list[int] = []
    kept: list[Subfield] = []
    for index, pair in enumerate(rest):
        if _compared(pair) not in map(_compared, added):
            kept.append(pair)
        elif not kept or pair[0] == "v":
            found.append(index)
        else:
            raise DoesNotFit(f"the field has {_shown(pair)} in another place")
    for pair in kept:
        _refuse_contradiction(pair, new, added)
    if kept:
        before = [*stem.subfields, *rest][len(stem.subfields) + rest.index(kept[0]) - 1]
        _require_sequence(before, kept, stem, new)
    return found


def is_out_of_order(authority: Authority, field: Field) -> bool:
    """Whether a subdivision now follows a form, or a place follows a heading that takes none."""
    own = heading_subfields(authority.heading)
    rest = field.subfields[len(own) :]
    if not rest or len(own) < 2 or own[-1][0] not in SUBDIVISION_CODES:
        return False
    last, following = own[-1][0], rest[0][0]
    if following == "z" and last != "z":
        takes_places = authority.fixed.geographic_subdivision in fixed.SUBDIVIDED_GEOGRAPHICALLY
        return last == "v" or not takes_places
    return last == "v" and following != "v"


def _refuse_contradiction(pair: Subfield, new: Field, added: list[Subfield]) -> None:
    code, _ = pair
    rivals = [other for other in heading_subfields(new) if other[0] == code and code in _SINGLE]
    if code == "n" and _is_title(new):
        rivals = [other for other in added if other[0] == code]
    elif code in _MEETING_ADDITIONS and not _is_title(new):
        rivals = [other for other in elements(new)[-1] if other[0] in _MEETING_ADDITIONS]
        rivals.sort(key=lambda other: other[0] != code)
    if rivals:
        raise DoesNotFit(f"the field's {_shown(pair)} contradicts its {_shown(rivals[0])}")


def _require_sequence(before: Subfield, kept: list[Subfield], stem: Field, new: Field) -> None:
    """`before` is what the first of the kept leftovers followed in the field."""
    first, last = kept[0], heading_subfields(new)[-1]
    if before[0] == first[0] == "z":
        if last[0] != "z":
            raise DoesNotFit(f"{_shown(first)} would lose its larger place")
        if new.values("z")[1:] and _compared(before) != _compared(last):
            raise DoesNotFit(f"{_shown(first)} cannot follow the local place {_shown(last)}")
        return
    places = [pair for pair in kept if pair[0] == "z"]
    becomes_place = new.tag[1:] == PLACE and stem.tag[1:] != PLACE and not stem.has("z")
    if places and (becomes_place or (new.has("z") and not stem.has("z"))):
        raise DoesNotFit(f"it names a place of its own, and the field has {_shown(places[0])}")
    is_title_part = _is_title(new) and first[0] not in SUBDIVISION_CODES
    if is_title_part and _EXPRESSION_ORDER.get(first[0], 0) < _EXPRESSION_ORDER.get(last[0], 0):
        raise DoesNotFit(f"the field's {_shown(first)} belongs before its {_shown(last)}")


def _is_title(heading: Field) -> bool:
    return heading.tag[1:] == TITLE or heading.has("t")


def _compared(pair: Subfield) -> Subfield:
    """Older records have a form subdivision in $x."""
    code, value = pair
    return "x" if code == "v" else code, normalize(value)


def _shown(pair: Subfield) -> str:
    code, value = pair
    return f"${code} {value.strip(' .,;:()')}"
