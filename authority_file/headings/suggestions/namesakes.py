"""A body named after a person, entered without the title and forenames (LCRI 26.3A3)."""

import re

from authority_file.headings.authority import Authority
from authority_file.headings.personal_names import (
    forename_words,
    is_initial,
    is_prefix,
    personal_name,
)
from authority_file.headings.places import larger_place_headings
from authority_file.headings.suggestions.text import capitalized, has_term, is_capitalized
from authority_file.headings.word_lists import fold, is_listed

# With the blank, hyphen or period that ends it: M.C. Brackenbury, Max-Planck-Institut.
_WORD = re.compile(r"[^\s.-]+[\s.-]*")
_NO_SURNAMES = (
    "agencies", "churches", "ensembles", "general", "incorporation", "institutions", "kinds",
    "meetings", "private",
)  # fmt: skip
_MOST_INITIALS = 2
"""More than these alone are likelier a body's initialism, unless a firm's name follows."""


def shorter_names(name: str, authority: Authority) -> list[str]:
    """The name from the surname on and, if it has a title, from the forenames on."""
    pieces = _WORD.findall(name)
    words = [piece.rstrip(" -") for piece in pieces]
    start = 0
    while start < len(words) and is_listed(words[start], "persons", "titles"):
        start += 1
    surname = _surname_of_related_person(words, start, authority) or _surname_place(words, start)
    if not surname or surname == len(words) - 1:
        return []
    places = [surname]
    if start:
        places.append(start)
    return [capitalized("".join(pieces[place:])) for place in places]


def _surname_of_related_person(words: list[str], start: int, authority: Authority) -> int:
    """Where the name has the surname of a person in a 500, after that person's first forename."""
    folded = [fold(word) for word in words]
    for field in authority.record.tagged("500"):
        person = personal_name(field)
        first = [fold(word) for word in forename_words(person.forenames)[:1]]
        surname = fold(person.surname).partition(" ")[0]
        if first == folded[start : start + 1] and surname in folded[start + 1 :]:
            return folded.index(surname, start + 1)
    return 0


def _surname_place(words: list[str], start: int) -> int:
    """The place of the surname among the words, or 0."""
    end = start
    if _starts_with_other_forename(words, start):
        end += 1
    while end < len(words) and _is_forename(words[end]):
        end += 1
    if end == start or _is_initialism(words, start, end):
        return 0
    following = words[end : end + 3]
    if len(following) > 1 and is_prefix(following[0]) and following[0] not in ("of", "the", "in"):
        if is_capitalized(following[1]) or is_prefix(following[1]):
            return end
        return 0
    if not following or not _could_be_surname(following[0]):
        # The last of them was the surname: John Henry Trio.
        if end - start > 1 and not is_initial(words[end - 1]):
            return end - 1
        return 0
    has_middle_name = (
        len(following) == 3
        and not is_initial(words[end - 1])
        and _could_be_surname(following[1])
        and has_term(following[2], "memorials")
    )
    return end + has_middle_name


def _starts_with_other_forename(words: list[str], start: int) -> bool:
    """Whether the words around it show a forename that the list lacks."""
    first, second, third, *_ = [*words[start:], "", "", ""]
    surname = third if second.endswith(".") else second
    if not _could_be_surname(surname):
        return False
    title = words[start - 1] if start else ""
    is_titled = title.endswith(".") or is_listed(title, "persons", "certain-titles")
    if is_titled or (second.endswith(".") and is_initial(second)):
        return _could_be_surname(first)
    is_place = larger_place_headings(first) or larger_place_headings(f"{first} {second}")
    is_word = is_prefix(first) or has_term(first, "general") or first in ("New", "San", "Santa")
    is_band = second.endswith("ers")
    return has_term(third, "ensembles") and first.isalpha() and not (is_place or is_word or is_band)


def _is_forename(word: str) -> bool:
    if word.endswith("."):
        return is_initial(word) or (word != "St." and is_listed(word, "persons", "shortened"))
    return is_listed(word, "persons", "forenames") and not word.endswith(",")


def _is_initialism(words: list[str], start: int, end: int) -> bool:
    if not all(map(is_initial, words[start:end])):
        return False
    if larger_place_headings("".join(words[start:end])) or words[start:end] == ["U.", "N."]:
        return True
    after = " ".join(words[end + 1 : end + 2])
    is_firm = after in ("&", "and") or has_term(after, "incorporation", "shortened")
    return end - start > _MOST_INITIALS and not is_firm


def _could_be_surname(word: str) -> bool:
    return is_capitalized(word) and not word.isupper() and not has_term(word, *_NO_SURNAMES)
