"""A file's content is the same wherever it is read from."""

import pytest

from authority_file.errors import AuthorityError
from authority_file.store import blobs
from authority_file.store.repository import Repository


@pytest.mark.parametrize("git_seconds", [60, -1], ids=["quick disk", "slow disk"])
def test_committed_edited_new_and_unwritten_files_are_all_read(library, monkeypatch, git_seconds):
    monkeypatch.setattr(blobs, "_GIT_SECONDS", git_seconds)
    repository = Repository.find(library.root)
    wanted = {f"{n}.txt": b"committed %d" % n for n in range(30)}
    for path, content in wanted.items():
        library.write(path, content)
    library.commit()
    library.write("20.txt", b"edited since")
    library.write("new.txt", b"on disk alone")
    wanted |= {"new.txt": b"on disk alone", "draft.txt": b"in memory alone"}
    files = [(path, repository.object_id(content)) for path, content in wanted.items()]
    unwritten = {files[-1][1]: b"in memory alone"}
    assert blobs.read_blobs(repository, files, unwritten) == list(wanted.values())

    library.write("new.txt", b"changed meanwhile")
    with pytest.raises(AuthorityError, match=r"new\.txt changed while it was being read"):
        blobs.read_blobs(repository, files, unwritten)


def test_a_bare_repository_has_no_files_to_fall_back_on(library, tmp_path_factory):
    root = tmp_path_factory.mktemp("server")
    library.git("init", "--bare", str(root))
    (root / "stray.txt").write_bytes(b"stray")
    repository = Repository.find(root)
    with pytest.raises(AuthorityError, match=r"lacks the content of stray\.txt"):
        blobs.read_blobs(repository, [("stray.txt", repository.object_id(b"stray"))], {})
