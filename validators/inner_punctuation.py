"""The marks inside a heading or tracing. Former and non-Latin forms are exempt."""

import re
from collections.abc import Iterator
from itertools import pairwise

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
    BODY,
    has_closing_period,
    is_name_or_title,
    is_person,
    with_period,
    without_final_mark,
)

from ._access_points import TEXT_CODES, access_points, is_punctuated, respelling, with_values
from ._forms import replacing

_SET_OFF = r"^\(?([^()]+)(?:\)[,.]?)?$"
_QUOTES = '"”'
_ADDITIONS = "ndc"
_SIGN_OF_NO_MARK = re.compile(r"\t(?:(?<!,\t)[cd]|(?<!\.\t)[btl])")
_BRACKETS = re.compile(r"[()\[\]\n]")


@rule(
    WARNING,
    "MARC 21 Authority, X00 and X10 input conventions; LC-PCC PS 1.7.1",
    when=When.LC,
    fix="safe",
    since=2,
    example=Example(
        wrong="100 1# $a Twain, Mark $d 1835-1910", right="100 1# $a Twain, Mark, $d 1835-1910"
    ),
)
def subfield_punctuation(authority: Authority, catalog: Catalog) -> Problems:
    """There is no comma before a person's $c or $d, or no period before a body's $b, a $t or a $l.

    Catalogs print the subfields as they stand, so the parts run together. A record whose leader/18
    is c has no such marks, and passes.
    """
    points = access_points(authority)
    if not _SIGN_OF_NO_MARK.search(points.text) or not is_punctuated(authority):
        return
    for field in points.current:
        subfields = list(field.subfields)
        lacks, safe = [], True
        for place, mark in _marks_due(field):
            code, value = subfields[place]
            value = value.rstrip()
            if mark == "," and not value.rstrip(_QUOTES).endswith((",", "-")):
                # The period may be an abbreviation's, or stand in the comma's place.
                safe = safe and not has_closing_period(value)
                subfields[place] = (code, without_final_mark(value) + ",")
                lacks.append(f"comma before ${subfields[place + 1][0]}")
            elif mark == "." and not value.rstrip(_QUOTES).endswith((".", "?", "!", "-")):
                subfields[place] = (code, with_period(value.rstrip(" ,;:")))
                lacks.append(f"period before ${subfields[place + 1][0]}")
        if lacks:
            mended = field.with_subfields(subfields)
            fix = respelling(authority, field, mended, safe=safe)
            yield Problem(f"has no {' and no '.join(lacks)}.", f"Write {mended}", field, fix=fix)


def _marks_due(field: Field) -> Iterator[tuple[int, str]]:
    """The place of each subfield that must end in a mark, and the mark."""
    if not is_name_or_title(field):
        return
    in_personal_name = is_person(field)
    for place, ((before, text), (code, value)) in enumerate(pairwise(field.subfields)):
        in_personal_name = in_personal_name and code != "t"
        if before not in TEXT_CODES or not text.strip():
            continue
        if code in "tl" or (code == "b" and field.tag[1:] == BODY):
            yield place, "."
        elif in_personal_name and code in "cd" and not value.lstrip().startswith("("):
            yield place, ","


@rule(
    WARNING,
    "DCM Z1, 100 and 378",
    when=When.LC,
    fix="safe",
    since=2,
    example=Example(
        wrong="100 1# $a Eliot, T. S. $q Thomas Stearns",
        right="100 1# $a Eliot, T. S. $q (Thomas Stearns)",
    ),
)
def fuller_form_punctuation(authority: Authority, catalog: Catalog) -> Problems:
    """A person's $q lacks its parentheses, or a 378 has them.

    The parentheses set the fuller form off in a heading. The 378 holds the name alone.
    """
    points = access_points(authority)
    if "q" in points.codes and is_punctuated(authority):
        for field in points.persons:
            mended = with_values(field, "q", _in_parentheses)
            if mended != field:
                fix = respelling(authority, field, mended)
                yield Problem("lacks parentheses around $q.", f"Write {mended}", field, fix=fix)
    for field in authority.fields("378"):
        mended = with_values(field, "q", lambda name: re.sub(_SET_OFF, r"\1", name))
        if mended != field:
            fix = replacing(authority, field, mended, safe=True)
            yield Problem("has parentheses around $q.", "Delete them.", field, fix=fix)


