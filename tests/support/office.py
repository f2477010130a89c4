"""Two catalogers, a reviewer and their server."""

import shutil

import pymarc
import pytest

from authority_file.api import AuthorityFile
from support import Library, run

PEOPLE = ("ann", "bob", "rita")
RECORDS = """
001 cats
150 ## $a Cats

001 kittens
150 ## $a Kittens
550 ## $w g $a Cats

001 dogs
150 ## $a Dogs
"""


class Desk(Library):
    """One person's clone, with the Python interface on it."""

    def __init__(self, root):
        super().__init__(root)
        self.api = AuthorityFile(root)

    def trace(self, id, text, tag="450"):
        record = self.api.get(id)
        record.add_ordered_field(pymarc.Field(tag, subfields=[pymarc.Subfield("a", text)]))
        self.api.edit(id, record)

    def establish(self, topic):
        """Make a record and propose it. Returns the proposal's name."""
        self.api.new(f"150 ## $a {topic}")
        return self.api.propose(f"Add {topic}").branch

    def headings(self):
        return sorted(record["150"]["a"] for record in self.api.records())

    def states(self):
        return {each.name: each.state for each in self.api.status().proposals}

    def branch(self):
        return self.git("branch", "--show-current").stdout.strip()


class Office:
    def __init__(self, folder):
        self.server = Library(folder / "server.git")
        self.desks = self.ann, self.bob, self.rita = [Desk(folder / name) for name in PEOPLE]


def furnish(folder):
    """Relative addresses let each test have its own copy of the whole folder."""
    first = Library(AuthorityFile.init(folder / "first", hook="direct").root)
    first.add(RECORDS)
    first.commit("Add three topics")
    run(["git", "clone", "-q", "--bare", "first", "server.git"], folder)
    for name in PEOPLE:
        run(["git", "clone", "-q", "server.git", name], folder)
        clone = Library(folder / name)
        clone.git("remote", "set-url", "origin", "../server.git")
        clone.git("config", "user.name", name.capitalize())
        clone.git("config", "user.email", f"{name}@example.org")


@pytest.fixture(scope="session")
def _office(tmp_path_factory, _isolated_git):
    folder = tmp_path_factory.mktemp("office")
    furnish(folder)
    return folder


@pytest.fixture
def office(_office, tmp_path):
    return Office(shutil.copytree(_office, tmp_path / "office"))
