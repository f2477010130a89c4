"""Headings in use that are not established: those with no record, and variant or deleted ones."""

from collections.abc import Iterator
from difflib import SequenceMatcher

from authority_file.headings.authority import Authority
from authority_file.headings.elements import SUBDIVISION_CODES, display, filing_key
from authority_file.headings.naco import DELIMITER, flatten, normalize
from authority_file.headings.pools import LCSH, NAMES
from authority_file.headings.tracing import INDEXES, SERIES, SUBJECT
from authority_file.marc.record import Field
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.store.successors import successors
from authority_file.usage.earlier_forms import EarlierForms
from authority_file.usage.matching import Match, established, kinds_of, match, pools_served
from authority_file.usage.reports.scope import Row, Scope, sorted_rows, use_cells
from authority_file.usage.series import transcribed_keys
from authority_file.usage.shards import PART, SUBDIVISION, TRANSCRIBED, Use

GLOBAL_CHANGE = 25
"""In more records than this, a heading is changed for all units at once (IUCAT guidelines)."""

_ENDS_A_HEADING = "tk" + SUBDIVISION_CODES
_NUMBER_DATE_AND_PLACE = ("n", "d", "c")
_NEAR_ENOUGH = 0.88
_MOST_NEAR = 3


def unestablished(scope: Scope) -> list[Row]:
    """A subdivided subject counts under its main heading, as few have records of their own."""
    catalog, found = scope.catalog, []
    for uses, records in _unmatched(scope, subdivided=False):
        is_heading = any(use.ends_or_precedes(_ENDS_A_HEADING) for use in uses)
        if is_heading and not any(records) and not _is_of_ongoing_meeting(uses[0], catalog):
            row = _cells(uses)
            row["near"] = _near(uses[0], catalog)
            found.append(((-row["count"], filing_key(uses[0].key)), row))
    for uses in _transcribed_without_record(scope):
        row = _cells(uses) | {"tag": "490", "indexes": [SERIES], "near": _near(uses[0], catalog)}
        found.append(((-row["count"], filing_key(uses[0].key)), row))
    return sorted_rows(found)


def variants_in_use(scope: Scope) -> list[Row]:
    catalog, forms, found = scope.catalog, EarlierForms(scope.catalog), []
    for uses, records in _unmatched(scope, subdivided=True):
        if records.variants or records.deleted:
            found.append((uses, _as_variant(uses, records, catalog)))
        elif not uses[0].key.split(DELIMITER)[-1].startswith("z"):
            found.append((uses, _by_last_subdivision(uses, forms)))
    for uses in _places_in_z(scope):
        found.append((uses, _by_last_subdivision(uses, forms)))
    rows = []
    for uses, cells in found:
        if cells:
            row = _cells(uses) | cells
            row["global"] = row["count"] > GLOBAL_CHANGE
            rows.append(((row["ambiguous"], -row["count"], filing_key(uses[0].key)), row))
    return sorted_rows(rows)


def _as_variant(uses: list[Use], found: Match, catalog: Catalog) -> Row | None:
    # The first element of a longer heading that is established is right as it stands.
    is_heading = any(use.ends_or_precedes(_ENDS_A_HEADING) for use in uses)
    if not is_heading and catalog.led_by(uses[0].key):
        return None
    named = [successors(gone, catalog) for gone in found.deleted]
    records = {other.id: other for some in named for other in some.records}
    elsewhere = [text for some in named for text in some.others]
    if not records and not elsewhere:
        records = {other.id: other for other in found.variants}
    is_split = any(gone.is_split for gone in found.deleted)
    return {
        "matches": "deleted" if found.deleted else "4XX",
        "established": [other.label for other in records.values()] + elsewhere,
        "ids": list(records),
        "ambiguous": is_split or len(records) + len(elsewhere) > 1,
    }


def _by_last_subdivision(uses: list[Use], forms: EarlierForms) -> Row | None:
    """Each stem has a line of its own, so only the subdivision that ends this one counts."""
    use = uses[0]
    if not use.is_subdivided:
        return None
    field = use.field
    for citation, records, new, doubt, is_deleted in forms.subdivisions(field, use.pool):
        if citation.last == len(field.subfields) - 1:
            start = "--" if use.role == SUBDIVISION else ""
            return {
                "heading": start + use.label,
                "matches": "deleted" if is_deleted else "4XX",
                "established": [start + display(new)] if new else [o.label for o in records],
                "ids": [other.id for other in records],
                "ambiguous": bool(doubt),
            }
    return None


def _places_in_z(scope: Scope) -> Iterator[list[Use]]:
    """Each place's uses in $z, a list for each thesaurus."""
    for uses in scope.uses():
        places = [use for use in uses if use.role == SUBDIVISION]
        for pool in sorted({use.pool for use in places}):
            yield [use for use in places if use.pool == pool]


