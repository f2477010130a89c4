"""NAME, SUBJ and SER (008/14-16), as far as the record itself settles them."""

from authority_file.checks import (
    ERROR,
    Authority,
    Catalog,
    Example,
    Fix,
    Problem,
    Problems,
    rule,
)
from authority_file.headings.use_codes import EITHER, IN_USE, LABELS, required_codes, settled_codes
from authority_file.marc import fixed
from authority_file.marc.definitions import spell

_SOURCE = "MARC 21 Authority, 008/14-16; IO heading use code standards"


@rule(
    ERROR,
    _SOURCE,
    fix="safe",
    example=Example(wrong="008/14 bcb\n150 ## $a Cats", right="008/14 bab\n150 ## $a Cats"),
)
def invalid_use_code(authority: Authority, catalog: Catalog) -> Problems:
    """A use code is not a, b or the fill character; with NOTIS codes, c is allowed too.

    The codes decide in which indexes the heading may be used and its references appear.
    """
    allowed = "abc|" if catalog.settings.notis else "ab|"
    codes = authority.fixed.use_codes
    # In an 008 of the wrong length there is no telling which characters are the codes.
    if not codes.strip(allowed) or len(authority.record.control("008")) != fixed.LENGTH:
        return
    for offset, (code, settled) in enumerate(zip(codes, settled_codes(authority), strict=True)):
        if code not in allowed:
            position = fixed.NAME_USE + offset
            record = authority.record.with_fixed(position, settled.replace(IN_USE, "a"))
            notis = ' To keep NOTIS codes, set profile = "io" in authority.toml.' * (code == IN_USE)
            yield Problem(
                f'has "{spell(code)}" in 008/{position} ({LABELS[offset]}).',
                f"Use {spell(allowed[:-1])}.{notis}",
                authority.record.get("008"),
                fix=Fix(authority, record),
                detail=f"008/{position} {spell(code)}",
            )


@rule(
    ERROR,
    _SOURCE,
    fix="unsafe",
    example=Example(wrong="008/14 aab\n150 ## $a Cats", right="008/14 bab\n150 ## $a Cats"),
)
def use_code_contradicts_record(authority: Authority, catalog: Catalog) -> Problems:
    """A use code disagrees with the kind of heading, or with 008/09-13.

    A topic cannot be an author, a series must be usable as one, and a reference record is used
    for nothing. The fill character passes, except with NOTIS codes.
    """
    required, kind = required_codes(authority)
    codes, notis = authority.fixed.use_codes, catalog.settings.notis
    if codes == required or len(authority.record.control("008")) != fixed.LENGTH:
        return
    if authority.fixed.series_type == "c" and authority.is_established and not notis:
        required = EITHER * 2 + required[2]
    for offset, (code, wanted) in enumerate(zip(codes, required, strict=True)):
        if code == fixed.FILL and notis:
            wanted = settled_codes(authority)[offset]
        elif code not in "abc" or wanted in (EITHER, code.replace(IN_USE, "a")) or (code == IN_USE and (not notis or _iucat_series(authority, offset, catalog))):
            continue
        position = fixed.NAME_USE + offset
        yield Problem(
            f'has "{code}" in 008/{position} ({LABELS[offset]}), but this is {kind}.',
            f"Use {wanted}, or correct the codes that say what kind of record it is.",
            authority.record.get("008"),
            fix=Fix(authority, authority.record.with_fixed(position, wanted), code == fixed.FILL),
            detail=f"008/{position} {code}",
        )


def _iucat_series(authority: Authority, offset: int, catalog: Catalog) -> bool:
    """IUCAT sets SER on titles that are no series, so that their references show in that index."""
    tag = authority.heading.tag
    has_title = tag == "130" or (tag in ("100", "110") and authority.record.get("430") is not None)
    is_name = authority.is_name and authority.is_established and not authority.is_series
    return LABELS[offset] == "SER" and catalog.settings.use_codes.iucat and is_name and has_title
