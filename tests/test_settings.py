import tomllib
from contextlib import suppress

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

from authority_file import resources
from authority_file.errors import AuthorityError
from authority_file.headings.references import PHRASES
from authority_file.settings import parse_settings

TEXT = """\
format-version = 1
org = "InU"
profile = "iucat"

[phrases]
see = "véase"

[local]
fields = ["035"]
subfields = ["1XX$#"]

[rules]
terminal-period = "off"
"""
SCHEMA = resources.schema("settings.schema.json")


@pytest.mark.parametrize("data", [None, b"", b"\xef\xbb\xbf# Nothing yet\r\n"])
def test_defaults(data):
    settings = parse_settings(data)
    assert (settings.org, settings.record_format, settings.profile) == ("local", "xml", "naco")
    assert not settings.notis
    assert settings.phrases == PHRASES


def test_the_file_overrides_its_profile():
    settings = parse_settings(b'profile = "iucat"\n[use-codes]\niucat = false')
    assert settings.use_codes == ("notis", False)
    assert settings.profile_rules["missing-related-record"] == "error"


def test_local_fields_and_subfields():
    local = parse_settings(TEXT.encode()).local
    assert [tag for tag in ("035", "690", "949", "670") if not local.has_field(tag)] == ["670"]
    assert local.has_subfield("110", "#") and local.has_subfield("400", "9")
    assert not local.has_subfield("400", "#")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_as_editors_save_it(encoding, line_end):
    settings = parse_settings(TEXT.replace("\n", line_end).encode(encoding))
    assert settings == parse_settings(TEXT.encode())
    assert settings.phrases["see"] == "véase"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"format-version = 2\nnovelty = 1", "format-version 2.*Upgrade"),
        (b'format-version = "1"', ":1: .*whole number"),
        (b'\nprofil = "io"', ':2: there is no setting "profil".*Did you mean "profile"'),
        (b'profile = "NACO"', 'must be one of "naco", "io", "iucat"'),
        (b'org = "In U"', "without blanks"),
        (b'[export]\nlocal-fields = "no"', ":2: .*true or false"),
        (b'[export]\norg = "InU"', r'no setting "org" in \[export\]'),
        (b'[local]\nfields = "035"', "a list"),
        (b'[rules]\nterminal-period = "warn"', ':2: .*"warning"'),
        (b'org = "InU\\n"', "without blanks"),
        (b"format-version = 1.0", "whole number"),
        (b'org = "InU"\n[export] # ours\norg = "InU"', ':3: there is no setting "org"'),
        (b'profile = "x"\norg = 1\nother = 1', ":1: profile"),
        (b'[local]\nfields = ["035", 35]', ":2: fields = 35 must be text"),
        (b"org = InU", "not valid TOML.*line 1"),
        ("org = “InU”".encode("cp1252"), "straight quotes"),
        ('[site]\ntitle = "Каталог"'.encode("cp1251"), "line 2.*Save it as UTF-8"),
        ('[phrases]\nsee = "véase"'.encode("gbk"), "line 2.*Save it as UTF-8"),
        ('org =\xa0"InU"'.encode(), "no-break spaces"),
        pytest.param(b"org = " + b"[" * 5000, "nested too deeply", id="nesting"),
        pytest.param(b"org = " + b"1" * 5000, "endless number", id="number"),
        pytest.param(b"org = 0x" + b"1" * 5000, "endless number", id="hexadecimal"),
        pytest.param(b"[org" + b".a" * 2000 + b"]", "nested too deeply", id="tables"),
        pytest.param(b"#" * 2**20 + b"\n", "larger than 1 MB", id="size"),
    ],
)
def test_a_fault_is_named(data, message):
    with pytest.raises(AuthorityError, match=rf"authority\.toml.*{message}"):
        parse_settings(data)


KEYS = [
    f"{name}.{key}" if key else name
    for name, table in SCHEMA["properties"].items()
    for key in ["", "other", *table.get("properties", ())]
]
VALUES = ["1", "0", "true", '"io"', '"off"', '""', "[]", '["035"]', "[1]", "{}", "1.5"]


@given(st.sampled_from(KEYS), st.sampled_from(VALUES))
def test_the_reader_agrees_with_a_schema_validator(key, value):
    text = f"{key} = {value}"
    accepted = False
    with suppress(AuthorityError):
        accepted = bool(parse_settings(text.encode()))
    assert accepted == jsonschema.Draft202012Validator(SCHEMA).is_valid(tomllib.loads(text))
