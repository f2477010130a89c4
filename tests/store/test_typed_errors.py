"""What cannot be found is told as data, for each face to word."""

import pytest

from authority_file.checks.registry import rule_named
from authority_file.errors import AmbiguousError, NotFoundError
from authority_file.store import revisions, snapshot
from authority_file.store.lookup import find_record
from authority_file.store.repository import Repository
from authority_file.store.session import open_session

RECORDS = """\
001 planet
100 0# $a Mercury

001 element
150 ## $a Mercury
450 ## $a Quicksilver"""


def test_records(library):
    library.add(RECORDS)
    with open_session(Repository.find(library.root)) as session:
        with pytest.raises(AmbiguousError) as several:
            find_record(session, "Mercury")
        assert {found.id for found in several.value.candidates} == {"planet", "element"}
        for text, near in [("Quicksilver", ["element"]), ("Quick", ["element"]), ("Tin", [])]:
            with pytest.raises(NotFoundError) as missing:
                find_record(session, text)
            assert missing.value.sought == text
            assert [found.id for found in missing.value.near] == near


@pytest.mark.parametrize("find", [snapshot.commit, revisions.commit_at])
def test_revisions(library, find):
    with pytest.raises(NotFoundError) as missing:
        find(Repository.find(library.root), "nowhere")
    assert (missing.value.sought, missing.value.remedy.action) == ("nowhere", "fetch-refs")


def test_rules():
    with pytest.raises(NotFoundError) as missing:
        rule_named("no-such-rule")
    assert (missing.value.sought, missing.value.remedy.action) == ("no-such-rule", "rules")
