"""What is served, and that no harvester misses a change to it."""

import random
import shutil
import signal
import subprocess
import time

import pytest
import urllib3

from authority_file.api import AuthorityError, AuthorityFile
from authority_file.service.opening import open_repository
from authority_file.store.session import open_session
from support import COMMAND, Library, run
from support.serving import Harvester, built, commit_on, serving, texts

TOPICS = "001 cats\n150 ## $a Cats\n\n001 dogs\n150 ## $a Dogs"
LONG_AGO = "2020-01-01T00:00:00Z"


@pytest.fixture
def held(tmp_path):
    """A library whose history is old."""
    library = Library.create(tmp_path / "library")
    library.add(TOPICS)
    library.git("add", "-A")
    library.git("commit", "-q", "--amend", "-m", "Start", env={"GIT_COMMITTER_DATE": LONG_AGO})
    return library


def set_export(library, line):
    text = (library.root / "authority.toml").read_text().partition("[export]")[0]
    library.write("authority.toml", f"{text}[export]\n{line}\n")


def lose_index(library):
    shutil.rmtree(library.root / ".git/authority")


def test_history_is_dated_by_when_the_served_record_changed(held):
    held.git("switch", "-q", "-c", "propose/kittens")
    held.add("001 kittens\n150 ## $a Kittens\n550 ## $w g $a Cats")
    commit_on(held, "2020-01-02T00:00:00Z")
    held.git("switch", "-q", "main")
    set_export(held, "narrower-terms = true")
    held.add("001 mice\n150 ## $a Mice\n\n001 rats\n150 ## $a Rats")
    commit_on(held, "2020-01-03T00:00:00Z")
    merged = "2020-01-09T00:00:00Z"
    held.git("merge", "-q", "--no-edit", "propose/kittens", env={"GIT_COMMITTER_DATE": merged})
    held.file("mice").unlink()
    commit_on(held, "2019-01-01T00:00:00Z", "With a slow clock")
    held.git("mv", held.file("dogs"), "authorities/dogs.xml")
    held.add("001 rats\n150 ## $a Rodents")
    commit_on(held, "2090-01-01T00:00:00Z", "With a fast clock")
    with serving(held.root) as client:
        headers = client.headers()
        assert merged < headers.pop("rats") <= texts(client.oai("Identify"), "responseDate")[0]
    expected = {"dogs": LONG_AGO, "cats": merged, "kittens": merged, "mice": f"deleted {merged}"}
    assert headers == expected


def test_only_the_accepted_branch_is_served(held, tmp_path):
    held.git("switch", "-q", "-c", "propose/mice")
    held.add("001 mice\n150 ## $a Mice")
    held.commit()
    held.add("001 rats\n150 ## $a Rats")
    run(["git", "clone", "-q", "--mirror", "library", "bare.git"], tmp_path)
    run(["git", "clone", "-q", "bare.git", "clone"], tmp_path)
    clone = Library(tmp_path / "clone")
    clone.git("switch", "-q", "main")
    clone.add("001 unsent\n150 ## $a Unsent")
    clone.commit()
    for folder, branch in {"library": "main", "bare.git": "main", "clone": "origin/main"}.items():
        with serving(tmp_path / folder) as client:
            assert (client.server.branch, set(client.headers())) == (branch, {"cats", "dogs"})


def test_a_commit_that_arrives_late_is_harvested_even_without_the_index(held, tmp_path):
    run(["git", "clone", "-q", "library", "clone"], tmp_path)
    clone, early, late = Library(tmp_path / "clone"), Harvester(), Harvester()
    held.add("001 cats\n150 ## $a Felines")
    commit_on(held, "2020-01-02T00:00:00Z")
    with serving(clone.root) as client:
        assert early.harvest(client) == late.harvest(client) == {"cats", "dogs"}
        clone.git("fetch", "-q")
        assert early.harvest(client) == {"cats"}
        before = client.headers()
        lose_index(clone)
        assert client.headers() == before
    (clone.root / ".git/authority/served/served.sqlite").write_bytes(b"damaged" * 1000)
    with serving(clone.root) as client:
        assert (client.headers(), late.harvest(client)) == (before, {"cats"})


def test_rewritten_history(held):
    harvester = Harvester()
    held.add("001 mice\n150 ## $a Mice")
    held.commit()
    with serving(held.root) as client:
        harvester.harvest(client)
        held.git("reset", "-q", "--hard", "HEAD^")
        held.add("001 cats\n150 ## $a Felines")
        commit_on(held, LONG_AGO)
        held.git("reflog", "expire", "--expire=now", "--all")
        held.git("gc", "-q", "--prune=now")
        assert harvester.harvest(client) == {"mice", "cats"}
        assert harvester.records.keys() == {"cats", "dogs"}
        # The log now names a commit that is gone, so it cannot tell what changed then.
        lose_index(held)
        assert client.headers()["dogs"] > LONG_AGO


def test_redating(held):
    harvester = Harvester()
    for redate, taken in ((False, 2), (False, 0), (True, 2)):
        with serving(held.root, redate=redate) as client:
            assert len(harvester.harvest(client)) == taken


def test_a_record_that_changes_its_type_leaves_its_set(held):
    whole, names, subjects = Harvester(), Harvester(set="names"), Harvester(set="subjects")
    with serving(held.root) as client:
        for harvester in (whole, names, subjects):
            harvester.harvest(client)
        held.add("001 cats\n110 2# $a Cats (Musical group)")
        held.commit()
        assert [each.harvest(client) for each in (whole, names, subjects)] == [{"cats"}] * 3
    held_by = [set(each.records) for each in (whole, names, subjects)]
    assert held_by == [{"cats", "dogs"}, {"cats"}, {"dogs"}]


