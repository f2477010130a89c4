"""The end of a heading."""

import re

from authority_file.checks import WARNING, Authority, Catalog, Example, Problem, Problems, rule
from authority_file.headings.elements import heading_subfields, is_non_latin
from authority_file.headings.punctuation import last_word, without_closing_period
from authority_file.headings.words import fold
from authority_file.marc.record import Field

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
    suppressed tracing stays as it is, and so does a non-Latin form.
    """
    fields = [authority.heading, *[t.field for t in authority.tracings if t.control[3] == "n"]]
    for field in fields:
        if _may_end_in_period(field) and (mended := without_closing_period(field)) != field:
            word = last_word(heading_subfields(mended)[-1][1])
            if not is_non_latin(field) and not _is_shortened(word, authority):
                fix = replacing(authority, field, mended, safe=True)
                yield Problem("ends in a period.", "Delete the period.", field, fix=fix)


def _may_end_in_period(field: Field) -> bool:
    if not field.subfields:
        return False
    code, value = field.subfields[-1]
    return value.rstrip()[-1:] == "." or code.isdigit() or code in "wi"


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
    is_whole_elsewhere = re.search(rf"(?<!\w){escaped}(?![\w.])", text, re.IGNORECASE)
    return not is_whole_elsewhere and bool(re.search(rf"(?<!\w){escaped}\w{{3}}", text))
