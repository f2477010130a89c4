"""The codes that govern references: $w, $i and 008/29."""

import re

from authority_file.checks import (
    ERROR,
    WARNING,
    Authority,
    Catalog,
    Change,
    Example,
    Field,
    Fix,
    Problem,
    Problems,
    When,
    change_rule,
    fixed,
    rule,
)
from authority_file.checks.codes import DESIGNATOR, PHRASE
from authority_file.checks.formats import positions, spell
from authority_file.checks.headings import is_non_latin, is_unevaluated, with_reference_evaluation

_SOURCE = "MARC 21 Authority, Tracings and References"
_BEFORE_AACR2 = ("a", "b")
"""Codes of 008/10."""
_CLEMENS = "100 1# $a Clemens, Samuel Langhorne, $d 1835-1910"
_TWAIN = "$a Twain, Mark, $d 1835-1910"
_TOLSTOY = "100 1# $a Tolstoy, Leo\n400 1# $a Толстой, Лев"
_KLEMENS = f"{_CLEMENS}\n400 1# $a Klemens, Samuel"


@rule(
    ERROR,
    _SOURCE,
    example=Example(f"{_CLEMENS}\n500 1# $w nnnz {_TWAIN}", f"{_CLEMENS}\n500 1# $w nnna {_TWAIN}"),
)
def invalid_control_subfield(authority: Authority, catalog: Catalog) -> Problems:
    """A $w is too long, or has an undefined code at some position.

    Each position has its own meaning, so earlier ones must be filled with n. In a 7XX, $w has two
    positions with other codes. Codes that only CAN/MARC had count as undefined.
    """
    if "$w" not in authority.text:
        return
    for field in authority.record.fields:
        if field.tag[0] not in "457":
            continue
        control = field.get("w")
        if not control.strip() or catalog.settings.local.has_field(field.tag):
            continue
        defined = positions("link-w" if field.tag[0] == "7" else "tracing-w")
        if len(control) > len(defined):
            message = f"has {len(control)} characters in $w, which takes at most {len(defined)}."
            yield Problem(message, "Give one code for each position.", field)
            continue
        for position, code in zip(defined, control, strict=False):
            if code not in position.codes + position.obsolete:
                message = f'has "{spell(code)}" in $w/{position.first} ({position.name}).'
                yield Problem(message, f"Use {spell(position.codes)}.", field)


@rule(
    ERROR,
    _SOURCE,
    when=When.TRACINGS,
    example=Example(
        wrong=f"{_CLEMENS}\n500 1# $w r {_TWAIN}",
        right=f"{_CLEMENS}\n500 1# $w r $i Alternate identity: {_TWAIN}",
    ),
)
def designator_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """$w r has no $i or $4, or $w i has no $i. A $i with neither code is a warning.

    The code tells a catalog to show the relationship in place of its usual phrase.
    """
    for tracing in authority.tracings:
        field, code = tracing.field, tracing.relationship
        if code == DESIGNATOR and not field.has("i4"):
            advice = "Name the relationship in $i, or take the r out."
            yield Problem("has $w r, but no $i or $4.", advice, field)
        elif code == PHRASE and not field.has("i"):
            yield Problem(
                "has $w i, but no $i.", "Give the phrase in $i, or take the i out.", field
            )
        elif code not in (DESIGNATOR, PHRASE) and field.get("i"):
            advice = "Add $w r for a relationship designator, or $w i for a phrase."
            yield Problem("has a $i that no code in $w calls for.", advice, field, warning=True)


