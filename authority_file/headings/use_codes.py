"""What NAME, SUBJ and SER (008/14-16) may be, going by the record alone."""

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES
from authority_file.headings.tracing import INDEXES

LABELS = ("NAME", "SUBJ", "SER")
APPROPRIATE, NOT_APPROPRIATE, IN_USE = "abc"
EITHER = "?"
"""In `required_codes`, a position that the rest of the record does not settle."""

_BARRING_NOTES = (("667", "SUBJECT USAGE"), ("690", "DO NOT USE AS A SUBJECT"))


def required_codes(authority: Authority) -> tuple[str, str]:
    """The codes of this kind of record while it is unused, and the kind in words."""
    fixed = authority.fixed
    if not authority.is_established:
        return "bbb", "a reference, subdivision or node label record (008/09)"
    if fixed.series_type == "c":
        return "bbb", "a series-like phrase (008/12 c)"
    if not authority.is_name:
        return "bab", "a heading for subject use only"
    if fixed.rules == "n":
        return "bab", "a heading made for subject use only (008/10 n)"
    subject = EITHER if _may_be_barred_from_subject_use(authority) else "a"
    if authority.is_series:
        return f"a{subject}a", "a series (008/12)"
    # Only the code itself tells a jurisdiction from another place.
    is_open = authority.heading.tag == "151" or authority.heading.has(SUBDIVISION_CODES)
    series = "b" if fixed.series_type == "n" else EITHER
    return (EITHER if is_open else "a") + subject + series, "a name or title that is no series"


def settled_codes(authority: Authority) -> str:
    """The record's own codes, with its kind's in place of any that is not a, b or c."""
    own = authority.fixed.use_codes
    if not own.strip("abc"):
        return own
    return "".join(
        code if code in "abc" else usual if required == EITHER else required
        for code, required, usual in zip(own, required_codes(authority)[0], "aab", strict=True)
    )


def takes_ser_in_iucat(authority: Authority) -> bool:
    """IUCAT sets SER on titles that are no series, so that their references show in that index."""
    tag = authority.heading.tag
    has_title = tag == "130" or (tag in ("100", "110") and authority.record.get("430") is not None)
    return has_title and authority.is_name and authority.is_established and not authority.is_series


def indexes_with(codes: str, wanted: str) -> tuple[str, ...]:
    """The indexes whose code is one of those wanted."""
    return tuple([index for index, code in zip(INDEXES, codes, strict=True) if code in wanted])


def _may_be_barred_from_subject_use(authority: Authority) -> bool:
    heading = authority.heading
    return (
        authority.fixed.thesaurus in "n| "
        or heading.tag == "151"
        or (heading.tag == "110" and heading.indicators[0] == "1")
        or any(
            words in note.upper()
            for tag, words in _BARRING_NOTES
            if tag in authority.tags
            for note in authority.record.values(tag, "a")
        )
    )
