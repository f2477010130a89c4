"""The words of a heading or tracing: RDA's forms, languages, and what references repeat."""

import re
from functools import cache

from authority_file.checks import (
    WARNING,
    Authority,
    Catalog,
    Example,
    Problem,
    Problems,
    When,
    normalize,
    rule,
)
from authority_file.checks.headings import (
    TITLE,
    is_name_or_title,
)
from authority_file.checks.names import (
    fold,
    larger_place_headings,
    qualifier_parts,
    split_qualifier,
)
from authority_file.checks.values import (
    has_rda_form,
    languages,
    nearest,
    own_dates,
    spelled_out,
)

from ._access_points import access_points, respelling
from ._forms import current_forms, has_volume_number, with_value
from ._near_codes import offer

# The subfields, the pattern in them, and what RDA has instead.
_AACR2_FORMS = (
    ("ab", r"\bDept\b\.?", "Write Department, unless the body itself abbreviates it."),
    ("p", r"\b[ON]\. ?T\.", "Write Old Testament or New Testament, and omit it before a book."),
    ("o", r"\barr\b\.?", "Write arranged."),
    ("m", r"\bvioloncellos?\b", "Write cello."),
    ("t", r"^Selections(?=\.?$)", "Write $t Works. $k Selections."),
    ("l", r"&|Polyglot", "Make an access point for each language."),
)
_USUAL_DATES = re.compile(r"[0-9]{4}-(?:[0-9]{4}[.,]?)?")
_STATEMENT = r" / \S| ; \S|[,.]? \b(?:no|v|vol|Bd|nr|Nr|Heft)\.? ?\d+\.?$"


@rule(
    WARNING,
    "RDA 9.19.1.3 and 9.19.1.5, with their LC-PCC Policy Statements",
    when=When.RDA,
    fix="unsafe",
    since=2,
    example=Example(
        wrong="100 1# $a Kyd, Thomas, $d d. 1594", right="100 1# $a Kyd, Thomas, $d -1594"
    ),
)
def date_form(authority: Authority, catalog: Catalog) -> Problems:
    """RDA: a person's dates fit none of the patterns.

    RDA has a hyphen for b. and d., "approximately" for ca. and "active" for fl., and spells out
    months and "century". The fix is unsafe because it changes the heading's NACO key.
    """
    for field in access_points(authority).persons:
        given = field.get("d")
        if not given or _USUAL_DATES.fullmatch(given):
            continue
        dates = own_dates(field)
        if re.fullmatch(r"\(.*\)[.,]?", given):
            yield Problem("has its dates in parentheses.", "Put a comma before them.", field)
            continue
        # Other rules report a long dash and stray blanks.
        if not dates or has_rda_form(re.sub("[‐-―−]", "-", " ".join(dates.split()))):
            continue
        advice = "Write them like 1900-1980, 1900-, -1980, approximately 1900- or active 1950."
        fix, in_rda = None, spelled_out(dates)
        if has_rda_form(in_rda):
            advice = f"Write $d {in_rda}"
            value = given.replace(dates, in_rda).replace("-.", "-").replace("-,", "-")
            fix = respelling(authority, field, with_value(field, "d", value))
        yield Problem("has dates that are not in RDA's form.", advice, field, fix=fix)


@rule(
    WARNING,
    "RDA 6.23.2.9, 6.27.3 and 11.2.2; LC's RDA Phase 2 changes",
    when=When.RDA,
    since=2,
    example=Example(
        wrong="110 1# $a Ohio. $b Dept. of Health", right="110 1# $a Ohio. $b Department of Health"
    ),
)
def aacr2_form_in_rda(authority: Authority, catalog: Catalog) -> Problems:
    """RDA: a heading or 5XX has a form that only AACR2 used.

    These are Dept., O.T., N.T., arr., violoncello, Selections as a title, and two languages or
    Polyglot in $l. A 4XX may have them.
    """
    points = access_points(authority)
    if points.codes.isdisjoint("lmopt") and "Dept" not in points.text:
        return
    for field in points.current:
        if field.tag.startswith("4") or not is_name_or_title(field):
            continue
        for codes, pattern, advice in _AACR2_FORMS:
            found = [form for value in field.values(codes) for form in re.findall(pattern, value)]
            if found:
                yield Problem(f'has "{found[0]}", as under AACR2.', advice, field)
                break


