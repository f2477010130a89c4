import pytest

from authority_file.errors import AuthorityError
from authority_file.store import history, revisions, snapshot
from authority_file.store.repository import Repository
from support import run

RECORDS = "100 1# $a Twain, Mark\n\n100 1# $a Harte, Bret\n\n100 1# $a Bierce, Ambrose"


def changes(library):
    repository = Repository.find(library.root)
    found = history.record_changes(
        repository, snapshot.head(repository), snapshot.work_tree(repository)
    )
    return sorted((c.kind, c.before and c.before.id, c.after and c.after.id) for c in found)


def commit_on(library, day):
    library.commit(env={"GIT_COMMITTER_DATE": f"{day}T12:00:00"})
    return library.git("rev-parse", "HEAD").stdout.strip()


def test_reformatting_converting_and_moving_are_no_change(library):
    first, second, third = library.add(RECORDS)
    library.commit()
    first.write_bytes(first.read_bytes().replace(b"\n", b"\r\n\r\n"))
    second.rename(library.root / "authorities" / second.name)
    third.unlink()
    library.add("001 r3\n100 1# $a Bierce, Ambrose", ".json")
    assert changes(library) == []


def test_records_are_matched_by_number_and_else_by_path(library):
    first, second, third = library.add(RECORDS)
    library.commit()
    first.unlink()
    library.add("001 r1\n100 1# $a Twain, M.", ".json")
    second.write_bytes(second.read_bytes().replace(b">r2<", b">r9<"))
    third.unlink()
    library.add("001 r4\n100 1# $a Cather, Willa")
    assert changes(library) == [
        ("added", None, "r4"),
        ("changed", "r1", "r1"),
        ("changed", "r2", "r9"),
        ("deleted", "r3", None),
    ]


def test_a_delete_record_is_a_deletion_and_an_unreadable_file_is_none(library):
    files = library.add(RECORDS)
    library.commit()
    library.add("LDR/05 d\n100 1# $a Twain, Mark")
    files[1].write_text("<record>")
    assert changes(library) == [("deleted", "r1", "r1")]


def test_a_ref_is_a_tag_a_commit_or_a_date(library, tmp_path):
    library.git("checkout", "-q", "--orphan", "dated")
    march, april = commit_on(library, "2020-03-01"), commit_on(library, "2020-04-01")
    library.git("tag", "-a", "-m", "Spring", "spring", march)
    repository = Repository.find(library.root)
    refs = ["spring", march[:8], "2020-04-01", "2020-04-02", "1 week ago", "1900-01-01"]
    found = [revisions.commit_at(repository, ref) for ref in refs]
    assert found == [march, march, march, april, april, None]
    assert revisions.snapshot_at(repository, "2019-01-01").tree == repository.empty_tree
    for mistake, message in (("sprng", "no branch, tag or commit"), ("2020-13-01", "no date")):
        with pytest.raises(AuthorityError, match=message):
            revisions.commit_at(repository, mistake)

    run(["git", "clone", "-q", "--depth=1", library.root.as_uri(), "shallow"], tmp_path)
    for ref in ("spring", "2020-03-15"):
        with pytest.raises(AuthorityError, match="Fetch the whole history") as refusal:
            revisions.commit_at(Repository.find(tmp_path / "shallow"), ref)
        assert refusal.value.remedy.action == "fetch-history"
