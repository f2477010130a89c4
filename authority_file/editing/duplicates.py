"""Records with the same heading, and whether they are surely for one person, body or topic."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from authority_file.citations.numbers import Named, whom
from authority_file.headings.authority import HEADING_TAGS, Authority
from authority_file.headings.elements import GENRE, heading_subfields, is_family
from authority_file.headings.naco import normalize
from authority_file.marc.lccn import normalize_lccn
from authority_file.store.catalog import Catalog
from authority_file.wording import listed

_LONGEST_ACRONYM, _LONGEST_LIFE = 5, 120
_YEAR = re.compile(r"\d{3,4}")
_LIFE = re.compile(r"(?:\D*(?P<born>\d{3,4})\D*)?-(?:\D*(?P<died>\d{3,4}))?\D*")
_IN_NOTES = {
    "born": re.compile(r"\b(?:b\.|born)[^;()]{0,30}?\b(\d{4})\b|\((\d{4})-(?:\d{4})? ?\)"),
    "died": re.compile(r"(?<![\w.])(?:d\.|died)[^;()]{0,30}?\b(\d{4})\b|\(\d{4}-(\d{4})\)"),
}
_WARNING = re.compile(r"not the same|not (to be )?confuse|different from|distinct from", re.I)
_CODED_DATES = {"born": "f", "died": "g", "begun": "kqs", "ended": "lrt"}
_SINGLE_FACTS = {
    "ISSNs": ("022", "a"),
    "places of birth": ("370", "a"),
    "places of death": ("370", "b"),
    "fuller forms": ("378", "q"),
    "publishers": ("643", "b"),
    "scope notes": ("680", "i"),
}


class Duplicates(NamedTuple):
    records: list[Authority]
    """The one with the best written heading comes first."""
    doubt: str
    """Why they may not be one. Empty if they surely are."""


def duplicates(catalog: Catalog) -> list[Duplicates]:
    """Each group of live records that have one heading within the names or within a thesaurus."""
    groups = defaultdict(list)
    for text in catalog.shared_headings():
        for authority in catalog.reading_as(text):
            is_genre = authority.heading.tag[1:] == GENRE
            groups[authority.key, authority.pool, is_genre].append(authority)
    shared = [sorted(group, key=_blemishes) for group in groups.values() if len(group) > 1]
    return [Duplicates(group, next(doubts_about(group), "")) for group in shared]


def _blemishes(authority: Authority) -> tuple[bool, bool, int, str]:
    """A relator and capitals come from bibliographic records. Of numbers, the lower is older."""
    has_relator = len(heading_subfields(authority.heading)) < len(authority.heading.subfields)
    return has_relator, authority.label.isupper(), len(authority.id), authority.id


def doubts_about(group: list[Authority]) -> Iterator[str]:
    """Each reason to think that the records are not for one entity."""
    for authority in group:
        yield from _warnings(authority, group)
    if len({(a.heading.tag, _is_a_family(a), a.is_established) for a in group}) > 1:
        yield "They are different kinds of heading or record."
    cancelled = {lccn for a in group for lccn in a.cancelled_lccns if lccn != a.lccn}
    lccns = sorted({_lccn(authority) for authority in group} - cancelled - {""})
    if len(lccns) > 1:
        yield f"They have different LCCNs: {listed(lccns)}."
    facts = defaultdict(list)
    for authority in group:
        for name, values in _facts(authority).items():
            facts[name].append(values)
    for name, stated in facts.items():
        if not set.intersection(*stated):
            yield f"They have different {name}: {listed(sorted(set.union(*stated)), most=4)}."
    born, died = (set().union(*facts[f"dates ({event})"]) for event in ("born", "died"))
    if born and died and not 0 <= int(max(died)) - int(min(born)) <= _LONGEST_LIFE:
        yield f"Their dates do not fit one life: born {min(born)}, died {max(died)}."
    is_dated = bool(_YEAR.search(group[0].heading.get("d")))
    is_numbered = all(map(_lccn, group))
    is_one_heading = len({authority.key for authority in group}) == 1
    if is_one_heading and not (is_dated or is_numbered) and _are_spelled_apart(group):
        yield "They are spelled differently, and may be different words."


def _warnings(authority: Authority, group: list[Authority]) -> Iterator[str]:
    """What one record says against being merged."""
    record = authority.record
    if authority.is_undifferentiated:
        yield f"{authority.id} is an undifferentiated name."
    if len(record.tagged(*HEADING_TAGS)) > 1:
        yield f"{authority.id} has more than one heading."
    if any(map(_WARNING.search, record.values("667", "a"))):
        yield f"A 667 of {authority.id} warns against confusing it with another."
    for tracing in authority.see_alsos:
        numbers = tracing.field.values("0") if tracing.key == authority.key else []
        for other in group if numbers else ():
            if other is not authority and any(whom(n, other) is Named.THIS for n in numbers):
                yield f"{authority.id} has a see also reference to {other.id}."


def _is_a_family(authority: Authority) -> bool:
    return authority.heading.tag == "100" and is_family(authority.heading)


def _lccn(authority: Authority) -> str:
    agency, number = authority.number
    return authority.lccn or (normalize_lccn(number) if agency == "DLC" else "")


def _facts(authority: Authority) -> dict[str, set[str]]:
    """What one entity has only one of, with each value that the record gives for it."""
    record = authority.record
    facts: dict[str, set[str]] = defaultdict(set)
    for event, year in _years(authority):
        facts[f"dates ({event})"].add(year)
    for name, (tag, code) in _SINGLE_FACTS.items():
        facts[name].update(normalize(value).title() for value in record.values(tag, code))
    for field in record.tagged("024"):
        for value in field.values("a01"):
            source, _, number = value.rstrip("/").rpartition("/")
            source = field.get("2") or source.partition("//")[2]
            facts[f"identifiers ({source.lower()})"].add(number.replace(" ", ""))
    return {name: values for name, values in facts.items() if values}


def _years(authority: Authority) -> Iterator[tuple[str, str]]:
    """Each event and its year, from the 046, a person's references, and the notes."""
    record = authority.record
    for event, codes in _CODED_DATES.items():
        for value in record.values("046", codes):
            yield from ((event, year) for year in _YEAR.findall(value)[:1])
    if authority.heading.tag != "100":
        return
    for dates in record.values("400", "d"):
        life = _LIFE.fullmatch(dates)
        if life:
            yield from ((event, year) for event, year in life.groupdict().items() if year)
    for note in record.values("670", "b") + record.values("678", "ab"):
        for event, pattern in _IN_NOTES.items():
            yield from ((event, "".join(years)) for years in pattern.findall(note))


def _are_spelled_apart(group: list[Authority]) -> bool:
    """The comparison rules fold Pâté into Pate, and AIDS into Aids."""

    def differ(spelling: Callable[[str], object], labels: Iterable[str]) -> bool:
        return len(set(map(spelling, labels))) > 1

    labels = [unicodedata.normalize("NFD", authority.label) for authority in group]
    if differ(lambda label: _letters(label).casefold(), labels):
        return True
    return len(_letters(labels[0])) <= _LONGEST_ACRONYM and differ(str.isupper, labels)


def _letters(text: str) -> str:
    return "".join(c for c in text if unicodedata.category(c)[0] in "LMN")
