"""Small operations on the words of a name."""

import re
from collections.abc import Sequence

from authority_file.headings.places import split_qualifier
from authority_file.headings.punctuation import without_final_mark
from authority_file.headings.word_lists import fold, word_set

_ELISION = re.compile(r"(?:d|l|dell|dall|sull|all|nell)['’](?=\w)")


def capitalized(text: str) -> str:
    """With a capital for its first letter, which may follow a quotation mark or an ayn."""
    for place, character in enumerate(text):
        if character.islower() or character.isupper() or character.isdigit():
            return text[:place] + character.upper() + text[place + 1 :]
    return text


def is_capitalized(word: str) -> bool:
    return any(map(str.isupper, word)) and word == capitalized(word)


def name_and_qualifier(text: str) -> tuple[str, str]:
    name, qualifier = split_qualifier(text)
    if not qualifier:
        name = without_final_mark(name)
    return name, qualifier


def qualified(name: str, qualifier: str) -> str:
    if qualifier:
        return f"{name} ({qualifier})"
    return name


def split_words(name: str) -> list[str]:
    """The words of a name. An elided one stands alone: `de l'urbanisme` has three."""
    words = []
    for word in name.split():
        elided = _ELISION.match(word)
        if elided:
            words += [elided[0], word[elided.end() :]]
        else:
            words.append(word)
    return words


def join_words(words: Sequence[str]) -> str:
    return "".join(w if _is_elided(w) else w + " " for w in words).strip()


def _is_elided(word: str) -> bool:
    match = _ELISION.match(word + "x")
    return match is not None and match[0] == word


def inverted(words: Sequence[str], place: int) -> str:
    """The name entered under the word at this place: `Health, Ministry of`."""
    entry, rest = join_words(words[place:]), join_words(words[:place])
    return f"{capitalized(entry)}, {rest.rstrip(' ,:-')}"


def has_term(name: str, *lists: str) -> bool:
    """Whether a name has a word or phrase from one of the lists for bodies."""
    words = fold(" ".join(split_words(name))).split()
    phrases = {" ".join(words[n : n + size]) for n in range(len(words)) for size in (1, 2, 3)}
    return any(not phrases.isdisjoint(word_set("bodies", key)) for key in lists)
