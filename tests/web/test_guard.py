import http.client
import socket
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from authority_file.service.opening import open_repository
from authority_file.web import current, guard
from support import COMMAND, run
from support.workspace import Workspace, text_of

FORM = {"name": "Ann", "email": "ann@example.org"}


def has_name(library):
    return library.git("config", "--local", "user.name", status=None).stdout != ""


@pytest.fixture
def workspace(library):
    started = Workspace(library)
    yield started
    started.stop()


def test_the_secret_is_exchanged_for_a_cookie(client):
    stranger = client.application.test_client()
    for url in ("/", "/?secret=wrong", "/?secret=%C3%A9", "/token", "/static/dom.js", "/none"):
        response = stranger.get(url)
        assert response.status_code == 403
        assert client.keys.token not in response.text
    response = stranger.get(f"/browse?q=x&secret={client.keys.secret}")
    assert response.location == "http://localhost/browse?q=x"
    cookie = response.headers["Set-Cookie"]
    assert cookie.startswith("authority-80=")
    assert "HttpOnly; " in cookie and "SameSite=Strict" in cookie
    assert stranger.get("/").status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org"},
        {"Host": "localhost:81"},
        {"Origin": "http://example.org"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_site_is_refused(library, client, headers):
    assert client.get(f"/?secret={client.keys.secret}", headers=headers).status_code == 403
    assert client.post("/identity", data=FORM, headers=headers).status_code == 403
    assert not has_name(library)


def test_a_form_without_the_token_is_refused_and_not_offered_again(library, client):
    token = client.environ_base.pop("HTTP_X_TOKEN")
    refused = client.post("/identity", data={**FORM, "token": "old"})
    assert refused.status_code == 403
    assert "ann@example.org" in text_of(refused)
    assert "Try again" not in text_of(refused)
    assert not has_name(library)
    client.post("/identity", data={**FORM, "token": token})
    assert has_name(library)


def test_no_page_may_run_inline_code(client):
    for url in ("/", "/none", "/type-ahead"):
        policy = client.get(url).headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "unsafe" not in policy


def test_an_unexpected_failure_is_a_plain_message_that_keeps_the_form(client, monkeypatch):
    monkeypatch.setattr(current, "repository", lambda: 1 / 0)
    response = client.post("/identity", data=FORM)
    assert response.status_code == 500
    assert "not in your records" in text_of(response)
    assert "ann@example.org" in text_of(response)
    assert "ZeroDivision" not in response.text
    answer = client.get("/type-ahead?q=a", headers={"Accept": "application/json"})
    assert "not in your records" in answer.json["error"]


def test_a_busy_file_is_said_to_be_so(library, client, monkeypatch):
    monkeypatch.setattr(current, "_SECONDS_OF_PATIENCE", 0.1)
    with ThreadPoolExecutor(1) as pool, open_repository(library.root).locked():
        response = pool.submit(client.get, "/?q=cats").result()
    assert response.status_code == 503
    assert "still in use by other work" in text_of(response)


def test_it_listens_on_loopback_only(workspace):
    sockets = psutil.Process(workspace.process.pid).net_connections()
    assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}


def test_too_large_a_request_is_refused_before_its_body_comes(workspace):
    def connect():
        return http.client.HTTPConnection(guard.HOST, workspace.port, timeout=5)

    def announce(path, cookie):
        connection = connect()
        headers = {"Content-Length": guard.MOST_BYTES * 2, "Cookie": cookie}
        connection.request("POST", path, headers=headers)
        return connection

    first = connect()
    first.request("GET", "/?" + workspace.address.partition("?")[2])
    cookie = first.getresponse().headers["Set-Cookie"].partition(";")[0]
    assert announce("/changes", cookie).getresponse().status == 413
    assert announce("/import", "").getresponse().status == 413
    upload = announce("/import", cookie)
    upload.send(b"x" * guard.MOST_BYTES * 2)
    assert upload.getresponse().status != 413


def test_a_port_in_use(library):
    with socket.create_server((guard.HOST, 0)) as taken:
        port = taken.getsockname()[1]
        done = library.run("web", "--no-browser", "--port", port, status=2)
    assert f"Port {port} cannot be used" in done.stderr


def test_outside_an_authority_file(tmp_path):
    done = run([*COMMAND, "web", "--no-browser"], tmp_path, status=2)
    assert "is not in an authority file" in done.stderr
