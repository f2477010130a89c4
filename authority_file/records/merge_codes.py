"""Joining two edits of a leader or an 008, position by position."""

from authority_file.marc import fixed

_DATE_ENTERED = 6


def merge_codes(tag: str, base: str, ours: str, theirs: str) -> tuple[list[str], str]:
    """Our and their version with all that does not clash merged, and the places that do clash."""
    if base == ours:
        return [theirs, theirs], ""
    if base == theirs:
        return [ours, ours], ""
    if len(ours) != len(theirs):
        return [ours, theirs], tag
    first = _DATE_ENTERED if tag == "008" else 1
    spans = [slice(0, first), *(slice(n, n + 1) for n in range(first, len(ours)))]
    our_text, their_text, places = "", "", []
    for span in spans:
        agreed = _agreed_code(tag, span.start, base[span], ours[span], theirs[span])
        if agreed is None:
            places.append(f"{tag}/{span.start:02}")
        our_text += agreed or ours[span]
        their_text += agreed or theirs[span]
    return [our_text, their_text], ", ".join(places)


def _agreed_code(tag: str, position: int, base: str, ours: str, theirs: str) -> str | None:
    """The code that serves both sides at a position, or None if they clash."""
    if base == ours:
        return theirs
    if theirs in (base, ours):
        return ours
    codes = {ours, theirs}
    if tag == "LDR":
        if position == fixed.STATUS and codes <= {fixed.NEW, fixed.CORRECTED, fixed.LEVEL_RAISED}:
            return fixed.CORRECTED
    elif position == 0:
        return min(codes)  # the earlier date entered
    elif position == fixed.REFERENCE_EVALUATION:
        return next((c for c in (fixed.NOT_EVALUATED, fixed.EVALUATED) if c in codes), None)
    return None
