from urllib.parse import parse_qs, urlsplit

import pytest

from authority_file import api
from authority_file.review.hosts import request_address

START = ["Cats", "Dogs", "Kittens"]


def server_hook(office, script):
    office.server.write("hooks/pre-receive", f"#!/bin/sh\n{script}\n").chmod(0o755)


def test_a_proposal_is_reviewed_accepted_and_brought_in(office):
    ann, bob, rita = office.desks
    ann.api.rename("cats", "Felines")
    assert "Changed cats: Cats -> Felines" in ann.run("propose", "-m", "Rename cats").stdout
    assert "propose/rename-cats  Rename cats" in rita.run("review").stdout

    shown = rita.run("review", "rename").stdout
    assert "References lost:\n  Cats  see also  Kittens" in shown
    assert "  Cats  see  Felines" in shown
    assert rita.headings() == START
    rita.run("accept", "rename-cats")
    assert rita.headings() == ["Dogs", "Felines", "Kittens"]

    bob.trace("cats", "House cats")
    bob.api.new("150 ## $a Mice")
    assert "Rename cats" in bob.run("sync").stdout
    assert sorted(bob.fields("cats", "1", "4")) == [
        "150 ## $a Felines",
        "450 ## $a House cats",
        "450 ## $w nne $a Cats",
    ]
    status = bob.json("status")
    assert sorted(change["heading"] for change in status["changes"]) == ["Felines", "Mice"]
    assert [(p["title"], p["author"], p["state"]) for p in status["proposals"]] == [
        ("Rename cats", "Ann", "accepted")
    ]
    assert '"Rename cats" was accepted by Rita' in ann.run("sync").stdout
    assert ann.branch() == "main" and ann.is_clean()
    assert ann.api.sync().ended == []


def test_a_rejected_change_is_never_sent_again_and_can_be_taken_up(office):
    ann, _, rita = office.desks
    ann.api.delete("dogs")
    name = ann.api.propose("Delete dogs").branch
    rita.api.reject(name, "Still in use.\nSee b1.")
    with pytest.raises(api.AuthorityError, match=r"was rejected\. Still in use"):
        ann.api.propose("Delete dogs")

    ann.api.new("150 ## $a Mice")
    again = ann.api.propose("Delete dogs")
    assert again.branch == name + "-2"
    assert [line.partition(": ")[2] for line in again.holds] == ["Mice"]
    [rejected] = [each for each in ann.api.status().proposals if each.name == name]
    assert (rejected.reason, rejected.ended_by) == ("Still in use.\nSee b1.", "Rita")

    ann.api.resume(name)
    assert [change.kind for change in ann.api.status().changes.changes] == ["deleted"]


def test_later_edits_outlive_a_rejection_without_the_rejected_fields(office):
    ann, _, rita = office.desks
    ann.trace("cats", "Moggies")
    rita.api.reject(ann.api.propose("Moggies").branch, "Slang.")
    ann.trace("cats", "House cats")
    assert "> Slang." in ann.run("sync").stdout
    assert ann.fields("cats", "4") == ["450 ## $a House cats"]


def test_other_work_is_a_proposal_of_its_own_and_related_work_is_added(office):
    ann, bob, _ = office.desks
    ann.establish("Mice")
    ann.api.new("150 ## $a Field mice", see_also="550 ## $w g $a Mice")
    assert len(ann.api.propose("Add a narrower term").holds) == 2
    ann.trace("Mice", "Mus")
    assert len(ann.api.propose("Add a reference").holds) == 2
    ann.establish("Owls")
    assert ann.states() == {"propose/add-mice": "open", "propose/add-owls": "open"}
    assert ann.headings() == [*START, "Owls"]
    assert "Ann has proposed this, in propose/add-mice" in ann.run("search", "mus").stdout

    bob.api.sync()
    assert "propose/add-owls" in bob.api.new("150 ## $a Owls", dry_run=True).attention[0]
    ann.api.resume("add-mice")
    ann.trace("Mice", "Mouse")
    assert ann.api.propose("Add another").branch == "propose/add-mice"


