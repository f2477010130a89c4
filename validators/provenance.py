"""What a record says of its making: its rules and language (040), and its sources (670)."""

import re

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Fix,
    Problem,
    Problems,
    When,
    by,
    fixed,
    rule,
)
from authority_file.checks.formats import spell
from authority_file.checks.values import (
    languages,
)

from ._forms import replacing
from ._near_codes import language_advice

_TWAIN = "100 1# $a Twain, Mark, $d 1835-1910"
_REVIEW_NOTE = "CANNOT BE USED UNDER RDA"
_URI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:\S+")
# After a citation's year: where it was found, and in parentheses what was found.
# "(subj.)" is an older way to say where.
_FINDING = (
    r"\d{4}[\]?-]*(?: ?: [^()]*| )\((?![a-z]+\.\)).+\)\.?$|[$ǂ‡]b "
    r"|(?::|\d,) (?:t\.p\.|title page|home page|cover|colophon)(?: \(|$)"
)


@rule(
    WARNING,
    "DCM Z1, 040 and 008/10",
    when=When.LC | When.NAME,
    fix="unsafe",
    since=2,
    example=Example(
        wrong=f"008/10 c\n040 ## $a XX $b eng $e rda $c XX\n{_TWAIN}",
        right=f"008/10 z\n040 ## $a XX $b eng $e rda $c XX\n{_TWAIN}",
    ),
)
def rules_code_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """040 has $e rda and 008/10 is not z, or 008/10 is z and 040 has no $e.

    The two together say that a heading follows RDA. The fix makes the record say so, and is unsafe
    because the heading may not have been reviewed.
    """
    record, rules = authority.record, authority.fixed.rules
    if authority.is_rda == (rules == fixed.OTHER_RULES) or not record.has_whole_008:
        return
    source = record.get("040")
    if source and authority.is_rda:
        yield Problem(
            f'has $e rda, but 008/10 is "{spell(rules)}".',
            "Use z in 008/10 if the heading follows RDA. If not, delete $e.",
            source,
            fix=Fix(authority, record.with_fixed(fixed.RULES, fixed.OTHER_RULES), safe=False),
            detail=f"008/10 {rules}",
        )
    elif source:
        yield Problem(
            "names no rules in $e, but 008/10 is z (other rules).",
            "Add $e rda if the heading follows RDA. If not, correct 008/10.",
            source,
            fix=replacing(authority, source, _with_subfield(source, "e", "rda", after="ab")),
            detail="040 $e",
        )


def _with_subfield(field: Field, code: str, value: str, *, after: str) -> Field:
    subfields = list(field.subfields)
    places = [place for place, (other, _) in enumerate(subfields, start=1) if other in after]
    subfields.insert(max(places, default=0), (code, value))
    return field.with_subfields(subfields)


@rule(
    WARNING,
    "DCM Z1, 040; MARC Code List for Languages",
    fix="unsafe",
    since=2,
    example=Example(
        wrong=f"040 ## $a XX $e rda $c XX\n{_TWAIN}",
        right=f"040 ## $a XX $b eng $e rda $c XX\n{_TWAIN}",
    ),
)
def cataloging_language(authority: Authority, catalog: Catalog) -> Problems:
    """An RDA record has no 040 $b, or a record's 040 $b is no language code.

    The language of cataloging decides the form of a heading's additions, and whose practice
    applies. The fix adds `$b eng`, which only a reader of the record can confirm.
    """
    source = authority.record.get("040")
    if not source:
        return
    language = source.get("b")
    if language and language != "eng" and language not in languages():
        message = f'has "{language}" in $b, which is no language code.'
        yield Problem(message, language_advice(language), source, detail=f"040 $b {language}")
    elif not source.has("b") and authority.is_rda:
        fix = replacing(authority, source, _with_subfield(source, "b", "eng", after="a"))
        message = "does not give the language of cataloging."
        yield Problem(message, "Add $b eng after $a.", source, fix=fix, detail="040 $b")


@rule(
    WARNING,
    "NACO Participants' Manual, 670",
    when=When.RDA,
    since=2,
    example=Example(
        wrong=_TWAIN, right=f"{_TWAIN}\n670 ## $a Roughing it, 1872: $b title page (Mark Twain)"
    ),
)
def missing_source(authority: Authority, catalog: Catalog) -> Problems:
    """RDA: an established name has no 670.

    The next cataloger needs to know where the name was found, to tell whether a work is by the same
    person or body.
    """
    if "670" not in authority.tags and authority.is_established and authority.key:
        yield Problem(
            "has no source.",
            "Add a 670 for the work in hand: 670 ## $a Title, 2024: $b title page (the name).",
            authority.heading,
            detail="670",
            remedy=by("edit", authority.id),
        )


@rule(
    WARNING,
    "NACO Participants' Manual, 670; MARC 21 Authority, 670",
    when=When.LC,
    tags=("670",),
    since=2,
    example=Example(
        wrong=f"{_TWAIN}\n670 ## $a Roughing it, 1872: title page (Mark Twain)",
        right=f"{_TWAIN}\n670 ## $a Roughing it, 1872: $b title page (Mark Twain)",
    ),
)
def source_form(authority: Authority, catalog: Catalog) -> Problems:
    """A 670 has no $a, has what was found in $a and not in $b, or has a $u that is no URI.

    $a cites the source, and $b says what it shows. Programs look for forms of the name in $b.
    """
    for field in authority.fields("670"):
        if not field.subfields:
            continue
        values = dict(field.subfields)
        if "a" not in values:
            yield Problem("cites no source in $a.", "Give its title and date.", field)
        elif "b" not in values and authority.is_name and re.search(_FINDING, values["a"]):
            yield Problem("has what was found in $a.", "Put $b before it.", field)
        elif "u" in values and not all(_URI.fullmatch(uri.strip()) for uri in field.values("u")):
            advice = "Give the whole address, such as https://example.org/, and nothing else."
            yield Problem("has a $u that is no URI.", advice, field)


@rule(
    WARNING,
    "PCC Post RDA Test Guidelines",
    when=When.RDA,
    tags=("667",),
    fix="unsafe",
    since=2,
    example=Example(
        wrong=f"{_TWAIN}\n667 ## $a THIS 1XX FIELD {_REVIEW_NOTE} UNTIL THIS RECORD IS REVIEWED",
        right=_TWAIN,
    ),
)
def stale_review_note(authority: Authority, catalog: Catalog) -> Problems:
    """A record that is coded as RDA still has the 667 that bars its use under RDA.

    Whoever reviews the heading deletes the note. The fix does so, and is unsafe because the coding
    may be what is wrong.
    """
    if authority.fixed.rules != fixed.OTHER_RULES:
        return
    for field in authority.fields("667"):
        if _REVIEW_NOTE in field.get("a").upper() and not authority.is_undifferentiated:
            yield Problem(
                "bars the heading under RDA, but the record is coded as RDA.",
                "Delete the note if the heading has been reviewed.",
                field,
                fix=Fix(authority, authority.record.remove(field), safe=False),
            )
