"""What could be a personal name in a phrase of a source note, without the words around it."""

import re
from collections.abc import Iterator

from authority_file.headings.elements import is_non_latin
from authority_file.headings.personal_names import (
    PersonalName,
    forename_words,
    is_connective,
    is_initial,
    is_prefix,
)
from authority_file.headings.places import larger_place_headings
from authority_file.headings.suggestions.name_words import is_abbreviation, is_addition, is_title
from authority_file.headings.suggestions.text import has_term, is_capitalized
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field

Parts = tuple[list[str], list[str]]
"""The words before a comma and those after it."""

_NICKNAME = re.compile(r'^(.+?) (?:\(([^ ().]+)\)|"([^ "]+)") (?=\S)')
_CREDIT = re.compile(r"^[^A-Z]*\bby ")
_NOT_IN_A_NAME = re.compile(r"""[0-9/&"“”«»?!<>*@+_:()]|\.\.|--|(?:^| )['‘][A-Z]""")
_CLOSE_INITIAL = re.compile(r"\.(?=[^\s,-])")
_BODY_TERMS = (
    "agencies", "churches", "incorporation", "institutions", "kinds", "meetings", "private",
)  # fmt: skip
_ENGLISH_WORDS = frozenset({"a", "am", "an", "and", "in", "of", "over", "the"})
_MOST_WORDS = 6


def quoted_names(text: str, name: PersonalName, heading: Field) -> Iterator[Parts]:
    """Each reading of the phrase as a name of the person whose heading this is."""
    if is_non_latin(Field("400", "  ", (("a", text),))):
        return
    own = set(fold(" ".join(name)).split())
    additions = set(fold(" ".join(heading.values("bc"))).split()) - own
    for reading in _readings(_CREDIT.sub("", text), name):
        pieces = [_name_words(piece, name, additions) for piece in reading.split(",")]
        # Commas may part a list of names: "usage: Tom Clark, T. Clark".
        is_list = len(pieces[0]) > 1 and fold(pieces[0][0]) not in fold(name.surname).split()
        for place, words in enumerate(pieces):
            is_name = not place or (is_list and len(words) > 1)
            unknown = " ".join(word for word in words if fold(word) not in own)
            if not words or not is_name or has_term(unknown, *_BODY_TERMS):
                break
            if place == 0 and len(pieces) > 1:
                yield words, pieces[1]
            else:
                yield words, []


def birth_name(text: str) -> str:
    """The name that follows "born", if it is no place: `Frances Gumm in Grand Rapids`."""
    first, _, rest = text.partition(",")
    words = first.split()
    end = next((n for n, word in enumerate(words) if not _could_be_name(word)), len(words))
    is_place = end == len(words) and larger_place_headings(rest.partition(",")[0].strip())
    is_name = not any(map(is_abbreviation, words[: end - 1]))
    if is_name and not is_place and "County" not in words:
        return " ".join(words[:end])
    return ""


def _readings(text: str, name: PersonalName) -> list[str]:
    """`C.J. (Kim) Morgan` is both `C.J. Morgan` and `Kim Morgan`."""
    match = _NICKNAME.match(text)
    if match and fold(name.surname) not in fold(match[1]):
        rest = text[match.end() :]
        return [f"{match[1]} {rest}", f"{match[2] or match[3]} {rest}"]
    return [text.partition("(")[0]]


def _name_words(text: str, name: PersonalName, additions: set[str]) -> list[str]:
    """The words of a phrase that could be a name, without titles and degrees; else none."""
    words = _without_titles([word for word in text.split() if fold(word) not in additions], name)
    end = next((n for n, word in enumerate(words) if n and _ends_sentence(word)), None)
    if end:
        words = [*words[:end], words[end].removesuffix(".")]
    while len(words) > 1 and _follows_name(words[-1], name):
        del words[-1]
    words = _CLOSE_INITIAL.sub(". ", " ".join(words)).split()
    if _NOT_IN_A_NAME.search(" ".join(words)) or len(words) > _MOST_WORDS:
        return []
    if not all(map(_could_be_name, words)):
        return []
    return [f"{word}." if len(word) == 1 and word.isupper() else word for word in words]


def _follows_name(word: str, name: PersonalName) -> bool:
    """Whether a last word is an addition, or a preposition whose place has been taken out."""
    if fold(word) in fold(" ".join(name)).split():
        return False
    if name.after_comma:
        return is_addition(word)
    # After a name in direct order, another numeral than that of $b means another person.
    return word.islower()


def _without_titles(words: list[str], name: PersonalName) -> list[str]:
    own = fold(name.forenames or name.surname).split()[:1]
    start = next((n for n, word in enumerate(words) if fold(word).split()[:1] == own), 0)
    # One sign of a title or of another person shows that the name starts after them all.
    if any(is_title(w) or is_connective(w) or is_abbreviation(w) for w in words[:start]):
        return words[start:]
    while words and _precedes_name(words[0], name) and fold(words[0]).split() != own:
        words = words[1:]
    return words


def _precedes_name(word: str, name: PersonalName) -> bool:
    """Whether a first word is a title, or a "by" that looks like a prefix: `von` K. Müller."""
    is_own = set(fold(word).split()) <= set(fold(" ".join(name)).split())
    return is_title(word) or (word.islower() and is_prefix(word) and not is_own)


def _ends_sentence(word: str) -> bool:
    is_long = len(fold(word)) > 3 and "." not in word[:-1]
    return is_long and is_abbreviation(word) and not is_listed(word, "persons", "shortened")


def _could_be_name(word: str) -> bool:
    if word.islower():
        return (is_prefix(word) or is_connective(word)) and word not in _ENGLISH_WORDS
    is_shouted = word.isupper() and not all(map(is_initial, forename_words(word)))
    return is_capitalized(word) and not is_shouted and not word.endswith(("'s", "’s"))
