"""Settings are validated once, so that the hook need not import the validator."""

import subprocess
import sys

import pytest

from authority_file.errors import AuthorityError
from authority_file.store import known_settings
from authority_file.store.known_settings import read_settings
from authority_file.store.repository import Repository
from support import for_brief_records
from support.small_library import AUSTEN, TWAIN

SLOW = {"click", "git", "jinja2", "jsonschema", "lxml", "pre_commit", "pymarc", "rich", "tomllib"}
VALID, INVALID = b'org = "InU"\n', b'org = "In U"\n'


def imported_by_the_hook(library):
    command = [sys.executable, "-X", "importtime", "-m", "authority_file", "check", "--staged"]
    done = subprocess.run(command, cwd=library.root, capture_output=True, text=True, check=True)
    return {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}


def test_the_warm_hook_imports_no_slow_library(library):
    library.add(TWAIN)
    library.commit()
    library.write("authority.toml", for_brief_records(VALID.decode()))
    library.git("add", "--all")
    assert "jsonschema" in imported_by_the_hook(library)
    library.commit()
    library.add(AUSTEN)
    library.git("add", "--all")
    assert not SLOW & imported_by_the_hook(library)


def test_faulty_settings_are_refused_every_time(library):
    repository = Repository.find(library.root)
    for _ in range(2):
        assert read_settings(repository, VALID).org == "InU"
        with pytest.raises(AuthorityError, match="without blanks"):
            read_settings(repository, INVALID)


def test_other_code_validates_again(library, monkeypatch):
    repository = Repository.find(library.root)
    memo = repository.state_folder / "valid-settings"
    read_settings(repository, VALID)
    before = memo.read_bytes()
    read_settings(repository, VALID)
    assert memo.read_bytes() == before
    monkeypatch.setattr(known_settings, "code_version", lambda: "a later release")
    read_settings(repository, VALID)
    assert memo.read_bytes() != before


def test_a_memo_that_cannot_be_written_does_no_harm(library):
    repository = Repository.find(library.root)
    memo = repository.state_folder / "valid-settings"
    memo.unlink(missing_ok=True)
    memo.mkdir()
    assert read_settings(repository, VALID).org == "InU"
