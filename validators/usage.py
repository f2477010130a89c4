"""Records against the usage snapshots."""

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Change,
    Example,
    Fix,
    Problem,
    Problems,
    When,
    by,
    change_rule,
    fixed,
    listed,
    rule,
)
from authority_file.checks.codes import (
    IN_USE,
    INDEXES,
    LABELS,
    NOT_APPROPRIATE,
    SERIES,
    SUBJECT,
    USE_CODES,
    indexes_with,
    required_codes,
    takes_ser_in_iucat,
)
from authority_file.checks.headings import NAMES
from authority_file.checks.usage import (
    Use,
    codes_from_use,
    describe,
    edition_counting,
    first_edition_uses,
    is_place,
    kinds_of,
    match,
    reasons_for_use,
    records_for,
    subdivision_uses,
    uses_of,
    uses_under,
    ways_as_place,
)

_SOURCE = "IO heading use code standards; IUCAT guidelines"


@rule(
    ERROR,
    _SOURCE,
    when=When.LIVE | When.USAGE,
    fix="safe",
    example=Example(
        wrong="008/14 bab\n150 ## $a Dogs",
        right="008/14 bcb\n150 ## $a Dogs",
        bibliographic="650 #0 $a Dogs $z United States.",
        profile="io",
    ),
)
def use_code_out_of_date(authority: Authority, catalog: Catalog) -> Problems:
    """A NOTIS use code is not what the usage snapshots make it.

    Only c shows a record's references to the public. A heading is in use when it is the whole or
    the leading elements of a bibliographic heading, never as a subdivision or a qualifier. The rule
    is silent with MARC 21 codes, and until there is a snapshot.
    """
    settings = catalog.settings
    if not settings.notis or not authority.record.has_whole_008:
        return
    reasons = reasons_for_use(authority, catalog)
    own = authority.fixed.use_codes
    due = codes_from_use(authority, reasons, iucat=settings.use_codes.iucat)
    for offset, (role, code, wanted) in enumerate(zip(INDEXES, own, due, strict=True)):
        # Other rules report a code that is missing, invalid or against the record.
        if code == wanted or code not in USE_CODES or IN_USE not in (code, wanted):
            continue
        why = next((r.text for r in reasons if r.role == role), f"no unit uses it as a {role}")
        position = fixed.NAME_USE + offset
        advice = f"Make it {wanted}."
        if code == IN_USE and authority.tracings:
            label = LABELS[offset]
            advice += f" To keep its references showing, add 690 $a FORCE REFERENCES: {label}."
        yield Problem(
            f'has "{code}" in 008/{position} ({LABELS[offset]}), but {why}.',
            advice,
            authority.heading,
            fix=Fix(authority, authority.record.with_fixed(position, wanted)),
            detail=f"008/{position} {code}",
            since=2 if code == _first_edition_codes(authority, catalog)[offset] else 1,
        )


def _first_edition_codes(authority: Authority, catalog: Catalog) -> str:
    reasons = reasons_for_use(authority, catalog, first_edition_uses)
    return codes_from_use(authority, reasons, iucat=catalog.settings.use_codes.iucat)


@rule(
    WARNING,
    "MARC 21 Authority, 008/14-16",
    when=When.LIVE | When.USAGE,
    example=Example(
        wrong="130 #0 $a Safety series",
        right="008/12 aaaaa\n130 #0 $a Safety series",
        bibliographic="830 #0 $a Safety series ; $v no. 50.",
    ),
)
def heading_used_against_code(authority: Authority, catalog: Catalog) -> Problems:
    """Bibliographic records use a heading in a way that its use code forbids.

    Either the code or the cataloging is wrong. A jurisdiction that is no longer a subject may
    still lead a 610 that goes on with $b, $k or $t.
    """
    barred = _barred_roles(authority)
    if not uses_under(authority.key, catalog, barred) or not authority.record.has_whole_008:
        return
    uses = uses_of(authority, catalog) + _uses_as_name(authority, catalog)
    required, kind = required_codes(authority)
    for offset, role in enumerate(INDEXES):
        against = [use for use in uses if use.role == role]
        if role == SUBJECT and authority.is_name and is_place(authority):
            against = [use for use in against if ways_as_place(use)]
        if against and role in barred:
            what = f" as {kind}" if required[offset] == NOT_APPROPRIATE else ""
            yield Problem(
                f"may not be used as a {role}, being coded{what} ({LABELS[offset]} b), "
                f"but {listed([describe(use) for use in against])}.",
                "Change the bibliographic records, or correct this record's codes.",
                authority.heading,
                detail=LABELS[offset],
                since=edition_counting(against, authority) if authority.is_name else 1,
            )


