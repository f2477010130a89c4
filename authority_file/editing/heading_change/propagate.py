"""Carrying changed headings into the records that cite them or are built on them."""

from collections.abc import Callable, Iterable

from authority_file.editing.attention import Attention
from authority_file.editing.draft import Draft
from authority_file.editing.heading_change.citing_fields import follow_field
from authority_file.editing.heading_change.citing_records import Repointing
from authority_file.editing.heading_change.former_headings import (
    keep_former_headings,
    with_heading,
)
from authority_file.editing.heading_change.successions import HeadingChange, Successions
from authority_file.headings.authority import Authority
from authority_file.headings.naco import naco_key
from authority_file.headings.stems import are_comparable
from authority_file.marc.record import Field
from authority_file.remedy import by
from authority_file.store.citing import citing_records
from authority_file.wording import listed

Join = Callable[[Authority, Authority], Authority]
"""Merges two records that have come to the same heading, and returns the survivor."""


def carry(
    draft: Draft,
    changes: Iterable[HeadingChange],
    *,
    join: Join | None = None,
    keeps_former: bool = True,
) -> list[Attention]:
    """Follow changes that the draft already has in the headings' own records.

    They apply together: a field is changed once, going by what it meant before any of them. A
    record built on a changed heading keeps its old one as a 4XX, if it `keeps_former`. If its new
    one is taken, `join` merges the two; without that it is left for a person.
    """
    changes = list(changes)
    moves, attention = _plan(Successions(draft, changes), {new.path for _, new in changes if new})
    followed = _move(draft, moves, join, attention)
    successions = Successions(draft, changes + followed)
    catalog, citing = successions.catalog, {}
    for old in successions.olds.values():
        found = citing_records(old, catalog) + catalog.with_variant(old.key, old.pool)
        citing.update({authority.path: authority for authority in found})
    for authority in citing.values():
        repointing = Repointing(authority, successions)
        record = repointing.record()
        attention += repointing.attention
        if record != authority.record:
            draft.put(authority, record)
    if keeps_former:
        keep_former_headings(draft, followed)
    return list(dict.fromkeys(attention))


def _plan(
    successions: Successions, settled: set[str]
) -> tuple[list[tuple[Authority, Field]], list[Attention]]:
    """Each record whose heading cites a changed one, with the heading that it should have.

    Its change is one more to follow: a town goes with its country, and its council with the town.
    """
    moves: dict[str, tuple[Authority, Field]] = {}
    attention: dict[str, list[Attention]] = {}
    catalog, changed = successions.catalog, list(successions.olds.values())
    while changed:
        found = (
            other for old in changed for other in catalog.led_by(old.key) + catalog.mentioning(old)
        )
        citing = {other.path: other for other in found if other.path not in settled}
        changed = []
        for path, authority in citing.items():
            lead = successions.of_stem(authority.heading, authority)
            heading, attention[path] = follow_field(authority.heading, authority, successions, lead)
            _, planned = moves.get(path, (authority, authority.heading))
            if heading != planned:
                moves[path] = authority, heading
                successions.plan(authority, authority.with_record(with_heading(authority, heading)))
                changed.append(authority)
    return list(moves.values()), [item for items in attention.values() for item in items]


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
        arrived[place] = join(moved, held[0]) if held and join else moved
        done.append((authority, place))
        if held and arrived[place].path != held[0].path:
            done.append((held[0], place))
    return [HeadingChange(old, arrived[place]) for old, place in done]
