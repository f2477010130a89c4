"""The files that a new authority file starts with."""

import json
import re
import textwrap
from typing import NamedTuple

from authority_file.errors import AuthorityError
from authority_file.resources import resource, schema
from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.settings import parse_settings

WORKFLOWS = {
    ".github/workflows/authority.yml": "github-workflow.yml",
    ".gitlab-ci.yml": "gitlab-ci.yml",
}
HOOK_CONFIG = ".pre-commit-config.yaml"
# Each file's template in hooks/.
_TEMPLATES = {
    SETTINGS_FILE: "authority.toml",
    HOOK_CONFIG: "pre-commit-config.yaml",
    ".gitattributes": "gitattributes",
    ".gitignore": "gitignore",
    **WORKFLOWS,
    ".github/pull_request_template.md": "pull-request-template.md",
    ".gitlab/merge_request_templates/Default.md": "pull-request-template.md",
    "CONTRIBUTING.md": "catalogers-guide.md",
}
LISTS = (".gitattributes", ".gitignore")
"""Where one of these exists already, our lines are added to it."""


class Choices(NamedTuple):
    org: str = "local"
    record_format: str = "xml"
    profile: str = "naco"
    source: str = ""
    """Where CI installs authority-file from."""


def starting_files(choices: Choices) -> dict[str, bytes]:
    org = schema("settings.schema.json")["properties"]["org"]
    if not (re.fullmatch(org["pattern"], choices.org) and choices.org.isprintable()):
        raise AuthorityError(
            f'The organization code "{choices.org}" is not right. {org["description"]}'
        )
    files = {path: _filled(resource("hooks", name), choices) for path, name in _TEMPLATES.items()}
    parse_settings(files[SETTINGS_FILE])
    return files


def with_our_hook(config: bytes | None, ours: bytes) -> bytes | None:
    """A pre-commit configuration that runs the check, or None if it has no list to add that to."""
    if config is None or re.search(rb"authority[- ]check", config):
        return config or ours
    found = re.search(rb"^repos:[ \t]*(?:#.*)?\r?\n(?=(?:\s*#.*\n)*\s*?^( *)-)", config, re.M)
    if not found:
        return None
    entry = textwrap.dedent(ours.decode().partition("\nrepos:\n")[2])
    entry = textwrap.indent(entry, found[1].decode())
    return config[: found.end()] + entry.encode() + config[found.end() :]


def _filled(template: bytes, choices: Choices) -> bytes:
    # A Windows checkout of this project may have given the templates CRLF.
    text = template.decode().replace("\r\n", "\n")
    for name, value in choices._asdict().items():
        # A JSON string is a string in TOML and in YAML too.
        text = text.replace(f'"@{name}@"', json.dumps(value, ensure_ascii=False))
    return text.encode()
