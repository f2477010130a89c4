"""The end of a heading."""

import re
from functools import cache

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
from authority_file.checks.headings import (
    PERSON,
    SUBDIVISION_CODES,
    has_closing_period,
    heading_subfields,
    is_name_or_title,
    is_non_latin,
    last_word,
    without_closing_period,
)
from authority_file.checks.names import fold, word_set

from ._forms import replacing

# Where the learned words of European languages are cut, and hardly any word ends.
_CUT = re.compile(
    r"(?:[bcdfgkp]l|[bcdfgkt]r|[^aeiouy]olog|ograf|wiss|gesch|forsch|wirtsch|sellsch|verw|abt|[^aeiouy]v)$"
)
# Whole words that start a longer one in the lists of bodies.
_COMMON = frozenset({"christ", "direct", "govern", "labor", "land", "organ", "project", "secret"})
_DELAWARE = "110 2# $a Delaware Racing Commission\n410 1# $w nna $a Delaware. $b Racing Commission"


@rule(
    WARNING,
    "LCRI 26; LC-PCC PS 1.7.1",
    fix="safe",
    example=Example(wrong=f"{_DELAWARE}.", right=_DELAWARE),
)
def terminal_period(authority: Authority, catalog: Catalog) -> Problems:
    """A heading or displayed tracing ends in a period that belongs to no abbreviation or initial.

    Headings take a closing period in bibliographic records, but not in authority records. A
    suppressed tracing stays as it is, and so does a non-Latin form. The fix is unsafe where the
    last word looks cut short.
    """
    fields = [authority.heading, *[t.field for t in authority.tracings if not t.is_suppressed]]
    for field in fields:
        if not _may_end_in_period(field):
            continue
        mended = without_closing_period(field)
        if mended == field or is_non_latin(field):
            continue
        _, last_value = heading_subfields(mended)[-1]
        word = last_word(last_value)
        if _is_shortened(word, authority):
            continue
        safe = not _may_be_shortened(word, mended)
        doubt = "" if safe else f', unless "{word}." is an abbreviation'
        fix = replacing(authority, field, mended, safe=safe)
        yield Problem("ends in a period.", f"Delete the period{doubt}.", field, fix=fix)


def _may_end_in_period(field: Field) -> bool:
    if not field.subfields:
        return False
    code, value = field.subfields[-1]
    return value.rstrip().endswith(".") or code.isdigit() or code in "wi"


def _is_shortened(word: str, authority: Authority) -> bool:
    """Whether the record itself shows an unlisted word to be an abbreviation."""
    if not fold(word).isalpha() or word.isupper():
        return False
    fields = authority.record.tagged("1", "4", "5", "670")
    text = " | ".join(value for field in fields for _, value in heading_subfields(field))
    escaped = re.escape(word)
    surname = re.escape(authority.heading.get("a").partition(",")[0])
    if re.search(rf"(?<!\w){escaped}\.([,;)]| {surname}\))", text):
        return True
    # Subjects and places are spelled out, and a forename may start a longer one.
    if not is_name_or_title(authority.heading) or fold(word) in _whole_words(is_person=True):
        return False
    is_whole_elsewhere = re.search(rf"(?<!\w){escaped}(?![\w.])", text, re.IGNORECASE)
    return not is_whole_elsewhere and bool(re.search(rf"(?<!\w){escaped}\w{{3}}", text))


def _may_be_shortened(word: str, field: Field) -> bool:
    """Whether a word that no list has as an abbreviation still looks like one."""
    letters = fold(word)
    code, value = heading_subfields(field)[-1]
    is_person = field.tag[1:] == PERSON and not field.has("t")
    words = _whole_words(is_person=is_person and code == "a")
    if not letters.isalpha() or word.isupper() or letters in words:
        return False
    # One unlisted abbreviation makes another likely: Österr. Ges. für Volksk.
    if any(has_closing_period(other) for other in value.split()[:-1]):
        return True
    # Subjects are spelt out.
    if not is_name_or_title(field) or code in SUBDIVISION_CODES or letters[-1] in "aeiouy":
        return False
    # A word is cut before a vowel, and loses more than an ending.
    rests = [whole[len(letters) :] for whole in words if whole.startswith(letters)]
    is_start = len(letters) > 3 and any(len(rest) > 2 and rest[0] in "aeiou" for rest in rests)
    return is_start or (not is_person and bool(_CUT.search(letters)))


@cache
def _whole_words(*, is_person: bool) -> frozenset[str]:
    if is_person:
        return word_set("persons", "forenames")
    kinds = ("agencies", "churches", "general", "institutions", "kinds", "meetings", "private")
    return _COMMON.union(*[word_set("bodies", kind) for kind in kinds])
