"""What NAME, SUBJ and SER (008/14-16) may be, going by the record alone."""

from functools import cache

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES, is_under_jurisdiction
from authority_file.headings.tracing import INDEXES
from authority_file.marc import fixed

LABELS = ("NAME", "SUBJ", "SER")
APPROPRIATE, NOT_APPROPRIATE, IN_USE = fixed.APPROPRIATE, fixed.NOT_APPROPRIATE, fixed.IN_USE
USE_CODES = APPROPRIATE + NOT_APPROPRIATE + IN_USE
EITHER = "?"
"""In `required_codes`, a position that the rest of the record does not settle."""

_USUAL_CODES = APPROPRIATE + APPROPRIATE + NOT_APPROPRIATE
_BARRING_NOTES = (("667", "SUBJECT USAGE"), ("690", "DO NOT USE AS A SUBJECT"))


def required_codes(authority: Authority) -> tuple[str, str]:
    """The codes of this kind of record while it is unused, and the kind in words."""
    if not authority.is_established:
        return "bbb", "a reference, subdivision or node label record (008/09)"
    if authority.is_series_like_phrase:
        return "bbb", "a series-like phrase (008/12 c)"
    if not authority.is_name:
        return "bab", "a heading for subject use only"
    if authority.fixed.rules == fixed.NO_RULES:
        return "bab", "a heading made for subject use only (008/10 n)"
    subject = EITHER if _may_be_barred_from_subject_use(authority) else APPROPRIATE
    if authority.is_series:
        return f"a{subject}a", "a series (008/12)"
    # Only the code itself tells a jurisdiction from another place.
    is_open = authority.heading.tag == "151" or authority.heading.has(SUBDIVISION_CODES)
    name = EITHER if is_open else APPROPRIATE
    series = NOT_APPROPRIATE if authority.fixed.series_type == fixed.NOT_A_SERIES else EITHER
    return name + subject + series, "a name or title that is no series"


def settled_codes(authority: Authority) -> str:
    """The record's own codes, with its kind's in place of any that is not a, b or c."""
    own = authority.fixed.use_codes
    if not own.strip(USE_CODES):
        return own
    required, _ = required_codes(authority)
    settled = ""
    for code, due, usual in zip(own, required, _USUAL_CODES, strict=True):
        if code in USE_CODES:
            settled += code
        elif due == EITHER:
            settled += usual
        else:
            settled += due
    return settled


def takes_ser_in_iucat(authority: Authority) -> bool:
    """IUCAT sets SER on titles that are no series, so that their references show in that index."""
    tag = authority.heading.tag
    has_title = tag == "130" or (tag in ("100", "110") and authority.record.get("430") is not None)
    return has_title and authority.is_name and authority.is_established and not authority.is_series


@cache
def indexes_with(codes: str, wanted: str) -> tuple[str, ...]:
    """The indexes whose code is one of those wanted."""
    return tuple([index for index, code in zip(INDEXES, codes, strict=True) if code in wanted])


def usable_in(authority: Authority) -> tuple[str, ...]:
    """The indexes in which the heading may be used."""
    return indexes_with(settled_codes(authority), APPROPRIATE + IN_USE)


def _may_be_barred_from_subject_use(authority: Authority) -> bool:
    heading = authority.heading
    return (
        authority.fixed.thesaurus in fixed.NO_THESAURUS
        or heading.tag == "151"
        or (heading.tag == "110" and is_under_jurisdiction(heading))
        or any(
            words in note.upper()
            for tag, words in _BARRING_NOTES
            if tag in authority.tags
            for note in authority.record.values(tag, "a")
        )
    )
