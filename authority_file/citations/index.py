"""The texts by which citations and the records that they cite find each other.

5XX and the leading elements of headings and tracings are found by their NACO keys instead.
"""

from collections.abc import Iterator
from functools import lru_cache

from authority_file.citations.finding import (
    ATTRIBUTE_CODES,
    CITING_TAGS,
    LINK_TAGS,
    NOTE_CODES,
    Citation,
    Kind,
    citations_in,
    citations_in_term,
    names_in_qualifier,
    qualifier_places,
)
from authority_file.citations.numbers import NUMBER_CODES, split_number
from authority_file.citations.phrases import event_place, phrase_in
from authority_file.citations.places import qualifier_form, subdivision_forms
from authority_file.headings.authority import Authority
from authority_file.headings.elements import BODY, PLACE, SUBDIVISION_CODES, TOPIC
from authority_file.headings.naco import flatten, normalize
from authority_file.headings.places import qualifier_spellings, split_qualifier
from authority_file.headings.references import cited_headings
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.record import Field

_NUMBER = "#"
_TERM_CODES = ATTRIBUTE_CODES | NOTE_CODES


def text_of(citation: Citation) -> str:
    """Subdivisions are found by the last, which is the rarest: `$z France $z Paris`."""
    if citation.kind is Kind.SUBDIVISION:
        return normalize(citation.parts[-1][1])
    return citation.text


def text_of_number(value: str) -> str:
    return _NUMBER + normalize_lccn(split_number(value)[1].rpartition("/")[2])


def texts_in(authority: Authority) -> set[str]:
    """The texts of a record's citations. Every record that is indexed comes through here."""
    texts: set[str] = set()
    for field in authority.record.fields:
        tag = field.tag
        if tag not in CITING_TAGS:
            continue
        term_codes = _TERM_CODES.get(tag, "")
        has_qualifier = False
        for code, value in field.subfields:
            if term_codes and code in term_codes:
                texts.update(_texts_of_term(tag, value))
            if code in SUBDIVISION_CODES and tag not in ATTRIBUTE_CODES:
                texts.add(normalize(value))
            elif code in NUMBER_CODES:
                texts.add(text_of_number(value))
            has_qualifier = has_qualifier or code == "c" or "(" in value
        if tag in LINK_TAGS or _is_phrase(field):
            texts.update(map(text_of, citations_in(field)))
        elif has_qualifier and not term_codes:
            for index, (start, end) in qualifier_places(field):
                texts.update(_texts_of_qualifier(field.subfields[index][1][start:end]))
    return texts


def _is_phrase(field: Field) -> bool:
    if field.tag[1:] not in (TOPIC, PLACE):
        return False
    words = field.get("a")
    return bool(phrase_in(field.tag, words) or event_place(field.tag, words))


# The same occupations and places come up in record after record.
@lru_cache(maxsize=4096)
def _texts_of_term(tag: str, term: str) -> tuple[str, ...]:
    return tuple(map(text_of, citations_in_term(tag, term, 0)))


@lru_cache(maxsize=4096)
def _texts_of_qualifier(qualifier: str) -> tuple[str, ...]:
    return tuple(map(text_of, names_in_qualifier(qualifier, (0, len(qualifier)), 0)))


def texts_for(authority: Authority) -> set[str]:
    """The texts that citations of a record's heading can have."""
    forms = [qualifier_form(authority.heading), *qualifier_spellings(authority.label)]
    forms += [form[-1][1] for form in subdivision_forms(authority)]
    if authority.heading.tag[1:] == BODY:
        forms.append(split_qualifier(authority.label)[0])
    return {flatten(authority.key), *map(normalize, forms)}


def number_texts_for(authority: Authority) -> set[str]:
    _, own = authority.number
    numbers = (own or authority.id, authority.lccn, *authority.cancelled_lccns)
    return {text_of_number(number) for number in numbers if number}


def texts_in_notes(authority: Authority) -> Iterator[str]:
    """Each heading that a complex reference or a scope note names, and its leading parts."""
    for note in authority.record.tagged(*NOTE_CODES):
        texts = note.values(NOTE_CODES[note.tag])
        if note.has("t"):
            texts += cited_headings(note)
        texts += [text.strip().removesuffix(" and") for text in texts]
        for heading in {heading for text in texts for heading in (text, *text.split("; "))}:
            parts = heading.split("--")
            yield from (normalize(" ".join(parts[: n + 1])) for n in range(len(parts)))
