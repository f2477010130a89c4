"""Real Git repositories and real processes for tests."""

import json
import os
import subprocess
import sys
from pathlib import Path

from authority_file.marc import stored
from authority_file.testing import record_files

COMMAND = [sys.executable, "-P", "-m", "authority_file"]
_OF_FULL_RECORDS = ("missing-source", "place-without-subdivision-form")


def run(arguments, folder, *, status=0, env=None, input=""):
    """Run a program and require an exit status, unless that is None. `.output` has both streams."""
    done = subprocess.run(
        [str(argument) for argument in arguments],
        cwd=folder,
        env={**os.environ, **(env or {})},
        input=input,
        capture_output=True,
        encoding="utf-8",
    )
    done.output = done.stdout + done.stderr
    assert "Traceback" not in done.output, done.output
    assert status in (None, done.returncode), f"exit {done.returncode}\n{done.output}"
    return done


def for_brief_records(settings=""):
    """Settings under which records in shorthand need no source and no subdivision form."""
    if "[rules]" not in settings:
        settings += "\n[rules]"
    unnamed = [rule for rule in _OF_FULL_RECORDS if rule not in settings]
    return settings.replace("[rules]", "[rules]" + "".join(f'\n{rule} = "off"' for rule in unnamed))


class Library:
    """An authority file in a folder."""

    def __init__(self, root):
        self.root = Path(root)

    @classmethod
    def create(cls, root, settings=""):
        """A repository with settings and a first commit, but without the hook."""
        library = cls(root)
        library.root.mkdir(parents=True)
        library.git("init", "-q", "-b", "main")
        settings = for_brief_records(settings)
        library.write("authority.toml", f'format-version = 1\norg = "local"\n{settings}\n')
        library.write(".gitignore", "/dist/\n")
        library.commit("Start")
        return library

    def run(self, *arguments, **options):
        """Run `authority`."""
        return run([*COMMAND, *arguments], self.root, **options)

    def json(self, *arguments, status=None):
        return json.loads(self.run(*arguments, "--output", "json", status=status).stdout)

    def findings(self, *arguments):
        """The rule and id of each finding of `authority check`, sorted."""
        return sorted((f["rule"], f["id"]) for f in self.json("check", *arguments)["findings"])

    def git(self, *arguments, **options):
        return run(["git", *arguments], self.root, **options)

    def commit(self, message="Change", **options):
        self.git("add", "-A")
        return self.git("commit", "-q", "--allow-empty", "-m", message, **options)

    def write(self, path, content):
        file = self.root / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        return file

    def add(self, records, suffix=".xml"):
        """Write records given in the shorthand of `authority_file.testing`; return their files."""
        return [self.write(path, data) for path, data in record_files(records, suffix).items()]

    def file(self, id):
        [file] = (self.root / "authorities").rglob(f"{id}.*")
        return file

    def record(self, id):
        file = self.file(id)
        return stored.parse(file.read_bytes(), file.suffix)[0]

    def fields(self, id, *tags):
        """A record's fields in line form: those whose tags start so, or all."""
        return [str(field) for field in self.record(id).tagged(*tags or ("",))]

    def is_clean(self):
        return not self.git("status", "--porcelain").stdout
