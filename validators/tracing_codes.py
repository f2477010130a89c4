"""The codes that govern references: $w, $i and 008/29."""

from authority_file.checks import (
    ERROR,
    Authority,
    Catalog,
    Example,
    Fix,
    Problem,
    Problems,
    When,
    rule,
)
from authority_file.headings.templates import with_reference_evaluation
from authority_file.headings.tracing import DESIGNATOR, PHRASE
from authority_file.marc.definitions import positions, spell

_SOURCE = "MARC 21 Authority, Tracings and References"
_CLEMENS = "100 1# $a Clemens, Samuel Langhorne, $d 1835-1910"
_TWAIN = "$a Twain, Mark, $d 1835-1910"


@rule(
    ERROR,
    _SOURCE,
    example=Example(f"{_CLEMENS}\n500 1# $w nnnz {_TWAIN}", f"{_CLEMENS}\n500 1# $w nnna {_TWAIN}"),
)
def invalid_control_subfield(authority: Authority, catalog: Catalog) -> Problems:
    """A $w is too long, or has an undefined code at some position.

    Each position has its own meaning, so earlier ones must be filled with n. In a 7XX, $w has two
    positions with other codes.
    """
    fields = [tracing.field for tracing in authority.tracings]
    for field in fields + authority.record.tagged("7"):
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

    The fix of the first is unsafe, since it declares that the references have been evaluated.
    """
    code = authority.fixed.reference_evaluation
    if code not in ("n" if authority.tracings else "ab"):
        return
    field = authority.record.get("008")
    if authority.tracings:
        message = "has n in 008/29 (reference evaluation), but the record has 4XX or 5XX fields."
        advice = "Use a if you have evaluated them, or else b (LCRI 26)."
    else:
        message = f"has {code} in 008/29 (reference evaluation), but the record has no 4XX or 5XX."
        advice = "Use n."
    fix = Fix(authority, with_reference_evaluation(authority.record), safe=not authority.tracings)
    yield Problem(message, advice, field, fix=fix, detail=f"008/29 {code}")
