"""Bringing the files that `init` wrote up to date, unless the library has edited them."""

import difflib
import hashlib
import json
import re
from typing import NamedTuple

from authority_file.settings import FILE_NAME as SETTINGS_FILE
from authority_file.setup.files import WORKFLOWS, Choices, starting_files
from authority_file.setup.source import SETTING
from authority_file.store.repository import Repository

# The `_digest` of each file as an earlier release wrote it.
_RELEASED = {
    ".pre-commit-config.yaml": {"51fa42a38b355bed"},
    ".gitattributes": {"2722f47b85a80f3c"},
    ".gitignore": {"292851cc1f4ab133"},
    ".github/workflows/authority.yml": {"f080683642d1bdf5"},
    ".gitlab-ci.yml": {"c88203e6cd36bfbc"},
    ".github/pull_request_template.md": {"edfec3f59578a3e0"},
    ".gitlab/merge_request_templates/Default.md": {"edfec3f59578a3e0"},
    "CONTRIBUTING.md": {"985575329541af47"},
}
_SOURCE = re.compile(
    rf"""^ *{SETTING}: *("[^\r\n"]*"|'[^\r\n']*'|[^\s#]+)""".encode(), re.MULTILINE
)
_NO_SOURCE = b'""'


class Templates(NamedTuple):
    contents: dict[str, bytes]
    """The files to write."""
    edited: dict[str, str]
    """For each edited file that has a newer template, a unified diff from it to that."""


def newer_templates(repository: Repository, source: str | None = None) -> Templates:
    """A workflow keeps its source for CI, unless one is given. A deleted file stays so."""
    found = Templates({}, {})
    for path, template in starting_files(Choices()).items():
        old = repository.read(path)
        if old is None or path == SETTINGS_FILE:
            continue
        new = old
        released = _RELEASED.get(path, set())
        wanted = _with_source(template, _source_in(old))
        if _digest(old) in released:
            new = _with_line_ends_of(old, wanted)
        elif _digest(template) not in {_digest(old), *released}:
            found.edited[path] = _difference(path, old, wanted)
        if source is not None and path in WORKFLOWS:
            new = _with_source(new, json.dumps(source, ensure_ascii=False).encode())
        if new != old:
            found.contents[path] = new
    return found


def _digest(content: bytes) -> str:
    plain = _with_source(content, _NO_SOURCE).replace(b"\r\n", b"\n")
    return hashlib.sha256(plain).hexdigest()[:16]


def _source_in(content: bytes) -> bytes:
    found = _SOURCE.search(content)
    return found[1] if found else _NO_SOURCE


def _with_source(content: bytes, source: bytes) -> bytes:
    found = _SOURCE.search(content)
    if not found:
        return content
    return content[: found.start(1)] + source + content[found.end(1) :]


def _with_line_ends_of(old: bytes, new: bytes) -> bytes:
    if b"\r\n" in old:
        return new.replace(b"\n", b"\r\n")
    return new


def _difference(path: str, old: bytes, new: bytes) -> str:
    theirs, ours = (content.decode(errors="replace").splitlines() for content in (old, new))
    lines = difflib.unified_diff(theirs, ours, path, "the newer template", n=1, lineterm="")
    return "\n".join(lines)
