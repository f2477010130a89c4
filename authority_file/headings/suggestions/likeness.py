"""Whether two words are one name in another spelling, or in another grammatical case."""

import re
from difflib import SequenceMatcher

from authority_file.headings.word_lists import fold, word_set

_ALIKE = 0.7
# Letters that romanizations exchange for one another; vowels and what is left are dropped.
_SOUNDS = (
    ("K", "tsch|tch|ch|kh|cz|[ckqg]"),
    ("S", "sch|sh|d?zh|dj|t[sz]|dz|[szx]"),
    ("F", "ph|[fvw]"),
    ("P", "[pb]"),
    ("T", "[td]"),
    *((letter.upper(), letter) for letter in "lmnr"),
)
_SOUND = re.compile("|".join(f"(?P<{name}>{letters})" for name, letters in _SOUNDS))
_NOMINATIVE_ENDING = re.compile(r"(?:aia|ii|yi|us|es|[aiy])$")


def is_alike(one: str, other: str) -> bool:
    one, other = fold(one), fold(other)
    if SequenceMatcher(None, one, other).ratio() >= _ALIKE:
        return True
    sounds = _sounds(one)
    return sounds == _sounds(other) and (len(sounds) > 2 or one[:1] == other[:1])


def is_inflected(word: str, name: str) -> bool:
    """Whether a word is a name in another case, as on Slavic title pages: `Kowalskiej`."""
    word, name = fold(word), fold(name)
    stem = _NOMINATIVE_ENDING.sub("", name)
    is_declined = word.startswith(stem) and word[len(stem) :] in word_set("persons", "case-endings")
    return is_declined and word != name


def _sounds(word: str) -> str:
    single = re.sub(r"(.)\1+", r"\1", word)
    return "".join(match.lastgroup or "" for match in _SOUND.finditer(single))
