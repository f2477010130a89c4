"""A number says who is meant, and outranks the text beside it."""

from authority_file.citations.finding import Citation, Kind, citations_in
from authority_file.citations.numbers import NUMBER_CODES, Named, split_number, whom
from authority_file.citations.rewriting import cites
from authority_file.citations.succession import Succession
from authority_file.editing.heading_change.successions import Successions
from authority_file.headings.authority import Authority
from authority_file.headings.elements import elements
from authority_file.headings.naco import flatten
from authority_file.marc.record import Field
from authority_file.store.citing import number_of_another


def by_number(
    field: Field, citing: Authority, by_text: Succession | None, successions: Successions
) -> Succession | None:
    """What a field that names one heading follows, given what its whole text would."""
    if not field.has(NUMBER_CODES):
        return by_text
    named = [found for found in successions.of_numbers(field) if found.old.path != citing.path]
    citations = citations_in(field)
    if named and citations:
        return _named(field, citations, named[0], by_text)
    if not by_text:
        return None
    catalog = successions.catalog
    number = number_of_another(field, [by_text.old, *by_text.new], catalog)
    if not number:
        return by_text
    meant = [other for other in catalog.named_by(number) if not other.is_deleted]
    if any(other.key == by_text.old.key for other in meant):
        return None
    doubt = f"{by_text.fate} But {number} is the number of another record."
    return by_text._replace(new=meant, doubt=doubt)


def _named(
    field: Field, citations: list[Citation], named: Succession, by_text: Succession | None
) -> Succession | None:
    old, whole = named.old, citations[0]
    if cites(field, whole, old):
        return named
    if any(cited.kind is Kind.STEM and cites(field, cited, old) for cited in citations):
        return by_text
    known = [old.key, *(tracing.key for tracing in old.variants), *(new.key for new in named.new)]
    if whole.text in map(flatten, known):
        return named
    numbers = [value for value in field.values(NUMBER_CODES) if whom(value, old) is Named.THIS]
    has_source = any(split_number(number)[0] for number in numbers)
    says_more = not whole.span and len(elements(field)) > len(elements(old.heading))
    if has_source and not says_more:
        return named
    doubt = f"{named.fate} This has its number, beside another heading."
    # No proposal drops a title or a subdivision.
    return named._replace(new=[] if says_more else named.new, doubt=doubt)