def _in_parentheses(fuller_form: str) -> str:
    text = fuller_form.strip()
    if not text or (text.startswith("(") and ")" in text) or re.search(r".\(|\).*\w", text):
        return fuller_form
    name = without_final_mark(text)
    is_bracketed = re.fullmatch(r"\[[^][]*\]", name)
    inner = name[1:-1] if is_bracketed else name.strip("()")
    return f"({inner}){text[len(name) :]}"


@rule(
    WARNING,
    "MARC 21 Authority, X10 and X11",
    when=When.LC,
    fix="safe",
    since=2,
    example=Example(
        wrong="111 2# $a Olympic Games $n (23rd, $d 1984, $c Los Angeles, Calif.)",
        right="111 2# $a Olympic Games $n (23rd : $d 1984 : $c Los Angeles, Calif.)",
    ),
)
def meeting_punctuation(authority: Authority, catalog: Catalog) -> Problems:
    """A meeting's number, date and place are not in one pair of parentheses, parted by colons.

    Each colon has a blank before it. Two places are parted by a semicolon.
    """
    points = access_points(authority)
    if points.codes.isdisjoint(_ADDITIONS) or not is_punctuated(authority):
        return
    for field in points.corporate:
        mended = _with_meeting_marks(field)
        if mended != field:
            fix = respelling(authority, field, mended, safe=_is_balanced(mended))
            message = "has the wrong marks around its number, date or place."
            yield Problem(message, f"Write {mended}", field, fix=fix)


def _with_meeting_marks(field: Field) -> Field:
    subfields = list(field.subfields)
    places = _places_of_additions(field)
    if not places:
        return field
    _, name = subfields[places[0] - 1]
    # A qualifier may have opened the parenthesis: Forum (Firm : $d 1990).
    opening = "" if name.count("(") > name.count(")") else "("
    for place in places:
        code, value = subfields[place]
        ending = " :"
        if place == places[-1]:
            ending = ")" + "".join(re.findall(r"\)([.,]) *$", value))
        elif code == subfields[place + 1][0] == "c" and value.rstrip().endswith(";"):
            ending = value[len(value.rstrip(" ;")) :]
        due = opening + _bare(value) + ending
        # Stray blanks are for the rule on spacing.
        if due.split() != re.sub(r"(?<=\() +| +(?=\))", "", value).split():
            subfields[place] = (code, due)
        opening = ""
    return field.with_subfields(subfields)


def _places_of_additions(field: Field) -> list[int]:
    """Where a meeting's $n, $d and $c stand, if they stand together."""
    codes = "".join([code[:1] or " " for code, _ in field.subfields])
    name_codes = re.split("[tk]", codes)[0]
    runs = list(re.finditer(f"(?<=[abeq])[{_ADDITIONS}]+(?!g)", name_codes))
    # A body's $n or $c may be no meeting's.
    if len(runs) != 1 or (field.tag[1:] == BODY and "d" not in runs[0][0]):
        return []
    return list(range(*runs[0].span()))


def _bare(addition: str) -> str:
    """A number, date or place without the marks around it. A place may have its own qualifier."""
    text = re.sub(r"(?<=\))\.$", "", addition.strip(" ,;:")).removeprefix("(")
    if text.count(")") > text.count("("):
        text = text.removesuffix(")")
    return text.strip(" ,;:")


@rule(
    WARNING,
    "LC-PCC PS 1.7.1",
    since=2,
    example=Example(wrong="151 ## $a Akron (Ohio", right="151 ## $a Akron (Ohio)"),
)
def unbalanced_brackets(authority: Authority, catalog: Catalog) -> Problems:
    """Parentheses or square brackets do not pair in a heading or tracing.

    Part of the heading may have been lost with the mark.
    """
    points = access_points(authority)
    if _are_paired(points.text):
        return
    for field in points.current:
        reported = field
        if authority.follows_lc and is_punctuated(authority):
            # The rules on fuller forms and meetings report these, with a fix.
            if is_person(field):
                reported = with_values(field, "q", _in_parentheses)
            elif field in points.corporate:
                reported = _with_meeting_marks(field)
        if not _is_balanced(field) and not _is_balanced(reported):
            message = "has a parenthesis or bracket without its partner."
            yield Problem(message, "Add the one that is missing, or delete the other.", field)


def _is_balanced(field: Field) -> bool:
    return _are_paired("".join(field.values(TEXT_CODES)))


def _are_paired(text: str) -> bool:
    """Whether each line closes what it opens."""
    awaited = []
    for mark in _BRACKETS.findall(text):
        if mark in "([":
            awaited.append(")" if mark == "(" else "]")
        elif mark == "\n":
            if awaited:
                return False
        elif not awaited or awaited.pop() != mark:
            return False
    return not awaited