def _unmatched(scope: Scope, *, subdivided: bool) -> Iterator[tuple[list[Use], Match]]:
    """Each heading with no established record. A name is one heading, as author and LC subject."""
    for uses in scope.uses():
        if not uses or (uses[0].is_subdivided and not subdivided):
            continue
        headings: dict[tuple[str, str], tuple[list[Use], Match]] = {}
        for use in uses:
            if use.role in INDEXES and use.kind != PART:
                records = match(use.key, use.kinds, use.pool, scope.catalog)
                if not records.established:
                    heading = (use.kind, LCSH if use.pool == NAMES else use.pool)
                    same, held = headings.get(heading, ([], records))
                    if not any(held):
                        held = records
                    headings[heading] = [*same, use], held
        yield from headings.values()


def _transcribed_without_record(scope: Scope) -> Iterator[list[Use]]:
    """The series in untraced 490s. Each needs a record, if only to say that it is not traced."""
    by_key = ([use for use in uses if use.role == TRANSCRIBED] for uses in scope.uses())
    transcribed = [uses for uses in by_key if uses]
    if not transcribed:
        return
    series = (other for other in scope.catalog.records() if other.is_series)
    recorded = {key for other in series for key in transcribed_keys(other)}
    for uses in transcribed:
        key = uses[0].key
        if key not in recorded and not established(key, uses[0].kinds, NAMES, scope.catalog):
            yield uses


def _cells(uses: list[Use]) -> Row:
    roles = {SUBJECT if use.role == SUBDIVISION else use.role for use in uses}
    return use_cells(uses) | {
        "tag": "151" if uses[0].kind == "place" else uses[0].field.tag,
        "thesaurus": next((use.pool for use in uses if use.pool != NAMES), ""),
        "indexes": [index for index in INDEXES if index in roles],
    }


def _is_of_ongoing_meeting(use: Use, catalog: Catalog) -> bool:
    """One record, without number, date and place, serves every meeting (LCRI 24.7B)."""
    if use.kind not in ("meeting", "body") or DELIMITER + "t" in use.key:
        return False
    parts = use.key.split(DELIMITER)
    while parts[-1].startswith(_NUMBER_DATE_AND_PLACE):
        parts.pop()
    return bool(established(DELIMITER.join(parts), use.kinds, use.pool, catalog))


def _near(use: Use, catalog: Catalog) -> list[str]:
    """Records that file close to the heading and read nearly as it does, likeliest first."""
    text, name = flatten(use.key), normalize(use.field.get("a").partition("(")[0])
    matcher = SequenceMatcher(None, "", text, autojunk=False)
    found: dict[str, tuple[float, str]] = {}
    for role in (keys.HEADING, keys.VARIANT):
        for other in {*catalog.filing_near(text, role), name}:
            matcher.set_seq1(other)
            # However short the heading, one wrong letter is near.
            enough = min(_NEAR_ENOUGH, max(1 - 2.01 / (len(text) + len(other)), 0.75))
            is_misspelled = matcher.quick_ratio() >= enough and matcher.ratio() >= enough
            is_longer = _starts_with_words(text, other) or _starts_with_words(other, text)
            if not (is_misspelled or is_longer or _starts_with_words(other, name)):
                continue
            for authority in catalog.reading_as(other, role):
                is_subdivided = authority.heading.has(SUBDIVISION_CODES)
                is_alike = not is_subdivided and _is_alike(use, authority)
                if other == text or (
                    is_alike and (is_misspelled or _differs_in_additions(use, authority, is_longer))
                ):
                    entry = (-matcher.ratio(), _described(authority, use))
                    found[authority.id] = min(entry, found.get(authority.id, entry))
    return [label for _, label in sorted(found.values())[:_MOST_NEAR]]


def _starts_with_words(text: str, start: str) -> bool:
    return f"{text} ".startswith(f"{start} ")


def _is_alike(use: Use, authority: Authority) -> bool:
    return any(kind in use.kinds for kind in kinds_of(authority.heading))


def _differs_in_additions(use: Use, authority: Authority, is_longer: bool) -> bool:
    """Whether the names are the same but for dates, a qualifier or further forenames."""
    fields = (use.field, authority.heading)
    if use.kind == "person" and is_longer and not any(field.has("t") for field in fields):
        return True
    return _without_additions(use.field) == _without_additions(authority.heading)


def _without_additions(heading: Field) -> str:
    name, _, _ = display(heading.without("cdfnq")).partition("(")
    return normalize(name)


def _described(authority: Authority, use: Use) -> str:
    """The record's heading and id, and what sets it apart where the text does not show that."""
    pools = pools_served(authority)
    notes = [authority.id]
    if not _is_alike(use, authority):
        notes.append(authority.heading.tag)
    if use.pool not in pools:
        notes.append(next(pool for pool in pools if pool != NAMES))
    return f"{authority.label} [{', '.join(notes)}]"