def test_without_the_setting_other_work_is_added_as_released(office):
    ann = office.ann
    settings = ann.root / "authority.toml"
    settings.write_text(settings.read_text().replace('other-work = "separate"', ""))
    assert ann.establish("Mice") == ann.establish("Owls")
    ann.api.new("150 ## $a Bats")
    assert len(ann.api.propose("Add bats", new=True).holds) == 1


def test_accept_joins_fields_and_refuses_what_would_be_wrong(office):
    ann, bob, rita = office.desks
    for desk, variant in ((ann, "Moggies"), (bob, "House cats")):
        desk.trace("cats", variant)
        desk.api.propose(variant)
    ann.establish("Mice")
    twin = bob.establish("Mice")
    for name in ("moggies", "house-cats", "propose/add-mice"):
        assert rita.api.accept(name).proposal.state == "accepted"
    assert sorted(rita.fields("cats", "4")) == ["450 ## $a House cats", "450 ## $a Moggies"]

    main = office.server.git("rev-parse", "main").stdout
    assert "duplicate-heading" in rita.run("accept", twin, status=1).stdout
    assert office.server.git("rev-parse", "main").stdout == main


def test_only_what_was_reviewed_is_accepted(office):
    ann, _, rita = office.desks
    name = ann.establish("Mice")
    rita.api.review(name)
    settings = ann.root / "authority.toml"
    settings.write_text(settings.read_text() + 'duplicate-heading = "off"\n')
    ann.api.propose("Quietly", new=False)
    with pytest.raises(api.AuthorityError, match="changed since you reviewed"):
        rita.api.accept(name)
    assert rita.api.review(name).silencing.settings == [("rules.duplicate-heading", None, "off")]
    rita.api.accept(name)
    assert len(rita.api.review(name).changes) == 1


def test_a_protected_main_gives_the_address(office):
    ann, _, rita = office.desks
    name = ann.establish("Mice")
    server_hook(office, "! grep -q refs/heads/main || { echo Protected branch; exit 1; }")
    rita.git("config", "remote.origin.url", "https://github.com/library/names.git")
    rita.git("config", "url.../server.git.insteadOf", "https://github.com/library/names.git")
    said = rita.run("accept", name, status=2).stderr
    assert "Protected branch" in said
    assert f"https://github.com/library/names/compare/main...{name}" in said
    assert rita.states() == {name: "open"}


@pytest.mark.parametrize("is_branch_deleted", [True, False])
@pytest.mark.parametrize("how", ["merge", "squash"])
def test_a_request_merged_on_the_host_is_recognized(office, how, is_branch_deleted):
    ann, bob, host = office.desks
    ann.trace("cats", "Moggies")
    name = ann.api.propose("Moggies").branch
    host.git("fetch", "-q")
    host.git("merge", "--no-ff" if how == "merge" else "--squash", "--no-commit", f"origin/{name}")
    host.commit("Moggies (#1)")
    # A later change to the same field must not hide that it was merged.
    host.add("001 cats\n150 ## $a Cats\n450 ## $a Mogs")
    host.commit()
    host.git("push", "-q", "origin", "main")
    if is_branch_deleted:
        office.server.git("branch", "-D", name)

    assert [(each.name, each.state) for each in ann.api.sync().ended] == [(name, "accepted")]
    assert ann.fields("cats", "4") == ["450 ## $a Mogs"] and ann.is_clean()
    assert "open" not in bob.states().values()


def test_a_request_closed_on_the_host_is_not_revived(office):
    ann = office.ann
    name = ann.establish("Mice")
    office.server.git("branch", "-D", name)
    ann.trace("cats", "Moggies")
    assert ann.api.propose("Add Mice").holds == ["Changed cats: Cats"]
    assert ann.states()[name] == "rejected"
    ann.api.resume(name)
    assert "Mice" in ann.headings()


