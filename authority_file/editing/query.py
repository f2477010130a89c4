"""The records that meet conditions, or have a rule's finding."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from authority_file.checks import registry
from authority_file.checks.check import every_finding
from authority_file.checks.rules import OFF
from authority_file.errors import AuthorityError
from authority_file.headings.filing import filing_key
from authority_file.marc import fixed
from authority_file.records.conditions import LEADER, Condition, parse_condition
from authority_file.remedy import by
from authority_file.store import cache
from authority_file.store.session import Session
from authority_file.wording import listed


class Query(NamedTuple):
    where: Sequence[Condition] = ()
    without: Sequence[Condition] = ()
    rule: str | None = None
    any_of: Sequence[Condition] = ()
    """If there are any, a record must meet one of these too."""

    @classmethod
    def parse(cls, where: Iterable[str], without: Iterable[str], rule: str | None) -> "Query":
        if rule is not None:
            rule = registry.rule_named(rule).name
        return cls([*map(parse_condition, where)], [*map(parse_condition, without)], rule)

    @property
    def takes_deleted(self) -> bool:
        """Whether it asks about what only a deleted record has, or about findings."""
        return bool(self.rule) or any(map(_is_about_deletion, self.where))


class Match(NamedTuple):
    id: str
    heading: str
    """As a catalog prints it."""
    path: str
    fields: list[str]
    """Those that meet the conditions, in line form."""
    is_deleted: bool


def matches(session: Session, query: Query) -> list[Match]:
    """In the filing order of their headings."""
    runtime, flagged = session.repository.runtime, _flagged(session, query.rule)
    unreadable = session.catalog.unreadable()
    if unreadable:
        runtime.tell(f"Left out, as they cannot be read: {listed(unreadable)}.", by("check"))
    rows: Iterable[tuple[str, bytes]] = session.catalog.packed_records()
    if flagged is not None:
        rows = (row for row in rows if row[0] in flagged)
    for condition in query.where:
        rows = filter(partial(_may_meet, condition), rows)
    batches = runtime.map_batches(partial(_matches_in, query), rows, "Searching records")
    return [match for _, match in sorted(found for batch in batches for found in batch)]


def _flagged(session: Session, rule: str | None) -> set[str] | None:
    """The paths with a finding of the rule, whether or not the baseline accepts it."""
    if rule is None:
        return None
    if registry.severities(registry.all_rules(), session.settings)[rule] == OFF:
        raise AuthorityError(f"The rule {rule} is off in this authority file, so it finds nothing.")
    return {finding.path for finding in every_finding(session) if finding.rule == rule}


def _may_meet(condition: Condition, row: tuple[str, bytes]) -> bool:
    """A packed record has its tags as they are, so most can be passed over unopened."""
    _, content = row
    if len(condition.tags) > 1 or LEADER in condition.tags:
        return True
    [tag] = condition.tags
    return tag.encode() in content


def _matches_in(query: Query, rows: list[tuple[str, bytes]]) -> list[tuple[str, Match]]:
    conditions = (*query.where, *query.without, *query.any_of)
    tags = frozenset[str]().union(*(condition.tags for condition in conditions))
    found = []
    for path, content in rows:
        part = cache.unpack_fields(content, tags)
        fields = [[*condition.fields_in(part)] for condition in query.where]
        if not all(fields) or any(condition.holds(part) for condition in query.without):
            continue
        if query.any_of and not any(condition.holds(part) for condition in query.any_of):
            continue
        authority = cache.unpack_record(path, content)
        if query.takes_deleted or not authority.is_deleted:
            lines = [*dict.fromkeys(str(field) for each in fields for field in each)]
            match = Match(authority.id, authority.label, path, lines, authority.is_deleted)
            found.append((filing_key(authority.key), match))
    return found


def _is_about_deletion(condition: Condition) -> bool:
    if LEADER in condition.tags:
        return fixed.STATUS in (condition.positions or ())
    return condition.tags == {"682"}
