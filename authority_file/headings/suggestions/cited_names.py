"""The variant forms of a personal name among the phrases of its source notes (LCRI 26.2)."""

from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.personal_names import (
    BOUND,
    PersonalName,
    abbreviates,
    forename_words,
    is_initial,
    is_prefix,
    surname_words,
)
from authority_file.headings.suggestions.languages import language_of
from authority_file.headings.suggestions.likeness import is_alike, is_inflected
from authority_file.headings.suggestions.name_words import (
    fits_forenames,
    is_common_forename,
    starts_with_forenames,
)
from authority_file.headings.suggestions.quoted_names import birth_name, quoted_names
from authority_file.headings.suggestions.sources import cited_phrases
from authority_file.headings.suggestions.surnames import entry_word
from authority_file.headings.suggestions.text import capitalized
from authority_file.headings.word_lists import fold, is_listed, word_set

_TWO_SURNAMES = ("cat", "por", "spa")
"""The languages in which a person usually has two."""


def cited_names(authority: Authority, name: PersonalName) -> list[PersonalName]:
    """The forms that change the surname or first forename, one for each such change."""
    forms = list(_forms(authority, name))
    forms = [form for form in forms if not any(_declines(form, base) for base in (name, *forms))]
    chosen = {primary_elements(name): name}
    found = []
    for form in forms:
        if chosen.setdefault(primary_elements(form), form) is form or _adds_prefix(form, name):
            found.append(form._replace(fuller_form=_fuller_form(form, name, forms)))
    return found


def primary_elements(name: PersonalName) -> tuple[str, str]:
    """A name's surname and first forename, folded."""
    return fold(name.surname), "".join(fold(name.forenames).split()[:1])


def _forms(authority: Authority, name: PersonalName) -> Iterator[PersonalName]:
    phrases = list(cited_phrases(authority.record))
    # Some languages put the surname first, with no comma.
    own = fold(f"{name.surname} {name.forenames}")
    surname_first = any("," not in each.text and fold(each.text) == own for each in phrases)
    places = fold(" ".join(authority.record.values("370", "a")))
    follows_name = False
    for phrase in phrases:
        text, label = phrase.text, phrase.label
        is_other_name = label in word_set("persons", "other-name-labels")
        if label in word_set("persons", "birth-labels"):
            text = birth_name(text)
            is_other_name = _starts_with_forename(text.split(), name) and fold(text) not in places
        elif label and not is_other_name and label not in word_set("persons", "labels"):
            text = ""
        # Later in a note, someone of the same surname may be a relative.
        is_expected = phrase.is_first or follows_name or bool(label)
        follows_name = False
        for words, after in quoted_names(text, name, authority.heading):
            if is_other_name and surname_first and name.after_comma and not after:
                form = _with_prefixes(words[0], words[1:])
            else:
                form = _parse(words, after, name, is_other_name=is_other_name)
            # Another surname is the person's own only where a note gives the name.
            is_named = phrase.is_first or label or any(_has_entry_word(w, name) for w in words)
            if not form or not is_named:
                continue
            is_inverted = after and _has_entry_word(words[0], name)
            if not (label or is_inverted) and _adds_doubtful_word(form, name, authority):
                continue
            if is_expected or fits_forenames(form.forenames.split(), name):
                follows_name = True
                yield form


def _adds_doubtful_word(form: PersonalName, name: PersonalName, authority: Authority) -> bool:
    """Whether a word follows the surname with no sign that it is another: Jan Voralek `Vorwort`."""
    words = form.surname.split()
    if len(words) <= len(fold(name.surname).split()) or not _has_entry_word(words[0], name):
        return False
    if "y" in words or "i" in words:
        return False
    if any(is_listed(word, "persons", key) for word in words for key in ("spanish", "portuguese")):
        return False
    sources = " ".join([form.forenames, form.surname, *authority.record.values("670", "a")[:1]])
    return language_of(sources, authority) not in _TWO_SURNAMES


def _parse(
    words: list[str], after: list[str], name: PersonalName, *, is_other_name: bool
) -> PersonalName | None:
    whole = " ".join(words)
    if not name.after_comma:
        if is_other_name and len(words) > 1:
            return _split_at(words, len(words) - 1)
        # Only another spelling: a further word may be a numeral, a byname or no name at all.
        if len(words) == len(name.surname.split()) and is_alike(whole, name.surname):
            return PersonalName(whole, "", "", "")
        return None
    if fold(whole) == fold(f"{name.surname} {name.forenames}"):
        return name
    if _has_entry_word(words[0], name):
        is_nickname = fold(whole) == fold(name.surname) and len(after) == 1
        if fits_forenames(after, name) or (is_nickname and is_common_forename(after[0])):
            return _with_prefixes(whole, after)
        if not any(_has_entry_word(word, name) for word in words[1:]):
            fits = fits_forenames(words[1:], name)
            if fits:
                return _with_prefixes(words[0], words[1:])
            return None
    if not is_other_name and not starts_with_forenames(words, name):
        return None
    return _from_direct_order(words, name, is_other_name=is_other_name)


