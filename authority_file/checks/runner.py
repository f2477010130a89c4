"""Keeping the cache's findings up to date, by checking the records that are marked unchecked."""

import marshal
import sqlite3
import time
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from authority_file.checks import registry
from authority_file.checks.findings import UNREADABLE, Finding, apply_rules
from authority_file.checks.rules import ERROR, Change, Rule, traits
from authority_file.headings.authority import Authority
from authority_file.settings import Settings
from authority_file.store import cache, keys
from authority_file.store.catalog import Catalog, OneRecordCatalog
from authority_file.store.paths import USAGE, split_name
from authority_file.store.session import Session

_Checked = tuple[list[tuple[int, bytes]], list[tuple[str, int]]]
"""Rows for the tables `findings` and `reads`."""


class Checker:
    """The active rules, run on one catalog."""

    def __init__(self, catalog: Catalog, modules: tuple[str, ...] | None = None) -> None:
        self.catalog = catalog
        self.modules = modules or registry.rule_modules(catalog.database)
        self._by_traits: dict[int, list[Rule]] = {}

    @cached_property
    def rules(self) -> list[Rule]:
        return registry.active_rules(self.modules, self.catalog.settings)

    def rules_for(self, authority: Authority) -> list[Rule]:
        has = traits(authority, bool(self.catalog.units))
        if has not in self._by_traits:
            record_rules = [rule for rule in self.rules if not rule.is_change_rule]
            self._by_traits[has] = [rule for rule in record_rules if (rule.when & has) == rule.when]
        return self._by_traits[has]

    def check(self, authority: Authority) -> list[Finding]:
        return apply_rules(self.rules_for(authority), authority, authority, self.catalog)

    def check_change(self, change: Change) -> list[Finding]:
        rules = [rule for rule in self.rules if rule.is_change_rule]
        return apply_rules(rules, change, change.after or change.before, self.catalog)

    def __call__(self, files: list[int]) -> _Checked:
        catalog = self.catalog
        query = f"""SELECT file, path, fault, content FROM files
            WHERE file IN ({",".join(map(str, files))})"""
        packed, records = [], []
        for file, path, fault, content in catalog.database.execute(query).fetchall():
            if content:
                authority = cache.unpack_record(path, content)
                catalog.hold(file, authority)
                records.append((file, authority, keys.own_keys(authority)))
            elif fault:
                packed.append((file, _pack([_unreadable(path, fault)])))
        catalog.prefetch(keys.usual_reads(key for _, _, own in records for key in own))
        reads = []
        for file, authority, own in records:
            content, looked_up = self.check_noting_reads(authority, own)
            if content:
                packed.append((file, content))
            reads += [(key, file) for key in looked_up]
        return packed, reads

    def check_noting_reads(self, authority: Authority, own: set[str]) -> tuple[bytes, list[str]]:
        """The packed findings, if any, and the keys that they rest on beyond the assumed ones."""
        looked_up: set[str] = set()
        self.catalog.reads = looked_up
        try:
            findings = self.check(authority)
        finally:
            self.catalog.reads = None
        return _pack(findings), keys.unassumed(looked_up, own)

    def __reduce__(self) -> tuple[Any, ...]:
        return Checker, (self.catalog, self.modules)


class _CheckAlone:
    """See `indexing.CheckAlone`."""

    def __init__(self, settings: Settings, modules: tuple[str, ...]) -> None:
        self._catalog = OneRecordCatalog(settings)
        self._checker = Checker(self._catalog, modules)

    def __call__(
        self, authority: Authority, own: set[str], further: set[str]
    ) -> tuple[bytes, list[str]] | None:
        # A record with a 5XX is seldom alone.
        if authority.see_alsos:
            return None
        self._catalog.show(authority, own | further)
        return self._checker.check_noting_reads(authority, own)

    def __reduce__(self) -> tuple[Any, ...]:
        return _CheckAlone, (self._catalog.settings, self._checker.modules)


def rule_settings(settings: Settings) -> str:
    """The settings that findings depend on."""
    chosen = sorted(settings.rules.items())
    library = (settings.org, settings.profile, settings.use_codes, settings.local)
    return repr((*library, settings.rules_version, chosen))


def mark_outdated(session: Session) -> Checker:
    """Mark every record unchecked if the rules or their settings are not those last used."""
    catalog = session.catalog
    checker = Checker(catalog)
    _adopt_rules(catalog.database, checker.modules, catalog.settings, catalog.units)
    return checker


