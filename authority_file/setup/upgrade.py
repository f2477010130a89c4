"""Adopting a newer release's rules, templates and defaults in a repository. Harmless to repeat."""

from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.checks.check import every_finding
from authority_file.checks.findings import Finding, in_order
from authority_file.errors import AuthorityError
from authority_file.remedy import by
from authority_file.resources import schema
from authority_file.review.named_settings import given_settings
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.settings import RULES_VERSION, SCHEMA_NAME
from authority_file.setup.files import Choices, starting_files
from authority_file.setup.settings_text import with_setting
from authority_file.setup.source import given_source
from authority_file.setup.templates import newer_templates
from authority_file.store.session import Session
from authority_file.wording import listed


class Default(NamedTuple):
    """A setting that a new repository starts with, and that this one lacks."""

    table: str
    key: str
    value: object
    description: str


class Upgraded(NamedTuple):
    earlier_version: int
    rules_version: int
    accepted: list[Finding]
    """The findings of the newer rules, which went into the baseline."""
    written: list[str]
    """The path of each file that changed."""
    edited: dict[str, str]
    """Edited files that were left alone, each with a unified diff to its newer template."""
    defaults: list[Default]
    """The newer defaults. They were written only if that was asked for."""


def upgrade(
    session: Session, *, defaults: bool = False, source: str | None = None, dry_run: bool = False
) -> Upgraded:
    repository = session.repository
    templates = newer_templates(repository, source if source is None else given_source(source))
    contents = dict(templates.contents)
    settings = old_settings = session.read(SETTINGS_FILE) or b""
    earlier = session.settings.rules_version
    accepted = []
    if earlier < RULES_VERSION:
        entries = baseline.parse(session.read(baseline.FILE_NAME))
        accepted = _pending_findings(session, entries)
        if accepted:
            entries += map(baseline.Entry.of, accepted)
            contents[baseline.FILE_NAME] = baseline.serialize(entries)
        settings = with_setting(settings, "rules-version", RULES_VERSION)
    offered = _newer_defaults(settings)
    if defaults:
        for default in offered:
            settings = with_setting(settings, f"{default.table}.{default.key}", default.value)
    if settings != old_settings:
        contents[SETTINGS_FILE] = settings
    with repository.writing(dry_run=dry_run) as pending:
        for path, content in contents.items():
            pending.write(path, content)
    return Upgraded(earlier, RULES_VERSION, accepted, sorted(contents), templates.edited, offered)


def _pending_findings(session: Session, entries: list[baseline.Entry]) -> list[Finding]:
    remaining = baseline.sift(every_finding(session), entries).remaining
    pending = in_order(finding for finding in remaining if finding.is_pending)
    blocking = [f"{finding.path} ({finding.rule})" for finding in pending if not finding.can_accept]
    if blocking:
        raise AuthorityError(
            "Nothing was upgraded. The newer rules find faults that the baseline cannot accept: "
            f"{listed(blocking)}. Correct them first.",
            remedy=by("check"),
        )
    return pending


def _newer_defaults(settings: bytes) -> list[Default]:
    given, tables = given_settings(settings), schema(SCHEMA_NAME)["properties"]
    found = []
    for name, value in given_settings(starting_files(Choices())[SETTINGS_FILE]).items():
        table, _, key = name.rpartition(".")
        if table and name not in given:
            description = tables[table]["properties"][key]["description"]
            found.append(Default(table, key, value, description))
    return found
