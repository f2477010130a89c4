"""Reconciliation: the records that a typed heading may mean, and whether one is certain."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.headings.elements import BODY, MEETING, PERSON, display, is_person
from authority_file.headings.life_dates import BIRTH, DEATH, own_dates
from authority_file.headings.loose_forms import Dates, Spelling, dates_agree, spellings, split_dates
from authority_file.headings.naco import normalize
from authority_file.marc.record import Field
from authority_file.publish.served.database import Served
from authority_file.publish.served.rows import CANCELLED, ID, LCCN
from authority_file.publish.served.search import quoted
from authority_file.store.lookup import as_lccn

_MOST_READ, _MOST_SIMILAR, _MOST_WORDS = 200, 25, 20
_FULL_SCORE, _CANCELLED_SCORE, _MOST_IF_SIMILAR = 100, 90, 70
_OF_TYPE = "(NOT ? OR kind IN ({0}) OR type IN ({0}))"


class Sought(NamedTuple):
    text: str = ""
    types: Sequence[str] = ()
    """Kinds of heading and types of record. None is any."""
    dates: Sequence[Dates] = ()
    """From other columns than the text's."""
    lccns: Sequence[str] = ()


class Candidate(NamedTuple):
    authority: Authority
    score: float
    is_match: bool = False


class _Fit(NamedTuple):
    score: float
    is_possible: bool = False
    """Whether the record has all that was typed. Two such records are an ambiguity."""
    is_sure: bool = False
    """Whether enough was typed to tell it from a namesake that the file does not hold."""


def candidates(served: Served, sought: Sought, limit: int) -> list[Candidate]:
    """The best first. At most one is a match."""
    key, _ = split_dates(sought.text)
    with served.limited():
        query = "SELECT record, key FROM spellings WHERE key = ?"
        namesakes = [row for row, _ in _of_type(served, sought, query, [key])]
        similar = _similar(served, sought, key, is_lost=not namesakes)[:limit]
    authorities = {row: served.authority(row) for row in dict.fromkeys(namesakes + similar)}
    fits = {row: _fit(authority, sought) for row, authority in authorities.items()}
    for row, fit in _by_number(served, sought, fits):
        authorities[row], fits[row] = served.authority(row), fit
    possible = [row for row, fit in fits.items() if fit.is_possible]
    is_clear = len(possible) == 1 and (len(namesakes) < _MOST_READ or bool(sought.lccns))
    found = []
    for row, fit in fits.items():
        authority = authorities[row]
        is_one = authority.is_established and not authority.is_undifferentiated
        is_match = is_clear and is_one and fit.is_possible and fit.is_sure
        found.append(Candidate(authority, round(fit.score, 1), is_match))
    found.sort(key=lambda each: (not each.is_match, -each.score, each.authority.label))
    return found[:limit]


def life_dates(authority: Authority) -> Dates:
    """Those of the heading, with what 046 adds."""
    _, dates = split_dates(display(authority.heading))
    if not is_person(authority.heading) or authority.heading.has("t"):
        return dates
    return dates._replace(
        birth=dates.birth or _coded_year(authority, BIRTH),
        death=dates.death or _coded_year(authority, DEATH),
    )


def _coded_year(authority: Authority, code: str) -> str:
    years = {value[:4] for value in authority.record.values("046", code)}
    if len(years) == 1 and min(years).isdecimal():
        return min(years).lstrip("0")
    return ""


def _of_type(
    served: Served, sought: Sought, query: str, values: Sequence[str], order: str = ""
) -> list[tuple[int, str]]:
    """The first records that a query gives, each with a key, of the types that are sought."""
    of_type = _OF_TYPE.format(", ".join("?" * len(sought.types)))
    query = f"SELECT record, key FROM ({query}) CROSS JOIN records USING (record) WHERE {of_type}"
    typed = [*values, bool(sought.types), *sought.types, *sought.types]
    return served.database.execute(f"{query} {order} LIMIT {_MOST_READ}", typed).fetchall()


def _similar(served: Served, sought: Sought, key: str, *, is_lost: bool) -> list[int]:
    """The records with all of the words in a form; if nothing else is found, with some of them."""
    words = [quoted(word) for word in key.split()[:_MOST_WORDS]]
    if not words:
        return []
    query = """SELECT record, forms.key, rank FROM words
        CROSS JOIN forms ON form = words.rowid WHERE words MATCH ?"""
    found = _of_type(served, sought, query, [" AND ".join(words)], "ORDER BY rank")
    if is_lost and not found:
        found = _of_type(served, sought, query, [" OR ".join(words)], "ORDER BY rank")
    likest = sorted(found[:_MOST_SIMILAR], key=lambda each: -_likeness(key, each[1]))
    return list(dict.fromkeys(row for row, _ in likest))


