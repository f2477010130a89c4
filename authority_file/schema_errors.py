"""What a JSON Schema finds wrong. This is slow to import, so import it only where it is needed."""

import re
from collections.abc import Iterator
from math import isnan
from typing import Any

from jsonschema import ValidationError, validators


def schema_errors(document: Any, schema: dict[str, Any]) -> Iterator[ValidationError]:
    """Each fault of the document, in the order of the schema."""
    standard = validators.validator_for(schema)
    # TOML tells 1 from 1.0, where JSON Schema does not.
    types = standard.TYPE_CHECKER.redefine("integer", lambda _, value: type(value) is int)
    # It has nan too, which would pass any limit.
    types = types.redefine("number", lambda _, value: _is_number(value))
    strict = validators.extend(standard, {"pattern": _pattern}, type_checker=types)  # type: ignore[no-untyped-call]
    yield from strict(schema).iter_errors(document)


def _pattern(_: object, pattern: str, value: object, __: object) -> Iterator[ValidationError]:
    """Our patterns describe whole values, and Python's `$` would let a last line end pass."""
    if isinstance(value, str) and not re.fullmatch(pattern, value):
        yield ValidationError(f"{value!r} does not match {pattern!r}")


def _is_number(value: object) -> bool:
    return type(value) is int or (type(value) is float and not isnan(value))
