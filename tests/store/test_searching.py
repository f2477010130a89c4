"""The word index and the glance at the work tree change how long a search takes, and no more."""

import os
import random
import time

import pytest

from authority_file.service.opening import open_repository
from authority_file.service.records import search
from authority_file.service.type_ahead import type_ahead
from authority_file.store import lookup, recent, word_index
from authority_file.testing import record_files, session_on

WORDS = ["cat", "cats", "C++", "AT&T", "Łódź", "中国", "of", "1835", "!!!", "o'clock", '"and"']


@pytest.fixture
def slow_git(monkeypatch):
    monkeypatch.setattr(recent, "SMALL_INDEX", 0)


def ids(library, words, *tags):
    return [each.id for each in type_ahead(open_repository(library.root), words, 9, tags).results]


def test_the_index_finds_what_reading_every_form_finds():
    chance = random.Random(1)

    def phrase(most):
        return " ".join(chance.sample(WORDS, chance.randint(1, most)))

    text = "\n\n".join(f"150 ## $a {phrase(4)}\n450 ## $a {phrase(4)}" for _ in range(80))
    questions = [phrase(2)[: chance.randint(1, 12)] for _ in range(200)]
    with session_on(record_files(text)) as session:

        def answers():
            found = (lookup.search(session.catalog, words) for words in questions)
            return [[(authority.id, variant) for authority, variant in each] for each in found]

        without = answers()
        lookup.ready_to_search(session)
        assert answers() == without
    assert sum(map(bool, without)) > 150


@pytest.mark.parametrize("most_later", [0, 100])
def test_the_index_follows_changes(library, monkeypatch, most_later):
    monkeypatch.setattr(word_index, "MOST_LATER_FORMS", most_later)
    repository = open_repository(library.root)
    library.add("001 a\n150 ## $a Wild cats")
    assert len(search(repository, "cats", 9)) == 1
    library.add("001 a\n150 ## $a Wild dogs")
    assert search(repository, "cats", 9) == []
    assert len(search(repository, "dogs", 9)) == 1


def test_type_ahead_can_keep_to_a_type(library):
    library.add("001 a\n150 ## $a Paris commune\n\n001 b\n151 ## $a Paris (France)")
    assert ids(library, "pari") == ["a", "b"]
    assert ids(library, "pari", "151", "110") == ["b"]


def test_a_glance_sees_commands_and_git_at_once(library, slow_git):
    library.add("001 a\n150 ## $a Cats")
    library.commit()
    assert ids(library, "cats") == ["a"]
    library.run("rename", "a", "150 ## $a Dogs")
    assert ids(library, "dogs") == ["a"]
    library.git("restore", ".")
    assert ids(library, "dogs") == []


def test_a_glance_soon_sees_a_file_that_was_overwritten(library, slow_git, monkeypatch):
    monkeypatch.setattr(recent, "_SECONDS_TRUSTED", 0)
    library.add("001 a\n150 ## $a Cats")
    library.commit()
    assert ids(library, "cats") == ["a"]
    library.add("001 a\n150 ## $a Horses")
    for _ in range(300):
        if ids(library, "horses"):
            break
        time.sleep(0.05)
    assert ids(library, "horses") == ["a"]


def test_typing_leaves_gits_index_to_the_commands(library, slow_git):
    """Git would lock it to note the file's new time, and refuse a commit made just then."""
    library.add("001 a\n150 ## $a Wild cats")
    library.git("add", "-A")
    os.utime(next(library.root.glob("authorities/*/a.xml")), (1e9, 1e9))
    index = library.root / ".git" / "index"
    before = index.read_bytes()
    assert ids(library, "cats") == ["a"]
    assert index.read_bytes() == before
