"""What a version of authority.toml itself sets, without defaults and without validation."""

import tomllib
from collections.abc import Iterator, Mapping

from authority_file.marc.text import decode_text
from authority_file.settings import FILE_NAME


def given_settings(data: bytes) -> dict[str, object]:
    """By names such as `org` and `export.system`."""
    return dict(_flattened(tomllib.loads(decode_text(data, FILE_NAME))))


def _flattened(table: Mapping[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value
