import csv
import json

import pymarc
import pytest

from authority_file.checks import baseline
from authority_file.checks.accepting import accept
from authority_file.marc.reading import read_records
from authority_file.publish.building import build
from authority_file.store.repository import Repository
from authority_file.store.session import open_session
from authority_file.store.snapshot import work_tree
from support import Library


class Dist:
    """A finished build."""

    def __init__(self, folder, warnings=()):
        self.folder = folder
        self.warnings = warnings

    def text(self, name):
        return (self.folder / name).read_bytes().decode()

    def rows(self, name):
        lines = self.text(name).split("\n")[:-1]
        if name.endswith(".jsonl"):
            return [json.loads(line) for line in lines]
        if name.endswith(".tsv"):
            return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
        return list(csv.DictReader(lines))

    def references(self, name="references.jsonl"):
        return [(row["from"], row["phrase"], row["to"]) for row in self.rows(name)]

    def records(self, name="authorities.mrc"):
        """By 001."""
        file = self.folder / name
        if not file.stat().st_size:
            return {}
        return {item.record.control("001"): item.record for item in read_records(file)}

    def marc(self, name):
        """As pymarc reads them."""
        return list(pymarc.MARCReader((self.folder / name).read_bytes()))

    def files(self):
        found = (file for file in self.folder.rglob("*") if file.is_file())
        return {file.relative_to(self.folder).as_posix(): file.read_bytes() for file in found}


@pytest.fixture(scope="session")
def dist_in():
    return Dist


@pytest.fixture(scope="session")
def built():
    """Build a library in this process, with its faults accepted."""

    def built(library, out=None, **options):
        with open_session(Repository.find(library.root)) as session:
            library.write(baseline.FILE_NAME, accept(session).content)
            session.move_to(work_tree(session.repository))
            done = build(session, out, **options)
        return Dist(done.folder, done.warnings)

    return built


@pytest.fixture
def dist_of(tmp_path_factory, built):
    """Build records given in shorthand, in a folder without Git."""

    def dist_of(records, settings=""):
        library = Library(tmp_path_factory.mktemp("library"))
        library.write("authority.toml", f'format-version = 1\norg = "local"\n{settings}\n')
        library.add(records)
        return built(library)

    return dist_of
