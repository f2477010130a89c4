"""Finding the installed rules, and the severity that the settings give each."""

import os
import sqlite3
import sys
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

from authority_file.checks.rules import OFF, Rule
from authority_file.errors import AuthorityError, NotFoundError, did_you_mean
from authority_file.remedy import by
from authority_file.settings import FILE_NAME, Settings
from authority_file.store.cache import (
    code_version,
    file_stamp,
    folder_stamp,
    recall,
    remember_if_possible,
)

GROUP = "authority_file.validators"


def rule_modules(database: sqlite3.Connection | None = None) -> tuple[str, ...]:
    """The modules and packages that the entry point group names."""
    # Reading every distribution's metadata is slow. Installing one touches the folder it is in.
    installed = [file_stamp(folder) for folder in sys.path if _has_distributions(folder)]
    if database:
        installed_then, names_then = recall(database, "rule modules") or (None, ())
        if installed_then == installed:
            return tuple(names_then)
    from importlib.metadata import entry_points

    names = tuple(sorted({entry.module for entry in entry_points(group=GROUP)} | {GROUP}))
    if database:
        remember_if_possible(database, {"rule modules": (installed, names)})
    return names


@cache
def load_rules(modules: tuple[str, ...]) -> Mapping[str, Rule]:
    """The rules by name, module by module in the order of their definition."""
    rules: dict[str, Rule] = {}
    for name in modules:
        for module in _import_all(name):
            for found in vars(module).values():
                if isinstance(found, Rule):
                    rules[found.name] = _one_of(rules.get(found.name, found), found)
    return rules


def _one_of(first: Rule, second: Rule) -> Rule:
    """The rule that keeps a name. A library may have taken it before a release did."""
    if first is second or (_is_later_built_in(second) and not _is_later_built_in(first)):
        return first
    if _is_later_built_in(first) and not _is_later_built_in(second):
        return second
    raise AuthorityError(
        f'{first.check.__module__} and {second.check.__module__} both have a rule "{first.name}".'
    )


def _is_later_built_in(rule: Rule) -> bool:
    return rule.since > 1 and rule.check.__module__.startswith(f"{GROUP}.")


def all_rules() -> Mapping[str, Rule]:
    return load_rules(rule_modules())


def rule_named(name: str) -> Rule:
    rules = all_rules()
    name = name.lower().replace("_", "-")
    if name not in rules:
        hint = did_you_mean(name, rules)
        raise NotFoundError(f'There is no rule "{name}".{hint}', name, remedy=by("rules"))
    return rules[name]


def severities(rules: Mapping[str, Rule], settings: Settings) -> dict[str, str]:
    """Each rule's severity: the settings' own, else the profile's, else the rule's."""
    for name in settings.rules:
        if name not in rules:
            raise NotFoundError(
                f'{FILE_NAME}: there is no rule "{name}".{did_you_mean(name, rules)} '
                "A library's own rules must be installed.",
                name,
                remedy=by("rules"),
            )
    chosen = {**settings.profile_rules, **settings.rules}
    return {name: chosen.get(name, found.severity) for name, found in rules.items()}


def active_rules(modules: tuple[str, ...], settings: Settings) -> list[Rule]:
    """The rules that are not off, each with the severity that it has here."""
    rules = load_rules(modules)
    levels = severities(rules, settings)
    return [
        found._replace(severity=levels[name], applies_up_to=_version_in_force(found, settings))
        for name, found in rules.items()
        if levels[name] != OFF
    ]


def _version_in_force(rule: Rule, settings: Settings) -> int:
    """A library that gives a newer rule a severity has chosen to apply it."""
    if rule.name in settings.rules:
        return max(rule.since, settings.rules_version)
    return settings.rules_version


@cache
def code_stamp(modules: tuple[str, ...]) -> str:
    """A text that changes whenever code that findings rest on does."""
    stamps = [code_version()]
    for name in modules:
        module = _import(name)
        stamps += map(folder_stamp, getattr(module, "__path__", ()))
        stamps.append(name)
        if module.__file__:
            stamps.append(file_stamp(module.__file__))
    return " ".join(stamps)


@cache
def _has_distributions(folder: str) -> bool:
    try:
        return any(name.endswith("-info") for name in os.listdir(folder))  # noqa: PTH208
    except OSError:
        return False


def _import(name: str) -> ModuleType:
    try:
        return import_module(name)
    except Exception as error:
        raise AuthorityError(f"The rules in {name} cannot be loaded: {error!r}") from error


def _import_all(name: str) -> Iterator[ModuleType]:
    module = _import(name)
    yield module
    # Not pkgutil.iter_modules, which imports inspect: a tenth of the hook's time.
    for folder in getattr(module, "__path__", ()):
        for file in sorted(Path(folder).glob("[!_.]*")):
            if file.suffix == ".py" or (file / "__init__.py").is_file():
                yield from _import_all(f"{name}.{file.stem}")
