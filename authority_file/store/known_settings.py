"""Reading a repository's settings without validating the same ones twice.

The validator takes longer to import than the hook takes to check a commit.
"""

import hashlib
from contextlib import suppress

from authority_file import resources
from authority_file.settings import SCHEMA_NAME, Settings, parse_settings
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
    digest = hashlib.sha256(validator + data).hexdigest().encode()
    known: list[bytes] = []
    with suppress(OSError):
        known = (repository.state_folder / _MEMO).read_bytes().split()
    if digest in known:
        return parse_settings(data, is_known_valid=True)
    settings = parse_settings(data)
    latest = [digest, *known][:_MOST_REMEMBERED]
    with suppress(OSError):
        (repository.state_folder / _MEMO).write_bytes(b"\n".join(latest))
    return settings