def _adopt_rules(
    database: sqlite3.Connection,
    modules: tuple[str, ...],
    settings: Settings,
    units: tuple[str, ...],
) -> None:
    """Note what findings rest on from here on. If that is new, none that are stored hold."""
    # A rule may ask whether a year is still to come.
    version = (registry.code_stamp(modules), rule_settings(settings), units, time.gmtime().tm_year)
    if cache.recall(database, "rules") == version:
        return
    # This raises if the settings name a rule that does not exist.
    registry.severities(registry.load_rules(modules), settings)
    with database:
        database.execute("INSERT OR IGNORE INTO unchecked SELECT file FROM files")
        database.execute("DELETE FROM reads")
        cache.remember(database, "rules", version)


def _check_while_loading(session: Session) -> None:
    """Fill an empty cache. With usage snapshots, most records would have to be checked again."""
    database, settings = session.database, session.settings
    is_empty = database.execute("SELECT 1 FROM files").fetchone() is None
    if is_empty and not (session.repository.root / USAGE).exists():
        modules = registry.rule_modules(database)
        _adopt_rules(database, modules, settings, units=())
        session.load(_CheckAlone(settings, modules))


def update(session: Session) -> None:
    """Check what is unchecked in the session's snapshot."""
    _check_while_loading(session)
    checker = mark_outdated(session)
    database = checker.catalog.database
    files = [file for (file,) in database.execute("SELECT file FROM unchecked")]
    if not files:
        return
    runtime = session.repository.runtime
    # Workers read the cache, so results wait in temporary tables until all have finished.
    database.execute("CREATE TEMP TABLE IF NOT EXISTS new_findings (file, content)")
    database.execute("CREATE TEMP TABLE IF NOT EXISTS new_reads (key, file)")
    with database:
        for found, reads in runtime.map_batches(checker, files, "Checking records", len(files)):
            database.executemany("INSERT INTO new_findings VALUES (?, ?)", found)
            database.executemany("INSERT INTO new_reads VALUES (?, ?)", reads)
        for statement in (
            "DELETE FROM findings WHERE file IN unchecked",
            "INSERT INTO findings SELECT * FROM new_findings",
            "INSERT OR IGNORE INTO reads SELECT * FROM new_reads ORDER BY key",
            "DELETE FROM unchecked",
            "DELETE FROM new_findings",
            "DELETE FROM new_reads",
        ):
            database.execute(statement)


def all_findings(session: Session) -> Iterator[Finding]:
    """Every record rule's findings, those of one record together."""
    update(session)
    # Of two files with one id, the first gets the baseline's entry, whatever the cache's history.
    query = "SELECT findings.content FROM findings CROSS JOIN files USING (file) ORDER BY path"
    rows = session.catalog.database.execute(query)
    return (finding for (content,) in rows for finding in _unpack(content))


def findings_in(session: Session, paths: Iterable[str]) -> Iterator[Finding]:
    update(session)
    query = "SELECT findings.content FROM files JOIN findings USING (file) WHERE path = ?"
    for path in paths:
        for (content,) in session.catalog.database.execute(query, (path,)):
            yield from _unpack(content)


def outdated_findings(database: sqlite3.Connection) -> dict[str, list[Finding]]:
    """For each file that waits to be checked, what was found in it when it last was."""
    query = """SELECT path, findings.content
        FROM unchecked CROSS JOIN files USING (file) LEFT JOIN findings USING (file)"""
    rows = database.execute(query)
    return {path: _unpack(content) for path, content in rows}


def _unreadable(path: str, fault: bytes) -> Finding:
    line, cause, plain_remedy = cache.unpack(fault)
    id, _ = split_name(path)
    remedy = cache.unpack_remedy(plain_remedy)
    return Finding(UNREADABLE, ERROR, id, path, line, cause, can_accept=False, remedy=remedy)


def _pack(findings: list[Finding]) -> bytes:
    """The findings as the cache holds them: no bytes if there are none."""
    if not findings:
        return b""
    return marshal.dumps([(*most, cache.pack_remedy(remedy)) for *most, remedy in findings])


def _unpack(content: bytes | None) -> list[Finding]:
    if not content:
        return []
    plain = cache.unpack(content)
    return [Finding._make([*most, cache.unpack_remedy(remedy)]) for *most, remedy in plain]
