"""`rules`: the installed rules and their severities."""

from authority_file.checks.registry import all_rules, rule_named, severities
from authority_file.checks.rules import Example, Rule
from authority_file.settings import FILE_NAME, PROFILES, parse_settings
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import Repository

__all__ = ["PROFILES", "Example", "Rule", "installed_rules", "rules"]


def installed_rules(name: str | None = None) -> list[Rule]:
    """All the rules, or the one named, with their own severities and in order of definition."""
    return list(all_rules().values()) if name is None else [rule_named(name)]


def rules(repository: Repository | None, name: str | None = None) -> list[Rule]:
    """The rules by name, with the severities of this authority file, or else the defaults."""
    chosen = installed_rules(name)
    settings = parse_settings(None)
    if repository:
        settings = read_settings(repository, repository.read(FILE_NAME))
    levels = severities(all_rules(), settings)
    return sorted(rule._replace(severity=levels[rule.name]) for rule in chosen)
