import threading

import pytest

from authority_file.errors import AuthorityError
from authority_file.web import jobs
from authority_file.web.app import create_app
from authority_file.web.guard import Keys
from support.jobs import outcome
from support.workspace import text_of


@pytest.fixture
def serving(library, monkeypatch):
    """A function from a view, which is put at /try, to a client."""
    monkeypatch.setattr(jobs, "SECONDS_BEFORE_PROGRESS", 0.2)

    def serve(view):
        keys = Keys.make(80)
        app = create_app(library.root, keys)
        app.add_url_rule("/try", "try", view)
        client = app.test_client()
        client.get(f"/?secret={keys.secret}")
        return client

    return serve


def test_a_job_shows_its_progress_and_outlives_reloads(serving):
    halfway, go_on, runs = threading.Event(), threading.Event(), []

    def work(repository):
        runs.append(1)
        for number in repository.runtime.track(range(300), "Counting", 300):
            if number == 150:
                halfway.set()
                go_on.wait()
        return "all counted"

    client = serving(lambda: jobs.run("Counting sheep", work, str.upper))
    url = client.get("/try").location
    halfway.wait()
    assert "Counting sheep" in text_of(client.get(url))
    progress = client.get(f"{url}/progress").json
    assert progress == {"ended": False, "doing": "Counting", "done": 100, "total": 300}
    go_on.set()
    assert outcome(client, url).text == client.get(url).text == "ALL COUNTED"
    assert runs == [1]


@pytest.mark.parametrize(
    ("error", "said"), [(AuthorityError("No luck."), "No luck."), (KeyError(), "went wrong")]
)
def test_a_job_that_fails_ends_in_a_plain_message(serving, error, said):
    def work(repository):
        repository.runtime.tell("Mind this.")
        raise error

    client = serving(lambda: jobs.run("Trying", work, str))
    text = text_of(outcome(client, client.get("/try").location))
    assert said in text and "Mind this." in text


def test_what_is_computed_serves_until_a_file_changes(library, serving):
    runs = []

    def work(repository):
        runs.append(1)
        return len(runs)

    client = serving(lambda: jobs.computed("Counting", work, str))
    assert outcome(client, "/try").text == outcome(client, "/try?page=2").text == "1"
    library.add("150 ## $a Owls")
    assert outcome(client, "/try").text == "2"


@pytest.mark.parametrize(
    ("back", "led_to"), [("/batch%3Fadd%3D667", "/batch?add=667"), ("//example.org", "/")]
)
def test_a_forgotten_job_leads_back_to_its_form(client, back, led_to):
    assert client.get(f"/jobs/gone?back={back}").location == led_to
