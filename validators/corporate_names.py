"""How the headings and references of bodies and meetings are built under AACR2."""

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
    subfields_key,
)
from authority_file.checks.headings import heading_subfields, is_under_jurisdiction
from authority_file.checks.names import fold, split_qualifier, word_set

from ._forms import current_forms, replacing, with_value

_AACR2_BODY = When.LC | When.AACR2 | When.BODY
_SPELLED_OUT = {"incorporated": "inc", "limited": "ltd", "limitada": "ltda", "berhad": "bhd"}
_NUMBER_IN_QUALIFIER = re.compile(r"\(\d+(?:st|nd|rd|th) :")
_YEAR_AT_END = re.compile(r" (['’]\d\d|(?:1[89]|20)\d\d)$")
_EXPO = "008/10 c\n111 2# $a Expo"
_SUM = "008/10 c\n110 2# $a Servicio Universitario Mundial\n410 2# $a SUM"
_CLAIBORNE = "008/10 c\n110 2# $a William Claiborne, inc.\n410 2# $a Claiborne,"
_SYMPOSIUM = "008/10 c\n111 2# $a International Symposium on Quality Control"


@rule(
    WARNING,
    "LCRI 26.1",
    when=_AACR2_BODY | When.VARIANTS,
    fix="unsafe",
    example=Example(wrong=f"{_SUM} (Organization)", right=_SUM),
)
def qualified_initialism(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a reference that is only an initialism has a qualifier that breaks no conflict.

    It may be the same as another record's reference. It needs a qualifier only if it would be the
    same as a heading.
    """
    if not any("(" in tracing.field.get("a") for tracing in authority.variants):
        return
    for field in current_forms(authority, "410", "411"):
        name, qualifier = split_qualifier(field.get("a"))
        if not qualifier or len(heading_subfields(field)) > 1 or not _is_initialism(name):
            continue
        if not catalog.established(subfields_key([("a", name)]), authority.pool):
            yield Problem(
                f'has a qualifier, though no heading here is the same as "{name}".',
                "Take the qualifier out, unless a heading in the national file needs it.",
                field,
                fix=replacing(authority, field, with_value(field, "a", name)),
            )


@rule(
    WARNING,
    "LCRI 26.1",
    when=_AACR2_BODY | When.VARIANTS,
    fix="unsafe",
    example=Example(wrong=f"{_CLAIBORNE} Incorporated", right=f"{_CLAIBORNE} inc."),
)
def incorporation_term_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a reference spells "inc." or the like differently from the heading, or drops it.

    The reference is made to match the heading, capitals included. Another language's term is fine,
    and so is a term in capitals with and without periods.
    """
    terms = _incorporation_terms(authority.heading)
    if not terms:
        return
    for field in current_forms(authority, "410"):
        if _drops_term(field, authority.heading):
            wanted = next(iter(terms.values()))
            advice = "Give the term as the heading does, in place of a qualifier (LCRI 26.1)."
            yield Problem(f'lacks the heading\'s "{wanted}".', advice, field, since=2)
        for term, own in _incorporation_terms(field).items():
            wanted = terms.get(term, own)
            if own.rstrip(".") == wanted.rstrip(".") or (own.isupper() and wanted.isupper()):
                continue
            start, _, end = field.get("a").rpartition(own)
            if not end and field.has("b") and not wanted.endswith("."):
                end = "."
            yield Problem(
                f'has "{own}" where the heading has "{wanted}".',
                "Make it match the heading (LCRI 26.1).",
                field,
                fix=replacing(authority, field, with_value(field, "a", start + wanted + end)),
            )


@rule(
    WARNING,
    "LCRI 24.7B",
    when=_AACR2_BODY,
    example=Example(f"{_SYMPOSIUM} $n (1st : $d 1974 : $c Geneva, Switzerland)", _SYMPOSIUM),
)
def ongoing_conference_numbered(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a meeting's heading has a number.

    One record stands for every meeting of an ongoing conference. The number, date and place are
    added in bibliographic records. Legislatures and the titles of one meeting's works are exempt.
    """
    heading = authority.heading
    is_numbered = heading.has("n") or _NUMBER_IN_QUALIFIER.search(heading.get("a"))
    if is_numbered and not heading.has("tk") and (heading.tag == "111" or _is_meeting(heading)):
        advice = "Take out the number, date and place, unless it met only once under this name."
        yield Problem("has the number of one meeting.", advice, heading)


@rule(
    WARNING,
    "LCRI 24.7B",
    when=_AACR2_BODY,
    since=2,
    example=Example(f"{_EXPO} '70 $c (Osaka, Japan)", f"{_EXPO} $d (1970 : $c Osaka, Japan)"),
)
def year_in_meeting_name(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a meeting's name ends in its year, and the heading has no $d.

    The year is left out of the name, and added after it.
    """
    heading = authority.heading
    if heading.tag == "111" and not heading.has("d"):
        year = _YEAR_AT_END.search(split_qualifier(heading.get("a"))[0].rstrip(" ,."))
        # With no place after it, a year may be a goal and no date: Vision 2020.
        if year and (heading.has("c") or not year[1].isdigit()):
            yield Problem(f"has the year {year[1]} in its name.", "Give it in $d instead.", heading)


def _drops_term(field: Field, heading: Field) -> bool:
    """Whether a reference is the end of the heading's name, or all of it as a firm, but no term."""
    if _incorporation_terms(field) or field.has("bt") or heading.has("bt"):
        return False
    name, qualifier = split_qualifier(field.get("a"))
    whole, _ = split_qualifier(heading.get("a"))
    for term in _incorporation_terms(heading).values():
        whole = whole.rpartition(term)[0]
    words, all_words = fold(name).split(), fold(whole).split()
    is_end = bool(words) and all_words[-len(words) :] == words
    return is_end and (qualifier.startswith("Firm") or len(words) < len(all_words))


def _is_initialism(name: str) -> bool:
    """Whether a name is like `SUM`, `S.U.M.` or `S. U. M.`"""
    letters = re.sub(r"\. ?", "", name)
    return len(letters) > 1 and letters.isupper() and fold(letters).isalpha()


def _incorporation_terms(field: Field) -> dict[str, str]:
    """Each term in $a as it is written, by a form that its other spellings share."""
    known = {term.replace(" ", "") for term in word_set("bodies", "incorporation")}
    found = {}
    for word in split_qualifier(field.get("a"))[0].replace(",", " ").split()[1:]:
        letters = fold(word).replace(" ", "")
        if letters in known:
            has_late_capital = word[1:] != word[1:].lower()
            if letters in _SPELLED_OUT or (has_late_capital and word.count(".") == 1):
                word = word.rstrip(".")  # a whole word, whose period only closes the subfield
            found[_SPELLED_OUT.get(letters, letters)] = word
    return found


def _is_meeting(body: Field) -> bool:
    """Whether a 110's last unit is a meeting. A government's numbered Congress is none."""
    units = body.values("ab")
    if len(units) < 2 or (is_under_jurisdiction(body) and len(units) == 2):
        return False
    is_named = not word_set("bodies", "meetings").isdisjoint(fold(units[-1]).split())
    return is_named or (not is_under_jurisdiction(body) and body.has("d") and body.has("c"))
