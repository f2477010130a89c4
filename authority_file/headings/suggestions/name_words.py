"""Which words of a quoted phrase belong to a personal name, and which stand around it."""

import re

from authority_file.headings.personal_names import (
    PersonalName,
    abbreviates,
    forename_words,
    is_initial,
)
from authority_file.headings.suggestions.likeness import is_alike
from authority_file.headings.suggestions.spellings import ROMAN_NUMERAL
from authority_file.headings.word_lists import fold, is_listed, word_set

# PhD, DPhil and MSc, but not McKay or DeSana.
_DEGREE = re.compile(r"[A-Z]{2,}[a-z]+|[A-Z][a-z]{1,3}[A-Z]+")
# Written so, these are names, and not M.A., B.A., Sen., Jun. and M.D.
_ALSO_NAMES = ("Ma", "Ma.", "Ba", "Sen", "Jun", "Md", "Md.")
_SHORTEST_NICKNAME = 3


def is_title(word: str) -> bool:
    """Whether a word is a term of address, a rank or a role. `Lieut.-Colonel` is one too."""
    return all(
        "." not in part[:-1]
        and any(is_listed(part, "persons", key) for key in ("titles", "descriptions", "roles"))
        for part in word.split("-")
    )


def is_suffix(word: str) -> bool:
    """Whether a word is a numeral, a degree or a word such as `Snr.` that follows a name."""
    if word in _ALSO_NAMES or is_listed(word, "persons", "relationships"):
        return False
    is_numeral = len(word) > 1 and ROMAN_NUMERAL.fullmatch(word)
    return bool(is_numeral or _DEGREE.fullmatch(word)) or is_listed(word, "persons", "suffixes")


def is_addition(word: str) -> bool:
    """Whether a word after a name is no part of it: `Snr.`, `CSc.`, `Editor`, `Photography`."""
    is_noun = fold(word).endswith(tuple(word_set("persons", "word-endings")))
    is_role = is_listed(word, "persons", "roles")
    return is_suffix(word) or is_abbreviation(word) or is_noun or is_role


def is_abbreviation(word: str) -> bool:
    return word.endswith(".") and not all(map(is_initial, forename_words(word)))


def is_common_forename(word: str) -> bool:
    return is_listed(word.partition("-")[0], "persons", "forenames")


def fits_forenames(words: list[str], name: PersonalName) -> bool:
    """Whether these start with one of the person's forenames, in any spelling or fullness."""
    return any(
        is_alike(word, own) or abbreviates(word, own) or abbreviates(own, word)
        for word in forename_words(" ".join(words))[:1]
        for own in _own_forenames(name)
    )


def starts_with_forenames(words: list[str], name: PersonalName) -> bool:
    """Whether a name in direct order has nothing before it, as `Tłumaczenie Jan Voralek` has.

    No list holds every word that can stand there, so the words up to the person's own forename
    must be known for forenames.
    """
    own = set(map(fold, _own_forenames(name)))
    place = next((n for n, word in enumerate(words[:-1]) if fold(word) in own), 0)
    if place:
        # Beside the initial itself, a word with that letter is not what the initial stands for.
        leading = words[:place]
        return all(_is_forename(w, name) and not abbreviates(words[place], w) for w in leading)
    return _is_forename(words[0], name)


def _is_forename(word: str, name: PersonalName) -> bool:
    if is_initial(word) or is_common_forename(word) or fits_forenames([word], name):
        return True
    # A nickname is often the start or the end of a name: Brit and Brittany, Cesco and Francesco.
    for own in _own_forenames(name):
        short, full = sorted((fold(word), fold(own)), key=len)
        if len(short) >= _SHORTEST_NICKNAME and (full.startswith(short) or full.endswith(short)):
            return True
    return False


def _own_forenames(name: PersonalName) -> list[str]:
    return forename_words(f"{name.forenames} {name.fuller_form}")
