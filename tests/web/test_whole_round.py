"""A day's work in Chromium, through the installed wheel, on LC's records.

Two people have a clone each of a bare server. Once their workspaces run, no command is used.
"""

import pytest

from support import Library, run
from support.installing import install

PEOPLE = ("Ann", "Rita")


@pytest.fixture
def desks(wheel, shared, tmp_path, open_workspace):
    """Each person's page, and the server."""
    scripts, _ = install(wheel, tmp_path / "installed")
    command = [scripts / "authority"]
    records = shared / "data/authority/lc-names.mrc"
    run([*command, "init", "Ann", "--org", "InU", "--from", records], tmp_path)
    run(["git", "clone", "-q", "--bare", "Ann", "server.git"], tmp_path)
    run(["git", "remote", "add", "-f", "origin", "../server.git"], tmp_path / "Ann")
    run(["git", "clone", "-q", "server.git", "Rita"], tmp_path)
    run([*command, "init"], tmp_path / "Rita")
    pages = []
    for name in PEOPLE:
        clone = Library(tmp_path / name)
        clone.git("config", "user.name", name)
        pages.append(open_workspace(clone, command=command))
        pages[-1].set_default_timeout(90_000)
    return *pages, Library(tmp_path / "server.git")


class Mouse:
    """Counts the clicks on a page."""

    def __init__(self, page):
        self.page, self.clicks = page, 0

    def click(self, role, name):
        self.clicks += 1
        click(self.page, role, name)


def click(page, role, name):
    page.get_by_role(role, name=name, exact=True).click()


def shows(page, text):
    page.locator("main").get_by_text(text).first.wait_for()


def look_up(page, words, heading):
    click(page, "link", "Search")
    page.get_by_role("combobox").fill(words)
    page.get_by_role("option").filter(has=page.get_by_text(heading, exact=True)).click()


def propose(page, message):
    page.get_by_label("What you changed").fill(message)
    click(page, "button", "Propose")
    shows(page, "It has been sent for review")


def review(page, title):
    click(page, "link", "Proposals")
    click(page, "link", title)


def add_a_reference_and_propose_it(page):
    """From the page that the workspace opens on. Returns the number of clicks."""
    mouse = Mouse(page)
    page.keyboard.type("iuga nora 1931")
    mouse.click("option", "Person Iuga, Nora, 1931-")
    mouse.click("link", "Edit")
    mouse.click("button", "Add field")
    page.keyboard.type("400 1# Juga, Eleonora, $d 1931-")
    mouse.click("button", "Save")
    mouse.click("button", "Propose")
    shows(page, "It has been sent for review")
    return mouse.clicks


def establish_a_namesake(page):
    click(page, "link", "New")
    click(page, "link", "Person")
    page.get_by_label("Surname").fill("Wood")
    page.get_by_label("Forenames").fill("Heather")
    page.get_by_label("Work cited").fill("Prairie grasses, 2020")
    page.get_by_label("What it says").fill("title page (Heather Wood; born 1981)")
    shows(page, "n2006182474")
    click(page, "button", "Continue in the editor")
    page.locator(".row.heading .error").get_by_role("link", name="Wood, Heather").wait_for()
    click(page, "button", "Save")
    page.locator(".message.error").get_by_text("Not saved").wait_for()
    page.keyboard.type(", $d 1981-")
    page.wait_for_selector("#verdict:not(.error)")
    click(page, "button", "Save")


def rename_an_author(page):
    look_up(page, "bertelli giovanni", "Bertelli, Giovanni, 1980-")
    click(page, "link", "Rename")
    page.get_by_label("New heading").fill("100 1# $a Bertelli, Gianni, $d 1980-")
    page.keyboard.press("Enter")
    shows(page, "Bertelli, Gianni, 1980- Cascando")
    click(page, "button", "Save")
    shows(page, "Saved.")


def merge_two(page):
    click(page, "link", "Search")
    page.get_by_role("combobox").fill("thurban t w")
    page.keyboard.press("Enter")
    page.get_by_label("Choose Thurban, T. W.", exact=True).check()
    page.get_by_label("Choose Thurban, T. W., active 1918").check()
    click(page, "button", "Merge the ticked records")
    page.get_by_label("Keep n2016019204").check()
    click(page, "button", "Preview the merge")
    click(page, "button", "Save")
    click(page, "link", "Go to My changes")


def test_the_whole_round(desks):
    ann, rita, server = desks
    assert add_a_reference_and_propose_it(ann) <= 6
    establish_a_namesake(ann)
    propose(ann, "Establish Heather Wood")
    rename_an_author(ann)
    merge_two(ann)
    propose(ann, "Rename Bertelli and merge Thurban")

    click(rita, "link", "Proposals")
    rita.get_by_role("link", name="Iuga").click()
    shows(rita, "Juga, Eleonora")
    rita.get_by_label("Or send it back").fill("Which source has this form?")
    click(rita, "button", "Reject")
    shows(rita, "has been sent back")
    for title in ("Establish Heather Wood", "Rename Bertelli and merge Thurban"):
        review(rita, title)
        click(rita, "button", "Accept")
        shows(rita, "is in the file now")

    click(ann, "button", "Sync")
    shows(ann, "Which source has this form?")
    look_up(ann, "wood heather 1981", "Wood, Heather, 1981-")
    shows(ann, "Prairie grasses")

    def on_main(text):
        found = server.git("grep", "-l", "-F", text, "main", "--", "authorities", status=None)
        return len(found.stdout.splitlines())

    assert on_main("Prairie grasses") == 1
    assert on_main("Bertelli, Gianni,") == 4
    assert on_main("replaced by the heading") and on_main("Cuddley bears") == 2
    assert on_main("Juga, Eleonora") == 0
