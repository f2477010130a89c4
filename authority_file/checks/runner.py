"""Keeping the cache's findings up to date, by checking the records that are marked unchecked."""

import sqlite3
import time
from collections.abc import Iterable, Iterator

from authority_file.checks import registry
from authority_file.checks.checker import Checker
from authority_file.checks.findings import Finding, unpack_findings
from authority_file.settings import Settings
from authority_file.store import cache, unchecking
from authority_file.store.session import Session
from authority_file.store.snapshot import Snapshot


def rule_settings(settings: Settings) -> str:
    """The settings that findings depend on."""
    chosen = sorted(settings.rules.items())
    library = (settings.org, settings.profile, settings.use_codes, settings.local)
    return repr((*library, settings.rules_version, chosen))


def mark_outdated(session: Session) -> Checker:
    """Mark every record unchecked if the rules or their settings are not those last used."""
    checker, database, settings = Checker(session.catalog), session.database, session.settings
    # A rule may ask whether a year is still to come.
    version = (registry.code_stamp(checker.modules), rule_settings(settings), time.gmtime().tm_year)
    if cache.recall(database, "rules") != version:
        # This raises if the settings name a rule that does not exist.
        registry.severities(registry.load_rules(checker.modules), settings)
        with database:
            unchecking.everything(database)
            cache.remember(database, "rules", version)
    return checker


def update(session: Session) -> None:
    """Check what is unchecked in the session's snapshot."""
    checker = mark_outdated(session)
    database = checker.catalog.database
    files = [file for (file,) in database.execute("SELECT file FROM unchecked")]
    if not files:
        return
    runtime = session.repository.runtime
    # Workers read the cache, so results wait in temporary tables until all have finished.
    database.execute("CREATE TEMP TABLE IF NOT EXISTS new_findings (file, content, on_usage)")
    database.execute("CREATE TEMP TABLE IF NOT EXISTS new_reads (key, file)")
    with database:
        for found, reads in runtime.map_batches(checker, files, "Checking records", len(files)):
            database.executemany("INSERT INTO new_findings VALUES (?, ?, ?)", found)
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
    return (finding for (content,) in rows for finding in unpack_findings(content))


def findings_in(session: Session, paths: Iterable[str]) -> Iterator[Finding]:
    update(session)
    query = "SELECT findings.content FROM files JOIN findings USING (file) WHERE path = ?"
    for path in paths:
        for (content,) in session.catalog.database.execute(query, (path,)):
            yield from unpack_findings(content)


def outdated_findings(database: sqlite3.Connection) -> dict[str, list[Finding]]:
    """For each file that waits to be checked, what was found in it when it last was."""
    query = """SELECT path, findings.content
        FROM unchecked CROSS JOIN files USING (file) LEFT JOIN findings USING (file)"""
    rows = database.execute(query)
    return {path: unpack_findings(content) for path, content in rows}


def findings_in_doubt(
    session: Session, before: Snapshot, *, is_usage_changed: bool
) -> tuple[list[Finding], list[Finding]]:
    """The findings of unchanged records that may be new since `before`, and theirs there.

    A record with no finding now has no new one, so few are checked however many are affected.
    """
    update(session)
    checker = Checker(session.catalog)
    query = "SELECT file, content FROM unchecked CROSS JOIN findings USING (file)"
    if is_usage_changed:
        query += " UNION SELECT file, content FROM findings WHERE on_usage"
    with session.visiting(before):
        now = dict(session.database.execute(query))
        then = [content for _, content, _ in checker(list(now)).findings]
    return _unpack_all(now.values()), _unpack_all(then)


def _unpack_all(contents: Iterable[bytes]) -> list[Finding]:
    return [finding for content in contents for finding in unpack_findings(content)]
