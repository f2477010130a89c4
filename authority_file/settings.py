"""authority.toml. Its keys, defaults and limits are in schemas/settings.schema.json."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from authority_file import resources
from authority_file.errors import AuthorityError, did_you_mean
from authority_file.headings.authority import is_local
from authority_file.headings.references import PHRASES, Style
from authority_file.marc.text import decode_text

FILE_NAME = "authority.toml"
FORMAT_VERSION = 1
_MAX_BYTES = 2**20

_IO_RULES = {"unresolved-see-also": "off"}
_IUCAT_RULES = {
    **_IO_RULES,
    "ongoing-conference-numbered": "error",
    "subject-to-name-reference": "warning",
    "missing-related-record": "error",
    "missing-series-decision": "error",
    "subject-system-not-set": "warning",
    "jurisdiction-duplicated-as-subject": "error",
    "superseded-jurisdiction": "warning",
}
PROFILES: dict[str, dict[str, dict[str, Any]]] = {
    "naco": {},
    "io": {"use-codes": {"scheme": "notis"}, "rules": _IO_RULES},
    "iucat": {"use-codes": {"scheme": "notis", "iucat": True}, "rules": _IUCAT_RULES},
}
_TYPES = {
    "object": (dict, "a table, with its name in square brackets"),
    "array": (list, "a list in square brackets"),
    "string": (str, "text in double quotes"),
    "boolean": (bool, "true or false, without quotes"),
    "integer": (int, "a whole number, without quotes"),
}


class UseCodes(NamedTuple):
    scheme: str
    iucat: bool


class Local(NamedTuple):
    fields: tuple[str, ...]
    subfields: tuple[str, ...]

    def has_field(self, tag: str) -> bool:
        return is_local(tag) or tag in self.fields

    def has_subfield(self, tag: str, code: str) -> bool:
        return code == "9" or any(
            entry[4] == code and all(a in (b, "X") for a, b in zip(entry[:3], tag, strict=False))
            for entry in self.subfields
        )


class Usage(NamedTuple):
    provisional_levels: str


class Export(NamedTuple):
    normalization: Literal["none", "NFC", "NFD"]
    keep_notis_codes: bool
    local_fields: bool
    id_in_035: bool
    narrower_terms: bool


class Site(NamedTuple):
    title: str
    url: str
    file_url: str


class Settings(NamedTuple):
    org: str
    record_format: str
    profile: str
    use_codes: UseCodes
    local: Local
    phrases: Mapping[str, str]
    usage: Usage
    export: Export
    site: Site
    rules: Mapping[str, str]
    """The severities that the file itself sets."""

    @property
    def notis(self) -> bool:
        return self.use_codes.scheme == "notis"

    @property
    def style(self) -> Style:
        return Style(self.phrases, self.notis)

    @property
    def profile_rules(self) -> Mapping[str, str]:
        return PROFILES[self.profile].get("rules", {})


def parse_settings(data: bytes | None) -> Settings:
    """Read the file's bytes. A repository without the file has the defaults."""
    text, given = _load(data or b"")
    version = given.get("format-version")
    if type(version) is int and version > FORMAT_VERSION:
        raise AuthorityError(
            f"{FILE_NAME} has format-version {version}, and this release of authority-file reads "
            f"up to {FORMAT_VERSION}. Upgrade authority-file."
        )
    schema = resources.schema("settings.schema.json")
    for key, fault in _faults(given, schema, ""):
        raise AuthorityError(f"{_place(text, key)}: {fault}")

    def value(key: str) -> Any:
        return given.get(key, schema["properties"][key]["default"])

    def table(name: str) -> dict[str, Any]:
        values = {key: s["default"] for key, s in schema["properties"][name]["properties"].items()}
        values |= PROFILES[value("profile")].get(name, {}) | given.get(name, {})
        return {k.replace("-", "_"): tuple(v) if type(v) is list else v for k, v in values.items()}

    return Settings(
        org=value("org"),
        record_format=value("record-format"),
        profile=value("profile"),
        use_codes=UseCodes(**table("use-codes")),
        local=Local(**table("local")),
        phrases=PHRASES | given.get("phrases", {}),
        usage=Usage(**table("usage")),
        export=Export(**table("export")),
        site=Site(**table("site")),
        rules=given.get("rules", {}),
    )


def _load(data: bytes) -> tuple[str, dict[str, Any]]:
    if len(data) > _MAX_BYTES:
        raise AuthorityError(f"{FILE_NAME} is larger than 1 MB, which no settings are.")
    text = decode_text(data, FILE_NAME)
    try:
        given = tomllib.loads(text)
        json.dumps(given, default=str)  # A message must be able to show any value.
    except tomllib.TOMLDecodeError as error:
        hint = ' Use straight quotes (").' if re.search("[“”‘’]", text) else ""
        hint += " Retype its no-break spaces as blanks." if "\xa0" in text else ""
        raise AuthorityError(f"{FILE_NAME} is not valid TOML: {error}.{hint}") from None
    except (ValueError, RecursionError):
        raise AuthorityError(
            f"{FILE_NAME} is nested too deeply or holds an endless number."
        ) from None
    return text, given


def _faults(value: Any, schema: dict[str, Any], key: str) -> Iterator[tuple[str, str]]:
    """Walk the schema here: a validator library takes longer to import than the hook to check."""
    shown = f"{key} = {json.dumps(value, ensure_ascii=False, default=str)}"
    kind, described = _TYPES.get(schema.get("type", ""), (type(value), ""))
    has_kind = type(value) is kind
    if not has_kind:
        yield key, f"{shown} must be {described}."
    elif "enum" in schema and value not in schema["enum"]:
        yield key, f"{shown} must be one of {', '.join(map(json.dumps, schema['enum']))}."
    elif "pattern" in schema and not re.fullmatch(schema["pattern"], value):
        yield key, f"{shown} is not right. {schema['description']}"
    elif kind is list:
        for item in value:
            yield from _faults(item, schema["items"], key)
    elif kind is dict:
        known = schema.get("properties", {})
        for name, item in value.items():
            if inner := known.get(name) or schema["additionalProperties"]:
                yield from _faults(item, inner, name)
            else:
                where = f" in [{key}]" if key else ""
                yield name, f'there is no setting "{name}"{where}.{did_you_mean(name, known)}'


def _place(text: str, key: str) -> str:
    found = re.search(rf'^[ \t\["]*{re.escape(key)}["\] \t]*(=|$)', text, re.MULTILINE)
    line = text.count("\n", 0, found.start()) + 1 if found else 0
    return f"{FILE_NAME}:{line}" if line else FILE_NAME
