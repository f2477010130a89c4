"""What a person's references take over from the heading under AACR2, besides dates."""

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Field,
    Problem,
    Problems,
    rule,
)
from authority_file.checks.headings import is_family
from authority_file.checks.names import abbreviates, fold, forename_words, is_initial, personal_name

from ._forms import AACR2_PERSON, current_forms

_FARROW = "008/10 c\n100 1# $a Farrow, Lionel Grant\n400 1# $a Farrow, L. G."
_WENDLIN = "008/10 c\n100 1# $a Wendlin, Otto, $c Graf von\n400 1# $a Wendlin, Otto Karl"


@rule(
    WARNING,
    "LCRI 26.1",
    when=AACR2_PERSON,
    since=2,
    example=Example(wrong=_FARROW, right=f"{_FARROW} $q (Lionel Grant)"),
)
def reference_lacks_fuller_form(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a 400 has initials for forenames that the heading spells out, and no $q.

    A reference gives the full form when it is known. One with another spelling of the surname is
    exempt, since two romanizations are never combined.
    """
    heading = personal_name(authority.heading)
    known = heading.fuller_form or heading.forenames
    full = forename_words(known)
    for field in _under_same_surname(authority):
        own = forename_words(personal_name(field).forenames)
        if field.has("q") or len(own) != len(full):
            continue
        differing = [(a, b) for a, b in zip(own, full, strict=True) if fold(a) != fold(b)]
        if differing and all(is_initial(a) and abbreviates(a, b) for a, b in differing):
            message = "has initials whose full form the heading gives."
            yield Problem(message, f"Add $q ({known}) (LCRI 26.1).", field)


@rule(
    WARNING,
    "LCRI 26.1",
    when=AACR2_PERSON,
    since=2,
    example=Example(wrong=_WENDLIN, right=f"{_WENDLIN}, $c Graf von"),
)
def reference_lacks_title(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: the heading has a title or other addition ($c), and a 400 of its surname has none.

    A reference is built as it would be if it were the heading. An addition in parentheses only
    breaks a conflict, and need not be repeated.
    """
    title = authority.heading.get("c").strip(" ,")
    if not title or title.startswith("("):
        return
    for field in _under_same_surname(authority):
        is_in_name = not set(fold(title).split()).isdisjoint(fold(field.get("a")).split())
        if not field.has("c") and not is_in_name:
            yield Problem("lacks the heading's $c.", f"Add $c {title} (LCRI 26.1).", field)


def _under_same_surname(authority: Authority) -> list[Field]:
    """The inverted 400s that are entered as the heading is."""
    heading = personal_name(authority.heading)
    if not heading.forenames or authority.heading.has("t") or is_family(authority.heading):
        return []
    names = {field: personal_name(field) for field in current_forms(authority, "400")}
    return [f for f, name in names.items() if name.forenames and name.surname == heading.surname]
