"""Carrying changed headings into the records that cite them or are built on them."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from authority_file.citations.numbers import names_record, number_of
from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.former_headings import (
    evaluated,
    keep_former_headings,
    with_heading,
)
from authority_file.editing.heading_change.notes import NAME_NOTES, SUBJECT_NOTES, recited
from authority_file.editing.heading_change.successions import HeadingChange, Succession, Successions
from authority_file.headings.authority import Authority
from authority_file.headings.elements import GENRE
from authority_file.headings.naco import DELIMITER, naco_key
from authority_file.headings.stems import are_comparable, rebased
from authority_file.headings.tracing import Tracing
from authority_file.marc.record import Field, Record
from authority_file.remedy import by
from authority_file.wording import listed

Join = Callable[[Draft, Authority, Authority], Authority]
"""Merges two records that have come to the same heading, and returns the survivor."""


def carry(
    draft: Draft, changes: Iterable[HeadingChange], *, join: Join | None = None
) -> list[Attention]:
    """Follow changes that the draft already has in the headings' own records.

    They apply together: a field is changed once, going by what it meant before any of them. A
    record built on a changed heading keeps its old one as a 4XX. If its new one is taken, `join`
    merges the two; without that it is left for a person.
    """
    changes = list(changes)
    successions = Successions(draft, changes)
    settled = {new.path for _, new in changes if new}
    attention: list[Attention] = []
    moves = list(_moves(successions, settled, attention))
    followed = _move(draft, moves, join, attention)
    successions = Successions(draft, changes + followed)
    for authority in _citing(successions):
        record = _repointed(authority, successions, attention)
        if record != authority.record:
            draft.put(authority, record)
    keep_former_headings(draft, followed)
    return list(dict.fromkeys(attention))


def tracing_identity(tracing: Tracing) -> tuple[object, ...]:
    """Tracings of one record that agree in this repeat each other."""
    field = tracing.field
    relationship = tracing.full_relationship if tracing.is_see_also else ()
    return field.tag[0], tracing.key, field.tag[1:] == GENRE, *relationship


def _moves(
    successions: Successions, settled: set[str], attention: list[Attention]
) -> Iterator[tuple[Authority, Field]]:
    """Each record built on a changed heading, with the heading that it should have."""
    led = (
        other for old in successions.olds.values() for other in successions.catalog.led_by(old.key)
    )
    for authority in {other.path: other for other in led if other.path not in settled}.values():
        found = successions.of_stem(authority.heading, authority)
        if found and (heading := _built_on(authority.heading, found, authority, attention)):
            yield authority, heading


def _move(
    draft: Draft,
    moves: list[tuple[Authority, Field]],
    join: Join | None,
    attention: list[Attention],
) -> list[HeadingChange]:
    catalog = draft.catalog
    leaving = {authority.path for authority, _ in moves}
    arrived: dict[tuple[str, str], Authority] = {}
    done: list[tuple[Authority, tuple[str, str]]] = []
    for authority, heading in moves:
        key = naco_key(heading)
        place = (authority.pool, key) if key != authority.key else (authority.path, "")
        held = [
            draft.latest(other)
            for other in catalog.established(key, authority.pool)
            if other.path not in leaving and are_comparable(heading, other.heading)
        ]
        if place in arrived:
            held = [arrived[place]]
        elif key == authority.key:
            held = []
        if held and (not join or len(held) > 1):
            message = (
                f"This should follow the change, but {listed([other.id for other in held])} has "
                "the new heading. If they are one, merge them."
            )
            remedy = by("merge", authority.id, held[0].id, into=held[0].id)
            attention.append(Attention(message, authority, authority.heading, remedy))
            continue
        moved = draft.put(authority, with_heading(authority, heading))
        arrived[place] = join(draft, moved, held[0]) if held and join else moved
        done.append((authority, place))
        if held and arrived[place].path != held[0].path:
            done.append((held[0], place))
    return [HeadingChange(old, arrived[place]) for old, place in done]


def _citing(successions: Successions) -> list[Authority]:
    catalog, found = successions.catalog, []
    for old in successions.olds.values():
        found += catalog.with_see_also(old.key) + catalog.with_tracing_led_by(old.key)
        found += catalog.citing(old.key) + catalog.with_variant(old.key, old.pool)
    return list({authority.path: authority for authority in found}.values())


def _repointed(
    authority: Authority, successions: Successions, attention: list[Attention]
) -> Record:
    record = authority.record
    changed = {
        tracing: fields
        for tracing in authority.tracings
        if (fields := _tracings_for(tracing, authority, successions, attention)) != [tracing.field]
    }
    kept = {tracing_identity(t) for t in authority.tracings if t not in changed}
    for tracing, fields in changed.items():
        wanted = []
        for new in map(Tracing, fields):
            is_itself = new.key == authority.key and are_comparable(new.field, authority.heading)
            if not is_itself and tracing_identity(new) not in kept:
                kept.add(tracing_identity(new))
                wanted.append(new.field)
        record = record.replace(tracing.field, *wanted)
    for note in authority.record.tagged(*NAME_NOTES, *SUBJECT_NOTES):
        lookup = partial(successions.of_text, note=note, citing=authority)
        text, unsettled = recited(note, authority.path, lookup)
        attention += [Attention(_fate(found), authority, note) for found in unsettled]
        record = record.replace(note, *([text] if text else []))
    return evaluated(record) if len(record.fields) < len(authority.record.fields) else record


def _tracings_for(
    tracing: Tracing, authority: Authority, successions: Successions, attention: list[Attention]
) -> list[Field]:
    field = tracing.field
    if tracing.is_see_also:
        found = successions.of_see_also(field, authority)
    else:
        # A former heading is history, and bibliographic records are still matched by it.
        found = None if tracing.is_former_heading else successions.of_variant(field, authority)
    if not found or (not tracing.is_see_also and found.old.path == authority.path):
        return [field]
    if found.doubt or not tracing.is_see_also or naco_key(found.stem) != tracing.key:
        return [_built_on(field, found, authority, attention) or field]
    if len(found.new) != 1:
        done = "It now leads to each: delete any that do not belong." if found.new else "Removed."
        attention.append(Attention(f"{_fate(found)} {done}", authority, field))
    return [
        _renumbered(rebased(field, field, new.heading) or field, found, new)
        for new in found.new
        if new.path != authority.path
    ]


def _built_on(
    field: Field, found: Succession, authority: Authority, attention: list[Attention]
) -> Field | None:
    """The field on its new stem, or None if it stays as it is."""
    if found.doubt or len(found.new) != 1:
        attention.append(Attention(f"{_fate(found)} Left as it was.", authority, field))
        return None
    [new] = found.new
    # Where a heading was lengthened, what already starts with the longer form is right.
    if new.key.startswith(found.old.key + DELIMITER) and (naco_key(field) + DELIMITER).startswith(
        new.key + DELIMITER
    ):
        return None
    changed = rebased(field, found.stem, new.heading)
    if changed is None:
        message = f'This is built on "{found.old.label}", and cannot be built on {new.heading}'
        attention.append(Attention(message, authority, field))
    return changed if changed != field else None


def _renumbered(field: Field, found: Succession, new: Authority) -> Field:
    subfields = (
        (code, number_of(new, value))
        if code == "0" and names_record(value, found.old) and not names_record(value, new)
        else (code, value)
        for code, value in field.subfields
    )
    return field.with_subfields(dict.fromkeys(subfields)) if field.has("0") else field


def _fate(found: Succession) -> str:
    labels = listed([f'"{new.label}"' for new in found.new], most=6)
    fate = f"split into {labels}" if labels else "deleted"
    return found.doubt or f'"{found.old.label}" was {fate}.'
