import gzip
import re
import subprocess
import sys
import threading
import time
from base64 import b64encode
from contextlib import closing
from email.utils import formatdate
from itertools import pairwise

import pytest

from authority_file.errors import SourceError
from authority_file.settings import parse_settings
from authority_file.sources.client import Client
from authority_file.sources.memory import Memory
from authority_file.sources.transport import MOST_BYTES
from support import COMMAND, run, sabotage
from support.stand_in import lc_text, marcxml

NUMBERS = [f"n8000000{n}" for n in range(5)]
FIRST = NUMBERS[0]


@pytest.fixture(autouse=True)
def _records(lc):
    for lccn, name in zip(NUMBERS, "ABCDE", strict=True):
        lc.has(lccn, f"100 1# $a Doe, {name}.")


def gaps(server):
    return [later - earlier for earlier, later in pairwise(at for _, _, at in server.requests)]


def failure(file):
    [answer] = file.fetch(FIRST).answers
    assert answer.outcome == "failed"
    return answer.message


def test_it_says_who_asks_and_keeps_the_delay_from_run_to_run(file, lc, configure):
    configure(delay=0.3, contact="cat@example.org")
    file.fetch(FIRST)
    runs = [threading.Thread(target=file.fetch, args=[lccn]) for lccn in NUMBERS[1:3]]
    [each.start() for each in runs]
    [each.join() for each in runs]
    assert len(gaps(lc)) == 5
    assert min(gaps(lc)) > 0.25
    [agent] = {headers["User-Agent"] for _, headers, _ in lc.requests}
    assert agent.startswith("authority-file/")
    assert "cat@example.org" in agent


def test_lc_itself_gets_https_and_its_delay_whatever_is_set(tmp_path):
    """Nothing is asked here."""
    [source] = parse_settings(b'[sources.lc]\naddress = "http://id.loc.gov/"\ndelay = 0').sources
    with closing(Memory(tmp_path)) as memory:
        client = Client(source, memory, print)
    assert (client.address, client.delay) == ("https://id.loc.gov", 3)
    assert client.own("http://id.loc.gov/authorities/x") == "https://id.loc.gov/authorities/x"
    for elsewhere in ("http://id.loc.gov.example/", "http://id.loc.gov@example/", "http://[", ""):
        with pytest.raises(SourceError, match="is not followed"):
            client.own(elsewhere)


@pytest.mark.parametrize(
    ("status", "headers"),
    [(429, {"Retry-After": "1"}), (503, {"Retry-After": formatdate(1), "Date": formatdate(0)})],
)
def test_it_waits_as_asked(file, lc, status, headers):
    lc.scripts["rdf"] = [(status, headers, "")]
    assert file.fetch(FIRST).imported.added == 1
    assert gaps(lc)[0] > 0.95


def test_it_stops_if_the_server_stays_busy_and_a_long_wait_binds_the_next_run(file, lc):
    lc.scripts["/"] = 429, {}, ""
    outcomes = [answer.outcome for answer in file.fetch(*NUMBERS[:2]).answers]
    assert (outcomes, len(lc.requests)) == (["failed", "not-asked"], 2)
    lc.scripts["/"] = 503, {"Retry-After": "7200"}, ""
    assert "left alone until" in failure(file)
    assert "left alone until" in failure(file)
    assert len(lc.requests) == 3


def trickle(start):
    def write(handler):
        handler.wfile.write(start)
        for _ in range(60):
            time.sleep(0.05)
            handler.wfile.write(b"x")
        return True

    return write


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        ((200, {}, "\ufeff<!DOCTYPE html><html>Just a moment...</html>"), "a web page"),
        ((404, {"cf-mitigated": "challenge"}, ""), "a web page"),
        ((403, {}, "<html>"), "refuses this computer (403 Forbidden)"),
        ((500, {}, ""), "answered 500 Internal Server Error"),
        ((200, {}, ""), "cannot be read"),
        ((200, {}, "<error>No such record</error>"), "not one MARC 21 record"),
        ((200, {"Content-Length": 900}, "<record>"), "broke off"),
        ((200, {"Content-Encoding": "gzip"}, "plain"), "damaged"),
        (lambda _: (200, {}, b" " * (MOST_BYTES + 1)), "more than 16 MB"),
        (lambda _: (200, {"Content-Encoding": "gzip"}, gzip.compress(b" " * 2**25, 1)), "16 MB"),
        ((302, {"Location": f"{FIRST}.marcxml.xml"}, ""), "redirects more than 5 times"),
    ],
)
def test_a_failure_is_never_not_found_and_is_not_remembered(file, library, lc, reply, said):
    lc.scripts["marcxml"] = reply
    assert said in failure(file)
    assert library.is_clean()
    lc.scripts.clear()
    assert file.fetch(FIRST).imported.added == 1


