"""A catalog with a few records as they would be: a change tried without writing to the cache."""

from collections.abc import Iterable, Iterator, Sequence

from authority_file.citations.index import number_texts_for, texts_for
from authority_file.headings.authority import Authority
from authority_file.headings.naco import flatten
from authority_file.store import keys
from authority_file.store.catalog import Catalog
from authority_file.store.history import RecordChange


class OverlaidCatalog(Catalog):
    """Look-ups by key show the changes. Those that walk the file, as searches do, do not."""

    def __init__(self, held: Catalog, changes: Sequence[RecordChange]) -> None:
        super().__init__(held.database, held.settings)
        self._held = held
        self._changed = {side.path for change in changes for side in change if side}
        self._listed: dict[str, list[Authority]] = {}
        for _, after in changes:
            if after:
                for key in _keys_of(after):
                    self._listed.setdefault(key, []).append(after)
        self._before = {key for before, _ in changes for key in _keys_of(before)}

    def dependents(self, *, of_lost_keys: bool = True) -> Iterator[Authority]:
        """The other records whose findings may change: first those that meet something new."""
        now = set(self._listed)
        groups = [now - self._before, self._before - now, now & self._before]
        if not of_lost_keys:
            del groups[1]
        seen = set()
        for group in groups:
            for file in self._readers(sorted(group)):
                authority = self._held.load(file)
                if authority.path not in self._changed and file not in seen:
                    seen.add(file)
                    yield authority

    def _readers(self, touched: Iterable[str]) -> Iterator[int]:
        for key in touched:
            places = [("reads", key), *(("keys", each) for each in keys.assumed_readers(key))]
            for table, wanted in places:
                # `reads` keeps the rows of files that have since been replaced.
                query = f"SELECT file FROM {table} CROSS JOIN files USING (file) WHERE key = ?"
                yield from (file for (file,) in self.database.execute(query, (wanted,)))

    def _under(self, key: str) -> list[Authority]:
        held = self._held._under(key)
        if key not in self._before and key not in self._listed:
            return held
        found = [other for other in held if other.path not in self._changed]
        return sorted(found + self._listed.get(key, []), key=lambda other: other.path)


def citation_count(cited: Authority, catalog: Catalog) -> int:
    """About how many records cite this one, without reading them."""
    roles = (keys.SEE_ALSO, keys.STEM, keys.TRACING_STEM, keys.CITED)
    wanted = [role + flatten(cited.key) for role in roles]
    wanted += [keys.MENTIONED + text for text in texts_for(cited) | number_texts_for(cited)]
    query = "SELECT count(*) FROM keys WHERE key = ?"
    return sum(catalog.database.execute(query, (key,)).fetchone()[0] for key in wanted)


def _keys_of(authority: Authority | None) -> set[str]:
    if authority is None:
        return set()
    return keys.keys_of(authority)
