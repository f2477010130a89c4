import lxml.html
import pytest

from support.jobs import found
from support.workspace import client_of, sent, text_of


def form_of(response):
    """What the page's own form would send as it stands."""
    return dict(lxml.html.fromstring(response.text).xpath("//main//form")[0].form_values())


def propose(client):
    return sent(client, "/changes", **form_of(client.get("/changes")))


def choose(client, *sides, **more):
    choices = {f"choice-{number}": side for number, side in enumerate(sides, start=1)}
    return sent(client, "/clashes", **form_of(client.get("/clashes")), **choices, **more)


def note(desk, *texts):
    """Give Dogs a 667 and a 680."""
    lines = [
        f"{start} {text}" for start, text in zip(("667 ## $a", "680 ## $i"), texts, strict=True)
    ]
    desk.add("\n".join(["001 dogs", "150 ## $a Dogs", *lines]))


def accepted(office, message="Theirs"):
    """Make Bob's work the main branch."""
    office.rita.api.accept(office.bob.api.propose(message).branch)


@pytest.fixture
def noted(office):
    """Dogs has two notes everywhere, and then other ones on the server."""
    note(office.bob, "Staff note", "Scope note")
    accepted(office, "Add notes")
    for desk in office.desks:
        desk.api.sync()
    note(office.bob, "Staff note by Bob", "Scope note by Bob")
    note(office.ann, "Staff note by Ann", "Scope note by Ann")
    return office


def test_a_change_is_proposed_rejected_resumed_and_accepted(office):
    ann, rita = client_of(office.ann), client_of(office.rita)
    office.ann.trace("cats", "Felines")
    assert "+450##$a Felines" in text_of(ann.get("/changes"))
    assert "not proposed yet" in text_of(ann.get("/records/cats"))
    assert "sent for review" in text_of(propose(ann))

    url = "/proposals/propose/add-a-reference-to-cats"
    assert f'href="{url}"' in rita.get("/proposals").text
    assert "A proposal by Ann changes this record" in text_of(rita.get("/records/cats"))
    assert "References gained Felines see Cats" in text_of(rita.get(url))
    assert "Give the author a reason" in text_of(sent(rita, url, action="reject"))
    sent(rita, url, action="reject", reason="Give a source")
    assert "rejected by Rita Give a source" in text_of(sent(ann, "/sync"))
    assert office.ann.fields("cats", "450") == []

    assert "+450##$a Felines" in text_of(sent(ann, url, action="resume"))
    propose(ann)
    [name] = [name for name, state in office.rita.states().items() if state == "open"]
    assert "is in the file now" in text_of(sent(rita, f"/proposals/{name}", action="accept"))
    assert office.rita.fields("cats", "450") == ["450 ## $a Felines"]


def test_withdrawing(office):
    name = office.ann.establish("Horses")
    sent(client_of(office.ann), f"/proposals/{name}", action="withdraw")
    assert office.rita.states() == {name: "withdrawn"}


def test_errors_keep_the_work_and_the_message_here(office):
    office.ann.add("001 twin\n150 ## $a Dogs")
    page = sent(client_of(office.ann), "/changes", message="My own words")
    assert "Nothing was proposed" in text_of(page) and "duplicate-heading" in text_of(page)
    assert form_of(page)["message"] == "My own words"


def test_work_that_could_not_be_sent_is_offered_again(office):
    ann = client_of(office.ann)
    office.ann.trace("cats", "Felines")
    office.ann.git("remote", "set-url", "origin", "../nowhere.git")
    page = propose(ann)
    assert "has still to be sent" in text_of(page)
    plain, details = found(page, "//*[@role='alert']//p/text()")
    assert plain.startswith("The server could not be reached. Nothing is lost.")
    assert "nowhere.git" in details and "git" not in plain.lower()
    office.ann.git("remote", "set-url", "origin", "../server.git")
    assert "sent for review" in text_of(propose(ann))