@rule(
    ERROR,
    "LCRI 26; MARC 21 Authority, 008/29",
    fix="safe",
    example=Example(
        wrong=f"008/29 a\n{_CLEMENS}", right=f"008/29 a\n{_CLEMENS}\n400 1# $a Klemens, Samuel"
    ),
)
def reference_evaluation_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """008/29 is n though the record has tracings, or a or b though it has none.

    The fix of the first gives a, since references that were added under AACR2, RDA or LCSH were
    made to fit the heading. It gives b, which promises nothing, if the heading follows earlier
    rules or a non-Latin reference has no $7. It is unsafe in another agency's or thesaurus's
    record.
    """
    code = authority.fixed.reference_evaluation
    wrong = (fixed.NO_TRACINGS,) if authority.tracings else (fixed.EVALUATED, fixed.NOT_EVALUATED)
    if code not in wrong:
        return
    field = authority.record.get("008")
    record, safe = with_reference_evaluation(authority.record), authority.record.has_whole_008
    if authority.tracings:
        if authority.fixed.rules in _BEFORE_AACR2:
            record = record.with_fixed(fixed.REFERENCE_EVALUATION, fixed.NOT_EVALUATED)
        safe = safe and authority.follows_lc
        message = "has n in 008/29 (reference evaluation), but the record has 4XX or 5XX fields."
        advice = "Use a if you have evaluated them, or else b (LCRI 26)."
    else:
        message = f"has {code} in 008/29 (reference evaluation), but the record has no 4XX or 5XX."
        advice = "Use n."
    yield Problem(message, advice, field, fix=Fix(authority, record, safe), detail=f"008/29 {code}")


@rule(
    WARNING,
    "LCRI 26, Reference Evaluation",
    when=When.LC | When.VARIANTS | When.UNUSUAL_TEXT,
    fix="unsafe",
    example=Example(wrong=f"008/29 a\n{_TOLSTOY}", right=f"008/29 b\n{_TOLSTOY}"),
)
def non_latin_marked_evaluated(authority: Authority, catalog: Catalog) -> Problems:
    """A record has a non-Latin 4XX, and 008/29 is not b.

    Such references follow no agreed form, so they count as not evaluated. The modifier letters of
    romanization are Latin. A reference whose $7 gives its language and script has been evaluated.
    """
    code = authority.fixed.reference_evaluation
    if code == fixed.NOT_EVALUATED or all(tracing.key.isascii() for tracing in authority.variants):
        return
    fields = _unevaluated(authority)
    if not authority.is_name:
        # A lone Greek letter in a subject is another rule's.
        fields = [field for field in fields if not re.search("[A-Za-z]", field.get("a"))]
    if fields and not is_non_latin(authority.heading):
        is_whole = authority.record.has_whole_008
        record = authority.record.with_fixed(fixed.REFERENCE_EVALUATION, fixed.NOT_EVALUATED)
        yield Problem(
            f"is not in Latin script, but 008/29 (reference evaluation) is {spell(code)}.",
            "Use b (LCRI 26).",
            fields[0],
            fix=Fix(authority, record, safe=False) if is_whole else None,
            detail="008/29",
        )


@change_rule(
    WARNING,
    "LCRI 26, Reference Evaluation",
    example=Example(
        before=f"008/29 b\n{_KLEMENS}",
        wrong=f"008/29 b\n{_KLEMENS}\n670 ## $a Roughing it, 1872",
        right=f"008/29 a\n{_KLEMENS}\n670 ## $a Roughing it, 1872",
    ),
)
def references_not_evaluated(change: Change, catalog: Catalog) -> Problems:
    """A record with 008/29 b was edited and stays b, though it has no non-Latin reference.

    Whoever changes a record evaluates its references. A change to the use codes, the 005 or the
    leader alone does not count.
    """
    was, now = change.before, change.live_after
    if now is None or was.fixed.reference_evaluation != fixed.NOT_EVALUATED:
        return
    if now.fixed.reference_evaluation != fixed.NOT_EVALUATED:
        return
    if now.follows_lc and now.tracings and not _non_latin(now) and _content(was) != _content(now):
        yield Problem(
            "still has b in 008/29 (references not evaluated), though the record was edited.",
            "Bring its references up to date, and use a (LCRI 26).",
            now.record.get("008"),
            detail="008/29 b",
        )


def _unevaluated(authority: Authority) -> list[Field]:
    return [tracing.field for tracing in authority.variants if is_unevaluated(tracing.field)]


def _non_latin(authority: Authority) -> list[Field]:
    return [tracing.field for tracing in authority.variants if is_non_latin(tracing.field)]


def _content(authority: Authority) -> list[Field]:
    record = authority.record.with_fixed(fixed.NAME_USE, fixed.FILL * 3)
    return [field for field in record.fields if field.tag != "005"]
