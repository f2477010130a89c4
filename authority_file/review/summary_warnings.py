"""The parts of a change that can silence a rule, which a reviewer is shown first."""

import tomllib
from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from authority_file.checks import baseline
from authority_file.errors import AuthorityError
from authority_file.markdown import markdown_code, markdown_list
from authority_file.review.named_settings import given_settings
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.store.repository import Repository
from authority_file.store.snapshot import Snapshot, read_file
from authority_file.wording import counted

_MOST_LISTED = 100
_WIRING = (".github/workflows/", ".gitlab-ci.yml", ".pre-commit-config.yaml", ".gitattributes")


class Silencing(NamedTuple):
    accepted: list[baseline.Entry]
    """The entries added to the baseline."""
    settings: list[tuple[str, str | None, str | None]]
    """Each key that changed, with its old and new value. None where it is not set."""
    wiring: list[str]
    """The changed files that set the checks up."""


def silencing(
    repository: Repository, before: Snapshot, after: Snapshot, changed: Collection[str]
) -> Silencing:
    def versions(path: str) -> list[bytes | None]:
        if path not in changed:
            return [None, None]
        return [read_file(repository, snapshot, path) for snapshot in (before, after)]

    had, has = map(_entries, versions(baseline.FILE_NAME))
    old, new = map(_settings, versions(SETTINGS_FILE))
    keys = [key for key in sorted(old | new) if old.get(key) != new.get(key)]
    return Silencing(
        baseline.without(has, had),
        [(key, old.get(key), new.get(key)) for key in keys],
        sorted(path for path in changed if path.startswith(_WIRING)),
    )


def silencing_sections(found: Silencing) -> Iterator[str]:
    """Markdown blocks on the changes to the baseline, the settings and the checks' set-up."""
    added, settings, wiring = found
    if added:
        by_rule = Counter(entry.rule for entry in added).most_common()
        rules = ", ".join(f"{markdown_code(rule)} {count:,}" for rule, count in by_rule)
        items = [markdown_code(" ".join(entry)) for entry in added[:_MOST_LISTED]]
        yield f"### ⚠️ {counted(len(added), 'finding')} added to the baseline"
        yield f"**`{baseline.FILE_NAME}` now silences these:** {rules}."
        yield markdown_list(items, len(added))
    if settings:
        items = [
            f"{markdown_code(key)}: {_shown(old)} → {_shown(new)}" for key, old, new in settings
        ]
        yield "### ⚠️ Settings changed"
        yield f"**The check ran with the new `{SETTINGS_FILE}`, which can silence a rule.**"
        yield markdown_list(items[:_MOST_LISTED], len(items))
    if wiring:
        yield "### ⚠️ The checks' own set-up changed"
        yield markdown_list([markdown_code(path) for path in wiring], len(wiring))


def _entries(data: bytes | None) -> list[baseline.Entry]:
    try:
        return baseline.parse(data)
    except AuthorityError:
        return []


def _shown(value: str | None) -> str:
    return "not set" if value is None else markdown_code(value)


def _settings(data: bytes | None) -> dict[str, str]:
    try:
        given = given_settings(data or b"")
    except (AuthorityError, tomllib.TOMLDecodeError):
        return {}
    return {name: str(v).lower() if isinstance(v, bool) else str(v) for name, v in given.items()}
