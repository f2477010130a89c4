"""Looking records up. Rules see the rest of the file through this alone.

Each look-up is noted, so a finding is worked out again whenever something it rested on changes.
"""

import json
import sqlite3
from collections.abc import Container, Iterable, Iterator
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from authority_file.citations.index import number_texts_for, texts_for
from authority_file.citations.numbers import names_record, split_number
from authority_file.headings.authority import Authority, distinct
from authority_file.headings.elements import stem_keys
from authority_file.headings.naco import flatten, normalize
from authority_file.headings.pools import may_point_to
from authority_file.marc.lccn import normalize_lccn
from authority_file.settings import Settings
from authority_file.store import cache, keys, usage_lines
from authority_file.store.paths import RECORDS, usage_unit

_MOST_HELD = 20_000
_LARGE_GROUP, _MOST_GROUPS = 10, 50
# "0" is the character after "/". Unlike LIKE, a range can use the index.
_IN_FOLDER = "path BETWEEN ?1 || '/' AND ?1 || '0'"

_UsageRow = tuple[str, str, str]
"""A key, a shard's path, and the columns after the key."""


class UsageLine(NamedTuple):
    """A line of a usage snapshot."""

    unit: str
    key: str
    columns: list[str]
    """Those after the key."""


class Catalog:
    """Every `key` is a NACO key. Results are live records in the order of their paths."""

    def __init__(self, database: sqlite3.Connection, settings: Settings) -> None:
        self.database = database
        self.settings = settings
        self.reads: set[str] | None = None
        """While a record is being checked, the keys looked up so far."""
        self.is_usage_consulted = False
        self._files: dict[str, list[int]] = {}
        self._records: dict[int, Authority] = {}
        self._groups: dict[str, list[Authority]] = {}
        """The records under keys that many have, so that each of them need not sort them all."""
        self._usage: dict[str, list[_UsageRow]] = {}
        self._units: tuple[str, ...] | None = None

    def established(self, key: str, pool: str | None = None) -> list[Authority]:
        """The records with this heading, in one pool or in any."""
        found = self._under(keys.HEADING + flatten(key))
        if not found:  # the usual case, on a hot path
            return found
        return [other for other in found if other.key == key and pool in (None, other.pool)]

    def each_established(self, key: str, pool: str) -> Iterator[Authority]:
        """`established`, for a rule that needs only the first few of what may be thousands."""
        for other in self._under(keys.HEADING + flatten(key)):
            if other.key == key and other.pool == pool:
                yield other

    def with_variant(self, key: str, pool: str | None = None) -> list[Authority]:
        """The records with this 4XX."""
        return [
            other
            for other in self._under(keys.VARIANT + flatten(key))
            if pool in (None, other.pool) and any(t.key == key for t in other.variants)
        ]

    def with_variant_text(self, key: str) -> list[Authority]:
        """The records with a 4XX of these words, whatever its subfield codes."""
        return self._under(keys.VARIANT + flatten(key))

    def has_text(self, key: str) -> bool:
        """Whether any heading, deleted or not, or any 4XX has these words: a quick way out."""
        self._refuse_in_rule()
        text = flatten(key)
        wanted = (keys.HEADING + text, keys.VARIANT + text, keys.DELETED + text)
        query = "SELECT 1 FROM keys WHERE key = ? OR key = ? OR key = ?"
        return self.database.execute(query, wanted).fetchone() is not None

    def with_see_also(self, key: str) -> list[Authority]:
        """The records, of any pool, with this 5XX."""
        found = self._under(keys.SEE_ALSO + flatten(key))
        return [other for other in found if any(t.key == key for t in other.see_alsos)]

    def targets(self, key: str, pool: str) -> list[Authority]:
        """Where a 5XX in a record of this pool leads: its own pool first, then across."""
        found = self.established(key)
        in_own_pool = [other for other in found if other.pool == pool]
        return in_own_pool or [other for other in found if may_point_to(pool, other.pool)]

    def led_by(self, key: str) -> list[Authority]:
        """The records whose heading starts with this one: its departments, works, subdivisions."""
        found = self._under(keys.STEM + flatten(key))
        return [other for other in found if key in stem_keys(other.heading)]

    def with_tracing_led_by(self, key: str) -> list[Authority]:
        """The records with a 4XX or 5XX that starts with this heading and goes on."""
        found = self._under(keys.TRACING_STEM + flatten(key))
        return [other for other in found if any(key in stem_keys(t.field) for t in other.tracings)]

    def citing(self, key: str) -> list[Authority]:
        """The records with a 260, 360, 663, 664, 680 or 681 that names this heading."""
        return list(self._under(keys.CITED + flatten(key)))

    def mentioning(self, cited: Authority) -> list[Authority]:
        """The records that may cite this one in a way that `keys.MENTIONED` lists."""
        texts = sorted(texts_for(cited) | number_texts_for(cited))
        found = (other for text in texts for other in self._under(keys.MENTIONED + text))
        return sorted(distinct(found), key=lambda other: other.path)

    def sharing(self, mark: str) -> Iterator[Authority]:
        """The records with one of `identity.identifiers`, or this `identity.surname_and_birth`."""
        return iter(self._under(keys.ALIKE + mark))

    def dated_namesakes(self, name: str) -> list[Authority]:
        """The persons whose heading is this `identity.undated_name` with dates."""
        return list(self._under(keys.UNDATED + name))

    def deleted(self, key: str) -> list[Authority]:
        """The deleted records that had this heading."""
        return [other for other in self._under(keys.DELETED + flatten(key)) if other.key == key]

    def reading_as(self, text: str, role: str = keys.HEADING) -> list[Authority]:
        """The records whose heading (or `keys.VARIANT`, `keys.DELETED`) reads as this text."""
        return list(self._under(role + normalize(text)))

    def shared_headings(self) -> list[str]:
        """The normalized headings that more than one record has."""
        self._refuse_in_rule()
        query = "SELECT key FROM keys WHERE key GLOB ? GROUP BY key HAVING count(*) > 1"
        rows = self.database.execute(query, (keys.HEADING + "*",))
        return [key.removeprefix(keys.HEADING) for (key,) in rows]

    def texts(self, role: str) -> Iterator[str]:
        """Every normalized `keys.HEADING`, `keys.VARIANT` or `keys.DELETED`, with repeats."""
        self._refuse_in_rule()
        query = "SELECT substr(key, 2) FROM keys WHERE key GLOB ?"
        return (text for (text,) in self.database.execute(query, (role + "*",)))

    def filing_near(self, text: str, role: str = keys.HEADING, each_side: int = 5) -> list[str]:
        """The normalized headings (or `keys.VARIANT`) that come just before and after this one."""
        self._refuse_in_rule()
        query = """SELECT * FROM (SELECT key FROM keys WHERE key < ?1 ORDER BY key DESC LIMIT ?2)
            UNION ALL SELECT * FROM (SELECT key FROM keys WHERE key >= ?1 ORDER BY key LIMIT ?2)"""
        rows = self.database.execute(query, (role + text, each_side))
        return [key.removeprefix(role) for (key,) in rows if key.startswith(role)]

    def numbered(self, number: str) -> list[Authority]:
        """The records, deleted ones too, with this id, 001, 010 $a or 010 $z, in any case."""
        return list(self._under(keys.NUMBER + number.lower()))

    def named_by(self, value: str) -> list[Authority]:
        """The records, deleted ones too, whose own number this $0 is."""
        _, number = split_number(value)
        if not number:
            return []
        found = self.numbered(number) or self.numbered(normalize_lccn(number))
        return [other for other in found if names_record(value, other)]

    def with_lccn(self, lccn: str) -> list[Authority]:
        lccn = normalize_lccn(lccn)
        return [
            other for other in self.numbered(lccn) if other.lccn == lccn and not other.is_deleted
        ]

    def has_id(self, id: str) -> bool:
        """Whether a file could not take this name, on a system that is blind to case."""
        return any(other.id.lower() == id.lower() for other in self.numbered(id))

    @property
    def units(self) -> tuple[str, ...]:
        """The processing units that have a usage snapshot."""
        self.is_usage_consulted = True
        if self._units is None:
            self._units = usage_lines.units(self.database)
        return self._units

    def usage(self, key: str, roles: Container[str] | None = None) -> list[UsageLine]:
        """What the usage snapshots say of a heading, in any role or in some."""
        self.is_usage_consulted = True
        if self.reads is not None:
            self.reads.add(keys.of_use(key))
        rows: Iterable[_UsageRow] | None = self._usage.get(key)
        if rows is None:
            query = "SELECT * FROM usage WHERE key = ? ORDER BY path, columns"
            rows = self.database.execute(query, (key,))
        if roles is not None:
            rows = [row for row in rows if row[2].partition("\t")[0] in roles]
        return [*map(_usage_line, rows)]

    def all_usage(self) -> Iterator[UsageLine]:
        """Every line of every snapshot, those of one key together."""
        self._refuse_in_rule()
        query = "SELECT * FROM usage ORDER BY key, path, columns"
        return map(_usage_line, self.database.execute(query))

    def records(
        self, *, deleted: bool = False, passing_over: Container[str] = ()
    ) -> Iterator[Authority]:
        """Every readable record, one at a time, but for those whose paths it is `passing_over`."""
        for path, content in self.packed_records():
            if path in passing_over:
                continue
            authority = cache.unpack_record(path, content)
            if deleted or not authority.is_deleted:
                yield authority

    def packed_records(self) -> Iterator[tuple[str, bytes]]:
        """The arguments of `cache.unpack_record` for every record: cheap to hand to a worker."""
        self._refuse_in_rule()
        query = "SELECT path, content FROM files WHERE content IS NOT NULL ORDER BY path"
        return self.database.execute(query)

    def count(self, places: Iterable[str] = (RECORDS,)) -> int:
        """The number of record files, readable or not, among these files and folders."""
        query = f"SELECT count(*) FROM files WHERE path = ?1 OR {_IN_FOLDER}"
        wanted = {RECORDS if place == "." else place for place in places}
        total = 0
        for place in wanted:
            folders_above = map(str, PurePosixPath(place).parents)
            if wanted.isdisjoint(folders_above):
                total += self.database.execute(query, (place,)).fetchone()[0]
        return total

    def unreadable(self) -> list[str]:
        """The paths of the files that could not be read."""
        query = "SELECT path FROM files WHERE fault IS NOT NULL"
        return sorted(path for (path,) in self.database.execute(query))

    def at(self, path: str) -> Authority | None:
        """The record in a file, or None if there is no readable one."""
        self._refuse_in_rule()
        query = "SELECT file FROM files WHERE path = ? AND content IS NOT NULL"
        row = self.database.execute(query, (path,)).fetchone()
        return self.load(row[0]) if row else None

    def load(self, file: int) -> Authority:
        """The record in a row of the cache."""
        if file not in self._records:
            query = "SELECT path, content FROM files WHERE file = ?"
            row = self.database.execute(query, (file,)).fetchone()
            if row is None:
                raise sqlite3.DatabaseError("a key leads to no record")
            self.hold(file, cache.unpack_record(*row))
        return self._records[file]

    def hold(self, file: int, authority: Authority) -> None:
        if len(self._records) > _MOST_HELD:
            self._records.clear()
        self._records[file] = authority

    def release(self, file: int) -> None:
        self._records.pop(file, None)

    def prefetch(self, wanted: Iterable[str]) -> None:
        """Look many keys up in one query, which is several times quicker than one by one."""
        if len(self._files) > _MOST_HELD:
            self._files.clear()
        found: dict[str, list[int]] = {key: [] for key in wanted if key not in self._files}
        query = "SELECT keys.key, file FROM json_each(?) CROSS JOIN keys ON keys.key = value"
        for key, file in self.database.execute(query, (json.dumps(list(found)),)):
            found[key].append(file)
        self._files.update(found)

    def prefetch_usage(self, wanted: Iterable[str]) -> None:
        """The same for `usage`, in place of what was fetched before."""
        self._usage = {key: [] for key in wanted}
        query = "SELECT usage.* FROM json_each(?) CROSS JOIN usage ON usage.key = value"
        for row in sorted(self.database.execute(query, (json.dumps(list(self._usage)),))):
            self._usage[row[0]].append(row)

    def forget(self) -> None:
        """Drop what is held in memory, after the cache has moved to another snapshot."""
        self._files, self._records, self._groups, self._usage = {}, {}, {}, {}
        self._units = None

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker gets a catalog of its own on the same cache, which must not change meanwhile."""
        return _in_worker, (cache.location(self.database), self.settings)

    def _under(self, key: str) -> list[Authority]:
        if self.reads is not None:
            self.reads.add(key)
        files = self._files.get(key)
        if files is None:
            if len(self._files) > _MOST_HELD:
                self._files.clear()
            rows = self.database.execute("SELECT file FROM keys WHERE key = ?", (key,))
            files = self._files[key] = [file for (file,) in rows]
        if not files:
            return []
        if len(files) == 1:
            return [self._records.get(files[0]) or self.load(files[0])]
        if key in self._groups:
            return self._groups[key]
        found = sorted(map(self.load, files), key=lambda authority: authority.path)
        if len(found) >= _LARGE_GROUP:
            if len(self._groups) > _MOST_GROUPS:
                self._groups.clear()
            self._groups[key] = found
        return found

    def _refuse_in_rule(self) -> None:
        if self.reads is not None:
            raise TypeError(
                "a rule must look records up by key, so that its findings can be cached"
            )


def _in_worker(location: str, settings: Settings) -> Catalog:
    return Catalog(cache.open_for_worker(location), settings)


def _usage_line(row: _UsageRow) -> UsageLine:
    key, path, columns = row
    return UsageLine(usage_unit(path), key, columns.split("\t"))