def test_only_ones_own_proposal_is_withdrawn(office):
    ann, bob, _ = office.desks
    name = ann.establish("Mice")
    with pytest.raises(api.AuthorityError, match="is Ann's"):
        bob.api.withdraw(name)
    assert f"authority resume {name}" in ann.run("withdraw").stdout
    assert ann.headings() == START
    assert bob.states() == {name: "withdrawn"}


def test_a_clash_with_accepted_work_is_settled_by_editing(office):
    ann, bob, rita = office.desks
    ann.api.rename("dogs", "Canines")
    rita.api.accept(ann.api.propose("Canines").branch)
    bob.api.rename("dogs", "Hounds")
    assert "authority edit dogs" in bob.run("sync", status=1).stdout
    assert bob.api.sync().clashes == ["authorities/gs/dogs.xml"]
    assert bob.api.propose("Hounds").outcome.fails()

    keep_mine = {"VISUAL": "sed -i /theirs]/d"}
    assert "No conflict is left" in bob.run("edit", "dogs", env=keep_mine).stdout
    assert bob.api.propose("Hounds").holds == ["Changed dogs: Canines -> Hounds"]


def test_with_the_server_away_nothing_is_lost_or_left_behind(office):
    ann, bob, rita = office.desks
    rita.api.accept(bob.establish("Owls"))
    away = office.server.root.rename(office.server.root.with_name("away"))
    with pytest.raises(api.ServerError):
        ann.establish("Mice")
    assert "could not be reached" in ann.run("sync", status=2).stderr
    assert "not sent yet" in ann.run("status").stdout

    away.rename(office.server.root)
    assert ann.api.sync().working_on == "propose/add-mice"
    assert ann.headings() == [*START, "Mice", "Owls"]
    assert len(ann.api.propose("Add Mice").holds) == 1


def test_commits_made_on_main_go_with_their_proposal(office):
    ann, bob, rita = office.desks
    ann.api.new("150 ## $a Mice")
    ann.commit("By hand")
    rita.api.accept(bob.establish("Owls"))
    ann.api.sync()
    assert [change.latest.label for change in ann.api.status().changes.changes] == ["Mice"]
    rita.api.reject(ann.api.propose("Mice").branch, "No.")
    ann.api.sync()
    assert ann.headings() == [*START, "Owls"]


def test_without_a_server_one_person_does_the_whole_round(office):
    ann = office.ann
    ann.git("remote", "remove", "origin")
    mice, owls = ann.establish("Mice"), ann.establish("Owls")
    ann.api.accept(mice)
    ann.trace("dogs", "Hounds")
    ann.api.reject(owls, "Not yet.")
    assert (ann.branch(), ann.headings()) == ("main", [*START, "Mice"])
    assert ann.fields("dogs", "4") == ["450 ## $a Hounds"]
    assert ann.states() == {mice: "accepted", owls: "rejected"}


def test_gitlab_is_asked_to_open_the_request(office):
    office.server.git("config", "receive.advertisePushOptions", "true")
    server_hook(office, "env | grep ^GIT_PUSH_OPTION_[0-9] > options")
    office.ann.establish("Mice")
    options = (office.server.root / "options").read_text()
    for wanted in ("create", "target=main", "title=Add Mice", "description=1 record added."):
        assert f"=merge_request.{wanted}" in options


def test_githubs_form_is_filled_in_within_its_limit():
    reply = "remote:      https://code.example.org/lib/names/pull/new/a/b"
    lines = [f"Added r{n}: Brontë & Co." for n in range(5000)]
    address = request_address("", "a/b", "main", reply, title="Add & more", lines=lines)
    form = parse_qs(urlsplit(address).query)
    assert address.startswith("https://code.example.org/lib/names/compare/main...a/b?")
    assert form["title"] == ["Add & more"] and len(address) < 2000
    assert form["body"][0].startswith("Added r0: Brontë & Co.") and form["body"][0].endswith("more")
