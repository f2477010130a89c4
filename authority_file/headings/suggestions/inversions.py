"""The name of an agency or a meeting, entered under its later words (LCRI 26.3A3)."""

import re
from collections.abc import Iterator

from authority_file.headings.authority import Authority
from authority_file.headings.elements import BODY, is_under_jurisdiction
from authority_file.headings.suggestions.languages import is_english, is_function_word
from authority_file.headings.suggestions.spellings import is_initialism
from authority_file.headings.suggestions.suggestion import Suggestion
from authority_file.headings.suggestions.text import (
    inverted,
    name_and_qualifier,
    qualified,
    split_words,
)
from authority_file.headings.word_lists import fold, is_listed
from authority_file.marc.record import Field

_CONJUNCTIONS = frozenset({"and", "&", "et", "und", "y", "e", "dan"})
_ADJECTIVE = re.compile(r"(?:an[oa]s?|in[oa]s?|eir[oa]s?|en[oa]s?|ense|ien|ienne|ais|aise|ol)$")


def agency_inversions(authority: Authority) -> Iterator[Suggestion]:
    """The inversions of a body directly under a jurisdiction, and of one English form of it."""
    heading = authority.heading
    if not _is_direct_subheading(heading):
        return
    names = [heading.get("b")]
    if not _is_english_agency(names[0]):
        names += [
            tracing.field.get("b")
            for tracing in authority.variants
            if _is_direct_subheading(tracing.field)
            and fold(tracing.field.get("a")) == fold(heading.get("a"))
            and _is_english_agency(tracing.field.get("b"))
            and not _is_inverted(tracing.field.get("b"))
            and not tracing.is_former_heading
        ][:1]
    for text in names:
        name, qualifier = name_and_qualifier(text)
        words = split_words(name)
        term = _term_place(words, "agencies")
        # Any other word before the term is the first key word, and the name starts with it.
        if term is None or not all(map(_is_general, words[:term])):
            continue
        for place, what in _entry_places(words, term, "type of agency", "first key word"):
            subfields = (
                ("a", heading.get("a")),
                ("b", qualified(inverted(words, place), qualifier)),
            )
            reason = f"Inverted to bring out the {what} (LCRI 26.3A3)."
            yield Suggestion(Field("410", "1 ", subfields), reason, "inverted-subheading")


def meeting_inversions(heading: Field) -> Iterator[Suggestion]:
    """These references omit the heading's number, date, place and qualifier."""
    words = split_words(name_and_qualifier(heading.get("a"))[0])
    term = _term_place(words, "meetings")
    if term is None or heading.has("e") or any(word.endswith(",") for word in words[:term]):
        return
    places = _entry_places(words, term, "type of meeting", "subject")
    if not places:
        # The subject comes before the term: International Biosafety Conference.
        subject = next((n for n in range(term) if not _is_general(words[n])), 0)
        is_whole = words[subject] not in _CONJUNCTIONS and not is_function_word(words[subject])
        if subject and is_whole:
            places = [(subject, "subject")]
    if term and is_initialism(words[0]) and words[1] not in _CONJUNCTIONS and len(words) > 2:
        places.insert(0, (1, "words after the sponsor"))
    names = [(inverted(words, place), what) for place, what in places]
    sponsor, hyphen, rest = " ".join(words).partition("-")
    if hyphen and not term and is_initialism(sponsor):
        names.insert(0, (f"{rest}, {sponsor}-", "words after the sponsor"))
    for name, what in names:
        field = Field("411", "2 ", (("a", name),))
        reason = f"Inverted to bring out the {what} (LCRI 26.3A3)."
        yield Suggestion(field, reason, "inverted-meeting")


def _entry_places(words: list[str], term: int, of_term: str, of_key: str) -> list[tuple[int, str]]:
    """The key word after the generic term, and the term itself if it is not first."""
    key = term + 1
    while key < len(words) and _describes_term(words, key):
        key += 1
    while key < len(words) and (is_function_word(words[key]) or not fold(words[key])):
        key += 1
    if key == len(words) or words[key] in _CONJUNCTIONS or words[key][0].isdigit():
        return []
    if term:
        return [(key, of_key), (term, of_term)]
    return [(key, of_key)]


def _describes_term(words: list[str], place: int) -> bool:
    """Whether a word stands between the term and a preposition: `Encuentro Latinoamericano de`."""
    is_adjective = _ADJECTIVE.search(fold(words[place])) and any(
        word.islower() and is_function_word(word) for word in words[place + 1 : place + 2]
    )
    return bool(is_adjective) or _is_general(words[place]) or _is_second_term(words, place)


def _is_second_term(words: list[str], place: int) -> bool:
    """Whether a word joins or is a second term for a meeting: `Conference and Exhibition on`."""
    start = place if words[place] in _CONJUNCTIONS else place - 1
    pair = words[start : start + 2]
    return pair[0] in _CONJUNCTIONS and is_listed(pair[-1], "bodies", "meetings")


def _term_place(words: list[str], terms: str) -> int | None:
    ends = (word.rpartition("-")[2] for word in words)
    return next((n for n, word in enumerate(ends) if is_listed(word, "bodies", terms)), None)


def _is_general(word: str) -> bool:
    return is_listed(word, "bodies", "general")


def _is_direct_subheading(field: Field) -> bool:
    codes = [code for code, _ in field.subfields if code.isalpha() and code not in "wi"]
    return field.tag[1:] == BODY and is_under_jurisdiction(field) and codes == ["a", "b"]


def _is_inverted(name: str) -> bool:
    last = name.rpartition(", ")[2].split()
    return ", " in name and bool(last) and (is_function_word(last[-1]) or _is_general(last[-1]))


def _is_english_agency(name: str) -> bool:
    return is_english(name) and _term_place(name.split(), "agencies") is not None
