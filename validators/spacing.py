"""The blanks in a heading or tracing. Former and non-Latin forms are exempt."""

import re

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    When,
    rule,
)
from authority_file.checks.headings import (
    is_person,
)

from ._access_points import TEXT_CODES, access_points, respelling

# A fault, its pattern in one subfield, and what mends it.
_SPACING = (
    ("a blank at the start or end of a subfield", r"^ +|(?<![- ]) +$", ""),
    ("two blanks together", r"(?<! )(?<!\d-)  +(?=\S)", " "),
    ("a blank before a comma", r"(?<![- ]) +,", ","),
    ("a blank inside a parenthesis", r"(?<=\() +|(?<![- ]) +(?=\))", ""),
    ("no blank after a comma", r"(?<=\S[^\s\d,-]),(?=\w)|(?<=\w),(?=[^\W\d]{2})", ", "),
)
_INITIALS = r"(?:(?<=\b[^\W\d])|(?<=[\u0300-\u036f]))\.(?=[^\W\da-z])"
_SIGN_OF_SPACING = re.compile(r" [ ,)\t\n]|\( |\t. |,[^ \t]|,\t\d|\.\w")


@rule(
    WARNING,
    "LCRI 1.0C; LC-PCC PS 1.7.1",
    when=When.LC,
    fix="safe",
    since=2,
    example=Example(wrong="100 1# $a Tolkien,J.R.R.", right="100 1# $a Tolkien, J. R. R."),
)
def spacing(authority: Authority, catalog: Catalog) -> Problems:
    """A heading or tracing has a blank too many or too few, or ends in a comma.

    `Smith,John` has another NACO key than `Smith, John`, so it hides a duplicate. A person's
    initials have blanks between them. Blanks after an open date pass. The fix is unsafe where it
    changes the key of a 1XX or 5XX.
    """
    points = access_points(authority)
    if not _SIGN_OF_SPACING.search(points.text):
        return
    for field in points.current:
        faults, mended = _respaced(field)
        if faults:
            fix = respelling(authority, field, mended)
            yield Problem(f"has {', and '.join(faults)}.", f"Write {mended}", field, fix=fix)


def _respaced(field: Field) -> tuple[list[str], Field]:
    """The faults of spacing, and the field without them."""
    faults, subfields = [], list(field.subfields)
    places = [
        n for n, (code, value) in enumerate(subfields) if code in TEXT_CODES and value.strip()
    ]
    for place in places:
        code, value = subfields[place]
        checks = list(_SPACING)
        if is_person(field) and code in "aq":
            checks.append(("initials with no blank between them", _INITIALS, ". "))
        if place == places[-1]:
            checks.append(("a final comma", r"(?<=\S),+$", ""))
        for fault, pattern, replacement in checks:
            value, count = re.subn(pattern, replacement, value)
            if count and fault not in faults:
                faults.append(fault)
        subfields[place] = (code, value)
    return faults, field.with_subfields(subfields)
