"""authority.toml. Its keys, defaults and limits are in schemas/settings.schema.json."""

import json
import re
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

from authority_file import resources
from authority_file.errors import AuthorityError
from authority_file.headings.authority import is_local
from authority_file.headings.references import PHRASES, Style
from authority_file.marc.text import decode_text

FILE_NAME = "authority.toml"
SCHEMA_NAME = "settings.schema.json"
FORMAT_VERSION = 1
RULES_VERSION = 2
"""The newest edition of the rules. See `Rule.since`."""
LC = "lc"
"""The name of the source that is built in."""
_MAX_BYTES = 2**20

_IO_RULES = {"missing-source": "off", "unresolved-see-also": "off"}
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
# Defaults for [export]. Each system would take what is omitted for its own record numbers.
_SYSTEMS: dict[str, dict[str, Any]] = {
    "koha": {"id-in-035": True, "omit": ["5XX$9"]},
    "evergreen": {"id-in-035": True, "omit": ["901"]},
    "folio": {"omit": ["999"]},
    "alma": {"id-in-035": True},
}
_TOO_DEEP = f"{FILE_NAME} is nested too deeply or holds an endless number."


class UseCodes(NamedTuple):
    scheme: str
    iucat: bool


class Local(NamedTuple):
    fields: tuple[str, ...]
    subfields: tuple[str, ...]

    def has_field(self, tag: str) -> bool:
        return is_local(tag) or tag in self.fields

    def has_subfield(self, tag: str, code: str) -> bool:
        return code == "9" or _is_listed(self.subfields, tag, code)


class Usage(NamedTuple):
    provisional_levels: str


class Importing(NamedTuple):
    local_changes: Literal["keep", "replace"]

    @property
    def keeps_local_changes(self) -> bool:
        return self.local_changes == "keep"


class Export(NamedTuple):
    normalization: Literal["none", "NFC", "NFD"]
    keep_notis_codes: bool
    local_fields: bool
    id_in_035: bool
    narrower_terms: bool
    system: str
    encoding: str
    omit: tuple[str, ...]
    folio_prefixes: tuple[str, ...]

    def omits(self, tag: str, code: str = "") -> bool:
        return _is_listed(self.omit, tag, code)


class Propose(NamedTuple):
    other_work: Literal["add", "separate"]


class Site(NamedTuple):
    title: str
    url: str
    file_url: str
    names_in_subjects: bool


class Source(NamedTuple):
    """id.loc.gov or a mirror of it at `address`, or else an SRU server."""

    name: str
    delay: float
    timeout: float
    contact: str
    address: str = ""
    sru: str = ""
    version: str = ""
    record_schema: str = ""
    heading_indexes: tuple[str, ...] = ()
    lccn_index: str = ""
    id_index: str = ""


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
    propose: Propose
    rules: Mapping[str, str]
    """The severities that the file itself sets."""
    rules_version: int
    importing: Importing = Importing("replace")
    sources: tuple[Source, ...] = ()

    @property
    def notis(self) -> bool:
        return self.use_codes.scheme == "notis"

    @property
    def style(self) -> Style:
        return Style(self.phrases, self.notis)

    @property
    def profile_rules(self) -> Mapping[str, str]:
        return PROFILES[self.profile].get("rules", {})


def _is_listed(entries: tuple[str, ...], tag: str, code: str) -> bool:
    """Whether an entry such as `5XX$9` is this subfield, or one such as `901` this field."""
    for entry in entries:
        tags, _, listed_code = entry.partition("$")
        digits = zip(tags, tag, strict=False)
        if listed_code == code and all(wanted in (digit, "X") for wanted, digit in digits):
            return True
    return False


def parse_settings(data: bytes | None) -> Settings:
    """Read the file's bytes. A repository without the file has the defaults."""
    return with_defaults(given_settings(data) if data else {})


def given_settings(data: bytes) -> dict[str, Any]:
    """What the file itself sets, once that has proved valid."""
    text, given = _load(data)
    for key, newest in (("format-version", FORMAT_VERSION), ("rules-version", RULES_VERSION)):
        version = given.get(key)
        if type(version) is int and version > newest:
            raise AuthorityError(
                f"{FILE_NAME} has {key} {version}, and this release of authority-file reads "
                f"up to {newest}. Upgrade authority-file."
            )
    if given:
        _validate(text, given)
    return given


def with_defaults(given: Mapping[str, Any]) -> Settings:
    schema = resources.schema(SCHEMA_NAME)

    def value(key: str) -> Any:
        return given.get(key, schema["properties"][key]["default"])

    def table(name: str) -> dict[str, Any]:
        values = _defaults(schema["properties"][name])
        if name == "export":
            values |= _SYSTEMS.get(given.get(name, {}).get("system"), {})
        values |= PROFILES[value("profile")].get(name, {}) | given.get(name, {})
        return _as_arguments(values)

    def source(name: str, values: dict[str, Any]) -> Source:
        kinds = schema["properties"]["sources"]
        kind = kinds["properties"].get(name, kinds["additionalProperties"])
        return Source(name, **_as_arguments(_defaults(kind) | values))

    return Settings(
        org=value("org"),
        record_format=value("record-format"),
        profile=value("profile"),
        use_codes=UseCodes(**table("use-codes")),
        local=Local(**table("local")),
        phrases=PHRASES | given.get("phrases", {}),
        usage=Usage(**table("usage")),
        importing=Importing(**table("import")),
        export=Export(**table("export")),
        site=Site(**table("site")),
        propose=Propose(**table("propose")),
        rules=given.get("rules", {}),
        rules_version=value("rules-version"),
        sources=tuple(source(*each) for each in ({LC: {}} | given.get("sources", {})).items()),
    )


def _defaults(table: Mapping[str, Any]) -> dict[str, Any]:
    return {key: each["default"] for key, each in table["properties"].items() if "default" in each}


def _as_arguments(values: dict[str, Any]) -> dict[str, Any]:
    lists = {key: tuple(item) for key, item in values.items() if isinstance(item, list)}
    return {key.replace("-", "_"): item for key, item in (values | lists).items()}


def _load(data: bytes) -> tuple[str, dict[str, Any]]:
    import tomllib

    if len(data) > _MAX_BYTES:
        raise AuthorityError(f"{FILE_NAME} is larger than 1 MB, which no settings are.")
    text = decode_text(data, FILE_NAME)
    try:
        given = tomllib.loads(text)
        json.dumps(given, default=str)  # A message must be able to show any value.
    except tomllib.TOMLDecodeError as error:
        hint = ""
        if re.search("[“”‘’]", text):
            hint += ' Use straight quotes (").'
        if "\xa0" in text:
            hint += " Retype its no-break spaces as blanks."
        raise AuthorityError(f"{FILE_NAME} is not valid TOML: {error}.{hint}") from None
    except (ValueError, RecursionError):
        raise AuthorityError(_TOO_DEEP) from None
    return text, given


def _validate(text: str, given: dict[str, Any]) -> None:
    from authority_file.settings_faults import first_fault

    try:
        fault = first_fault(FILE_NAME, text, given, resources.schema(SCHEMA_NAME))
    except RecursionError:
        raise AuthorityError(_TOO_DEEP) from None
    if fault:
        raise AuthorityError(fault)