def _from_direct_order(
    words: list[str], name: PersonalName, *, is_other_name: bool
) -> PersonalName | None:
    # The whole of the heading's surname, then its first element, then another spelling of that.
    later = range(1, len(words))
    surname = fold(name.surname).replace(" ", "")
    for place in later:
        if fold("".join(words[place:])).replace(" ", "") == surname:
            return _split_at(words, place)
    starts = [n for n in later if entry_word(name) in fold(words[n]).split()[:1]]
    starts = starts or [n for n in later if _has_entry_word(words[n], name)]
    if starts and (is_other_name or fits_forenames(words, name)):
        place = starts[0]
        while place > 1 and is_prefix(words[place - 1]) and is_prefix(name.surname.split()[0]):
            place -= 1
        return _split_at(words, place)
    # The same forenames before another surname, as after a marriage.
    is_renamed = fold(" ".join(words[:-1])) == fold(name.forenames) and not (
        is_common_forename(words[-1]) or fits_forenames(words[-1:], name)
    )
    if (is_other_name or is_renamed) and later:
        return _split_at(words, len(words) - 1)
    return None


def _split_at(words: list[str], place: int) -> PersonalName | None:
    while place > 1 and _belongs_to_next(words[place - 1], words[place]):
        place -= 1
    surname = words[place:]
    if is_initial(surname[0]) or surname[-1].islower():
        return None
    return _with_prefixes(capitalized(" ".join(surname)), words[:place])


def _belongs_to_next(word: str, following: str) -> bool:
    """Mac, St. and a prefix with a capital start the surname."""
    roles = [each.role for each in surname_words(f"{word} {following}")]
    return not word.islower() and (is_prefix(word) or roles[1:2] == [BOUND])


def _with_prefixes(surname: str, words: list[str]) -> PersonalName | None:
    end = len(words)
    while end and words[end - 1].islower():
        end -= 1
    if all(is_prefix(word) and len(word) < 4 for word in words[:end]):
        return None
    return PersonalName(surname, " ".join(words[:end]), " ".join(words[end:]), "")


def _has_entry_word(word: str, name: PersonalName) -> bool:
    first = fold(word).split()[:1]
    return bool(first) and (is_alike(first[0], entry_word(name)) or is_alike(word, name.surname))


def _starts_with_forename(words: list[str], name: PersonalName) -> bool:
    if len(words) < 2:
        return False
    return is_common_forename(words[0]) or fits_forenames(words, name)


def _declines(form: PersonalName, base: PersonalName) -> bool:
    """Whether a form is only another in an oblique case, as in "edited by" or "in honor of"."""
    (surname, first), (base_surname, base_first) = primary_elements(form), primary_elements(base)
    if surname == base_surname:
        return base_first.endswith("a") and first in (base_first[:-1] + "y", base_first[:-1] + "i")
    is_declined = is_inflected(surname.rpartition(" ")[2], base_surname.rpartition(" ")[2])
    if is_inflected(first, base_first):
        # A surname may lose a vowel as it takes the forename's ending: Kazimierzem Hemplem.
        return is_declined or surname[-2:] == first[-2:]
    return is_declined and any(map(is_initial, (first, base_first)))


def _adds_prefix(form: PersonalName, name: PersonalName) -> bool:
    """Whether a form only adds a prefix: `Armando da Silva` for `Armando Silva`."""
    words = form.forenames.split()
    plain = [word for word in words if not word.islower()]
    return plain != words and fold(" ".join(plain)) == fold(name.forenames)


def _fuller_form(form: PersonalName, name: PersonalName, forms: list[PersonalName]) -> str:
    """Spell out a form's initials, but no further than the heading does (LCRI 26.1)."""
    if fold(form.forenames) == fold(name.forenames):
        if not name.fuller_form and _cuts_surname(form, name):
            return name.surname
        return name.fuller_form
    # Forms in different languages or romanizations are not combined.
    if entry_word(form) != entry_word(name):
        return ""
    words = forename_words(form.forenames)
    fullest = name.fuller_form or name.forenames
    own = forename_words(fullest)
    others = [forename_words(other.forenames) for other in forms if other.surname == form.surname]
    spelled = []
    for place, word in enumerate(words):
        known = [full for full in own if abbreviates(word, full) or fold(word) == fold(full)]
        if known:
            own = own[own.index(known[0]) + 1 :]
        else:
            aligned = [other[place] for other in others if len(other) == len(words)]
            known = [full for full in aligned if abbreviates(word, full)]
        spelled.append(known[0] if known else word)
    is_doubled = len(set(spelled)) < len(set(words))
    if is_doubled or list(map(fold, spelled)) == list(map(fold, words)):
        return ""
    if spelled == forename_words(fullest):
        return fullest
    return " ".join(spelled)


def _cuts_surname(form: PersonalName, name: PersonalName) -> bool:
    """Whether a form shortens the last surname: `Varela A.` for `Varela Araya`."""
    short, full = form.surname.split(), name.surname.split()
    return len(short) > 1 and short[:-1] == full[:-1] and abbreviates(short[-1], full[-1])