@pytest.mark.parametrize(
    "reply",
    [lambda _: time.sleep(2), trickle(b"HTTP/1.0 200 OK\r\nX: "), trickle(b"HTTP/1.0 200\r\n\r\n")],
)
def test_silence_and_a_trickle_run_out_of_time(file, lc, configure, reply):
    configure(timeout=0.3)
    lc.scripts["/"] = reply
    assert "did not answer in time" in failure(file)


def test_a_compressed_reply_is_read(file, lc):
    body = gzip.compress(marcxml(lc.records[FIRST].record).encode())
    lc.scripts["marcxml"] = 200, {"Content-Encoding": "gzip"}, body
    assert file.fetch(FIRST).imported.added == 1


def test_a_redirect_to_another_server_is_not_followed(file, lc, other):
    lc.scripts["/"] = 302, {"Location": f"{other.address}/x"}, ""
    assert "is not followed" in failure(file)
    assert other.requests == []


def test_a_server_that_is_down_or_has_no_tls(library, file, lc, configure):
    configure(address=lc.address.replace("http:", "https:"))
    assert "No secure connection" in failure(file)
    lc.close()
    said = library.run("fetch", *NUMBERS, status=2).stdout
    assert "could not be reached" in said
    assert "Stopped there, with 4 more to ask for." in said


def test_one_failure_stops_nothing_and_three_in_a_row_stop_all(file, lc):
    lc.scripts[FIRST] = 500, {}, ""
    assert file.fetch(*NUMBERS[:2]).imported.added == 1
    lc.scripts["/"] = 500, {}, ""
    outcomes = [answer.outcome for answer in file.fetch(*NUMBERS).answers]
    assert outcomes == ["failed", "found", "failed", "failed", "failed"]
    assert file.fetch(*NUMBERS[2:], FIRST).answers[-1].outcome == "not-asked"


def test_a_proxy_is_used_unless_the_host_is_exempt(file, lc, other, monkeypatch):
    other.answer = lc.answer
    monkeypatch.setenv("http_proxy", other.address.replace("//", "//me:p%40ss@"))
    file.fetch(FIRST)
    assert (len(lc.requests), other.requests) == (2, [])
    monkeypatch.delenv("no_proxy")
    assert file.fetch(NUMBERS[1]).imported.added == 1
    path, headers, _ = other.requests[0]
    assert (path.startswith(lc.address), len(lc.requests)) == (True, 2)
    assert headers["Proxy-Authorization"] == "Basic " + b64encode(b"me:p@ss").decode()
    other.close()
    assert "The proxy gave no way through" in failure(file)
    assert "p%40ss" not in failure(file)


@pytest.mark.parametrize("command", [["fetch", *NUMBERS], ["update", "--all"]])
def test_others_can_write_meanwhile_and_after_a_kill_it_goes_on(library, file, lc, command):
    if command[0] == "update":
        file.fetch(*NUMBERS)
        lc.requests.clear()
    has_come, may_go = threading.Event(), threading.Event()
    lc.scripts[NUMBERS[3]] = [lambda _: has_come.set() or may_go.wait(60)]
    with subprocess.Popen([*COMMAND, *command], cwd=library.root) as process:
        try:
            assert has_come.wait(60)
            library.run("new", "150 ## $a Cats", env={"AUTHORITY_LOCK_TIMEOUT": "0"})
        finally:
            process.kill()
            may_go.set()
    assert "Read 5 authority records" in library.run(*command).stdout
    assert [len(lc.asked(f"{lccn}.marcxml")) for lccn in NUMBERS] == [1] * 5


def test_a_damaged_memory_is_made_anew(file, library):
    library.write(".git/authority/sources.sqlite", "not a database" * 100)
    assert file.fetch(FIRST).imported.added == 1


def test_the_checks_do_not_even_load_the_http_library(library):
    said = run([sys.executable, "-X", "importtime", *COMMAND[1:], "check"], library.root).stderr
    assert "authority_file.checks" in said
    assert "urllib3" not in said
    assert "authority_file.sources" not in said


@pytest.mark.skipif(sys.platform == "win32", reason="needs fork and a limit on file size")
@pytest.mark.parametrize("command", [["fetch", FIRST], ["update", "--all"]])
def test_a_full_disk_is_named(library, command):
    library.add(lc_text(NUMBERS[1], "100 1# $a Roe, Richard"))
    library.run("check", status=None)
    stopped = sabotage.run(library.root, command, sabotage.full_disk, 1)
    assert stopped.status == 2
    assert re.search("sources.sqlite: .* Is the disk full", stopped.output)
