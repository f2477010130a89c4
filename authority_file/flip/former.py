"""Headings that only Git remembers: LC often changes one and keeps no reference from it."""

from collections import defaultdict
from typing import NamedTuple

from authority_file.headings.authority import Authority
from authority_file.store.history import record_changes, snapshot_at
from authority_file.store.session import Session
from authority_file.usage.matching import kinds_of, pools_served


class Renamed(NamedTuple):
    was: Authority
    now: Authority


class FormerHeadings:
    """Those that records had at `since`, and now have neither as heading nor as variant."""

    def __init__(self, session: Session | None = None, since: str | None = None) -> None:
        self._by_key: dict[str, list[Renamed]] = defaultdict(list)
        if not (session and since):
            return
        repository = session.repository
        then = snapshot_at(repository, since)
        for was, now in record_changes(repository, then, session.snapshot):
            if (
                was
                and now
                and all(side.is_established and not side.is_deleted for side in (was, now))
                and was.key not in (now.key, *[tracing.key for tracing in now.variants])
            ):
                self._by_key[was.key].append(Renamed(was, now))

    def matching(self, key: str, kinds: tuple[str, ...], pool: str) -> list[Renamed]:
        return [
            renamed
            for renamed in self._by_key.get(key, ())
            if pool in pools_served(renamed.was) and set(kinds) & set(kinds_of(renamed.was.heading))
        ]
