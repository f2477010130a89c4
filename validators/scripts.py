"""Characters that do not belong in a heading, and damaged text."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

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
    heading_subfields,
    is_non_latin,
)

from ._access_points import access_points, respelling
from ._forms import replacing
from ._misread import FOLLOWING_BYTE, read_again

_REPLACEMENT = "\ufffd"
_BLANKS = dict.fromkeys("\xa0\u2009\u202f", " ")
_LOOKALIKES = {
    **_BLANKS,
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("‐‑‒–—−", "-"),
    **dict.fromkeys("\u200c\u200d", ""),
}
# These are compiled on first use, which most commits do not call for.
_SIGN_OF_DAMAGE = FOLLOWING_BYTE.replace("]", f"{_REPLACEMENT}]")
_GREEK_OR_CYRILLIC = "[\u0370-\u052f]"


@rule(
    WARNING,
    "PCC Authority File Comparison Rules; MARC 21 Specifications, Character Sets",
    when=When.UNUSUAL_TEXT,
    fix="safe",
    since=2,
    example=Example(wrong="100 1# $a O’Brien, Edna", right="100 1# $a O'Brien, Edna"),
)
def suspect_character(authority: Authority, catalog: Catalog) -> Problems:
    """A heading has a curly quote, a long dash or a no-break space, or a field is garbled.

    Such characters come with pasted text, and a heading with one may not match the same heading as
    it is typed. Doubly encoded UTF-8 and U+FFFD are reported in every field of any record. Only the
    fix for a space is safe: a curly quote may stand for an alif or an ayn.
    """
    damaged = []
    if re.search(_SIGN_OF_DAMAGE, authority.text):
        damaged = list(_damage(authority))
        yield from damaged
    points = access_points(authority)
    is_plain = points.text.isascii() or _LOOKALIKES.keys().isdisjoint(points.text)
    if is_plain or not authority.follows_lc:
        return
    for field in points.current:
        found = sorted(_LOOKALIKES.keys() & set(str(field)))
        if not found or is_non_latin(field) or any(field is other.field for other in damaged):
            continue
        table = str.maketrans(_LOOKALIKES)
        plain = field.with_subfields((c, v.translate(table)) for c, v in field.subfields)
        yield Problem(
            f"has {', '.join(map(_named, found))}.",
            "Type the plain mark or blank in its place.",
            field,
            fix=respelling(authority, field, plain, safe=set(found) <= _BLANKS.keys()),
        )


def _named(character: str) -> str:
    return f"U+{ord(character):04X} ({unicodedata.name(character).lower()})"


def _damage(authority: Authority) -> Iterator[Problem]:
    for field in authority.record.fields:
        text = "".join([value for _, value in field.subfields])
        if not re.search(_SIGN_OF_DAMAGE, text):
            continue
        mended = read_again(field)
        if _REPLACEMENT in text:
            message = "has U+FFFD, which stands for a character that was lost."
            yield Problem(message, "Type the character from the source.", field)
        elif mended:
            fix = replacing(authority, field, mended)
            yield Problem(
                "has UTF-8 that was encoded twice.", f"It would read {mended}", field, fix=fix
            )


@rule(
    WARNING,
    "PCC Authority File Comparison Rules",
    when=When.UNUSUAL_TEXT,
    since=2,
    example=Example(wrong="100 1# $a Chеkhov, Anton", right="100 1# $a Chekhov, Anton"),
)
def mixed_script_word(authority: Authority, catalog: Catalog) -> Problems:
    """One word of a heading or tracing mixes Latin with Cyrillic or Greek letters.

    The letters look alike but do not compare alike, so a search misses the word. Greek letters pass
    in subjects, where they are symbols.
    """
    # A key keeps the letters of other scripts, and drops diacritics.
    if authority.key.isascii() and all(tracing.key.isascii() for tracing in authority.tracings):
        return
    scripts = ("CYRILLIC", "GREEK") if authority.is_name else ("CYRILLIC",)
    for field in access_points(authority).every:
        for word, stray in _mixed_words(field, scripts):
            message = f'mixes scripts in "{word}", which has {_named(stray)}.'
            yield Problem(message, "Type the word again in one script.", field)
            break


def _mixed_words(field: Field, scripts: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each such word, with a letter of the script that it has less of."""
    for _, value in heading_subfields(field):
        if not re.search(_GREEK_OR_CYRILLIC, value):
            continue
        for word in re.findall(r"(?:[^\W\d_]|[\u0300-\u036f\ufe20-\ufe23])+", value):
            latin = [c for c in word if _script(c) == "LATIN"]
            other = [c for c in word if _script(c) in scripts]
            if latin and other:
                yield word, min(latin, other, key=len)[0]


@cache
def _script(character: str) -> str:
    return unicodedata.name(character, "").partition(" ")[0]


@rule(
    WARNING,
    "DCM Z1, 4XX",
    when=When.LC | When.NAME | When.UNUSUAL_TEXT,
    since=2,
    example=Example(
        wrong="100 1# $a Чехов, Антон",
        right="100 1# $a Chekhov, Anton\n400 1# $a Чехов, Антон",
    ),
)
def non_latin_heading(authority: Authority, catalog: Catalog) -> Problems:
    """The heading of a name in LC's practice is not romanized.

    NACO gives other scripts as references. A library that establishes headings in them turns this
    rule off.
    """
    heading = authority.heading
    if authority.key.isascii() or not is_non_latin(heading):
        return
    if not any(_mixed_words(heading, ("CYRILLIC", "GREEK"))):
        yield Problem("is not romanized.", "Romanize it, and give this form as a 4XX.", heading)