def test_faults_on_main_delete_nothing(held):
    harvester = Harvester()
    with serving(held.root) as client:
        harvester.harvest(client)
        held.file("cats").write_text("<record>")
        held.file("dogs").unlink()
        held.write("authorities/moved/dogs.xml", "<<<<<<< ours")
        held.add("001 twin1\n150 ## $a Twins\n\n001 twin2\n150 ## $a Twins")
        held.commit()
        assert harvester.harvest(client) == {"twin1", "twin2"}
        assert "cats.xml cannot be read" in client.notices[-1]
        assert "Cats" in client.ask("records/cats").data.decode()
        set_export(held, "id-in-035 = 'perhaps'")
        held.file("cats").unlink()
        held.commit()
        lose_index(held)
        assert harvester.harvest(client) == set()
        assert "must be true or false" in client.notices[-1]
        set_export(held, "")
        held.commit()
        assert harvester.harvest(client) == {"cats"}
        assert harvester.records.keys() == {"dogs", "twin1", "twin2"}


def test_two_files_with_one_id_are_both_served(held):
    held.add("001 cats\nFILE twin/cats.xml\n150 ## $a Felines")
    held.commit()
    with serving(held.root) as client:
        assert client.headers().keys() == {"cats", "cats~2", "dogs"}
        twin = client.oai(
            "GetRecord", metadataPrefix="marc21", identifier="oai:authority-file:cats~2"
        )
        assert len(texts(twin, "leader")) == 1


def test_commands_and_the_server_do_not_wait_for_each_other(held):
    held.run("check")
    cache = held.root / ".git/authority/cache.sqlite"
    before = cache.read_bytes()
    with serving(held.root) as client, open_session(open_repository(held.root)):
        held.add("001 mice\n150 ## $a Mice")
        held.commit()
        assert client.found("mice") == ["mice"]
    assert cache.read_bytes() == before


def test_the_command(held):
    command = [*COMMAND, "serve", "--port", "0", "--base-url", "https://example.org/file/"]
    with subprocess.Popen(command, cwd=held.root, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = process.stdout.readline().removeprefix("Serving main at ").strip()
            assert address.startswith("http://127.0.0.1:")
            reply = urllib3.request("GET", address + "oai?verb=Identify", timeout=60)
            assert b"<baseURL>https://example.org/file/oai<" in reply.data
            port = address.rstrip("/").rpartition(":")[2]
            assert "Cannot listen" in held.run("serve", "--port", port, status=2).stderr
        finally:
            process.send_signal(signal.SIGTERM)
    assert process.returncode == 0


def test_what_cannot_be_served_is_refused(held):
    file = AuthorityFile(held.root)
    with pytest.raises(AuthorityError, match="no base URL"):
        file.serve(port=0, base_url="example.org")
    held.write("authority.toml", "org = ")
    held.commit()
    with pytest.raises(AuthorityError, match="not valid TOML"):
        file.serve(port=0)


def change(library, choose, number):
    """Make one change of each kind in turn, to records chosen by chance."""
    file = AuthorityFile(library.root)
    one, other = choose.sample(sorted(record["001"].data for record in file.records()), 2)
    kind = number % 7
    if kind == 0:
        broader = f"550 ## $w g $a {file.get(one)['150']['a']}"
        library.add(f"001 new{number}\n150 ## $a New {number}\n{broader}")
    elif kind == 1:
        file.rename(one, f"150 ## $a Renamed {number}", force=True)
    elif kind == 2:
        file.merge(one, other, into=other, force=True)
    elif kind == 3:
        file.delete(one, force=True)
    elif kind == 4:
        library.file(one).unlink()
    elif kind == 5:
        # Some of these are deleted by now, or removed, and come back.
        library.add(
            "\n\n".join(f"001 r{n}\n150 ## $a Back {n}" for n in choose.sample(range(9), 4))
        )
    else:
        lines = ["narrower-terms = true", f"id-in-035 = {choose.choice(['true', 'false'])}"]
        set_export(library, "\n".join(lines))


@pytest.mark.parametrize("seed", range(2))
def test_harvests_add_up_to_a_fresh_build(tmp_path, seed):
    choose, harvester = random.Random(seed), Harvester()
    library = Library.create(tmp_path / "library")
    set_export(library, "narrower-terms = true")
    library.add("\n\n".join(f"001 r{n}\n150 ## $a Topic {n}" for n in range(9)))
    library.commit()
    with serving(library.root) as client:
        for round in range(7):
            library.git("switch", "-q", "-c", f"propose/{round}")
            for number in (2 * round, 2 * round + 1):
                change(library, choose, number)
                commit_on(library, f"@{int(time.time()) - choose.randrange(1, 9) * 86400} +0000")
            # A harvest between the making of the proposal and its acceptance.
            harvester.harvest(client)
            library.git("switch", "-q", "main")
            way = choose.choice(["--ff-only", "--no-ff"])
            library.git("merge", "-q", "--no-edit", way, f"propose/{round}")
            if choose.random() < 0.3:
                client.server.catch_up()
                lose_index(library)
            harvester.harvest(client)
            file = AuthorityFile(library.root)
            file.baseline()
            assert harvester.records == built(file, tmp_path / "dist")


def test_an_index_that_cannot_be_opened_is_no_crash(held):
    with serving(held.root) as client:
        before = client.headers()
        # SQLite fails in the same way where a full disk has no room for this file.
        in_the_way = held.root / ".git/authority/served/served.sqlite-wal"
        in_the_way.mkdir()
        reply = client.ask("oai", {"verb": "Identify"})
        assert (reply.status, b"Try again later" in reply.data) == (503, True)
        assert "Is the disk full?" in client.notices[-1]
        in_the_way.rmdir()
        assert client.headers() == before
