"""One `AuthorityFile` among threads, other processes, and a clone that cannot be written."""

import errno
import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest

from authority_file.api import AuthorityFile, BusyError, RefusedError
from support.small_library import CATS, CLASH, CLASH_RULE, PETS, TWAIN, started

_PATIENCE = 60


@pytest.fixture
def file(library):
    library.add(f"{CATS}\n\n{PETS}\n\n{TWAIN}")
    library.commit()
    return AuthorityFile(library.root, timeout=_PATIENCE)


@contextmanager
def held_up(root, call, step):
    """Another thread stays in the middle of a call, at one of its steps."""
    arrived, leave = threading.Event(), threading.Event()

    def progress(doing, done, total):
        if doing == step:
            arrived.set()
            leave.wait(_PATIENCE)

    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(call, AuthorityFile(root, progress=progress))
        try:
            assert arrived.wait(_PATIENCE)
            yield
        finally:
            leave.set()
        running.result()


def test_threads_share_one_file(file, library):
    def work(number):
        name = f"Topic {number}"
        file.new(f"150 ## $a {name}", see_also=["550 ## $w g $a Pets"])
        with pytest.raises(RefusedError):
            file.new(f"150 ## $a Refused {number}", see=["Cats"])
        assert file.get(name)["150"]["a"] == name
        assert file.check().errors == 0
        return len(file.search("topic"))

    with ThreadPoolExecutor(4) as pool:
        assert max(pool.map(work, range(12))) == 12
    assert len(list(file.records())) == 3 + 12
    assert library.findings() == []


def test_threads_propose_while_others_write(tmp_path):
    file = AuthorityFile(started(tmp_path / "library", "--hook", "direct").root, timeout=_PATIENCE)
    file.new("150 ## $a First")
    with ThreadPoolExecutor(3) as pool:
        proposal = pool.submit(file.propose, "Add topics")
        list(pool.map(lambda n: (file.new(f"150 ## $a Topic {n}"), file.check()), range(6)))
    assert proposal.result().branch == "propose/add-topics"
    assert len(file.search("topic")) == 6


def test_readers_do_not_wait_for_a_reader(file, library, tmp_path):
    impatient = AuthorityFile(library.root, timeout=0)
    with held_up(library.root, lambda other: other.export(tmp_path / "all.mrc"), "Writing records"):
        assert impatient.get("Cats")["001"].data == "cats"
        # These need a cache other than the one that the export is reading.
        library.git("add", *library.add(CLASH))
        assert [finding.rule for finding in impatient.check().findings] == [CLASH_RULE]
        assert impatient.check(staged=True).errors == 1
        assert "clash" in library.run("search", "clemens").stdout
    assert (tmp_path / "all.mrc").read_bytes().count(b"\x1d") == 3


def test_a_build_is_a_reader_and_is_not_taken_for_an_interrupted_one(file, library):
    with held_up(library.root, lambda other: other.build(), "Writing records"):
        assert library.run("check").output == "Checked 3 records: no findings.\n"
    assert (library.root / "dist" / "manifest.json").exists()


def test_a_wait_can_time_out(file, library, tmp_path):
    with held_up(library.root, lambda other: other.export(tmp_path / "all.mrc"), "Writing records"):
        with pytest.raises(BusyError) as busy:
            AuthorityFile(library.root, timeout=0.1).new("150 ## $a Dogs")
        assert busy.value.seconds == 0.1
        impatient = {"AUTHORITY_LOCK_TIMEOUT": "0.1"}
        assert "still in use" in library.run("delete", "cats", status=2, env=impatient).stderr
    assert library.is_clean()


def test_a_call_from_within_a_call_is_refused_and_does_not_hang(file, library):
    meddling = AuthorityFile(library.root, progress=lambda *_: file.delete("cats"))
    with pytest.raises(BusyError, match="from within"):
        meddling.check()
    assert library.is_clean()


def test_a_damaged_cache_or_lock_is_no_error(file, library):
    file.check()
    for path in (library.root / ".git" / "authority").iterdir():
        if not path.name.endswith(".seal"):
            status = path.stat()
            path.write_bytes(b"x" * (status.st_size or 200))
            os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert file.get("Cats")["001"].data == "cats"


class _Refusal:
    """Permissions do not bind root, so the interpreter refuses the writes instead."""

    root = None

    def __call__(self, event, details):
        if self.root is None or event not in ("open", "os.mkdir", "os.remove", "sqlite3.connect"):
            return
        path = details[0]
        is_inside = isinstance(path, str | os.PathLike) and str(path).startswith(self.root)
        if event == "open":
            writes = details[2] & (os.O_WRONLY | os.O_RDWR)
        else:
            writes = event == "os.remove" or (is_inside and not os.path.exists(path))  # noqa: PTH110
        if is_inside and writes:
            raise PermissionError(errno.EACCES, "Permission denied", str(path))


@pytest.mark.parametrize("has_cache", [True, False])
def test_readers_work_in_a_read_only_clone(file, library, tmp_path, has_cache):
    if has_cache:
        file.check()
    library.add(CLASH)
    before = {path: path.stat().st_mtime_ns for path in library.root.glob(".git/authority/*")}
    refusal = _Refusal()
    refusal.root = str(library.root)
    sys.addaudithook(refusal)
    try:
        reader = AuthorityFile(library.root)
        assert reader.show("Pets").traced_in[0].id == "cats"
        assert reader.check().errors == 1
        assert [change.id for change in reader.diff()] == ["clash"]
        assert reader.export(tmp_path / "all.mrk") == 4
        with pytest.raises(PermissionError):
            reader.delete("clash")
    finally:
        refusal.root = None
    after = {path: path.stat().st_mtime_ns for path in library.root.glob(".git/authority/*")}
    assert after == before
