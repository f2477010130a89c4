"""The variant forms of a personal name among the phrases of its source notes (LCRI 26.2)."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from authority_file.headings.authority import Authority
from authority_file.headings.elements import is_non_latin
from authority_file.headings.personal_names import (
    PersonalName,
    abbreviates,
    forename_words,
    is_connective,
    is_initial,
    is_prefix,
)
from authority_file.headings.suggestions.sources import Phrase, cited_phrases
from authority_file.headings.suggestions.surnames import entry_word
from authority_file.headings.suggestions.text import capitalized, has_term, is_capitalized
from authority_file.headings.words import fold, is_listed, word_set
from authority_file.marc.record import Field

_NICKNAME = re.compile(r'^(.+?) (?:\(([^ ().]+)\)|"([^ "]+)") (?=\S)')
_NOT_IN_A_NAME = re.compile(r'[0-9/&"?!<>*@+_]|\.\.|--')
_CLOSE_INITIAL = re.compile(r"\.(?=[^\s,-])")
_BODY_TERMS = (
    "agencies",
    "churches",
    "incorporation",
    "institutions",
    "kinds",
    "meetings",
    "private",
)
_ENGLISH_WORDS = frozenset({"a", "am", "an", "and", "in", "of", "over", "the"})
_MOST_WORDS = 6
_ALIKE = 0.7


def cited_names(authority: Authority, name: PersonalName) -> list[PersonalName]:
    """The forms that change the surname or first forename, one for each such change."""
    forms = list(_forms(authority, name))
    chosen = {primary_elements(name): name}
    found = []
    for form in forms:
        if chosen.setdefault(primary_elements(form), form) is form or _adds_prefix(form, name):
            found.append(form._replace(fuller_form=_fuller_form(form, name, forms)))
    return found


def primary_elements(name: PersonalName) -> tuple[str, str]:
    """All that is left of the comma, and the first word to its right."""
    return fold(name.surname), "".join(fold(name.forenames).split()[:1])


def _forms(authority: Authority, name: PersonalName) -> Iterator[PersonalName]:
    follows_name = False
    for phrase in cited_phrases(authority.record):
        is_other_name = phrase.label in word_set("persons", "other-name-labels")
        if phrase.label:
            is_name = is_other_name or phrase.label in word_set("persons", "labels")
        else:
            is_name = phrase.is_first or follows_name
        forms = [
            form
            for text in (_readings(phrase) if is_name else ())
            if (form := _parse(text, name, is_other_name=is_other_name))
        ]
        follows_name = bool(forms)
        yield from forms


def _readings(phrase: Phrase) -> list[str]:
    """`C.J. (Kim) Morgan` is both `C.J. Morgan` and `Kim Morgan`."""
    text = phrase.text
    if is_non_latin(Field("400", "  ", (("a", text),))):
        return []
    if match := _NICKNAME.match(text):
        rest = text[match.end() :]
        return [f"{match[1]} {rest}", f"{match[2] or match[3]} {rest}"]
    return [text.partition("(")[0]]


def _parse(text: str, name: PersonalName, *, is_other_name: bool) -> PersonalName | None:
    first, second, *_ = [*map(_name_words, text.split(",")), []]
    own = set(fold(" ".join(name)).split())
    if not first or has_term(" ".join(w for w in first if fold(w) not in own), *_BODY_TERMS):
        return None
    if not name.after_comma:
        if is_other_name and len(first) > 1:
            return _split_at(first, len(first) - 1)
        whole = " ".join(first)
        return PersonalName(whole, "", "", "") if _alike(whole, name.surname) else None
    if _has_entry_word(first[0], name) and second and _fits_forenames(second, name):
        return _with_prefixes(" ".join(first), second)
    # Some languages put the surname first, with no comma.
    if _has_entry_word(first[0], name) and not any(_has_entry_word(w, name) for w in first[1:]):
        return _with_prefixes(first[0], first[1:]) if _fits_forenames(first[1:], name) else None
    return _from_direct_order(first, name, is_other_name=is_other_name)


def _from_direct_order(
    words: list[str], name: PersonalName, *, is_other_name: bool
) -> PersonalName | None:
    if len(words) < 2:
        return None
    fits = _fits_forenames(words, name)
    # The whole of the heading's surname, then its first element, then another spelling of that.
    surname = fold(name.surname)
    starts = [n for n in range(1, len(words)) if fold(" ".join(words[n:])) == surname]
    if starts and not _has_unknown_title(words, name):
        return _with_prefixes(capitalized(" ".join(words[starts[0] :])), words[: starts[0]])
    starts = [n for n in range(1, len(words)) if entry_word(name) in fold(words[n]).split()[:1]]
    starts = starts or [n for n in range(1, len(words)) if _has_entry_word(words[n], name)]
    if starts and (fits or is_other_name):
        place = starts[0]
        while place > 1 and is_prefix(words[place - 1]) and is_prefix(name.surname.split()[0]):
            place -= 1
        return _split_at(words, place)
    return _split_at(words, len(words) - 1) if is_other_name else None


def _has_unknown_title(words: list[str], name: PersonalName) -> bool:
    """Whether only a title that the lists lack stands before the heading's own forenames."""
    given, own = fold(" ".join(words)), fold(f"{name.forenames} {name.surname}")
    return words[0].endswith(".") and not is_initial(words[0]) and given.endswith(f" {own}")


