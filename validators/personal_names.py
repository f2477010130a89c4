"""How a person's references are built under AACR2."""

import re
from functools import cache
from itertools import pairwise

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
from authority_file.checks.headings import is_in_direct_order
from authority_file.checks.names import (
    abbreviates,
    fold,
    forename_words,
    is_connective,
    is_initial,
    is_listed,
    is_prefix,
    personal_name,
    word_set,
)

from ._forms import AACR2_PERSON, current_forms, replacing

_PSEUD = re.compile(r"\bpseud\b", re.IGNORECASE)
_HAYS = "008/10 c\n100 1# $a Hays, James D., $d 1926-\n400 1# $a Hays, J. D. $q"
_PING = "008/10 d\n100 0# $a Ping-ping, $c pseud.\n400 0# $a Bingbing"
_JARA = "008/10 c\n100 1# $a Jara S., A. Antonio"
_PARDO = "008/10 c\n100 1# $a Pardo y Olmedo, Ruy\n400 1# $a"
_BEN_GURION = "008/10 c\n100 1# $a Ben-Gurion, David, $d 1886-1973"


@rule(
    WARNING,
    "LCRI 26.1",
    when=AACR2_PERSON,
    example=Example(f"{_HAYS} (James Donald), $d 1926-", f"{_HAYS} (James D.), $d 1926-"),
)
def fuller_form_mismatch(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a 400's $q spells out an initial that the heading leaves as an initial.

    The reference is made to match the heading, even if the name in full is known.
    """
    if not any(tracing.field.has("q") for tracing in authority.variants):
        return
    heading = personal_name(authority.heading)
    known = forename_words(f"{heading.forenames} {heading.fuller_form}")
    spelled = forename_words(heading.fuller_form)
    left = [w for w in known if is_initial(w) and not any(abbreviates(w, full) for full in spelled)]
    in_heading = {fold(word) for word in known + forename_words(heading.surname)}
    if not left:
        return
    for field in current_forms(authority, "400"):
        name = personal_name(field)
        own = forename_words(f"{name.surname} {name.forenames}")
        new = [w for w in forename_words(name.fuller_form) if fold(w) not in in_heading]
        initials = [word for word in left if fold(word) in map(fold, own)]
        pairs = [(short, full) for short in initials for full in new if abbreviates(short, full)]
        if pairs:
            short, full = pairs[0]
            message = f'spells out "{full}" in $q, where the heading leaves the initial {short}'
            yield Problem(message, "Make $q match the heading (LCRI 26.1).", field)


@rule(WARNING, "LCRI 26.0 (1983)", when=AACR2_PERSON, example=Example(f"{_PING}, $c pseud.", _PING))
def pseud_in_reference(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a 400 carries "pseud."

    An AACR2-compatible heading may keep the word, but its references do not take it over.
    """
    if any(_PSEUD.search(value) for t in authority.variants for value in t.field.values("ac")):
        for field in current_forms(authority, "400"):
            if _PSEUD.search(" ".join(field.values("ac"))):
                advice = "Take the word out, or code a former heading $w nnaa."
                yield Problem('carries "pseud."', advice, field)


@rule(
    WARNING,
    "LCRI 26.2",
    when=AACR2_PERSON,
    fix="unsafe",
    example=Example(wrong=f"{_JARA}\n400 1# $a S., A. Antonio Jara", right=_JARA),
)
def reference_from_abbreviated_surname(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a 400 is entered under a surname that is cut to one letter.

    In Romance names the letter stands for the second surname, and nobody would search under it.
    A name that is all initials, such as `S., J.`, is another matter.
    """
    has_surname = not is_in_direct_order(authority.heading)
    if not has_surname or not any(_starts_with_letter(t.field) for t in authority.variants):
        return
    references = list(current_forms(authority, "400"))
    inverted = [form for form in (authority.heading, *references) if personal_name(form).forenames]
    surnames = {word for form in inverted for word in _surname(form) if len(word) > 1}
    for field in filter(_starts_with_letter, references):
        name = personal_name(field)
        if is_initial(name.surname) and surnames.intersection(fold(name.forenames).split()):
            message = "is entered under a surname that is cut to one letter."
            yield Problem(message, "Delete it (LCRI 26.2).", field, fix=replacing(authority, field))


@rule(
    WARNING,
    "LCRI 26.2",
    when=AACR2_PERSON,
    fix="unsafe",
    example=Example(f"{_BEN_GURION}\n400 1# $a Gurion, David Ben-, $d 1886-1973", _BEN_GURION),
)
def reference_after_patronymic(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a 400 is entered under what follows Bar, Abd, Ibn, Ben or Bat.

    In Aramaic, Arabic and Hebrew surnames the two words are one element.
    """
    keys = "".join([authority.key, *[tracing.key for tracing in authority.variants]])
    if not _patronymic_in_key().search(keys):
        return
    patronymics = _patronymics([*(t.field for t in authority.variants), authority.heading])
    surname = _surname(authority.heading)
    for field in current_forms(authority, "400"):
        entry = _entry_word(_surname(field))
        if entry not in patronymics or entry == _entry_word(surname):
            continue
        patronymic = patronymics[entry]
        if entry in surname or patronymic in fold(field.get("a")).split()[1:]:
            message = f'is entered under what follows "{patronymic.capitalize()}" in the surname.'
            yield Problem(message, "Delete it (LCRI 26.2).", field, fix=replacing(authority, field))


@rule(
    WARNING,
    "LCRI 26.2",
    when=AACR2_PERSON,
    fix="unsafe",
    since=2,
    example=Example(f"{_PARDO} Y Olmedo, Ruy Pardo", f"{_PARDO} Olmedo, Ruy Pardo y"),
)
def reference_from_connective(authority: Authority, catalog: Catalog) -> Problems:
    """AACR2: a 400 is entered under a word such as y, e or und that joins two surnames.

    The reference is made from the surname that follows it.
    """
    references = list(current_forms(authority, "400"))
    joined = set()
    for form in (authority.heading, *references):
        words = form.get("a").partition(",")[0].replace("-", " ").split()
        joined |= {fold(f"{a} {b}") for a, b in pairwise(words[1:]) if is_connective(a)}
    for field in references:
        if " ".join(_surname(field)[:2]) in joined:
            message = "is entered under a word that only joins two surnames."
            yield Problem(message, "Delete it (LCRI 26.2).", field, fix=replacing(authority, field))


@cache
def _patronymic_in_key() -> re.Pattern[str]:
    words = "|".join(word_set("persons", "patronymics")).upper()
    return re.compile(f"[a ](?:{words}) ")


def _starts_with_letter(field: Field) -> bool:
    return "," in field.get("a")[:6]


def _surname(field: Field) -> list[str]:
    return fold(field.get("a").partition(",")[0]).split()


def _entry_word(words: list[str]) -> str:
    """The first word that is no article, or nothing."""
    if len(words) > 1 and is_prefix(words[0] + "-"):
        return words[1]
    if words:
        return words[0]
    return ""


def _patronymics(names: list[Field]) -> dict[str, str]:
    """The patronymics in these surnames, by the word that follows each."""
    found = {}
    for field in names:
        words = _surname(field)
        for place, word in enumerate(words[:-1]):
            if is_listed(word, "persons", "patronymics"):
                found[_entry_word(words[place + 1 :])] = word
            if is_in_direct_order(field):
                break  # only its first word can start a surname
    return found
