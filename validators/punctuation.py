"""The end of a heading."""

import re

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
    heading_subfields,
    is_name_or_title,
    is_non_latin,
    last_word,
    without_closing_period,
)
from authority_file.checks.names import fold, word_set

from ._abbreviations import may_end_in_abbreviation
from ._forms import replacing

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
    suppressed tracing stays as it is, and so does a non-Latin form. The fix is unsafe wherever
    the last word could be an abbreviation, on a former heading, and in the record of another agency
    or thesaurus.
    """
    shown = [(t.field, t.is_former_heading) for t in authority.tracings if not t.is_suppressed]
    for field, is_former in [(authority.heading, False), *shown]:
        if not _may_end_in_period(field):
            continue
        mended = without_closing_period(field)
        if mended == field or is_non_latin(field):
            continue
        _, last_value = heading_subfields(mended)[-1]
        word = last_word(last_value)
        if _is_shortened(word, authority):
            continue
        is_doubtful = may_end_in_abbreviation(field)
        doubt = f', unless "{word}." is an abbreviation' if is_doubtful else ""
        safe = authority.follows_lc and not is_former and not is_doubtful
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
    if not is_name_or_title(authority.heading) or fold(word) in word_set("persons", "forenames"):
        return False
    is_whole_elsewhere = re.search(rf"(?<!\w){escaped}(?![\w.])", text, re.IGNORECASE)
    return not is_whole_elsewhere and bool(re.search(rf"(?<!\w){escaped}\w{{3}}", text))