@rule(
    WARNING,
    "MARC Code List for Languages; LC-PCC PS 6.11.1.3",
    when=When.LC,
    since=2,
    example=Example(wrong="130 #0 $a Beowulf. $l Deutsch", right="130 #0 $a Beowulf. $l German"),
)
def unknown_language_name(authority: Authority, catalog: Catalog) -> Problems:
    """$l is not the English name of a language.

    The list has only the languages with a code of their own. Any other passes if the record names
    it in 377 $l.
    """
    points = access_points(authority)
    if "l" not in points.codes:
        return
    known = _language_names()
    for field in points.current:
        for name in " & ".join(field.values("l")).split("&"):
            language = fold(name.partition("(")[0])
            if not language or (language in known and not name.islower()):
                continue
            if language in map(fold, authority.record.values("377", "l")):
                continue
            choices = [known[near] for near in nearest(language, known, 2)]
            if language in languages():
                choices = [languages()[language]]
            advice = offer(choices, "Give its English name. If that is it, add it in 377 $l.")
            yield Problem(
                f'has "{name.strip(" .")}" in $l, which is no known language.', advice, field
            )
            break


@cache
def _language_names() -> dict[str, str]:
    """Each name by its folded form. `Greek, Ancient (to 1453)` gives Greek and Ancient Greek."""
    names = ["Polyglot"]
    for listed_name in languages().values():
        name, _, period = listed_name.partition(" (")[0].partition(", ")
        names += [name.removesuffix(" languages"), f"{period} {name}".strip()]
    return {fold(name): name for name in names}


@rule(
    WARNING,
    "LCRI 1.6",
    when=When.LC | When.SERIES,
    since=2,
    example=Example(
        wrong="008/12 aaaaa\n130 #0 $a Research paper / Bank of Ghana ; no. 4",
        right="008/12 aaaaa\n130 #0 $a Research paper (Bank of Ghana)",
    ),
)
def series_statement_in_heading(authority: Authority, catalog: Catalog) -> Problems:
    """The heading of a series has a statement of responsibility, or numbering.

    Those belong to the series statement of one volume. A body that tells the series from others
    goes in a qualifier, and the form of its numbers in a 642.
    """
    for field in access_points(authority).current:
        titles = field.values("ap" if field.tag[1:] == TITLE else "tp")
        # A qualifier may have any of these marks.
        is_in_title = any(re.search(_STATEMENT, re.sub(r"\(.*\)", "", title)) for title in titles)
        if is_in_title or has_volume_number(field):
            message = "has a statement of responsibility or numbering."
            yield Problem(message, "Give the title alone, with a qualifier if it needs one.", field)


@rule(
    WARNING,
    "LCRI 26.1",
    when=When.LC | When.BODY | When.VARIANTS,
    since=2,
    example=Example(
        wrong="111 2# $a Expo $d (1967 : $c Montréal, Québec)\n"
        "411 2# $a Universal Exposition $d (1976 : $c Montréal, Québec)",
        right="111 2# $a Expo $d (1967 : $c Montréal, Québec)\n"
        "411 2# $a Universal Exposition $d (1967 : $c Montréal, Québec)",
    ),
)
def meeting_reference_differs(authority: Authority, catalog: Catalog) -> Problems:
    """A reference to a meeting has another date than the heading.

    A reference takes the additions of its heading.
    """
    dates = own_dates(authority.heading)
    if not dates:
        return
    for field in current_forms(authority, "410", "411"):
        if normalize(own_dates(field)) not in ("", normalize(dates)):
            message = f"has another date than the heading, which has {dates}."
            yield Problem(message, "Correct whichever is wrong.", field)


@rule(
    WARNING,
    "LCRI 26.1",
    when=When.LC | When.NAME | When.AACR2 | When.PLACE | When.VARIANTS,
    since=2,
    example=Example(
        wrong="008/10 c\n151 ## $a Florence (Italy)\n451 ## $a Firenze",
        right="008/10 c\n151 ## $a Florence (Italy)\n451 ## $a Firenze (Italy)",
    ),
)
def place_reference_unqualified(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a place's heading is qualified by its larger place, and a 451 has no qualifier.

    A reference is built as it would be if it were the heading.
    """
    _, qualifier = split_qualifier(authority.heading.get("a"))
    parts = qualifier_parts(qualifier)
    if not parts or not larger_place_headings(parts[0].split(",")[-1]):
        return
    for field in current_forms(authority, "451"):
        if field.has("a") and "(" not in field.get("a"):
            yield Problem("has no qualifier.", f"Add ({parts[0]}), as in the heading.", field)
