"""The characters of LCSH headings, and its islands."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby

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
from authority_file.checks.codes import BROADER
from authority_file.checks.headings import (
    SUBDIVISION_CODES,
    heading_subfields,
    is_name_or_title,
    is_non_latin,
)
from authority_file.checks.names import fold, qualifier_parts, split_qualifier

_CHARACTERS = "Cataloging Service Bulletin 21, Diacritics and Special Characters"
_ISLANDS = "Cataloging Service Bulletin 21, Islands"
# Ordinal marks, and the modifier letters with which some languages are spelled.
_RAISED_BY_NATURE = "ªºʰʷʸʲˡᶿ™"
_TRADE_NAME = re.compile(r"[A-Z]&[A-Z]|\b[A-Z] & [A-Z]\b|\((?:[^()]* )?(?:[Gg]ame|[Tt]rademark)\)")
_ISLAND = "(?:islands?|isles?|islets?|atoll|cays?|keys)"
_ISLAND_NAME = re.compile(
    rf".+ (?:{_ISLAND}|key)|(?:isles? of|iles?|islas?|ilhas?|isola|key) .+|.+ isles? of"
)
_OF_ISLANDS = re.compile(r"\b(?:isl(?:and|e|et)s|atolls|cays|keys|archipelagoes)\b", re.IGNORECASE)
_SITKINAK = "008/10 n\n008/14 b\n151 ## $a Sitkinak Island (Alaska)"
_MINDANAO = "008/10 n\n008/14 b\n151 ## $a Mindanao"


@rule(
    WARNING,
    _CHARACTERS,
    when=When.LC | When.LCSH | When.UNUSUAL_TEXT,
    example=Example(wrong="150 ## $a λ calculus", right="150 ## $a Lambda calculus"),
)
def greek_or_hebrew_letter(authority: Authority, catalog: Catalog) -> Problems:
    """LCSH: a topic, place or subdivision has a Greek or Hebrew letter.

    The letter is spelled out in English, in references too, so that it can be typed and filed. A
    reference from a whole word in another script is fine.
    """
    for field, text in _unusual_terms(authority):
        runs = ["".join(run) for is_one, run in groupby(text, _is_greek_or_hebrew) if is_one]
        if runs and (field is authority.heading or max(map(len, runs)) <= 2):
            yield Problem(f"has the letter {runs[0][0]}.", "Spell it out in English.", field)


@rule(
    WARNING,
    _CHARACTERS,
    when=When.LC | When.LCSH | When.UNUSUAL_TEXT,
    example=Example(wrong="150 ## $a L₁ algebras", right="150 ## $a L1 algebras"),
)
def raised_or_lowered_character(authority: Authority, catalog: Catalog) -> Problems:
    """LCSH: a topic, place or subdivision has a superscript or subscript character.

    LCSH writes them on the line.
    """
    for field, text in _unusual_terms(authority):
        found = [character for character in text if _is_off_the_line(character)]
        if found and (field is authority.heading or not is_non_latin(field)):
            advice = f"Write it on the line, as {unicodedata.normalize('NFKC', found[0])}."
            yield Problem(f"has the raised or lowered character {found[0]}.", advice, field)


@rule(
    WARNING,
    _CHARACTERS,
    when=When.LC | When.LCSH,
    example=Example(
        "150 ## $a Opera $x History & criticism", "150 ## $a Opera $x History and criticism"
    ),
)
def ampersand_in_subject(authority: Authority, catalog: Catalog) -> Problems:
    """LCSH: a topic, place or subdivision has an ampersand.

    LCSH spells out "and". Names keep their ampersands, and so do trade names and initialisms such
    as R&D. A reference may be made from the form with one.
    """
    if "&" in authority.key:
        text = _term(authority.heading)
        if "&" in text and not _TRADE_NAME.search(text):
            yield Problem("has an ampersand.", 'Spell out "and".', authority.heading)


@rule(
    WARNING,
    _ISLANDS,
    when=When.LC | When.LCSH | When.PLACE,
    example=Example(f"{_MINDANAO} (Philippines : Island)", f"{_MINDANAO} Island (Philippines)"),
)
def island_qualifier(authority: Authority, catalog: Catalog) -> Problems:
    """LCSH: "Island" stands in the qualifier after a colon, not in the name.

    The word goes into the name itself. An island is qualified by its jurisdiction, so its island
    group in the qualifier is reported too, unless that breaks a conflict.
    """
    heading = authority.heading
    name, qualifier = split_qualifier(heading.get("a"))
    if not qualifier:
        return
    place, *additions = qualifier_parts(qualifier) or [""]
    group, _, jurisdiction = place.partition(", ")
    if additions and re.fullmatch(_ISLAND, fold(additions[-1])):
        # Block Island (R.I. : Island) has no other way to differ from the town.
        if _ISLAND_NAME.fullmatch(fold(name)):
            return
        advice = f'Put the word into the name: "{name} {additions[-1]} ({place})".'
        yield Problem(f'has "{additions[-1]}" in its qualifier.', advice, heading)
    elif jurisdiction and group.endswith((" Islands", " Isles", " Keys")) and _is_island(heading):
        plain = f"{name} ({jurisdiction})"
        if not catalog.established(subfields_key([("a", plain)])):
            advice = f'Use "{plain}", unless another island there has the name.'
            yield Problem("is qualified by its island group.", advice, heading)


@rule(
    WARNING,
    _ISLANDS,
    when=When.LC | When.LCSH | When.PLACE,
    example=Example(wrong=_SITKINAK, right=f"{_SITKINAK}\n550 ## $w g $a Islands $z Alaska"),
)
def island_without_broader_term(authority: Authority, catalog: Catalog) -> Problems:
    """LCSH: an island has no broader term, or none that is about islands.

    An island is traced under its group, under `Islands` and its country, or under the islands of
    its ocean. It is recognized by a word such as Island, Atoll or Cay in its name.
    """
    heading = authority.heading
    if not authority.is_established or heading.has(SUBDIVISION_CODES) or not _is_island(heading):
        return
    broader = [tracing.field for tracing in authority.see_alsos if tracing.relationship == BROADER]
    advice = "Add a 550 with $w g, such as Islands with its country in $z."
    if not broader:
        yield Problem("is an island with no broader term.", advice, heading)
    elif not any(field.tag == "551" or _OF_ISLANDS.search(field.get("a")) for field in broader):
        message = "is an island, but no broader term is its group or a term for islands."
        yield Problem(message, advice, heading, since=2)


def _term(field: Field) -> str:
    """The text that subject catalogers word themselves: of a name, only its subdivisions."""
    is_name = is_name_or_title(field)
    own = [v for code, v in heading_subfields(field) if not is_name or code in SUBDIVISION_CODES]
    return " ".join(own)


def _unusual_terms(authority: Authority) -> Iterator[tuple[Field, str]]:
    """The heading and current references that are not plain ASCII."""
    current = [tracing.field for tracing in authority.variants if not tracing.is_former_heading]
    for field in (authority.heading, *current):
        if not all(value.isascii() for _, value in field.subfields):
            yield field, _term(field)


def _is_greek_or_hebrew(character: str) -> bool:
    name = unicodedata.name(unicodedata.normalize("NFKD", character)[0], "")
    return character.isalpha() and name.startswith(("GREEK", "HEBREW"))


def _is_off_the_line(character: str) -> bool:
    is_off = unicodedata.decomposition(character).startswith(("<super>", "<sub>"))
    return is_off and character not in _RAISED_BY_NATURE


def _is_island(heading: Field) -> bool:
    name, qualifier = split_qualifier(heading.get("a"))
    kinds = [fold(part) for part in qualifier_parts(qualifier)[1:]]
    if kinds:
        return bool(re.fullmatch(_ISLAND, kinds[-1]))
    return bool(_ISLAND_NAME.fullmatch(fold(name)))