def test_the_first_proposal_asks_who_it_is_from(office, monkeypatch, tmp_path):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "none"))
    office.ann.git("config", "--remove-section", "user")
    office.ann.trace("cats", "Felines")
    ann = client_of(office.ann)
    assert "Your e-mail address" in text_of(ann.get("/changes"))
    refused = sent(ann, "/changes", message="Felines", name="Anne", email="anne")
    assert "is no e-mail address" in text_of(refused) and "Felines" in text_of(refused)
    sent(ann, "/changes", message="Felines", name="Anne Ó Dálaigh", email="anne@example.org")
    assert [each.author for each in office.rita.api.status().proposals] == ["Anne Ó Dálaigh"]


@pytest.mark.parametrize("way", ["sync", "propose", "accept"])
def test_a_clash_is_settled_by_choosing_between_fields(noted, way):
    desk = noted.rita if way == "accept" else noted.ann
    client = client_of(desk)
    if way == "accept":
        url = "/proposals/" + noted.ann.api.propose("Mine").branch
        accepted(noted)
        assert "Put it right here" in text_of(client.get(url))
        page = sent(client, url, action="mend")
    else:
        accepted(noted)
        page = sent(client, "/sync") if way == "sync" else propose(client)
    assert 'href="/clashes"' in page.text
    assert "Choose one version" in text_of(choose(client, "yours"))
    assert "note by Ann" in text_of(choose(client, "yours", "theirs"))
    assert "sent for review" in text_of(propose(client))

    [name] = [name for name, state in noted.rita.states().items() if state == "open"]
    reviewer = client_of(noted.rita)
    reviewer.get(f"/proposals/{name}")
    sent(reviewer, f"/proposals/{name}", action="accept")
    wanted = ["667 ## $a Staff note by Ann", "680 ## $i Scope note by Bob"]
    assert (noted.rita.branch(), noted.rita.fields("dogs", "6")) == ("main", wanted)


def test_a_record_in_a_clash_never_seems_to_be_missing(noted):
    client = client_of(noted.ann)
    accepted(noted)
    sent(client, "/sync")
    for url in ("/?q=dogs", "/browse", "/new/topic", "/records/cats"):
        assert "clash in dogs" in text_of(client.get(url))
    for url in ("/records/dogs", "/records/dogs/edit", "/records/dogs/rename"):
        assert client.get(url).location == "/clashes"
    assert "another's clash" not in text_of(choose(client, "yours", "yours"))


@pytest.mark.parametrize("side", ["yours", "theirs"])
@pytest.mark.parametrize("how", ["marked", "removed"])
def test_a_clash_with_a_deletion_takes_one_whole_version(office, how, side):
    if how == "marked":
        office.bob.api.delete("dogs")
    else:
        office.bob.file("dogs").unlink()
    accepted(office)
    office.ann.trace("dogs", "Hounds")
    edited, ann = office.ann.fields("dogs"), client_of(office.ann)
    sent(ann, "/sync")
    assert "Hounds" in text_of(ann.get("/clashes"))
    choose(ann, side)
    assert office.ann.api.status().clashes == []
    if side == "yours":
        assert "Dogs" in office.ann.headings() and office.ann.fields("dogs") == edited
    else:
        assert office.ann.is_clean()


def test_a_clash_that_was_settled_elsewhere_is_not_settled_again(noted):
    accepted(noted)
    ann = client_of(noted.ann)
    sent(ann, "/sync")
    stale = form_of(ann.get("/clashes")) | {"choice-1": "yours", "choice-2": "yours"}
    choose(ann, "theirs", "theirs")
    assert "has been settled" in text_of(sent(ann, "/clashes", **stale))
    assert noted.ann.is_clean()


def test_mending_a_proposal_never_takes_the_reviewers_own_changes(office):
    url = "/proposals/" + office.ann.establish("Horses")
    office.rita.trace("cats", "Felines")
    page = sent(client_of(office.rita), url, action="mend")
    assert "Your own changes would become part of it" in text_of(page)
    assert office.rita.branch() == "main"
