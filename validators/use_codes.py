"""NAME, SUBJ and SER (008/14-16), as far as the record itself settles them."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Example,
    Fix,
    Problem,
    Problems,
    When,
    fixed,
    rule,
)
from authority_file.checks.codes import (
    APPROPRIATE,
    EITHER,
    IN_USE,
    LABELS,
    USE_CODES,
    required_codes,
    settled_codes,
    takes_ser_in_iucat,
)
from authority_file.checks.formats import spell

_SOURCE = "MARC 21 Authority, 008/14-16; IO heading use code standards"
_TREATMENT_TAGS = frozenset(map(str, range(640, 647)))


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
    if not codes.strip(allowed) or not authority.record.has_whole_008:
        return
    for offset, (code, settled) in enumerate(zip(codes, settled_codes(authority), strict=True)):
        if code not in allowed:
            position = fixed.NAME_USE + offset
            record = authority.record.with_fixed(position, settled.replace(IN_USE, APPROPRIATE))
            advice = f"Use {spell(allowed.removesuffix(fixed.FILL))}."
            if code == IN_USE:
                advice += ' To keep NOTIS codes, set profile = "io" in authority.toml.'
            yield Problem(
                f'has "{spell(code)}" in 008/{position} ({LABELS[offset]}).',
                advice,
                authority.record.get("008"),
                fix=Fix(authority, record, safe=authority.follows_lc or code == IN_USE),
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
    for nothing. The fill character passes, except with NOTIS codes. Another agency may keep any
    name from subject use, and its other choices for an established heading are only warnings.
    """
    required, kind = required_codes(authority)
    codes, notis = authority.fixed.use_codes, catalog.settings.notis
    if codes == required or not authority.key or not authority.record.has_whole_008:
        return
    if authority.is_series_like_phrase and authority.is_established and not notis:
        required = EITHER + EITHER + required[-1]
    is_own_choice = authority.is_established and not authority.follows_lc and not notis
    if is_own_choice and authority.is_name:
        required = required[0] + EITHER + required[2]
    forces_ser = catalog.settings.use_codes.iucat and takes_ser_in_iucat(authority)
    for offset, (code, wanted) in enumerate(zip(codes, required, strict=True)):
        if code == fixed.FILL and notis:
            wanted = settled_codes(authority)[offset]
        elif code not in USE_CODES or wanted in (EITHER, code.replace(IN_USE, APPROPRIATE)):
            continue
        elif code == IN_USE and (not notis or (LABELS[offset] == "SER" and forces_ser)):
            # The first is an invalid code, and reported as that.
            continue
        position = fixed.NAME_USE + offset
        yield Problem(
            f'has "{code}" in 008/{position} ({LABELS[offset]}), but this is {kind}.',
            f"Use {wanted}, or correct the codes that say what kind of record it is.",
            authority.record.get("008"),
            fix=Fix(authority, authority.record.with_fixed(position, wanted), code == fixed.FILL),
            warning=is_own_choice,
            detail=f"008/{position} {code}",
        )


@rule(
    WARNING,
    "MARC 21 Authority, 008/12-13 and 640-646",
    when=When.LIVE | When.NAME,
    example=Example(
        wrong="008/12 abaaa\n130 #0 $a Penguin classics\n642 ## $a no. 1 $5 DLC",
        right="008/12 aaaaa\n130 #0 $a Penguin classics\n642 ## $a no. 1 $5 DLC",
    ),
)
def series_treatment_inconsistent(authority: Authority, catalog: Catalog) -> Problems:
    """The type and numbering of a series (008/12-13) disagree with each other or with 640-646.

    Only a series has treatment fields, only a numbered one has 641 or 642, only a traced one has a
    numbering example, and a series-like phrase is not analyzed, traced or classed.
    """
    record = authority.record
    kind, numbering = authority.fixed.series_type, authority.fixed.series_numbering
    if not record.has_whole_008:
        return
    is_needless = kind == fixed.NOT_A_SERIES and numbering in fixed.SERIES_NUMBERINGS
    is_missing = kind in fixed.TRUE_SERIES_TYPES and numbering == fixed.NO_NUMBERING
    if is_needless or is_missing:
        yield Problem(
            f'has "{kind}" in 008/12 (type of series), but "{numbering}" in 008/13 (numbering).',
            "Use n in both for a heading that is no series, and a, b or c in 008/13 for a series.",
            record.get("008"),
            detail="008/12-13",
        )
    if _TREATMENT_TAGS.isdisjoint(authority.tags):
        return
    tracing = {code.strip() for code in record.values("645", "a")}
    for field in record.tagged(*_TREATMENT_TAGS):
        if kind == fixed.NOT_A_SERIES:
            fault = "is for a series, but 008/12 says that this is none."
        elif kind == fixed.SERIES_LIKE_PHRASE and field.tag >= "644":
            fault = "is for a series, but 008/12 says that this is a series-like phrase."
        elif field.tag in ("641", "642") and numbering in (fixed.UNNUMBERED, fixed.NO_NUMBERING):
            fault = "is about numbering, but 008/13 says that the series has none."
        elif field.tag == "642" and tracing == {"n"}:
            fault = "gives the form of number to trace, but 645 says that the series is not traced."
        else:
            continue
        yield Problem(fault, "Correct the codes, or remove the field.", field)
