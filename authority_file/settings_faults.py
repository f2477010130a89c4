"""Saying where settings break their schema, in a cataloger's words. It is slow to import."""

import json
import re
from typing import Any

from jsonschema import ValidationError

from authority_file.errors import did_you_mean
from authority_file.schema_errors import schema_errors

_TYPES = {
    "object": "a table, with its name in square brackets",
    "array": "a list in square brackets",
    "string": "text in double quotes",
    "boolean": "true or false, without quotes",
    "number": "a number, without quotes",
    "integer": "a whole number, without quotes",
}


def first_fault(file_name: str, text: str, given: dict[str, Any], schema: dict[str, Any]) -> str:
    """A message on the fault that comes first in the file, or an empty string."""
    faults = [_explain(error) for error in schema_errors(given, schema)]
    if not faults:
        return ""
    keys, fault = min(faults, key=lambda found: _position(given, found[0]))
    return f"{_place(file_name, text, keys)}: {fault}"


def _explain(error: ValidationError) -> tuple[list[str], str]:
    """The keys that lead to a fault, and the fault in a cataloger's words."""
    keys = [step for step in error.path if isinstance(step, str)]
    schema: Any = error.schema
    value: Any = error.instance
    if error.validator == "additionalProperties":
        known = schema["properties"]
        name = next(name for name in value if name not in known)
        where = f" in [{'.'.join(keys)}]" if keys else ""
        return [*keys, name], f'there is no setting "{name}"{where}.{did_you_mean(name, known)}'
    if error.validator == "required":
        return keys, f'[{".".join(keys)}] lacks the setting "{schema["required"][0]}".'
    shown = f"{keys[-1]} = {json.dumps(value, ensure_ascii=False, default=str)}"
    if error.validator == "type":
        return keys, f"{shown} must be {_TYPES[schema['type']]}."
    if error.validator == "enum":
        return keys, f"{shown} must be one of {', '.join(map(json.dumps, schema['enum']))}."
    return keys, f"{shown} is not right. {schema.get('description', error.message)}"


def _position(table: Any, keys: list[str]) -> list[int]:
    """Where each of the keys stands in its table."""
    position = []
    for key in keys:
        position.append(list(table).index(key))
        table = table[key]
    return position


def _place(file_name: str, text: str, keys: list[str]) -> str:
    """The file and, if it can be found, the line of the last key, looked for below its table."""
    start, place = 0, file_name
    for key in keys:
        pattern = re.compile(
            rf'^[ \t\["]*(\w+\.)?{re.escape(key)}["\] \t]*(=|\.|#|$)', re.MULTILINE
        )
        found = pattern.search(text, start)
        if found:
            start = found.start()
            line = text.count("\n", 0, start) + 1
            place = f"{file_name}:{line}"
    return place
