"""Running the rules on records, and noting what their findings rest on."""

from functools import cached_property
from typing import Any, NamedTuple

from authority_file.checks import registry
from authority_file.checks.findings import UNREADABLE, Finding, apply_rules, pack_findings
from authority_file.checks.rules import ERROR, Change, Rule, When, traits
from authority_file.headings.authority import Authority
from authority_file.store import cache, keys
from authority_file.store.catalog import Catalog
from authority_file.store.paths import split_name
from authority_file.store.runtime import batched

# Few enough to stay in the processor's cache from their unpacking to their check.
_RECORDS_AT_ONCE = 50


class Checked(NamedTuple):
    """Rows for the cache's tables of these names."""

    findings: list[tuple[int, bytes, bool]]
    reads: list[tuple[str, int]]


class Checker:
    """The active rules, run on one catalog."""

    def __init__(self, catalog: Catalog, modules: tuple[str, ...] | None = None) -> None:
        self.catalog = catalog
        self.modules = modules or registry.rule_modules(catalog.database)
        self._plans: dict[tuple[int, frozenset[str]], tuple[list[Rule], list[Rule]]] = {}

    @cached_property
    def rules(self) -> list[Rule]:
        return registry.active_rules(self.modules, self.catalog.settings)

    @cached_property
    def _named_tags(self) -> frozenset[str]:
        return frozenset(tag for rule in self.rules for tag in rule.tags)

    def rules_for(self, authority: Authority) -> list[Rule]:
        plain, on_usage = self._two_kinds_for(authority)
        return plain + on_usage

    def check(self, authority: Authority) -> list[Finding]:
        return apply_rules(self.rules_for(authority), authority, authority, self.catalog)

    def check_change(self, change: Change) -> list[Finding]:
        rules = [rule for rule in self.rules if rule.is_change_rule]
        return apply_rules(rules, change, change.after or change.before, self.catalog)

    def __call__(self, files: list[int]) -> Checked:
        """Check these rows of the cache."""
        checked = Checked([], [])
        for batch in batched(files, _RECORDS_AT_ONCE):
            self._check_files(batch, checked)
        return checked

    def __reduce__(self) -> tuple[Any, ...]:
        return Checker, (self.catalog, self.modules)

    def _two_kinds_for(self, authority: Authority) -> tuple[list[Rule], list[Rule]]:
        """The rules that run on a record in any case, and those that run since there is usage."""
        kind = traits(authority, bool(self.catalog.units)), self._named_tags & authority.tags
        if kind not in self._plans:
            fitting = [rule for rule in self.rules if rule.runs_on(*kind)]
            plain = [rule for rule in fitting if not rule.when & When.USAGE]
            self._plans[kind] = plain, [rule for rule in fitting if rule.when & When.USAGE]
        return self._plans[kind]

    def _check_files(self, files: list[int], checked: Checked) -> None:
        catalog = self.catalog
        query = f"""SELECT file, path, fault, content, keys FROM files
            WHERE file IN ({",".join("?" * len(files))})"""
        records = []
        rows = catalog.database.execute(query, files).fetchall()
        for file, path, fault, content, listed_under in rows:
            if content:
                authority = cache.unpack_record(path, content)
                catalog.hold(file, authority)
                records.append((file, authority, keys.assumed_reads(cache.unpack(listed_under))))
            elif fault:
                checked.findings.append((file, pack_findings([_unreadable(path, fault)]), False))
        catalog.prefetch(key for _, _, assumed in records for key in assumed if key[0] != keys.USED)
        if catalog.units:
            catalog.prefetch_usage(authority.key for _, authority, _ in records)
        for file, authority, assumed in records:
            self._check_record(file, authority, assumed, checked)
        for file, _, _ in records:
            catalog.release(file)

    def _check_record(
        self, file: int, authority: Authority, assumed: set[str], checked: Checked
    ) -> None:
        catalog = self.catalog
        plain, on_usage = self._two_kinds_for(authority)
        looked_up: set[str] = set()
        catalog.reads, catalog.is_usage_consulted = looked_up, False
        try:
            found = apply_rules(plain, authority, authority, catalog)
            is_usage_consulted = catalog.is_usage_consulted
            from_usage = apply_rules(on_usage, authority, authority, catalog)
        finally:
            catalog.reads = None
        if found or from_usage:
            rests_on_usage = is_usage_consulted or bool(from_usage)
            checked.findings.append((file, pack_findings(found + from_usage), rests_on_usage))
        for key in looked_up - assumed:
            checked.reads.append((key, file))


def _unreadable(path: str, fault: bytes) -> Finding:
    line, cause, plain_remedy = cache.unpack(fault)
    id, _ = split_name(path)
    remedy = cache.unpack_remedy(plain_remedy)
    return Finding(UNREADABLE, ERROR, id, path, line, cause, can_accept=False, remedy=remedy)
