"""Reading a repository's settings without parsing and validating the same ones twice.

The validator takes longer to import than the hook takes to check a commit.
"""

import hashlib
import json
from contextlib import suppress
from typing import Any

from authority_file import resources
from authority_file.settings import (
    SCHEMA_NAME,
    Settings,
    given_settings,
    parse_settings,
    with_defaults,
)
from authority_file.store.cache import code_version
from authority_file.store.repository import Repository

_MEMO = "valid-settings"
# Commands also read the settings of other commits and branches.
_MOST_REMEMBERED = 16


def read_settings(repository: Repository, data: bytes | None) -> Settings:
    """The settings in these bytes of authority.toml, from any snapshot of the repository."""
    if not data:
        return parse_settings(data)
    validator = code_version().encode() + resources.resource("schemas", SCHEMA_NAME)
    digest = hashlib.sha256(validator + data).hexdigest()
    known: dict[str, dict[str, Any]] = {}
    with suppress(OSError, TypeError, ValueError):
        known = dict(json.loads((repository.state_folder / _MEMO).read_bytes()))
    if digest in known:
        return with_defaults(known[digest])
    given = given_settings(data)
    latest = [(digest, given), *known.items()][:_MOST_REMEMBERED]
    with suppress(OSError):
        (repository.state_folder / _MEMO).write_text(json.dumps(latest), encoding="ascii")
    return with_defaults(given)
