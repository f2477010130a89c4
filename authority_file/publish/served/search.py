"""Searching the served records by words and numbers, with Boolean operators and masks."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from authority_file.headings.naco import normalize
from authority_file.marc.lccn import normalize_lccn
from authority_file.publish.distributed_record import SUBJECTS
from authority_file.publish.served.database import Served, TooCostlyError
from authority_file.publish.served.rows import CANCELLED, ID, NUMBERS, WHOLE

ALL, ANY, ADJACENT, EXACT = "all", "any", "adjacent", "exact"
AND, OR, NOT = "INTERSECT", "UNION", "EXCEPT"
EVERY_RECORD, ANY_SUBJECT = "every record", "any subject"
"""Roles beside those of `rows`. The second is a heading or variant of a record of that type."""

_MOST_WORDS_FOR_A_MASK, _MOST_TYPED_WORDS = 1000, 20
_LAST_CHARACTER = "\U0010ffff"
_MASK = re.compile(r"([*?])")

_Sql = tuple[str, list[str]]
"""A statement that gives records' rows, and its values."""


class Term(NamedTuple):
    roles: Sequence[str]
    """The forms and numbers in which to look."""
    relation: str
    text: str
    """`*` stands for any characters of a word, and `?` for one. A first `^` means the start."""


class Boolean(NamedTuple):
    operator: str
    left: "Query"
    right: "Query"


Query = Term | Boolean


class Found(NamedTuple):
    total: int
    records: list[int]
    """The rows of those that were asked for."""


def search(served: Served, query: Query, offset: int, limit: int) -> Found:
    """First what is just as typed, headings before variants; then what starts so; then as filed."""
    with served.limited():
        statement, values = _select(served, query)
        counting = f"SELECT count(DISTINCT record) FROM ({statement})"
        (total,) = served.database.execute(counting, values).fetchone()
        if offset >= total or not limit:
            return Found(total, [])
        typed = [term.text for term in _terms(query)]
        keys, numbers = [*map(normalize, typed)], [*map(normalize_lccn, typed)]
        marks = ", ".join("?" * len(typed))
        starts = (keys[0], keys[0] + _LAST_CHARACTER)
        ordered = f"""SELECT record FROM records WHERE record IN ({statement}) ORDER BY
            record NOT IN (SELECT record FROM numbers
                WHERE number IN ({marks}) AND role != '{CANCELLED}'),
            record NOT IN (SELECT record FROM forms WHERE key IN ({marks}) AND NOT is_variant
                AND length(role) = 2),
            record NOT IN (SELECT record FROM forms WHERE key IN ({marks})),
            record NOT IN (SELECT record FROM forms WHERE key > ? AND key < ?),
            filing, name LIMIT {limit:d} OFFSET {offset:d}"""
        rows = served.database.execute(ordered, [*values, *numbers, *keys, *keys, *starts])
        return Found(total, [record for (record,) in rows])


def starting_with(served: Served, text: str, offset: int, limit: int) -> Found:
    """For text that is still being typed: the records with a word that starts with each of its."""
    words = normalize(text).split()[:_MOST_TYPED_WORDS]
    by_words = Term(WHOLE, ALL, " ".join(f"{word}*" for word in words if not _MASK.search(word)))
    return search(
        served, Boolean(OR, by_words, Term(NUMBERS, ALL, _MASK.sub("", text))), offset, limit
    )


def quoted(word: str) -> str:
    """A word as FTS5 takes it."""
    return '"' + word.replace('"', '""') + '"'


def _terms(query: Query) -> Iterator[Term]:
    if isinstance(query, Term):
        yield query
    else:
        yield from _terms(query.left)
        yield from _terms(query.right)


def _select(served: Served, query: Query) -> _Sql:
    if isinstance(query, Boolean):
        left, left_values = _select(served, query.left)
        right, right_values = _select(served, query.right)
        # A compound statement runs from left to right, as CQL does.
        return f"{left} {query.operator} SELECT * FROM ({right})", left_values + right_values
    if EVERY_RECORD in query.roles:
        return "SELECT record FROM records WHERE name IS NOT NULL", []
    parts = []
    if set(query.roles) & set(NUMBERS):
        parts.append(_by_number(query))
    if set(query.roles) - set(NUMBERS):
        parts.append(_by_words(served, query))
    statement = " UNION ".join(statement for statement, _ in parts)
    return statement, [value for _, values in parts for value in values]


def _by_number(term: Term) -> _Sql:
    text = term.text.removeprefix("^")
    numbers = text.split() if term.relation == ANY else [text]
    tests, values = ["0"], []
    for number in numbers:
        plain = "".join(number.split()).lower()
        if _MASK.search(plain):
            tests.append("number GLOB ?")
            values.append(plain.replace("[", "[[]"))
        else:
            tests.append("number = ? OR number = ?")
            values += [plain, plain if term.roles == (ID,) else normalize_lccn(number)]
    return f"SELECT record FROM numbers WHERE ({' OR '.join(tests)}) AND {_in(term)}", values


def _by_words(served: Served, term: Term) -> _Sql:
    words, roles = _masked_words(term.text), _in(term)
    if ANY_SUBJECT in term.roles:
        roles += f" OR (SELECT type FROM records WHERE record = forms.record) = '{SUBJECTS}'"
    select = f"SELECT record FROM forms WHERE ({roles}) AND "
    if not words:
        return select + "0", []
    if term.relation == EXACT:
        return select + "key GLOB ?", [" ".join(words).replace("[", "[[]")]
    has_letters = [word for word in words if word.strip("*")]
    if not has_letters:
        return select + "1", []
    joiner = " OR " if term.relation == ANY else " AND "
    statement = select + "form IN (SELECT rowid FROM words WHERE words MATCH ?)"
    values = [joiner.join(_alternatives(served, word) for word in has_letters)]
    if term.relation == ADJACENT:
        statement += " AND ' ' || key || ' ' GLOB ?"
        values.append(f"* {' '.join(words)} *")
    if term.text.startswith("^"):
        statement += " AND key || ' ' GLOB ?"
        values.append(f"{words[0]} *")
    return statement, values


def _in(term: Term) -> str:
    return f"role IN ({', '.join(map(repr, term.roles))})"


def _masked_words(text: str) -> list[str]:
    """The words as NACO normalizes them, with their masks."""
    # Two ideographs that normalizing leaves alone, and no heading has, hold the masks' places.
    hidden = text.removeprefix("^").replace("*", "\U0002a6d0").replace("?", "\U0002a6d1")
    return normalize(hidden).replace("\U0002a6d0", "*").replace("\U0002a6d1", "?").split()


def _alternatives(served: Served, word: str) -> str:
    start = _MASK.split(word)[0]
    if word == start:
        return quoted(word)
    if word.rstrip("*") == start:
        return quoted(start) + "*"
    # The vocabulary has ASCII letters in lower case, and leaves the others as they are.
    pattern, start = (text.encode().lower().decode() for text in (word, start))
    query = "SELECT term FROM vocabulary WHERE term >= ? AND term <= ? AND term GLOB ? LIMIT ?"
    values = (start, start + _LAST_CHARACTER, pattern, _MOST_WORDS_FOR_A_MASK + 1)
    fitting = [term for (term,) in served.database.execute(query, values)]
    if len(fitting) > _MOST_WORDS_FOR_A_MASK:
        raise TooCostlyError(f'Too many words fit "{word}". Give more of its letters.')
    return f"({' OR '.join(map(quoted, fitting or ['']))})"
