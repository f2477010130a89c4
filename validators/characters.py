"""The characters of headings and tracings."""

import re

from authority_file.checks import (
    ERROR,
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
from authority_file.checks.headings import heading_subfields, is_non_latin

from ._forms import replacing
from ._misread import read_again

# These are compiled on first use, which few records call for.
_BREAK = "[\t\n\r\u2028\u2029]"
# Not 88, 89, 98 and 9C, which are non-sort marks. The lowest are forbidden-character's.
_CONTROL = "[\x7f-\x87\x8a-\x97\x99-\x9b\x9d-\x9f]"
# In UTF-8 that was read as Latin-1, a soft hyphen is part of a letter such as í.
_MISREAD = "(?<=[\x80-\xbf\xc2-\xde])\xad|\xad(?=[\x80-\xbf])"
_PASTED = "[\xad\ufeff]"
# Thai and other scripts without blanks part their words with these.
_PASTED_IN_LATIN = "[\xad\ufeff\u200b\u2060]"
# A line can break where there was no blank: at a hyphen, or in Chinese, Japanese or Thai.
_MAY_NEED_NO_BLANK = f"[-\u0e00-\u0eff\u2010-\u2015\u3000-\u9fff] *{_BREAK}\\s*\\S|{_BREAK}\\s*-"
_NAMES = {"\t": "a tab", **dict.fromkeys("\n\r\u2028\u2029", "a line break")}
_HEADING_BLOCKS = ("1", "4", "5", "7")


@rule(
    ERROR,
    "MARC 21 Specifications, Character Sets",
    when=When.UNUSUAL_TEXT,
    fix="safe",
    since=2,
    example=Example(wrong="150 ## $a Ptero\xaddactyls", right="150 ## $a Pterodactyls"),
)
def control_character_in_heading(authority: Authority, catalog: Catalog) -> Problems:
    """A heading, tracing or link holds a line break, a tab or another invisible control character.

    They come from wrapped lines and from pasting, and keep the heading from matching in a library
    system. Non-sort marks, joiners and marks of writing direction are legitimate. The fix puts one
    blank for a break, and deletes soft hyphens and zero-width spaces. It is unsafe where the break
    may stand for no blank, as after a hyphen. Other controls are often a misread letter or
    quotation mark, so they have no fix.
    """
    if authority.text.isprintable():
        return
    for field in filter(_is_heading, authority.record.fields):
        text = "$".join(value for _, value in field.subfields)
        pasted = _PASTED if is_non_latin(field) else _PASTED_IN_LATIN
        control = re.search(f"{_CONTROL}|{_MISREAD}", text)
        mendable = re.search(f"{_BREAK}|{pasted}", text)
        if control and read_again(field):
            continue  # suspect-character names the cause, and has the fix.
        if control:
            advice = "Type the text again: it may have been read in the wrong encoding."
            yield Problem(f"holds {_name(control[0])}.", advice, field)
        elif mendable:
            subfields = [(code, _mended(value, pasted)) for code, value in field.subfields]
            safe = not any(re.search(_MAY_NEED_NO_BLANK, value) for _, value in field.subfields)
            fix = replacing(authority, field, field.with_subfields(subfields), safe=safe)
            yield Problem(f"holds {_name(mendable[0])}.", "Take it out.", field, fix=fix)


@rule(
    WARNING,
    since=2,
    example=Example(wrong="110 2# $a ???", right="110 2# $a !!! (Musical group)"),
)
def heading_without_letter_or_digit(authority: Authority, catalog: Catalog) -> Problems:
    """A heading has no letter or digit in any script.

    It is nearly always a placeholder, a ditto mark or what a failed conversion left. It is only a
    warning, since a few real names and titles consist of marks alone.
    """
    # An empty heading is heading-count's.
    if not authority.key or authority.key[-1].isalnum():
        return
    text = "".join(value for _, value in heading_subfields(authority.heading))
    if not any(map(str.isalnum, text)):
        advice = "Type the heading, or add a qualifier if this is really the name."
        yield Problem("has no letter or digit.", advice, authority.heading)


def _is_heading(field: Field) -> bool:
    tag = field.get("6") if field.tag == "880" else field.tag
    return tag.startswith(_HEADING_BLOCKS)


def _name(character: str) -> str:
    return _NAMES.get(character, f"the invisible character U+{ord(character):04X}")


def _mended(value: str, pasted: str) -> str:
    lines = re.split(_BREAK, re.sub(pasted, "", value))
    if len(lines) == 1:
        return lines[0]
    return " ".join(filter(None, map(str.strip, lines)))