def _barred_roles(authority: Authority) -> tuple[str, ...]:
    codes = authority.fixed
    barred = indexes_with(codes.use_codes, NOT_APPROPRIATE)
    # IUCAT's c there shows references, and does not make the title a series.
    if codes.series_use == IN_USE and takes_ser_in_iucat(authority):
        return *barred, SERIES
    return barred


def _uses_as_name(authority: Authority, catalog: Catalog) -> list[Use]:
    """The uses of a subject heading as a name, where no name record answers for them."""
    if not authority.is_lcsh:
        return []
    kinds = kinds_of(authority.heading)
    return [
        use
        for use in uses_under(authority.key, catalog)
        if use.pool == NAMES
        and use.role in INDEXES
        and any(kind in kinds for kind in use.kinds)
        and not records_for(use, catalog)
    ]


@change_rule(
    ERROR,
    "MARC 21 Authority, leader/05 and 682",
    example=Example(
        before="150 ## $a Aeroplanes\n\n150 ## $a Airplanes",
        wrong="LDR/05 d\n150 ## $a Aeroplanes\n\n150 ## $a Airplanes",
        right="LDR/05 x\n150 ## $a Aeroplanes\n682 ## $i Replaced by $a Airplanes\n\n"
        "150 ## $a Airplanes\n450 ## $a Aeroplanes",
        bibliographic="650 #0 $a Aeroplanes $x History.",
    ),
)
def heading_in_use_removed(change: Change, catalog: Catalog) -> Problems:
    """The change deletes a heading that bibliographic records use, and names no replacement.

    Those records would be left with nothing to be changed to. A replacement is named by $a or $0
    in the deleted record's 682, or by another record that has the heading as its 1XX or a 4XX.
    A deletion that another agency sent, with a later 005, is a fact: it only draws a warning.
    """
    was, now = change.before, change.after
    if was.is_deleted or change.live_after or not was.is_established:
        return
    if now and any(value.strip() for value in now.record.values("682", "a0")):
        return
    stranded = []
    for use in uses_of(was, catalog):
        found = match(use.key, use.kinds, use.pool, catalog)
        if not found.established and not found.variants:
            stranded.append(use)
    key = was.key
    if is_place(was) and not (catalog.established(key) or catalog.with_variant(key)):
        stranded += subdivision_uses(was, catalog)
    if not stranded:
        return
    in_use = listed([describe(use) for use in stranded])
    if now and _is_sent_by_its_agency(was, now, catalog.settings.org):
        yield Problem(
            f"was deleted by its agency with no replacement, but {in_use}.",
            "The update can go in as it is. Afterward give those bibliographic records another "
            "heading, or establish this one locally. The report of variants in use lists it "
            "until then.",
            now.heading,
            warning=True,
            remedy=by("report", "variants-in-use"),
            since=edition_counting(stranded, was),
        )
    else:
        yield Problem(
            f"is deleted with no replacement, but {in_use}.",
            "Merge it into the heading that replaces it, or change the bibliographic "
            "records and scan them again.",
            (now or was).heading,
            remedy=by("merge", was.id, "RECORD", into="RECORD"),
            since=edition_counting(stranded, was),
        )


def _is_sent_by_its_agency(was: Authority, now: Authority, org: str) -> bool:
    """Edits made here leave 005 as it is."""
    source, _ = was.number
    is_anothers = bool(was.lccn) or source.lower() not in ("", org.lower())
    return is_anothers and now.record.control("005") > was.record.control("005")
