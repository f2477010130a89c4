"""The workspace for tests: through Flask's test client, or as a process with a page in Chromium."""

import re
import shutil
import subprocess
import tempfile
from contextlib import ExitStack
from urllib.parse import urljoin

import pytest

from support import COMMAND


def client_of(library):
    """Flask's test client, admitted and sending the token. It has the guard's `keys`."""
    from authority_file.web.app import create_app
    from authority_file.web.guard import Keys

    keys = Keys.make(80)
    client = create_app(library.root, keys).test_client()
    client.get(f"/?secret={keys.secret}")
    client.environ_base["HTTP_X_TOKEN"] = keys.token
    client.keys = keys
    return client


def sent(client, url, **form):
    """The page on which a form ends, once any job that it starts has finished."""
    response = client.post(url, data=form, follow_redirects=True)
    while "/static/progress.js" in response.text:
        response = client.get(response.request.url, follow_redirects=True)
    return response


def text_of(response):
    """What a page's main part says, on one line."""
    import lxml.html

    return " ".join(lxml.html.fromstring(response.text).find(".//main").text_content().split())


class Workspace:
    """`authority web` as a process."""

    def __init__(self, library, port=0, command=COMMAND):
        self._errors = tempfile.TemporaryFile("w+")  # noqa: SIM115
        arguments = [*command, "web", "--no-browser", "--port", str(port)]
        self.process = subprocess.Popen(
            arguments, cwd=library.root, stdout=subprocess.PIPE, stderr=self._errors, text=True
        )
        found = re.search(r"http://[\d.]+:(\d+)\S+", self.process.stdout.readline())
        if not found:
            pytest.fail(f"the workspace did not start: {self.stop()}")
        self.address, self.port = found[0], int(found[1])

    def stop(self):
        """Returns what it wrote to the standard error, which must hold no traceback."""
        self.process.kill()
        self.process.communicate()
        self._errors.seek(0)
        written = self._errors.read()
        assert "Traceback" not in written, written
        return written


def assert_accessible(page):
    """axe-core finds no serious or critical fault in the page as it is now."""
    axe = pytest.importorskip("axe_playwright_python.sync_playwright")
    faults = [
        (fault["id"], [node["html"] for node in fault["nodes"]][:3])
        for fault in axe.Axe().run(page).response["violations"]
        if fault["impact"] in ("serious", "critical")
    ]
    assert not faults, (page.url, faults)


@pytest.fixture
def client(library):
    return client_of(library)


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    with playwright.sync_playwright() as driver:
        names = ("chromium", "chromium-browser", "google-chrome", driver.chromium.executable_path)
        program = next(filter(None, map(shutil.which, names)), None)
        if program is None:
            pytest.skip("there is no Chromium")
        yield driver.chromium.launch(executable_path=program)


@pytest.fixture
def open_workspace(browser):
    """A function from a library to a page at its workspace, where `page.goto("/new")` works.

    `page.workspace` is the process. An error in a script or against the content security policy
    fails the test, and so does a missing script or stylesheet.
    """
    trouble = []

    def note(message):
        # A refusal that the page shows is logged too, as is a request to a stopped server.
        is_refusal = message.text.startswith("Failed to load resource")
        is_asset = re.search(r"\.(js|css|svg)$", message.location["url"])
        if message.type == "error" and (is_asset or not is_refusal):
            trouble.append(f"{message.text} {message.location['url']}")

    def open_one(library, **options):
        workspace = Workspace(library, **options)
        stack.callback(workspace.stop)
        size = {"width": 1366, "height": 768}
        context = browser.new_context(base_url=urljoin(workspace.address, "/"), viewport=size)
        stack.callback(context.close)
        context.on("console", note)
        context.on("weberror", lambda event: trouble.append(event.error))
        page = context.new_page()
        page.workspace = workspace
        page.goto(workspace.address)
        return page

    with ExitStack() as stack:
        yield open_one
    assert not trouble
