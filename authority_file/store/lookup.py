"""Finding the records that a person means."""

import re
import sqlite3
from collections.abc import Generator, Iterable, Iterator
from itertools import islice
from pathlib import Path

from authority_file.errors import AmbiguousError, AuthorityError, Candidate, NotFoundError
from authority_file.headings.authority import Authority, distinct
from authority_file.headings.filing import filing_key
from authority_file.headings.naco import flatten, naco_key, normalize
from authority_file.marc.lccn import normalize_lccn
from authority_file.marc.lines import LineError, parse_field
from authority_file.remedy import by
from authority_file.store import keys, word_index
from authority_file.store.catalog import Catalog
from authority_file.store.paths import split_name
from authority_file.store.session import Session

_MOST_LISTED = 20
_LAST_CHARACTER = "\U0010ffff"
# A number as it is pasted from a $0 or from LC's site.
_CITED_LCCN = re.compile(
    r"(?:\(DLC\)|https?://(?:id|lccn)\.loc\.gov/(?:\w+/)*)([\w -]+)(?:\.html)?"
)


def find_record(session: Session, text: str) -> Authority:
    """The one record with this id, LCCN, path or heading. Raises if there are none or several."""
    found = matching_records(session, text)
    if len(found) == 1:
        return found[0]
    if found:
        message = f'"{text}" matches {len(found)} records. Give the id:{listing(found)}'
        raise AmbiguousError(message, candidates(found))
    for path in session.catalog.unreadable():
        name, _ = split_name(path)
        if name.lower() in (text.lower(), as_lccn(text)):
            raise _unreadable(path)
    referred_to = session.catalog.reading_as(text, keys.VARIANT)
    if referred_to:
        message = f'"{text}" is no heading, but a see reference to:{listing(referred_to)}'
        raise NotFoundError(message, text, candidates(referred_to))
    message = f'No record has the id, LCCN, path or heading "{text}".'
    near = [authority for authority, _ in search(session.catalog, text, limit=5)]
    if not near:
        raise NotFoundError(
            f"{message} Search for some of its words.", text, remedy=by("search", "WORDS")
        )
    raise NotFoundError(f"{message} These have its words:{listing(near)}", text, candidates(near))


def matching_records(session: Session, text: str) -> list[Authority]:
    catalog = session.catalog
    if text.lower().endswith((".xml", ".json")):
        for path in (session.repository.relative(Path(text)), text.replace("\\", "/")):
            if not path:
                continue
            authority = catalog.at(path)
            if authority:
                return [authority]
            if path in catalog.unreadable():
                raise _unreadable(path)
    number, lccn = "".join(text.split()).lower(), as_lccn(text)
    numbered = catalog.numbered(number) + catalog.numbered(lccn)
    for found in (
        [a for a in numbered if a.id == text],
        [a for a in numbered if _has_number(a, number) or a.lccn == lccn],
        _by_heading(catalog, text),
        numbered,  # what is left has the number in 010 $z
        catalog.reading_as(text, keys.DELETED),
    ):
        if found:
            unique = distinct(found)
            return [authority for authority in unique if not authority.is_deleted] or unique
    return []


def search(catalog: Catalog, text: str, limit: int | None = None) -> list[tuple[Authority, str]]:
    """Records whose heading or a variant has a word starting with each of these, best first.

    With each comes the variant that matched, or an empty string if the heading did.
    """
    return list(islice(each_found(catalog, text), limit))


def each_found(catalog: Catalog, text: str) -> Generator[tuple[Authority, str], None, None]:
    """`search`, doing only as much work as the caller takes results."""
    wanted = normalize(text)
    if not wanted:
        return
    numbered = catalog.numbered(as_lccn(text))
    yield from ((authority, "") for authority in numbered)
    seen = {authority.path for authority in numbered}
    for key, file in _forms(catalog.database, wanted):
        authority = catalog.load(file)
        if authority.path not in seen:
            seen.add(authority.path)
            forms = [t.field for t in authority.variants if keys.VARIANT + flatten(t.key) == key]
            yield authority, authority.shown(forms[0]) if forms else ""


def ready_to_search(session: Session) -> None:
    """Prepare a session in which searches are to be quick."""
    word_index.keep_up(session.catalog.database)


def _forms(database: sqlite3.Connection, wanted: str) -> Iterator[tuple[str, int]]:
    """Headings and variants: first the very text, then those that start with it, then the rest."""
    query = "SELECT key, file FROM keys WHERE key BETWEEN ? AND ? ORDER BY key, file"
    for ending in ("", _LAST_CHARACTER):
        for role in (keys.HEADING, keys.VARIANT):
            yield from database.execute(query, (role + wanted, role + wanted + ending))
    yield from word_index.forms_with(database, wanted.split())


def candidates(authorities: Iterable[Authority]) -> list[Candidate]:
    """Records for a person to choose from, in filing order."""
    ordered = sorted(authorities, key=lambda authority: (filing_key(authority.key), authority.id))
    return [Candidate(found.id, found.path, str(found.heading), found.pool) for found in ordered]


def listing(authorities: list[Authority]) -> str:
    """Records for a message, each on a line of its own."""
    ordered = candidates(authorities)
    ids = [candidate.id for candidate in ordered]
    text = ""
    for id, path, heading, pool in ordered[:_MOST_LISTED]:
        name = id
        if ids.count(id) > 1:
            name = path
        text += f"\n  {name}  {heading}  [{pool}]"
    if len(ordered) > _MOST_LISTED:
        text += f"\n  and {len(ordered) - _MOST_LISTED} more"
    return text


def _has_number(authority: Authority, number: str) -> bool:
    _, control_number = authority.number
    return number in (authority.id.lower(), control_number.lower())


def as_lccn(text: str) -> str:
    cited = _CITED_LCCN.fullmatch(text.strip())
    if cited:
        text = cited[1]
    return normalize_lccn(text)


def _unreadable(path: str) -> AuthorityError:
    return AuthorityError(f"{path} cannot be read. A check says why.", remedy=by("check", path))


def _by_heading(catalog: Catalog, text: str) -> list[Authority]:
    found = catalog.reading_as(text)
    if found:
        return found
    try:
        field = parse_field(text)
    except LineError:
        return []
    found = catalog.established(naco_key(field))
    return [authority for authority in found if authority.heading.tag[1:] == field.tag[1:]]