def _split_at(words: list[str], place: int) -> PersonalName | None:
    surname = words[place:]
    if is_initial(surname[0]) or surname[-1].islower():
        return None
    return _with_prefixes(capitalized(" ".join(surname)), words[:place])


def _with_prefixes(surname: str, words: list[str]) -> PersonalName | None:
    end = len(words)
    while end and words[end - 1].islower():
        end -= 1
    return PersonalName(surname, " ".join(words[:end]), " ".join(words[end:]), "") if end else None


def _name_words(text: str) -> list[str]:
    """The words of a phrase that could be a name, without titles and degrees; else none."""
    words = text.split()
    while words and is_listed(words[0], "persons", "titles") and "." not in words[0][:-1]:
        del words[0]
    while len(words) > 2 and is_listed(words[-1], "persons", "suffixes"):
        del words[-1]
    words = _CLOSE_INITIAL.sub(". ", " ".join(words)).split()
    if _NOT_IN_A_NAME.search(text) or len(words) > _MOST_WORDS:
        return []
    if not all(map(_could_be_name, words)):
        return []
    return [f"{word}." if len(word) == 1 and word.isupper() else word for word in words]


def _could_be_name(word: str) -> bool:
    if word.islower():
        return (is_prefix(word) or is_connective(word)) and word not in _ENGLISH_WORDS
    is_shouted = word.isupper() and not all(map(is_initial, forename_words(word)))
    return is_capitalized(word) and not is_shouted and not word.endswith(("'s", "’s"))


def _has_entry_word(word: str, name: PersonalName) -> bool:
    first = fold(word).split()[:1]
    return bool(first) and (_alike(first[0], entry_word(name)) or _alike(word, name.surname))


def _fits_forenames(words: list[str], name: PersonalName) -> bool:
    """Whether these start with one of the person's forenames, in any spelling or fullness."""
    given = forename_words(" ".join(words))[:1]
    return any(
        _alike(word, own) or abbreviates(word, own) or abbreviates(own, word)
        for word in given
        for own in forename_words(f"{name.forenames} {name.fuller_form}")
    )


def _alike(one: str, other: str) -> bool:
    return SequenceMatcher(None, fold(one), fold(other)).ratio() >= _ALIKE


def _adds_prefix(form: PersonalName, name: PersonalName) -> bool:
    """`Armando da Silva` for `Armando Silva`."""
    words = form.forenames.split()
    plain = [word for word in words if not word.islower()]
    return plain != words and fold(" ".join(plain)) == fold(name.forenames)


def _fuller_form(form: PersonalName, name: PersonalName, forms: list[PersonalName]) -> str:
    """Spell out a form's initials, but no further than the heading does (LCRI 26.1)."""
    if fold(form.forenames) == fold(name.forenames):
        return name.fuller_form
    # Forms in different languages or romanizations are not combined.
    if entry_word(form) != entry_word(name):
        return ""
    words = forename_words(form.forenames)
    own = forename_words(name.fuller_form or name.forenames)
    others = [forename_words(other.forenames) for other in forms if other.surname == form.surname]
    spelt = []
    for place, word in enumerate(words):
        known = [full for full in own if abbreviates(word, full) or fold(word) == fold(full)]
        if known:
            own = own[own.index(known[0]) + 1 :]
        else:
            aligned = [other[place] for other in others if len(other) == len(words)]
            known = [full for full in aligned if abbreviates(word, full)]
        spelt.append(known[0] if known else word)
    return "" if list(map(fold, spelt)) == list(map(fold, words)) else " ".join(spelt)