def _by_number(served: Served, sought: Sought, fits: dict[int, _Fit]) -> list[tuple[int, _Fit]]:
    """The fits that numbers add or overrule."""

    def having(role: str, number: str) -> list[int]:
        query = "SELECT record, number AS key FROM numbers WHERE role = ? AND number = ?"
        return [row for row, _ in _of_type(served, sought, query, [role, number])]

    typed, lccn = "".join(sought.text.split()).lower(), as_lccn(sought.text)
    found = [(row, _Fit(_CANCELLED_SCORE, True)) for row in having(CANCELLED, lccn)]
    own = having(ID, typed) + having(LCCN, lccn)
    found += [(row, _Fit(_FULL_SCORE, True, True)) for row in own]
    if not sought.lccns:
        return found
    given = [*map(as_lccn, sought.lccns)]
    numbered = {row for role in (LCCN, CANCELLED) for each in given for row in having(role, each)}
    for row, fit in [*fits.items(), *found]:
        if row not in numbered and (numbered or served.authority(row).lccn):
            found.append((row, _Fit(min(fit.score, _MOST_IF_SIMILAR))))
    for row in numbered:
        # A number beside another record's name may be a slip of either.
        is_named = not sought.text or row in own or (row in fits and fits[row].is_possible)
        found.append((row, _Fit(_FULL_SCORE, True, is_named)))
    return found


def _fit(authority: Authority, sought: Sought) -> _Fit:
    """That of the heading or variant that fits best."""
    key, _ = split_dates(sought.text)
    fields = [authority.heading, *[tracing.field for tracing in authority.variants]]
    fits = [
        _exact_fit(authority, field, spelling, sought)
        for field in fields
        for spelling in spellings(field)
        if spelling.key == key and _is_in_order(spelling, sought.text)
    ]
    if fits:
        return max(fits, key=lambda fit: (fit.is_possible, fit.is_sure, fit.score))
    texts = [split_dates(display(field))[0] for field in fields]
    score = max(_likeness(key, text) for text in texts) * _MOST_IF_SIMILAR
    if False in _verdicts(authority, authority.heading, sought):
        score /= 2
    return _Fit(score)


def _exact_fit(authority: Authority, field: Field, spelling: Spelling, sought: Sought) -> _Fit:
    """The fit of a form that has just the words that were typed, dates aside."""
    (_, typed), (_, own) = split_dates(sought.text), split_dates(display(field))
    verdicts = _verdicts(authority, field, sought)
    do_agree = True in verdicts
    is_personal, is_variant = field.tag[1:] == PERSON, field is not authority.heading
    is_dated = bool(own.every or (is_personal and own_dates(authority.heading)))
    lacks_dates = is_dated and not do_agree
    has_more_dates = bool(typed.every) and not do_agree
    # "James Thomas" is sooner "Thomas, James" than "James, Thomas".
    lacks_comma = "," in field.get("a").strip(" ,") and not _has_comma(spelling, sought.text)
    doubts = 8 * lacks_dates + 12 * has_more_dates + 5 * (not spelling.is_whole) + 3 * lacks_comma
    score = _FULL_SCORE - doubts - 2 * is_variant
    if False in verdicts:
        return _Fit(score / 2)
    if is_variant and field.tag[1:] in (PERSON, BODY, MEETING) and _is_brief(spelling.key):
        # Many bodies have one initialism, and many people one forename.
        is_sure = do_agree
    elif is_personal and not field.has("t"):
        is_sure = do_agree or not doubts
    else:
        is_sure = spelling.is_whole and typed.every == own.every
    return _Fit(score, not has_more_dates, is_sure)


def _verdicts(authority: Authority, field: Field, sought: Sought) -> list[bool | None]:
    """Whether each of the dates that were given agrees with the record's."""
    (_, typed), (_, own) = split_dates(sought.text), split_dates(display(field))
    known = life_dates(authority)
    verdicts = [dates_agree(dates, known) for dates in sought.dates]
    if typed.every:
        # A variant with the very dates that were typed outweighs the heading's other ones.
        verdicts.append(typed == own or dates_agree(typed, known))
    return verdicts


def _is_in_order(spelling: Spelling, text: str) -> bool:
    """`James, Thomas` is not `Thomas, James` in direct order."""
    return normalize(text.partition(",")[0]).startswith(spelling.direct_name)


def _has_comma(spelling: Spelling, text: str) -> bool:
    """Whether the text is inverted where the spelling is."""
    return bool(spelling.direct_name or re.search(r",\s*[^\W\d]", text))


def _is_brief(key: str) -> bool:
    return len([word for word in key.split() if len(word) > 1]) < 2


def _likeness(one: str, other: str) -> float:
    """From 0 to 1, whatever the order of the words."""
    ordered = [" ".join(sorted(text.split())) for text in (one, other)]
    return max(SequenceMatcher(None, *pair).ratio() for pair in ((one, other), ordered))
