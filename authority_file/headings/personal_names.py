"""The parts of a personal name: surname elements, prefixes, forenames and initials."""

import re
from typing import NamedTuple

from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field

ELEMENT, PREFIX, CONNECTIVE, INITIAL, BOUND = "element", "prefix", "connective", "initial", "bound"
"""What a word of a surname is. `BOUND` belongs with the word before it: Ben-Gurion, Frias Filho."""

_ELIDED = re.compile(r"(?:d|l|dell|dall)['’]")
_SURNAME_WORD = re.compile(rf"{_ELIDED.pattern}(?=\w)|[^\s-]+-?\s*|-\s*")
_FORENAME = re.compile(r"[^\s.,()-]+\.?")


class SurnameWord(NamedTuple):
    text: str
    """With the hyphen or blank that follows it, so that the words join up to the surname."""
    role: str

    @property
    def bare(self) -> str:
        return self.text.rstrip("- ")


class PersonalName(NamedTuple):
    """`Gogh, Vincent van` has the surname `Gogh`, the forenames `Vincent` and the prefix `van`."""

    surname: str
    forenames: str
    prefixes: str
    """The prefixes that stand, in lower case, after the forenames."""
    fuller_form: str
    """$q without its parentheses."""

    @property
    def after_comma(self) -> str:
        return f"{self.forenames} {self.prefixes}".strip()


def personal_name(field: Field) -> PersonalName:
    """Split an X00. A name in direct order, with no comma, is all `surname`."""
    surname, _, rest = without_end_punctuation(field.get("a")).partition(",")
    words = rest.split()
    end = len(words)
    while end and words[end - 1].islower() and is_prefix(words[end - 1]):
        end -= 1
    fuller = field.get("q").strip(" ,.").removeprefix("(").removesuffix(")")
    return PersonalName(surname.strip(), " ".join(words[:end]), " ".join(words[end:]), fuller)


def without_end_punctuation(text: str) -> str:
    """Drop the comma or period that leads to the next subfield, but not an abbreviation's."""
    text = text.strip()
    if text.endswith(","):
        return text.rstrip(", ")
    last = re.split(r"[\s.-]", text[:-1])[-1]
    if not text.endswith(".") or is_initial(last + ".") or is_listed(last, "persons", "shortened"):
        return text
    return text[:-1]


def is_initial(word: str) -> bool:
    """Whether a word is like `J.`, `J`, `É.` or the romanized `Kh.` and `I︠U︡.`, but not `Wm.`"""
    letters = fold(word)
    if len(letters) == 1:
        return letters.isalpha()
    return word.endswith(".") and is_listed(word, "persons", "digraphs")


def is_prefix(word: str) -> bool:
    if word.endswith("-"):
        return is_listed(word, "persons", "articles")
    is_word = not word.endswith(".") and is_listed(word, "persons", "prefixes")
    return is_word or bool(_ELIDED.fullmatch(word))


def forename_words(text: str) -> list[str]:
    """Each forename or initial: `J.-P. Marie` gives `J.`, `P.` and `Marie`."""
    return _FORENAME.findall(text)


def abbreviates(short: str, full: str) -> bool:
    """Whether one forename is the initial or a contraction (`Chas.`) of another."""
    letters, whole = fold(short), fold(full)
    if len(letters) >= len(whole) or full.endswith("."):
        return False
    if is_initial(short):
        return whole.startswith(letters)
    return short.endswith(".") and bool(re.match(".*".join(map(re.escape, letters)), whole))


def surname_words(surname: str) -> list[SurnameWord]:
    """Each word of a surname, with what it is (LCRI 26.2)."""
    texts = _SURNAME_WORD.findall(surname)
    words: list[SurnameWord] = []
    binds = False
    for place, text in enumerate(texts):
        word, is_last = text.strip(), place == len(texts) - 1
        bare = word.rstrip("-")
        if binds or not fold(bare) or (place and is_listed(bare, "persons", "relationships")):
            role = BOUND
        elif place and not is_last and is_connective(bare):
            role = CONNECTIVE
        elif not is_last and (is_prefix(word) or (bare.islower() and is_prefix(bare))):
            role = PREFIX
        elif is_initial(bare) and (is_last or not _binds(bare)):
            role = INITIAL
        else:
            role = ELEMENT
        # An article between them leaves the two bound: Abd al-Rahman.
        binds = _binds(bare) or (binds and is_prefix(word))
        words.append(SurnameWord(text, role))
    return words


def is_connective(word: str) -> bool:
    # With a capital, En and E are surnames or initials.
    return (word.islower() or word == "Y") and is_listed(word, "persons", "connectives")


def _binds(word: str) -> bool:
    if is_initial(word) and word.endswith("."):
        return False
    return is_listed(word, "persons", "patronymics") or is_listed(word, "persons", "bound")
