"""Changing a setting in authority.toml, and leaving every other byte as the library typed it."""

import json
import re
import tomllib

from authority_file.errors import AuthorityError
from authority_file.marc.text import wide_encoding
from authority_file.review.named_settings import given_settings
from authority_file.settings import FILE_NAME

# A table's header, with the blank lines and comments above it.
_FIRST_TABLE = re.compile(r"^(?:[ \t]*(?:#.*|\r)?\n)*[ \t]*\[", re.MULTILINE)


def with_setting(data: bytes, name: str, value: object) -> bytes:
    """The file with a new setting, or with another number for a general one."""
    # Latin-1 gives any other encoding's bytes back as they were.
    encoding = wide_encoding(data) or "latin-1"
    text = data.decode(encoding)
    mark = "ï»¿" if text.startswith("ï»¿") else ""  # UTF-8's byte-order mark
    edited = (mark + _edited(text.removeprefix(mark), name, value)).encode(encoding)
    try:
        is_as_meant = given_settings(edited) == given_settings(data) | {name: value}
    except tomllib.TOMLDecodeError:
        is_as_meant = False
    if not is_as_meant:
        raise AuthorityError(
            f"{FILE_NAME} is laid out in a way that leaves no certain place for {name}. Write each "
            "table under its name in square brackets, with a setting a line."
        )
    return edited


def _edited(text: str, name: str, value: object) -> str:
    end = "\r\n" if "\r\n" in text else "\n"
    table, _, key = name.rpartition(".")
    line = f"{key} = {json.dumps(value)}{end}"
    if table:
        header = re.search(rf"^[ \t]*\[[ \t]*{table}[ \t]*\].*\n?", text, re.MULTILINE)
        if header:
            return _inserted(text, header.end(), line, end)
        return _inserted(text, _end_of_general(text), f"{end}[{table}]{end}{line}", end)
    held = re.search(rf"""^[ \t]*["']?{key}["']?[ \t]*=[ \t]*(\w+)""", text, re.MULTILINE)
    if held:
        return text[: held.start(1)] + json.dumps(value) + text[held.end(1) :]
    version = re.search(r"^[ \t]*format-version.*\n?", text, re.MULTILINE)
    place = version.end() if version else _end_of_general(text)
    return _inserted(text, place, line, end)


def _end_of_general(text: str) -> int:
    table = _FIRST_TABLE.search(text)
    return table.start() if table else len(text)


def _inserted(text: str, place: int, lines: str, end: str) -> str:
    before = text[:place]
    if before and not before.endswith("\n"):
        before += end
    return before + lines + text[place:]
