"""A clone that the released version set up, after the package is upgraded under it."""

import pytest

from support.released import released_environment
from support.small_library import assert_guarded, started


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    return released_environment(tmp_path_factory.mktemp("released"))


@pytest.mark.parametrize("hook", ["pre-commit", "direct"])
def test_it_commits_merges_and_is_refused_as_before(tmp_path, released, hook):
    library = started(tmp_path / "library", "--hook", hook, env=released)
    library.run("check", env=released)  # Leaves its own cache behind.

    library.git("switch", "-c", "theirs")
    library.add("001 pets\n150 ## $a Pets\n450 ## $a Companion animals")
    library.commit()
    library.git("switch", "main")
    library.add("001 pets\n150 ## $a Pets\n450 ## $a Household animals")
    library.commit()
    library.git("merge", "--no-edit", "theirs")

    assert library.fields("pets", "450") == [
        "450 ## $a Household animals",
        "450 ## $a Companion animals",
    ]
    assert "+450 ## $a Companion animals" in library.git("diff", "HEAD~").stdout
    library.run("check")
    library.run("build")
    assert_guarded(library)
